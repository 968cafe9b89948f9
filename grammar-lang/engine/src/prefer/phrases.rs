//! The product of the rows that match each phrase of a sentence.

use std::borrow::Cow;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::Subject;
use super::facts::{Facts, Judged};
use super::index::Lookup;
use crate::network::NodeId;
use crate::sentence::{Leaf, Sentence};
use crate::{Budget, CategoryId, Grammar, Stopped, Symbol, treebank_label};

/// How deep the trees are over which the use of each category is averaged.
const DEPTH: usize = 30;

/// What rows know a grammar's categories as.
pub(crate) struct Labels {
    /// By category, the slots of its own name and of its name without context.
    pub(super) slots: Vec<[u32; 2]>,
    /// By category, the first that no row can tell from it.
    pub(crate) alike: Vec<CategoryId>,
    /// By category, how often a sentence has it.
    frequencies: OnceLock<Vec<f64>>,
}

/// The logarithm of the factor of each category over each span.
pub(crate) struct PhraseFactors {
    slots: usize,
    /// By span and then by slot.
    logs: Vec<f64>,
    /// The most by which one phrase can raise a score.
    pub(crate) greatest: f64,
}

impl Labels {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let preferences = &grammar.preferences;
        let unnamed = preferences.slots() as u32 - 1;
        let (mut slots, mut alike, mut firsts) = (Vec::new(), Vec::new(), FxHashMap::default());
        for category in grammar.categories() {
            let name = grammar.category_name(category);
            let label = row_label(name);
            let own = if label == name {
                unnamed
            } else {
                preferences.slot(name)
            };
            slots.push([own, preferences.slot(&label)]);
            alike.push(*firsts.entry((own, label)).or_insert(category));
        }
        Self {
            slots,
            alike,
            frequencies: OnceLock::new(),
        }
    }

    pub(crate) fn name<'a>(&self, grammar: &'a Grammar, category: CategoryId) -> Cow<'a, str> {
        row_label(grammar.category_name(category))
    }

    /// The lemma and the tag that a word most often has, whatever its sentence.
    pub(super) fn likeliest<'a>(
        &self,
        grammar: &Grammar,
        sentence: &'a Sentence,
        word: usize,
    ) -> (&'a str, Option<CategoryId>) {
        let leaves = sentence
            .leaves_at(sentence.words[word].span.start)
            .map(|(_, leaf)| leaf);
        let leaves: Vec<&Leaf> = leaves.filter(|leaf| leaf.token as usize == word).collect();
        let tag = |leaf: &Leaf| self.alike.get(leaf.node as usize).copied();
        let weight = |leaf: &Leaf| {
            let frequencies = self.frequencies.get_or_init(|| frequencies(grammar));
            frequencies.get(leaf.node as usize).unwrap_or(&0.0) * leaf.weight.log.exp()
        };
        let of_tag = |own: &Leaf| {
            leaves
                .iter()
                .filter(|leaf| tag(leaf) == tag(own))
                .map(|leaf| weight(leaf))
                .sum::<f64>()
        };
        let best = match leaves[..] {
            [only] => Some(only),
            _ => leaves
                .iter()
                .rev()
                .copied()
                .max_by(|one, other| of_tag(one).total_cmp(&of_tag(other))),
        };
        let lemma = best.map_or(&sentence.words[word].token.form[..], |leaf| {
            sentence.lemmas.name(leaf.lemma)
        });
        (lemma, best.and_then(tag))
    }
}

/// What rows know a category as beside its own name: `NP` for `NP^S`, and `NP<>` for any step of a
/// binarised `NP`.
pub fn row_label(category: &str) -> Cow<'_, str> {
    let whole = || category.split(['<', '|', '^']).next().unwrap_or(category);
    treebank_label(category).map_or_else(|| format!("{}<>", whole()).into(), Cow::Borrowed)
}

fn frequencies(grammar: &Grammar) -> Vec<f64> {
    let mut level = vec![0.0; grammar.categories().len()];
    level
        .iter_mut()
        .skip(grammar.start().map_or(0, CategoryId::index))
        .take(1)
        .for_each(|root| *root = 1.0);
    let mut totals = level.clone();
    for _ in 0..DEPTH {
        let mut next = vec![0.0; level.len()];
        for (_, rule) in grammar.rules() {
            for symbol in rule.symbols() {
                if let Symbol::Category(child) = symbol {
                    next[child.index()] += level[rule.category.index()] * rule.probability;
                }
            }
        }
        totals
            .iter_mut()
            .zip(&next)
            .for_each(|(total, more)| *total += more);
        level = next;
    }
    totals
}

impl PhraseFactors {
    /// Adds like 0, but no sum with a row's logarithm has its sign, not even of rows that cancel.
    const UNMATCHED: f64 = -0.0;

    pub(crate) fn is_unmatched(log: f64) -> bool {
        log.to_bits() == Self::UNMATCHED.to_bits()
    }

    pub(crate) fn new(facts: &Facts, words: usize, budget: &Budget) -> Result<Self, Stopped> {
        let slots = facts.preferences.slots();
        let size = slots * words * (words + 1) / 2;
        budget.check(size * size_of::<f64>())?;
        let mut lookup = Lookup::default();
        let mut add_rows = |subject, start: usize, end: usize, logs: &mut [f64]| {
            let phrase = Judged::Phrase {
                category: CategoryId(0),
                start: start as u16,
                end: end as u16,
            };
            facts.matching(phrase, subject, &mut lookup, |row| {
                logs[row.slot as usize] += row.log
            });
        };
        let mut of_starts = vec![Self::UNMATCHED; slots * words];
        for (start, logs) in of_starts.chunks_mut(slots).enumerate() {
            add_rows(Subject::Start, start, start + 1, logs);
        }
        let (mut logs, mut greatest) = (Vec::with_capacity(size), 0.0_f64);
        for end in 1..=words {
            let mut of_end = vec![Self::UNMATCHED; slots];
            add_rows(Subject::End, end - 1, end, &mut of_end);
            for (start, of_start) in of_starts.chunks(slots).take(end).enumerate() {
                let first = logs.len();
                logs.extend(of_start.iter().zip(&of_end).map(|(one, other)| one + other));
                add_rows(Subject::Span, start, end, &mut logs[first..]);
                greatest = logs[first..].iter().copied().fold(greatest, f64::max);
            }
            budget.check(0)?;
        }
        Ok(Self {
            greatest: 3.0 * greatest,
            slots,
            logs,
        })
    }

    /// 0 for a node that is no category. The span must have words.
    #[inline]
    pub(crate) fn log(&self, labels: &Labels, node: NodeId, start: usize, end: usize) -> f64 {
        labels
            .slots
            .get(node as usize)
            .map_or(0.0, |&[own, label]| {
                let logs = &self.logs[(end * (end - 1) / 2 + start) * self.slots..];
                logs[0] + logs[own as usize] + logs[label as usize]
            })
    }
}
