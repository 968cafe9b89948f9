//! Inside-outside for α → β γ and α → w (Lari and Young; Yaginuma et al., formulas 1 to 3).
//!
//! The pairs of children are summed over the split points before any rule is applied, so a
//! sentence costs n²N³ + n³N². Words are scaled as in the dependency chart.

use pulp::Simd;

use super::model::{Model, START};
use super::pass::Counts;
use super::rows::{Aligned, Row, add_multiple, scaled, weighted_sum};

#[derive(Debug, Default)]
pub(super) struct NormalChart {
    scales: Vec<f64>,
    inside: Aligned,
    outside: Aligned,
    /// For one span: a row for each left child, with a place for each right child.
    pairs: Aligned,
    /// For one span: the outside probability of each pair, and the same transposed.
    pairs_outside: Aligned,
    /// The derivatives of the sentence's log probability by the rules with two children.
    derivatives: Aligned,
}

/// Where the span from word `first` to word `last` is kept.
#[inline(always)]
fn span(first: usize, last: usize) -> usize {
    last * (last + 1) / 2 + first
}

#[inline(always)]
fn sum_pairs<S: Simd, const WIDTH: usize>(
    simd: S,
    pairs: &mut [Row<WIDTH>],
    inside: &[Row<WIDTH>],
    (first, last): (usize, usize),
) {
    let rights = &inside[span(first + 1, last)..=span(last, last)];
    for (category, pair) in (0..WIDTH).zip(pairs) {
        let (mut sum, mut left) = ([0.0; WIDTH], span(first, first));
        for (right, split) in rights.iter().zip(first + 1..) {
            add_multiple(simd, &mut sum, inside[left][category], right);
            left += split;
        }
        *pair = sum;
    }
}

impl NormalChart {
    /// The log probability of `sentence`, which is not empty.
    #[inline(always)]
    pub(super) fn inside<S: Simd, const WIDTH: usize>(
        &mut self,
        simd: S,
        model: &Model,
        sentence: &[u32],
    ) -> f64 {
        let (layout, rules) = (&model.layout, model.probabilities.rows::<WIDTH>());
        let inside = self.inside.scratch::<WIDTH>(span(0, sentence.len()));
        let pairs = self.pairs.scratch::<WIDTH>(layout.categories);
        self.scales.clear();
        let mut scale = 1.0;
        for (last, &word) in sentence.iter().enumerate() {
            inside[span(last, last)] = scaled(rules[layout.word_row(word)], scale);
            for first in (0..last).rev() {
                sum_pairs(simd, pairs, inside, (first, last));
                let mut whole = [0.0; WIDTH];
                for (left, pair) in pairs.iter().enumerate() {
                    let matrix = &rules[left * layout.categories..][..layout.categories];
                    add_multiple(simd, &mut whole, 1.0, &weighted_sum(simd, pair, matrix));
                }
                inside[span(first, last)] = whole;
            }
            self.scales.push(scale);
            scale = inside[span(0, last)].iter().sum::<f64>().recip();
        }
        let log_scale: f64 = self.scales.iter().map(|scale| scale.ln()).sum();
        inside[span(0, sentence.len() - 1)][START].ln() - log_scale
    }

    /// Adds the expected counts of the sentence that [`Self::inside`] saw last.
    #[inline(always)]
    pub(super) fn outside<S: Simd, const WIDTH: usize>(
        &mut self,
        simd: S,
        model: &Model,
        sentence: &[u32],
        counts: &mut Counts<WIDTH>,
    ) {
        let (layout, rules) = (&model.layout, model.probabilities.rows::<WIDTH>());
        let (categories, inside) = (layout.categories, self.inside.rows::<WIDTH>());
        let outside = self.outside.scratch::<WIDTH>(span(0, sentence.len()));
        let derivatives = self.derivatives.scratch::<WIDTH>(layout.matrix_rows());
        let pairs = self.pairs.scratch::<WIDTH>(categories);
        let pairs_outside = self.pairs_outside.scratch::<WIDTH>(2 * categories);
        let (by_left, by_right) = pairs_outside.split_at_mut(categories);
        outside.fill([0.0; WIDTH]);
        derivatives.fill([0.0; WIDTH]);
        let root = span(0, sentence.len() - 1);
        outside[root][START] = inside[root][START].recip();

        for (last, &word) in sentence.iter().enumerate().rev() {
            for first in 0..last {
                let whole = outside[span(first, last)];
                sum_pairs(simd, pairs, inside, (first, last));
                for (left, pair) in pairs.iter().enumerate() {
                    let matrix = left * categories..(left + 1) * categories;
                    for (derivative, &both) in derivatives[matrix.clone()].iter_mut().zip(pair) {
                        add_multiple(simd, derivative, both, &whole);
                    }
                    by_left[left] = weighted_sum(simd, &whole, &model.transposed.rows()[matrix]);
                    for (transposed, &both) in by_right.iter_mut().zip(&by_left[left]) {
                        transposed[left] = both;
                    }
                }
                for split in first..last {
                    let (left, right) = (span(first, split), span(split + 1, last));
                    let left_outside = weighted_sum(simd, &inside[right], by_right);
                    add_multiple(simd, &mut outside[left], 1.0, &left_outside);
                    let right_outside = weighted_sum(simd, &inside[left], by_left);
                    add_multiple(simd, &mut outside[right], 1.0, &right_outside);
                }
            }
            let row = layout.word_row(word);
            let word_outside = scaled(outside[span(last, last)], self.scales[last]);
            counts.add(row, &rules[row], &word_outside);
        }
        for (row, derivatives) in derivatives.iter().enumerate() {
            counts.add(row, &rules[row], derivatives);
        }
    }
}
