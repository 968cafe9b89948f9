//! Each format of `parse`, and each kind of input.

use serde_json::json;

use crate::{
    MIKAN, ON_GIRL, ON_SAW, SENTENCE, TELESCOPE, assert_has, assert_near, parse, with_grammar,
};

#[test]
fn json_has_what_was_asked_for_and_no_more() {
    let plain = parse(TELESCOPE, &[SENTENCE, "--format", "json"])
        .expect_status(0)
        .json();
    assert!(plain.as_object().unwrap().keys().eq(["tokens", "readings"]));

    let answer = parse(
        TELESCOPE,
        &[SENTENCE, "--format", "json", "--count", "--nbest", "5"],
    )
    .json();
    assert_eq!(answer["count"], "2");
    let readings = answer["readings"].as_array().unwrap();
    assert_eq!(readings.len(), 2);
    for (reading, (tree, fuzzy, semantic, syntactic)) in readings.iter().zip([
        (ON_GIRL, 1.0, 0.012f64, 0.00225f64),
        (ON_SAW, 0.9, 0.096, 0.0045),
    ]) {
        assert_eq!(reading["tree"], tree);
        assert_near(&reading["fuzzy"], fuzzy);
        assert_near(&reading["semantic_log_prob"], semantic.ln());
        assert_near(&reading["syntactic_log_prob"], syntactic.ln());
    }
}

#[test]
fn json_spells_zero_and_infinity() {
    let answer = parse(
        "S -> S [0] | 'a' [0]",
        &["a", "--format", "json", "--count"],
    )
    .json();
    assert_eq!(answer["count"], "infinite");
    assert_eq!(answer["readings"][0]["syntactic_log_prob"], json!(null));

    let none = parse(
        TELESCOPE,
        &["I", "--format", "json", "--count", "--confidence"],
    )
    .expect_status(1)
    .json();
    let fields =
        ["count", "log_prob", "readings", "dependencies"].map(|field| none.get(field).cloned());
    assert_eq!(
        fields,
        [json!("0"), json!(null), json!([]), json!([])].map(Some)
    );
}

#[test]
fn a_tree_is_drawn_with_its_scores() {
    let expected = "\
ミカン を 食べた
1 reading

reading 1: fuzzy 1, semantic 0.0428571, syntactic 0.0125

         VP
     ┌───┴────┐
     PP       VP
  ┌──┴──┐     │
  N     P     V
  │     │     │
ミカン  を  食べた
";
    assert_eq!(
        parse(MIKAN, &["ミカン を 食べた", "--count"])
            .expect_status(0)
            .stdout,
        expected
    );
}

#[test]
fn ties_are_shown() {
    let grammar = "S -> S S | 'a'";
    assert_has(&parse(grammar, &["a a a"]).stdout, &["reading 1 (tied)"]);
    let answers = parse(grammar, &["a a a", "a a", "--format", "json"]).json_lines();
    assert!(
        answers
            .iter()
            .map(|answer| &answer["readings"][0]["tied"])
            .eq([true, false].iter())
    );
}

#[test]
fn brackets_load_again_as_gold_trees() {
    let grammar = "S -> '(' `a b` ')' E\n`a b` -> 'f(x)' | \"it's\"\nE ->\n";
    let trees = parse(
        grammar,
        &["( f(x) )", "( it's )", "--format", "brackets", "--count"],
    )
    .stdout;
    let inline: String = trees
        .lines()
        .filter(|line| line.starts_with('('))
        .map(|tree| format!("gold {tree}\n"))
        .collect();
    assert_eq!(inline.lines().count(), 2);
    let scratch = with_grammar(&format!("{grammar}{inline}gold from \"trees.ptb\"\n"));
    scratch
        .write("trees.ptb", &trees)
        .run(&["check", "g.kkr"])
        .expect_status(0);
    let again = scratch.run(&[
        "parse",
        "g.kkr",
        "--input",
        "trees.ptb",
        "--format",
        "brackets",
        "--count",
    ]);
    assert_eq!(again.stdout, trees);
}

