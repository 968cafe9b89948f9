//! Sums over all the ways around a cycle, by solving x = Mx + b.

use crate::{Budget, Stopped};

/// A pivot below this is 0 up to rounding: the way around has probability 1.
const SMALLEST_PIVOT: f64 = 1e-13;

/// The matrix M, which has no negative entry.
pub(crate) struct Feedback {
    size: usize,
    entries: Vec<f64>,
}

impl Feedback {
    pub(crate) fn new(size: usize, budget: &Budget) -> Result<Self, Stopped> {
        budget.check(size * size * size_of::<f64>())?;
        let entries = vec![0.0; size * size];
        Ok(Self { size, entries })
    }

    pub(crate) fn add(&mut self, row: usize, column: usize, value: f64) {
        self.entries[row * self.size + column] += value;
    }

    /// Turns b into x. `values` has a row for each unknown and a column for each system.
    pub(crate) fn solve(mut self, values: &mut [f64], budget: &Budget) -> Result<(), Stopped> {
        let (size, width) = (self.size, values.len() / self.size);
        if values.iter().all(|&value| value == 0.0) {
            return Ok(());
        }
        // I − M is an M-matrix whenever the sum is finite, so elimination needs no pivoting.
        for pivot in 0..size {
            budget.check(0)?;
            let (row, below) = self.entries[pivot * size..].split_at_mut(size);
            let (value, values_below) = values[pivot * width..].split_at_mut(width);
            let escape = 1.0 - row[pivot];
            if escape < SMALLEST_PIVOT {
                return Err(Stopped::Diverges);
            }
            let rest = &mut row[pivot + 1..];
            rest.iter_mut()
                .chain(&mut *value)
                .for_each(|x| *x /= escape);
            for (other, target) in below.chunks_mut(size).zip(values_below.chunks_mut(width)) {
                let factor = other[pivot];
                add_scaled(&mut other[pivot + 1..], rest, factor);
                add_scaled(target, value, factor);
            }
        }
        for pivot in (0..size).rev() {
            let (value, solved) = values[pivot * width..].split_at_mut(width);
            let row = &self.entries[pivot * size + pivot + 1..(pivot + 1) * size];
            for (&factor, source) in row.iter().zip(solved.chunks(width)) {
                add_scaled(value, source, factor);
            }
        }
        Ok(())
    }
}

#[inline]
pub(crate) fn add_scaled(target: &mut [f64], source: &[f64], factor: f64) {
    if factor != 0.0 {
        for (target, source) in target.iter_mut().zip(source) {
            *target += factor * source;
        }
    }
}
