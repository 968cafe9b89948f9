//! Whether people see trees without the categories that only serve the parser, as they do by default.

use std::borrow::Cow;

use kakari_engine::{ShownTree, Tree};

use crate::LoadedGrammar;

/// A tree as it is shown.
pub type Stripped = ShownTree;

impl LoadedGrammar {
    /// The grammar whose trees are [`shown`](Self::shown) with their context, or without.
    pub fn with_context_shown(&self, is_shown: bool) -> Self {
        let mut grammar = self.clone();
        grammar.shows_context = Some(is_shown);
        grammar
    }

    /// A tree for people to read: without context, if this grammar's labels have any.
    pub fn shown(&self, tree: &Tree) -> Stripped {
        ShownTree::new(tree, |category| self.shown_label(category))
    }

    /// A tree for programs to read: the grammar's own, unless `strips_context`. A grammar that was
    /// learned without context gives the treebank's labels, although it has `S^inner`.
    #[doc(hidden)]
    pub fn exported<'a>(&self, tree: &'a Tree, strips_context: bool) -> Cow<'a, Tree> {
        match strips_context || self.compiled().hides_only_cycle_breakers() {
            true => Cow::Owned(self.shown(tree).tree),
            false => Cow::Borrowed(tree),
        }
    }

    /// A category's name in [`shown`](Self::shown) trees; `None` for a part of a phrase.
    pub fn shown_label<'a>(&self, category: &'a str) -> Option<&'a str> {
        let grammar = self.compiled();
        match self.shows_context {
            Some(true) => Some(category),
            // On request, even `NP<sg>` in a grammar that has no other context is a step.
            Some(false) if !grammar.hides_categories() => kakari_engine::treebank_label(category),
            _ => grammar.label_of_name(category),
        }
    }
}
