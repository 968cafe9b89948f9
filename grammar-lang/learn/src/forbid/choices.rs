//! A packed chart that knows which rule stands under which, so that it can count the readings
//! that remain when some of those pairs are forbidden.

use std::ops::Range;

use kakari_engine::{PackedChart, Part, RuleId};
use rustc_hash::FxHashMap;

/// A rule in its place under another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Placement {
    pub(super) parent: RuleId,
    /// Which of the parent's children it makes.
    pub(super) position: usize,
    pub(super) rule: RuleId,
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

#[derive(Default)]
struct Builder {
    choices: Choices,
    placements: FxHashMap<Placement, u32>,
    /// For each phrase, a node for each rule that makes it.
    phrases: Vec<Vec<(RuleId, u32)>>,
}

impl Choices {
    /// A cycle is followed once round, which shows every placement on it.
    pub(super) fn of(chart: &PackedChart) -> Self {
        let has_cycle = chart.phrases.iter().enumerate().any(|(index, phrase)| {
            let mut children = phrase.ways.iter().flat_map(|way| &way.children);
            children.any(|child| matches!(child, Part::Phrase(child) if *child >= index))
        });
        let mut builder = Builder::default();
        builder.phrases.resize(chart.phrases.len(), Vec::new());
        for _ in 0..=usize::from(has_cycle) {
            builder.add_phrases(chart);
        }
        let roots = chart.roots.iter().flat_map(|root| &builder.phrases[*root]);
        let roots = Vec::from_iter(roots.map(|(_, node)| Edge::plain(*node)));
        builder.add(false, roots.into_iter());
        builder.choices
    }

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

impl Builder {
    /// A child that comes later in the chart is taken as the round before left it.
    fn add_phrases(&mut self, chart: &PackedChart) {
        let mut children = FxHashMap::default();
        for (index, phrase) in chart.phrases.iter().enumerate() {
            let mut ways: Vec<(RuleId, u32)> = Vec::new();
            for (rule, way) in phrase.ways.iter().filter_map(|way| Some((way.rule?, way))) {
                let mut factors = Vec::new();
                for (position, part) in way.children.iter().enumerate() {
                    let Part::Phrase(child) = *part else { continue };
                    let choice = children.entry((child, child < index, rule, position));
                    factors.push(*choice.or_insert_with(|| self.add_choice(child, rule, position)));
                }
                ways.push((rule, self.add(true, factors.into_iter().map(Edge::plain))));
            }
            ways.sort_unstable();
            let by_rule = ways.chunk_by(|a, b| a.0 == b.0).map(|ways| {
                let edges = ways.iter().map(|(_, way)| Edge::plain(*way));
                (ways[0].0, self.add(false, edges))
            });
            self.phrases[index] = by_rule.collect();
        }
    }

    /// The choice among the rules that make `phrase`, as one child of `parent`.
    fn add_choice(&mut self, phrase: usize, parent: RuleId, position: usize) -> u32 {
        let mut edges = Vec::new();
        for &(rule, node) in &self.phrases[phrase] {
            let placement = Placement {
                parent,
                position,
                rule,
            };
            let listed = &mut self.choices.placements;
            let number = self.placements.entry(placement).or_insert_with(|| {
                listed.push(placement);
                listed.len() as u32 - 1
            });
            let placement = Some(*number);
            edges.push(Edge { node, placement });
        }
        self.add(false, edges.into_iter())
    }

    fn add(&mut self, is_product: bool, edges: impl Iterator<Item = Edge>) -> u32 {
        let Choices {
            nodes, edges: all, ..
        } = &mut self.choices;
        let first = all.len() as u32;
        all.extend(edges);
        let edges = first..all.len() as u32;
        nodes.push(Node { is_product, edges });
        nodes.len() as u32 - 1
    }
}

impl Edge {
    fn plain(node: u32) -> Self {
        Self {
            node,
            placement: None,
        }
    }
}
