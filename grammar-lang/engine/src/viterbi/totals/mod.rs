//! Inside and outside probabilities in the cells of the Viterbi table.
//!
//! For a grammar of rules alone this gives what the forest gives, without storing an edge. The
//! inside pass also applies the factors on phrases.
//! It works in plain doubles, scaled word by word, and declines a sentence that leaves their
//! safe range.

mod count;
mod layout;
mod values;

use std::ops::Range;

pub(crate) use count::count;
use layout::Layout;
use values::Values;

use super::{LANES, Viterbi};
use crate::forest::Context;
use crate::grammar::network::Program;
use crate::queries::sums::RuleCounts;
use crate::{RuleId, Stopped};

/// While every cell is within this, whatever underflows is far below a cell's rounding.
const SAFE: Range<f64> = 1e-140..1e140;

/// Kept from sentence to sentence.
#[derive(Default)]
pub(crate) struct Buffers {
    inside: Vec<f64>,
    outside: Vec<f64>,
}

impl Buffers {
    /// Makes room for the forest of a long sentence.
    pub(crate) fn release_if_large(&mut self) {
        if size_of_val(&self.inside[..]) > 16 << 20 {
            *self = Self::default();
        }
    }
}

pub(crate) struct Totals<'a> {
    layout: Layout<'a>,
    values: Values<'a>,
    /// By position, the logarithm of the factor that the leaves over it are scaled by.
    scales: Vec<f64>,
}

impl<'a> Totals<'a> {
    /// `None` if the forest must answer instead.
    #[inline(always)]
    pub(crate) fn new(
        context: Context<'a>,
        table: &'a Viterbi,
        buffers: &'a mut Buffers,
    ) -> Result<Option<Self>, Stopped> {
        let factors = (context.sentence).phrase_factors(context.grammar, context.budget)?;
        let layout = Layout::new(context, table, factors);
        let Some(layout) = layout.filter(|layout| !Program::is_log_zero(layout.best)) else {
            return Ok(None);
        };
        context
            .budget
            .check(table.bytes() + 2 * table.cell_count() * size_of::<f64>())?;
        buffers.inside.clear();
        buffers.inside.resize(table.cell_count(), 0.0);
        let mut totals = Self {
            values: Values {
                inside: &mut buffers.inside,
                outside: &mut buffers.outside,
                probabilities: &layout.closure.probabilities,
                uses: Vec::new(),
            },
            scales: scales(context, layout.best.into()),
            layout,
        };
        totals.sum_inside()?;
        let mut is_safe = true;
        for (scores, values) in table
            .blocks
            .iter()
            .zip(totals.values.inside.as_chunks::<LANES>().0)
        {
            for (&score, &value) in scores.0.iter().zip(values) {
                is_safe &=
                    ((value > SAFE.start) | Program::is_log_zero(score)) & (value < SAFE.end);
            }
        }
        Ok(is_safe.then_some(totals))
    }

    pub(crate) fn log_probability(&self) -> f64 {
        self.values.inside[self.layout.root].ln() - self.scales.iter().sum::<f64>()
    }

    /// Runs the inside pass backwards. `None` if that overflows.
    #[inline(always)]
    pub(crate) fn expected_rule_counts(mut self) -> Result<Option<Vec<(RuleId, f64)>>, Stopped> {
        let (layout, values) = (&self.layout, &mut self.values);
        let context = layout.context;
        let mut counts = RuleCounts::new(context.network);
        values.uses = std::mem::take(&mut counts.by_arc);
        values.outside.clear();
        values.outside.resize(values.inside.len(), 0.0);
        values.outside[self.layout.root] = values.inside[self.layout.root].recip();
        for end in (1..=context.sentence.len()).rev() {
            let column = layout.column(end);
            for &node in column.phrases.iter().chain(&column.unfinished).rev() {
                layout.terms_of_unfinished(
                    node,
                    end,
                    #[inline(always)]
                    |term| values.hand_back(term),
                );
            }
            for start in 0..end {
                layout.terms_of_phrases(
                    &column,
                    start,
                    #[inline(always)]
                    |term| values.hand_back(term),
                );
                values.hand_back_unary(layout, &column, start);
            }
            for (cell, value, rule) in layout.leaves(end, &self.scales) {
                counts.add_leaf(rule, values.outside[cell] * value);
            }
            context.budget.check(0)?;
        }
        counts.by_arc = self.values.uses;
        let is_finite = counts.by_arc.iter().all(|uses| uses.is_finite());
        Ok(is_finite.then(|| counts.by_rule(context.network)))
    }

    #[inline(always)]
    fn sum_inside(&mut self) -> Result<(), Stopped> {
        let (layout, values) = (&self.layout, &mut self.values);
        for end in 1..=layout.context.sentence.len() {
            let column = layout.column(end);
            for (cell, value, _) in layout.leaves(end, &self.scales) {
                values.inside[cell] += value;
            }
            for start in (0..end).rev() {
                values.add_unary(layout, &column, start);
                layout.terms_of_phrases(
                    &column,
                    start,
                    #[inline(always)]
                    |term| values.add(term),
                );
            }
            for &node in column.phrases.iter().chain(&column.unfinished) {
                layout.terms_of_unfinished(
                    node,
                    end,
                    #[inline(always)]
                    |term| values.add(term),
                );
            }
            layout.context.budget.check(0)?;
        }
        Ok(())
    }
}

/// Brings the best leaves up to each position, and then the best reading, to 1.
fn scales(context: Context<'_>, best: f64) -> Vec<f64> {
    let mut leaves: Vec<f64> = Vec::with_capacity(context.sentence.len());
    for end in 1..=context.sentence.len() {
        let steps = context
            .sentence
            .leaves_ending(end)
            .map(|leaf| leaf.weight.log - leaves[leaf.start as usize..].iter().sum::<f64>());
        // Another cut may pass over a position that no word of any probability ends at.
        leaves.push(
            steps
                .filter(|step| step.is_finite())
                .reduce(f64::max)
                .unwrap_or(0.0),
        );
    }
    let rest = (best - leaves.iter().sum::<f64>()) / leaves.len() as f64;
    leaves.iter().map(|leaf| -leaf - rest).collect()
}
