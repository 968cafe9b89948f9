//! Rows of numbers, one for each category, and the vector arithmetic on them.
//!
//! A row's width is a constant, so that a whole row stays in registers.

use pulp::Simd;

/// The widths for which the charts are compiled. The places past the last category hold 0.
pub(super) const WIDTHS: [usize; 9] = [8, 12, 16, 24, 32, 48, 64, 96, 128];

pub(super) type Row<const WIDTH: usize> = [f64; WIDTH];

/// Numbers that start on a cache line, so that no vector straddles two.
#[derive(Debug, Default)]
pub(super) struct Aligned {
    storage: Vec<f64>,
    start: usize,
    len: usize,
}

impl Aligned {
    const LINE: usize = 64;

    pub(super) fn zeros(len: usize) -> Self {
        let storage = vec![0.0; len + Self::LINE / size_of::<f64>()];
        let start = storage.as_ptr().addr().wrapping_neg() % Self::LINE / size_of::<f64>();
        Self {
            storage,
            start,
            len,
        }
    }

    pub(super) fn values(&self) -> &[f64] {
        &self.storage[self.start..][..self.len]
    }

    pub(super) fn values_mut(&mut self) -> &mut [f64] {
        &mut self.storage[self.start..][..self.len]
    }

    pub(super) fn rows<const WIDTH: usize>(&self) -> &[Row<WIDTH>] {
        self.values().as_chunks().0
    }

    /// Room for `count` rows, which hold whatever was left in them.
    pub(super) fn scratch<const WIDTH: usize>(&mut self, count: usize) -> &mut [Row<WIDTH>] {
        if self.len < count * WIDTH {
            *self = Self::zeros(count * WIDTH);
        }
        &mut self.values_mut().as_chunks_mut().0[..count]
    }
}

/// `sum += left * right`, place by place.
#[inline(always)]
pub(super) fn add_product<S: Simd, const WIDTH: usize>(
    simd: S,
    sum: &mut Row<WIDTH>,
    left: &Row<WIDTH>,
    right: &Row<WIDTH>,
) {
    let (sum, _) = S::as_mut_simd_f64s(sum);
    let ((left, _), (right, _)) = (S::as_simd_f64s(left), S::as_simd_f64s(right));
    for vector in 0..WIDTH / S::F64_LANES {
        sum[vector] = simd.mul_add_e_f64s(left[vector], right[vector], sum[vector]);
    }
}

/// `sum += factor * row`.
#[inline(always)]
pub(super) fn add_multiple<S: Simd, const WIDTH: usize>(
    simd: S,
    sum: &mut Row<WIDTH>,
    factor: f64,
    row: &Row<WIDTH>,
) {
    let ((sum, _), (row, _)) = (S::as_mut_simd_f64s(sum), S::as_simd_f64s(row));
    let factor = simd.splat_f64s(factor);
    for vector in 0..WIDTH / S::F64_LANES {
        sum[vector] = simd.mul_add_e_f64s(factor, row[vector], sum[vector]);
    }
}

/// The sum of `rows`, each multiplied by its weight: a vector times a matrix.
#[inline(always)]
pub(super) fn weighted_sum<S: Simd, const WIDTH: usize>(
    simd: S,
    weights: &[f64],
    rows: &[Row<WIDTH>],
) -> Row<WIDTH> {
    let mut sum = [0.0; WIDTH];
    for (&weight, row) in weights.iter().zip(rows) {
        add_multiple(simd, &mut sum, weight, row);
    }
    sum
}

#[inline(always)]
pub(super) fn scaled<const WIDTH: usize>(mut row: Row<WIDTH>, factor: f64) -> Row<WIDTH> {
    for value in &mut row {
        *value *= factor;
    }
    row
}
