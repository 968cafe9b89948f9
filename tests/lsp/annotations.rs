//! Hovers, inlay hints, code lenses and the preview.

use serde_json::{Value, json};

use crate::client::{Editor, range};
use crate::{CONFLICT, MIKAN, TELESCOPE, assert_mentions, line_of};

#[test]
fn an_alternative_shows_its_probability_share_and_gold_use() {
    let mut editor = Editor::with_grammar(TELESCOPE);
    let hover = editor.hover("g.kkr", "Det ^N [0‸.5]");
    assert_mentions(
        &hover,
        &[
            "NP -> Det ^N",
            "**0.5**",
            "50% of `NP`",
            "1 of 1 gold tree",
            "2 of 4 `NP` nodes",
        ],
    );
    assert_mentions(
        &editor.hover("g.kkr", "^VP ‸PP"),
        &["**0.4**", "0 of 1 gold tree", "Category `PP`"],
    );
    assert_mentions(&editor.hover("g.kkr", "'g‸irl'"), &["**0.5** (implied"]);

    editor.replace("g.kkr", "[0.6]", "[0.1]");
    assert_mentions(
        &editor.hover("g.kkr", "[0.‸1]"),
        &["**0.1**", "20% of `VP`"],
    );
}

#[test]
fn a_category_shows_its_alternatives() {
    let hover = Editor::with_grammar(TELESCOPE).hover("g.kkr", "N‸P -> Det");
    assert_mentions(
        &hover,
        &[
            "3 alternatives",
            "NP -> Det ^N [0.5]\nNP -> 'I'=i [0.3]",
            "Used by 4 alternatives",
        ],
    );
}

#[test]
fn table_entries_show_their_values() {
    let mut editor = Editor::with_grammar(TELESCOPE);
    assert_mentions(
        &editor.hover("g.kkr", "tele‸scope 0.9"),
        &["Degree **0.9**"],
    );
    assert_mentions(
        &editor.hover("g.kkr", "telescope 0‸.8"),
        &["`P(telescope | see, with)` = **0.8**"],
    );
    assert_mentions(
        &editor.hover("g.kkr", "see ob‸ject:  i 0.2"),
        &["`i`: probability **0.2**", "`girl`: probability **0.4**"],
    );
}

#[test]
fn an_attach_entry_shows_its_estimates_and_follows_its_count() {
    let mut editor = Editor::with_grammar(MIKAN);
    let hover = editor.hover("g.kkr", "リンゴ ‸3");
    assert_mentions(
        &hover,
        &[
            "Count **3** of 4",
            "likelihood **0.75**",
            "Smoothed **0.675**",
            "`ミカン` 0.0428571",
        ],
    );
    editor.replace("g.kkr", "リンゴ 3", "リンゴ 1");
    assert_mentions(
        &editor.hover("g.kkr", "リンゴ ‸1"),
        &["likelihood **0.5**", "Smoothed **0.45**"],
    );
    assert_mentions(
        &editor.hover("g.kkr", "<‸果物>:"),
        &["2 words", "`ミカン`", "under `<食べ物>`, `<物>`"],
    );
}

#[test]
fn a_forbidden_tree_shows_what_it_removes_and_blocks() {
    let mut editor = Editor::with_grammar(CONFLICT);
    let removes = ["removes 1 reading of 1 example", "1 of 2: `the boy who"];
    let harmless = editor.hover("g.kkr", "forbid participle-‸after");
    assert_mentions(&harmless, &removes);
    assert_mentions(&harmless, &["blocks no gold tree"]);
    let node = format!("g.kkr:{}", line_of(CONFLICT, "(VP (V has)") + 1);
    assert_mentions(
        &editor.hover("g.kkr", "(VP V (N‸P NP EdP))"),
        &["blocks 1 gold tree", &node],
    );
    assert_mentions(
        &editor.hover("g.kkr", "‸gold (S"),
        &[
            "a forbidden tree blocks it",
            "`participle-on-object` matches",
        ],
    );
}

