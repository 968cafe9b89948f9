//! Forbidden trees.
//!
//! A pattern is matched on the shown tree. One that names a hidden category is matched on the
//! parser's own tree instead, since only that has such a node.

mod automaton;
mod compat;
mod matches;
mod pattern;
mod trie;

use std::sync::OnceLock;

pub(crate) use automaton::Automaton;
pub(crate) use compat::keep_released_matches;
pub use matches::PatternMatch;
pub use pattern::{Pattern, PatternPart};
use trie::{Trie, View};

use super::names::Names;
use crate::{CategoryId, Features, Grammar};

/// A category with the features that a pattern asks of it.
type Condition = (CategoryId, Features);

pub(crate) struct Forbidden {
    pub(crate) patterns: Vec<Pattern>,
    /// Sorted.
    conditions: Vec<Condition>,
    trie: OnceLock<Trie>,
}

impl Forbidden {
    pub(crate) fn new(patterns: Vec<Pattern>) -> Self {
        let mut conditions: Vec<Condition> = Vec::new();
        for pattern in &patterns {
            let own = pattern.features().iter();
            conditions.extend(own.filter_map(|(place, features)| {
                Some((pattern.category_at(*place)?, features.clone()))
            }));
        }
        conditions.sort();
        conditions.dedup();
        Self {
            patterns,
            conditions,
            trie: OnceLock::new(),
        }
    }

    pub(crate) fn conditions(&self) -> &[Condition] {
        &self.conditions
    }

    /// The functions that patterns name.
    pub(crate) fn functions(&self, grammar: &Grammar) -> &Names {
        &self.trie(grammar).functions
    }

    /// Whether a pattern may match one derivation of a tree and not another. `is_own` tells whether
    /// the tree has its hidden categories.
    pub(crate) fn tells_derivations_apart(&self, grammar: &Grammar, is_own: bool) -> bool {
        let trie = self.trie(grammar);
        !self.conditions.is_empty()
            || trie.functions.len() > 0
            || !is_own && grammar.hides_categories() && trie.has_patterns_on(View::Own)
    }

    /// The numbers of the conditions that a phrase meets.
    fn conditions_met(&self, grammar: &Grammar, category: CategoryId, own: &Features) -> Vec<u32> {
        let is_met = |(named, stated): &Condition| {
            grammar.may_name(*named, category) && stated.subsumes(own)
        };
        let met = (0..).zip(&self.conditions).filter(|(_, it)| is_met(it));
        met.map(|(number, _)| number).collect()
    }

    fn trie(&self, grammar: &Grammar) -> &Trie {
        self.trie
            .get_or_init(|| Trie::new(grammar, &self.patterns, &self.conditions))
    }
}

impl Grammar {
    /// Whether a pattern's label can stand for a category: as its name, as its label, or as `_`.
    pub(crate) fn may_name(&self, named: CategoryId, category: CategoryId) -> bool {
        named == category || self.label(category) == Some(named) || self.is_any(named)
    }
}
