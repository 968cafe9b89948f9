//! Learned grammars have no unary cycle, and keep their treebanks' trees.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::Scratch;

const OPTIONS: [&[&str]; 7] = [
    &[],
    &["--parent"],
    &["--siblings", "0"],
    &["--siblings", "1"],
    &["--parent", "--siblings", "2"],
    &["--context"],
    &["--prefer"],
];

/// Few labels and many unary rules, so that nearly every treebank has cycles.
fn random_phrase(random: &mut ChaCha8Rng, depth: usize, empty_share: f64) -> String {
    let label = ["NP", "VP", "S"][random.random_range(0..3)];
    if random.random_bool(empty_share) {
        return format!("({label} )");
    }
    if depth == 0 || random.random_bool(0.2) {
        let tag = ["NN", "VBD", label][random.random_range(0..3)];
        return format!("({tag} {})", ["a", "b", "c"][random.random_range(0..3)]);
    }
    let children = [1, 1, 1, 1, 2, 3, 4][random.random_range(0..7)];
    let depth = depth.saturating_sub(children);
    let children = (0..children).map(|_| random_phrase(random, depth, empty_share));
    format!("({label} {})", Vec::from_iter(children).join(" "))
}

#[test]
fn random_treebanks_give_grammars_without_cycles() {
    let (mut with_inner, mut with_empty) = (0, 0);
    for seed in 0..56 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let (options, empty_share) = (OPTIONS[seed as usize % 7], [0.0, 0.15][seed as usize % 2]);
        let trees = std::iter::repeat_with(|| random_phrase(&mut random, 5, empty_share));
        let trees = trees.filter(|tree| tree.contains(['a', 'b', 'c']));
        let treebank = String::from_iter(trees.take(8).map(|tree| format!("(ROOT {tree})\n")));
        let scratch = Scratch::new();
        scratch.write("treebank", &treebank);
        let said = scratch.learn(&[&["rules", "treebank"], options].concat());
        assert!(!said.contains("skipped"), "seed {seed}: {said}");
        let grammar = scratch.read("g.kkr");
        with_inner += usize::from(grammar.contains("^inner"));
        with_empty += usize::from(grammar.contains("^empty"));

        scratch.write("all.kkr", "%include \"g.kkr\"\n");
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
