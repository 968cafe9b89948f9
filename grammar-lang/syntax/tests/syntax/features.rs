use kakari_syntax::features::{Formula, Value};
use kakari_syntax::{StatementKind, SyntaxTree, TokenKind, format};

fn tokens(file: &SyntaxTree) -> Vec<&str> {
    assert_eq!(file.errors(), []);
    let visible = file
        .tokens()
        .into_iter()
        .filter(|token| token.kind != TokenKind::Newline);
    visible.map(|token| file.source(token.span)).collect()
}

/// The formula with every bracket.
fn bracketed(formula: &str) -> String {
    fn write(file: &SyntaxTree, formula: &Formula) -> String {
        let part = |formula| write(file, formula);
        match formula {
            Formula::Name(name) => file.source(name.span).to_owned(),
            Formula::Apply(pair) => format!("({} {})", part(&pair[0]), part(&pair[1])),
            Formula::Not(inner) => format!("(- {})", part(inner)),
            Formula::Join(sign, pair) => format!("({sign} {} {})", part(&pair[0]), part(&pair[1])),
            Formula::Bind(sign, name, body) => {
                format!("({sign} {} {})", file.source(name.span), part(body))
            }
            _ => unreachable!(),
        }
    }
    let file = SyntaxTree::parse(format!("S[F=<{formula}>] ->"));
    assert_eq!(file.errors(), []);
    let features = file
        .features(file.statements()[0].features.unwrap())
        .unwrap();
    let Value::Formula(formula) = &features.features[0].value else {
        panic!("{features:?}")
    };
    write(&file, formula)
}

#[test]
fn a_number_in_brackets_stays_a_probability() {
    let file =
        SyntaxTree::parse("S -> A[0.5] | B[ 0,25 ] | C[+.1] | D[3SG=yes][1e-2] | E[+X] [0.1]");
    let StatementKind::Rule(rule) = &file.statements()[0].kind else {
        panic!()
    };
    let read = |alternative: &kakari_syntax::Alternative| {
        (
            alternative.children[0].features.is_some(),
            alternative.probability.unwrap().value,
        )
    };
    let read: Vec<_> = rule.alternatives.iter().map(read).collect();
    assert_eq!(
        read,
        [
            (false, 0.5),
            (false, 0.25),
            (false, 0.1),
            (true, 0.01),
            (true, 0.1)
        ]
    );
}

#[test]
fn a_slash_is_a_feature_in_fcfg_files_and_where_a_directive_says_so() {
    let (name, feature) = (["S/NP", "->", "VP/NP"], ["S", "/NP", "->", "VP", "/NP"]);
    assert_eq!(tokens(&SyntaxTree::parse("S/NP -> VP/NP")), name);
    assert_eq!(
        tokens(&SyntaxTree::parse_as("a.fcfg", "S/NP -> VP/NP")),
        feature
    );
    assert_eq!(
        tokens(&SyntaxTree::parse("S/NP -> VP/NP\n%slash feature"))[..5],
        feature
    );
    assert_eq!(
        tokens(&SyntaxTree::parse_as(
            "a.fcfg",
            "%slash name\nS/NP -> VP/NP"
        ))[2..],
        name
    );
    assert_eq!(
        tokens(&SyntaxTree::parse_as(
            "a.fcfg",
            "S[+A] / ?x -> `a/b` V/N[B=c]/N"
        )),
        ["S", "[+A] / ?x", "->", "`a/b`", "V", "/N[B=c]/N"]
    );
}

#[test]
fn formulas_group_as_in_nltk() {
    for (written, meant) in [
        (r"\x y.see(x,y)", r"(\ x (\ y ((see x) y)))"),
        (r"\x.P(x)(a)", r"((\ x (P x)) a)"),
        ("all x.P(x) & Q", "(& (all x (P x)) Q)"),
        ("some x.x = y", "(exists x (= x y))"),
        ("a & b | c -> d <-> e", "(<-> (-> (| (& a b) c) d) e)"),
        ("a implies b implies c", "(-> (-> a b) c)"),
        ("not a and b != c", "(& (- a) (- (= b c)))"),
        ("app(?f, ?x)", "(?f ?x)"),
        ("?v(?a)(@x)", "((?v ?a) @x)"),
    ] {
        assert_eq!(bracketed(written), meant, "{written}");
    }
}

#[test]
fn each_mistake_gets_one_message_at_its_place() {
    let deep = format!("S{}x{} ->", "[A=".repeat(5000), "]".repeat(5000));
    let long = format!("S[A=<{}a>] ->", "a & ".repeat(5000));
    for (text, place, message) in [
        ("S -> A[N=sg P=3] B", "P", "expected `,` or `]`, found `P`"),
        ("S -> A[N=sg", "[", "this `[` is never closed"),
        ("S[N=sg -> A B", "[", "this `[` is never closed"),
        ("S[N=] -> A", "]", "expected a value, found `]`"),
        ("S -> A[sg]", "sg", "the feature `sg` has no value"),
        ("S -> A[N=a, N=b]", "N", "`N` is given twice"),
        (
            "S -> A[N->(1)]",
            "(1)",
            "no structure before this is marked `(1)`",
        ),
        ("S -> A[F=<f(x>]", "x", "expected `)`"),
        ("S -> A[F=<f(x)]", "<", "this `<` is never closed"),
        ("S -> A[F='x] B", "'", "this `'` is never closed"),
        (
            "S -> A[F=<([x],[a(x)])>]",
            "<([x],[a(x)])>",
            "this formula has a DRT box, and Kakari reads none",
        ),
        (
            "S -> A/?x",
            "?",
            "a slash is part of a category's name in this file",
        ),
        ("S -> ?x", "?", "a variable cannot stand for a category"),
        (
            "forbid (S A[+])",
            "]",
            "expected the name of a feature, found `]`",
        ),
        ("parse 'a' [F]", "F", "the feature `F` has no value"),
        (&deep, "", "features nest more than 100 deep here"),
        (
            &long,
            &long[4..long.len() - 4],
            "this formula nests more than 400 deep",
        ),
    ] {
        let file = SyntaxTree::parse(format!("{text}\nNext -> 'one'"));
        let errors: Vec<_> = file
            .errors()
            .iter()
            .map(|error| (file.source(error.span), &*error.message))
            .collect();
        assert_eq!(errors, [(place, message)], "{text:.60}");
        assert_eq!(file.statements().len(), 2, "{text:.60}");
    }
}

#[test]
fn strings_have_the_escapes_of_python() {
    let file = SyntaxTree::parse(r#"S[A='it\'s', B="\u00e9\x21\d", C=r'\n', D=u'x] # y'] ->"#);
    let mentions = file.mentions(file.statements()[0].features.unwrap());
    let values = mentions
        .iter()
        .filter(|mention| mention.token.kind == TokenKind::Value);
    assert!(
        values
            .map(|value| &value.text)
            .eq(["it's", r"é!\d", r"\n", "x] # y"])
    );
}

#[test]
fn the_formatter_spaces_features_and_leaves_formulas_and_strings() {
    let file = SyntaxTree::parse_as(
        "a.fcfg",
        "S[ N = ?n ,+T ] /?x->A[F=<a  & b>,G='x , y',H=(?a + b), ]\nNP->'a'",
    );
    assert_eq!(
        format(&file),
        "S[N=?n, +T]/?x -> A[F=<a  & b>, G='x , y', H=(?a + b),]\nNP             -> 'a'\n"
    );
}
