use crate::support::{Scratch, data};

/// Without tables a phrase attaches to the verb, with a confidence of 2/3.
const GRAMMAR: &str = "\
VP -> ^V NP:object [0.6] | ^VP PP [0.4] | V [0]
NP -> N [0.8] | ^NP PP [0.2]
PP -> @P ^NP
V -> 'eat' | 'ate'=eat | 'buy'
N -> 'rice' | 'soup' | 'beans' | 'peas' | 'forks' | 'spoons' | 'stones'
P -> 'with'
thesaurus {
  <thing>: <tool>, <food>
  <tool>: forks, spoons
  <food>: rice, soup, <pulse>
  <pulse>: beans, peas
}
";
const GOLD: &str = "\
(VP (VP (V ate) (NP (N soup))) (PP (P with) (NP (N forks))))
(VP (V eat) (NP (NP (N soup)) (PP (P with) (NP (N beans)))))
";

fn with(grammar: &str, corpus: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("base.kkr", grammar).write("corpus", corpus);
    scratch
}

fn by_probability() -> String {
    format!("%rank probability\n{GRAMMAR}")
}

/// Whether the best reading attaches to the noun, and its semantic score.
fn best(scratch: &Scratch, sentence: &str) -> (bool, f64) {
    let run = scratch.run(&["parse", "out.kkr", sentence, "--format", "json"]);
    let best = &run.expect_status(0).json()["readings"][0];
    let log = best["semantic_log_prob"].as_f64();
    let is_on_noun = best["tree"].as_str().unwrap().contains("(NP (NP");
    (is_on_noun, log.map_or(0.0, f64::exp))
}

#[test]
fn gold_counts_reach_their_neighbours_in_the_thesaurus_under_either_ranking() {
    for (grammar, table) in [(GRAMMAR, "\ncooccur {"), (&by_probability(), "\nprefer ")] {
        let scratch = with(grammar, &GOLD.repeat(3));
        (scratch.ok("learn cooccur base.kkr corpus -o out.kkr")).assert_says("12 case elements, 3");
        assert!(scratch.read("out.kkr").contains(table));
        scratch.ok("fmt --check out.kkr");
        scratch.ok("check out.kkr --fail-on error");
        assert!(best(&scratch, "eat soup with peas").0);
        assert!(!best(&scratch, "eat soup with spoons").0);
        assert!(best(&scratch, "buy stones with stones").1 > 0.0);
    }
}

#[test]
fn the_written_probabilities_of_all_fillers_add_up_to_1() {
    let nouns = ["rice", "soup", "beans", "peas", "forks", "spoons", "stones"];
    let objects = ["soup", "soup", "beans", "forks", "soup"];
    let trees = objects.map(|noun| format!("(VP (V eat) (NP (N {noun})))\n"));
    let scratch = with(GRAMMAR, &trees.concat());
    scratch.ok("learn cooccur base.kkr corpus -o out.kkr");
    let shares = nouns.map(|noun| best(&scratch, &format!("eat {noun}")).1);
    let [rice, soup, beans, peas, .., stones] = shares;
    assert!(soup > beans && beans > peas && peas > stones && rice > stones);
    // The three other lemmas and any unknown word are outside the thesaurus, as `stones` is.
    let total = shares.iter().sum::<f64>() + 4.0 * stones;
    assert!((total - 1.0).abs() < 1e-4, "{shares:?}");

    // With one added to each count, P(filler) is so many 16ths.
    scratch.write("base.kkr", by_probability());
    scratch.ok("learn cooccur base.kkr corpus -o out.kkr");
    let ratios = nouns.map(|noun| best(&scratch, &format!("eat {noun}")).1);
    let parts = [1.0, 4.0, 2.0, 1.0, 2.0, 1.0, 5.0].into_iter().zip(ratios);
    let total: f64 = parts.map(|(count, ratio)| count / 16.0 * ratio).sum();
    assert!((total - 1.0).abs() < 0.05 && ratios[1] > 1.2, "{ratios:?}");
    assert_eq!(best(&scratch, "buy soup").1, 1.0);
    scratch.ok("learn cooccur base.kkr corpus --weight 0.5 -o out.kkr");
    assert!((best(&scratch, "eat stones").1 - ratios[6].sqrt()).abs() < 0.02);
}

