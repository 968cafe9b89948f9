//! For each item, how likely each of its words is to be its head word.
//!
//! A forest is context-free, so this does not depend on where the item is used. That is what
//! gives exact dependency confidences without splitting the chart by head position.

use super::{Columns, Inside, Places};
use crate::Stopped;
use crate::forest::{ItemId, Via};
use crate::util::components::Component;
use crate::util::linear::{Feedback, add_scaled};

pub(super) struct Heads {
    by_item: Vec<Stored>,
    shares: Vec<f64>,
}

/// Without the zeros at either end: most phrases have one possible head or few.
#[derive(Clone, Copy, Default)]
struct Stored {
    offset: u32,
    first_word: u16,
    len: u16,
}

impl Heads {
    pub(super) fn new(inside: &Inside<'_>, columns: &Columns) -> Result<Self, Stopped> {
        let (forest, context) = (inside.forest, inside.context);
        let mut heads = Self::none(forest.items.len());
        let mut places = Places::new(forest.items.len());
        let mut rows: Vec<f64> = Vec::new();
        for component in forest.components.upward() {
            let items = component.members();
            let first = forest.item(items[0]);
            let span = first.span();
            if span.is_empty()
                || (items.len() == 1 && context.network.kind(first.node).awaits_head())
            {
                continue;
            }
            // Most items of a refined forest have one edge, and so the very heads of its tail.
            if let (&Component::Single(&item), [edge]) = (&component, forest.edges_of(items[0]))
                && let Some(tail) = edge.head_tail(context.network)
                && inside.shares(item).all(|(_, share)| share > 0.0)
            {
                heads.by_item[item as usize] = heads.by_item[tail as usize];
                continue;
            }
            let span = columns.within(span);
            rows.clear();
            rows.resize(items.len() * span.len(), 0.0);
            for (&item, row) in items.iter().zip(rows.chunks_mut(span.len())) {
                heads.gather(inside, columns, item, row);
            }
            if let Component::Cycle(_) = component {
                places.within(items, |places| go_around(inside, items, places, &mut rows))?;
            }
            for (&item, row) in items.iter().zip(rows.chunks(span.len())) {
                heads.store(item, span.start, row);
            }
            context.budget.check(forest.bytes() + heads.bytes())?;
        }
        Ok(heads)
    }

    pub(super) fn none(items: usize) -> Self {
        Self {
            by_item: vec![Stored::default(); items],
            shares: Vec::new(),
        }
    }

    /// The first column that may be the item's head word, and the shares from there on.
    #[inline]
    pub(super) fn of(&self, item: ItemId) -> (usize, &[f64]) {
        let stored = self.by_item[item as usize];
        let shares = &self.shares[stored.offset as usize..][..stored.len.into()];
        (stored.first_word.into(), shares)
    }

    pub(super) fn share(&self, item: ItemId, position: usize) -> f64 {
        let (first, shares) = self.of(item);
        position
            .checked_sub(first)
            .and_then(|at| shares.get(at))
            .map_or(0.0, |&share| share)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.shares[..])
    }

    /// Tails in the item's own cycle have nothing stored yet, and so add nothing.
    fn gather(&self, inside: &Inside<'_>, columns: &Columns, item: ItemId, row: &mut [f64]) {
        let start = columns.from(inside.forest.item(item).span().start);
        for (edge, share) in inside.shares(item) {
            if let Via::Leaf(leaf) = edge.via() {
                row[columns.of(&inside.context.sentence.leaves[leaf as usize]) - start] += share;
            } else if let Some(tail) = edge.head_tail(inside.context.network) {
                let (first, shares) = self.of(tail);
                add_scaled(&mut row[first.saturating_sub(start)..], shares, share);
            }
        }
    }

    pub(super) fn store(&mut self, item: ItemId, start: usize, row: &[f64]) {
        let is_possible = |&share: &f64| share > 0.0;
        if let Some((first, last)) = row
            .iter()
            .position(is_possible)
            .zip(row.iter().rposition(is_possible))
        {
            self.by_item[item as usize] = Stored {
                offset: self.shares.len() as u32,
                first_word: (start + first) as u16,
                len: (last + 1 - first) as u16,
            };
            self.shares.extend(&row[first..=last]);
        }
    }
}

fn go_around(
    inside: &Inside<'_>,
    items: &[ItemId],
    places: &Places,
    rows: &mut [f64],
) -> Result<(), Stopped> {
    let context = inside.context;
    let mut feedback = Feedback::new(items.len(), context.budget)?;
    for (row, &item) in items.iter().enumerate() {
        for (edge, share) in inside.shares(item) {
            if let Some(column) = edge
                .head_tail(context.network)
                .and_then(|tail| places.of(tail))
            {
                feedback.add(row, column, share);
            }
        }
    }
    feedback.solve(rows, context.budget)
}
