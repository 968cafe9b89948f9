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
