//! Finds a pattern that matches wrong trees and none of the trees to spare.
//!
//! The search is best-first and led by counterexamples. While a pattern matches a tree to
//! spare, it grows along that tree up to one place where it differs from it. Every sound
//! pattern contains such a path, and growing never adds a match, so the first sound pattern
//! that leaves the queue is the best.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use kakari_engine::{Budget, Grammar, Node, Pattern, PatternPart, Stopped, Tree};
use rustc_hash::FxHashSet;

use super::is_large;
use super::pieces::{Pieces, Step, skeleton};

/// After so many matches against trees the search stops keeping alternatives, so that an
/// editor gets an answer soon. What it then finds is sound but may not be the best.
const PATIENCE: usize = 100_000;
/// Narrowing makes many searches, and among a treebank's trees a pattern grows in very many ways.
const PATIENCE_IF_LARGE: usize = 2_000;
/// The most ways in which one pattern grows past one counterexample.
const MOST_STEPS: usize = 2_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The fewest nodes that match the first wrong tree; then the most wrong trees; then the
    /// least probable, which takes the least from other sentences.
    Smallest,
    /// The most wrong trees, and one at least if there are any; then the greatest share.
    Widest,
}

pub(super) struct Search<'a> {
    /// Its own forbidden trees are the ones that a result must not merely repeat.
    pub(super) grammar: &'a Grammar,
    pub(super) pieces: &'a Pieces<'a>,
    pub(super) goal: Goal,
    pub(super) wrong: &'a [&'a Tree],
    pub(super) spared: &'a [&'a Tree],
    pub(super) budget: &'a Budget,
}

pub(super) struct Candidate {
    pub(super) pattern: Pattern,
    /// The wrong trees that it matches, by their index.
    pub(super) wrong: Vec<usize>,
    spared: Vec<usize>,
    share: f64,
    /// Greater is better.
    merit: [f64; 3],
}

