//! The front of every item of a forest.

use std::ops::Range;

use super::front::{Front, Point, PointId};
use crate::forest::{Context, EdgeId, Forest, ItemId};
use crate::util::components::Component;
use crate::{Scores, Stopped};

/// A stored front: a run of points.
pub(super) type Stored = Range<PointId>;

/// The front of nothing at all: one point that changes no score.
pub(super) const NOTHING: Stored = 0..1;

pub(super) struct Fronts {
    /// Never changed once stored, so a point can only refer to older ones.
    pub(super) points: Vec<Point>,
    by_item: Vec<Stored>,
    draft: Front,
}

impl Fronts {
    pub(super) fn new(forest: &Forest, context: Context<'_>) -> Result<Self, Stopped> {
        let has_semantic_zero = forest
            .judgements
            .iter()
            .any(|judged| judged.semantic.linear.is_zero());
        let nothing = Point {
            scores: Scores::NEUTRAL,
            edge: None,
            parts: [0, 0],
        };
        let mut fronts = Self {
            points: vec![nothing],
            by_item: vec![0..0; forest.items.len()],
            draft: Front::new(context.grammar.ranking(), has_semantic_zero),
        };
        for component in forest.components.upward() {
            match component {
                Component::Single(&item) => {
                    let edges = forest.item(item).edges.clone();
                    fronts.by_item[item as usize] = fronts.through(forest, context, edges);
                }
                Component::Cycle(items) => fronts.settle_cycle(forest, context, items)?,
            }
            context.budget.check(forest.bytes() + fronts.bytes())?;
        }
        Ok(fronts)
    }

    pub(super) fn of(&self, item: ItemId) -> Stored {
        self.by_item[item as usize].clone()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.points[..])
    }

    /// The front of the derivations that start with one of these edges.
    pub(super) fn through(
        &mut self,
        forest: &Forest,
        context: Context<'_>,
        edges: impl Iterator<Item = EdgeId>,
    ) -> Stored {
        for edge in edges {
            self.offer_edge(forest, context, edge);
        }
        self.draft.keep_corners();
        self.store()
    }

    /// The front of a derivation from `first` beside one from `second`, with `scores` added.
    pub(super) fn side_by_side(&mut self, scores: Scores, first: Stored, second: Stored) -> Stored {
        self.offer_pairs(scores, None, first, second);
        self.draft.keep_corners();
        self.store()
    }

    /// Appends the point's edges in preorder.
    pub(super) fn unfold(&self, point: PointId, edges: &mut Vec<EdgeId>) {
        let mut pending = vec![point];
        while let Some(point) = pending.pop() {
            let point = &self.points[point as usize];
            edges.extend(point.edge);
            pending.extend(
                point
                    .parts
                    .iter()
                    .rev()
                    .filter(|part| !NOTHING.contains(part)),
            );
        }
    }

    /// No way around a cycle raises a score, so this ends.
    fn settle_cycle(
        &mut self,
        forest: &Forest,
        context: Context<'_>,
        items: &[ItemId],
    ) -> Result<(), Stopped> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &item in items {
                self.reopen(item);
                let edges = forest.item(item).edges.clone();
                let is_new = edges.fold(false, |new, edge| {
                    self.offer_edge(forest, context, edge) | new
                });
                let stored = self.store();
                match is_new {
                    true => (self.by_item[item as usize], has_changed) = (stored, true),
                    false => self.points.truncate(stored.start as usize),
                }
            }
            context.budget.check(forest.bytes() + self.bytes())?;
        }
        for &item in items {
            if self.of(item).len() > 2 {
                self.reopen(item);
                self.by_item[item as usize] = self.through(forest, context, 0..0);
            }
        }
        Ok(())
    }

    fn reopen(&mut self, item: ItemId) {
        for point in self.of(item) {
            self.draft.offer(self.points[point as usize]);
        }
    }

    #[inline]
    fn offer_edge(&mut self, forest: &Forest, context: Context<'_>, id: EdgeId) -> bool {
        let edge = forest.edges[id as usize];
        let front = |tail: Option<ItemId>| tail.map_or(NOTHING, |tail| self.of(tail));
        let (left, right) = (front(edge.left()), front(edge.right()));
        self.offer_pairs(forest.scores(edge, context), Some(id), left, right)
    }

    #[inline]
    fn offer_pairs(
        &mut self,
        scores: Scores,
        edge: Option<EdgeId>,
        first: Stored,
        second: Stored,
    ) -> bool {
        let mut is_any_taken = false;
        for one in first {
            let scores = scores.and(self.points[one as usize].scores);
            for other in second.clone() {
                is_any_taken |= self.draft.offer(Point {
                    scores: scores.and(self.points[other as usize].scores),
                    edge,
                    parts: [one, other],
                });
            }
        }
        is_any_taken
    }

    fn store(&mut self) -> Stored {
        let start = self.points.len() as u32;
        self.draft.drain_into(&mut self.points);
        start..self.points.len() as u32
    }
}
