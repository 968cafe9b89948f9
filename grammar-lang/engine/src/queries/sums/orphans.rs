//! For each item, how likely each of its words is to be an *orphan*: the head word of a dependent
//! in a phrase whose head child is empty, with no head word above it within the item.
//!
//! An item's orphans depend on whatever governs the item, as its head word would.

use super::heads::Heads;
use super::{Columns, Inside, Places};
use crate::Stopped;
use crate::forest::{Edge, ItemId};
use crate::util::components::Component;
use crate::util::linear::{Feedback, add_scaled};

/// What is left of 1 after the shares of an item's head words is often not exactly 0.
const ROUNDING: f64 = 1e-12;

pub(super) struct Orphans(Heads);

/// A tail that hands words up to an item as orphans.
#[derive(Clone, Copy)]
struct Source {
    tail: ItemId,
    /// The share of the item's derivations in which it does.
    share: f64,
    /// Whether its own head word is among them, as well as its orphans.
    is_dependent: bool,
}

impl Orphans {
    /// `None` if no head child in the forest is empty.
    pub(super) fn new(
        inside: &Inside<'_>,
        columns: &Columns,
        heads: &Heads,
    ) -> Result<Option<Self>, Stopped> {
        let (forest, context) = (inside.forest, inside.context);
        let has_empty_head = |edge: &Edge| {
            let head = edge.head_tail(context.network);
            head.is_some_and(|head| forest.item(head).span().is_empty())
        };
        if context.network.arcs_from(None).is_empty() || !forest.edges.iter().any(has_empty_head) {
            return Ok(None);
        }
        let mut orphans = Heads::none(forest.items.len());
        let (mut places, mut rows) = (Places::new(forest.items.len()), Vec::new());
        for component in forest.components.upward() {
            let items = component.members();
            let span = forest.item(items[0]).span();
            if span.is_empty() {
                continue;
            }
            let span = columns.within(span);
            rows.clear();
            rows.resize(items.len() * span.len(), 0.0);
            for (&item, row) in items.iter().zip(rows.chunks_mut(span.len())) {
                for source in sources(inside, heads, item) {
                    let own = source.is_dependent.then(|| heads.of(source.tail));
                    for (first, shares) in own.into_iter().chain([orphans.of(source.tail)]) {
                        let row = &mut row[first.saturating_sub(span.start)..];
                        add_scaled(row, shares, source.share);
                    }
                }
            }
            if let Component::Cycle(_) = component {
                places.within(items, |places| {
                    let mut feedback = Feedback::new(items.len(), context.budget)?;
                    for (row, &item) in items.iter().enumerate() {
                        for source in sources(inside, heads, item) {
                            if let Some(column) = places.of(source.tail) {
                                feedback.add(row, column, source.share);
                            }
                        }
                    }
                    feedback.solve(&mut rows, context.budget)
                })?;
            }
            for (&item, row) in items.iter().zip(rows.chunks(span.len())) {
                orphans.store(item, span.start, row);
            }
            (context.budget).check(forest.bytes() + heads.bytes() + orphans.bytes())?;
        }
        Ok(Some(Self(orphans)))
    }

    /// The first column that may be an orphan of the item, and the shares from there on.
    pub(super) fn of(&self, item: ItemId) -> (usize, &[f64]) {
        self.0.of(item)
    }

    /// The dependent that a word most likely heads, where it is this item's head word or its orphan.
    pub(super) fn dependent_of(
        &self,
        inside: &Inside<'_>,
        heads: &Heads,
        mut item: ItemId,
        word: usize,
    ) -> ItemId {
        let (mut as_head, mut passed) = (heads.share(item, word), Vec::new());
        while as_head < self.0.share(item, word) {
            passed.push(item);
            let shares = |source: &Source| {
                let own = source.is_dependent.then(|| heads.share(source.tail, word));
                (own.unwrap_or(0.0), self.0.share(source.tail, word))
            };
            let weight = |source: &Source| match shares(source) {
                (own, _) if passed.contains(&source.tail) => source.share * own,
                (own, orphaned) => source.share * (own + orphaned),
            };
            let likeliest = sources(inside, heads, item)
                .filter(|source| weight(source) > 0.0)
                .max_by(|one, other| weight(one).total_cmp(&weight(other)));
            match likeliest {
                Some(source) if passed.contains(&source.tail) => return source.tail,
                Some(source) => (item, as_head) = (source.tail, shares(&source).0),
                None => break,
            }
        }
        item
    }

    pub(super) fn bytes(&self) -> usize {
        self.0.bytes()
    }
}

/// An item that still awaits its head has no head word, so all its dependents count as orphans.
fn sources<'a>(
    inside: &'a Inside<'_>,
    heads: &'a Heads,
    item: ItemId,
) -> impl Iterator<Item = Source> + 'a {
    let network = inside.context.network;
    let awaits_head = network.kind(inside.forest.item(item).node).awaits_head();
    inside.shares(item).flat_map(move |(edge, share)| {
        let head = edge.head_tail(network).filter(|_| !awaits_head);
        let headless = head.map_or(1.0, |head| 1.0 - heads.of(head).1.iter().sum::<f64>());
        edge.tails().filter_map(move |tail| {
            let is_dependent = Some(tail) != head;
            let share = if is_dependent {
                share * headless
            } else {
                share
            };
            (!is_dependent || headless > ROUNDING).then_some(Source {
                tail,
                share,
                is_dependent,
            })
        })
    })
}
