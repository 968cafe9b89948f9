//! What is said of the input's tags.

use serde_json::json;

use crate::{assert_has, parse, with_grammar};

const OWLS: &str =
    "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'owls'\nV[NUM=sg] -> 'hunts'\nV[NUM=pl] -> 'hunt'";

#[test]
fn a_word_that_only_its_tag_admits_is_guessed() {
    let answer = parse(OWLS, &["Owls/N hunts/V", "--format", "json"]).json();
    assert_eq!(answer["guessed"], json!([1]));
    assert_has(&parse(OWLS, &["Owls/N hunts/V"]).stdout, &["guessed: Owls"]);
}

#[test]
fn a_tag_that_binds_nothing_draws_a_warning_with_or_without_a_reading() {
    for (sentence, tag, status) in [
        ("owls/FOO hunt/V", "`FOO`", 0),
        ("owls/FOO hunts/V", "`FOO`", 1),
        ("owls/FOO hunt/BAR", "`FOO` and `BAR`", 0),
        ("owls/S hunt/V", "`S`", 0),
    ] {
        let run = parse(OWLS, &[sentence, "--format", "json"]).expect_status(status);
        assert_has(&run.stderr, &[tag, "ignored"]);
        assert_has(run.json()["warnings"][0].as_str().unwrap(), &[tag]);
    }
    assert_eq!(parse(OWLS, &["owls/N hunt/V"]).stderr, "");
    assert_eq!(
        parse(OWLS, &["owls/FOO hunt/V", "--tags=ignore"]).stderr,
        ""
    );
}

#[test]
fn a_corpus_with_other_tags_is_not_warned_of_line_by_line() {
    let run = |input: String| {
        let arguments = ["parse", "g.kkr", "--format", "json"];
        (with_grammar(OWLS).run_with_input(&arguments, input)).expect_status(0)
    };
    let tagged = run(String::from_iter(
        (0..50).map(|it| format!("owls/T{it} hunt/VB\n")),
    ));
    assert_eq!(tagged.stderr.lines().count(), 3, "{}", tagged.stderr);
    assert_has(&tagged.stderr, &["51 tags were ignored"]);

    let record =
        "1\towls\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\thunt\t_\tVERB\t_\t_\t0\troot\t_\t_\n\n";
    let treebank = run(record.repeat(3));
    assert_eq!(treebank.stderr, "");
    assert!(!treebank.stdout.contains("warnings"));
}
