//! Short sentences that the rules can give a tree in which a pattern matches.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kakari_engine::{CategoryId, Grammar, Pattern, PatternPart, RuleId, Symbol};

use super::shortest::Shortest;
use super::{Sampler, Sampling};
use crate::graph::{categories_behind, category};

/// How many other rules are tried for each open phrase of the pattern, and for its parent.
const VARIANTS: usize = 6;
/// How many of a category's likeliest words take turns, so that a sentence does not repeat one.
const WORDS_IN_TURN: usize = 3;
const MOST_WORDS: usize = 30;
/// Features may rule out all that the bare rules suggest, so such a grammar is also sampled.
const SAMPLES: usize = 200;
const MOST_WORDS_IN_SAMPLE: usize = 8;

pub(crate) struct Containing<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    /// By category: the rule and the child's number by which the fewest words surround it.
    parents: Vec<Option<(RuleId, usize)>>,
    samples: Vec<Vec<String>>,
}

impl<'a> Containing<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        let sampling = Sampling {
            seed: 0,
            max_words: MOST_WORDS_IN_SAMPLE,
            uniform: true,
        };
        let sampler = grammar
            .has_features()
            .then(|| Sampler::new(grammar, sampling).ok());
        let samples = sampler.flatten().into_iter().flatten().take(SAMPLES);
        Self {
            grammar,
            parents: nearest_parents(grammar, &shortest),
            shortest,
            samples: samples
                .map(|tree| tree.words().map(str::to_owned).collect())
                .collect(),
        }
    }

    /// The shortest first. They are only likely to have such a reading: the parser must tell.
    pub(crate) fn sentences(&self, patterns: &[Pattern]) -> Vec<Vec<String>> {
        let mut sentences = Vec::new();
        for pattern in patterns {
            let (PatternPart::Open(root), Some(leaves)) = (pattern.parts()[0], leaves(pattern))
            else {
                continue;
            };
            let is_placed = |it: &CategoryId| self.in_sentence(*it, Vec::new()).is_some();
            let Some(root) = self.commonest_behind(root, is_placed) else {
                continue;
            };
            let leaves = Vec::from_iter(leaves.into_iter().map(|leaf| match leaf {
                Symbol::Category(label) => {
                    Symbol::Category(self.commonest_behind(label, |_| true).unwrap_or(label))
                }
                word => word,
            }));
            let alone = self.in_sentence(root, leaves.clone());
            let filled =
                (self.variants_below(&leaves)).filter_map(|leaves| self.in_sentence(root, leaves));
            let placed = self.variants_above(root, &leaves);
            let turns = (0..WORDS_IN_TURN).filter_map(|turn| self.words(alone.as_ref()?, turn));
            sentences.extend(
                turns.chain(
                    filled
                        .chain(placed)
                        .filter_map(|symbols| self.words(&symbols, 0)),
                ),
            );
        }
        sentences.extend_from_slice(&self.samples);
        let mut seen = rustc_hash::FxHashSet::default();
        sentences.retain(|words| !words.is_empty() && seen.insert(words.clone()));
        sentences.sort_by_key(Vec::len);
        sentences
    }

    /// Of the categories that a pattern's label stands for, the one with the most rules.
    fn commonest_behind(
        &self,
        label: CategoryId,
        is_wanted: impl Fn(&CategoryId) -> bool,
    ) -> Option<CategoryId> {
        let categories = categories_behind(self.grammar, label).into_iter();
        (categories.filter(is_wanted)).max_by_key(|&category| self.grammar.rules_of(category).len())
    }

    /// The leaves with one of them replaced by the children of one of its rules.
    fn variants_below(&self, leaves: &[Symbol]) -> impl Iterator<Item = Vec<Symbol>> {
        leaves.iter().enumerate().flat_map(move |(place, &leaf)| {
            let rules = match leaf {
                Symbol::Category(category) => {
                    self.likeliest(self.grammar.rules_of(category).to_vec())
                }
                Symbol::Word(_) => Vec::new(),
            };
            let children = rules
                .into_iter()
                .take(VARIANTS)
                .map(|rule| self.children(rule));
            children
                .map(move |children| [&leaves[..place], &children, &leaves[place + 1..]].concat())
        })
    }

    /// Whole sentences in which the phrase stands under one of its possible parents.
    fn variants_above(
        &self,
        phrase: CategoryId,
        leaves: &[Symbol],
    ) -> impl Iterator<Item = Vec<Symbol>> {
        let place_in = move |rule: RuleId| {
            (self.grammar.rule(rule).children.iter())
                .position(|child| category(child) == Some(phrase))
        };
        let users = self.grammar.rules().map(|(rule, _)| rule);
        let users = self.likeliest(users.filter(|&rule| place_in(rule).is_some()).collect());
        users.into_iter().take(VARIANTS).filter_map(move |rule| {
            let symbols = self.under(rule, place_in(rule)?, leaves);
            self.in_sentence(self.grammar.rule(rule).category, symbols)
        })
    }

    /// `None` if no sentence has such a phrase.
    fn in_sentence(&self, mut phrase: CategoryId, mut symbols: Vec<Symbol>) -> Option<Vec<Symbol>> {
        while Some(phrase) != self.grammar.start() {
            let (rule, place) = self.parents[phrase.index()]?;
            (phrase, symbols) = (
                self.grammar.rule(rule).category,
                self.under(rule, place, &symbols),
            );
        }
        Some(symbols)
    }

    fn under(&self, rule: RuleId, place: usize, symbols: &[Symbol]) -> Vec<Symbol> {
        let children = self.children(rule);
        [&children[..place], symbols, &children[place + 1..]].concat()
    }

    /// Each category becomes its shortest phrase.
    fn words(&self, symbols: &[Symbol], first_turn: usize) -> Option<Vec<String>> {
        let mut turns = vec![first_turn; self.parents.len()];
        let (mut words, mut to_do) = (Vec::new(), Vec::from_iter(symbols.iter().rev().copied()));
        while let Some(symbol) = to_do.pop() {
            match (symbol, self.shortest.of(symbol)?) {
                (_, length) if length.saturating_add(words.len()) > MOST_WORDS => return None,
                (_, 0) => {}
                (Symbol::Word(word), _) => words.push(self.grammar.word_name(word).to_owned()),
                (Symbol::Category(category), _) => {
                    let (own, turn) = (self.word_rules(category), &mut turns[category.index()]);
                    let rule = own.get(*turn % own.len().max(1)).copied();
                    *turn += 1;
                    to_do.extend(
                        self.children(rule.or(self.shortest.rule(category))?)
                            .into_iter()
                            .rev(),
                    );
                }
            }
        }
        Some(words)
    }

    /// Those of its likeliest words. A class of unknown words is no word.
    fn word_rules(&self, category: CategoryId) -> Vec<RuleId> {
        let is_word = |rule: &RuleId| match &self.grammar.rule(*rule).children[..] {
            [only] => {
                matches!(only.symbol, Symbol::Word(word) if !self.grammar.is_word_class(word))
            }
            _ => false,
        };
        let rules = self.grammar.rules_of(category).iter().copied();
        let mut rules = self.likeliest(rules.filter(is_word).collect());
        rules.truncate(WORDS_IN_TURN);
        rules
    }

    fn likeliest(&self, mut rules: Vec<RuleId>) -> Vec<RuleId> {
        let probability = |rule| self.grammar.rule(rule).probability;
        rules.sort_by(|&one, &other| probability(other).total_cmp(&probability(one)));
        rules
    }

    fn children(&self, rule: RuleId) -> Vec<Symbol> {
        let children = self.grammar.rule(rule).children.iter();
        children.map(|child| child.symbol).collect()
    }
}

