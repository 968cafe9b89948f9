//! The features and functions of a reading's nodes, and the rule that a clash is blamed on.

use serde_json::json;

use crate::error;
use crate::notation::OWLS;
use crate::support::{Run, Scratch, repository};

const SAME_TREE: &str = "\
S -> N[CASE=nom]:subject ^V[+FIN] N[CASE=acc]:object | N[CASE=acc]:object ^V[+FIN] N[CASE=nom]:subject
N -> 'Anna' | 'Peter'
V -> 'sieht'
";

fn same_tree(options: &[&str]) -> Run {
    let arguments = ["parse", "g.kkr", "Anna sieht Peter", "--nbest", "2"];
    Scratch::new()
        .write("g.kkr", SAME_TREE)
        .run(&[&arguments, options].concat())
}

#[test]
fn readings_with_one_tree_show_where_they_differ() {
    for format in ["tree", "svg", "json"] {
        let text = same_tree(&["--format", format]).expect_status(0).stdout;
        assert_eq!(text.matches("N[CASE=nom]:subject").count(), 2, "{text}");
        assert!(!text.contains("FIN"), "{text}");
        let text = same_tree(&["--format", format, "--show-features"]).stdout;
        assert_eq!(text.matches("V[+FIN]").count(), 2, "{text}");
    }
    let run = same_tree(&["--format", "brackets"]);
    assert_eq!(run.stdout, "(S (N Anna) (V sieht) (N Peter))\n".repeat(2));
    assert!(run.stderr.contains("--show-features"));
    same_tree(&["--format", "conllu", "--show-features"]).expect_status(2);
}

#[test]
fn json_has_every_node() {
    let answer = same_tree(&["--format", "json", "--show-features"]).json();
    let reading = &answer["readings"][0];
    assert_eq!(reading["tree"], "(S (N Anna) (V sieht) (N Peter))");
    let verb = json!({"label": "V", "is_word": false, "parent": 0, "function": null, "features": {"FIN": true}});
    assert_eq!(reading["nodes"][3], verb);
    assert!(reading["nodes"][1]["function"].is_string());
}

#[test]
fn the_brackets_pass_as_a_gold_tree() {
    let meanings = std::fs::read_to_string(repository("docs/examples/owls.fcfg")).unwrap();
    let shared = "S -> P[B=(1)[F=a], C->(1)]\nP[A=(1)[G=b|c], D->(1)] -> '(' '#'\n";
    for (grammar, sentence, part) in [
        (OWLS, "what owls catch", "(VP[NUM=pl]/NP "),
        (SAME_TREE, "Anna sieht Peter", "]:object "),
        (&meanings, "every owl catches some mice", "SEM=<"),
        (shared, "( #", "(2)[F=a]"),
    ] {
        let scratch = Scratch::new();
        let arguments = [
            "parse",
            "g.fcfg",
            sentence,
            "-f",
            "brackets",
            "--show-features",
        ];
        let tree = scratch
            .write("g.fcfg", grammar)
            .run(&arguments)
            .expect_status(0)
            .stdout;
        assert!(tree.contains(part), "{tree}");
        scratch.write("test.kkr", format!("%include 'g.fcfg'\ngold {tree}"));
        let run = scratch.run(&["check", "test.kkr"]);
        assert!(
            run.status == 0 && !run.stdout.contains("warning"),
            "{tree}{}",
            run.stdout
        );
    }
}

#[test]
fn a_clash_is_blamed_where_the_smaller_phrases_hold() {
    let grammar = "\
S -> 'mit' NP[CASE=dat] | 'mit' NP[CASE=dat] X
NP[CASE=?c] -> Det[CASE=?c] N[CASE=?c]
Det[CASE=acc] -> 'den'
N[CASE=nom] -> 'Hund'
N[CASE=dat] -> 'Hund'
N[CASE=acc] -> 'Hund' [0.0001]
X -> X X | 'x'
";
    // The second has so many trees that none of the best has the rare entry.
    for sentence in ["mit den Hund", "mit den Hund x x x x x x x"] {
        let message = error(grammar, sentence);
        assert!(
            message.contains("`den` is CASE=acc, but `S -> 'mit' NP"),
            "{message}"
        );
    }
}
