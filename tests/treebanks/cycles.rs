//! Learned grammars have no unary cycle, and keep their treebanks' trees.

use crate::random::{OPTIONS, treebank};
use crate::support::Scratch;

#[test]
fn random_treebanks_give_grammars_without_cycles() {
    let (mut with_inner, mut with_empty) = (0, 0);
    for seed in 0..56 {
        let options = OPTIONS[seed % OPTIONS.len()];
        let treebank = treebank(seed, 5, [0.0, 0.15][seed % 2]).concat();
        let scratch = Scratch::new();
        scratch.write("treebank", &treebank);
        let said = scratch.learn(&[&["rules", "treebank"], options].concat());
        assert!(!said.contains("skipped"), "seed {seed}: {said}");
        let grammar = scratch.read("g.kkr");
        with_inner += usize::from(grammar.contains("^inner"));
        with_empty += usize::from(grammar.contains("^empty"));

        scratch.write("all.kkr", "%include \"g.kkr\"\ngold from \"treebank\"\n");
        let check = scratch.run(&["check", "all.kkr", "--format", "short"]);
        let findings = check.stdout + &check.stderr;
        let is_faulty = ["unary-cycle", "error["].map(|name| findings.contains(name));
        assert_eq!(is_faulty, [false; 2], "seed {seed}: {findings}\n{treebank}");
        let counting = ["parse", "g.kkr", "-i", "treebank", "--count", "-f", "json"];
        for answer in scratch.run(&counting).expect_status(0).json_lines() {
            let count = answer["count"].as_str().unwrap();
            assert!(count != "infinite" && count != "0", "seed {seed}: {count}");
        }
    }
    assert!(
        with_inner > 30 && with_empty > 10,
        "{with_inner} {with_empty}"
    );
}

#[test]
fn only_the_rarest_rule_of_a_cycle_gets_a_new_name() {
    let scratch = Scratch::new();
    let common = "(ROOT (S (VP (VB go))))\n".repeat(2);
    scratch.write(
        "treebank",
        common + "(ROOT (VP (S (NN rain) (VB falls))))\n",
    );
    scratch.learn(&["rules", "treebank"]);
    scratch.assert_grammar_has(&["S -> VP [", "| S^inner [", "S^inner -> ^NN VB [1]"]);
    assert_eq!(scratch.read("g.kkr").matches(" ->").count(), 6);
    assert_eq!(scratch.best_tree("go"), "(ROOT (S (VP (VB go))))");

    let prints = |flags: &[&str], label: &str| {
        let run = scratch.run(&[&["parse", "g.kkr", "rain falls", "-n9"], flags].concat());
        let tree = format!("(VP ({label} (NN rain) (VB falls)))");
        assert!(run.stdout.contains(&tree), "{}", run.stdout);
    };
    for format in ["-fbrackets", "-fjson"] {
        prints(&[format], "S");
        prints(&[format, "--keep-context"], "S^inner");
    }
}

#[test]
fn a_treebank_with_context_of_its_own_keeps_its_names() {
    let scratch = Scratch::new();
    scratch.write("treebank", "(ROOT (NP^S (NP^S (NN rain))))\n");
    scratch.learn(&["rules", "treebank"]);
    scratch.write("all.kkr", "%include \"g.kkr\"\ngold from \"treebank\"\n");
    scratch
        .run(&["check", "all.kkr", "--fail-on", "error"])
        .expect_status(0);
    assert!(!scratch.read("g.kkr").contains("^inner"));
}
