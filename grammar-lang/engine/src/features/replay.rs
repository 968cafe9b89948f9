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
}

/// It goes on where features clash.
pub(super) fn replay(
    grammar: &Grammar,
    reading: &Reading,
) -> Result<(Vec<Features>, Vec<Failure>), Stopped> {
    let graphs = grammar.graphs();
    let mut replay = Replay {
        vocabulary: &graphs.vocabulary,
        heap: Heap::default(),
        failures: Vec::new(),
    };
    let mut phrases: Vec<Option<Graph>> = vec![None; reading.rules.len()];
    let mut features = vec![Features::default(); reading.rules.len()];
    for node in reading.tree.nodes().rev() {
        let Some(rule) = reading.rules[node.index()] else {
            continue;
        };
        let (written, stopped) = (&graphs.rules[rule.index()], |endless: Endless| {
            endless.in_rule(rule)
        });
        replay.heap.clear();
        replay.heap.load(written);
        for (number, (child, &wanted)) in node.children().zip(&written.roots[1..]).enumerate() {
            let phrase = phrases[child.index()].take();
            let (parent, child) = (Some((node.index(), rule)), (number, child.index()));
            replay
                .unify(
                    wanted,
                    phrase.as_ref().unwrap_or(&graphs.bare),
                    parent,
                    child,
                )
                .map_err(stopped)?;
        }
        let phrase = replay
            .heap
            .frozen(written.roots[0], replay.vocabulary)
            .map_err(stopped)?;
        features[node.index()] = replay
            .vocabulary
            .export_features(&phrase)
            .map_err(stopped)?;
        if node.index() == 0 && grammar.start() == Some(grammar.rule(rule).category) {
            let wanted = replay.heap.load_root(grammar.start_graph());
            replay
                .unify(wanted, &phrase, None, (0, 0))
                .map_err(stopped)?;
        }
        phrases[node.index()] = Some(phrase);
    }
    Ok((features, replay.failures))
}

struct Replay<'a> {
    vocabulary: &'a Vocabulary,
    heap: Heap,
    failures: Vec<Failure>,
}

impl Replay<'_> {
    fn unify(
        &mut self,
        wanted: Ref,
        phrase: &Graph,
        parent: Option<(usize, RuleId)>,
        child: (usize, usize),
    ) -> Result<(), Endless> {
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
        Ok(())
    }
}
