//! Forbidden trees, and where they match.

mod automaton;
mod pattern;
mod trie;

use std::sync::OnceLock;

pub(crate) use automaton::Automaton;
pub use pattern::{Pattern, PatternPart};
use trie::{Set, Summary, Trie};

use crate::network::Kind;
use crate::sentence::{Sentence, Try};
use crate::{CategoryId, Features, Grammar, Node, PatternId, Reading, Symbol, Token, Tree, WordId};

/// A forbidden tree that matches at a node of a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PatternMatch {
    /// The forbidden tree.
    pub pattern: PatternId,
    /// The node's preorder number.
    pub node: usize,
}

/// A category with the features that a pattern asks of it.
type Condition = (CategoryId, Features);

/// The numbers of the conditions that a phrase meets.
pub(crate) type Conditions = Vec<u32>;

pub(crate) struct Forbidden {
    pub(crate) patterns: Vec<Pattern>,
    /// Sorted.
    conditions: Vec<Condition>,
    trie: OnceLock<Trie>,
}

impl Grammar {
    /// Every match of a forbidden tree in `tree`, by node and then by pattern. Where patterns
    /// have features, the tree has those that [`Grammar::derive`] gives it.
    pub fn forbidden_matches(&self, tree: &Tree) -> Vec<PatternMatch> {
        if self.forbidden.patterns.is_empty() {
            return Vec::new();
        }
        self.forbidden
            .matches_below(self, tree.root(), || self.derive(tree).ok())
    }

    /// [`Grammar::forbidden_matches`] for one reading, whose tree others may share with other features.
    pub fn forbidden_matches_in(&self, reading: &Reading) -> Vec<PatternMatch> {
        self.forbidden
            .matches_below(self, reading.tree.root(), || Some(reading.clone()))
    }
}

impl Pattern {
    /// Whether it matches at this very node.
    pub fn matches_at(&self, grammar: &Grammar, node: Node<'_>) -> bool {
        let root = grammar.find_category(node.label()).map(PatternPart::Open);
        if node.is_word() || root.as_ref() != self.parts().first() {
            return false;
        }
        let alone = Forbidden::new(vec![self.clone()]);
        let matches = alone.matches_below(grammar, node, || grammar.derive(node.tree()).ok());
        matches
            .first()
            .is_some_and(|first| first.node == node.index())
    }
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

    pub(crate) fn conditions_met(&self, category: CategoryId, features: &Features) -> Conditions {
        let numbered = (0..).zip(&self.conditions);
        let met =
            numbered.filter(|(_, (own, stated))| *own == category && stated.subsumes(features));
        met.map(|(number, _)| number).collect()
    }

    fn trie(&self) -> &Trie {
        self.trie
            .get_or_init(|| Trie::new(&self.patterns, &self.conditions))
    }

    /// `reading` gives the whole tree with its rules, if its features are needed.
    fn matches_below(
        &self,
        grammar: &Grammar,
        top: Node<'_>,
        reading: impl FnOnce() -> Option<Reading>,
    ) -> Vec<PatternMatch> {
        let trie = self.trie();
        let reading = (!self.conditions.is_empty()).then(reading).flatten();
        let features = reading
            .and_then(|reading| grammar.features(&reading).ok())
            .unwrap_or_default();
        let mut matches = Vec::new();
        // In reverse preorder a phrase finds its children on top, the first one uppermost.
        let mut finished: Vec<Summary> = Vec::new();
        let plain = |symbol| Summary {
            symbol,
            subpatterns: Set::new(),
        };
        let word_at = word_finder(grammar, top);
        for node in top.descendants().rev() {
            if node.is_word() {
                finished.push(plain(word_at(node).map(Symbol::Word)));
                continue;
            }
            let children = finished.drain(finished.len() - node.children().count()..);
            let places = children.rfold(trie.start(), |places, child| trie.step(&places, &child));
            let category = grammar.find_category(node.label());
            let phrase = category.map_or(plain(None), |category| {
                let met = features
                    .get(node.index())
                    .map(|own| self.conditions_met(category, own));
                trie.finish(&places, category, &met.unwrap_or_default())
            });
            matches.extend(trie.matches(&phrase).map(|pattern| PatternMatch {
                pattern,
                node: node.index(),
            }));
            finished.push(phrase);
        }
        matches.sort_unstable_by_key(|found| (found.node, found.pattern));
        matches
    }
}

/// Tells which of the grammar's words each word of a tree is. In typed text that depends on its
/// place and category: the first `Will` may be the name or the verb.
fn word_finder<'a>(
    grammar: &'a Grammar,
    node: Node<'_>,
) -> impl Fn(Node<'_>) -> Option<WordId> + use<'a> {
    let typed = grammar.input().is_text.then(|| {
        let root = std::iter::successors(Some(node), |node| node.parent()).last();
        let tokens: Vec<Token> = root.unwrap_or(node).words().map(Token::new).collect();
        Sentence::of_tokens(grammar, &tokens, Try::Second)
    });
    move |word| {
        let Some(sentence) = &typed else {
            let form = word.label();
            return grammar
                .own_word(form)
                .or_else(|| grammar.classes_of(form).next());
        };
        let alone_under = word
            .parent()
            .filter(|parent| parent.children().count() == 1);
        let category = alone_under.and_then(|parent| grammar.find_category(parent.label()));
        let leaves = || sentence.leaves_at(word.span().start).map(|(_, leaf)| leaf);
        let fitting = leaves().find(|leaf| match grammar.network().kind(leaf.node) {
            Kind::Category(own) => Some(own) == category,
            _ => alone_under.is_none(),
        });
        fitting.or_else(|| leaves().next())?.word
    }
}
