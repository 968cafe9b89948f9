//! The probabilities of a model, where they start and how they are re-estimated.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Form;
use super::rows::{Aligned, WIDTHS};
use super::tied::Tied;

/// No rule falls below this, so every sentence keeps a probability that a chart can hold.
const LEAST_PROBABILITY: f64 = 1e-30;

/// Added to the average word's use of its rules, evenly, so that none of them dies out.
const EVEN_SHARE: f64 = 0.05;

/// The category of a whole sentence.
pub(super) const START: usize = 0;

/// What a category α rewrites to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expansion {
    /// α → β α, with β.
    Dependent(usize),
    /// α → β f, with β and the function word f.
    Function(usize, u32),
    /// α → β γ.
    Pair(usize, usize),
    /// α → w.
    Word(u32),
}

/// Where each rule is kept: a row for each expansion, and in it a place for each category.
///
/// The rows start with square matrices, which have a row for each category. A dependency
/// grammar has one for each function word and then one for dependents, and a normal-form grammar
/// one for each left child. The rows of the words that stand alone follow.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub(super) form: Form,
    pub(super) categories: usize,
    pub(super) width: usize,
    /// The words numbered below this follow a phrase, and the others stand alone.
    pub(super) function_words: usize,
    words: usize,
}

#[derive(Debug)]
pub(super) struct Model {
    pub(super) layout: Layout,
    pub(super) probabilities: Aligned,
    /// The square matrices with rows and places swapped, for the outside pass.
    pub(super) transposed: Aligned,
    /// The parameters that the probabilities follow from, unless each is its own.
    pub(super) tied: Option<Tied>,
}

impl Layout {
    /// `None` if there are no categories or too many.
    pub(super) fn new(
        form: Form,
        categories: usize,
        function_words: usize,
        words: usize,
    ) -> Option<Self> {
        let width = WIDTHS.into_iter().find(|width| *width >= categories)?;
        (categories > 0).then_some(Self {
            form,
            categories,
            width,
            function_words: match form {
                Form::Dependency => function_words,
                Form::ChomskyNormal => 0,
            },
            words,
        })
    }

    pub(super) fn rows(&self) -> usize {
        self.matrix_rows() + self.words - self.function_words
    }

    pub(super) fn matrix_rows(&self) -> usize {
        self.categories
            * match self.form {
                Form::Dependency => self.function_words + 1,
                Form::ChomskyNormal => self.categories,
            }
    }

    pub(super) fn stands_alone(&self, word: u32) -> bool {
        word as usize >= self.function_words
    }

    pub(super) fn word_row(&self, word: u32) -> usize {
        self.matrix_rows() + word as usize - self.function_words
    }

    /// In a dependency grammar, the matrix that takes a phrase across the boundary before
    /// `word`: into a longer phrase if it is a function word, and else into a dependent.
    pub(super) fn matrix_before(&self, word: u32) -> std::ops::Range<usize> {
        let first = self.function_words.min(word as usize) * self.categories;
        first..first + self.categories
    }

    pub(super) fn expansion(&self, row: usize) -> Expansion {
        if let Some(word) = row.checked_sub(self.matrix_rows()) {
            return Expansion::Word((self.function_words + word) as u32);
        }
        let (matrix, category) = (row / self.categories, row % self.categories);
        match self.form {
            Form::ChomskyNormal => Expansion::Pair(matrix, category),
            Form::Dependency if matrix == self.function_words => Expansion::Dependent(category),
            Form::Dependency => Expansion::Function(category, matrix as u32),
        }
    }
}

impl Model {
    /// Each rule starts at the share that its word has in `sentences`. Only the words that stand
    /// alone are given to categories at random: chance in the other rules leads to worse optima.
    pub(super) fn random(layout: Layout, sentences: &[Vec<u32>], seed: u64) -> Self {
        let mut frequencies = vec![1.0; layout.words];
        for &word in sentences.iter().flatten() {
            frequencies[word as usize] += 1.0;
        }
        // A tree has one rule with two phrases fewer than it has words that stand alone.
        let alone: f64 = frequencies[layout.function_words..].iter().sum();
        let joins = alone - sentences.len() as f64;
        let categories = layout.categories as f64;

        let mut model = Self::zeros(layout);
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let rows = model.probabilities.values_mut().chunks_mut(layout.width);
        for (row, weights) in rows.enumerate() {
            let weights = &mut weights[..layout.categories];
            match layout.expansion(row) {
                Expansion::Dependent(_) => weights.fill(joins / categories),
                Expansion::Function(_, word) => {
                    weights.fill(frequencies[word as usize] / categories);
                }
                Expansion::Pair(..) => weights.fill(joins / (categories * categories)),
                Expansion::Word(word) => weights
                    .fill_with(|| frequencies[word as usize] * random.random_range(0.01..1.99)),
            }
        }
        model.normalise();
        model
    }

