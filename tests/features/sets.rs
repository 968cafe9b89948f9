//! Sets of values: `CASE=nom|acc` and `CASE=~gen`.

use serde_json::json;

use crate::support::Scratch;
use crate::{counts, error, features};

const CASES: &str = "\
%start S
S[CASE=?c] -> NP[CASE=?c] | 'mit' NP[CASE=dat] | 'ohne' NP[CASE=~nom|dat]
NP[CASE=?c] -> Det[CASE=?c] N[CASE=?c] | N[CASE=?c]
Det[CASE=nom|acc] -> 'die'
Det[CASE=gen|dat] -> 'der'
N[CASE=~gen] -> 'Frau'
N[CASE=nom] -> 'Herr'
";

#[test]
fn sets_intersect_and_make_one_reading() {
    let sentences = [
        "die Frau",
        "mit der Frau",
        "mit die Frau",
        "ohne Frau",
        "ohne der Frau",
        "der Herr",
    ];
    assert_eq!(
        counts("g.kkr", CASES, &sentences),
        ["1", "1", "0", "1", "0", "0"]
    );
    for (sentence, case) in [
        ("die Frau", "nom|acc"),
        ("der Frau", "dat"),
        ("Frau", "~gen"),
    ] {
        assert_eq!(features(CASES, sentence), json!({"CASE": case}));
    }
    let grammar = "S[F=?f] -> A[F=?f] B[F=?f]\nA[F=~a] -> 'a'\nB[F=~'b c'|3] -> 'b'\n";
    assert_eq!(features(grammar, "a b"), json!({"F": "~a|'b c'|3"}));
}

#[test]
fn a_set_is_narrowed_at_all_the_places_that_share_it() {
    let grammar =
        "S -> P[A=x, B=y] | 'and' P[A=x, B=x]\nP[A=?v, B=?v] -> W[F=?v]\nW[F=x|y] -> 'w'\n";
    assert_eq!(counts("g.kkr", grammar, &["w", "and w"]), ["0", "1"]);
}

#[test]
fn rules_that_come_out_the_same_make_one_reading() {
    let grammar = "S -> W[F=x|y] | W[F=x]\nW[F=x] -> 'x'\nW[F=y] -> 'y'\nW -> 'any'\n";
    assert_eq!(
        counts("g.kkr", grammar, &["x", "y", "any"]),
        ["1", "1", "2"]
    );
}

#[test]
fn a_clash_names_the_sets() {
    assert_eq!(
        error(CASES, "der Herr"),
        "no reading: `der` is CASE=dat|gen and `Herr` is CASE=nom, and `NP -> Det N` on line 3 needs them equal"
    );
}

#[test]
fn patterns_and_examples_state_sets() {
    let banned = format!("{CASES}forbid (S NP[CASE=nom|acc])\n");
    let sentences = ["die Frau", "Herr", "der Frau", "Frau"];
    assert_eq!(counts("g.kkr", &banned, &sentences), ["0", "0", "1", "1"]);
    let status = |example: &str| {
        let grammar = format!("{CASES}{example}\n");
        Scratch::new()
            .write("g.kkr", &grammar)
            .run(&["check", "g.kkr"])
            .status
    };
    assert_eq!(status("parse \"die Frau\" [CASE=~dat]"), 0);
    assert_eq!(status("parse \"die Frau\" [CASE=nom|dat]"), 1);
    assert_eq!(
        status("gold (S (NP[CASE=acc|nom] (Det die) (N[CASE=nom|acc] Frau)))"),
        0
    );
    assert_eq!(status("gold (S (NP[CASE=~nom|acc] (Det die) (N Frau)))"), 1);
}

#[test]
fn only_atoms_stand_in_a_set() {
    for (value, message) in [
        ("a|?x", "cannot stand in a set"),
        ("~[G=a]", "cannot stand in a set"),
        ("~a|~b", "one `~`"),
        ("a|", "expected a value"),
    ] {
        let grammar = format!("S[F={value}] -> 'a'\n");
        let run = Scratch::new()
            .write("g.kkr", &grammar)
            .run(&["check", "g.kkr"]);
        let run = run.expect_status(1);
        assert!(run.stdout.contains(message), "{}", run.stdout);
    }
}

#[test]
fn fmt_closes_a_set_up_and_generate_keeps_to_it() {
    let scratch = Scratch::new();
    let grammar = "S -> A[F = ~ x | y] B\nA[F=x|y] -> 'no'\nA[F=y|z] -> 'yes'\nB -> 'b'\n";
    scratch
        .write("g.kkr", grammar)
        .run(&["fmt", "g.kkr"])
        .expect_status(0);
    assert!(scratch.read("g.kkr").contains("A[F=~x|y] B"));
    let drawn = scratch.run(&["generate", "g.kkr"]).expect_status(0).stdout;
    assert!(
        !drawn.is_empty() && drawn.lines().all(|line| line == "yes b"),
        "{drawn}"
    );
}
