//! Keeps a refined forest inside its beam.
//!
//! A beam is taken by syntactic scores, so it must be as wide as all that the tables take away.
//! Once a phrase has been scored by the tables, most of that width is known to be used up.

use crate::forest::{Context, Edge, Forest, ItemId};

pub(super) struct Threshold<'a> {
    /// Those of the plain forest.
    floors: &'a [f32],
    /// By refined item, its best log probability. Items that are still being made have none.
    best: Vec<f64>,
}

impl<'a> Threshold<'a> {
    pub(super) fn new(floors: &'a [f32]) -> Self {
        Self {
            floors,
            best: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn admits(
        &self,
        plain: ItemId,
        edge: Edge,
        forest: &Forest,
        context: Context<'_>,
    ) -> bool {
        self.through(edge, forest, context) >= f64::from(self.floors[plain as usize])
    }

    /// Scores the forest's newest items, which have just been given these edges.
    pub(super) fn score(
        &mut self,
        edges: &[(ItemId, Edge)],
        forest: &Forest,
        context: Context<'_>,
    ) {
        let first = self.best.len() as ItemId;
        self.best.resize(forest.items.len(), f64::NEG_INFINITY);
        let is_cycle = edges
            .iter()
            .any(|(_, edge)| edge.tails().any(|tail| tail >= first));
        let mut is_due = true;
        while std::mem::take(&mut is_due) {
            for &(item, edge) in edges {
                let score = self.through(edge, forest, context);
                if score > self.best[item as usize] {
                    self.best[item as usize] = score;
                    is_due = is_cycle;
                }
            }
        }
    }

    /// A tail without a score is taken for certain.
    #[inline]
    fn through(&self, edge: Edge, forest: &Forest, context: Context<'_>) -> f64 {
        let tails = edge.tails().filter_map(|tail| self.best.get(tail as usize));
        forest.scores(edge, context).log_probability() + tails.sum::<f64>()
    }
}
