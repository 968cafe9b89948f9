//! Confidence from the n best readings alone, as the partial-parsing paper estimates it.

use super::confidence::{most_confident, tidy};
use crate::queries::ranking::log_sum;

/// An estimate of every dependency's confidence, and how far off it can be.
#[derive(Clone, Debug)]
pub struct Estimate {
    /// For each dependent, a share for each head and then one for the root.
    shares: Vec<Vec<f64>>,
    /// The share of all probability that the readings left out hold.
    unseen: f64,
}

/// Estimates from readings given as each word's head (from 0; `None` for the root) and a log
/// probability. `log_total` is the sum over all readings; without it, these are taken for all.
pub fn estimate_confidence(
    readings: &[(Vec<Option<usize>>, f64)],
    log_total: Option<f64>,
) -> Estimate {
    let log_seen = log_sum(readings.iter().map(|&(_, log)| log));
    if log_seen == f64::NEG_INFINITY {
        return Estimate {
            shares: Vec::new(),
            unseen: 1.0,
        };
    }
    let extent = |heads: &[Option<usize>]| {
        heads
            .iter()
            .flatten()
            .fold(heads.len(), |most, head| most.max(head + 1))
    };
    let words = readings
        .iter()
        .map(|(heads, _)| extent(heads))
        .max()
        .unwrap_or(0);
    let mut shares = vec![vec![0.0; words + 1]; words];
    for (heads, log) in readings {
        for (row, head) in shares.iter_mut().zip(heads) {
            row[head.unwrap_or(words)] += (log - log_seen).exp();
        }
    }
    let unseen = log_total.map_or(0.0, |total| -(log_seen - total).exp_m1());
    Estimate {
        shares,
        unseen: if unseen > 0.0 { unseen } else { 0.0 },
    }
}

impl Estimate {
    /// Formula 8: the dependency's share of the readings given.
    pub fn of(&self, dependent: usize, head: Option<usize>) -> f64 {
        let words = self.shares.len();
        if dependent >= words || head.is_some_and(|head| head >= words) {
            return 0.0;
        }
        tidy(self.shares[dependent][head.unwrap_or(words)])
    }

    /// Formula 9: the word's most confident head, with its estimate.
    pub fn most_confident(&self, dependent: usize) -> (Option<usize>, f64) {
        let best = self
            .shares
            .get(dependent)
            .map(|shares| most_confident(dependent, shares));
        let head = best.filter(|&head| head < self.shares.len());
        (head, self.of(dependent, head))
    }

    /// Formula 4: the least and the most that the exact confidence can be.
    pub fn bounds(&self, dependent: usize, head: Option<usize>) -> (f64, f64) {
        let least = self.of(dependent, head) * (1.0 - self.unseen);
        (least, least + self.unseen)
    }

    /// The most by which any estimate can differ from the exact confidence.
    pub fn error_bound(&self) -> f64 {
        self.unseen
    }
}
