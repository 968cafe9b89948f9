use kakari_formats::svg::{Chart, Curve};
use kakari_formats::{Link, draw, escape, number, penn, svg};

const OWL: &str = "(S (PP (N フクロウ) (P が)) (V 鳴く))";

fn link(head: Option<usize>, function: Option<&str>, confidence: f64) -> Link {
    Link {
        head,
        function: function.map(str::to_owned),
        confidence: Some(confidence),
        ..Link::default()
    }
}

#[test]
fn a_tree_is_aligned_by_display_width() {
    let expected = "
          S
      ┌───┴────┐
      PP       │
   ┌──┴───┐    │
   N      P    V
   │      │    │
フクロウ  が  鳴く
";
    let tree = penn::read_tree(OWL).unwrap();
    let (text, labels) = draw::tree_with_labels(&tree, 18);
    assert_eq!(text, expected[1..]);
    assert!(
        labels
            .into_iter()
            .map(|label| &text[label])
            .eq(tree.nodes().map(|node| node.label()))
    );
}

#[test]
fn a_wide_tree_becomes_an_outline() {
    let expected = "
S
├─ PP
│  ├─ N ─ フクロウ
│  └─ P ─ が
└─ V ─ 鳴く
";
    assert_eq!(
        draw::tree_within(&penn::read_tree(OWL).unwrap(), 17),
        expected[1..]
    );
}

#[test]
fn arcs_mark_what_is_doubtful() {
    let expected = "
┌─┬─► フクロウ  → 鳴く      が  0.600 ?
│ └─► が        → フクロウ      1.000
└──── 鳴く      root            1.000
";
    let links = [
        link(Some(2), Some("が"), 0.6),
        link(Some(0), None, 1.0),
        link(None, None, 1.0),
    ];
    assert_eq!(
        draw::arcs(&["フクロウ", "が", "鳴く"], &links),
        expected[1..]
    );
}

#[test]
fn words_stay_text_in_every_drawing() {
    let tree = penn::read_tree("(S <script>&\"\u{1b}[2J b)").unwrap();
    let picture = svg::reading(
        &tree,
        &[link(None, None, 1.0), link(Some(0), Some("<i>"), 0.5)],
    );
    assert!(picture.contains(r">&lt;script&gt;&amp;&quot;\u{1b}[2J</text>"));
    assert!(picture.contains(r#"<g class="arc doubtful" data-dependent="2" data-head="1">"#));
    assert!(picture.contains(r#"opacity="0.60""#));
    assert!(!picture.contains("<script") && !picture.contains("<i>") && !picture.contains("style"));
    assert!(!draw::tree(&tree).contains('\u{1b}'));
    assert_eq!(escape::markdown("[a](b)|<c>\n"), r"\[a\]\(b\)\|&lt;c&gt;\n");
    assert_eq!(escape::markdown_code("`a``"), "``` `a`` ```");
    assert_eq!(escape::markdown_block("```\n"), "````text\n```\n````\n");
}

#[test]
fn a_plot_spans_its_points_and_leaves_out_what_is_no_share() {
    let points = vec![(0.0, 1.0), (0.5, f64::NAN), (1.0, 0.875)];
    let curves = vec![Curve {
        name: "dev".into(),
        points,
    }];
    let picture = svg::plot(&[Chart {
        curves,
        ..Chart::default()
    }]);
    assert!(
        picture.contains(r#"points="70,44 415,285""#) && picture.contains(">86%<"),
        "{picture}"
    );
}

#[test]
fn numbers_have_six_digits_and_never_underflow() {
    let decimals = [0.3 / 7.0, 1.0, 0.0, 2.5e-7, 0.999_999_99].map(number::decimal);
    assert_eq!(decimals, ["0.0428571", "1", "0", "2.5e-7", "1"]);
    let tiny = 3.1f64.ln() - 412.0 * 10f64.ln();
    assert_eq!(
        [tiny, f64::NEG_INFINITY].map(number::probability),
        ["3.1e-412", "0"]
    );
}

const HUNT: &str =
    "(S (NP (D the) (N owl)) (VP (V hunts) (NP (D the) (A small) (A grey) (N mice))))";

#[test]
fn a_tree_is_packed_and_then_folded_to_fit() {
    let tree = penn::read_tree(HUNT).unwrap();
    let fitted = |columns, lines| draw::tree_fitted(&tree, columns, lines).0;
    assert_eq!(fitted(80, 20), draw::tree(&tree));
    let packed = "\
S
├─ NP (D the) (N owl)
└─ VP
   ├─ V hunts
   └─ NP (D the) (A small) (A grey) (N mice)
";
    assert_eq!(fitted(44, 5), packed);
    assert_eq!(
        fitted(30, 3),
        "S\n├─ NP (D the) (N owl)\n└─ VP △ hunts the … grey mice\n"
    );
    assert_eq!(fitted(16, 1), "S △ the … mice\n");
    assert_eq!(draw::clipped("フクロウが", 8), "フクロ…");
}

#[test]
fn a_folded_phrase_keeps_its_words_and_the_arc_of_its_head() {
    let tree = penn::read_tree(&HUNT.replace("grey", "<grey>")).unwrap();
    let heads = [Some(1), Some(2), None, Some(6), Some(6), Some(6), Some(2)];
    let mut links = heads.map(|head| link(head, None, 1.0));
    links[5].confidence = Some(0.5);
    let object = tree.nodes().rfind(|node| node.label() == "NP").unwrap();
    let drawn = svg::folded_reading(&tree, &links, &[object.index()]);
    assert_eq!(drawn.matches("class=\"node word\"").count(), 3);
    assert_eq!(drawn.matches("class=\"arc").count(), 4);
    assert!(
        drawn.contains(r#"data-dependent="7" data-head="3""#),
        "{drawn}"
    );
    assert!(
        drawn.contains(">&lt;grey&gt;</tspan>") && drawn.contains("mice"),
        "{drawn}"
    );
}

#[test]
fn a_ratio_has_the_digits_that_tell_it_from_one() {
    let ratios = [1.5, 1.0, 1.004, 0.031_25, 1234.0, 2.34e9].map(|it: f64| number::ratio(it.ln()));
    assert_eq!(ratios, ["1.5", "1", "1.004", "0.031", "1200", "2.3e9"]);
    assert!(number::ratio(5000.0).ends_with("e2171"));
}
