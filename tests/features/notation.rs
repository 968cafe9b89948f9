use serde_json::json;

use crate::{counts, error, features, parse};

pub(crate) const OWLS: &str = "\
%start S
# Agreement, and questions with a gap.
S -> NP[NUM=?n] VP[NUM=?n]
S[+Q] -> NP[+WH] S/NP
S/?x -> NP[NUM=?n] VP[NUM=?n]/?x
VP[NUM=?n] -> V[NUM=?n, -OBJ] | V[NUM=?n, +OBJ] NP
VP[NUM=?n]/?x -> V[NUM=?n, +OBJ] NP/?x
NP[NUM=?n, -WH] -> N[NUM=?n] | D[NUM=?n] N[NUM=?n]
NP[+WH] -> 'what'
NP/NP ->
D[NUM=sg] -> 'a'
N[NUM=sg] -> 'owl'
N[NUM=pl] -> 'owls' | 'mice'
V[NUM=sg, -OBJ] -> 'hunts'
V[NUM=pl, -OBJ] -> 'hunt'
V[NUM=pl, +OBJ] -> 'catch'
";

#[test]
fn agreement_and_gaps() {
    let sentences = [
        "owls hunt",
        "owls hunts",
        "what owls catch",
        "owls catch",
        "what owls catch mice",
    ];
    assert_eq!(
        counts("g.fcfg", OWLS, &sentences),
        ["1", "0", "1", "0", "0"]
    );
    let answer = parse("g.fcfg", OWLS, &["what owls catch"]).json();
    assert_eq!(
        answer["readings"][0]["tree"],
        "(S (NP what) (S (NP (N owls)) (VP (V catch) (NP))))"
    );
    assert_eq!(answer["readings"][0]["features"], json!({"Q": true}));
}

#[test]
fn a_clash_names_the_feature_the_words_and_the_rule() {
    for (sentence, message) in [
        (
            "owls hunts",
            "`owls` is NUM=pl and `hunts` is NUM=sg, and `S -> NP VP` on line 3 needs them equal",
        ),
        (
            "a owls hunt",
            "`a` is NUM=sg and `owls` is NUM=pl, and `NP -> D N` on line 8 needs them equal",
        ),
        (
            "owls hunt mice",
            "`hunt` is -OBJ, but `VP -> V NP` on line 6 needs its `V` to be +OBJ",
        ),
        (
            "owls catch",
            "`catch` is +OBJ, but `VP -> V` on line 6 needs its `V` to be -OBJ",
        ),
    ] {
        assert_eq!(error(OWLS, sentence), format!("no reading: {message}"));
    }
    assert!(error(OWLS, "what owls catch mice").ends_with("needs its `NP` to have a gap"));
    assert_eq!(
        error(OWLS, "a owls hunts")
            .matches("needs them equal")
            .count(),
        1
    );
    assert_eq!(
        error(
            "%start S\nS -> A[X=?x] B[Y=?x]\nA[X=[P=1, Q=a]] -> 'a'\nB[Y=[Q=?q]] -> C[Z=?q]\nC[Z=b] -> 'b'",
            "a b"
        ),
        "no reading: `a` is X=[Q=a] and `b` is Z=b, and `S -> A B` on line 2 needs them equal"
    );
    assert_eq!(
        error("%start S\nS/?x -> 'a' N/?x\nN/N ->", "a"),
        "no reading: the empty `N` has the gap /N, but a sentence must have no gap"
    );
}

#[test]
fn a_slash_stays_a_name_outside_fcfg_files() {
    let grammar = "S -> A/B\nA/B -> 'a'\n";
    let tree = |name, grammar: &str| parse(name, grammar, &["a"]).json()["readings"][0].clone();
    assert_eq!(tree("g.cfg", grammar)["tree"], "(S (A/B a))");
    assert_eq!(tree("g.cfg", grammar).get("features"), None);
    assert_eq!(tree("g.fcfg", grammar)["tree"], "(S (A a))");
    assert_eq!(
        tree("g.kkr", &format!("%slash feature\n{grammar}"))["tree"],
        "(S (A a))"
    );
}

#[test]
fn without_a_start_directive_only_an_fcfg_file_takes_the_first_rules_features() {
    let grammar = "S[T=a, M=<?m(x)>] -> A[M=?m]\nS[T=b] -> 'b'\nA[M=<f>] -> 'a'";
    assert_eq!(counts("g.fcfg", grammar, &["a", "b"]), ["1", "0"]);
    assert_eq!(counts("g.kkr", grammar, &["a", "b"]), ["1", "1"]);
}

