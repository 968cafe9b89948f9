//! Forbidden trees, and where they match.

mod automaton;
mod pattern;
mod trie;

use std::sync::OnceLock;

pub(crate) use automaton::Automaton;
pub use pattern::{Pattern, PatternPart};
use trie::{Set, Summary, Trie};

use crate::{Grammar, Node, PatternId, Symbol, Tree};

/// A forbidden tree that matches at a node of a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PatternMatch {
    /// The forbidden tree.
    pub pattern: PatternId,
    /// The node's preorder number.
    pub node: usize,
}

pub(crate) struct Forbidden {
    pub(crate) patterns: Vec<Pattern>,
    trie: OnceLock<Trie>,
}

impl Grammar {
    /// Every match of a forbidden tree in `tree`, by node and then by pattern.
    pub fn forbidden_matches(&self, tree: &Tree) -> Vec<PatternMatch> {
        if self.forbidden.patterns.is_empty() {
            return Vec::new();
        }
        matches_below(self, self.forbidden.trie(), tree.root())
    }
}

impl Pattern {
    /// Whether it matches at this very node.
    pub fn matches_at(&self, grammar: &Grammar, node: Node<'_>) -> bool {
        let root = grammar.find_category(node.label()).map(PatternPart::Open);
        if node.is_word() || root.as_ref() != self.parts().first() {
            return false;
        }
        let matches = matches_below(grammar, &Trie::new(std::slice::from_ref(self)), node);
        matches
            .first()
            .is_some_and(|first| first.node == node.index())
    }
}

impl Forbidden {
    pub(crate) fn new(patterns: Vec<Pattern>) -> Self {
        Self {
            patterns,
            trie: OnceLock::new(),
        }
    }

    fn trie(&self) -> &Trie {
        self.trie.get_or_init(|| Trie::new(&self.patterns))
    }
}

fn matches_below(grammar: &Grammar, trie: &Trie, top: Node<'_>) -> Vec<PatternMatch> {
    let mut matches = Vec::new();
    // In reverse preorder a phrase finds its children on top, the first one uppermost.
    let mut finished: Vec<Summary> = Vec::new();
    let plain = |symbol| Summary {
        symbol,
        subpatterns: Set::new(),
    };
    for node in top.descendants().rev() {
        if node.is_word() {
            finished.push(plain(grammar.word_for(node.label()).map(Symbol::Word)));
            continue;
        }
        let children = finished.drain(finished.len() - node.children().count()..);
        let places = children.rfold(trie.start(), |places, child| trie.step(&places, &child));
        let category = grammar.find_category(node.label());
        let phrase = category.map_or(plain(None), |category| trie.finish(&places, category));
        matches.extend(trie.matches(&phrase).map(|pattern| PatternMatch {
            pattern,
            node: node.index(),
        }));
        finished.push(phrase);
    }
    matches.sort_unstable_by_key(|found| (found.node, found.pattern));
    matches
}
