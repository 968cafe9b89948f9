use std::cell::OnceCell;

use kakari_engine::{
    Attribute, Column, EntryId, Grammar, Key, Smoothing, Symbol, TableKind, WordKind, row_label,
};
use kakari_syntax::{StatementKind, Token, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Manual;
use crate::near::{SpellChecker, did_you_mean};
use crate::settings::Settings;
use crate::{Analysis, Finding, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A table entry can never score anything.",
    explanation: "\
Its head or filler is no word of the rules, no rule gives its function, or an earlier entry has the
same head, function and filler. Tables know a word by its lemma, so an entry for `saw` is unused if
the rule says `'saw'=see`.

A count in `attach` adds to its head's total and may lend to its neighbours, so only its head is
checked, and under `%smooth backoff` not even that. Words are not checked in a grammar that takes
unknown words. A row of `prefer` is checked for its categories, functions and lemmas.",
    example: Some([
        "VP -> ^V N:object\nV -> 'ate'=eat\nN -> 'pear'\nfuzzy { ate object: pear 1 }\n",
        "VP -> ^V N:object\nV -> 'ate'=eat\nN -> 'pear'\nfuzzy { eat object: pear 1 }\n",
    ]),
};

/// What the rules can show to the tables.
#[derive(Default)]
struct Vocabulary<'a> {
    lemmas: FxHashSet<&'a str>,
    /// The lemma of each word that has one.
    lemma_of: FxHashMap<&'a str, &'a str>,
    functions: FxHashSet<&'a str>,
    has_function_children: bool,
    takes_unknown_words: bool,
    checker: OnceCell<SpellChecker<'a>>,
}

pub(super) fn check(analysis: &Analysis, settings: &Settings) -> Vec<Finding> {
    let (grammar, tables) = (analysis.grammar(), analysis.grammar().tables());
    if (tables.is_empty() && grammar.preferences().tables().is_empty())
        || settings.turns_off(Lint::UnusedTableEntry)
    {
        return Vec::new();
    }
    let vocabulary = Vocabulary::of(grammar);
    let pools_heads = matches!(tables.smoothing(), Smoothing::Backoff { .. });
    // A file of tables alone is made to be included.
    let is_excused = |name| grammar.rules().len() == 0 || analysis.damage.may_mention(name);
    let unknown_word = |key| match key {
        Key::Word(word) if !vocabulary.has_lemma(word) && !is_excused(word) => Some(word),
        _ => None,
    };
    let mut findings = Vec::new();
    let mut last_place = None;
    for (id, entry) in tables.entries() {
        let is_count = matches!(entry.kind, TableKind::Attach(_));
        let head = unknown_word(entry.head).filter(|_| !(is_count && pools_heads));
        let function = entry.function.filter(|function| {
            !is_count && !vocabulary.has_function(function) && !is_excused(function)
        });
        let filler = (!is_count).then(|| unknown_word(entry.filler)).flatten();
        let (name, token) = match (head, function, filler) {
            (Some(head), ..) => (head, analysis.entry_source(id).row.head),
            (_, Some(function), _) => (function, analysis.entry_source(id).row.function),
            (.., Some(filler)) => (filler, analysis.entry_source(id).entry.filler),
            _ => {
                findings.extend(
                    tables
                        .overridden_by(id)
                        .map(|first| repeated(analysis, id, first)),
                );
                continue;
            }
        };
        // A row's head or function is reported once, not for each entry.
        let place = Place::new(analysis.entry_source(id).file, token.span);
        if last_place.replace(place) != Some(place) && settings.shows(Lint::UnusedTableEntry, place)
        {
            let is_function = head.is_none() && function.is_some();
            findings.push(unknown(
                analysis,
                &vocabulary,
                place,
                token,
                name,
                is_function,
            ));
        }
    }
    findings.extend(unused_rows(analysis, &vocabulary));
    findings
}