#[test]
fn every_kind_of_value() {
    let grammar = "%start S
S[A=?a, T=(?t + and + ?t), U={?u + {c, a}}, L=?l, O=?o] -> X[A=?a, T=?t, U=?u, L=?l] Y[A=?a, L=?l]
X[A=[N=3, S='3', +B], T=(a, b), U={b, a}, L=[1, ?x]] -> 'x'
Y[A=[Z=None, G=NP[]/PP], L=[?y, two]] -> 'y'";
    let mut found = features(grammar, "x y");
    found["U"]
        .as_array_mut()
        .unwrap()
        .sort_by_key(ToString::to_string);
    let gap = json!({"*type*": "NP", "*slash*": {"*type*": "PP"}});
    assert_eq!(
        found,
        json!({
            "A": {"B": true, "G": gap, "N": 3, "S": "3", "Z": null},
            "L": [1, "two"], "O": "?o", "T": ["a", "b", "and", "a", "b"], "U": ["a", "b", "c"],
        })
    );
}

#[test]
fn a_shared_structure_is_one_structure() {
    let grammar = "%start S\nS[R=?r] -> X[A=[P=1], B=?r]\nX[A=(1)[Q=2], B->(1)] -> 'x'\nS -> X[A=[P=1], B=[P=2]]";
    assert_eq!(features(grammar, "x"), json!({"R": {"P": 1, "Q": 2}}));
}

#[test]
fn formulas_are_equal_whatever_their_variables_are_called() {
    let grammar = r"%start S
S -> A[F=?f] A[F=?f]
A[F=<\x.f(x)>] -> 'a'
A[F=<(\z y.z(y))(f)>] -> 'b'
A[F=<\x.f(y)>] -> 'c'";
    assert_eq!(counts("g.fcfg", grammar, &["a b", "a c"]), ["1", "0"]);
}

#[test]
fn reduction_captures_no_variable() {
    let grammar = r"%start S
S[SEM=<?f(?a)>] -> F[SEM=?f] A[SEM=?a]
F[SEM=<\x.exists y.see(x,y)>] -> 'sees'
F[SEM=<\P.all x.P(x)>] -> 'all'
A[SEM=<y>] -> 'y'
A[SEM=<\z.exists x.(R(z,x) & x1(z))>] -> 'relates'";
    assert_eq!(features(grammar, "sees y")["SEM"], "exists y1.see(y,y1)");
    assert_eq!(
        features(grammar, "all relates")["SEM"],
        "all x.exists x2.(R(x,x2) & x1(x))"
    );
}

#[test]
fn rules_that_come_out_the_same_make_one_reading() {
    let grammar = "%start S\nS[N=?n] -> A[N=?n]\nS[N=pl] -> A[N=pl]\nS[N=pl] -> A\nA[N=pl] -> 'a'";
    assert_eq!(counts("g.fcfg", grammar, &["a"]), ["2"]);
}

#[test]
fn meanings_do_not_keep_phrases_apart_in_the_chart() {
    let grammar = "%start S\nS[SEM=<join(?a,?b)>] -> S[SEM=?a] S[SEM=?b]\nS[SEM=<ha>] -> 'ha'";
    let answer = parse("g.fcfg", grammar, &[&["ha"; 40].join(" ")])
        .expect_status(0)
        .json();
    // The 39th Catalan number.
    assert_eq!(answer["count"], "680425371729975800390");
    let forms = answer["readings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|reading| reading["features"]["SEM"].as_str().unwrap());
    assert_eq!(forms.collect::<std::collections::BTreeSet<_>>().len(), 20);
}

#[test]
fn features_work_with_marks_patterns_and_typed_text() {
    let grammar = "%input text
S -> NP[N=?n]:subject ^VP[N=?n] '.'
VP[N=?n] -> ^V[N=?n] NP:object [0.6] | ^VP[N=?n] PP [0.4]
NP[N=?n, PRO=?p] -> W[N=?n, PRO=?p] | ^NP[N=?n, PRO=?p] PP
PP -> @'with' ^NP
W[N=pl, -PRO] -> 'owls' | 'mice' | 'claws'
W[N=pl, +PRO] -> 'them'
V[N=pl] -> 'catch'
forbid (NP NP[+PRO] PP)";
    let sentences = ["Owls catch mice with claws.", "Owls catch them with claws."];
    assert_eq!(counts("g.kkr", grammar, &sentences), ["2", "1"]);
}
