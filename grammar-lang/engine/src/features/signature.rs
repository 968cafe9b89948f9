//! The quick check (Kiefer, Krieger, Carroll and Malouf 1999): most unifications that would fail
//! are ruled out by one operation on bits, for the features that clash most often.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::choice::Choice;
use super::constraining::Slot;
use super::graph::{CATEGORY, FeatureId, Graph, Kind, Ref, SLASH};
use crate::grammar::network::NodeId;

/// So that a feature with a value for each word leaves bits for the others.
const MOST_VALUES: usize = 64;
const WITH_SLASH: u128 = 1;
const WITHOUT_SLASH: u128 = 2;

/// A bit for each common value of a category's features. A set of values has a bit of its own.
#[derive(Clone, Copy, Default)]
pub(super) struct Signature {
    pub(super) has: u128,
    /// The values that its own do not unify with.
    pub(super) excludes: u128,
}

/// By category, the features that have bits, in order.
pub(super) struct Signatures(Vec<Vec<Tested>>);

struct Tested {
    feature: FeatureId,
    first_bit: u32,
    values: Vec<Telling>,
}

/// What the quick check knows of a value.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Telling {
    /// The value, or the category of a structure.
    Atom(Ref),
    Set(Choice<Ref>),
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
        let mut counts = FxHashMap::<(NodeId, FeatureId, Telling), u64>::default();
        for (category, graph, root) in uses {
            for &(feature, value) in graph.arcs_of(root) {
                if let Some(value) = Telling::of(graph, value, &|value| value) {
                    *counts.entry((category, feature, value)).or_default() += 1;
                }
            }
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.retain(|&((category, feature, _), _)| kept.contains(&(category, feature)));
        counts.sort_by_cached_key(|((category, feature, value), count)| {
            (*category, *feature, Reverse(*count), value.clone())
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
                        .map(|((.., value), _)| value.clone())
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
            let Some(own) = arc.and_then(|arc| Telling::of(graph, arc.1, &find)) else {
                continue;
            };
            for (value, bit) in tested.values.iter().zip(tested.first_bit..) {
                if *value == own {
                    signature.has |= 1 << bit;
                } else if !value.overlaps(&own) {
                    signature.excludes |= 1 << bit;
                }
            }
        }
        signature
    }
}

impl Telling {
    #[inline]
    fn of(graph: &Graph, value: Ref, find: &impl Fn(Ref) -> Ref) -> Option<Self> {
        let value = find(value);
        match graph.kind(value) {
            None => Some(Self::Atom(value)),
            Some(Kind::Structure) => {
                let mut first_arcs = graph.arcs_of(value).iter().take(2);
                let name = find(first_arcs.find(|arc| arc.0 == CATEGORY)?.1);
                name.node().is_none().then_some(Self::Atom(name))
            }
            Some(_) => graph.choice(value).map(Self::Set),
        }
    }

    #[inline]
    fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Atom(one), Self::Atom(other)) => one == other,
            (Self::Atom(atom), Self::Set(set)) | (Self::Set(set), Self::Atom(atom)) => {
                set.admits(atom)
            }
            (Self::Set(one), Self::Set(other)) => one.overlaps(other),
        }
    }
}