#[test]
fn a_gold_tree_shows_its_scores_and_rank() {
    let mut editor = Editor::with_grammar(TELESCOPE);
    let hover = editor.hover("g.kkr", "(P‸P (P with)");
    assert_mentions(
        &hover,
        &[
            "rank 1 of 2",
            "fuzzy 1 · semantic 0.012 · syntactic 0.00225",
            "`PP -> @P ^NP [1]`",
        ],
    );
    editor.replace("g.kkr", "%start S", "%rank probability");
    assert_mentions(
        &editor.hover("g.kkr", "‸gold (S"),
        &["rank 2 of 2", "Semantic × syntactic decides"],
    );
}

#[test]
fn a_sentence_shows_its_readings_and_why_one_wins() {
    let mut editor = Editor::with_grammar(TELESCOPE);
    let hover = editor.hover("g.kkr", "parse \"I ‸saw");
    let entry = format!("g.kkr:{}", line_of(TELESCOPE, "telescope 0.9") + 1);
    let doubt = "`with a telescope → girl` 5.9%";
    assert_mentions(
        &hover,
        &[
            "2 readings",
            "fuzzy score decides",
            &entry,
            doubt,
            "0.096",
            "Det",
        ],
    );
    assert_mentions(
        &editor.hover("g.kkr", "reject \"‸I"),
        &["no reading", "with a telescope"],
    );
}

#[test]
fn a_sentence_with_one_reading_shows_its_case_elements() {
    let hover = Editor::with_grammar(MIKAN).hover("g.kkr", "\"‸フォーク で");
    assert_mentions(
        &hover,
        &[
            "semantic 0.01125",
            "`食べる で: フォーク` fuzzy 1 · semantic 0.0166667",
        ],
    );
}

#[test]
fn hints_give_readings_ranks_and_implied_probabilities() {
    let mut editor = Editor::with_grammar(TELESCOPE);
    let hint = |piece, label: &str| (line_of(TELESCOPE, piece), label.to_owned());
    let examples = [
        hint(
            "parse \"",
            "(S I (VP saw (NP (NP a girl) (PP? with (NP a telescope)))))",
        ),
        hint("(PP (P with)", "rank 1 of 2"),
    ];
    let implied = [
        hint("S  ->", "[1]"),
        hint("PP ->", "[1]"),
        hint("V   ->", "[1]"),
        hint("Det ->", "[1]"),
        hint("N   ->", "[0.5]"),
        hint("N   ->", "[0.5]"),
        hint("P   ->", "[1]"),
    ];
    assert_eq!(editor.hints("g.kkr"), [&implied[..], &examples].concat());

    let line = line_of(TELESCOPE, "N   ->");
    let range = range((line, 0), (line, 99));
    let in_view = editor.ask("inlayHint", "g.kkr", json!({"range": range}));
    assert_eq!(in_view.as_array().unwrap().len(), 2);

    let settings = json!({"kakari": {"inlayHints": {"probabilities": false}}});
    editor.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": settings}),
    );
    assert_eq!(editor.hints("g.kkr"), examples);
}

#[test]
fn hints_cope_with_empty_phrases_cycles_and_overlong_sentences() {
    let text = format!(
        "S -> E 'a' E [0.9] | S [0.1]\nE -> [1]\nparse \"a\"\nparse \"b\"\nparse \"{}\"\n",
        "a ".repeat(1001)
    );
    let labels: Vec<_> = Editor::with_grammar(&text)
        .hints("g.kkr")
        .into_iter()
        .map(|(_, label)| label)
        .collect();
    assert_eq!(
        labels[..2],
        ["infinitely many readings: (S a)", "no reading"]
    );
    assert_mentions(&labels[2], &["not parsed", "1001 words"]);
}

#[test]
fn an_edit_of_an_included_file_refreshes_the_hints_of_its_includer() {
    let capabilities = json!({"workspace": {"inlayHint": {"refreshSupport": true}}});
    let files = [
        ("g.kkr", "%include \"rules.kkr\"\nparse \"a\"\n"),
        ("rules.kkr", "S -> 'a'\n"),
    ];
    let mut editor = Editor::spawn(&files).initialize(json!({"capabilities": capabilities}));
    let is_refresh = |message: &Value| message["method"] == "workspace/inlayHint/refresh";
    editor.open("g.kkr");
    editor.wait_for(is_refresh);
    editor.open_text("rules.kkr", "S -> 'b'\n");
    editor.wait_for(is_refresh);
    assert_eq!(editor.hints("g.kkr"), [(1, "no reading".to_owned())]);
}

