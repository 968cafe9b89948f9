//! Any phrase, functions and features in patterns and gold trees.

use kakari_syntax::{StatementKind, SyntaxTree, Token, format};

use crate::assert_reads;

#[test]
fn a_pattern_names_any_phrase_and_functions() {
    assert_reads(
        "forbid (_ ... _:nsubj _[CASE=acc]:'a:b' (NP[+WH]:obl.1 'it':f) `_`)",
        &[r#"forbid ( ANY GAP ANY : nsubj ANY [CASE=acc] : a:b ( NP [+WH] : obl.1 "it" : f ) _ )"#],
    );
    for mistake in ["(S ...:f)", "(S NP:)", "(S (NP N):f)", "(S NP:a:b)"] {
        let file = SyntaxTree::parse(format!("forbid {mistake}\nS -> A"));
        assert_eq!(file.errors().len(), 1, "{mistake}");
        assert_eq!(file.statements().len(), 2, "{mistake}");
    }
}

#[test]
fn the_formatter_keeps_marks_beside_their_names() {
    let file =
        SyntaxTree::parse("forbid (_ (S : f _[A=b,C=d] : g\n'x' :h))\ngold (X[a=b,c=d]:f  x)");
    assert_eq!(
        format(&file),
        "forbid (_ (S:f _[A=b, C=d]:g\n               'x':h))\ngold (X[a=b,c=d]:f x)\n"
    );
}

#[test]
fn a_gold_label_is_taken_apart_after_its_longest_category() {
    let categories = [":", "A:B", "X[1]", "S[dcl]", "NP", "a b", ",", "POS:'"];
    for (label, parts) in [
        (":", ":||"),
        ("::punct", ":||punct"),
        ("A:B", "A:B||"),
        ("A:B:f", "A:B||f"),
        ("X[1]", "X[1]||"),
        ("S[dcl]:f", "S[dcl]||f"),
        (
            "NP[CASE=acc, SEM=<f(x)>]:object",
            "NP|[CASE=acc, SEM=<f(x)>]|object",
        ),
        ("NP:'in front of'", "NP||in front of"),
        ("\\\"a b\"[+F]:f", "a b|[+F]|f"),
        ("`,`:punct", ",||punct"),
        ("POS:'", "POS:'||"),
        ("Unknown:f", "Unknown||f"),
        ("NP[CASE=", "NP[CASE=||"),
    ] {
        let file = SyntaxTree::parse(format!("gold ({label} ')"));
        assert_eq!(file.errors(), [], "{label}");
        let StatementKind::Gold(tree) = &file.statements()[0].kind else {
            panic!("{label} is no gold tree")
        };
        assert_eq!(tree.nodes().len(), 2, "{label}");
        let is_category = |name| categories.contains(&&*file.value(name));
        let found = file.gold_label(tree.nodes()[0].label, is_category);
        let value = |part: Option<Token>| part.map(|it| file.value(it)).unwrap_or_default();
        let found = [Some(found.category), found.features, found.function].map(value);
        assert_eq!(found.join("|"), parts);
    }
}

#[test]
fn the_root_of_a_pattern_has_no_function() {
    for pattern in ["(NP:subject NP PP)", "(_[A=b]:f ...)"] {
        let file = SyntaxTree::parse(format!("forbid {pattern}"));
        let hint = format!("give it a parent: `(_ ... {pattern} ...)`");
        assert_eq!(file.errors()[0].hint, Some(hint));
    }
}
