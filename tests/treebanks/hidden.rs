//! The learners on grammars with hidden categories, given trees in the labels that are shown.

use std::collections::BTreeSet;

use kakari_engine::{Node, Tree};
use kakari_formats::{Format, Reader};

use crate::random::{OPTIONS, treebank};
use crate::support::{Scratch, repository};
use crate::{assert_figures, figure};

const FLAT: &str =
    "(ROOT (S (NP (N we)) (VP (V eat) (NP (N fish)) (PP (P with) (NP (N forks))))))\n";
const NESTED: &str =
    "(ROOT (S (NP (N we)) (VP (V eat) (NP (NP (N fish)) (PP (P with) (NP (N forks)))))))\n";

fn trees(brackets: &str) -> Vec<Tree> {
    let sentences = Reader::new(brackets, Some(Format::Penn));
    sentences.map(|it| it.unwrap().tree.unwrap()).collect()
}

fn lines_after(text: &str, start: &str) -> Vec<String> {
    let rests = text.lines().filter_map(|line| line.strip_prefix(start));
    rests.map(String::from).collect()
}

/// The number of readings of all the sentences of `gold`.
fn readings(scratch: &Scratch, grammar: &str) -> u64 {
    let run = scratch.run(&["parse", grammar, "-i", "gold", "--count", "-f", "json"]);
    let count = |answer: &serde_json::Value| answer["count"].as_str().unwrap().parse::<u64>();
    run.json_lines().iter().map(|it| count(it).unwrap()).sum()
}

/// The sentence's shown trees, which must be few.
fn shown_readings(scratch: &Scratch, grammar: &str, sentence: &Tree) -> Vec<Tree> {
    let words = Vec::from_iter(sentence.words()).join(" ");
    let options = ["-n", "400", "-f", "brackets", "--strip-context"];
    trees(
        &scratch
            .run(&[&["parse", grammar, &words], &options[..]].concat())
            .stdout,
    )
}

#[track_caller]
fn assert_gold_is_kept(scratch: &Scratch) {
    for tree in trees(&scratch.read("gold")) {
        assert!(shown_readings(scratch, "g.kkr", &tree).contains(&tree));
    }
}

/// The paper's patterns in one reading, found on the tree itself.
fn mistakes(reading: &Tree, gold: &Tree) -> Vec<String> {
    fn spelled(node: Node<'_>, is_wrong: &dyn Fn(Node<'_>) -> bool) -> String {
        let children = Vec::from_iter(node.children().map(|child| match child.is_word() {
            true => format!("'{}'", child.label()),
            false if is_wrong(child) => spelled(child, is_wrong),
            false => child.label().to_owned(),
        }));
        format!("({} {})", node.label(), children.join(" "))
    }
    let local = |node: Node<'_>| {
        let nodes = [node].into_iter().chain(node.children());
        Vec::from_iter(nodes.map(|it| (it.label().to_owned(), it.span())))
    };
    let is_wrong =
        |node: Node<'_>| !node.is_word() && gold.nodes().all(|it| local(it) != local(node));
    let tops = (reading.nodes()).filter(|&it| is_wrong(it) && !it.parent().is_some_and(is_wrong));
    tops.map(|top| spelled(top, &is_wrong)).collect()
}

/// `base.kkr` from a random treebank, and in `gold` those of its trees that have few readings.
fn with_random_grammar(seed: usize) -> (Scratch, Vec<Tree>) {
    let (scratch, lines) = (Scratch::new(), treebank(seed, 4, 0.0));
    // The tables of the last option change no reading.
    let options = OPTIONS[seed % (OPTIONS.len() - 1)];
    scratch.write("treebank", lines.concat());
    let learn = [&["learn", "rules", "treebank", "-o", "base.kkr"], options].concat();
    scratch.run(&learn).expect_status(0);
    let is_small = |line: &&String| readings(scratch.write("gold", line), "base.kkr") <= 400;
    let gold = String::from_iter(lines.iter().filter(is_small).cloned());
    scratch.write("gold", &gold);
    (scratch, trees(&gold))
}

#[test]
fn the_papers_patterns_are_those_of_each_shown_reading() {
    let mut compared = 0;
    for seed in 0..18 {
        let (scratch, gold) = with_random_grammar(seed);
        let mut expected = BTreeSet::new();
        for tree in &gold {
            let all = shown_readings(&scratch, "base.kkr", tree);
            expected.extend(all.iter().flat_map(|reading| mistakes(reading, tree)));
        }
        let learn = ["learn", "forbid", "base.kkr", "gold", "-o", "g.kkr"];
        let said = scratch.run(&learn).expect_status(0).stderr;
        let set_aside = said
            .lines()
            .filter_map(|it| it.split_once("this gold tree: "));
        let mut found = BTreeSet::from_iter(set_aside.map(|(_, pattern)| pattern.to_owned()));
        found.extend(lines_after(&scratch.read("g.kkr"), "forbid "));
        assert_eq!(found, expected, "seed {seed}");
        assert_gold_is_kept(&scratch);
        compared += found.len();
    }
    assert!(compared > 500, "{compared}");
}