#[test]
fn conllu_and_knp_carry_the_heads_and_are_input_too() {
    let conllu = parse(MIKAN, &["ミカン を 食べた", "--format", "conllu"]).stdout;
    let expected = "# sent_id = 1\n# text = ミカン を 食べた\n\
        1\tミカン\tミカン\t_\tN\t_\t3\tを\t_\t_\n\
        2\tを\tを\t_\tP\t_\t1\tdep\t_\t_\n\
        3\t食べた\t食べる\t_\tV\t_\t0\troot\t_\t_\n\n";
    assert_eq!(conllu, expected);
    let knp = parse(MIKAN, &["ミカン を 食べた", "--format", "knp"]).stdout;
    assert!(
        knp.lines()
            .filter(|line| line.starts_with('*'))
            .eq(["* 2D", "* 0D", "* -1D"])
    );
    for (format, text) in [("conllu", conllu), ("knp", knp)] {
        let again =
            with_grammar(MIKAN).run_with_input(&["parse", "g.kkr", "--format", format], &text);
        assert_eq!(again.expect_status(0).stdout, text);
    }
}

#[test]
fn svg_is_one_document_with_escaped_words() {
    let grammar = "S -> '<b>' '&'";
    let picture = parse(grammar, &["<b> &", "<b> &", "--format", "svg"])
        .expect_status(0)
        .stdout;
    assert_eq!(picture.matches("<svg").count(), 1);
    assert_eq!(picture.matches(">&lt;b&gt;</text>").count(), 2);
    assert_has(&picture, &["data-dependent=\"2\" data-head=\"1\""]);
}

#[test]
fn tags_bind_unless_they_are_ignored() {
    let grammar = "S -> N [0.9] | V [0.1]\nN -> 'fish' | 'and/or'\nV -> 'fish'";
    let best = |arguments: &[&str]| {
        parse(grammar, &[arguments, &["--format", "brackets"]].concat()).stdout
    };
    assert_eq!(best(&["fish/V"]), "(S (V fish))\n");
    assert_eq!(best(&["fish/V", "--tags", "ignore"]), "(S (N fish))\n");
    assert_eq!(best(&["and/or"]), "(S (N and/or))\n");
    assert_eq!(best(&["fish/V", "--input-format", "plain"]), "\n");
}

#[test]
fn the_words_of_the_grammar_are_never_taken_for_a_corpus() {
    let run = with_grammar("S -> 'D' 'N' 'V' 'D' 'N'")
        .run_with_input(&["parse", "g.kkr", "--format", "brackets"], "D N V D N\n");
    assert_eq!(run.stdout, "(S D N V D N)\n");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let grammar = "S -> 'a\u{1b}[2J' @'\u{202e}b'";
    for format in ["tree", "arcs", "brackets", "conllu", "knp", "svg", "rows"] {
        let run = parse(
            grammar,
            &["a\u{1b}[2J \u{202e}b", "\u{1b}]0;c", "--format", format],
        )
        .expect_status(1);
        assert!(
            !(run.stdout + &run.stderr).contains(['\u{1b}', '\u{202e}']),
            "{format}"
        );
    }
}

#[test]
fn a_grammar_with_errors_cannot_run() {
    let run = parse("S -> 'a' [2]", &["a"]).expect_status(2);
    assert_has(&run.stderr, &["g.kkr:1", "out-of-range"]);
    assert_eq!(run.stdout, "");
}

#[test]
fn each_of_several_readings_is_a_record_with_its_own_name() {
    for (format, name) in [("conllu", "# sent_id = 1"), ("knp", "# S-ID:1")] {
        let text = parse(
            TELESCOPE,
            &[SENTENCE, "--nbest", "2", "--count", "--format", format],
        )
        .stdout;
        assert!(
            text.starts_with(&format!("{name}\n# 2 readings\n# reading 1: fuzzy 1,")),
            "{text}"
        );
        assert_has(&text, &[&format!("{name}-2\n# reading 2: fuzzy 0.9,")]);
        let again = with_grammar(TELESCOPE)
            .run_with_input(&["parse", "g.kkr", "--format", "brackets"], text);
        assert!(again.stdout.lines().eq([ON_GIRL; 2]));
    }
}
