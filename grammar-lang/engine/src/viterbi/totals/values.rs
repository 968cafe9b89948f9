//! The arithmetic of the sums: each step of the inside pass, and its reverse.

use super::layout::{Column, Layout, Term};
use crate::viterbi::LANES;

pub(super) struct Values<'a> {
    pub(super) inside: &'a mut [f64],
    pub(super) outside: &'a mut Vec<f64>,
    pub(super) probabilities: &'a [f64],
    /// By arc.
    pub(super) uses: Vec<f64>,
}

impl Values<'_> {
    #[inline(always)]
    pub(super) fn add(&mut self, term: Term) {
        let right = term.right.map_or(1.0, |cell| self.inside[cell]);
        let factor = self.probabilities[term.arc as usize] * right;
        add_row(self.inside, term.target, term.source, term.starts, factor);
    }

    #[inline(always)]
    pub(super) fn hand_back(&mut self, term: Term) {
        let probability = self.probabilities[term.arc as usize];
        let factor = probability * term.right.map_or(1.0, |cell| self.inside[cell]);
        let (outside, inside) = (
            self.outside.as_chunks::<LANES>().0,
            self.inside.as_chunks::<LANES>().0,
        );
        let mut products = [0.0; LANES];
        for block in 0..term.starts.div_ceil(LANES) {
            let (outside, inside) = (
                outside[term.target / LANES + block],
                inside[term.source / LANES + block],
            );
            products = std::array::from_fn(|lane| products[lane] + outside[lane] * inside[lane]);
        }
        let [a, b, c, d, e, f, g, h] = products;
        let product = ((a + e) + (c + g)) + ((b + f) + (d + h));
        self.uses[term.arc as usize] += factor * product;
        if let Some(cell) = term.right {
            self.outside[cell] += probability * product;
        }
        add_row(self.outside, term.source, term.target, term.starts, factor);
    }

    #[inline(always)]
    pub(super) fn add_unary(&mut self, layout: &Layout<'_>, column: &Column<'_>, start: usize) {
        for (members, cycle) in &column.groups {
            let members = &column.phrases[members.clone()];
            layout.apply_factors(members, start..column.end, self.inside);
            if let Some(cycle) = cycle {
                go_around(self.inside, members, start, |to, from| {
                    cycle.chains[to * members.len() + from]
                });
            }
            for &member in members {
                for (arc, to, cell) in layout.unary_arcs(member, start..column.end) {
                    if !cycle.is_some_and(|cycle| cycle.ranks.contains(&to)) {
                        self.inside[cell] +=
                            self.probabilities[arc as usize] * self.inside[member.1 + start];
                    }
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn hand_back_unary(
        &mut self,
        layout: &Layout<'_>,
        column: &Column<'_>,
        start: usize,
    ) {
        for (members, cycle) in column.groups.iter().rev() {
            let members = &column.phrases[members.clone()];
            for &member in members {
                for (arc, to, cell) in layout.unary_arcs(member, start..column.end) {
                    if !cycle.is_some_and(|cycle| cycle.ranks.contains(&to)) {
                        self.outside[member.1 + start] +=
                            self.probabilities[arc as usize] * self.outside[cell];
                    }
                }
            }
            if let Some(cycle) = cycle {
                go_around(self.outside, members, start, |from, to| {
                    cycle.chains[to * members.len() + from]
                });
            }
            for &member in members {
                for (arc, _, cell) in layout.unary_arcs(member, start..column.end) {
                    let below = self.probabilities[arc as usize] * self.inside[member.1 + start];
                    self.uses[arc as usize] += self.outside[cell] * below;
                }
            }
        }
    }
}

#[inline(always)]
pub(super) fn add_row(cells: &mut [f64], target: usize, source: usize, starts: usize, factor: f64) {
    let blocks = cells.as_chunks_mut::<LANES>().0;
    for block in 0..starts.div_ceil(LANES) {
        let source = blocks[source / LANES + block];
        let target = &mut blocks[target / LANES + block];
        *target = std::array::from_fn(|lane| target[lane] + factor * source[lane]);
    }
}

/// Multiplies the cells of a cycle's members at one start by a matrix.
#[inline(always)]
fn go_around(
    cells: &mut [f64],
    members: &[(u32, usize)],
    start: usize,
    matrix: impl Fn(usize, usize) -> f64,
) {
    let before: smallvec::SmallVec<[f64; 32]> =
        members.iter().map(|(_, row)| cells[row + start]).collect();
    for (place, (_, row)) in members.iter().enumerate() {
        cells[row + start] = before
            .iter()
            .enumerate()
            .map(|(other, value)| matrix(place, other) * value)
            .sum();
    }
}
