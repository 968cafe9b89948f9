//! Random readings.

use kakari_engine::{CategoryId, Grammar, Rule, RuleId, Symbol, Tree, TreeBuilder};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::shortest::Shortest;

/// So many tries in a row that give only forbidden trees or known sentences end the sampling.
const MAX_FAILURES: usize = 2000;
/// Cycles of rules add no words. After so many steps for each word allowed, a tree is finished
/// the shortest way, and after a hundred times as many it is given up.
const STEPS_FOR_A_WORD: usize = 40;

/// How sentences are drawn.
#[derive(Clone, Copy, Debug)]
pub struct Sampling {
    /// The same seed gives the same sentences.
    pub seed: u64,
    /// The most words in a sentence.
    pub max_words: usize,
    /// Whether all alternatives are equally likely, whatever their probabilities.
    pub uniform: bool,
}

/// Why there is nothing to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoSentence {
    /// No derivation from the start category ends.
    #[error("the grammar has no sentence: its start category derives no words")]
    Unproductive,
    /// The shortest sentence has this many words, which is more than was allowed.
    #[error("the grammar's shortest sentence has {0} words")]
    TooLong(usize),
}

/// Random readings, each of another sentence. It ends when it finds no new one.
pub struct Sampler<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) start: CategoryId,
    shortest: Shortest,
    /// By rule, the fewest words that it leads to.
    rule_lengths: Vec<Option<usize>>,
    pub(super) sampling: Sampling,
    /// The words that a sentence may have beyond those of the shortest.
    pub(super) slack: usize,
    random: ChaCha8Rng,
    seen: FxHashSet<String>,
}

impl<'a> Sampler<'a> {
    /// Prepares to draw from the start category.
    pub fn new(grammar: &'a Grammar, sampling: Sampling) -> Result<Self, NoSentence> {
        let shortest = Shortest::new(grammar);
        let start = grammar.start().ok_or(NoSentence::Unproductive)?;
        let least = shortest
            .of(Symbol::Category(start))
            .ok_or(NoSentence::Unproductive)?;
        Ok(Self {
            grammar,
            start,
            rule_lengths: grammar
                .rules()
                .map(|(_, rule)| shortest.of_rule(rule))
                .collect(),
            shortest,
            sampling,
            slack: sampling
                .max_words
                .checked_sub(least)
                .ok_or(NoSentence::TooLong(least))?,
            random: ChaCha8Rng::seed_from_u64(sampling.seed),
            seen: FxHashSet::default(),
        })
    }

    fn tree(&mut self) -> Option<Tree> {
        let free_steps = STEPS_FOR_A_WORD.saturating_mul(self.sampling.max_words + 1);
        let (mut tree, mut slack) = (TreeBuilder::default(), self.slack);
        // `None` closes a phrase.
        let mut to_do = vec![Some(Symbol::Category(self.start))];
        for step in 0..free_steps.saturating_mul(100) {
            match to_do.pop() {
                None => return tree.finish(),
                Some(None) => tree.close(),
                Some(Some(Symbol::Word(word))) => tree.word(self.grammar.word_name(word)),
                Some(Some(Symbol::Category(category))) => {
                    let rule = match step < free_steps {
                        true => self.choose(category, &mut slack)?,
                        false => self.grammar.rule(self.shortest.rule(category)?),
                    };
                    tree.open(self.grammar.category_name(category));
                    to_do.push(None);
                    to_do.extend(rule.children.iter().rev().map(|child| Some(child.symbol)));
                }
            }
        }
        None
    }

    fn choose(&mut self, category: CategoryId, slack: &mut usize) -> Option<&'a Rule> {
        let chance = self.random.random();
        let (rule, extra) = self
            .fitting(category, *slack)
            .nth(self.place_at(chance, self.fitting(category, *slack))?)?;
        *slack -= extra;
        Some(self.grammar.rule(rule))
    }

    /// The alternatives that leave room to finish the sentence, with the words that each adds.
    pub(super) fn fitting(
        &self,
        category: CategoryId,
        slack: usize,
    ) -> impl Iterator<Item = (RuleId, usize)> + Clone {
        let least = self.shortest.of(Symbol::Category(category));
        self.grammar
            .rules_of(category)
            .iter()
            .filter_map(move |&id| {
                let extra = self.rule_lengths[id.index()]? - least?;
                (extra <= slack).then_some((id, extra))
            })
    }

    /// The place of one of these alternatives.
    pub(super) fn draw(&mut self, alternatives: &[(RuleId, usize)]) -> Option<usize> {
        let chance = self.random.random();
        self.place_at(chance, alternatives.iter().copied())
    }

    fn place_at(
        &self,
        chance: f64,
        alternatives: impl Iterator<Item = (RuleId, usize)> + Clone,
    ) -> Option<usize> {
        let probabilities = alternatives.map(|(rule, _)| self.grammar.rule(rule).probability);
        let is_uniform =
            self.sampling.uniform || probabilities.clone().all(|probability| probability == 0.0);
        let mut weights =
            probabilities.map(|probability| if is_uniform { 1.0 } else { probability });
        let mut left = chance * weights.clone().sum::<f64>();
        weights.position(|weight| {
            left -= weight;
            left < 0.0
        })
    }
}

impl Iterator for Sampler<'_> {
    type Item = Tree;

    fn next(&mut self) -> Option<Tree> {
        for _ in 0..MAX_FAILURES {
            let tree = match self.grammar.has_features() {
                true => self.unified_tree(),
                false => Some(self.tree()?),
            };
            let Some(tree) = tree else { continue };
            let is_reading = self.grammar.forbidden_matches(&tree).is_empty();
            if is_reading && self.seen.insert(tree.words().collect::<Vec<_>>().join(" ")) {
                return Some(tree);
            }
        }
        None
    }
}
