//! Splits items by the words at their edges and by their length, where a sentence has several cuts,
//! so that each row on a phrase sees the reading's own words.

use std::rc::Rc;

use crate::Stopped;
use crate::forest::split::{Split, Stage, Tails, split};
use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::input::factors::{Cuts, Extent};

struct Cutting<'a> {
    context: Context<'a>,
    plain: &'a Forest,
    cuts: &'a Cuts,
    /// By seam, whether the forest has words for both its sides.
    is_possible: Vec<bool>,
    /// By new item.
    extents: Vec<Extent>,
}

/// The same derivations, and the extent of each item. With one cut there are none: spans tell all.
pub(crate) fn split_by_cut(
    forest: Rc<Forest>,
    context: Context<'_>,
) -> Result<(Forest, Vec<Extent>), Stopped> {
    let sentence = context.sentence;
    let cuts = (!sentence.has_one_cut()).then(|| sentence.facts(context.grammar).cuts.as_ref());
    let Some(cuts) = cuts.flatten() else {
        return Ok((Rc::unwrap_or_clone(forest), Vec::new()));
    };
    let items = forest.components.order.iter();
    let words =
        (items.flat_map(|&item| forest.edges_of(item))).filter_map(|edge| match edge.via() {
            Via::Leaf(leaf) => Some(sentence.leaves[leaf as usize].token),
            _ => None,
        });
    let mut stage = Cutting {
        is_possible: cuts.seams_among(words),
        context,
        plain: &forest,
        cuts,
        extents: Vec::new(),
    };
    let split = split(&forest, &mut stage, context.budget)?;
    Ok((split.expect("each derivation has a cut"), stage.extents))
}

impl Stage for Cutting<'_> {
    type State = Extent;

    #[inline]
    fn combine(
        &mut self,
        into: &mut Split<'_, Extent>,
        item: ItemId,
        edge: Edge,
        tails: Tails<Extent>,
    ) {
        let is_possible =
            |it: &Extent| self.is_possible[it.start as usize] && self.is_possible[it.end as usize];
        let mut add = |extent| {
            if into.add(item, extent, edge, tails) as usize == self.extents.len() {
                self.extents.push(extent);
            }
        };
        match (tails, edge.via()) {
            ([Some(left), Some(right)], _) => self
                .cuts
                .join(left.state, right.state)
                .into_iter()
                .for_each(add),
            ([Some(only), None] | [None, Some(only)], _) => add(only.state),
            (_, Via::Leaf(leaf)) => {
                let word = self.context.sentence.leaves[leaf as usize].token;
                (self.cuts.extents_of_word(word).filter(is_possible)).for_each(add);
            }
            _ => {
                let seams = self
                    .cuts
                    .seams_at(self.plain.item(item).start.into())
                    .iter();
                let empty = seams.map(|&seam| Extent::at_seam(seam));
                empty.filter(is_possible).for_each(add);
            }
        }
    }
}
