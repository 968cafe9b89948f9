use kakari_engine::{Symbol, WordId};
use kakari_syntax::{Child, spell};
use rustc_hash::FxHashSet;

use super::Manual;
use crate::{Analysis, Edit, FileId, Finding, Fix, Lint, Place, RuleSource};

pub(super) const MANUAL: Manual = Manual {
    summary: "A word is empty or has white space in it, so no plain sentence has it.",
    explanation: "\
Without `%input text`, sentences are split at white space. Add the directive, or write `'New' 'York'` for
two words. For an empty alternative write nothing at all. A curly quote does not close a straight one,
so `'a’ | ‘b'` is one such word too.
A treebank can hold a word with a space, and one that a gold tree has is not reported.",
    example: Some(["City -> 'New York'\n", "City -> 'New' 'York'\n"]),
};

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    let grammar = analysis.grammar();
    let mut words: FxHashSet<WordId> = grammar
        .words()
        .filter(|&word| is_unmatchable(grammar.word_name(word)))
        .filter(|&word| !(grammar.input().is_text && is_typable(grammar.word_name(word))))
        .collect();
    if words.is_empty() {
        return Vec::new();
    }
    let tokens = analysis.examples().iter().flat_map(|at| &at.tokens);
    for token in tokens.filter(|token| is_unmatchable(&token.form)) {
        if let Some(word) = grammar.find_word(&token.form) {
            words.remove(&word);
        }
    }
    let mut findings = Vec::new();
    for (id, rule) in grammar.rules() {
        for (index, child) in rule.children.iter().enumerate() {
            if let Symbol::Word(word) = child.symbol
                && words.contains(&word)
                && let Some(child) = analysis.written_child(id, index)
            {
                let source = analysis.rule_source(id);
                if let Some(finding) = of_paradigm(analysis, source, index) {
                    findings.push(finding);
                    continue;
                }
                // An entry's forms have the spaces of its lemma, which is reported once.
                let place = Place::new(source.file, child.symbol.span);
                if findings
                    .last()
                    .is_some_and(|last: &Finding| last.place == place)
                {
                    continue;
                }
                findings.push(finding(source.file, child, grammar.word_name(word)));
            }
        }
    }
    findings.sort_by_key(|finding| finding.place);
    findings.dedup_by_key(|finding| finding.place);
    findings
}

/// The finding for a form's word whose space is in the paradigm's text, and not in the entry.
fn of_paradigm(analysis: &Analysis, source: RuleSource<'_>, index: usize) -> Option<Finding> {
    let form = source.form?;
    let has_space =
        |file, token| (analysis.file(file).syntax().value(token)).contains(char::is_whitespace);
    let given = &source.alternative.children;
    if given.iter().any(|word| has_space(source.file, word.symbol)) {
        return None;
    }
    let defaults = form.paradigm.arguments.iter().skip(given.len());
    let defaults = defaults.filter_map(|argument| argument.default.as_ref());
    let spellings = form.form.words.get(index).into_iter().chain(defaults);
    let mut pieces = spellings.flat_map(|spelling| &spelling.pieces);
    let piece = pieces.find(|it| !it.is_removed && has_space(form.file, it.token))?;
    let message = format!(
        "no plain sentence has a form made with {}, because sentences are split at white space",
        analysis.file(form.file).syntax().source(piece.token.span)
    );
    let place = Place::new(form.file, piece.token.span);
    let hint = "write a form of two words with no `+` between them, as in `'more' ^adjective`";
    Some(Finding::new(Lint::UnmatchableWord, place, message).with_hint(hint))
}

fn is_unmatchable(word: &str) -> bool {
    word.is_empty() || word.contains(char::is_whitespace)
}

/// Typed text is searched for words with spaces in them.
fn is_typable(word: &str) -> bool {
    !word.is_empty() && word.trim() == word && !has_mixed_quotes(word)
}

fn finding(file: FileId, child: &Child, word: &str) -> Finding {
    let place = Place::new(file, child.symbol.span);
    let says = |message: String| Finding::new(Lint::UnmatchableWord, place, message);
    let parts: Vec<_> = word.split_whitespace().map(spell::word).collect();
    let spelt = spell::word(word);
    if parts.is_empty() {
        return says(format!("no sentence has the blank word {spelt}"))
            .with_hint("for an empty alternative write nothing, as in `A -> 'a' |`");
    }
    if has_mixed_quotes(word) {
        return says(format!(
            "{spelt} is one word, because a curly quote does not close a straight one"
        ))
        .with_hint("make the curly quotes straight");
    }
    let split = parts.join(" ");
    // Which of several words should keep a mark is the author's choice.
    let has_no_marks = child.span == child.symbol.span;
    let fix = (has_no_marks || parts.len() == 1).then(|| {
        Fix::offer(
            format!("Change to {split}"),
            vec![Edit::new(place, &*split)],
        )
    });
    says(format!(
        "no plain sentence has the word {spelt}, because sentences are split at white space"
    ))
    .with_hint(format!("write {split}, or add `%input text`"))
    .with_fixes(fix)
}

/// Whether the text ends one word with a curly quote and begins another with one.
fn has_mixed_quotes(word: &str) -> bool {
    word.split_once(['’', '”'])
        .is_some_and(|(_, rest)| rest.contains(['‘', '“']))
}
