//! The deterministic automaton over the trie, built as far as the sentences need it.

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Forbidden;
use super::trie::{Set, Summary};
use crate::{CategoryId, Symbol, WordId};

/// Transitions that one thread remembers from sentence to sentence.
const MOST_REMEMBERED: usize = 1 << 19;

/// A finished phrase has the number of a [`Summary`] as its state, and an unfinished one the
/// number of a set of places in the trie.
pub(crate) struct Automaton {
    forbidden: Arc<Forbidden>,
    phrases: Numbered<Summary>,
    prefixes: Numbered<Set>,
    steps: FxHashMap<(u32, u32), u32>,
    finishes: FxHashMap<(u32, CategoryId), Option<u32>>,
}

struct Numbered<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, u32>,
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
            let mut prefixes = Numbered::new();
            prefixes.number(forbidden.trie().start());
            Self {
                forbidden: forbidden.clone(),
                phrases: Numbered::new(),
                prefixes,
                steps: FxHashMap::default(),
                finishes: FxHashMap::default(),
            }
        })
    }

    pub(crate) fn word(&mut self, word: Option<WordId>) -> u32 {
        self.phrases.number(Summary {
            symbol: word.map(Symbol::Word),
            subpatterns: Set::new(),
        })
    }

    pub(crate) fn step(&mut self, prefix: u32, child: u32) -> u32 {
        *self.steps.entry((prefix, child)).or_insert_with(|| {
            let places = &self.prefixes.values[prefix as usize];
            let child = &self.phrases.values[child as usize];
            let next = self.forbidden.trie().step(places, child);
            self.prefixes.number(next)
        })
    }

    /// `None` if the phrase is forbidden.
    pub(crate) fn finish(&mut self, prefix: u32, category: CategoryId) -> Option<u32> {
        *self.finishes.entry((prefix, category)).or_insert_with(|| {
            let trie = self.forbidden.trie();
            let phrase = trie.finish(&self.prefixes.values[prefix as usize], category);
            let is_allowed = trie.matches(&phrase).next().is_none();
            is_allowed.then(|| self.phrases.number(phrase))
        })
    }
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    fn new() -> Self {
        Self {
            values: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}
