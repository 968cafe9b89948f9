//! Splits a forest's items by a state that is worked out from the words up.
//!
//! Every stage after unification is such a split: it says which states an edge makes of its tails'
//! states, and an edge that makes none is dropped.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Edge, Forest, ItemId, Via};
use crate::util::components::Component;
use crate::{Budget, Stopped};

/// Up to this many variants of an item are searched in turn rather than hashed.
const FEW: usize = 8;

pub(super) trait Stage {
    type State: Copy + Eq + Hash;

    /// About how many times larger it makes a forest.
    const GROWTH: usize = 1;

    /// Comes before an item's edges. `false` drops the item.
    fn enter(&mut self, _item: ItemId) -> bool {
        true
    }

    /// Adds what one edge of `item` makes of these variants of its tails.
    fn combine(
        &mut self,
        into: &mut Split<'_, Self::State>,
        item: ItemId,
        edge: Edge,
        tails: Tails<Self::State>,
    );

    /// Comes after the edges of an item or a cycle, while they are still pending.
    fn leave(&mut self, _split: &Split<'_, Self::State>) {}

    /// Whether a variant of the start category is a whole reading.
    fn may_end(&mut self, _top: ItemId, _state: Self::State) -> bool {
        true
    }

    /// What it holds itself.
    fn bytes(&self) -> usize {
        0
    }
}

/// An item of the new forest.
#[derive(Clone, Copy)]
pub(super) struct Variant<S> {
    pub(super) state: S,
    pub(super) item: ItemId,
}

/// Left and right.
pub(super) type Tails<S> = [Option<Variant<S>>; 2];

pub(super) struct Split<'a, S> {
    plain: &'a Forest,
    pub(super) forest: Forest,
    /// By item of the plain forest.
    variants: Vec<SmallVec<[Variant<S>; 1]>>,
    many_variants: FxHashMap<(ItemId, S), ItemId>,
    /// The new edges of the item or cycle at hand, each with its item.
    pub(super) pending: Vec<(ItemId, Edge)>,
}

/// `None` if no derivation is left.
pub(super) fn split<T: Stage>(
    plain: &Forest,
    stage: &mut T,
    budget: &Budget,
) -> Result<Option<Forest>, Stopped> {
    let mut split = Split {
        plain,
        forest: Forest::default(),
        variants: vec![SmallVec::new(); plain.items.len()],
        many_variants: FxHashMap::default(),
        pending: Vec::new(),
    };
    split.forest.judgements.clone_from(&plain.judgements);
    // Growing step by step would leave a trail of freed buffers as large as the forest.
    let room = |plain: usize| (T::GROWTH * plain).min(budget.bytes() / 128);
    split.forest.items.reserve(room(plain.items.len()));
    split.forest.edges.reserve(room(plain.edges.len()));
    for component in plain.components.upward() {
        match component {
            Component::Single(&item) if stage.enter(item) => {
                for &edge in plain.edges_of(item) {
                    split.combine_new(stage, item, edge, &mut (0, 0), budget)?;
                }
            }
            Component::Single(_) => continue,
            Component::Cycle(items) => split.go_around(stage, items, budget)?,
        }
        split.check(stage, budget)?;
        stage.leave(&split);
        split.forest.store_edges(&mut split.pending);
        split.many_variants.clear();
    }
    let mut tops = Vec::new();
    for top in plain.tops() {
        let variants = split.variants[top as usize].iter();
        let whole = variants.filter(|variant| stage.may_end(top, variant.state));
        tops.extend(whole.map(|variant| variant.item));
    }
    Ok((!tops.is_empty()).then(|| split.forest.rooted_above(&tops)))
}

impl<S: Copy + Eq + Hash> Split<'_, S> {
    /// Gives the edge, over these tails, to the variant of `item` that has this state.
    #[inline]
    pub(super) fn add(&mut self, item: ItemId, state: S, edge: Edge, tails: Tails<S>) -> ItemId {
        let [left, right] = tails.map(|tail| tail.map(|tail| tail.item));
        let variant = self.variant(item, state, 1);
        self.pending.push((variant, edge.over(left, right)));
        variant
    }

    /// The first item of the variant, which is given `run` items if it is new.
    #[inline]
    pub(super) fn variant(&mut self, item: ItemId, state: S, run: usize) -> ItemId {
        let variants = &mut self.variants[item as usize];
        if let Some(known) = variants.iter().take(FEW).find(|it| it.state == state) {
            return known.item;
        }
        let fresh = self.forest.items.len() as u32;
        if variants.len() >= FEW {
            match self.many_variants.entry((item, state)) {
                Entry::Occupied(known) => return *known.get(),
                Entry::Vacant(place) => place.insert(fresh),
            };
        }
        variants.push(Variant { state, item: fresh });
        for _ in 0..run {
            self.forest.add_copy(self.plain, item);
        }
        fresh
    }

    /// A cycle is gone through again for as long as that makes new variants.
    fn go_around(
        &mut self,
        stage: &mut impl Stage<State = S>,
        items: &[ItemId],
        budget: &Budget,
    ) -> Result<(), Stopped> {
        let plain = self.plain;
        let nothing_done = |&item| vec![(0, 0); plain.edges_of(item).len()];
        let mut done: Vec<_> = items.iter().map(nothing_done).collect();
        loop {
            let items_before = self.forest.items.len();
            for (&item, done) in items.iter().zip(&mut done) {
                if stage.enter(item) {
                    for (&edge, done) in plain.edges_of(item).iter().zip(done) {
                        self.combine_new(stage, item, edge, done, budget)?;
                    }
                }
            }
            if self.forest.items.len() == items_before {
                return Ok(());
            }
        }
    }

    /// Combines the pairs of the tails' variants beyond the numbers that are `done`.
    #[inline(always)]
    fn combine_new(
        &mut self,
        stage: &mut impl Stage<State = S>,
        item: ItemId,
        edge: Edge,
        done: &mut (usize, usize),
        budget: &Budget,
    ) -> Result<(), Stopped> {
        if edge.via() == Via::Root {
            return Ok(());
        }
        let count =
            |tail: Option<ItemId>| tail.map_or(1, |tail| self.variants[tail as usize].len());
        let (lefts, rights) = (count(edge.left()), count(edge.right()));
        for left in 0..lefts {
            for right in if left < done.0 { done.1 } else { 0 }..rights {
                let variant = |tail: Option<ItemId>, index: usize| {
                    tail.map(|tail| self.variants[tail as usize][index])
                };
                let tails = [variant(edge.left(), left), variant(edge.right(), right)];
                stage.combine(self, item, edge, tails);
            }
            if left > 0 || rights > FEW {
                self.check(stage, budget)?;
            }
        }
        *done = (lefts, rights);
        Ok(())
    }

    #[inline]
    fn check(&self, stage: &impl Stage, budget: &Budget) -> Result<(), Stopped> {
        let pending = size_of_val(&self.pending[..]) + self.many_variants.len() * 32;
        budget.check(self.plain.bytes() + self.forest.bytes() + pending + stage.bytes())
    }
}
