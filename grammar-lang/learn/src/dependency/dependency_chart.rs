//! Inside-outside for α → β α, α → c and α → β f (Yaginuma et al., formulas 4 to 7).
//!
//! A phrase starts at a content word. The word after it decides what it can become: a longer
//! phrase before a function word, a dependent before a content word. Either way that is one
//! product with a matrix for each span. The split points then need only products place by
//! place, so a sentence costs n²N² + n³N.
//!
//! The spans that end with one word form a column, in order of their starts. Each word is scaled
//! by the inverse of the inside probability of the words before it, which keeps all numbers near 1.

use pulp::Simd;

use super::model::{Model, START};
use super::pass::Counts;
use super::rows::{Aligned, Row, add_multiple, add_product, scaled, weighted_sum};

#[derive(Debug, Default)]
pub(super) struct DependencyChart {
    /// Where the column of each word starts, and where the last one ends.
    columns: Vec<usize>,
    scales: Vec<f64>,
    /// The paper's e, column by column.
    inside: Aligned,
    /// Σ a(β|α) e(β) over β, for the spans that end before each content word.
    dependents: Aligned,
    dependents_outside: Aligned,
    /// The paper's f over the sentence's probability, for one column at a time.
    outside: Aligned,
}

/// Where the dependents before the content word with this number are kept.
#[inline(always)]
fn before(start: usize) -> std::ops::Range<usize> {
    let first = start * start.saturating_sub(1) / 2;
    first..first + start
}

impl DependencyChart {
    /// The log probability of `sentence`, which starts with a content word.
    #[inline(always)]
    pub(super) fn inside<S: Simd, const WIDTH: usize>(
        &mut self,
        simd: S,
        model: &Model,
        sentence: &[u32],
    ) -> f64 {
        let (layout, rules) = (&model.layout, model.probabilities.rows::<WIDTH>());
        let (mut starts, mut spans) = (0, 0);
        self.columns.clear();
        self.columns.push(0);
        for &word in sentence {
            starts += usize::from(layout.stands_alone(word));
            spans += starts;
            self.columns.push(spans);
        }
        let inside = self.inside.scratch::<WIDTH>(spans);
        let dependents = self.dependents.scratch::<WIDTH>(before(starts).start);

        self.scales.clear();
        let (mut scale, mut height) = (1.0, 0);
        for (&word, bounds) in sentence.iter().zip(self.columns.windows(2)) {
            let (earlier, column) = inside[..bounds[1]].split_at_mut(bounds[0]);
            let previous = &earlier[bounds[0] - height..];
            let matrix = &rules[layout.matrix_before(word)];
            if layout.stands_alone(word) {
                for (dependent, phrase) in dependents[before(height)].iter_mut().zip(previous) {
                    *dependent = weighted_sum(simd, phrase, matrix);
                }
                column[..height].fill([0.0; WIDTH]);
                column[height] = scaled(rules[layout.word_row(word)], scale);
                height += 1;
            } else {
                for (longer, phrase) in column.iter_mut().zip(previous) {
                    *longer = scaled(weighted_sum(simd, phrase, matrix), scale);
                }
            }
            for split in (1..height).rev() {
                let head = column[split];
                for (whole, dependent) in column.iter_mut().zip(&dependents[before(split)]) {
                    add_product(simd, whole, dependent, &head);
                }
            }
            self.scales.push(scale);
            scale = column[0].iter().sum::<f64>().recip();
        }
        let log_scale: f64 = self.scales.iter().map(|scale| scale.ln()).sum();
        inside[spans - starts][START].ln() - log_scale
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
        let (inside, dependents) = (self.inside.rows::<WIDTH>(), self.dependents.rows::<WIDTH>());
        let last = self.columns[sentence.len() - 1];
        let starts = self.columns[sentence.len()] - last;
        let dependents_outside = self.dependents_outside.scratch(before(starts).start);
        let outside = self.outside.scratch::<WIDTH>(starts);
        dependents_outside.fill([0.0; WIDTH]);
        outside.fill([0.0; WIDTH]);
        outside[0][START] = inside[last][START].recip();

        for (position, &word) in sentence.iter().enumerate().rev() {
            let column = &inside[self.columns[position]..self.columns[position + 1]];
            for (split, &head) in column.iter().enumerate().skip(1) {
                let mut head_outside = outside[split];
                let pairs = dependents[before(split)].iter();
                let pairs = pairs.zip(&mut dependents_outside[before(split)]);
                for (&whole, (dependent, dependent_outside)) in outside.iter().zip(pairs) {
                    add_product(simd, &mut head_outside, &whole, dependent);
                    add_product(simd, dependent_outside, &whole, &head);
                }
                outside[split] = head_outside;
            }

            let scale = self.scales[position];
            let height = column.len() - usize::from(layout.stands_alone(word));
            let crossing: &mut [Row<WIDTH>] = &mut outside[..height];
            if layout.stands_alone(word) {
                crossing.copy_from_slice(&dependents_outside[before(height)]);
                let row = layout.word_row(word);
                counts.add(row, &rules[row], &scaled(outside[height], scale));
            } else {
                for longer in crossing {
                    *longer = scaled(*longer, scale);
                }
            }

            let previous = &inside[self.columns[position] - height..][..height];
            for (category, row) in (0..WIDTH).zip(layout.matrix_before(word)) {
                let mut derivatives = [0.0; WIDTH];
                for (phrase, crossing) in previous.iter().zip(&*outside) {
                    add_multiple(simd, &mut derivatives, phrase[category], crossing);
                }
                counts.add(row, &rules[row], &derivatives);
            }
            let transposed = &model.transposed.rows()[layout.matrix_before(word)];
            for phrase in &mut outside[..height] {
                *phrase = weighted_sum(simd, phrase, transposed);
            }
        }
    }
}
