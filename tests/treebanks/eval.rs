//! Figures worked out by hand.

use crate::support::Scratch;
use crate::{assert_figures, conllu, figure, knp};

/// A phrase attaches to the verb in two thirds of the probability.
const GRAMMAR: &str = "
VP -> ^V NP [0.6] | ^VP PP [0.4]
NP -> N [0.8] | ^NP PP [0.2]
PP -> @P ^NP
V -> 'eat'
N -> 'rice' | 'forks'
P -> 'with'
";
const ON_VERB: &str = "(VP (VP (V eat) (NP (N rice))) (PP (P with) (NP (N forks))))\n";
const ON_NOUN: &str = "(VP (V eat) (NP (NP (N rice)) (PP (P with) (NP (N forks)))))\n";
const UNPARSED: &str = "(VP (V eat) (NP (N soup)))\n";
const QUADRUPLES: &str = "1 eat rice with forks V\n2 eat forks with rice V\n3 eat rice with rice N\n4 eat rice with soup N\n";

fn with(grammar: &str, gold: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("g.kkr", grammar).write("gold", gold);
    scratch
}

#[test]
fn a_sentence_without_a_reading_counts_as_wrong() {
    let figures = with(GRAMMAR, &[ON_VERB, ON_NOUN, UNPARSED].concat()).evaluate("gold", &[]);
    let probability: f64 = 0.6 * (0.4 + 0.2) * 0.4 * 0.4;
    assert_figures(
        &figures,
        &[
            ("sentences", 3.0),
            ("parsed", 2.0),
            ("mean_readings", 4.0 / 3.0),
            ("gold_kept", 2.0 / 3.0),
            ("exact", 1.0 / 3.0),
            ("bracket_precision", 9.0 / 10.0),
            ("bracket_recall", 9.0 / 12.0),
            ("bracket_f1", 18.0 / 22.0),
            ("accuracy", 5.0 / 7.0),
            ("perplexity", probability.powf(-2.0 / 10.0)),
            ("without_probability", 1.0),
        ],
    );
}

#[test]
fn a_forbidden_tree_removes_readings_and_gold_trees() {
    let grammar = format!("{GRAMMAR}forbid (NP NP PP)");
    let figures = with(&grammar, &[ON_VERB, ON_NOUN].concat()).evaluate("gold", &[]);
    assert_figures(&figures, &[("mean_readings", 1.0), ("gold_kept", 0.5)]);
    let figures = with(&grammar, QUADRUPLES).evaluate("gold", &[]);
    assert_figures(&figures, &[("gold_kept", 0.5)]);
}

#[test]
fn brackets_follow_evalb() {
    let grammar = "ROOT -> S\nS -> NP VP `.`\nNP -> N\nVP -> V ADVP\nADVP -> RP\nN -> 'we'\nV -> 'give'\nRP -> 'up'\n`.` -> '.'";
    // Function tags, the trace, the root, the tags and the place of the full stop do not count,
    // and PRT is ADVP. The doubled NP does count twice.
    let gold =
        "( (S (NP-SBJ-1 (NP (PRP we))) (VP (VBP give) (NP (-NONE- *)) (PRT (RP up)) (. .))))";
    let figures = with(grammar, gold).evaluate("gold", &[]);
    assert_figures(
        &figures,
        &[
            ("bracket_precision", 1.0),
            ("bracket_recall", 0.8),
            ("exact", 0.0),
        ],
    );
}

#[test]
fn gold_tags_stand_for_unknown_words_when_asked() {
    let scratch = with(GRAMMAR, UNPARSED);
    assert!(
        scratch
            .run(&["eval", "g.kkr", "gold"])
            .stderr
            .contains("--gold-tags")
    );
    assert_figures(
        &scratch.evaluate("gold", &["--gold-tags"]),
        &[("bracket_f1", 1.0), ("gold_kept", 1.0)],
    );
}

#[test]
fn a_grammar_over_tags_is_given_the_tags() {
    let figures = with("VP -> 'V' NP\nNP -> 'N'", UNPARSED).evaluate("gold", &[]);
    assert_figures(
        &figures,
        &[("bracket_f1", 1.0), ("gold_kept", 1.0), ("accuracy", 1.0)],
    );
}

#[test]
fn quadruples_give_accuracy_and_both_curves() {
    let scratch = with(GRAMMAR, QUADRUPLES);
    let figures = scratch.evaluate("gold", &["--plot", "curves.svg"]);
    assert_figures(
        &figures,
        &[("accuracy", 0.5), ("undecided", 0.0), ("gold_kept", 0.75)],
    );
    let curve = figures["coverage_accuracy"].as_array().unwrap();
    assert_figures(
        &curve[2],
        &[
            ("threshold", 2.0 / 3.0),
            ("coverage", 0.75),
            ("accuracy", 2.0 / 3.0),
        ],
    );
    assert_figures(
        &curve[3],
        &[("threshold", 0.0), ("coverage", 1.0), ("accuracy", 0.5)],
    );
    assert_figures(
        &figures["calibration"][0],
        &[("from", 0.6), ("count", 3.0), ("accuracy", 2.0 / 3.0)],
    );
    assert!(scratch.read("curves.svg").contains("Coverage and accuracy"));
    let table = scratch.run(&["eval", "g.kkr", "gold"]).stdout;
    assert!(
        table.contains("50.0%") && table.contains("2 of 4") && table.contains("0.6667"),
        "{table}"
    );
}

