use kakari_syntax::SyntaxTree;

use crate::outline;

/// A mistake, the text that its message is on, and a part of the message.
const MISTAKES: [(&str, &str, &str); 37] = [
    ("A -> B, C", ",", "no meaning in a rule"),
    ("A -> 'dog", "'dog", "quote is never closed"),
    ("A -> 'dog | 'cat'", "'", "quote is never closed"),
    ("A -> 'dog’", "'dog’", "curly quote"),
    ("A -> ‘dog'", "‘dog'", "curly quote"),
    ("A -> `B", "`B", "backtick"),
    ("A -> \\\"a\\q\"", "\\\"a\\q\"", "escape"),
    ("A -> B [0.5", "[", "`[` is never closed"),
    ("A -> B [half]", "[half]", "not a probability"),
    ("A -> B [1e999]", "[1e999]", "not a probability"),
    ("A -> B ｜ C", "｜", "full-width"),
    ("A -> B\u{200b}", "\u{200b}", "U+200B"),
    ("A -> -LRB- B", "-", "without quotes"),
    ("A -> B ^", "^", "expected a category or a word"),
    ("A -> ^B ^C", "^C", "already has a head"),
    ("A -> B=b", "=", "only a word"),
    ("A -> B:", ":", "expected a function"),
    ("A -> B C -> D", "->", "second arrow"),
    ("A -> (B) C", "(B)", "no sign after them"),
    ("A --> B\n  | C", "A", "found `-->`"),
    ("A B C", "A", "expected `->`"),
    ("-> B", "->", "no category"),
    ("%strat S", "%strat", "no directive"),
    ("%head middle", "middle", "`left` or `right`"),
    ("%include a.kkr", "a.kkr", "in quotes"),
    ("%smooth kernel keep=0,9", "0,9", "decimal comma"),
    ("parse a b", "a", "in quotes"),
    ("parse \"a\" readings two", "two", "whole number"),
    ("gold (S (A a)\n  (B b)", "(", "never closed"),
    ("gold (S (A a))\n  (B b))", "(", "already ended"),
    ("gold ((A a) (B b))", "(", "no label"),
    ("forbid (A (B 'x) C)", "'x) C)", "quote is never closed"),
    ("forbid (... A)", "...", "expected a category"),
    ("fuzzy {\n  a b: c 1", "{", "never closed"),
    ("fuzy {\n  a b: c 1\n}", "fuzy", "no statement starts"),
    (
        "fuzzy {\n  a b: c 0,5, d 1\n  a c: d 1\n}",
        "0,5",
        "decimal comma",
    ),
    ("thesaurus {\n  food: bread\n}", "food", "a concept"),
];

const SOUND: [&str; 6] = [
    "S -> A 'b'",
    "gold (S a)",
    "parse \"a\"",
    "forbid (S A)",
    "%start S",
    "cooccur { a b: c 1 }",
];

#[test]
fn each_mistake_is_named_once_and_spares_its_neighbours() {
    for (mistake, marked, message) in MISTAKES {
        for sound in SOUND {
            let file = SyntaxTree::parse(format!("{sound}\n{mistake}\n{sound}\n"));
            let [error] = file.errors() else {
                panic!("{mistake} near {sound}: {:?}", file.errors())
            };
            assert_eq!(file.source(error.span), marked, "{mistake}");
            assert!(error.message.contains(message), "{mistake}: {error:?}");
            let (outline, alone) = (outline(&file), outline(&SyntaxTree::parse(sound)));
            assert_eq!(
                [&outline[0], &outline[outline.len() - 1]],
                [&alone[0]; 2],
                "{mistake}"
            );
        }
    }
}

#[test]
fn two_mistakes_in_a_row_are_two_errors() {
    for (first, ..) in MISTAKES {
        // A broken line with an open brace cannot tell its rows from what follows.
        let is_apart = |second: &&str| !(first.ends_with("c 1") && second.starts_with("fuzy"));
        for second in MISTAKES
            .map(|(second, ..)| second)
            .into_iter()
            .filter(is_apart)
        {
            let file = SyntaxTree::parse(format!("{first}\n{second}\n"));
            let expected = 2 + usize::from(first.ends_with("c 1") && second.contains("\n  |"));
            assert_eq!(
                file.errors().len(),
                expected,
                "{}{:#?}",
                file.text(),
                file.errors()
            );
        }
    }
}

#[test]
fn a_mistake_costs_one_alternative_or_row() {
    let file = SyntaxTree::parse(
        "A -> B | C ^ | D\n | 'open\n | E\nfuzzy {\n a b: c 1\n a: c 1\n a b: c\n a b: c 1 d 1\n e f: g 1\n}",
    );
    assert_eq!(
        outline(&file),
        ["A -> B | D | E", r#"table "a" b: "c" 1; "e" f: "g" 1"#]
    );
    let messages: Vec<_> = file.errors().iter().map(|error| &error.message).collect();
    assert_eq!(
        messages,
        [
            "expected a category or a word after `^`, found `|`",
            "this quote is never closed",
            "expected a function after `a`, found `:`",
            "expected a number after `c`",
            "expected `,` after `1`, found `d`",
        ]
    );
}
