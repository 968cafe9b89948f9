//! Applies the rules of one reading again, with all their features.

use std::sync::Arc;

use super::graph::{Graph, Ref, Vocabulary};
use super::heap::Heap;
use super::{Endless, Features, Value};
use crate::{Grammar, Reading, RuleId, Stopped};

/// Two values that a rule, or with no rule the start category, could not unify.
pub(super) struct Failure {
    pub(super) parent: Option<(usize, RuleId)>,
    /// The child's number among its sisters, and its node.
    pub(super) child: (usize, usize),
    pub(super) path: Vec<Arc<str>>,
    /// What was wanted, and what the child has.
    pub(super) values: [Option<Value>; 2],
}

impl Grammar {
    /// For each node of a reading's tree, the features that its own rule and those below give it.
    /// The first are the sentence's. Formulas are reduced.
    pub fn features(&self, reading: &Reading) -> Result<Vec<Features>, Stopped> {
        match self.has_features() {
            true => Ok(replay(self, reading)?.0),
            false => Ok(vec![Features::default(); reading.rules.len()]),
        }
    }

    /// The same, with what the rules above each node ask of it: a name without a case of its own
    /// has that of its place.
    #[doc(hidden)]
    pub fn features_in_context(&self, reading: &Reading) -> Result<Vec<Features>, Stopped> {
        let mut features = self.features(reading)?;
        if !self.has_features() {
            return Ok(features);
        }
        let (mut replay, graphs) = (Replay::new(self), self.graphs());
        let mut phrases = replay.upward(self, reading)?;
        for node in reading.tree.nodes() {
            let Some(rule) = reading.rules[node.index()] else {
                continue;
            };
            let written = &graphs.rules[rule.index()];
            let mut hand_down = || -> Result<(), Endless> {
                let children = || node.children().zip(&written.roots[1..]);
                replay.heap.clear();
                replay.heap.load(written);
                let mut own = Vec::new();
                for (child, &wanted) in children() {
                    let phrase = phrases[child.index()].as_ref().unwrap_or(&graphs.bare);
                    own.push(replay.unify(wanted, phrase, None, (0, 0))?);
                }
                let whole = phrases[node.index()].as_ref().unwrap_or(&graphs.bare);
                let whole = replay.unify(written.roots[0], whole, None, (0, 0))?;
                let mut places = Vec::from_iter(
                    children()
                        .zip(own)
                        .map(|((child, &wanted), own)| (child, [own, wanted])),
                );
                if node.index() == 0 && self.start() == Some(self.rule(rule).category) {
                    let wanted = replay.unify(whole, self.start_graph(), None, (0, 0))?;
                    places.push((node, [whole, wanted]));
                }
                for (node, roots) in places.into_iter().filter(|(node, _)| !node.is_word()) {
                    let both = replay.heap.merged(roots, None);
                    let both = replay.heap.frozen(both, replay.vocabulary)?;
                    features[node.index()] = replay.vocabulary.export_features(&both)?;
                    phrases[node.index()] = Some(both);
                }
                Ok(())
            };
            hand_down().map_err(|endless| endless.in_rule(rule))?;
        }
        Ok(features)
    }
}

/// It goes on where features clash.
pub(super) fn replay(
    grammar: &Grammar,
    reading: &Reading,
) -> Result<(Vec<Features>, Vec<Failure>), Stopped> {
    let mut replay = Replay::new(grammar);
    let phrases = replay.upward(grammar, reading)?;
    let export =
        |(phrase, rule): (&Option<Graph>, &Option<RuleId>)| match phrase.as_ref().zip(*rule) {
            Some((phrase, rule)) => {
                (replay.vocabulary.export_features(phrase)).map_err(|it| it.in_rule(rule))
            }
            None => Ok(Features::default()),
        };
    let features: Result<_, _> = phrases.iter().zip(&reading.rules).map(export).collect();
    Ok((features?, replay.failures))
}

struct Replay<'a> {
    vocabulary: &'a Vocabulary,
    heap: Heap,
    failures: Vec<Failure>,
}

impl<'a> Replay<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            vocabulary: &grammar.graphs().vocabulary,
            heap: Heap::default(),
            failures: Vec::new(),
        }
    }

    /// By node, what its own rule and those below make of it.
    fn upward(
        &mut self,
        grammar: &Grammar,
        reading: &Reading,
    ) -> Result<Vec<Option<Graph>>, Stopped> {
        let graphs = grammar.graphs();
        let mut phrases: Vec<Option<Graph>> = vec![None; reading.rules.len()];
        for node in reading.tree.nodes().rev() {
            let Some(rule) = reading.rules[node.index()] else {
                continue;
            };
            let written = &graphs.rules[rule.index()];
            let stopped = |endless: Endless| endless.in_rule(rule);
            self.heap.clear();
            self.heap.load(written);
            for (number, (child, &wanted)) in node.children().zip(&written.roots[1..]).enumerate() {
                let phrase = phrases[child.index()].as_ref().unwrap_or(&graphs.bare);
                let (parent, child) = (Some((node.index(), rule)), (number, child.index()));
                self.unify(wanted, phrase, parent, child).map_err(stopped)?;
            }
            let phrase = (self.heap.frozen(written.roots[0], self.vocabulary)).map_err(stopped)?;
            if node.index() == 0 && grammar.start() == Some(grammar.rule(rule).category) {
                let wanted = self.heap.load_root(grammar.start_graph());
                self.unify(wanted, &phrase, None, (0, 0)).map_err(stopped)?;
            }
            phrases[node.index()] = Some(phrase);
        }
        Ok(phrases)
    }

    /// Returns the phrase's root in the heap.
    fn unify(
        &mut self,
        wanted: Ref,
        phrase: &Graph,
        parent: Option<(usize, RuleId)>,
        child: (usize, usize),
    ) -> Result<Ref, Endless> {
        let found = self.heap.load_root(phrase);
        self.heap
            .unify([wanted, found], usize::MAX, self.vocabulary)?;
        for clash in self.heap.clashes.clone() {
            let [wanted, found] = clash.values.map(|value| {
                let export = |value| {
                    self.vocabulary
                        .export(&self.heap.frozen(value, self.vocabulary)?)
                };
                value.map(export).transpose()
            });
            self.failures.push(Failure {
                parent,
                child,
                path: self.heap.path_to(clash, self.vocabulary),
                values: [wanted?, found?],
            });
        }
        Ok(found)
    }
}
