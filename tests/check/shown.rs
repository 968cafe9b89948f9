//! Learned grammars are checked, compared and explained in the labels that they draw.

use crate::listed;
use crate::support::{Scratch, repository};

const SENTENCE: &str = "We ate the soup with noodles.";
const ON_VERB: &str = "(ROOT (S (NP (PRP We)) (VP (VBD ate) (NP (DT the) (NN soup)) (PP (IN with) (NP (NNS noodles)))) (. .)))";

/// A folder for each way to learn hidden categories, with `learned.kkr` and its `kitchen.ptb`.
fn learned() -> impl Iterator<Item = Scratch> {
    let ways: [&[&str]; 4] = [
        &["--parent"],
        &["--siblings", "1"],
        &["--context"],
        &["--prefer"],
    ];
    ways.into_iter().map(|options| {
        let scratch = Scratch::new();
        let treebank = std::fs::read(repository("tests/grammars/kitchen.ptb")).unwrap();
        scratch.write("kitchen.ptb", treebank);
        let learn = ["learn", "rules", "kitchen.ptb", "-o", "learned.kkr"];
        scratch.run(&[&learn, options].concat()).expect_status(0);
        scratch
    })
}

fn include(scratch: &Scratch, statements: &str) {
    scratch.write(
        "mine.kkr",
        format!("%include \"learned.kkr\"\n{statements}\n"),
    );
}

#[test]
fn a_treebank_passes_just_where_its_tree_is_parsed() {
    for scratch in learned() {
        let parse = [
            "parse",
            "learned.kkr",
            "--input",
            "kitchen.ptb",
            "--strip-context",
            "--format",
            "brackets",
        ];
        let parsed = scratch.run(&parse).expect_status(0).stdout;
        let gold = scratch.read("kitchen.ptb").replace("-SBJ", "");
        let pairs = (1..).zip(parsed.lines().zip(gold.lines()));
        let wrong = pairs.filter(|(_, (parsed, gold))| parsed != gold);
        let expected =
            Vec::from_iter(wrong.map(|(line, _)| format!("kitchen.ptb:{line} gold-outranked")));
        include(&scratch, "gold from \"kitchen.ptb\"");
        let mut found = listed(&scratch, &["mine.kkr"], i32::from(!expected.is_empty()));
        found.retain(|finding| !finding.starts_with("learned.kkr"));
        assert_eq!(found, expected);
    }
}

#[test]
fn a_drawn_pattern_removes_a_reading_and_conflicts_with_its_gold_tree() {
    for scratch in learned() {
        let pattern = "forbid (_ ... _:object (PP:with IN (NP (NNS 'noodles'))))";
        include(&scratch, &format!("{pattern}\ngold {ON_VERB}"));
        let parse = [
            "parse",
            "mine.kkr",
            SENTENCE,
            "--strip-context",
            "--format",
            "brackets",
        ];
        let best = scratch.run(&parse).expect_status(0).stdout;
        assert!(best.contains("(NP (NP (DT the) (NN soup)) (PP"), "{best}");
        let mut found = listed(&scratch, &["mine.kkr"], 1);
        found.retain(|finding| finding.starts_with("mine.kkr"));
        assert_eq!(found, ["mine.kkr:2 forbidden-blocks-gold"]);
    }
}

#[test]
fn a_change_that_spoils_parses_is_a_regression() {
    for scratch in learned() {
        include(
            &scratch,
            "prefer phrase.category phrase.length {\n  NP 5: 1e9\n}",
        );
        let run = scratch.run(&["diff", "learned.kkr", "mine.kkr", "--input", "kitchen.ptb"]);
        let report = run.expect_status(1).stdout;
        assert!(
            report.contains("gold broken") && !report.contains(['^', '<']),
            "{report}"
        );
    }
}

#[test]
fn an_explanation_names_only_drawn_phrases() {
    for scratch in learned() {
        let run = scratch.run(&["parse", "learned.kkr", SENTENCE, "--explain"]);
        let text = run.expect_status(0).stdout;
        let phrases = text
            .split('[')
            .skip(1)
            .filter_map(|rest| rest.split(']').next());
        let phrases = Vec::from_iter(phrases);
        assert!(phrases.contains(&"NP the soup with noodles"), "{text}");
        assert!(!phrases.concat().contains(['^', '<']), "{text}");
        assert!(!text.contains("part of a phrase"), "{text}");
    }
}

#[test]
fn gold_dependencies_are_found_however_low_they_rank() {
    // Of the 4,862 readings, the one in which every word hangs from the first ranks last.
    let rows = (1..=10).map(|word| {
        format!(
            "{word}\ta\ta\tX\t_\t_\t{}\tdep\t_\t_\n",
            usize::from(word > 1)
        )
    });
    let scratch = Scratch::new();
    scratch.write("gold.conllu", String::from_iter(rows) + "\n").write(
        "g.kkr",
        "X -> ^X X [0.5] | 'a' [0.5]\nprefer distance {\n  1: 2\n}\ngold from \"gold.conllu\"\n",
    );
    let report = scratch.run(&["check", "g.kkr"]).expect_status(1);
    let text = report.stdout + &report.stderr;
    assert!(
        text.contains("gold-outranked") && text.contains("decides"),
        "{text}"
    );
}

#[test]
fn a_drawn_tree_of_bunsetsu_ranks_as_it_does_for_its_sentence() {
    for release in ["8c519f9", "f2eedd9"] {
        let scratch = Scratch::new();
        let path = format!("tests/released/{release}/files/learned/bunsetsu.kkr");
        scratch.write("learned.kkr", std::fs::read(repository(&path)).unwrap());
        let sentence = "猫が 白い 魚を 庭で 食べた";
        let parse = [
            "parse",
            "learned.kkr",
            sentence,
            "--strip-context",
            "--format",
            "brackets",
        ];
        let best = scratch.run(&parse).expect_status(0).stdout;
        include(&scratch, &format!("gold {best}"));
        let mut found = listed(&scratch, &["mine.kkr"], 0);
        found.retain(|it| it.starts_with("mine.kkr") && !it.ends_with("gold-tied"));
        assert_eq!(found, [""; 0], "{best}");
    }
}
