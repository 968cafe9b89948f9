//! The joins that wait at each position for a last child, like the active items of Earley's parser.
//!
//! They are the same for every phrase of one category that starts there, so they are found once.

use std::ops::Range;

use super::Viterbi;
use crate::grammar::network::Program;

#[derive(Default)]
pub(super) struct Waiting {
    pub(super) joins: Vec<WaitingJoin>,
    /// By the last child's rank, where its runs start, plus 1.
    places: Vec<u32>,
    placed: Vec<u32>,
    /// By position, a run of `joins`.
    runs: Vec<Option<Range<u32>>>,
}

#[derive(Clone, Copy)]
pub(super) struct WaitingJoin {
    pub(super) left_row: u32,
    pub(super) to: u32,
    pub(super) score: f32,
}

impl Waiting {
    pub(super) fn clear(&mut self, program: &Program) {
        for rank in self.placed.drain(..) {
            self.places[rank as usize] = 0;
        }
        self.places.resize(program.eager_count as usize, 0);
        self.joins.clear();
        self.runs.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.joins[..]) + size_of_val(&self.runs[..])
    }

    /// Numbers in [`Self::joins`]. The column that ends at `split` must be complete.
    #[inline(always)]
    pub(super) fn for_child(
        &mut self,
        rank: u32,
        split: usize,
        program: &Program,
        table: &Viterbi,
    ) -> Range<usize> {
        let place = (self.places[rank as usize] as usize).checked_sub(1);
        let known = place.and_then(|place| self.runs[place + split].clone());
        let run = known.unwrap_or_else(|| self.find(rank, split, program, table));
        run.start as usize..run.end as usize
    }

    fn find(&mut self, rank: u32, split: usize, program: &Program, table: &Viterbi) -> Range<u32> {
        if self.places[rank as usize] == 0 {
            self.places[rank as usize] = self.runs.len() as u32 + 1;
            self.placed.push(rank);
            self.runs.resize(self.runs.len() + table.positions, None);
        }
        let first = self.joins.len() as u32;
        let joins = program.eager_joins[rank].iter().map(|join| WaitingJoin {
            left_row: table.rows
                [table.slots[join.left as usize] as usize * table.positions + split],
            to: join.to,
            score: join.score,
        });
        self.joins.extend(joins.filter(|join| join.left_row != 0));
        let run = first..self.joins.len() as u32;
        self.runs[self.places[rank as usize] as usize - 1 + split] = Some(run.clone());
        run
    }
}
