//! Grammars and their settings.

use std::path::Path;

use kakari_analysis::generate::{Sampler, Sampling};
use kakari_analysis::{Analysis, Finding, Lint, Overlay, actions, automatic_edits, ide};
use kakari_engine::Budget;
use kakari_syntax::{SyntaxTree, convert, format};

/// The grammar parser and the formatter.
pub fn grammar(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let file = SyntaxTree::parse(&*text);
    for error in file.errors() {
        assert!(text.get(error.span.range()).is_some());
    }
    for token in file.tokens() {
        file.value(token);
    }
    let formatted = SyntaxTree::parse(format(&file));
    assert_eq!(format(&formatted), formatted.text());
    assert_eq!(formatted.errors().is_empty(), file.errors().is_empty());
    assert_eq!(formatted.statements().len(), file.statements().len());

    let half = SyntaxTree::parse(&text[..text.floor_char_boundary(text.len() / 2)]);
    assert_eq!(half.reparse(&*text).tokens(), file.tokens());
}

/// The converter, whose output must load, be formatted and keep every category's sum at 1.
pub fn conversion(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let offered = convert::other_spelling(&SyntaxTree::parse(&*text));
    let converted = convert::convert(&[&text]).ok();
    assert!(offered.is_none() || offered == converted);
    let Some(converted) = converted else { return };
    assert!(text.get(converted.first_rule.range()).is_some());
    let file = SyntaxTree::parse(converted.text);
    assert_eq!(file.errors(), [], "{}", file.text());
    assert_eq!(format(&file), file.text());
    if offered.is_some() {
        let findings = Analysis::of_text(file.text()).grammar_findings();
        let is_of_numbers = |lint| matches!(lint, Lint::ProbabilitySum | Lint::OutOfRange);
        assert!(!findings.iter().any(|finding| is_of_numbers(finding.lint)));
    }
}

/// A grammar as `check`, `generate` and an editor use it.
pub fn analysis(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let analysis = Analysis::of_text(&text);
    let budget = Budget::default().with_bytes(4 << 20);
    let mut findings = analysis.grammar_findings();
    findings.extend(analysis.check_examples(&budget).unwrap().findings);
    assert_placed(&analysis, &findings);
    let fixed = analysis.edited(&automatic_edits(&findings));
    assert!(fixed.errors().len() <= analysis.errors().len());

    let sampling = Sampling {
        seed: 0,
        max_words: 5,
        uniform: false,
    };
    if let Ok(mut sampler) = Sampler::new(analysis.grammar(), sampling) {
        sampler.next();
    }

    let root = analysis.root();
    ide::code_lenses(&analysis, root, &budget);
    for quarter in 1..=4 {
        let cursor = text.floor_char_boundary(text.len() * quarter / 4);
        ide::hover(&analysis, root, cursor, &budget);
        ide::completions(&analysis, root, cursor, &[]);
        ide::indentation_edits(analysis.file(root).syntax(), cursor, '\n');
        actions::at(&analysis, root, cursor..cursor, &budget).unwrap();
    }
}

/// `kakari.toml`, which can neither break a grammar nor hide a syntax error.
pub fn settings(bytes: &[u8]) {
    let mut source = Overlay::default();
    source.set("g.kkr", "S -> A\nB -> 'b\n");
    source.set("kakari.toml", String::from_utf8_lossy(bytes));
    let analysis = Analysis::load(Path::new("g.kkr"), &source).unwrap();
    let findings = analysis.grammar_findings();
    assert_placed(&analysis, &findings);
    assert_eq!(analysis.errors().len(), 1);
    assert!(findings.contains(&analysis.errors()[0]));
}

fn assert_placed(analysis: &Analysis, findings: &[Finding]) {
    for finding in findings {
        let related = finding.related.iter().map(|related| related.place);
        for place in related.chain([finding.place]) {
            let text = analysis.file(place.file).text();
            assert!(text.get(place.span.range()).is_some(), "{finding:?}");
        }
    }
}
