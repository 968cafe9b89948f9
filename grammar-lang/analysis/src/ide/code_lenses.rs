//! Lines above a statement: how many gold trees use a rule, and what a forbidden tree removes.

use kakari_engine::{Budget, PatternId};
use kakari_formats::number::counted;
use kakari_syntax::{Span, StatementKind};

use super::gold_use::GoldUse;
use super::removals::Removals;
use crate::{Analysis, FileId, Place};

/// Counting for all of a file's patterns at once may parse this many sentences.
const MOST_PARSES_AT_ONCE: usize = 500;
/// A learned file has far more patterns than anyone reads.
const MOST_PATTERNS: usize = 1000;
const MOST_PLACES: usize = 100;

/// A line to show above a statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CodeLens {
    /// The start of the statement.
    pub offset: usize,
    /// `None` if it is costly: ask [`pattern_lens`] when the line comes into view.
    pub content: Option<LensContent>,
}

/// What a [`CodeLens`] says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LensContent {
    /// Its text.
    pub title: String,
    /// The first hundred gold nodes or examples that it counts.
    pub places: Vec<Place>,
}

/// The lenses of a file, in order. Those of rules need a gold tree, those of patterns an example.
pub fn code_lenses(analysis: &Analysis, file: FileId, budget: &Budget) -> Vec<CodeLens> {
    let statements = analysis.file(file).syntax().statements();
    let spans_of = |is_kind: fn(&StatementKind) -> bool| {
        let of_kind = statements
            .iter()
            .filter(move |statement| is_kind(&statement.kind));
        of_kind.map(|statement| statement.span)
    };
    let mut lenses = Vec::new();

    let gold_use = GoldUse::of(analysis);
    if gold_use.gold_trees > 0 {
        let rules = spans_of(|kind| matches!(kind, StatementKind::Rule(_)));
        lenses.extend(rules.map(|span| rule_lens(analysis, &gold_use, Place { file, span })));
    }
    let examples = analysis.examples().len();
    let patterns: Vec<Span> = spans_of(|kind| matches!(kind, StatementKind::Forbid(_)))
        .take(MOST_PATTERNS)
        .collect();
    if examples > 0 && !patterns.is_empty() {
        let is_cheap = patterns.len() * examples <= MOST_PARSES_AT_ONCE;
        let mut removals = is_cheap.then(|| Removals::new(analysis, budget));
        lenses.extend(patterns.iter().filter_map(|span| {
            let pattern = analysis.pattern_at(file, span.start())?;
            Some(CodeLens {
                offset: span.start(),
                content: removals
                    .as_mut()
                    .and_then(|removals| removed_by(pattern, removals)),
            })
        }));
    }
    lenses.sort_by_key(|lens| lens.offset);
    lenses
}

/// What the lens of the forbidden tree at `offset` says.
pub fn pattern_lens(
    analysis: &Analysis,
    file: FileId,
    offset: usize,
    budget: &Budget,
) -> Option<LensContent> {
    let pattern = analysis.pattern_at(file, offset)?;
    removed_by(pattern, &mut Removals::new(analysis, budget))
}

fn rule_lens(analysis: &Analysis, gold_use: &GoldUse, statement: Place) -> CodeLens {
    let rules = analysis.rules_in(statement.file, statement.span);
    let content = LensContent {
        title: format!("used in {}", counted(gold_use.trees(&rules), "gold tree")),
        places: gold_use.nodes(&rules).take(MOST_PLACES).collect(),
    };
    CodeLens {
        offset: statement.span.start(),
        content: Some(content),
    }
}

fn removed_by(pattern: PatternId, removals: &mut Removals<'_>) -> Option<LensContent> {
    let removed = removals.of(pattern)?;
    Some(LensContent {
        title: removed.summary(),
        places: removed
            .losses
            .iter()
            .map(|loss| loss.example.place)
            .take(MOST_PLACES)
            .collect(),
    })
}
