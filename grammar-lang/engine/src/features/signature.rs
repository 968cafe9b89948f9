//! The quick check (Kiefer, Krieger, Carroll and Malouf 1999): most unifications that would fail
//! are ruled out by one operation on bits, for the features that clash most often.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::constraining::Slot;
use super::graph::{CATEGORY, FeatureId, Graph, Kind, Ref, SLASH};
use crate::grammar::network::NodeId;

/// So that a feature with a value for each word leaves bits for the others.
const MOST_VALUES: usize = 64;
const WITH_SLASH: u128 = 1;
const WITHOUT_SLASH: u128 = 2;

/// A bit for each common value of a category's features.
#[derive(Clone, Copy, Default)]
pub(super) struct Signature {
    pub(super) has: u128,
    /// The other values of the features that it has.
    pub(super) excludes: u128,
}

/// By category, the features that have bits, in order.
pub(super) struct Signatures(Vec<Vec<Tested>>);

struct Tested {
    feature: FeatureId,
    first_bit: u32,
    values: Vec<Ref>,
}

/// The least number of features that clash.
#[inline]
pub(super) fn clashes(excludes: u128, has: u128) -> usize {
    match excludes & has {
        0 => 0,
        bits => bits.count_ones() as usize,
    }
}

impl Signatures {
    /// From every place at which the grammar names a category.
    pub(super) fn new<'a>(
        categories: usize,
        uses: impl Iterator<Item = (NodeId, &'a Graph, Ref)>,
        kept: &FxHashSet<Slot>,
    ) -> Self {
        let mut counts = FxHashMap::<(NodeId, FeatureId, Ref), u64>::default();
        for (category, graph, root) in uses {
            for &(feature, value) in graph.arcs_of(root) {
                if let Some(atom) = telling_atom(graph, value, &|value| value) {
                    *counts.entry((category, feature, atom)).or_default() += 1;
                }
            }
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.retain(|&((category, feature, _), _)| kept.contains(&(category, feature)));
        counts.sort_unstable_by_key(|&((category, feature, atom), count)| {
            (category, feature, Reverse(count), atom)
        });
        let mut features: Vec<_> = counts
            .chunk_by(|(a, _), (b, _)| (a.0, a.1) == (b.0, b.1))
            .collect();
        features.sort_by_cached_key(|values| {
            let counts = values.iter().map(|&(_, count)| count);
            let clashing_pairs =
                counts.clone().sum::<u64>().pow(2) - counts.map(|count| count.pow(2)).sum::<u64>();
            Reverse(clashing_pairs)
        });
        let mut tested: Vec<Vec<Tested>> = (0..categories).map(|_| Vec::new()).collect();
        for values in features.into_iter().filter(|values| values.len() > 1) {
            let ((category, feature, _), _) = values[0];
            let own = &mut tested[category as usize];
            let first_bit = own
                .last()
                .map_or(2, |last| last.first_bit + last.values.len() as u32);
            let room = ((u128::BITS - first_bit) as usize).min(MOST_VALUES);
            own.extend((room > 0).then(|| {
                Tested {
                    feature,
                    first_bit,
                    values: values
                        .iter()
                        .take(room)
                        .map(|((.., atom), _)| *atom)
                        .collect(),
                }
            }));
        }
        for own in &mut tested {
            own.sort_unstable_by_key(|tested| tested.feature);
        }
        Self(tested)
    }

    /// `find` follows what the graph's values have been unified with.
    pub(super) fn of(
        &self,
        category: NodeId,
        graph: &Graph,
        root: Ref,
        find: impl Fn(Ref) -> Ref,
    ) -> Signature {
        let mut arcs = graph.arcs_of(root);
        let (has, excludes) = match arcs.first() {
            Some((SLASH, _)) => (WITH_SLASH, WITHOUT_SLASH),
            _ => (WITHOUT_SLASH, WITH_SLASH),
        };
        let mut signature = Signature { has, excludes };
        for tested in self.0.get(category as usize).map_or(&[][..], Vec::as_slice) {
            while let [(feature, _), rest @ ..] = arcs
                && *feature < tested.feature
            {
                arcs = rest;
            }
            let arc = arcs.first().filter(|arc| arc.0 == tested.feature);
            let Some(atom) = arc.and_then(|arc| telling_atom(graph, arc.1, &find)) else {
                continue;
            };
            let own = tested.values.iter().position(|&value| value == atom);
            let own = own.map_or(0, |index| 1 << index);
            let all = (1u128 << tested.values.len()) - 1;
            signature.has |= own << tested.first_bit;
            signature.excludes |= (all & !own) << tested.first_bit;
        }
        signature
    }
}

/// The value if it is an atom, or else its category.
#[inline]
fn telling_atom(graph: &Graph, value: Ref, find: &impl Fn(Ref) -> Ref) -> Option<Ref> {
    let value = find(value);
    match graph.kind(value) {
        None => Some(value),
        Some(Kind::Structure) => {
            let category = graph
                .arcs_of(value)
                .iter()
                .take(2)
                .find(|arc| arc.0 == CATEGORY);
            Some(find(category?.1)).filter(|name| name.node().is_none())
        }
        Some(_) => None,
    }
}
