//! Which head words each dependent may depend on, so that it is scored for those alone.

use super::head_words::{HeadWords, NO_HEAD};
use crate::Stopped;
use crate::forest::{Context, Forest, ItemId, Via};
use crate::grammar::network::Side;
use crate::util::bits;
use crate::util::components::Component;

/// Two sets of heads for each item: its own, and those that it waits for or depends on.
pub(super) struct Governors {
    words: usize,
    sets: Vec<u64>,
}

#[derive(Clone, Copy)]
enum Set {
    Heads(ItemId),
    Governors(ItemId),
}

impl Governors {
    pub(super) fn find(
        forest: &Forest,
        context: Context<'_>,
        heads: &HeadWords<'_>,
    ) -> Result<Self, Stopped> {
        let words = bits::words_for(context.sentence.lemmas.len() + 1);
        let size = 2 * words * forest.items.len();
        context
            .budget
            .check(forest.bytes() + size * size_of::<u64>())?;
        let mut found = Self {
            words,
            sets: vec![0; size],
        };
        for component in forest.components.upward() {
            until_settled(&component, |item| {
                found.gather_heads(forest, context, heads, item)
            });
        }
        for component in forest.components.downward() {
            until_settled(&component, |item| found.hand_down(forest, context, item));
        }
        Ok(found)
    }

    pub(super) fn of(&self, item: ItemId) -> &[u64] {
        &self.sets[self.place(Set::Governors(item))..][..self.words]
    }

    fn gather_heads(
        &mut self,
        forest: &Forest,
        context: Context<'_>,
        heads: &HeadWords<'_>,
        item: ItemId,
    ) -> bool {
        let mut has_grown = false;
        let place = self.place(Set::Heads(item));
        for edge in forest.edges_of(item) {
            match (edge.via(), edge.head_tail(context.network)) {
                (_, Some(tail)) => has_grown |= self.unite(Set::Heads(item), Set::Heads(tail)),
                (via, None) => {
                    let head = match via {
                        Via::Leaf(leaf) => heads.of(context.sentence.leaves[leaf as usize].lemma),
                        _ => NO_HEAD,
                    };
                    has_grown |= !bits::contains(&self.sets[place..], head);
                    bits::insert(&mut self.sets[place..], head);
                }
            }
        }
        has_grown
    }

    fn hand_down(&mut self, forest: &Forest, context: Context<'_>, item: ItemId) -> bool {
        let mut has_grown = false;
        for edge in forest.edges_of(item) {
            match (edge.side(context.network), edge.left(), edge.right()) {
                (Some(Side::Head), Some(waiting), Some(head)) => {
                    has_grown |= self.unite(Set::Governors(waiting), Set::Heads(head));
                }
                (Some(Side::AfterHead), Some(head), Some(dependent)) => {
                    has_grown |= self.unite(Set::Governors(dependent), Set::Heads(head));
                }
                (Some(Side::BeforeHead) | None, ..) => {
                    for tail in edge.tails() {
                        has_grown |= self.unite(Set::Governors(tail), Set::Governors(item));
                    }
                }
                _ => {}
            }
        }
        has_grown
    }

    /// Returns whether the target grew.
    fn unite(&mut self, target: Set, source: Set) -> bool {
        let (target, source) = (self.place(target), self.place(source));
        let mut added = 0;
        for word in 0..self.words {
            added |= self.sets[source + word] & !self.sets[target + word];
            self.sets[target + word] |= self.sets[source + word];
        }
        added != 0
    }

    fn place(&self, set: Set) -> usize {
        match set {
            Set::Heads(item) => 2 * item as usize * self.words,
            Set::Governors(item) => (2 * item as usize + 1) * self.words,
        }
    }
}

fn until_settled(component: &Component<'_>, mut update: impl FnMut(ItemId) -> bool) {
    loop {
        let items = component.members().iter();
        let has_changed = items.fold(false, |changed, &item| update(item) | changed);
        if !has_changed || matches!(component, Component::Single(_)) {
            return;
        }
    }
}