/// The rows of `prefer` tables that name a category, a function or a lemma which no rule has.
fn unused_rows(analysis: &Analysis, vocabulary: &Vocabulary) -> Vec<Finding> {
    let grammar = analysis.grammar();
    let names = grammar
        .categories()
        .map(|category| grammar.category_name(category));
    let labels: FxHashSet<_> = names
        .flat_map(|name| [name.into(), row_label(name)])
        .collect();
    // The lemma of a bunsetsu comes from its sentence.
    let has_own_lemmas = analysis.tokenizer().word_kind() == WordKind::Words;
    let mut findings = Vec::new();
    for (file, statement) in analysis.statements().filter(|_| grammar.rules().len() > 0) {
        let StatementKind::Prefer(table) = &statement.kind else {
            continue;
        };
        let syntax = analysis.file(file).syntax();
        let columns: Vec<_> = table
            .columns
            .iter()
            .map(|&name| syntax.value(name).parse())
            .collect();
        let unused = |(column, &cell): (&Result<Column, _>, &Token)| {
            let (place, name) = (Place::new(file, cell.span), syntax.value(cell));
            match (column.as_ref().ok()?, cell.kind) {
                _ if analysis.damage.may_mention(&name) => None,
                (_, TokenKind::Category) if !labels.contains(&*name) => {
                    let near =
                        SpellChecker::new(labels.iter().map(|label| &**label)).nearest(&name);
                    let message = format!(
                        "this entry is never used: there is no category `{name}`{}",
                        did_you_mean(near)
                    );
                    Some(
                        Finding::new(Lint::UnusedTableEntry, place, message)
                            .with_fixes(near.map(|near| analysis.respelling([(file, cell)], near))),
                    )
                }
                (_, TokenKind::Function) if !vocabulary.has_function(&name) => {
                    Some(unknown(analysis, vocabulary, place, cell, &name, true))
                }
                (Column::Word(_, Attribute::Lemma), TokenKind::Word)
                    if has_own_lemmas && !vocabulary.has_lemma(&name) =>
                {
                    Some(unknown(analysis, vocabulary, place, cell, &name, false))
                }
                _ => None,
            }
        };
        findings.extend(
            table
                .rows
                .iter()
                .filter_map(|row| columns.iter().zip(&row.cells).find_map(unused)),
        );
    }
    findings
}

fn repeated(analysis: &Analysis, entry: EntryId, first: EntryId) -> Finding {
    let message = "this entry is never used: an earlier one has the same head, function and filler";
    Finding::new(
        Lint::UnusedTableEntry,
        analysis.entry_source(entry).place(),
        message,
    )
    .with_hint("remove one of the two")
    .with_related([(analysis.entry_source(first).place(), "this one is used")])
}

fn unknown(
    analysis: &Analysis,
    vocabulary: &Vocabulary,
    place: Place,
    token: Token,
    name: &str,
    is_function: bool,
) -> Finding {
    let lemma = vocabulary.lemma_of.get(name).copied();
    let near = lemma
        .or_else(|| vocabulary.nearest(name))
        .filter(|near| match is_function {
            true => vocabulary.has_function(near),
            false => vocabulary.has_lemma(near),
        });
    let (reason, hint) = match lemma.and(near) {
        Some(lemma) => (
            format!("tables know `{name}` by its lemma `{lemma}`"),
            "write the lemma",
        ),
        None if is_function => (
            format!("no rule gives the function `{name}`{}", did_you_mean(near)),
            "give it to a child, as in `NP:object`, or mark its word with `@`",
        ),
        None => (
            format!("no rule has the word `{name}`{}", did_you_mean(near)),
            "add the word to the rules, or remove the entry",
        ),
    };
    Finding::new(
        Lint::UnusedTableEntry,
        place,
        format!("this entry is never used: {reason}"),
    )
    .with_hint(hint)
    .with_fixes(near.map(|near| analysis.respelling([(place.file, token)], near)))
}

impl<'a> Vocabulary<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let mut vocabulary = Self::default();
        for (_, rule) in grammar.rules() {
            vocabulary.has_function_children |= rule.function_child.is_some();
            for child in &rule.children {
                vocabulary.functions.extend(child.function.as_deref());
                if let Symbol::Word(word) = child.symbol {
                    let (word, lemma) = (grammar.word_name(word), child.lemma.as_deref());
                    vocabulary.takes_unknown_words |= word == "<unk>" || word.starts_with("<unk:");
                    vocabulary.lemmas.insert(lemma.unwrap_or(word));
                    vocabulary.lemma_of.extend(lemma.map(|lemma| (word, lemma)));
                }
            }
        }
        vocabulary
    }

    fn has_lemma(&self, word: &str) -> bool {
        self.takes_unknown_words || self.lemmas.contains(word)
    }

    fn has_function(&self, function: &str) -> bool {
        self.functions.contains(function) || self.has_function_children && self.has_lemma(function)
    }

    fn nearest(&self, name: &str) -> Option<&'a str> {
        let checker = self.checker.get_or_init(|| {
            let mut names: Vec<&str> = self.lemmas.union(&self.functions).copied().collect();
            names.sort_unstable();
            SpellChecker::new(names)
        });
        checker.nearest(name)
    }
}
