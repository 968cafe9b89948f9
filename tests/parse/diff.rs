//! `kakari diff`.

use serde_json::{Value, json};

use crate::support::{Run, Scratch};
use crate::{ON_GIRL, ON_SAW, TELESCOPE, assert_has};

fn diff(old: &str, new: &str, corpus: &str, format: &str) -> Run {
    let scratch = Scratch::new();
    scratch
        .write("old.kkr", old)
        .write("new.kkr", new)
        .write("in.txt", corpus);
    scratch.run(&[
        "diff", "old.kkr", "new.kkr", "--input", "in.txt", "--format", format,
    ])
}

/// The exit status, and the changes of each sentence that changed.
fn changes(old: &str, new: &str, corpus: &str) -> (i32, Value) {
    let run = diff(old, new, corpus, "json");
    let report = run.json();
    (
        run.status,
        report["changes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|change| change["changes"].clone())
            .collect(),
    )
}

#[test]
fn a_change_of_layout_changes_nothing() {
    let run = diff(
        TELESCOPE,
        &format!("# note\n{TELESCOPE}"),
        "I saw a girl",
        "text",
    );
    assert_eq!(run.expect_status(0).stdout, "No change in 3 sentences.\n");
}

#[test]
fn a_broken_gold_tree_is_a_regression_and_a_fixed_one_is_not() {
    let reranked = format!("%rank probability\n{TELESCOPE}");
    assert_eq!(
        changes(TELESCOPE, &reranked, ""),
        (1, json!([["gold broken", "another best reading"]]))
    );
    assert_eq!(
        changes(&reranked, TELESCOPE, ""),
        (0, json!([["gold fixed", "another best reading"]]))
    );
    let text = diff(TELESCOPE, &reranked, "", "text").stdout;
    assert_has(
        &text,
        &[
            "new.kkr:",
            &format!("old: 2 readings  {ON_GIRL}"),
            &format!("new: 2 readings  {ON_SAW}"),
            "1 regression",
        ],
    );
}

#[test]
fn a_corpus_shows_what_is_gained_lost_and_more_or_less_ambiguous() {
    let (old, new) = (
        "S -> 'a' [0.4] | 'b' [0.6]",
        "S -> 'a' [0.4] | A [0.3] | 'c' [0.3]\nA -> 'a'",
    );
    assert_eq!(
        changes(old, new, "a\nb\nc\nd"),
        (1, json!([["lost"], ["gained"], ["more ambiguous"]]))
    );
    assert_eq!(
        changes(new, old, "a\nb"),
        (0, json!([["gained"], ["less ambiguous"]]))
    );
}

#[test]
fn the_trees_of_a_corpus_are_gold() {
    let (old, new) = (
        "S -> 'a' [0.6] | A [0.4]\nA -> 'a'",
        "S -> 'a' [0.4] | A [0.6]\nA -> 'a'",
    );
    let expected = json!([
        ["gold broken", "another best reading"],
        ["gold fixed", "another best reading"]
    ]);
    assert_eq!(
        changes(old, new, "(ROOT (S (A-SBJ a)))\n(ROOT (S a))"),
        (1, expected)
    );
}

#[test]
fn the_new_version_says_what_is_expected() {
    let (accepts, rejects) = ("S -> 'a' | 'b'\nparse \"b\"\n", "S -> 'a'\nreject \"b\"\n");
    assert_eq!(
        changes(accepts, rejects, ""),
        (0, json!([["example fixed"]]))
    );
    assert_eq!(changes(rejects, accepts, ""), (0, json!([["gained"]])));
    assert_eq!(
        changes(rejects, "S -> 'a' | 'b'", ""),
        (1, json!([["example broken", "gained"]]))
    );
    assert_eq!(changes(accepts, "S -> 'a'", ""), (1, json!([["lost"]])));
}

#[test]
fn markdown_keeps_words_as_text_and_fits_a_comment() {
    let old = "S -> '<img>' '[a](b)' '```' '@all'";
    let text = diff(
        old,
        "S -> 'a'",
        &"<img> [a](b) ``` @all\n".repeat(1000),
        "markdown",
    )
    .expect_status(1)
    .stdout;
    assert_has(
        &text,
        &[
            "| **lost** | 1000 |",
            r"&lt;img&gt; \[a\]\(b\) \`\`\` \@all",
            "\n````text\n",
            "more are left out",
        ],
    );
    assert!(text.len() < 65_536);
}

#[test]
fn removing_a_gold_tree_that_was_outranked_is_a_regression() {
    let old = "S -> A [0.6] | B [0.4]\nA -> 'a'\nB -> 'a'\n";
    assert_eq!(
        changes(old, &format!("{old}forbid (S B)"), "(S (B a))"),
        (1, json!([["gold broken", "less ambiguous"]]))
    );
}

#[test]
fn other_heads_or_senses_are_another_reading() {
    for (old, new, moved) in [
        (
            "S -> ^'a' 'b'",
            "S -> 'a' ^'b'",
            "`a` now depends on `b`, not on nothing",
        ),
        (
            "S -> A 'b'\nA -> 'a'=x [0.6] | 'a'=y",
            "S -> A 'b'\nA -> 'a'=x [0.1] | 'a'=y",
            "`a` now means `y`, not `x`",
        ),
    ] {
        let text = diff(old, new, "a b", "text").expect_status(0).stdout;
        assert_has(&text, &["another best reading", moved]);
    }
    assert_eq!(changes("S -> 'a'", "S -> 'a'=x", "a"), (0, json!([])));
}

#[test]
fn a_corpus_of_dependencies_is_compared_by_its_heads() {
    let corpus = "1\ta\t_\t_\t_\t_\t0\troot\t_\t_\n2\tb\t_\t_\t_\t_\t1\tdep\t_\t_\n";
    let old = "S -> ^'a' 'b'";
    assert_eq!(
        changes(old, "T -> ^'a' B\nB -> 'b'", corpus),
        (0, json!([]))
    );
    let text = diff(old, "T -> 'a' ^'b'", corpus, "text")
        .expect_status(1)
        .stdout;
    assert_has(
        &text,
        &[
            "gold broken",
            "  new: 1 reading\n",
            "`a` now depends on `b`",
        ],
    );
}

#[test]
fn the_summary_tells_what_no_change_would_hide() {
    let old = "S -> 'a'\ngold (S a)\n";
    let new = "S -> 'a'\nparse \"a\"\nparse \"z\"\n";
    let corpus = "(S y)\n(S a\n";
    for format in ["text", "markdown"] {
        assert_has(
            &diff(old, new, corpus, format).expect_status(0).stdout,
            &[
                "No change in 3 sentences",
                "2 examples added, 1 example removed, 2 sentences failing in both versions, 1 record skipped.",
            ],
        );
    }
}

#[test]
fn a_version_on_standard_input_has_no_includes_of_its_own() {
    let (scratch, grammar) = (Scratch::new(), "S -> N\n%include \"words.kkr\"\n");
    scratch
        .write("g.kkr", grammar)
        .write("words.kkr", "N -> 'a'");
    let run = scratch.run_with_input(&["diff", "-", "g.kkr"], grammar);
    assert_has(&run.stderr, &["<stdin> includes words.kkr as it is now"]);
}

#[test]
fn a_sentence_is_no_workflow_command() {
    let text = diff("S -> '::error::x'", "S -> 'a'", "::error::x", "text").stdout;
    assert_has(&text, &["\n  \\::error::x\n"]);
}

#[test]
fn swapped_functions_are_another_best_reading() {
    let grammar = |first: f64| {
        let second = 1.0 - first;
        format!(
            "S -> N:subject ^V N:object [{first}] | N:object ^V N:subject [{second}]\nN -> 'Anna' | 'Peter'\nV -> 'sieht'\n"
        )
    };
    let run = diff(&grammar(0.75), &grammar(0.25), "Anna sieht Peter", "text");
    let line = "`Anna` had the function `subject`, and now has the function `object`";
    assert!(run.stdout.contains(line), "{}", run.stdout);
}
