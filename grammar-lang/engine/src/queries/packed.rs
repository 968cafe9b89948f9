//! The packed chart in the user's own rules, for methods that search it themselves.

use std::ops::Range;

use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::grammar::network::Kind;
use crate::{CategoryId, RuleId, Stopped};

/// All readings of a sentence, with each phrase that they share given once.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PackedChart {
    /// Children come before their parents, unless the chart has a cycle.
    pub phrases: Vec<PackedPhrase>,
    /// The phrases that are whole readings.
    pub roots: Vec<usize>,
}

/// A category over a span. Forbidden trees may divide one into several.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PackedPhrase {
    /// Its category.
    pub category: CategoryId,
    /// The positions of its words, from 0.
    pub span: Range<usize>,
    /// Each way to make it.
    pub ways: Vec<Way>,
}

/// A rule with its children.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Way {
    /// `None` for a tag taken as given.
    pub rule: Option<RuleId>,
    /// From left to right.
    pub children: Vec<Part>,
}

/// A child in a [`PackedChart`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// An index into [`PackedChart::phrases`].
    Phrase(usize),
    /// A word's position.
    Word(usize),
}

impl PackedChart {
    /// The forest must not be split by head words.
    pub(crate) fn of(forest: &Forest, context: Context<'_>) -> Result<Self, Stopped> {
        let is_above_roots = |item: ItemId| forest.edges_of(item)[0].via() == Via::Root;
        let span_of = |item: ItemId| context.sentence.in_lattice(forest.item(item).span());
        let mut phrases: Vec<(ItemId, CategoryId)> = Vec::new();
        let mut parts: Vec<Option<Part>> = vec![None; forest.items.len()];
        for &item in &forest.components.order {
            match context.network.kind(forest.item(item).node) {
                Kind::Category(category) if !is_above_roots(item) => {
                    parts[item as usize] = Some(Part::Phrase(phrases.len()));
                    phrases.push((item, category));
                }
                Kind::Word(_) => parts[item as usize] = Some(Part::Word(span_of(item).start)),
                _ => {}
            }
        }
        // A dependent has one edge, down to the phrase or word that it is.
        let part = |item: ItemId| {
            parts[item as usize].or_else(|| parts[forest.edges_of(item)[0].right()? as usize])
        };
        let mut chart = Self::default();
        let mut bytes = forest.bytes();
        for (item, category) in phrases {
            let span = span_of(item);
            let mut ways = Vec::new();
            let bare = Way {
                rule: None,
                children: Vec::new(),
            };
            let mut pending: Vec<(Edge, Way)> = forest
                .edges_of(item)
                .iter()
                .rev()
                .map(|&edge| (edge, bare.clone()))
                .collect();
            while let Some((edge, mut way)) = pending.pop() {
                way.rule = way.rule.or(edge.rule(context));
                way.children.extend(match edge.via() {
                    Via::Leaf(_) => Some(Part::Word(span.start)),
                    _ => edge.right().and_then(part),
                });
                if let Some(left) = edge.left() {
                    pending.extend(
                        forest
                            .edges_of(left)
                            .iter()
                            .rev()
                            .map(|&edge| (edge, way.clone())),
                    );
                    continue;
                }
                way.children.reverse();
                bytes += size_of::<Way>() + way.children.capacity() * size_of::<Part>();
                context.budget.check(bytes)?;
                ways.push(way);
            }
            chart.phrases.push(PackedPhrase {
                category,
                span,
                ways,
            });
        }
        let roots: Vec<ItemId> = match is_above_roots(forest.root) {
            true => forest
                .edges_of(forest.root)
                .iter()
                .filter_map(|edge| edge.right())
                .collect(),
            false => vec![forest.root],
        };
        chart
            .roots
            .extend(roots.into_iter().filter_map(|root| match part(root) {
                Some(Part::Phrase(index)) => Some(index),
                _ => None,
            }));
        Ok(chart)
    }
}
