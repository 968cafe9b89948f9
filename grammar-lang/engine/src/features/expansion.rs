//! Applies rules from the top down, with a way back, for drawing sentences.

use super::graph::Ref;
use super::heap::{Heap, Mark};
use super::signature::clashes;
use crate::{CategoryId, Grammar, RuleId};

/// The features of a tree that is being built from its root.
pub struct Expansion<'a> {
    grammar: &'a Grammar,
    heap: Heap,
}

/// What an [`Expansion`] asks of a phrase that has no rule yet.
#[derive(Clone, Copy, Debug)]
pub struct Goal(Ref);

/// A moment that an [`Expansion`] can go back to.
#[derive(Clone, Copy)]
pub struct Moment(Mark);

impl<'a> Expansion<'a> {
    /// An empty tree, and the goal of a sentence.
    pub fn new(grammar: &'a Grammar) -> (Self, Goal) {
        let mut heap = Heap::default();
        let root = heap.load_root(grammar.start_graph());
        (Self { grammar, heap }, Goal(root))
    }

    /// A quick test that most of the category's rules that do not fit the goal fail.
    pub fn may_apply(&self, goal: Goal, category: CategoryId) -> impl Fn(RuleId) -> bool + use<'a> {
        let (grammar, heap) = (self.grammar, &self.heap);
        let program = grammar.feature_program();
        let wanted = program
            .signatures
            .of(category.0, &heap.graph, goal.0, |value| heap.find(value));
        move |rule| clashes(wanted.excludes, program.left_side_has(grammar, rule)) == 0
    }

    /// Gives a phrase a rule, and returns the goal of each child. If the features clash, nothing
    /// changes. Tuples, sets and formulas are not compared, so only parsing
    /// the finished tree shows that it is a reading.
    pub fn apply(&mut self, goal: Goal, rule: RuleId) -> Option<Vec<Goal>> {
        let (graphs, before) = (self.grammar.graphs(), self.heap.mark());
        let written = &graphs.rules[rule.index()];
        let moved = self.heap.load(written);
        if !self
            .heap
            .unify_parts([goal.0, written.roots[0].moved(moved)])
        {
            self.heap.undo(before);
            return None;
        }
        Some(
            written.roots[1..]
                .iter()
                .map(|child| Goal(child.moved(moved)))
                .collect(),
        )
    }

    /// The present moment.
    pub fn moment(&self) -> Moment {
        Moment(self.heap.mark())
    }

    /// Takes back every rule that was applied since.
    pub fn go_back(&mut self, moment: Moment) {
        self.heap.undo(moment.0);
    }
}
