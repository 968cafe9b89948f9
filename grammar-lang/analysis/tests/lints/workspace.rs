use std::path::Path;

use kakari_analysis::{Analysis, Overlay};
use kakari_engine::Ranking;

use crate::{check, load};

fn start(analysis: &Analysis) -> &str {
    analysis
        .grammar()
        .category_name(analysis.grammar().start().unwrap())
}

#[test]
fn includes_are_relative_to_their_file_and_read_once() {
    check(
        r#"
S -> A B
%include "parts/a.kkr"
%include "./parts/b.kkr"
--- parts/a.kkr
%include "../shared.kkr"
A -> W
--- parts/b.kkr
%include "../parts/../shared.kkr"
B -> W | Nope
         ^^^^ undefined-category
--- shared.kkr
W -> 'w'
"#,
    );
}

#[test]
fn a_cycle_or_a_missing_file_is_one_finding() {
    check(
        r#"
S -> 'a'
%include "a.kkr"
--- a.kkr
%include "grammar.kkr"
^ include-cycle: grammar.kkr → a.kkr → grammar.kkr
"#,
    );
    check("S -> Word\n%include \"words.kkr\"\n         ^^^^^^^^^^^ missing-file\nparse \"a\"\n");
    check("S -> 'a'\ngold from \"none.ptb\"\n          ^^^^^^^^^^ missing-file: no such file\n");
    assert_eq!(load("S -> 'a'\ngold from \"none.ptb\"").errors(), []);
}

#[test]
fn a_long_chain_of_includes_needs_no_stack() {
    let mut files = Overlay::default();
    for number in 0..5000 {
        files.set(
            format!("{number}.kkr"),
            format!("%include \"{}.kkr\"", number + 1),
        );
    }
    files.set("5000.kkr", "S -> 'a'");
    let analysis = Analysis::load(Path::new("0.kkr"), &files).unwrap();
    assert_eq!((start(&analysis), analysis.errors()), ("S", &[][..]));
}

#[test]
fn the_including_file_has_the_last_word() {
    let base = "--- base.kkr\n%start A\n%rank probability\nA -> 'a'\nS -> A\n";
    let extended = load(&format!("%include \"base.kkr\"\n{base}"));
    assert_eq!(
        (start(&extended), extended.grammar().ranking()),
        ("A", Ranking::Probability)
    );
    let changed = load(&format!(
        "%start A\n%start S\n%rank preference\n%include \"base.kkr\"\n{base}"
    ));
    assert_eq!(
        (start(&changed), changed.grammar().ranking()),
        ("S", Ranking::default())
    );
}

#[test]
fn an_included_lexicon_does_not_become_the_start() {
    assert_eq!(
        start(&load("%include \"n.kkr\"\nS -> N\n--- n.kkr\nN -> 'a'")),
        "S"
    );
    assert_eq!(
        start(&load("%include \"s.kkr\"\nN -> 'a'\n--- s.kkr\nS -> N")),
        "S"
    );
}

#[test]
fn a_head_directive_holds_for_the_rules_after_it() {
    let analysis =
        load("S -> A A\n%head right\nA -> 'a' 'b' 'c' | ^'a' 'b' |\n%head left\nA -> 'b' 'b'");
    let heads = Vec::from_iter(analysis.grammar().rules().map(|(_, rule)| rule.head));
    assert_eq!(heads, [0, 2, 0, 0, 0]);
}

#[test]
fn ids_and_places_lead_to_each_other() {
    let text = "%include \"a.kkr\"\nS -> A | ^A  @'b':f\nfuzzy { a f: b 1, c 0 }\nforbid (S\n A)\nparse \"a\"";
    let analysis = load(&format!("{text}\n--- a.kkr\nA -> 'a'"));
    let (root, at) = (analysis.root(), |piece| text.find(piece).unwrap());
    let rule = analysis.rule_at(root, at("@")).unwrap();
    assert_eq!(analysis.rule_text(rule), "S -> ^A @'b':f");
    assert_eq!(
        analysis.describe(analysis.rule_source(rule).place()),
        "grammar.kkr:2"
    );
    assert_eq!(analysis.rule_at(root, at("->")), None);
    let entry = analysis.entry_at(root, at("c 0")).unwrap();
    assert_eq!(analysis.entry_source(entry).entry.number.value, 0.0);
    assert_eq!(
        analysis.pattern_title(analysis.pattern_at(root, at("A)")).unwrap()),
        "(S A)"
    );
    assert_eq!(
        [at("parse"), 0].map(|offset| analysis.example_at(root, offset)),
        [Some(0), None]
    );
}

#[test]
fn reloading_follows_the_files() {
    let mut files = Overlay::default();
    files.set("g.kkr", "S -> A\n%include \"a.kkr\"");
    let first = Analysis::load(Path::new("g.kkr"), &files).unwrap();
    assert!(
        first
            .watched_paths()
            .iter()
            .any(|path| path.ends_with("a.kkr"))
    );
    files.set("a.kkr", "A -> 'a'");
    assert_eq!(first.reload(&files).unwrap().grammar_findings(), []);
    assert_eq!(first.errors().len(), 1);
}

#[test]
fn a_treebank_without_records_is_a_finding() {
    for treebank in ["", "\n \n"] {
        check(&format!(
            "S -> 'a'\ngold from \"t\"\n^ empty-treebank: `t` has no tree\n--- t\n{treebank}"
        ));
    }
}

#[test]
fn a_file_of_the_grammars_own_words_is_plain_text() {
    check("S -> 'a/B' 'c/D'\ngold from \"t\"\n--- t\na/B c/D\n");
}

#[test]
fn columns_count_characters_in_a_line_of_any_length() {
    let text = format!("# é\n# {}", "aé語🦉".repeat(700));
    let analysis = Analysis::of_text(&text);
    let start = text.rfind('#').unwrap();
    let offsets = text[start..]
        .char_indices()
        .map(|(offset, _)| start + offset);
    for (column, offset) in (1..).zip(offsets.chain([text.len()])) {
        let position = analysis.file(analysis.root()).position(offset);
        assert_eq!((position.line, position.column), (2, column));
    }
}
