//! The deterministic automaton over the trie, built as far as the sentences need it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::trie::{Set, Summary};
use super::{Conditions, Forbidden};
use crate::util::numbered::Numbered;
use crate::{CategoryId, Symbol, WordId};

/// Transitions that one thread remembers from sentence to sentence.
const MOST_REMEMBERED: usize = 1 << 19;

/// A finished phrase has the number of a [`Summary`] as its state, and an unfinished one the
/// number of a set of places in the trie.
pub(crate) struct Automaton {
    forbidden: Arc<Forbidden>,
    phrases: Numbered<Summary>,
    prefixes: Numbered<Set>,
    conditions: Numbered<Conditions>,
    steps: FxHashMap<(u32, u32), u32>,
    finishes: FxHashMap<(u32, CategoryId, Option<u32>), Option<u32>>,
}

impl Automaton {
    /// The state of a phrase that has no child yet.
    pub(crate) const START: u32 = 0;

    /// The automaton in `kept` if it is still of use, else a new one.
    pub(crate) fn reuse<'a>(
        kept: &'a mut Option<Self>,
        forbidden: &Arc<Forbidden>,
    ) -> &'a mut Self {
        kept.take_if(|old| {
            !Arc::ptr_eq(&old.forbidden, forbidden) || old.steps.len() > MOST_REMEMBERED
        });
        kept.get_or_insert_with(|| {
            let mut prefixes = Numbered::default();
            prefixes.number(&forbidden.trie().start());
            Self {
                forbidden: forbidden.clone(),
                phrases: Numbered::default(),
                conditions: Numbered::default(),
                prefixes,
                steps: FxHashMap::default(),
                finishes: FxHashMap::default(),
            }
        })
    }

    pub(crate) fn word(&mut self, word: Option<WordId>) -> u32 {
        self.phrases.number(&Summary {
            symbol: word.map(Symbol::Word),
            subpatterns: Set::new(),
        })
    }

    pub(crate) fn step(&mut self, prefix: u32, child: u32) -> u32 {
        *self.steps.entry((prefix, child)).or_insert_with(|| {
            let places = &self.prefixes[prefix];
            let child = &self.phrases[child];
            let next = self.forbidden.trie().step(places, child);
            self.prefixes.number(&next)
        })
    }

    /// `None` if the phrase is forbidden.
    #[inline]
    pub(crate) fn finish(
        &mut self,
        prefix: u32,
        category: CategoryId,
        met: Option<&Conditions>,
    ) -> Option<u32> {
        let number = met.map(|met| self.conditions.number(met));
        *self
            .finishes
            .entry((prefix, category, number))
            .or_insert_with(|| {
                let trie = self.forbidden.trie();
                let phrase =
                    trie.finish(&self.prefixes[prefix], category, met.map_or(&[], |met| met));
                let is_allowed = trie.matches(&phrase).next().is_none();
                is_allowed.then(|| self.phrases.number(&phrase))
            })
    }
}