/// The words and open phrases of a pattern. `None` if a wildcard has siblings.
fn leaves(pattern: &Pattern) -> Option<Vec<Symbol>> {
    let mut leaves = Vec::new();
    for around in pattern.parts().windows(3) {
        match *around {
            [_, PatternPart::Word(word), _] => leaves.push(Symbol::Word(word)),
            [_, PatternPart::Category(category), _]
            | [
                PatternPart::Open(category),
                PatternPart::Any,
                PatternPart::Close,
            ] => {
                leaves.push(Symbol::Category(category));
            }
            [_, PatternPart::Any | PatternPart::Gap, _] => return None,
            _ => {}
        }
    }
    Some(leaves)
}

/// Dijkstra's algorithm from the start category.
fn nearest_parents(grammar: &Grammar, shortest: &Shortest) -> Vec<Option<(RuleId, usize)>> {
    let mut parents = vec![None; grammar.categories().len()];
    let mut is_settled = vec![false; parents.len()];
    let mut queue =
        BinaryHeap::from_iter(grammar.start().map(|start| Reverse((0_usize, None, start))));
    while let Some(Reverse((around, parent, phrase))) = queue.pop() {
        if std::mem::replace(&mut is_settled[phrase.index()], true) {
            continue;
        }
        parents[phrase.index()] = parent;
        for &id in grammar.rules_of(phrase) {
            let rule = grammar.rule(id);
            let steps = rule
                .children
                .iter()
                .enumerate()
                .filter_map(|(place, child)| {
                    let beside = shortest.of_rule(rule)? - shortest.of(child.symbol)?;
                    Some(Reverse((
                        around.saturating_add(beside),
                        Some((id, place)),
                        category(child)?,
                    )))
                });
            queue.extend(steps);
        }
    }
    parents
}
