//! Edits that need a choice and a look at the readings: keeping a reading as gold, forbidding
//! or outweighing a wrong one, and narrowing a forbidden tree.

mod difference;
mod forbid;
mod keep;
mod narrow;
mod pieces;
mod prefer;
mod search;
mod side_effects;
#[cfg(test)]
mod tests;

use std::ops::Range;

use kakari_engine::{Budget, Grammar, Stopped, Tree};
use kakari_syntax::StatementKind;

use crate::{Analysis, Edit, Example, ExampleKind, FileId, Lint};

/// Something that the user may choose to do at a place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Action {
    /// What it is for.
    pub kind: ActionKind,
    /// A line for a menu.
    pub title: String,
    /// What it changes.
    pub edits: Vec<Edit>,
}

/// What an [`Action`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ActionKind {
    /// Adds one reading of a `parse` line as a gold tree.
    KeepAsGold,
    /// Forbids the readings that outrank a gold tree.
    ForbidWrongReading,
    /// Forbids the readings that tie with a gold tree.
    ForbidTiedReading,
    /// Makes a forbidden tree specific enough to spare the gold trees.
    NarrowPattern,
    /// Deletes a forbidden tree that blocks a gold tree.
    RemovePattern,
    /// Adds `prefer` rows that put a gold tree before the readings that outrank it.
    PreferOverWrongReading,
    /// Adds `prefer` rows that put a gold tree before the readings that tie with it.
    PreferOverTiedReading,
}

impl ActionKind {
    /// The lint whose finding it ends.
    pub fn resolves(self) -> Option<Lint> {
        match self {
            Self::KeepAsGold => None,
            Self::ForbidWrongReading | Self::PreferOverWrongReading => Some(Lint::GoldOutranked),
            Self::ForbidTiedReading | Self::PreferOverTiedReading => Some(Lint::GoldTied),
            Self::NarrowPattern | Self::RemovePattern => Some(Lint::ForbiddenBlocksGold),
        }
    }
}

/// The actions for the first `parse` line, gold tree or forbidden tree that the range touches,
/// best first. Anywhere else it costs only a lookup. It fails only when it is cancelled.
pub fn at(
    analysis: &Analysis,
    file: FileId,
    range: Range<usize>,
    budget: &Budget,
) -> Result<Vec<Action>, Stopped> {
    let Some(offset) = subject(analysis, file, range) else {
        return Ok(Vec::new());
    };
    let example = || Some(&analysis.examples()[analysis.example_at(file, offset)?]);
    let actions = if let Some(pattern) = analysis.pattern_at(file, offset) {
        narrow::actions(analysis, pattern, budget)
    } else if let Some(example) = example() {
        match &example.kind {
            ExampleKind::Gold(gold) => forbid::actions(analysis, example, gold, budget),
            ExampleKind::Parse { .. } if !analysis.file(file).is_treebank() => {
                keep::actions(analysis, example, budget)
            }
            _ => Ok(Vec::new()),
        }
    } else {
        Ok(Vec::new())
    };
    unless_cancelled(actions)
}

/// An offset in the statement that the actions are about.
fn subject(analysis: &Analysis, file: FileId, range: Range<usize>) -> Option<usize> {
    let source = analysis.file(file);
    if source.is_treebank() {
        return Some(range.start);
    }
    let statements = source.syntax().statements();
    let first = statements.partition_point(|statement| statement.span.end() < range.start);
    statements[first..]
        .iter()
        .take_while(|statement| statement.span.start() <= range.end)
        .find(|statement| {
            matches!(
                statement.kind,
                StatementKind::Parse { .. } | StatementKind::Gold(_) | StatementKind::Forbid(_)
            )
        })
        .map(|statement| statement.span.start())
}

/// A sentence that is too much for the budget gives nothing to act on; `check` reports it.
fn unless_cancelled<T: Default>(result: Result<T, Stopped>) -> Result<T, Stopped> {
    result.or_else(|stopped| match stopped {
        Stopped::Cancelled => Err(stopped),
        _ => Ok(T::default()),
    })
}

/// Whether it has as many phrase rules as a treebank gives.
fn is_large(grammar: &Grammar) -> bool {
    grammar.branching_rules() > 1000
}

/// The trees that a pattern is written against.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Shown,
    /// The parser's own, for a pattern or a gold tree that names a hidden category.
    Own,
}

impl View {
    fn of(names_hidden: bool) -> Self {
        if names_hidden { Self::Own } else { Self::Shown }
    }

    /// With the number of each node in the parser's own tree.
    fn with_nodes(self, grammar: &Grammar, tree: &Tree) -> (Tree, Vec<usize>) {
        match self {
            Self::Own => (tree.clone(), (0..tree.nodes().len()).collect()),
            Self::Shown => {
                let shown = grammar.shown(tree);
                (shown.tree, shown.nodes)
            }
        }
    }

    fn tree(self, grammar: &Grammar, tree: &Tree) -> Tree {
        self.with_nodes(grammar, tree).0
    }

    fn gold_trees(self, analysis: &Analysis) -> Vec<Tree> {
        let tree = |(number, example): (usize, &Example)| {
            let written = &example.gold()?.tree;
            let derived = (self == Self::Own).then(|| analysis.gold_derivations()[number].as_ref());
            Some(self.tree(
                analysis.grammar(),
                derived.flatten().map_or(written, |it| &it.tree),
            ))
        };
        analysis
            .examples()
            .iter()
            .enumerate()
            .filter_map(tree)
            .collect()
    }
}