#[test]
fn trees_heads_and_quadruples_give_the_same_tables() {
    let learned = |corpus: &str| {
        with(GRAMMAR, corpus)
            .ok("learn cooccur base.kkr corpus -o -")
            .stdout
    };
    let conllu = |words: [(&str, usize); 4]| {
        let lines = (1..).zip(words).map(|(number, (form, head))| {
            format!("{number}\t{form}\t_\t_\t_\t_\t{head}\tdep\t_\t_\n")
        });
        lines.collect::<String>() + "\n"
    };
    let heads = conllu([("ate", 0), ("soup", 1), ("with", 4), ("forks", 1)])
        + &conllu([("eat", 0), ("soup", 1), ("with", 4), ("beans", 2)]);
    assert_eq!(learned(&heads), learned(GOLD));
    // A quadruple says nothing of the object.
    let of_quadruples = learned("1 ate soup with forks V\n2 eat soup with beans N\n");
    assert!(of_quadruples.contains("from 2 case elements"));
    assert!(of_quadruples.contains("soup with:") && of_quadruples.contains("eat with:"));
}

#[test]
fn plain_text_gives_its_confident_elements_alone() {
    let text = "eat rice\neat soup with forks\neat hay\n";
    let scratch = with(&by_probability(), text);
    (scratch.ok("learn cooccur base.kkr corpus --unlabelled -o out.kkr"))
        .assert_says("corpus:3: skipped: no reading")
        .assert_says("2 case elements");
    assert!(!scratch.read("out.kkr").contains("forks"));
    (scratch.ok("learn cooccur base.kkr corpus --unlabelled --threshold 0.6 -o out.kkr"))
        .assert_says("3 case elements");
    assert!(scratch.read("out.kkr").contains("eat with forks:"));

    // Gold trees have no say.
    scratch.write("corpus", GOLD);
    scratch.ok("learn cooccur base.kkr corpus --unlabelled --threshold 0.6 -o out.kkr");
    assert!(scratch.read("out.kkr").contains("eat with beans:"));
}

#[test]
fn what_cannot_be_learned_from_is_refused_and_nothing_is_written() {
    let scratch = with(GRAMMAR, "eat rice\n");
    scratch.write("bare.kkr", "S -> 'eat' 'rice'");
    for (arguments, message) in [
        ("base.kkr corpus", "--unlabelled learns from its words"),
        ("bare.kkr corpus --unlabelled", "gives no case element"),
        ("base.kkr corpus --unlabelled --threshold 90", "from 0 to 1"),
        (
            "base.kkr corpus --unlabelled --weight 1",
            "%rank probability",
        ),
    ] {
        let run = scratch.ends_with(2, &format!("learn cooccur {arguments} -o out.kkr"));
        run.assert_says(message);
        assert!(!scratch.path("out.kkr").exists());
    }
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn words_without_their_heads_cost_no_accuracy_on_wikipedia() {
    let scratch = Scratch::new();
    let [small, large, dev] =
        ["train-2000", "train", "dev"].map(|it| data(&format!("wikipedia-ja/{it}.knp")));
    let run = |arguments: &[&str]| scratch.run(arguments).expect_status(0);
    run(&["learn", "rules", &small, "-o", "base.kkr"]);
    run(&[
        "learn",
        "cooccur",
        "base.kkr",
        &large,
        "--unlabelled",
        "-o",
        "out.kkr",
    ]);
    let [before, after] = ["base.kkr", "out.kkr"].map(|grammar| {
        let figures = run(&["eval", grammar, &dev, "--sums", "none", "--format", "json"]).json();
        figures["accuracy"].as_f64().unwrap()
    });
    assert!(after >= before, "{before} {after}");
}

#[test]
fn an_analysis_that_the_grammar_lacks_gives_what_the_mended_best_reading_shares() {
    // No rule makes the second `with` depend on the verb.
    let words = ["eat", "soup", "with", "beans", "with", "forks"];
    let lines = (1..).zip(words).zip([0, 1, 4, 2, 1, 1]);
    let lines =
        lines.map(|((at, form), head)| format!("{at}\t{form}\t_\t_\t_\t_\t{head}\tdep\t_\t_\n"));
    let scratch = with(GRAMMAR, &(lines.collect::<String>() + "\n"));
    (scratch.ok("learn cooccur base.kkr corpus -o out.kkr")).assert_says("3 case elements");
    let text = scratch.read("out.kkr");
    assert!(
        text.contains("eat with:") && text.contains("soup with:"),
        "{text}"
    );
}
