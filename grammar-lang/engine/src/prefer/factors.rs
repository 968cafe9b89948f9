//! The product of the rows that match each dependency and each phrase of a sentence.

use std::borrow::Cow;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::RowId;
use super::facts::{Facts, Judged};
use crate::network::NodeId;
use crate::sentence::{Leaf, Lemma, Sentence};
use crate::{Budget, CategoryId, Grammar, Stopped, Symbol, treebank_label};

/// How deep the trees are over which the use of each category is averaged.
const DEPTH: usize = 30;

/// What rows know a grammar's categories as.
pub(crate) struct Labels {
    /// By category, the slots of its own name and of its name without context.
    slots: Vec<[u32; 2]>,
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
        let mut logs = vec![Self::UNMATCHED; size];
        let spans = (1..=words as u16).flat_map(|end| (0..end).map(move |start| (start, end)));
        for ((start, end), logs) in spans.zip(logs.chunks_mut(slots)) {
            let category = CategoryId(0);
            facts.matching(
                Judged::Phrase {
                    category,
                    start,
                    end,
                },
                |row| logs[row.slot as usize] += row.log,
            );
            budget.check(0)?;
        }
        Ok(Self {
            greatest: 3.0 * logs.iter().copied().fold(0.0, f64::max),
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

impl Facts {
    /// The logarithm of the factor of a dependency.
    pub(crate) fn log_of(&self, dependency: Judged) -> f64 {
        let (slots, mut log) = (self.slots_of(dependency, None), 0.0);
        self.matching(dependency, |row| {
            log += if slots.contains(&row.slot) {
                row.log
            } else {
                0.0
            }
        });
        log
    }

    pub(super) fn rows_of(&self, judged: Judged, labels: &Labels) -> Vec<RowId> {
        let (slots, mut rows) = (self.slots_of(judged, Some(labels)), Vec::new());
        self.matching(judged, |row| {
            rows.extend(slots.contains(&row.slot).then_some(row.row))
        });
        rows
    }

    /// The most by which all dependencies together can raise a score. Each word has one head, so
    /// this keeps the bound that the beam rests on.
    pub(crate) fn greatest_gain(&self, budget: &Budget) -> Result<f64, Stopped> {
        let mut by_start: FxHashMap<usize, f64> = FxHashMap::default();
        let (senses, mut logs) = (0..self.sense_count() as Lemma, Vec::new());
        for dependent in senses.clone() {
            let own = self.span_of(dependent);
            let greatest = by_start.entry(own.start).or_default();
            let is_apart = |&head: &Lemma| {
                self.span_of(head).end <= own.start || own.end <= self.span_of(head).start
            };
            for head in senses.clone().filter(is_apart) {
                logs.clear();
                logs.resize(self.preferences.slots(), 0.0);
                let dependency = Judged::Dependency {
                    dependent,
                    head,
                    function: 0,
                };
                self.matching(dependency, |row| logs[row.slot as usize] += row.log);
                *greatest = greatest.max(logs[0] + logs[1..].iter().copied().fold(0.0, f64::max));
            }
            budget.check(0)?;
        }
        Ok(by_start.values().sum())
    }

    fn slots_of(&self, judged: Judged, labels: Option<&Labels>) -> [u32; 3] {
        match judged {
            Judged::Dependency { function, .. } => {
                [0, 0, self.preferences.slot(self.name(function))]
            }
            Judged::Phrase { category, .. } => {
                let [own, label] = labels.map_or([0, 0], |labels| labels.slots[category.index()]);
                [0, own, label]
            }
        }
    }
}
