//! Puts the factors of `prefer` tables on a forest's phrases.

mod cuts;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::cuts::split_by_cut;
use super::{Context, Edge, Forest, Item, ItemId, Via, Weighing};
use crate::grammar::network::{Kind, NodeId, Weight};
use crate::input::factors::{Extent, PhraseFactors, Target};
use crate::{Scores, Stopped};

/// Each judged phrase becomes two items with a judgement between them. `keeps_all` also judges
/// those that no row matches. If `extents` is empty, a phrase gets the factor in the Viterbi table:
/// its own in a sentence with one cut, and else the greatest that any cut gives it.
///
/// A step around a cycle of rules passes the judgement by. Otherwise a factor above 1 could make
/// each further turn better than the last.
pub(crate) fn score_phrases(
    mut forest: Forest,
    extents: &[Extent],
    context: Context<'_>,
    keeps_all: bool,
) -> Result<Forest, Stopped> {
    let Some(factors) = context
        .sentence
        .phrase_factors(context.grammar, context.budget)?
    else {
        return Ok(forest);
    };
    let (network, slots) = (context.network, context.network.slots());
    let facts = context.sentence.facts(context.grammar);
    let mut logs: FxHashMap<Target, f64> = FxHashMap::default();
    let mut numbers: FxHashMap<Target, u32> = FxHashMap::default();
    let mut around = Vec::new();
    for item in std::mem::take(&mut forest.components).order {
        let Item {
            node,
            start,
            end,
            edges,
        } = forest.item(item).clone();
        let Kind::Category(category) = network.kind(node) else {
            continue;
        };
        if start == end
            || slots.of[category.index()].is_none()
            || forest.edges_of(item)[0].via() == Via::Root
        {
            continue;
        }
        let (span, extent) = (forest.item(item).span(), extents.get(item as usize));
        let target = Target::Phrase {
            category: match keeps_all {
                true => category,
                false => slots.alike[category.index()],
            },
            extent: extent
                .copied()
                .unwrap_or(Extent::of_span(span.start, span.end)),
        };
        let log = match extent.and(facts.cuts.as_ref()) {
            Some(cuts) if !cuts.agree_over(span.start, span.end) => {
                *(logs.entry(target)).or_insert_with(|| facts.log_of(target, Some(slots)))
            }
            _ => factors.log(slots, node, span.start, span.end),
        };
        if PhraseFactors::is_unmatched(log) && !keeps_all {
            continue;
        }
        let (inner, others): (Vec<Edge>, Vec<Edge>) = forest
            .edges_of(item)
            .iter()
            .partition(|edge| !goes_around(&forest, context, forest.item(item), **edge));
        if inner.is_empty() {
            continue;
        }
        let judgement = *numbers.entry(target).or_insert_with(|| {
            forest.judgements.push(Weighing {
                fuzzy: Scores::NEUTRAL.fuzzy,
                semantic: Weight::of_log(log),
                preferred: Some((target, log)),
            });
            forest.judgements.len() as u32 - 1
        });
        let below: ItemId = forest.add_item(node, span);
        forest.edges[edges.start as usize..][..inner.len()].copy_from_slice(&inner);
        forest.items[below as usize].edges = edges.start..edges.start + inner.len() as u32;
        around.push(Edge::new(None, Some(below), Via::Judgement(judgement)));
        around.extend(others);
        forest.set_edges(item, around.drain(..));
        context.budget.check(forest.bytes())?;
    }
    let root = forest.root;
    Ok(forest.rooted_at(root))
}

/// Whether an edge of this item is a step around a cycle of rules.
pub(super) fn goes_around(forest: &Forest, context: Context<'_>, item: &Item, edge: Edge) -> bool {
    let unified = context.sentence.unified_cycles.get();
    edge.tails().map(|tail| forest.item(tail)).any(|tail| {
        tail.span() == item.span()
            && context.network.program.share_cycle(tail.node, item.node)
            && unified.is_none_or(|steps| steps.contains(&([item.node, tail.node], item.span())))
    })
}

/// The steps that lie on the cycles of a forest, as the nodes above and below and their span.
pub(super) fn unified_cycles(whole: &Forest) -> FxHashSet<([NodeId; 2], Range<usize>)> {
    let mut steps = FxHashSet::default();
    for cycle in &whole.components.cycles {
        let members = FxHashSet::from_iter(&whole.components.order[cycle.clone()]);
        for &&item in &members {
            let (above, edges) = (whole.item(item), whole.edges_of(item).iter());
            let tails = edges.flat_map(|edge| edge.tails());
            for below in tails.filter(|tail| members.contains(tail)) {
                steps.insert(([above.node, whole.item(below).node], above.span()));
            }
        }
    }
    steps
}
