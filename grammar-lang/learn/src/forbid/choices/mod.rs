//! A packed chart that knows which shape stands under which, so that it can count the readings
//! that remain when some of those pairs are forbidden.

mod builder;

use std::ops::Range;

use super::shapes::ShapeId;

/// A shape in its place under another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Placement {
    pub(super) parent: ShapeId,
    /// Which of the parent's children it is.
    pub(super) position: usize,
    pub(super) child: ShapeId,
}

/// The readings of one sentence as sums and products. The last node is all of them.
#[derive(Debug, Default)]
pub(super) struct Choices {
    /// Each placement that some reading has, once.
    pub(super) placements: Vec<Placement>,
    /// Each comes after the nodes that it is made of.
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

#[derive(Debug)]
struct Node {
    /// The children of one local tree, rather than alternatives.
    is_product: bool,
    edges: Range<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    node: u32,
    /// The placement that choosing this edge makes.
    placement: Option<u32>,
}

impl Choices {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.nodes) + size_of_val(&*self.edges) + size_of_val(&*self.placements)
    }

    /// The number of readings without any placement that `is_forbidden`, which takes its index.
    pub(super) fn count(&self, is_forbidden: impl Fn(usize) -> bool) -> f64 {
        self.inside(&is_forbidden).pop().unwrap_or(0.0)
    }

    /// How often each placement occurs in the average one of those readings.
    pub(super) fn uses(&self, is_forbidden: impl Fn(usize) -> bool) -> Vec<f64> {
        let inside = self.inside(&is_forbidden);
        let mut uses = vec![0.0; self.placements.len()];
        let mut flows = vec![0.0; self.nodes.len()];
        flows[self.nodes.len() - 1] = 1.0;
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let flow = flows[index];
            if flow == 0.0 || inside[index] == 0.0 {
                continue;
            }
            for edge in self.open_edges(node, &is_forbidden) {
                let share = match node.is_product {
                    true => flow,
                    false => flow * (inside[edge.node as usize] / inside[index]),
                };
                flows[edge.node as usize] += share;
                if let Some(placement) = edge.placement {
                    uses[placement as usize] += share;
                }
            }
        }
        uses
    }

    fn inside(&self, is_forbidden: &impl Fn(usize) -> bool) -> Vec<f64> {
        let mut inside = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let edges = self.open_edges(node, is_forbidden);
            let counts = edges.map(|edge| inside[edge.node as usize]);
            let count: f64 = match node.is_product {
                true => counts.product(),
                false => counts.sum(),
            };
            inside.push(count);
        }
        inside
    }

    fn open_edges(
        &self,
        node: &Node,
        is_forbidden: &impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = &Edge> {
        let edges = self.edges[node.edges.start as usize..node.edges.end as usize].iter();
        edges.filter(|edge| !edge.placement.is_some_and(|at| is_forbidden(at as usize)))
    }
}