/// What is left of Markdown without its fenced blocks and code spans.
fn outside_code(markdown: &str) -> String {
    let (mut prose, mut rest) = (String::new(), markdown);
    while let Some(start) = rest.find('`') {
        prose += &rest[..start];
        let inside = rest[start..].trim_start_matches('`');
        let fence = &rest[start..rest.len() - inside.len()];
        rest = &inside[inside.find(fence).unwrap() + fence.len()..];
    }
    prose + rest
}

#[test]
fn the_users_words_stay_text_in_every_hover() {
    let word = "![evil]```<evil>*evil*";
    let text = format!(
        r#"S -> ^`*evil*` `*evil*`:evil
`*evil*` -> '{word}' | '{word}'=evil
thesaurus {{ <*evil*>: '{word}', evil }}
%smooth kernel
attach `*evil*` {{ '{word}' evil: '{word}' 1, <*evil*> 2 }}
cooccur {{ evil evil: '{word}' 0.5 }}
forbid '{word}' (S '{word}' _)
parse "{word} {word}"
reject "{word}evil"
gold (S (*evil* {word}) (*evil* {word}))
gold (S (*evil* {word}))
"#
    );
    let mut editor = Editor::with_grammar(&text);
    for (offset, _) in text.match_indices("evil") {
        let marked = format!("{}‸{}", &text[..offset], &text[offset..]);
        let hover = editor.hover("g.kkr", &marked);
        assert!(
            hover.contains("evil") && !outside_code(&hover).contains("evil"),
            "{hover}"
        );
    }
}

fn lens_titles(editor: &mut Editor) -> Vec<(u64, String)> {
    let lenses = editor.ask("codeLens", "g.kkr", json!({}));
    let resolved = lenses.as_array().unwrap().iter().map(|lens| {
        let lens = editor.request("codeLens/resolve", lens.clone());
        (
            lens["range"]["start"]["line"].as_u64().unwrap(),
            lens["command"]["title"].as_str().unwrap().to_owned(),
        )
    });
    resolved.collect()
}

#[test]
fn lenses_count_gold_trees_and_removed_readings() {
    let text = format!("{CONFLICT}N -> 'dog'\nforbid (VP V (NP Det N))\n");
    // So many examples leave the counting to `codeLens/resolve`.
    for more in [String::new(), "reject \"the\"\n".repeat(300)] {
        let lenses = lens_titles(&mut Editor::with_grammar(&format!("{text}{more}")));
        for (piece, title) in [
            ("NP    ->", "used in 1 gold tree"),
            ("N -> 'dog'", "used in 0 gold trees"),
            ("forbid participle-after", "removes 1 reading of 1 example"),
            ("forbid (VP", "removes 0 readings of the examples"),
        ] {
            assert!(
                lenses.contains(&(line_of(&text, piece), title.to_owned())),
                "{piece}: {lenses:?}"
            );
        }
    }
}

#[test]
fn a_lens_leads_to_the_nodes_that_it_counts_if_the_editor_can_show_them() {
    let capabilities = json!({"experimental": {"commands": ["kakari.showReferences"]}});
    let mut editor = Editor::spawn(&[]).initialize(json!({"capabilities": capabilities}));
    editor.open_text(
        "g.kkr",
        "A -> 'a'\n%start S\nS -> A 'b'\ngold (S (A a) b)\n",
    );
    let command = &editor.ask("codeLens", "g.kkr", json!({}))[0]["command"];
    assert_eq!(command["command"], "kakari.showReferences");
    assert_eq!(
        editor.covered("g.kkr", &command["arguments"][2][0]["range"]),
        "(A a)"
    );
}

#[test]
fn the_preview_ranks_the_readings_and_links_nodes_to_rules() {
    let mut editor = Editor::with_grammar(TELESCOPE);
    let preview = editor.request("kakari/preview", editor.place("g.kkr", "parse \"I ‸saw"));
    assert_eq!(
        (&preview["count"], &preview["readings"][1]["semantic"]),
        (&json!("2"), &json!("0.096"))
    );
    let root = &preview["readings"][0]["nodes"][0];
    assert_eq!(
        editor.covered("g.kkr", &root["location"]["range"]),
        "NP:subject ^VP"
    );
    assert_eq!(
        editor.request("kakari/preview", editor.place("g.kkr", "%st‸art")),
        Value::Null
    );
}