impl Search<'_> {
    /// The best pattern that is one of `starts` or more specific than one.
    pub(super) fn run(
        &self,
        starts: impl IntoIterator<Item = Pattern>,
    ) -> Result<Option<Candidate>, Stopped> {
        let all = |trees: &[&Tree]| (0..trees.len()).collect::<Vec<_>>();
        let starts = starts.into_iter().map(|pattern| (pattern, 1.0)).collect();
        let mut queue = BinaryHeap::from(self.judge(starts, &all(self.wrong), &all(self.spared)));
        let (mut seen, mut effort) = (FxHashSet::default(), 0);
        let patience = if self.goal == Goal::Widest && is_large(self.grammar) {
            PATIENCE_IF_LARGE
        } else {
            PATIENCE
        };
        while let Some(candidate) = queue.pop() {
            if self.budget.is_cancelled() {
                return Err(Stopped::Cancelled);
            }
            let Some(counterexample) = self.counterexample(&candidate) else {
                if self.is_new(&candidate.pattern) {
                    return Ok(Some(candidate));
                }
                continue;
            };
            let mut grown = self.grow_past(&candidate, counterexample);
            grown.retain(|(pattern, _)| seen.insert(pattern.clone()));
            effort += grown.len() + candidate.wrong.len() + candidate.spared.len();
            let grown = self.judge(grown, &candidate.wrong, &candidate.spared);
            if effort > patience && !grown.is_empty() {
                queue.clear();
            }
            queue.extend(grown);
        }
        Ok(None)
    }

    fn counterexample(&self, candidate: &Candidate) -> Option<Node<'_>> {
        let tree = self.spared[*candidate.spared.first()?];
        tree.nodes()
            .find(|&node| candidate.pattern.matches_at(self.grammar, node))
    }

    fn is_new(&self, pattern: &Pattern) -> bool {
        skeleton(self.grammar, pattern.parts())
            .is_none_or(|tree| self.grammar.forbidden_matches(&tree).is_empty())
    }

    /// The patterns, with their shares, that follow the counterexample along one path and
    /// differ from it at the path's end.
    fn grow_past(&self, candidate: &Candidate, counterexample: Node<'_>) -> Vec<(Pattern, f64)> {
        /// A pattern that still matches at `node`, and where it may grow next.
        struct Path<'t> {
            pattern: Pattern,
            share: f64,
            node: Node<'t>,
            ends: Vec<usize>,
            may_rise: bool,
        }
        let mut grown = Vec::new();
        let mut paths = std::collections::VecDeque::from([Path {
            pattern: candidate.pattern.clone(),
            share: candidate.share,
            node: counterexample,
            ends: (0..candidate.pattern.parts().len()).collect(),
            may_rise: true,
        }]);
        let mut steps_taken = 0;
        while let Some(path) = paths.pop_front().filter(|_| steps_taken < MOST_STEPS) {
            let below = (path.ends.iter())
                .flat_map(|&end| self.pieces.steps_at(&path.pattern, end))
                .map(|step| (step, false));
            let above = (path
                .may_rise
                .then(|| self.pieces.steps_above(&path.pattern)))
            .into_iter()
            .flatten()
            .map(|step| (step, true));
            for (step, has_risen) in below.chain(above) {
                steps_taken += 1;
                let Step {
                    pattern,
                    added,
                    share,
                } = step;
                let share = share * path.share;
                let node = if has_risen {
                    path.node.parent()
                } else {
                    Some(path.node)
                };
                match node.filter(|&node| pattern.matches_at(self.grammar, node)) {
                    None => grown.push((pattern, share)),
                    Some(node) => paths.push_back(Path {
                        ends: (0..pattern.parts().len())
                            .filter(|at| added.contains(at) != has_risen)
                            .collect(),
                        may_rise: has_risen,
                        pattern,
                        share,
                        node,
                    }),
                }
            }
        }
        grown
    }

    /// Matches patterns against the trees that their common ancestor matched, and drops those
    /// that no longer remove what they must.
    fn judge(
        &self,
        patterns: Vec<(Pattern, f64)>,
        wrong: &[usize],
        spared: &[usize],
    ) -> Vec<Candidate> {
        let is_useful = |matched: &[usize]| match self.goal {
            Goal::Smallest => matched.first() == Some(&0),
            Goal::Widest => !matched.is_empty() || self.wrong.is_empty(),
        };
        let bare = patterns.iter().map(|(pattern, _)| pattern);
        let wrong = self.trees_matched(bare, self.wrong, wrong);
        let mut useful: Vec<_> = patterns.into_iter().zip(wrong).collect();
        useful.retain(|(_, wrong)| is_useful(wrong));

        let bare = useful.iter().map(|((pattern, _), _)| pattern);
        let spared = self.trees_matched(bare, self.spared, spared);
        let candidates = useful.into_iter().zip(spared);
        let candidates = candidates.map(|(((pattern, share), wrong), spared)| {
            let nodes = pattern.parts().iter();
            let smallness = -(nodes.filter(|&&part| part != PatternPart::Close).count() as f64);
            let merit = match self.goal {
                Goal::Smallest => [
                    smallness,
                    wrong.len() as f64,
                    -self.pieces.probability(&pattern),
                ],
                // Rounded, so that of equal shares the smaller pattern wins.
                Goal::Widest => [wrong.len() as f64, f64::from(share as f32), smallness],
            };
            Candidate {
                pattern,
                wrong,
                spared,
                share,
                merit,
            }
        });
        candidates.collect()
    }

    /// For each pattern, which of the `chosen` trees it matches. One automaton serves them all.
    fn trees_matched<'p>(
        &self,
        patterns: impl ExactSizeIterator<Item = &'p Pattern>,
        trees: &[&Tree],
        chosen: &[usize],
    ) -> Vec<Vec<usize>> {
        let mut matched = vec![Vec::new(); patterns.len()];
        let matcher = self.grammar.with_forbidden(patterns.cloned().collect());
        for &tree in chosen {
            for found in matcher.forbidden_matches(trees[tree]) {
                let list = &mut matched[found.pattern.index()];
                if list.last() != Some(&tree) {
                    list.push(tree);
                }
            }
        }
        matched
    }
}

/// Whether no pattern can match `wrong` and spare `spared`, because the one is part of the other.
pub(super) fn is_inseparable(wrong: &Tree, spared: &Tree) -> bool {
    fn shape(top: Node<'_>) -> impl Iterator<Item = (&str, bool, usize)> {
        top.descendants()
            .map(|node| (node.label(), node.is_word(), node.descendants().len()))
    }
    let size = wrong.nodes().len();
    size <= spared.nodes().len()
        && (spared.nodes())
            .any(|node| node.descendants().len() == size && shape(node).eq(shape(wrong.root())))
}

impl Ord for Candidate {
    fn cmp(&self, other: &Self) -> Ordering {
        let merits = self.merit.iter().zip(&other.merit);
        merits
            .fold(Ordering::Equal, |order, (one, other)| {
                order.then(one.total_cmp(other))
            })
            .then_with(|| other.pattern.cmp(&self.pattern))
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate {}