#[test]
fn ties_are_undecided() {
    let even = GRAMMAR.replace("0.6", "0.8").replace("0.4", "0.2");
    let figures = with(&even, QUADRUPLES).evaluate("gold", &[]);
    assert_figures(&figures, &[("accuracy", 0.0), ("undecided", 0.75)]);
    let figures = with(&even, ON_VERB).evaluate("gold", &[]);
    assert_figures(
        &figures,
        &[
            ("accuracy", 2.0 / 3.0),
            ("undecided", 1.0 / 3.0),
            ("exact", 0.0),
        ],
    );
}

#[test]
fn more_ties_than_can_be_listed_are_undecided_too() {
    let words = (2..=12)
        .map(|head| format!("a:X:{head}:dep "))
        .collect::<String>()
        + "a:X:0:root";
    let figures = with("S -> S ^S | 'a'", &conllu(&words)).evaluate("gold", &[]);
    assert_figures(
        &figures,
        &[
            ("mean_readings", 58786.0),
            ("accuracy", 1.0 / 11.0),
            ("undecided", 10.0 / 11.0),
        ],
    );
}

#[test]
fn readings_that_all_have_probability_zero_are_undecided() {
    let grammar = format!("%rank probability{GRAMMAR}attach PP {{ rice with: rice 1 }}");
    let figures = with(&grammar, QUADRUPLES).evaluate("gold", &[]);
    assert_figures(&figures, &[("accuracy", 0.25), ("undecided", 0.5)]);
}

#[test]
fn bunsetsu_are_scored_under_a_grammar_of_words_or_of_bunsetsu() {
    let gold = knp(
        "2 猫:名詞 が:助詞 / 2 魚:名詞 を:助詞 / -1 食う:動詞\n1 猫:名詞 が:助詞 / 2 魚:名詞 を:助詞 / -1 食う:動詞",
    );
    let of_words = "VP -> PP ^VP | '食う'\nPP -> ^N @P\nN -> '猫' | '魚'\nP -> 'が' | 'を'";
    for grammar in [of_words, "VP -> PP ^VP | '食う'\nPP -> '猫が' | '魚を'"] {
        let figures = with(grammar, &gold).evaluate("gold", &[]);
        assert_figures(
            &figures,
            &[
                ("attachments", 4.0),
                ("accuracy", 0.75),
                ("exact", 0.5),
                ("gold_kept", 0.5),
            ],
        );
    }
}

#[test]
fn text_gives_only_what_needs_no_gold() {
    for text in ["eat rice\n", "eat/V rice/N\n"] {
        let scratch = with(GRAMMAR, text);
        let figures = scratch.evaluate("gold", &[]);
        assert_figures(&figures, &[("perplexity", 0.24_f64.powf(-1.0 / 3.0))]);
        assert!(figures.get("accuracy").is_none() && figures.get("exact").is_none());
        let run = scratch
            .run(&["eval", "g.kkr", "gold", "--plot", "p.svg"])
            .expect_status(2);
        assert!(run.stderr.contains("no curves") && !scratch.path("p.svg").exists());
    }
}

#[test]
fn sums_are_taken_as_asked() {
    let figures = with(GRAMMAR, ON_VERB).evaluate("gold", &["--sums", "readings"]);
    assert_eq!(figure(&figures, "mean_readings"), 2.0);
    assert_eq!(
        figures["left_out"],
        serde_json::json!(["perplexity", "confidence"])
    );
    assert!(figures.get("perplexity").is_none());
    let figures = with("S -> S [0.5] | 'a' [0.5]", "a\n").evaluate("gold", &[]);
    assert_eq!(figures["mean_readings"], "infinite");
}

#[test]
fn bad_records_and_overlong_sentences_are_named_and_counted() {
    let run = with(GRAMMAR, &format!("{QUADRUPLES}5 eat rice V\n"))
        .run(&["eval", "g.kkr", "gold", "--format", "json"]);
    assert!(run.stderr.contains("gold:5: skipped"), "{}", run.stderr);
    assert_figures(&run.json(), &[("sentences", 4.0), ("skipped", 1.0)]);

    let text = format!("eat rice\n{}\n", "rice ".repeat(1001));
    let run = with(GRAMMAR, &text).run(&["eval", "g.kkr", "gold", "--format", "json"]);
    assert!(
        run.stderr.contains("gold:2: the sentence has 1001 words"),
        "{}",
        run.stderr
    );
    assert_figures(
        &run.json(),
        &[
            ("parsed", 1.0),
            ("stopped", 1.0),
            ("without_probability", 1.0),
        ],
    );
}

