use kakari_syntax::{MAX_NESTING, StatementKind, SyntaxTree, TokenKind};

use crate::assert_reads;

#[test]
fn rules_take_every_mark() {
    assert_reads(
        "VP -> ^V NP:object [0.6] | ^@'saw'=see.v.01:verb [1e-5] | 'I':subject=i |\n  # why\n\n  | PRP$ `,`",
        &[
            r#"VP -> ^V NP:object [0.6] | ^@"saw"=see.v.01:verb [0.00001] | "I"=i:subject |  | PRP$ ,"#,
        ],
    );
}

#[test]
fn keywords_are_contextual() {
    assert_reads(
        "gold -> 'x'\nparse->fuzzy\nfuzzy {\n  gold of: parse 1,\n  forbid 0.5\n  attach to: reject 1\n}",
        &[
            r#"gold -> "x""#,
            "parse -> fuzzy",
            r#"table "gold" of: "parse" 1, "forbid" 0.5; "attach" to: "reject" 1"#,
        ],
    );
}

/// Each expectation is what NLTK 3.10's `CFG.fromstring` or `PCFG.fromstring` reads.
#[test]
fn nltk_corners_keep_their_meaning() {
    for (text, expected) in [
        ("S -> A->B", "S -> A->B"),
        ("S->NP -> 'x'", r#"S->NP -> "x""#),
        (
            "S -> NP^S VP/NP A<b> /x _ 1 ²",
            "S -> NP^S VP/NP A<b> /x _ 1 ²",
        ),
        ("S -> 'a''b'A\"it's\"|B", r#"S -> "a" "b" A "it's" | B"#),
        (
            "S -> '' '#' '|' '\\' '[1]'",
            r##"S -> "" "#" "|" "\\" "[1]""##,
        ),
        ("S -> N' | N'", r#"S -> N " | N""#),
        ("S ->", "S -> "),
        ("S -> [0.5] A | B [0.1] C [.5]", "S -> A [0.5] | B C [0.5]"),
        (
            "S -> A [1.] | B[０.０] | C [٠.٠]",
            "S -> A [1] | B [0] | C [0]",
        ),
        ("S \\\n -> A \\  \r\n B\\\n\n", "S -> A B"),
        ("S -> 'a  \\\n   b'", r#"S -> "a b""#),
        (
            "# not continued \\\nS\u{a0}->\u{3000}A\x1cB\rC\n",
            "S -> A B C",
        ),
        ("S -> 'don’t' '“' '’'", r#"S -> "don’t" "“" "’""#),
        ("%\u{3000}\\\nstart S", "start S"),
        ("%  start \\\n S", "start S"),
    ] {
        assert_reads(text, &[expected]);
    }
}

#[test]
fn an_arrow_needs_no_spaces() {
    assert_reads(
        "S->NP\nS-> A\nS ->A\nS->^A",
        &["S -> NP", "S -> A", "S -> A", "S -> ^A"],
    );
}

#[test]
fn word_processor_habits_read_as_the_clean_text() {
    assert_reads(
        "\u{feff}S → ‘don’t’ “a” [0,5] | ‘’s’ ‘dogs’’\nparse “a b”\nfuzzy {\n  食べる\u{3000}を：パン\u{a0}０．５、水 1\n}",
        &[
            r#"S -> "don’t" "a" [0.5] | "’s" "dogs’""#,
            "parse a b",
            r#"table "食べる" を: "パン" 0.5, "水" 1"#,
        ],
    );
    assert_reads("Cafe\u{301} -> 'か\u{3099}'", &[r#"Café -> "が""#]);
    assert_reads(
        "# old Mac\rS -> A\r | B\rA -> 'a'\r",
        &["S -> A | B", r#"A -> "a""#],
    );
}

#[test]
fn directives_and_examples() {
    assert_reads(
        "%head right # why\n%include 'e\u{301}.kkr'\n%rank weighted 1 .5 2e-1\n%smooth kernel keep = 0.9\n\
         gold from \"a b.ptb\"\nparse \"a\" readings 12\nparse 'a' readings infinite\nreject \"\"",
        &[
            "head Right",
            "include e\u{301}.kkr",
            "weighted(=1 =0.5 =0.2)",
            "kernel(keep=0.9)",
            "gold from a b.ptb",
            "parse a/12",
            "parse a/infinite",
            "reject ",
        ],
    );
}

#[test]
fn tables_take_words_concepts_and_wildcards() {
    assert_reads(
        "attach PP\n{\n  _ _: _ 0.2\n  # note\n  <a b> '_':\n    don't 1, C# 2,  # more\n    '<x>' 3\n    , 7 4,\n}\n\
         thesaurus { <x>: <y>, y }\ncooccur {}",
        &[
            r#"table ANY ANY: ANY 0.2; <a b> _: "don't" 1, "C#" 2, "<x>" 3, "7" 4"#,
            r#"thesaurus <x>: <y>, "y""#,
            "table ",
        ],
    );
}

#[test]
fn patterns_tell_wildcards_from_names() {
    assert_reads(
        "forbid a-b\n  (NP ... `_` _ # why\n  (A 'x') )",
        &[r#"forbid a-b ( NP GAP _ ANY ( A "x" ) )"#],
    );
}

#[test]
fn gold_trees_are_penn_brackets() {
    assert_reads(
        "gold\n( (S (-LRB- -LRB-) (, ,) (PRP$ 's) (# #) (`` \") # a comment (really)\n\
         # another )\n(`:` ...) # (E)\n(E) # ) ) # end",
        &[
            r##"gold ( S ( -LRB- "-LRB-" ) ( , "," ) ( PRP$ "'s" ) ( # "#" ) ( `` "\"" ) ( : "..." ) ( E ) "#" )"##,
        ],
    );
    assert_reads(
        "gold (S (A\na\n)\ngold\n)",
        &[r#"gold ( S ( A "a" ) "gold" )"#],
    );
}

#[test]
fn nodes_have_their_spans_in_preorder() {
    let file = SyntaxTree::parse("gold ((S (A a) b))");
    let StatementKind::Gold(tree) = &file.statements()[0].kind else {
        panic!("a gold tree")
    };
    let nodes = tree.nodes();
    let texts: Vec<_> = nodes
        .iter()
        .map(|at| (file.source(at.span), at.is_phrase))
        .collect();
    assert_eq!(
        texts,
        [
            ("(S (A a) b)", true),
            ("(A a)", true),
            ("a", false),
            ("b", false)
        ]
    );
}

#[test]
fn tokens_have_roles_in_broken_statements_too() {
    use TokenKind::{Arrow, Category, Colon, Comment, Equals, Function, Invalid, Lemma, Word};
    let file = SyntaxTree::parse("# a\nS -> 'a'=b B:c 'open");
    let kinds: Vec<_> = file.tokens().iter().map(|token| token.kind).collect();
    assert_eq!(
        kinds,
        [
            Comment, Category, Arrow, Word, Equals, Lemma, Category, Colon, Function, Invalid
        ]
    );
    assert_eq!(file.token_at(13).map(|token| token.kind), Some(Lemma));
}

#[test]
fn nesting_has_a_limit_and_needs_no_stack() {
    let nested = |depth| format!("gold {}a{}", "(A ".repeat(depth), ")".repeat(depth));
    assert_eq!(SyntaxTree::parse(nested(MAX_NESTING)).errors(), []);
    for text in [
        nested(MAX_NESTING + 1),
        nested(200_000),
        format!("forbid {}", "(".repeat(200_000)),
    ] {
        let file = SyntaxTree::parse(text);
        assert_eq!(file.errors().len(), 1);
        assert!(file.errors()[0].message.contains("nest more than 5000"));
    }
    assert_reads(
        &format!("S -> {}", "é".repeat(500_000)),
        &[&format!("S -> {}", "é".repeat(500_000))],
    );
}

#[test]
fn other_cfg_files_are_not_grammars() {
    let is_grammar = |text: &str| SyntaxTree::parse(text).is_grammar();
    assert!(is_grammar("# c\nS -> NP VP\nNP = x\n"));
    assert!(!is_grammar(
        "[metadata]\nname = x\nrename -> y\nversion = 1\n"
    ));
    assert!(!is_grammar("# only a comment\n"));
}
