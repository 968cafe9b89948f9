//! Puts the factors of `prefer` tables on a forest's phrases.

use rustc_hash::FxHashMap;

use super::{Context, Edge, Forest, Item, ItemId, Judged, Via};
use crate::network::{Kind, Network, Weight};
use crate::prefer::{self, PhraseFactors};
use crate::{Scores, Stopped};

/// Each judged phrase becomes two items with a judgement between them. `keeps_all` also judges
/// those that no row matches.
///
/// A step around a cycle of rules passes the judgement by. Otherwise a factor above 1 could make
/// each further turn better than the last.
pub(crate) fn judge_phrases(
    mut forest: Forest,
    context: Context<'_>,
    keeps_all: bool,
) -> Result<Forest, Stopped> {
    let Some(factors) = context
        .sentence
        .phrase_factors(context.grammar, context.budget)?
    else {
        return Ok(forest);
    };
    let (network, labels) = (context.network, context.network.labels());
    let mut numbers: FxHashMap<prefer::Judged, u32> = FxHashMap::default();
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
        if start == end || forest.edges_of(item)[0].via() == Via::Root {
            continue;
        }
        let log = factors.log(labels, node, start.into(), end.into());
        if PhraseFactors::is_unmatched(log) && !keeps_all {
            continue;
        }
        let (inner, others): (Vec<Edge>, Vec<Edge>) = forest
            .edges_of(item)
            .iter()
            .partition(|edge| !goes_around(&forest, network, forest.item(item), **edge));
        if inner.is_empty() {
            continue;
        }
        let part = prefer::Judged::Phrase {
            category: match keeps_all {
                true => category,
                false => labels.alike[category.index()],
            },
            start,
            end,
        };
        let judgement = *numbers.entry(part).or_insert_with(|| {
            forest.judgements.push(Judged {
                fuzzy: Scores::NEUTRAL.fuzzy,
                semantic: Weight::of_log(log),
                preferred: Some((part, log)),
            });
            forest.judgements.len() as u32 - 1
        });
        let below: ItemId = forest.add_item(node, start.into()..end.into());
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
pub(super) fn goes_around(forest: &Forest, network: &Network, item: &Item, edge: Edge) -> bool {
    let mut tails = edge.tails().map(|tail| forest.item(tail));
    tails
        .any(|tail| tail.span() == item.span() && network.program.share_cycle(tail.node, item.node))
}