    pub(super) fn tied(layout: Layout, tied: Tied) -> Self {
        let mut model = Self::zeros(layout);
        model.follow(tied);
        model
    }

    fn zeros(layout: Layout) -> Self {
        Self {
            layout,
            probabilities: Aligned::zeros(layout.rows() * layout.width),
            transposed: Aligned::zeros(layout.matrix_rows() * layout.width),
            tied: None,
        }
    }

    fn follow(&mut self, tied: Tied) {
        let rows = self
            .probabilities
            .values_mut()
            .chunks_mut(self.layout.width);
        for (row, weights) in rows.enumerate() {
            tied.fill(self.layout, row, weights);
        }
        self.tied = Some(tied);
        self.normalise();
    }

    /// The paper's formulas 2, 3 and 5 to 7, smoothed and normalised for each category.
    pub(super) fn re_estimate(&mut self, counts: &[f64], smoothing: f64) {
        if let Some(mut tied) = self.tied.take() {
            tied.re_estimate(self.layout, counts, smoothing);
            return self.follow(tied);
        }
        let layout = &self.layout;
        let weights = self.probabilities.values_mut();
        let matrix = layout.categories * layout.width;
        let function = 0..layout.function_words * matrix;
        let joins = function.end..layout.matrix_rows() * layout.width;
        let alone = joins.end..weights.len();
        for (class, rules_of_one) in [
            (function, matrix),
            (joins.clone(), joins.len()),
            (alone, layout.width),
        ] {
            let (weights, counts) = (&mut weights[class.clone()], &counts[class]);
            smooth(weights, counts, rules_of_one, smoothing, layout);
        }
        self.normalise();
    }

    /// Takes over the probabilities of a model with the same layout, until the next re-estimation.
    pub(super) fn restore(&mut self, probabilities: &[f64]) {
        let own = self.probabilities.values_mut();
        own.copy_from_slice(probabilities);
        self.transpose();
    }

    pub(super) fn probability(&self, category: usize, row: usize) -> f64 {
        self.probabilities.values()[row * self.layout.width + category]
    }

    fn normalise(&mut self) {
        let Layout {
            categories, width, ..
        } = self.layout;
        let mut totals = vec![0.0; categories];
        for weights in self.probabilities.values_mut().chunks_mut(width) {
            for (total, weight) in totals.iter_mut().zip(weights) {
                *weight = weight.max(LEAST_PROBABILITY);
                *total += *weight;
            }
        }
        for weights in self.probabilities.values_mut().chunks_mut(width) {
            for (total, weight) in totals.iter().zip(weights) {
                *weight = (*weight / total).max(LEAST_PROBABILITY);
            }
        }
        self.transpose();
    }

    fn transpose(&mut self) {
        let Layout {
            categories, width, ..
        } = self.layout;
        let matrices = self.probabilities.values().chunks(categories * width);
        let transposed = self.transposed.values_mut().chunks_mut(categories * width);
        for (transposed, matrix) in transposed.zip(matrices) {
            for (row, values) in matrix.chunks(width).enumerate() {
                for (place, value) in values[..categories].iter().enumerate() {
                    transposed[place * width + row] = *value;
                }
            }
        }
    }
}

/// Shares out each word's count over its rules as if the word had `smoothing` more uses, which
/// went as those of the average word of its class do. A word keeps its count, or has 1 if it
/// was not seen, so the rare words are drawn towards their class and take nothing from the others.
fn smooth(
    weights: &mut [f64],
    counts: &[f64],
    rules_of_word: usize,
    smoothing: f64,
    layout: &Layout,
) {
    if smoothing == 0.0 {
        return weights.copy_from_slice(counts);
    }
    let mut typical = vec![0.0; rules_of_word];
    let uses: Vec<f64> = (counts.chunks(rules_of_word))
        .map(|counts| counts.iter().sum())
        .collect();
    for (counts, uses) in counts.chunks(rules_of_word).zip(&uses) {
        let share = uses.max(1.0).recip();
        for (typical, count) in typical.iter_mut().zip(counts) {
            *typical += count * share;
        }
    }
    let rules = (rules_of_word / layout.width * layout.categories) as f64;
    let even = EVEN_SHARE * uses.len() as f64 / rules;
    for row in typical.chunks_mut(layout.width) {
        let row = row[..layout.categories].iter_mut();
        row.for_each(|typical| *typical += even);
    }
    let added = smoothing / typical.iter().sum::<f64>();

    let words = weights.chunks_mut(rules_of_word);
    for ((weights, counts), uses) in words.zip(counts.chunks(rules_of_word)).zip(uses) {
        let kept = uses.max(1.0) / (uses + smoothing);
        for ((weight, count), typical) in weights.iter_mut().zip(counts).zip(&typical) {
            *weight = (count + added * typical) * kept;
        }
    }
}
