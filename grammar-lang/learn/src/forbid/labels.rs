//! The labels in which patterns are learned.

use kakari_engine::{CategoryId, Grammar, PatternPart, Symbol, Tree};

/// Those that the grammar shows, unless the gold trees are written in its own.
#[derive(Clone, Copy)]
pub(super) struct Labels<'a> {
    pub(super) grammar: &'a Grammar,
    /// Whether they differ from the grammar's categories.
    pub(super) hide_categories: bool,
}

impl<'a> Labels<'a> {
    pub(super) fn new(grammar: &'a Grammar, gold: &[Tree]) -> Self {
        let is_own = |tree| grammar.has_hidden_nodes(tree);
        Self {
            grammar,
            hide_categories: grammar.hides_categories() && !gold.iter().any(is_own),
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
