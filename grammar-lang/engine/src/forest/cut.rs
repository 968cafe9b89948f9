//! Cuts a forest from the Viterbi table, from the root down.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Context, Edge, Forest, ItemId, Via};
use crate::Stopped;
use crate::network::{Arc, ArcId, NodeId, Program};
use crate::util::bits;
use crate::viterbi::{ABSENT, Rows, Viterbi};

/// How far below the best score, in nats, a derivation may be and still be in the forest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Beam(pub(crate) f64);

impl Beam {
    pub(crate) const NARROWEST: Self = Self(0.0);
    pub(crate) const ALL: Self = Self(f64::INFINITY);
}

pub(crate) struct Cut {
    pub(crate) forest: Forest,
    /// The table's bound on all log probabilities.
    pub(crate) best: f64,
    /// Every derivation with at least this log probability is in the forest.
    pub(crate) floor: f64,
    /// The beam to try next, unless the forest has everything.
    pub(crate) wider: Option<Beam>,
}

/// For each cell of the table, its item plus 1. All 0 between cuts.
#[derive(Default)]
pub(crate) struct Cells(Vec<u32>);

struct Cutter<'a> {
    context: Context<'a>,
    table: &'a Viterbi,
    program: &'a Program,
    cells: &'a mut [u32],
    empty_items: FxHashMap<(NodeId, usize), u32>,
    forest: Forest,
    /// By item, how far the best derivation through it falls below the best of all.
    losses: Vec<f32>,
    /// Least loss first: the bits of a float that is not negative sort as the float does.
    agenda: BinaryHeap<std::cmp::Reverse<(u32, ItemId)>>,
    greatest_loss: f32,
    least_excess: f32,
}

/// The item being given its edges.
#[derive(Clone, Copy)]
struct Target {
    start: usize,
    end: usize,
    score: f32,
    loss: f32,
}

/// `None` if the rules alone give the sentence no tree.
pub(crate) fn cut(
    context: Context<'_>,
    table: &Viterbi,
    cells: &mut Cells,
    beam: Beam,
) -> Result<Option<Cut>, Stopped> {
    let (program, words) = (&context.network.program, context.sentence.len());
    let Some(start) = context.grammar.start() else {
        return Ok(None);
    };
    let root_rows = table.rows(program, start.0);
    let best = f64::from(root_rows.score(0, words));
    if best == f64::NEG_INFINITY {
        return Ok(None);
    }
    // Well above the rounding that single precision can gather in a derivation.
    let margin = 1e-4 + (beam.0 - best) * (2e-5 + words as f64 * 1e-6);
    let greatest_loss = (beam.0 + 2.0 * margin) as f32;
    cells.0.resize(cells.0.len().max(table.cell_count()), 0);
    let mut cutter = Cutter {
        context,
        table,
        program,
        cells: &mut cells.0,
        empty_items: FxHashMap::default(),
        forest: Forest::default(),
        losses: Vec::new(),
        agenda: BinaryHeap::new(),
        greatest_loss: match Program::is_log_zero(best as f32 - greatest_loss) {
            true => f32::INFINITY,
            false => greatest_loss,
        },
        least_excess: f32::INFINITY,
    };
    let root = cutter.reach(start.0, root_rows, 0, words, 0.0);
    let outcome = cutter.run();
    cutter.clear_cells();
    outcome?;
    let is_partial = cutter.least_excess.is_finite();
    let wider = is_partial.then(|| Beam((2.0 * beam.0 + 3.0).max(cutter.least_excess.into())));
    Ok(Some(Cut {
        forest: cutter.forest.rooted_at(root),
        floor: wider.map_or(f64::NEG_INFINITY, |_| best - beam.0 - margin),
        best,
        wider,
    }))
}

