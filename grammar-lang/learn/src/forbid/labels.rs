//! The labels in which patterns are learned.

use kakari_engine::{CategoryId, Grammar, PatternPart, Symbol, Tree};

/// Those that the grammar shows, unless all gold trees are written in its own.
#[derive(Clone, Copy)]
pub(super) struct PatternLabels<'a> {
    pub(super) grammar: &'a Grammar,
    /// Whether they differ from the grammar's categories.
    pub(super) hide_categories: bool,
}

impl<'a> PatternLabels<'a> {
    pub(super) fn new(grammar: &'a Grammar, gold: &[Tree]) -> Self {
        let names_hidden = |tree| grammar.has_hidden_nodes(tree);
        // A tree in the grammar's own labels may happen to need no hidden category.
        let is_own = |tree| {
            names_hidden(tree) || (grammar.derive(tree).ok()).is_none_or(|it| it.tree == *tree)
        };
        let are_own = gold.iter().any(names_hidden) && gold.iter().all(is_own);
        Self {
            grammar,
            hide_categories: grammar.hides_categories() && !are_own,
        }
    }

    /// `None` for a *step*: a hidden part of a phrase, whose children stand in its place.
    pub(super) fn of(self, category: CategoryId) -> Option<CategoryId> {
        match self.hide_categories {
            true => self.grammar.label(category),
            false => Some(category),
        }
    }

    /// What matches any child with this symbol. `None` for a step.
    pub(super) fn bare(self, symbol: Symbol) -> Option<PatternPart> {
        match symbol {
            Symbol::Category(category) => self.of(category).map(PatternPart::Category),
            Symbol::Word(word) => Some(PatternPart::Word(word)),
        }
    }
}
