//! The terms of the sums, read off the filled Viterbi table.

use std::ops::Range;

use crate::RuleId;
use crate::forest::Context;
use crate::grammar::network::{ArcId, Closure, Cycle, Join, Program};
use crate::input::factors::PhraseFactors;
use crate::util::bits;
use crate::viterbi::{ABSENT, LANES, Viterbi};

pub(super) struct Layout<'a> {
    pub(super) context: Context<'a>,
    pub(super) table: &'a Viterbi,
    pub(super) program: &'a Program,
    pub(super) closure: &'a Closure,
    pub(super) factors: Option<&'a PhraseFactors>,
    /// The ranks that occur, ascending.
    ranks: Vec<u32>,
    /// The cell of the whole sentence.
    pub(super) root: usize,
    /// Its best score.
    pub(super) best: f32,
}

/// The nodes that end at one position, as their ranks and the first cells of their rows.
pub(super) struct Column<'a> {
    pub(super) end: usize,
    pub(super) phrases: Vec<(u32, usize)>,
    /// The runs of `phrases` that are one node or one cycle.
    pub(super) groups: Vec<(Range<usize>, Option<&'a Cycle>)>,
    pub(super) unfinished: Vec<(u32, usize)>,
}

/// The first `starts` cells of `target` gain those of `source`, times the arc's probability
/// and the value of the cell `right`.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) target: usize,
    pub(super) source: usize,
    pub(super) starts: usize,
    pub(super) right: Option<usize>,
    pub(super) arc: ArcId,
}

impl<'a> Layout<'a> {
    /// `None` if the sentence has no tree, or the grammar's unary rules have no [`Closure`].
    pub(super) fn new(
        context: Context<'a>,
        table: &'a Viterbi,
        factors: Option<&'a PhraseFactors>,
    ) -> Option<Self> {
        let (program, words) = (&context.network.program, context.sentence.len());
        let closure = context.network.closure()?;
        let root = table.rows(program, context.grammar.start()?.0);
        let best = Some(root.score(0, words)).filter(|&best| best > ABSENT)?;
        let mut ranks = table.slotted.clone();
        ranks.sort_unstable();
        Some(Self {
            context,
            table,
            program,
            closure,
            factors,
            ranks,
            root: root.cell(0, words),
            best,
        })
    }

    pub(super) fn column(&self, end: usize) -> Column<'a> {
        let rows = self
            .ranks
            .iter()
            .filter_map(|&rank| Some((rank, self.row(rank, end)?)));
        let (phrases, unfinished): (Vec<_>, _) =
            rows.partition(|&(rank, _)| rank < self.program.eager_count);
        let mut groups = Vec::new();
        let mut first = 0;
        // One node of a cycle brings all the others with it.
        while let Some(&(rank, _)) = phrases.get(first) {
            let cycle = self
                .program
                .cycle_of(rank)
                .map(|index| &self.closure.cycles[index]);
            let after = first + cycle.map_or(1, |cycle| cycle.ranks.len());
            groups.push((first..after, cycle));
            first = after;
        }
        Column {
            end,
            phrases,
            groups,
            unfinished,
        }
    }

    /// The cell, scaled probability and rule of each leaf that ends here.
    pub(super) fn leaves(
        &self,
        end: usize,
        scales: &[f64],
    ) -> impl Iterator<Item = (usize, f64, Option<RuleId>)> {
        self.context.sentence.leaves_ending(end).map(move |leaf| {
            let start = leaf.start as usize;
            let cell = self.table.rows(self.program, leaf.node).cell(start, end);
            let scale: f64 = scales[start..end].iter().sum();
            (cell, (leaf.weight.log + scale).exp(), leaf.rule)
        })
    }

    /// Each phrase from `split` to the column's end, as the last child of a longer one.
    #[inline(always)]
    pub(super) fn terms_of_phrases(
        &self,
        column: &Column<'_>,
        split: usize,
        mut visit: impl FnMut(Term),
    ) {
        for &(rank, row) in column
            .phrases
            .iter()
            .filter(|(_, row)| self.is_present(row + split))
        {
            for join in &self.program.eager_joins[rank] {
                if let Some(source) = self.row(join.left, split)
                    && let Some(target) = self.row(join.to, column.end)
                {
                    visit(Term {
                        target,
                        source,
                        starts: split,
                        right: Some(row + split),
                        arc: join.arc,
                    });
                }
            }
        }
    }

    /// A finished row, as the first or next child of unfinished phrases.
    #[inline(always)]
    pub(super) fn terms_of_unfinished(
        &self,
        (rank, row): (u32, usize),
        end: usize,
        mut visit: impl FnMut(Term),
    ) {
        for &Join { left, to, arc, .. } in &self.program.late_joins[rank] {
            let Some(target) = self.row(to, end) else {
                continue;
            };
            let slot = self.table.slots[left as usize] as usize;
            for split in bits::members_within(&self.table.ends[self.table.ends_of(slot)], 0..end) {
                let split = split as usize;
                if let Some(source) = self
                    .row(left, split)
                    .filter(|_| self.is_present(row + split))
                {
                    visit(Term {
                        target,
                        source,
                        starts: split,
                        right: Some(row + split),
                        arc,
                    });
                }
            }
        }
        for lift in &self.program.late_lifts[rank] {
            if let Some(target) = self.row(lift.to, end) {
                visit(Term {
                    target,
                    source: row,
                    starts: end,
                    right: None,
                    arc: lift.arc,
                });
            }
        }
    }

    /// The unary arcs from a node that covers the span, each with the rank and cell it leads to.
    #[inline(always)]
    pub(super) fn unary_arcs(
        &self,
        (rank, row): (u32, usize),
        span: Range<usize>,
    ) -> impl Iterator<Item = (ArcId, u32, usize)> {
        let lifts = if self.is_present(row + span.start) {
            &self.program.eager_lifts[rank]
        } else {
            &[]
        };
        lifts.iter().filter_map(move |lift| {
            Some((lift.arc, lift.to, self.row(lift.to, span.end)? + span.start))
        })
    }

    /// Multiplies the cells of these nodes over one span by their factors in `prefer` tables.
    #[inline(always)]
    pub(super) fn apply_factors(
        &self,
        nodes: &[(u32, usize)],
        span: Range<usize>,
        cells: &mut [f64],
    ) {
        let Some(factors) = self.factors else { return };
        for &(rank, row) in nodes {
            let (slots, node) = (
                self.context.network.slots(),
                self.program.nodes[rank as usize],
            );
            if cells[row + span.start] > 0.0 {
                cells[row + span.start] *= factors.log(slots, node, span.start, span.end).exp();
            }
        }
    }

    #[inline(always)]
    fn row(&self, rank: u32, end: usize) -> Option<usize> {
        let slot = self.table.slots[rank as usize] as usize;
        let row = self.table.rows[slot * self.table.positions + end] as usize;
        (row != 0).then_some(row * LANES)
    }

    #[inline(always)]
    fn is_present(&self, cell: usize) -> bool {
        self.table.blocks[cell / LANES].0[cell % LANES] > ABSENT
    }
}
