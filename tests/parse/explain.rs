//! `parse --explain`.

use serde_json::json;

use crate::{SENTENCE, TELESCOPE, assert_has, parse};

/// The place of the first line of the grammar that has `text`.
fn place(grammar: &str, text: &str) -> String {
    format!(
        "g.kkr:{}",
        grammar
            .lines()
            .position(|line| line.contains(text))
            .unwrap()
            + 1
    )
}

#[test]
fn the_two_best_readings_stand_side_by_side_with_their_grounds() {
    let text = parse(TELESCOPE, &[SENTENCE, "--explain"])
        .expect_status(0)
        .stdout;
    let row = |start: &str| {
        text.lines()
            .find(|line| line.trim().starts_with(start))
            .expect(&text)
    };
    assert_has(&text, &["The fuzzy score decides: 1 against 0.9."]);
    assert_has(row("heads"), &["telescope → girl", "telescope → saw"]);
    assert_has(
        row("girl with: telescope 1"),
        &[
            &place(TELESCOPE, "telescope 1"),
            &place(TELESCOPE, "telescope 0.9"),
        ],
    );
    assert_has(
        row("NP -> ^NP PP [0.2]"),
        &[&place(TELESCOPE, "NP -> "), "VP -> ^VP PP [0.4]"],
    );
    assert!(
        !text.contains("see subject"),
        "what both readings share decides nothing"
    );
}

#[test]
fn each_ranking_names_the_score_that_decided() {
    for (ranking, decided_by, summary) in [
        (
            "preference tolerance=0.1",
            "semantic",
            "0.096 against 0.012. The scores before it are within the tolerance of 0.1.",
        ),
        (
            "probability",
            "probability",
            "Semantic × syntactic decides: 0.000432 against 0.000027.",
        ),
        (
            "weighted 1 1 0",
            "weighted",
            "The weighted sum decides: 1.012 against 0.996.",
        ),
    ] {
        let grammar = format!("%rank {ranking}\n{TELESCOPE}");
        let answer = parse(&grammar, &[SENTENCE, "--explain", "--format", "json"]).json();
        assert_eq!(answer["readings"].as_array().unwrap().len(), 1);
        assert_eq!(answer["explanation"]["decided_by"], decided_by);
        assert_eq!(
            answer["explanation"]["differences"][0]["dependent"],
            json!(7)
        );
        assert_has(
            answer["explanation"]["summary"].as_str().unwrap(),
            &[summary],
        );
    }
}

#[test]
fn concepts_lenders_and_missing_entries_are_named() {
    let rules = &TELESCOPE[..TELESCOPE.find("# How well").unwrap()];
    let grammar = format!(
        "{rules}%smooth kernel keep=0.9 decay=2\nthesaurus {{ <tool>: telescope, lens }}\n\
         fuzzy {{ see with: <tool> 0.8 }}\nattach PP {{ see with: lens 3 }}\n"
    );
    let text = parse(&grammar, &[SENTENCE, "--explain"]).stdout;
    let lender = place(&grammar, "lens 3");
    assert_has(
        &text,
        &[
            "from see with: <tool> 0.8",
            "0.1 lent by see with: lens 3",
            &lender,
            "0.5  (no entry in fuzzy)",
        ],
    );
}

#[test]
fn a_tie_and_a_lone_reading_say_so() {
    let text = parse("S -> S S | 'a'", &["a a a", "a", "--explain"]).stdout;
    assert_has(
        &text,
        &[
            "The two readings tie",
            "a (3) → a (1)",
            "This is the only reading",
        ],
    );
}