#[test]
fn a_gold_tree_whose_search_is_cut_short_is_not_kept() {
    let gold = format!("(S (A a))\n(S{})\n", " (A a)".repeat(1001));
    let figures = with("S -> A | S A\nA -> 'a'", &gold).evaluate("gold", &[]);
    assert_figures(&figures, &[("stopped", 1.0), ("gold_kept", 0.5)]);
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let scratch = with(GRAMMAR, &[ON_VERB, ON_NOUN, UNPARSED].concat().repeat(40));
    let output = |jobs| {
        scratch
            .run(&["eval", "g.kkr", "gold", "--format", "json", "--jobs", jobs])
            .stdout
    };
    assert_eq!(output("1"), output("4"));
}

#[test]
fn an_estimate_knows_only_the_best_readings_and_says_what_it_left_out() {
    // Estimates follow probability, though the degree puts the noun first.
    let scratch = with(&format!("{GRAMMAR}fuzzy {{ rice with: _ 1 }}"), ON_VERB);
    let one = scratch.evaluate("gold", &["--estimate", "1", "--plot", "p.svg"]);
    assert_figures(&one, &[("error_bound", 1.0 / 3.0)]);
    assert_figures(
        &one["calibration"][0],
        &[("count", 3.0), ("confidence", 1.0), ("accuracy", 1.0)],
    );
    assert!(scratch.read("p.svg").contains("from all readings"));
    let (both, exact) = (
        scratch.evaluate("gold", &["--estimate", "2"]),
        scratch.evaluate("gold", &[]),
    );
    assert_figures(&both, &[("error_bound", 0.0)]);
    assert_eq!(both["calibration"], exact["calibration"]);
    assert!(exact.get("error_bound").is_none());
}

#[test]
fn curves_by_function_and_the_confident_mistakes() {
    let grammar = GRAMMAR.replace("^V NP", "^V NP:object");
    let scratch = with(&grammar, &[ON_VERB, ON_NOUN, ON_VERB].concat());
    let figures = scratch.evaluate("gold", &["--by-function", "--mistakes", "0.6"]);
    let at_full_coverage = |curves: &serde_json::Value| {
        let last = curves["coverage_accuracy"]
            .as_array()
            .unwrap()
            .last()
            .unwrap();
        format!("{} {:.2}", curves["function"], figure(last, "accuracy"))
    };
    let each = figures["by_function"]
        .as_array()
        .unwrap()
        .iter()
        .map(at_full_coverage);
    assert_eq!(
        Vec::from_iter(each),
        ["null 1.00", "\"object\" 1.00", "\"with\" 0.67"]
    );
    assert_eq!(figures["mistakes"][0]["head"]["text"], "eat");

    let listed = |option| scratch.run(&["eval", "g.kkr", "gold", option]).stdout;
    let mistake = "or more: 1\ngold:2:  0.667  forks (4) → eat (1), not rice (2)\n";
    assert!(listed("--mistakes=0.6").ends_with(mistake));
    assert!(listed("--mistakes").ends_with("0.9 or more: 0\n"));
}

#[test]
fn long_sentences_and_last_bunsetsu_can_be_left_out() {
    let gold = knp("1 a:名詞 / 2 a:名詞 / -1 a:名詞\n3 a:名詞 / 2 a:名詞 / 3 a:名詞 / -1 a:名詞");
    let scratch = with("S -> W | S ^W\nW -> 'a'", &gold);
    for (options, attachments, accuracy) in [
        (&[][..], 5.0, 0.8),
        (&["--skip-last", "2"], 3.0, 2.0 / 3.0),
        (&["--skip-last", "2", "--max-length", "3"], 1.0, 1.0),
    ] {
        let figures = scratch.evaluate("gold", options);
        assert_figures(
            &figures,
            &[("attachments", attachments), ("accuracy", accuracy)],
        );
    }
    scratch
        .run(&["eval", "g.kkr", "gold", "--max-length", "2"])
        .expect_status(2);
}

#[test]
fn pruned_confidences_show_their_bound() {
    let rules = "S -> ^S A [0.5] | A ^S [0.0000001] | ^S S [0.0000001] | A\nA -> 'a'\n";
    let gold = conllu(&format!("a:A:0:root{}", " a:A:1:dep".repeat(69)));
    let scratch = with(&format!("%confidence pruned within=0.05\n{rules}"), &gold);
    let bound = figure(
        &scratch.evaluate("gold", &["--sums", "confidence"]),
        "error_bound",
    );
    assert!(bound > 0.0 && bound <= 0.05, "{bound}");
    let table = scratch
        .run(&["eval", "g.kkr", "gold", "--sums", "confidence"])
        .stdout;
    assert!(table.contains("confidences to within"), "{table}");
}
