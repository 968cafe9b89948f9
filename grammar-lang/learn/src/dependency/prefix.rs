//! A dependency grammar's probability for each word after those before it, which a mixture with
//! n-grams needs. It comes from the probabilities of prefixes (Jelinek and Lafferty, 1991).

use super::model::{Model, START};

/// Chains of first children are followed to a length of 2 to this power.
const DOUBLINGS: usize = 24;

type Vector = Vec<f64>;

pub(super) struct Predictor<'a> {
    model: &'a Model,
    /// By α and β, how often a phrase of α is expected to start with one of β, itself included.
    left_corners: Vec<Vector>,
}

impl<'a> Predictor<'a> {
    pub(super) fn new(model: &'a Model) -> Self {
        let categories = model.layout.categories;
        let mut steps = vec![vec![0.0; categories]; categories];
        for row in 0..model.layout.matrix_rows() {
            for (category, steps) in steps.iter_mut().enumerate() {
                steps[row % categories] += model.probability(category, row);
            }
        }
        let mut left_corners = Vec::from_iter((0..categories).map(|it| unit(it, categories)));
        for _ in 0..DOUBLINGS {
            for corners in &mut left_corners {
                let longer = times(corners, steps.iter().map(Vec::as_slice));
                corners
                    .iter_mut()
                    .zip(longer)
                    .for_each(|(sum, more)| *sum += more);
            }
            let doubled = steps
                .iter()
                .map(|row| times(row, steps.iter().map(Vec::as_slice)));
            steps = doubled.collect();
        }
        Self {
            model,
            left_corners,
        }
    }

    /// For each word of a sentence that starts with a content word, and then for its end.
    ///
    /// All vectors are by category, and are divided by the probability of their own words after
    /// the earlier ones.
    pub(super) fn predictions(&self, sentence: &[u32]) -> Vec<f64> {
        let layout = &self.model.layout;
        let rules = |row: usize| {
            &self.model.probabilities.values()[row * layout.width..][..layout.categories]
        };
        // By content word: the phrases expected to start there, the dependents that end before it
        // by their own starts, and the phrases from there to the last word read.
        let (mut expected, mut dependents) = (Vec::<Vector>::new(), Vec::<Vec<Vector>>::new());
        let mut phrases = Vec::<Vector>::new();
        let mut predictions = Vec::new();
        for &word in sentence {
            let across = |phrase: &Vector| times(phrase, layout.matrix_before(word).map(rules));
            phrases = phrases.iter().map(across).collect();
            if layout.stands_alone(word) {
                let mut heads = vec![0.0; layout.categories];
                heads[START] = f64::from(expected.is_empty());
                for (whole, dependent) in expected.iter().zip(&phrases) {
                    add_product(&mut heads, whole, dependent);
                }
                expected.push(times(&heads, self.left_corners.iter().map(Vec::as_slice)));
                let none = vec![vec![0.0; layout.categories]; phrases.len()];
                dependents.push(std::mem::replace(&mut phrases, none));
                phrases.push(rules(layout.word_row(word)).to_vec());
            }
            let pairs = expected.iter().flatten().zip(phrases.iter().flatten());
            let prediction: f64 = pairs.map(|(expected, inside)| expected * inside).sum();
            phrases
                .iter_mut()
                .flatten()
                .for_each(|it| *it /= prediction);
            predictions.push(prediction);
            for split in (1..phrases.len()).rev() {
                let (wholes, heads) = phrases.split_at_mut(split);
                for (whole, dependent) in wholes.iter_mut().zip(&dependents[split]) {
                    add_product(whole, dependent, &heads[0]);
                }
            }
        }
        predictions.extend(phrases.first().map(|whole| whole[START]));
        predictions
    }
}

fn unit(place: usize, len: usize) -> Vector {
    (0..len).map(|at| f64::from(at == place)).collect()
}

/// A vector times a square matrix.
fn times<'a>(weights: &[f64], rows: impl Iterator<Item = &'a [f64]>) -> Vector {
    let mut sum = vec![0.0; weights.len()];
    for (weight, row) in weights.iter().zip(rows) {
        sum.iter_mut()
            .zip(row)
            .for_each(|(sum, value)| *sum += weight * value);
    }
    sum
}

fn add_product(sum: &mut [f64], left: &[f64], right: &[f64]) {
    for (sum, (left, right)) in sum.iter_mut().zip(left.iter().zip(right)) {
        *sum += left * right;
    }
}
