//! P(filler | head, function), smoothed over the thesaurus.
//!
//! A filler is reached by a walk down from the top of the thesaurus. Each step mixes what the head
//! and function have done there with what a base distribution does, in the manner of Witten and
//! Bell. So a count raises the words near its own, and nothing gets 0.

use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::{Key, Thesaurus};
use rustc_hash::FxHashMap;

use super::Counts;

/// The weights that are tried for the base, for each different step seen, are these powers of 2.
const POWERS: std::ops::RangeInclusive<i32> = -2..=8;

/// What is expected of a filler before its head and function are known.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Base {
    /// All words are equally likely.
    Even,
    /// P(filler), with one added to each count.
    Frequency,
}

pub(crate) struct Estimator<'a> {
    base: Base,
    /// By word, the top ([`Key::Any`]), the concepts down by its first parents, and the word.
    paths: FxHashMap<&'a str, Vec<Key<'a>>>,
    /// What the base gives each node, as a count.
    masses: FxHashMap<Key<'a>, f64>,
    /// By head and function.
    rows: BTreeMap<[&'a str; 2], BTreeMap<Key<'a>, Node<'a>>>,
    weight: f64,
}

/// A word or concept under one head and function.
#[derive(Clone, Copy, Default)]
struct Node<'a> {
    parent: Option<Key<'a>>,
    count: f64,
    /// How many of its children have been seen.
    children: f64,
}

impl<'a> Estimator<'a> {
    /// `words` are those that could be fillers, beside the thesaurus's and the ones counted.
    pub(crate) fn new(
        counts: &'a Counts,
        thesaurus: &'a Thesaurus,
        words: impl Iterator<Item = &'a str>,
        base: Base,
    ) -> Self {
        let listed = thesaurus.concepts().flat_map(|it| thesaurus.children(it));
        let listed = listed.filter_map(|child| match child {
            Key::Word(word) => Some(word),
            _ => None,
        });
        let seen = counts.0.values().flat_map(BTreeMap::keys);
        let words = BTreeSet::from_iter(words.chain(listed).chain(seen.map(String::as_str)));
        let paths = FxHashMap::from_iter(words.into_iter().map(|it| (it, path(it, thesaurus))));

        // One word stands for all that are unknown.
        let mut masses = FxHashMap::from_iter([(Key::Any, 1.0)]);
        for &key in paths.values().flatten() {
            *masses.entry(key).or_default() += 1.0;
        }
        let mut rows = BTreeMap::<_, BTreeMap<Key<'a>, Node<'a>>>::new();
        for ([head, function], fillers) in &counts.0 {
            let row = rows.entry([&head[..], &function[..]]).or_default();
            for (filler, &count) in fillers {
                let mut parent = None;
                for &key in &paths[&filler[..]] {
                    if let Some(parent) = parent.filter(|_| !row.contains_key(&key)) {
                        row.entry(parent).or_default().children += 1.0;
                    }
                    let node = row.entry(key).or_default();
                    node.parent = parent.replace(key);
                    node.count += count as f64;
                    if base == Base::Frequency {
                        *masses.entry(key).or_default() += count as f64;
                    }
                }
            }
        }
        let mut estimator = Self {
            base,
            paths,
            masses,
            rows,
            weight: 1.0,
        };
        // A small corpus says little about the weight, and then leaves it near 1.
        let merits = POWERS.map(|power| {
            let weight = 2f64.powi(power);
            (
                weight,
                estimator.left_out_likelihood(weight) - weight.ln().powi(2),
            )
        });
        let best = merits.max_by(|one, other| one.1.total_cmp(&other.1));
        estimator.weight = best.map_or(1.0, |(weight, _)| weight);
        estimator
    }

    /// The number of words that an even base is spread over.
    pub(super) fn words(&self) -> usize {
        self.paths.len() + 1
    }

    /// P(filler | head, function) over the base's P(filler). It is 1 for an unseen head.
    pub(crate) fn ratio(&self, head: &str, function: &str, filler: &str) -> f64 {
        let rows: &BTreeMap<[&str; 2], _> = &self.rows;
        let Some(row) = rows.get(&[head, function]) else {
            return 1.0;
        };
        let path = self.paths.get(filler).into_iter().flatten();
        let nearest = path.rev().find(|key| row.contains_key(key));
        self.ratio_at(row, nearest.copied().unwrap_or(Key::Any))
    }

    /// For each head and function, the ratio of each filler seen, and that of the other words
    /// below each concept above one.
    pub(super) fn ratios(&self) -> impl Iterator<Item = ([&'a str; 2], Vec<(Key<'a>, f64)>)> {
        self.rows.iter().map(|(&label, row)| {
            let ratios = row.keys().map(|&key| (key, self.ratio_at(row, key)));
            (label, ratios.collect())
        })
    }

    fn ratio_at(&self, row: &BTreeMap<Key<'a>, Node<'a>>, mut key: Key<'a>) -> f64 {
        let mut ratio = step(0.0, &row[&key], self.weight);
        while let Some(parent) = row[&key].parent {
            let share = self.masses[&key] / self.masses[&parent];
            ratio *= step(row[&key].count / share, &row[&parent], self.weight);
            key = parent;
        }
        ratio
    }

    /// The log likelihood of each count under all the others, but for a constant.
    fn left_out_likelihood(&self, weight: f64) -> f64 {
        let own = f64::from(self.base == Base::Frequency);
        let steps = self.rows.values().flat_map(|row| {
            row.iter().filter_map(move |(key, node)| {
                let parent = node.parent?;
                let share = (self.masses[key] - own) / (self.masses[&parent] - own);
                let without = Node {
                    count: row[&parent].count - 1.0,
                    children: row[&parent].children - f64::from(node.count == 1.0),
                    parent: None,
                };
                Some(node.count * step((node.count - 1.0) / share, &without, weight).ln())
            })
        });
        steps.sum()
    }
}

/// How many times likelier than under the base a step down from `parent` is. `evidence` is the
/// step's count over its share of the base.
fn step(evidence: f64, parent: &Node<'_>, weight: f64) -> f64 {
    let prior = weight * parent.children;
    match prior > 0.0 {
        true => (evidence + prior) / (parent.count + prior),
        false => 1.0,
    }
}

fn path<'a>(word: &'a str, thesaurus: &'a Thesaurus) -> Vec<Key<'a>> {
    let mut path = vec![Key::Word(word)];
    while let Some(&parent) = thesaurus.parents(path[path.len() - 1]).first()
        && !path.contains(&Key::Concept(parent))
    {
        path.push(Key::Concept(parent));
    }
    path.push(Key::Any);
    path.reverse();
    path
}
