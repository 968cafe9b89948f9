//! How many readings of the examples a forbidden tree removes, counted on the chart.

use kakari_engine::{Budget, Count, Grammar, Parser, PatternId};
use kakari_formats::number::counted;
use rustc_hash::FxHashSet;

use super::wording::{amount, readings};
use crate::{Analysis, Example};

/// The examples' sentences, each once, with their counts under no forbidden tree.
pub(super) struct Removals<'a> {
    grammar: &'a Grammar,
    sentences: Vec<(&'a Example, Option<Count>)>,
    parser: Parser,
    budget: &'a Budget,
}

/// What one forbidden tree removes when it is the only one.
pub(super) struct Removed<'a> {
    pub(super) losses: Vec<Loss<'a>>,
    /// The sentences that are too large to count, or have endless readings with and without it.
    uncounted: usize,
}

pub(super) struct Loss<'a> {
    pub(super) example: &'a Example,
    pub(super) removed: Count,
    pub(super) of: Count,
}

impl<'a> Removals<'a> {
    pub(super) fn new(analysis: &'a Analysis, budget: &'a Budget) -> Self {
        let (grammar, mut parser) = (analysis.grammar(), Parser::default());
        let unrestricted = grammar.with_forbidden(Vec::new());
        let mut seen = FxHashSet::default();
        let examples = analysis
            .examples()
            .iter()
            .take_while(|_| !budget.is_cancelled());
        let sentences = examples
            .filter(|example| seen.insert(&example.tokens))
            .map(|example| (example, count(&mut parser, &unrestricted, example, budget)))
            .collect();
        Self {
            grammar,
            sentences,
            parser,
            budget,
        }
    }

    /// `None` if the budget is cancelled.
    pub(super) fn of(&mut self, pattern: PatternId) -> Option<Removed<'a>> {
        let grammar = self
            .grammar
            .with_forbidden(vec![self.grammar.pattern(pattern).clone()]);
        let (mut losses, mut uncounted) = (Vec::new(), 0);
        for &(example, ref before) in self
            .sentences
            .iter()
            .take_while(|_| !self.budget.is_cancelled())
        {
            let Some(before) = before else {
                uncounted += 1;
                continue;
            };
            let removed = match (
                before,
                count(&mut self.parser, &grammar, example, self.budget),
            ) {
                (Count::Finite(before), Some(Count::Finite(after))) => {
                    Count::Finite(before - after)
                }
                (Count::Infinite, Some(Count::Finite(_))) => Count::Infinite,
                _ => {
                    uncounted += 1;
                    continue;
                }
            };
            if !removed.is_zero() {
                losses.push(Loss {
                    example,
                    removed,
                    of: before.clone(),
                });
            }
        }
        (!self.budget.is_cancelled()).then_some(Removed { losses, uncounted })
    }
}

impl Removed<'_> {
    /// `removes 3 readings of 2 examples`
    pub(super) fn summary(&self) -> String {
        let total =
            self.losses
                .iter()
                .fold(Count::from(0), |total, loss| match (total, &loss.removed) {
                    (Count::Finite(total), Count::Finite(more)) => Count::Finite(total + more),
                    _ => Count::Infinite,
                });
        let summary = match self.losses.len() {
            0 if self.uncounted > 0 => "removes no counted reading".to_owned(),
            0 => "removes 0 readings of the examples".to_owned(),
            examples => format!(
                "removes {} of {}",
                readings(&total),
                counted(examples, "example")
            ),
        };
        match self.uncounted {
            0 => summary,
            some => format!(
                "{summary} ({} could not be counted)",
                counted(some, "example")
            ),
        }
    }
}

impl Loss<'_> {
    /// `1 of 2`
    pub(super) fn summary(&self) -> String {
        format!("{} of {}", amount(&self.removed), amount(&self.of))
    }
}

fn count(
    parser: &mut Parser,
    grammar: &Grammar,
    example: &Example,
    budget: &Budget,
) -> Option<Count> {
    example
        .chart(grammar, parser, budget)
        .ok()?
        .quick_count()
        .ok()?
}
