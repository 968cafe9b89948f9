use crate::support::Scratch;
use crate::{counts, error, features, parse};

#[test]
fn features_that_grow_without_end_name_their_rule() {
    for rules in [
        "S[F=[G=?x]] -> S[F=?x]",
        "S[F=(?x + ?x)] -> S[F=?x]",
        "S[F={?x, b}] -> S[F=?x]",
        "S[F=<f(?x, ?x)>] -> S[F=?x]",
        "S[F=[L=?x]] -> S[F=?x] E\nS[F=[R=?x]] -> S[F=?x] E\nE ->",
    ] {
        let grammar = format!("%start S[F=z]\n{rules}\nS[F=(a)] -> 'a'");
        let error = error(&grammar, "a");
        assert!(
            error.starts_with("cut short: ") && error.contains("`S -> S"),
            "{rules}: {error}"
        );
    }
}

#[test]
fn a_cycle_that_only_adds_meaning_has_infinitely_many_readings() {
    let grammar = "%start S\nS[SEM=<not_(?x)>] -> S[SEM=?x]\nS[SEM=<a>] -> 'a'";
    assert_eq!(counts("g.fcfg", grammar, &["a"]), ["infinite"]);
}

#[test]
fn a_formula_that_never_stops_reducing_names_its_rule() {
    for term in [
        r"\P.P(P)",
        r"\P.(P(P)(P))",
        r"\P.f(P(P))",
        r"\P.(P(P) & P(P))",
    ] {
        let grammar =
            format!("%start S\nS[SEM=<?a(?a)>] -> A[SEM=?a]\nA[SEM=<{term}>] -> 'a'\nparse 'a'");
        let message = "`S -> A` on line 2 makes a formula that never stops reducing";
        assert!(error(&grammar, "a").contains(message), "{term}");
        let run = Scratch::new()
            .write("g.fcfg", grammar)
            .run(&["check", "--format", "short"]);
        assert!(run.stdout.contains(message), "{term}: {}", run.stdout);
    }
}

#[test]
fn cyclic_structures_unify_and_print() {
    let grammar = "%start S
S[F=?x] -> A[F=?x, G=[H=?x]] B[F=?x]
A[F=?y, G=?y] -> 'a'
B[F=(1)[H=[H->(1)], K=k]] -> 'b'";
    assert_eq!(
        features(grammar, "a b"),
        serde_json::json!({"F": {"H": "->(1)", "K": "k"}})
    );
    let own_member = "%start S\nS[F=?x] -> A[F=?x, G=(?x, a)]\nA[F=?y, G=?y] -> 'a'";
    assert!(error(own_member, "a").contains("grow without end"));
}

#[test]
fn the_longest_sentence_may_nest_its_features_as_deeply() {
    let grammar =
        "%start S\nS[N=[S=?n], M=<s(?m)>] -> 'a' S[N=?n, M=?m]\nS[N=zero, M=<zero>] -> '.'";
    let sentence = "a ".repeat(999) + ".";
    let answer = parse("g.fcfg", grammar, &[&sentence])
        .expect_status(0)
        .json();
    assert_eq!(
        answer["readings"][0]["features"]["M"],
        "s(".repeat(999) + "zero" + &")".repeat(999)
    );
}

#[test]
fn drt_boxes_get_one_message() {
    let grammar = "S[SEM=<?n(?v)>] -> N[SEM=?n] V[SEM=?v]
N[SEM=<\\P.(DRS([x],[owl(x)]) + P(x))>] -> 'owl'
V[SEM=<\\x.([],[hunt(x)])>] -> 'hunts'";
    let run = Scratch::new()
        .write("g.fcfg", grammar)
        .run(&["check", "--format", "short"])
        .expect_status(1);
    assert_eq!(
        run.stdout
            .lines()
            .filter(|line| line.starts_with("g.fcfg"))
            .count(),
        1,
        "{}",
        run.stdout
    );
    assert!(run.stdout.contains("DRT box"));
}

#[test]
fn many_rules_that_differ_only_in_their_values_still_find_their_twins() {
    let shapes: [fn(usize) -> String; 3] = [
        |at| format!("F=v{at}, G=w{at}"),
        |at| format!("F=[H=[I=v{}]], G=w{}", at % 200, at / 200),
        |at| match at % 2 {
            0 => format!("F=v{at}, G=w{at}"),
            _ => format!("F=?x, G=w{at}"),
        },
    ];
    for (shape, twin) in shapes.into_iter().zip(["F=?f", "F=[H=[I=?i]]", "F=?f"]) {
        let rule = |features: &str| format!("A[{features}] -> B[{features}]\n");
        let mut grammar = format!("S -> A\nB[{}] -> 'b'\n", shape(2));
        grammar.extend((0..20_000).map(|at| rule(&shape(at))));
        grammar += &rule(&format!("{twin}, G=?g"));
        assert_eq!(counts("g.kkr", &grammar, &["b"]), ["1"]);
    }
}
