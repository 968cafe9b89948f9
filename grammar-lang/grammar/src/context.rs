//! Trees in a treebank's own labels, without the parent annotation and the Markovised steps that
//! a learned grammar adds.

use std::sync::{Arc, OnceLock};

use kakari_engine::{Tree, TreeBuilder, WordKind, treebank_label};

use crate::LoadedGrammar;

/// A tree as it is shown.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stripped {
    /// It has the same words.
    pub tree: Tree,
    /// For each of its nodes, the number of that node in the grammar's own tree.
    pub nodes: Vec<usize>,
}

impl LoadedGrammar {
    /// The grammar whose trees are [`shown`](Self::shown) with their context, or without.
    pub fn with_context_shown(&self, is_shown: bool) -> Self {
        let mut grammar = self.clone();
        grammar.hides_context = Arc::new(OnceLock::from(!is_shown));
        grammar
    }

    /// A tree for people to read: without context, if this grammar's labels have any.
    pub fn shown(&self, tree: &Tree) -> Stripped {
        let (mut builder, mut nodes, mut open) = (TreeBuilder::default(), Vec::new(), Vec::new());
        for node in tree.nodes() {
            while open.pop_if(|&mut end| end <= node.index()).is_some() {
                builder.close();
            }
            if node.is_word() {
                builder.word(node.label());
            } else if let Some(label) = self
                .shown_label(node.label())
                .or(nodes.is_empty().then(|| node.label()))
            {
                builder.open(label);
                open.push(node.index() + node.descendants().len());
            } else {
                continue;
            }
            nodes.push(node.index());
        }
        let tree = builder.finish().expect("the root is kept");
        Stripped { tree, nodes }
    }

    /// A category's name in [`shown`](Self::shown) trees; `None` for a part of a phrase.
    pub fn shown_label<'a>(&self, category: &'a str) -> Option<&'a str> {
        if !*self.hides_context.get_or_init(|| self.has_context()) {
            Some(category)
        } else if self.tokenizer().word_kind() == WordKind::Bunsetsu {
            // These only choose the class of a dependent.
            let is_choice = category.starts_with("To/") || category.contains('^');
            treebank_label(category).filter(|_| !is_choice)
        } else {
            treebank_label(category)
        }
    }

    /// A hand-written `NP<sg>` is no step of a binarised rule.
    fn has_context(&self) -> bool {
        let grammar = self.compiled();
        let mut names = grammar.categories().map(|id| grammar.category_name(id));
        let marks = ["^", "|<", "/left", "/right"];
        self.tokenizer().word_kind() == WordKind::Bunsetsu
            || names.any(|name| {
                treebank_label(name) != Some(name) && marks.iter().any(|mark| name.contains(mark))
            })
    }
}
