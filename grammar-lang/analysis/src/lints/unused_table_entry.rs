use std::cell::OnceCell;

use kakari_engine::{Grammar, Smoothing, Symbol, WordKind, row_label};
use kakari_syntax::Token;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Manual;
use crate::near::{SpellChecker, did_you_mean};
use crate::settings::Settings;
use crate::workspace::table_names::{Cell, FILLERS, Role};
use crate::{Analysis, FileId, Finding, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A table entry can never score anything.",
    explanation: "\
Its head or filler is no word of the rules, no rule gives its function, or an earlier entry has the
same head, function and filler. Tables know a word by its lemma, so an entry for `saw` is unused if
the rule says `'saw'=see`.

A count in `attach` adds to its head's total and may lend to its neighbours, so only its head is
checked, and under `%smooth backoff` not even that. Words are not checked in a grammar that takes
unknown words. A row of `prefer` is checked for its categories, functions and lemmas. An editor
shows the first 1,000 of these findings.",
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

/// The first `most` of them.
pub(super) fn check(analysis: &Analysis, settings: &Settings, most: usize) -> Vec<Finding> {
    let grammar = analysis.grammar();
    if (grammar.tables().is_empty() && grammar.preferences().tables().is_empty())
        || settings.turns_off(Lint::UnusedTableEntry)
    {
        return Vec::new();
    }
    let vocabulary = Vocabulary::of(grammar);
    let is_shown =
        |file, token: Token| settings.shows(Lint::UnusedTableEntry, Place::new(file, token.span));
    let mut all = unused_entries(analysis, &vocabulary, &is_shown).chain(unused_rows(
        analysis,
        &vocabulary,
        &is_shown,
    ));
    let mut findings: Vec<Finding> = all.by_ref().take(most).collect();
    if let Some(last) = findings.last_mut().filter(|_| all.next().is_some()) {
        last.message += "; `kakari check` lists the later ones";
    }
    findings
}

/// A file of tables alone is made to be included.
fn is_excused(analysis: &Analysis, name: &str) -> bool {
    analysis.grammar().rules().len() == 0 || analysis.damage.may_mention(name)
}

fn unused_entries<'a>(
    analysis: &'a Analysis,
    vocabulary: &'a Vocabulary,
    is_shown: &'a impl Fn(FileId, Token) -> bool,
) -> impl Iterator<Item = Finding> {
    let pools_heads = matches!(
        analysis.grammar().tables().smoothing(),
        Smoothing::Backoff { .. }
    );
    let is_unused = move |role, name: &str| match role {
        Role::CountedHead if pools_heads => false,
        Role::CountedHead | Role::Lemma => {
            !vocabulary.has_lemma(name) && !is_excused(analysis, name)
        }
        Role::Function => !vocabulary.has_function(name) && !is_excused(analysis, name),
        _ => role == Role::Repeated,
    };
    let tables = Vec::from_iter(analysis.entry_tables());
    let mut last: Option<Cell> = None;
    let cells = analysis.entry_names().cells(is_unused);
    cells.filter_map(move |(cell, role, name)| {
        // A row's head or function is reported once, not for each entry.
        let is_said = last.is_some_and(|last| {
            last == cell
                || last.column < FILLERS && (last.table, last.row) == (cell.table, cell.row)
        });
        last = Some((!is_said).then_some(cell)?);
        let (file, token) = cell.among_entries(&tables);
        match role {
            _ if !is_shown(file, token) => None,
            Role::Repeated => repeated(analysis, file, token),
            _ => Some(unknown(
                analysis,
                vocabulary,
                (file, token),
                name,
                role == Role::Function,
            )),
        }
    })
}

/// The rows of `prefer` tables that name a category, a function or a lemma which no rule has.
fn unused_rows<'a>(
    analysis: &'a Analysis,
    vocabulary: &'a Vocabulary,
    is_shown: &'a impl Fn(FileId, Token) -> bool,
) -> impl Iterator<Item = Finding> {
    let grammar = analysis.grammar();
    let names = grammar
        .categories()
        .map(|category| grammar.category_name(category));
    let labels: FxHashSet<_> = names
        .flat_map(|name| [name.into(), row_label(name)])
        .collect();
    // The lemma of a bunsetsu comes from its sentence.
    let has_own_lemmas = analysis.tokenizer().word_kind() == WordKind::Words;
    let is_unused = |role, name: &str| {
        let is_missing = match role {
            Role::Category => !labels.contains(name),
            Role::Function => !vocabulary.has_function(name),
            Role::Lemma => has_own_lemmas && !vocabulary.has_lemma(name),
            _ => false,
        };
        is_missing && !is_excused(analysis, name)
    };
    let cells = analysis.prefer_names().cells(is_unused);
    let (tables, mut last_row) = (Vec::from_iter(analysis.prefer_tables()), None);
    cells.filter_map(move |(cell, role, name)| {
        let (row, (file, token)) = ((cell.table, cell.row), cell.among_rows(&tables));
        if last_row.replace(row) == Some(row) || !is_shown(file, token) {
            return None;
        }
        if role != Role::Category {
            return Some(unknown(
                analysis,
                vocabulary,
                (file, token),
                name,
                role == Role::Function,
            ));
        }
        let near = SpellChecker::new(labels.iter().map(|label| &**label)).nearest(name);
        let message = format!(
            "this entry is never used: there is no category `{name}`{}",
            did_you_mean(near)
        );
        let finding = Finding::new(
            Lint::UnusedTableEntry,
            Place::new(file, token.span),
            message,
        );
        Some(finding.with_fixes(near.map(|near| analysis.respelling([(file, token)], near))))
    })
}

fn repeated(analysis: &Analysis, file: FileId, filler: Token) -> Option<Finding> {
    let entry = analysis.entry_at(file, filler.span.start())?;
    let first = analysis.grammar().tables().overridden_by(entry)?;
    let message = "this entry is never used: an earlier one has the same head, function and filler";
    let finding = Finding::new(
        Lint::UnusedTableEntry,
        analysis.entry_source(entry).place(),
        message,
    )
    .with_hint("remove one of the two")
    .with_related([(analysis.entry_source(first).place(), "this one is used")]);
    Some(finding)
}

fn unknown(
    analysis: &Analysis,
    vocabulary: &Vocabulary,
    (file, token): (FileId, Token),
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
        Place::new(file, token.span),
        format!("this entry is never used: {reason}"),
    )
    .with_hint(hint)
    .with_fixes(near.map(|near| analysis.respelling([(file, token)], near)))
}

impl<'a> Vocabulary<'a> {
    fn of(grammar: &'a Grammar) -> Self {
        let mut vocabulary = Self::default();
        for (_, rule) in grammar.rules() {
            vocabulary.has_function_children |= rule.function_child.is_some();
            for child in &rule.children {
                vocabulary.functions.extend(child.function.as_deref());
                if let Symbol::Word(word) = child.symbol {
                    vocabulary.takes_unknown_words |= grammar.is_word_class(word);
                    let (word, lemma) = (grammar.word_name(word), child.lemma.as_deref());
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
