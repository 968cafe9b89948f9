//! Bigram and trigram models, the baselines that a learned grammar is compared with.

use rustc_hash::FxHashMap;

/// Stands before and after each sentence.
const BOUNDARY: u32 = u32::MAX;

/// How an n-gram model shares out probability to what it has not seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Discounting {
    /// Witten and Bell's method C, interpolated.
    WittenBell,
    /// Kneser and Ney's, interpolated, with one discount for each order.
    KneserNey,
}

#[derive(Debug)]
pub(super) struct NGrams {
    discounting: Discounting,
    /// From unigrams up.
    orders: Vec<Order>,
    /// The words and the end of a sentence.
    outcomes: usize,
}

#[derive(Debug, Default)]
struct Order {
    counts: FxHashMap<Box<[u32]>, usize>,
    /// For each history, the sum of its counts and the number of different words after it.
    histories: FxHashMap<Box<[u32]>, (usize, usize)>,
    discount: f64,
}

impl NGrams {
    /// The words of `sentences` are numbered below `words`.
    pub(super) fn new(
        order: usize,
        discounting: Discounting,
        sentences: &[Vec<u32>],
        words: usize,
    ) -> Self {
        let mut counts = FxHashMap::<Box<[u32]>, usize>::default();
        for sentence in sentences {
            for gram in padded(sentence, order).windows(order) {
                *counts.entry(gram.into()).or_default() += 1;
            }
        }
        let mut orders = vec![Order::new(counts)];
        for _ in 1..order {
            let mut shorter = FxHashMap::<Box<[u32]>, usize>::default();
            for (gram, count) in &orders[0].counts {
                *shorter.entry(gram[1..].into()).or_default() += match discounting {
                    Discounting::WittenBell => *count,
                    Discounting::KneserNey => 1,
                };
            }
            orders.insert(0, Order::new(shorter));
        }
        Self {
            discounting,
            orders,
            outcomes: words + 1,
        }
    }

    /// The n-grams of all orders that it stores.
    pub(super) fn parameters(&self) -> usize {
        self.orders.iter().map(|order| order.counts.len()).sum()
    }

    pub(super) fn log_probability(&self, sentence: &[u32]) -> f64 {
        self.predictions(sentence).into_iter().map(f64::ln).sum()
    }

    /// The probability of each word after those before it, and then that of the end.
    pub(super) fn predictions(&self, sentence: &[u32]) -> Vec<f64> {
        let words = padded(sentence, self.orders.len());
        let grams = words.windows(self.orders.len());
        grams.map(|gram| self.probability(gram)).collect()
    }

    /// The probability of the last word of `gram` after the others.
    fn probability(&self, gram: &[u32]) -> f64 {
        let mut probability = (self.outcomes as f64).recip();
        for (history, order) in self.orders.iter().enumerate() {
            let gram = &gram[gram.len() - history - 1..];
            let Some(&(total, kinds)) = order.histories.get(&gram[..history]) else {
                break;
            };
            let count = order.counts.get(gram).map_or(0.0, |count| *count as f64);
            let (total, kinds) = (total as f64, kinds as f64);
            probability = match self.discounting {
                Discounting::WittenBell => (count + kinds * probability) / (total + kinds),
                Discounting::KneserNey => {
                    let kept = (count - order.discount).max(0.0);
                    (kept + order.discount * kinds * probability) / total
                }
            };
        }
        probability
    }
}

impl Order {
    fn new(counts: FxHashMap<Box<[u32]>, usize>) -> Self {
        let mut histories = FxHashMap::<Box<[u32]>, (usize, usize)>::default();
        for (gram, count) in &counts {
            let (total, kinds) = histories.entry(gram[..gram.len() - 1].into()).or_default();
            *total += count;
            *kinds += 1;
        }
        // Ney, Essen and Kneser's estimate, which a tiny corpus must not drive to 0.
        let seen = |times| counts.values().filter(|count| **count == times).count();
        let (once, twice) = (seen(1).max(1) as f64, seen(2) as f64);
        Self {
            discount: once / (once + 2.0 * twice),
            counts,
            histories,
        }
    }
}

fn padded(sentence: &[u32], order: usize) -> Vec<u32> {
    [&vec![BOUNDARY; order - 1], sentence, &[BOUNDARY]].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn corpus() -> Vec<Vec<u32>> {
        vec![vec![0, 1, 2], vec![0, 1], vec![1, 1, 0, 1, 2], vec![2]]
    }

    #[test]
    fn every_history_gives_a_distribution() {
        let outcomes = [0, 1, 2, 3, BOUNDARY];
        for discounting in [Discounting::WittenBell, Discounting::KneserNey] {
            let model = NGrams::new(3, discounting, &corpus(), 4);
            for (first, second) in outcomes.iter().flat_map(|a| outcomes.map(|b| (*a, b))) {
                let each = outcomes.map(|word| model.probability(&[first, second, word]));
                assert!(each.iter().all(|probability| *probability > 0.0));
                assert!((each.iter().sum::<f64>() - 1.0).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn bigrams_match_a_calculation_on_paper() {
        // Word 0 is followed by word 1 all 3 times. Of 15 words and ends, of 4 kinds, 5 are word 1.
        let unigram = (5.0 + 4.0 / 5.0) / (15.0 + 4.0);
        let model = NGrams::new(2, Discounting::WittenBell, &corpus(), 4);
        assert!((model.probability(&[0, 1]) - (3.0 + unigram) / 4.0).abs() < 1e-12);

        // Of 9 kinds of bigram 3 end in word 1; 5 are seen once and 2 twice. Each word has 2 or 3
        // kinds of word before it, so the unigram discount is 1 / (1 + 2 * 3).
        let unigram = (3.0 - 1.0 / 7.0 + 4.0 / 7.0 / 5.0) / 9.0;
        let bigram = (3.0 - 5.0 / 9.0 + 5.0 / 9.0 * unigram) / 3.0;
        let model = NGrams::new(2, Discounting::KneserNey, &corpus(), 4);
        assert!((model.probability(&[0, 1]) - bigram).abs() < 1e-12);
    }
}
