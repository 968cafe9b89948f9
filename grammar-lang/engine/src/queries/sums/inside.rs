//! The total probability of each item's derivations.

use std::borrow::Cow;

use super::Places;
use crate::Stopped;
use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::util::components::Component;
use crate::util::linear::Feedback;
use crate::util::wide::Wide;

/// Newton's method gains at least a bit a step (Etessami and Yannakakis), so this is ample.
const MOST_NEWTON_STEPS: usize = 200;

pub(crate) struct Inside<'a> {
    pub(super) forest: &'a Forest,
    pub(super) context: Context<'a>,
    counts_semantics: bool,
    values: Cow<'a, [Wide]>,
}

/// An edge of a cycle as a term of its item's equation: `factor` times up to two unknowns.
struct Term {
    row: usize,
    factor: Wide,
    unknowns: [Option<usize>; 2],
}

impl<'a> Inside<'a> {
    /// Of semantic × syntactic probability.
    pub(crate) fn new(forest: &'a Forest, context: Context<'a>) -> Result<Self, Stopped> {
        Self::compute(forest, context, true)
    }

    /// With the values that [`Self::new`] found for the same forest.
    pub(crate) fn of_values(forest: &'a Forest, context: Context<'a>, values: &'a [Wide]) -> Self {
        Self {
            forest,
            context,
            counts_semantics: true,
            values: values.into(),
        }
    }

    pub(crate) fn into_values(self) -> Vec<Wide> {
        self.values.into_owned()
    }

    /// Itself, or that of syntactic probability alone if the product is 0 for every reading.
    pub(crate) fn or_syntactic(self) -> Result<Self, Stopped> {
        match self.is_zero() && !self.forest.judgements.is_empty() {
            true => Self::compute(self.forest, self.context, false),
            false => Ok(self),
        }
    }

    pub(crate) fn log_total(&self) -> f64 {
        self.values[self.forest.root as usize].ln()
    }

    pub(super) fn is_zero(&self) -> bool {
        self.values[self.forest.root as usize].is_zero()
    }

    /// Each edge of an item, with the probability that the item is derived through it.
    #[inline]
    pub(super) fn shares(&self, item: ItemId) -> impl Iterator<Item = (Edge, f64)> {
        let per_whole = self.values[item as usize].recip();
        let edges = self.forest.edges_of(item).iter();
        edges.map(
            #[inline(always)]
            move |&edge| (edge, (self.through(edge) * per_whole).in_units_of(0)),
        )
    }

    fn compute(
        forest: &'a Forest,
        context: Context<'a>,
        counts_semantics: bool,
    ) -> Result<Self, Stopped> {
        let mut inside = Self {
            forest,
            context,
            counts_semantics,
            values: vec![Wide::ZERO; forest.items.len()].into(),
        };
        let mut places = Places::new(forest.items.len());
        for component in forest.components.upward() {
            match component {
                Component::Single(&item) => {
                    let edges = forest.edges_of(item).iter();
                    let value = edges.map(|&edge| inside.through(edge)).sum();
                    inside.values.to_mut()[item as usize] = value;
                }
                Component::Cycle(items) => {
                    places.within(items, |places| inside.solve_cycle(items, places))?
                }
            }
            context.budget.check(0)?;
        }
        Ok(inside)
    }

    #[inline]
    fn own_probability(&self, edge: Edge) -> Wide {
        match edge.via() {
            Via::Judgement(_) if !self.counts_semantics => Wide::ONE,
            _ => self.forest.probability(edge, self.context),
        }
    }

    #[inline(always)]
    fn through(&self, edge: Edge) -> Wide {
        let value =
            |tail: Option<ItemId>| tail.map_or(Wide::ONE, |tail| self.values[tail as usize]);
        self.own_probability(edge) * value(edge.left()) * value(edge.right())
    }

    /// The equations are linear, and solved in one step, unless the items are empty.
    fn solve_cycle(&mut self, items: &[ItemId], places: &Places) -> Result<(), Stopped> {
        let (mut constants, mut terms) = (Vec::with_capacity(items.len()), Vec::new());
        for (row, &item) in items.iter().enumerate() {
            let from_outside = self.forest.edges_of(item).iter().filter_map(|&edge| {
                let unknowns = [edge.left(), edge.right()].map(|tail| places.of(tail?));
                if unknowns == [None, None] {
                    return Some(self.through(edge));
                }
                let known = edge.tails().filter(|&tail| places.of(tail).is_none());
                let factor = known.fold(self.own_probability(edge), |factor, tail| {
                    factor * self.values[tail as usize]
                });
                terms.push(Term {
                    row,
                    factor,
                    unknowns,
                });
                None
            });
            constants.push(from_outside.sum::<Wide>());
        }
        let is_linear = terms.iter().all(|term| term.unknowns.contains(&None));
        let greatest = constants.iter().map(|constant| constant.exponent).max();
        let unit = greatest.filter(|_| is_linear).unwrap_or(0);
        let mut solution = vec![0.0; items.len()];
        for _ in 0..if is_linear { 1 } else { MOST_NEWTON_STEPS } {
            let mut slopes = Feedback::new(items.len(), self.context.budget)?;
            let mut step: Vec<f64> = constants
                .iter()
                .map(|constant| constant.in_units_of(unit))
                .collect();
            for term in &terms {
                let [left, right] = term
                    .unknowns
                    .map(|unknown| unknown.map_or(1.0, |at| solution[at]));
                let factor = term.factor.in_units_of(0);
                step[term.row] += factor * left * right;
                for (unknown, other) in term.unknowns.into_iter().zip([right, left]) {
                    if let Some(column) = unknown {
                        slopes.add(term.row, column, factor * other);
                    }
                }
            }
            step.iter_mut()
                .zip(&solution)
                .for_each(|(step, value)| *step = (*step - value).max(0.0));
            if step
                .iter()
                .zip(&solution)
                .all(|(step, value)| *step <= value * 8.0 * f64::EPSILON)
            {
                break;
            }
            slopes.solve(&mut step, self.context.budget)?;
            solution
                .iter_mut()
                .zip(step)
                .for_each(|(value, step)| *value += step);
        }
        for (&item, value) in items.iter().zip(solution) {
            self.values.to_mut()[item as usize] = Wide::new(value, unit);
        }
        Ok(())
    }
}
