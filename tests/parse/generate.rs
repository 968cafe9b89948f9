//! `kakari generate`.

use std::collections::BTreeSet;

use crate::support::Run;
use crate::{TELESCOPE, assert_has, with_grammar};

fn generate(grammar: &str, options: &[&str]) -> Run {
    with_grammar(grammar).run(&[&["generate", "g.kkr"], options].concat())
}

#[test]
fn samples_are_seeded_distinct_and_accepted() {
    let grammar = format!("{TELESCOPE}\nforbid (NP (NP 'I') PP)");
    let sample = |seed| {
        generate(&grammar, &["--seed", seed, "--count", "50"])
            .expect_status(0)
            .stdout
    };
    let sentences = sample("1");
    assert_eq!(sentences, sample("1"));
    assert_ne!(sentences, sample("2"));
    assert_eq!(sentences.lines().collect::<BTreeSet<_>>().len(), 50);
    with_grammar(&grammar)
        .run_with_input(&["parse", "g.kkr"], sentences)
        .expect_status(0);
}

#[test]
fn a_word_that_plain_text_cannot_hold_is_named_and_survives_in_brackets() {
    for word in ["'New York'", "'a\u{202b}'"] {
        let grammar = format!("S -> 'in' City\nCity -> {word}");
        let warning = generate(&grammar, &[]).expect_status(0).stderr;
        assert_has(&warning, &["does not read back from plain text"]);
        let trees = generate(&grammar, &["--format", "brackets"]).expect_status(0);
        assert!(!trees.stderr.contains("warning"), "{}", trees.stderr);
        let again = with_grammar(&grammar)
            .run_with_input(&["parse", "g.kkr", "-f", "brackets"], trees.stdout.clone());
        assert_eq!(again.expect_status(0).stdout, trees.stdout);
    }
    let blank = generate("S -> 'in' ''", &["--format", "brackets"]);
    assert_has(&blank.stderr, &["the blank word ''"]);
}

#[test]
fn a_grammar_that_would_run_away_stays_within_bounds() {
    for grammar in [
        "S -> S S S [0.99] | 'a' [0.01]",
        "S -> S S [1] | S [0] | 'a' [0] | [0]",
        "S -> S [1] | 'a' [0]",
    ] {
        let sentences = generate(grammar, &["--max-words", "9"])
            .expect_status(0)
            .stdout;
        assert!(!sentences.is_empty());
        assert!(
            sentences
                .lines()
                .all(|line| line.split_whitespace().count() <= 9)
        );
    }
}

#[test]
fn a_small_or_empty_language_is_reported() {
    let run = generate("S -> 'a' | 'b' | 'c'\nforbid (S 'c')", &[]).expect_status(0);
    assert_eq!(
        run.stdout.lines().collect::<BTreeSet<_>>(),
        BTreeSet::from(["a", "b"])
    );
    assert_has(&run.stderr, &["no other sentence"]);
    assert_has(
        &generate("S -> S 'a'", &[]).expect_status(2).stderr,
        &["has no sentence"],
    );
    assert_has(
        &generate("S -> 'a' 'b'", &["--max-words", "1"])
            .expect_status(2)
            .stderr,
        &["has 2 words"],
    );
    assert_has(
        &generate("S -> 'a'\nforbid (S _)", &[])
            .expect_status(2)
            .stderr,
        &["forbidden trees"],
    );
}

#[test]
fn the_shortest_ambiguous_sentence_is_found() {
    for (grammar, sentence) in [
        (TELESCOPE, "I saw I with I"),
        ("E -> E '+' E | 'n'", "n + n + n"),
        (
            "S -> N | V\nN -> 'cat' | 'fish'\nV -> 'go' | 'fish'",
            "fish",
        ),
        ("S -> 'a' B 'c'\nB -> B | 'b'", "a b c"),
        ("S -> A A 'x'\nA -> 'a' |", "a x"),
        (
            "S -> N 'x'\nN -> 'a' | 'bank'=shore | 'bank'=lender",
            "bank x",
        ),
        (
            "S -> A | B\nA -> 'a' | 'b'\nB -> 'a' | 'b'\nforbid (A 'a')",
            "b",
        ),
    ] {
        let run = generate(grammar, &["--ambiguous", "--format", "words"]).expect_status(1);
        assert_eq!(run.stdout.trim(), sentence, "{grammar}");
    }
    let both = generate("S -> S S | 'a'", &["--ambiguous", "--format", "brackets"]).stdout;
    let expected = BTreeSet::from(["(S (S (S a) (S a)) (S a))", "(S (S a) (S (S a) (S a)))"]);
    assert_eq!(both.lines().collect::<BTreeSet<_>>(), expected);
}

#[test]
fn a_search_that_finds_nothing_says_how_far_it_looked() {
    let left_only = "E -> E '+' E | 'n'\nforbid (E E '+' (E E '+' E))";
    let run = generate(left_only, &["--ambiguous", "--max-words", "15"]).expect_status(0);
    assert_has(
        &run.stdout,
        &["No sentence of up to 15 words has two readings (8 sentence patterns tried)"],
    );
}

#[test]
fn an_empty_language_is_not_called_unambiguous() {
    for grammar in ["", "S -> S"] {
        let run = generate(grammar, &["--ambiguous"]).expect_status(0);
        assert_has(&run.stdout, &["has no sentence"]);
    }
}