#[test]
fn a_generalised_pattern_removes_just_the_readings_that_it_is_said_to() {
    let mut compared = 0;
    for seed in 0..18 {
        let (scratch, _) = with_random_grammar(seed);
        let options = ["--generalise", "--max-patterns", "6", "-o", "g.kkr"];
        let learn = [&["learn", "forbid", "base.kkr", "gold"], &options[..]].concat();
        scratch.run(&learn).expect_status(0);
        assert_gold_is_kept(&scratch);
        let (all, mut said) = (readings(&scratch, "base.kkr"), 0);
        for line in scratch.read("g.kkr").lines() {
            if let Some(rest) = line.strip_prefix("# Readings removed: ") {
                said = rest.split('.').next().unwrap().parse().unwrap();
            } else if line.starts_with("forbid ") {
                assert!(!line.contains(['^', '<']), "seed {seed}: {line}");
                scratch.write("one.kkr", format!("%include \"base.kkr\"\n{line}\n"));
                assert_eq!(
                    all - readings(&scratch, "one.kkr"),
                    said,
                    "seed {seed}: {line}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 50, "{compared}");
}

fn with_both_attachments(options: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("treebank", [FLAT, NESTED, NESTED].concat());
    let learn = [
        "learn",
        "rules",
        "treebank",
        "--prepositions",
        "0",
        "-o",
        "base.kkr",
    ];
    scratch.run(&[&learn, options].concat()).expect_status(0);
    scratch
}

#[test]
fn a_phrase_of_steps_is_forbidden_as_it_is_drawn() {
    let scratch = with_both_attachments(&["--context"]);
    scratch.write("gold", NESTED);
    scratch.learn(&["forbid", "base.kkr", "gold"]);
    scratch.assert_grammar_has(&["forbid (VP V NP PP)"]);
    assert_eq!(readings(&scratch, "g.kkr"), 1);
    scratch.learn(&["forbid", "base.kkr", "gold", "--generalise"]);
    scratch.assert_grammar_has(&["(VP V "]);
    assert_eq!(readings(&scratch, "g.kkr"), 1);
    assert_gold_is_kept(&scratch);
}

#[test]
fn trees_in_the_grammars_own_labels_give_patterns_in_those() {
    let scratch = with_both_attachments(&["--context"]);
    let best = scratch.run(&[
        "parse",
        "base.kkr",
        "we eat fish with forks",
        "-f",
        "brackets",
    ]);
    scratch.write("gold", best.stdout);
    scratch.learn(&["forbid", "base.kkr", "gold"]);
    let patterns = lines_after(&scratch.read("g.kkr"), "forbid ");
    assert!(
        patterns.len() == 1 && patterns[0].contains("VP^S"),
        "{patterns:?}"
    );
    assert_eq!(readings(&scratch, "g.kkr"), 1);
}

#[test]
fn one_tree_in_the_grammars_own_labels_among_others_is_taken_as_it_shows() {
    let scratch = with_both_attachments(&["--context"]);
    let best = |flag| {
        let sentence = "we eat fish with forks";
        (scratch.run(&["parse", "base.kkr", sentence, "-fbrackets", flag])).stdout
    };
    let (own, shown) = (best("--keep-context"), best("--strip-context"));
    for options in [&[][..], &["--generalise"]] {
        let learned = |first: &str| {
            scratch.write("gold", format!("{first}{shown}{shown}"));
            scratch.learn(&[&["forbid", "base.kkr", "gold"], options].concat());
            lines_after(&scratch.read("g.kkr"), "forbid ")
        };
        let patterns = learned(&own);
        assert!(!patterns.is_empty());
        assert_eq!(patterns, learned(&shown));
    }
}

#[test]
fn rows_and_counts_are_learned_from_shown_trees() {
    let scratch = with_both_attachments(&["--context"]);
    scratch.write("gold", FLAT.repeat(12) + NESTED);
    scratch
        .write("flat", FLAT)
        .write("g.kkr", "%include \"base.kkr\"\n");
    assert_eq!(figure(&scratch.evaluate("flat", &[]), "exact"), 0.0);
    for method in [&["forbid", "--prefer"][..], &["prefer"]] {
        scratch.learn(&[method, &["base.kkr", "gold"]].concat());
        assert_figures(&scratch.evaluate("flat", &[]), &[("exact", 1.0)]);
    }
    let said = scratch.learn(&["cooccur", "base.kkr", "gold"]);
    assert!(!said.contains("skipped"), "{said}");
    scratch.assert_grammar_has(&["eat with forks:"]);
}

#[test]
fn the_grammars_that_a_release_learned_are_steered_by_their_treebank() {
    let gold = "(ROOT (S (NP (NNP Kim)) (VP (VBD chased) (NP (NNS mice)) \
                (PP (IN with) (NP (NNS claws)))) (. .)))";
    for name in ["context", "parent", "siblings", "prefer"] {
        let path = repository(&format!("tests/released/f2eedd9/files/learned/{name}.kkr"));
        let scratch = Scratch::new();
        scratch.write("base.kkr", std::fs::read(path).unwrap());
        scratch.write("gold", gold);
        let shown = |grammar| shown_readings(&scratch, grammar, &trees(gold)[0]);
        assert!(shown("base.kkr").len() > 1);
        // The others let this sentence go round a cycle, which the paper's method cannot take.
        let is_finite = matches!(name, "context" | "prefer");
        let paper = is_finite.then_some(&[][..]);
        for options in paper.into_iter().chain([&["--generalise"][..]]) {
            scratch.learn(&[&["forbid", "base.kkr", "gold"], options].concat());
            assert!(!scratch.read("g.kkr").contains('^'), "{name}");
            assert_eq!(shown("g.kkr"), trees(gold), "{name} {options:?}");
        }
    }
}