impl Cutter<'_> {
    fn run(&mut self) -> Result<(), Stopped> {
        while let Some(std::cmp::Reverse((loss, item))) = self.agenda.pop() {
            if loss == self.losses[item as usize].to_bits() {
                self.expand(item);
                self.context
                    .budget
                    .check(self.table.bytes() + self.forest.bytes())?;
            }
        }
        Ok(())
    }

    fn expand(&mut self, item: ItemId) {
        let Context {
            network, sentence, ..
        } = self.context;
        let (node, span) = (self.forest.item(item).node, self.forest.item(item).span());
        let target = Target {
            start: span.start,
            end: span.end,
            score: self.rows(node).score(span.start, span.end),
            loss: self.losses[item as usize],
        };
        let first_edge = self.forest.edges.len();
        if span.len() == 1 {
            for (number, leaf) in sentence.leaves_at(span.start) {
                if leaf.node == node
                    && self
                        .admit(target, Program::score(leaf.weight.log))
                        .is_some()
                {
                    self.forest
                        .edges
                        .push(Edge::new(None, None, Via::Leaf(number)));
                }
            }
        }
        for &id in &network.arcs_into[node] {
            self.follow(id, &network.arcs[id as usize], target);
        }
        self.forest.own_edges_from(first_edge, item);
    }

    #[inline]
    fn follow(&mut self, id: ArcId, arc: &Arc, target: Target) {
        let Target { start, end, .. } = target;
        let table = self.table;
        let with_rows = |node| (node, table.rows(self.program, node));
        let right = arc.right.map(|step| with_rows(step.node));
        if right.is_some_and(|(_, rows)| !rows.reaches(end)) {
            return;
        }
        let left = arc.left.map(with_rows);
        let own_score = Program::score(arc.weight.log);
        let mut try_split = |split: usize| {
            let score_of = |tail: Option<(NodeId, Rows<'_>)>, from, to| {
                tail.map_or(0.0, |(_, rows)| rows.score(from, to))
            };
            let score = score_of(left, start, split) + (score_of(right, split, end) + own_score);
            if let Some(loss) = self.admit(target, score) {
                let left = left.map(|(node, rows)| self.reach(node, rows, start, split, loss));
                let right = right.map(|(node, rows)| self.reach(node, rows, split, end, loss));
                self.forest.edges.push(Edge::new(left, right, Via::Arc(id)));
            }
        };
        match (left, right) {
            (None, None) if start < end => {}
            (None, _) => try_split(start),
            (Some(_), None) => try_split(end),
            (Some((_, left)), Some(_)) => {
                try_split(start);
                let later = bits::members_within(left.ends(), start + 1..end + 1);
                later.for_each(|split| try_split(split as usize));
            }
        }
    }

    /// The loss of the best derivation through an edge with this score, if it is in the beam.
    #[inline]
    fn admit(&mut self, target: Target, score: f32) -> Option<f32> {
        if score == ABSENT {
            return None;
        }
        if self.greatest_loss == f32::INFINITY {
            return Some(0.0);
        }
        // The table added the same numbers in another order; its best edge must lose nothing.
        let shortfall = target.score - score;
        let is_rounding = shortfall <= target.score.abs() * 4.0 * f32::EPSILON;
        let loss = target.loss + if is_rounding { 0.0 } else { shortfall };
        if loss > self.greatest_loss {
            self.least_excess = self.least_excess.min(loss);
            return None;
        }
        Some(loss)
    }

    #[inline]
    fn reach(
        &mut self,
        node: NodeId,
        rows: Rows<'_>,
        start: usize,
        end: usize,
        loss: f32,
    ) -> ItemId {
        let cell = match start == end {
            true => self.empty_items.entry((node, start)).or_default(),
            false => &mut self.cells[rows.cell(start, end)],
        };
        if *cell == 0 {
            *cell = self.forest.add_item(node, start..end) + 1;
            self.losses.push(f32::INFINITY);
        }
        let item = *cell - 1;
        if loss < self.losses[item as usize] {
            self.losses[item as usize] = loss;
            self.agenda.push(std::cmp::Reverse((loss.to_bits(), item)));
        }
        item
    }

    fn rows(&self, node: NodeId) -> Rows<'_> {
        self.table.rows(self.program, node)
    }

    fn clear_cells(&mut self) {
        for item in self
            .forest
            .items
            .iter()
            .filter(|item| item.start < item.end)
        {
            let cell = self
                .rows(item.node)
                .cell(item.start.into(), item.end.into());
            self.cells[cell] = 0;
        }
    }
}
