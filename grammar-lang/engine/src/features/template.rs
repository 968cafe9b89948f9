//! A rule as the chart applies it: child by child, carrying only the values of its variables.

use super::Endless;
use super::graph::{FeatureId, Graph, Ref, Vocabulary};
use super::heap::Heap;

pub(super) struct Template {
    /// It is loaded first, so its nodes have the same numbers in the heap.
    pub(super) graph: Graph,
    variables: Vec<Variable>,
}

/// A set of values counts as one, since twins are compared by what it has been narrowed to.
struct Variable {
    node: Ref,
    /// The first and the last child that has it. The left side counts as the last of all.
    first: usize,
    last: usize,
}

impl Template {
    /// With those features of each root that `is_kept` accepts. With `keeps_variables`, none is
    /// forgotten after its last child.
    pub(super) fn new(
        rule: &Graph,
        is_kept: impl Fn(usize, FeatureId) -> bool,
        keeps_variables: bool,
    ) -> Self {
        let mut graph = Graph {
            arcs: Vec::new(),
            ..rule.clone()
        };
        for node in (0..rule.nodes.len()).map(Ref::to_node) {
            let root = rule.roots.iter().position(|&root| root == node);
            let arcs = rule.arcs_of(node).iter().copied();
            graph.set_arcs(
                node,
                arcs.filter(|arc| root.is_none_or(|root| is_kept(root, arc.0))),
            );
        }
        let mut variables: Vec<Variable> = Vec::new();
        let children = graph.roots[1..].iter().enumerate();
        for (place, &root) in children.chain([(usize::MAX, &graph.roots[0])]) {
            let last = if keeps_variables { usize::MAX } else { place };
            for node in graph
                .reach([root])
                .into_iter()
                .filter(|&node| graph.is_undecided(node))
            {
                match variables.iter_mut().find(|known| known.node == node) {
                    Some(known) => known.last = last,
                    None => variables.push(Variable {
                        node,
                        first: place,
                        last,
                    }),
                }
            }
        }
        Self { graph, variables }
    }

    pub(super) fn children(&self) -> usize {
        self.graph.roots.len() - 1
    }

    /// The variables that the first `done` children have given values that are still needed.
    pub(super) fn carried(&self, done: usize) -> impl Iterator<Item = Ref> {
        let is_carried = move |variable: &&Variable| variable.first < done && variable.last >= done;
        self.variables
            .iter()
            .filter(is_carried)
            .map(|variable| variable.node)
    }

    /// Makes the heap hold the rule, with `bindings` for its carried variables.
    pub(super) fn resume(&self, heap: &mut Heap, done: usize, bindings: &Graph) {
        heap.clear();
        heap.load(&self.graph);
        let moved = heap.load(bindings);
        for (variable, value) in self.carried(done).zip(&bindings.roots) {
            heap.bind(variable, value.moved(moved));
        }
    }

    /// Resumes the rule and unifies its next child with a phrase.
    pub(super) fn take(
        &self,
        heap: &mut Heap,
        (done, bindings): (usize, &Graph),
        phrase: &Graph,
        forgiven: usize,
        vocabulary: &Vocabulary,
    ) -> Result<bool, Endless> {
        self.resume(heap, done, bindings);
        let found = heap.load_root(phrase);
        heap.unify([self.graph.roots[1 + done], found], forgiven, vocabulary)
    }

    /// The whole rule with its variables replaced, once it has all its children.
    pub(super) fn instance(
        &self,
        heap: &mut Heap,
        bindings: &Graph,
        vocabulary: &Vocabulary,
    ) -> Result<Graph, Endless> {
        self.resume(heap, self.children(), bindings);
        let mut instance = Graph::default();
        heap.freeze(self.graph.roots.iter().copied(), vocabulary, &mut instance)?;
        Ok(instance)
    }
}
