use kakari_syntax::{SyntaxTree, TokenKind, format, spell};

use crate::random::Random;

const ODD_NAMES: [&str; 20] = [
    "", "_", "``", "`", "`a`", "''", "-LRB-", "0.5", "<x>", "gold", "from", "%start", "a->b",
    "...", "\\\"a\"", "\0", "\u{3000}", "\u{feff}", "、", "\u{2028}",
];

/// Every place where a name can stand, also at the start of a line.
fn everywhere(name: &str) -> String {
    let (category, word) = (spell::category(name), spell::word(name));
    let (lemma, function) = (spell::lemma(name), spell::function(name));
    let (cell, concept) = (spell::table_word(name), spell::concept(name));
    let (title, node) = (spell::pattern_name(name), spell::pattern_category(name));
    let (label, leaf) = (spell::gold_category(name), spell::gold_word(name));
    let string = spell::string(name);
    format!(
        "%start {category}\n%include {string}\n\
         {category} -> ^{category}:{function} @{word}={lemma}:{function} {category} [1]\n\
         attach {category} {{\n  {cell} {cell}: {cell} 1,\n    {cell} 2,\n    {concept} 3\n}}\n\
         thesaurus {{\n  {concept}: {cell},\n    {cell},\n    {cell}\n}}\n\
         forbid {title} ({node} {node} {word})\n\
         gold ({label} {leaf} ({label} {leaf}) {leaf} {leaf}\n  {leaf} ({label}))\n\
         parse {string}\n"
    )
}

#[test]
fn every_string_reads_back_in_every_place() {
    let mut random = Random::new(4);
    let wreckage = (0..10_000).map(|_| random.wreckage(3));
    let names = |file: &SyntaxTree| {
        Vec::from_iter(file.tokens().into_iter().filter(|at| at.kind.is_name()))
    };
    let kinds = |file: &SyntaxTree| Vec::from_iter(names(file).iter().map(|token| token.kind));
    let plain_kinds = kinds(&SyntaxTree::parse(everywhere("a")));
    for name in ODD_NAMES.map(String::from).into_iter().chain(wreckage) {
        let written = SyntaxTree::parse(everywhere(&name));
        for file in [SyntaxTree::parse(format(&written)), written] {
            assert_eq!(file.errors(), [], "{name:?}\n{}", file.text());
            assert_eq!(kinds(&file), plain_kinds, "{name:?}\n{}", file.text());
            for token in names(&file) {
                assert_eq!(file.value(token), name, "{token:?}\n{}", file.text());
            }
        }
    }
}

#[test]
fn respelling_suits_the_place() {
    let file = SyntaxTree::parse(everywhere("a"));
    for name in ODD_NAMES {
        let mut text = file.text().to_owned();
        for token in file
            .tokens()
            .into_iter()
            .rev()
            .filter(|token| token.kind.is_name())
        {
            text.replace_range(token.span.range(), &spell::respell(&file, token, name));
        }
        assert_eq!(text, everywhere(name));
    }
}

#[test]
fn plain_names_stay_plain() {
    assert_eq!(spell::category("NP^S"), "NP^S");
    assert_eq!(spell::word("'s"), "\"'s\"");
    assert_eq!(spell::concept("dog.n.01"), "<dog.n.01>");
    assert_eq!(spell::gold_word("'s"), "'s");
    assert_eq!(spell::table_word("食べる"), "食べる");
}

#[test]
fn numbers_read_back_exactly() {
    for value in [0.0, 1.0, 0.1 + 0.2, 1e-5, 5e-324, 123_456_789.0, 1e300] {
        let file = SyntaxTree::parse(format!("fuzzy {{ a b: c {} }}", spell::number(value)));
        let number = file
            .tokens()
            .into_iter()
            .find(|at| at.kind == TokenKind::Number);
        assert_eq!(file.errors(), []);
        assert_eq!(file.source(number.unwrap().span).parse(), Ok(value));
    }
    assert_eq!(spell::rounded(2.0 / 3.0), "0.666667");
}
