//! A reading's three scores, and the ways to rank by them.

use std::cmp::Ordering;

/// Degrees, and logarithms near 0, that differ by no more than this are equal.
const ROUNDING: f64 = 1e-9;

/// Li's three scores of a reading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scores {
    /// The least degree of its case elements, from 0 to 1.
    pub fuzzy: f64,
    /// The natural logarithm of the product of its case elements' probabilities and of the
    /// factors of the `prefer` rows that match.
    pub semantic: f64,
    /// The natural logarithm of the product of its rules' probabilities.
    pub syntactic: f64,
}

/// How the best reading is chosen. The next is always the best of the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ranking {
    /// Li's formula 29: by fuzzy, then by semantic, then by syntactic score.
    Preference {
        /// A reading stays in the running if it is within this of the best fuzzy score, and
        /// then within a factor 1 − this of the best semantic one.
        tolerance: f64,
    },
    /// By semantic × syntactic, then by syntactic score.
    Probability,
    /// Li's formula 30: by a sum of the scores, with weights that are not negative.
    Weighted {
        /// The weight of the fuzzy score.
        fuzzy: f64,
        /// The weight of the semantic probability.
        semantic: f64,
        /// The weight of the syntactic probability.
        syntactic: f64,
    },
}

/// What made one reading win over another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The fuzzy score.
    Fuzzy,
    /// The semantic score.
    Semantic,
    /// The syntactic score.
    Syntactic,
    /// Semantic × syntactic.
    Product,
    /// The weighted sum.
    WeightedSum,
    /// Nothing: they are equal up to rounding.
    Tie,
}

/// What a reading had to reach when it was chosen. With a tolerance, that depends on the
/// readings that were still left and not only on the winner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Standard {
    ranking: Ranking,
    least_fuzzy: f64,
    least_semantic: f64,
}

impl Default for Ranking {
    fn default() -> Self {
        Self::Preference { tolerance: 0.0 }
    }
}

impl Scores {
    pub(crate) const NEUTRAL: Self = Self {
        fuzzy: 1.0,
        semantic: 0.0,
        syntactic: 0.0,
    };

    /// The natural logarithm of semantic × syntactic.
    pub fn log_probability(&self) -> f64 {
        self.semantic + self.syntactic
    }

    /// The scores of two parts of one reading together.
    #[inline]
    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            fuzzy: if other.fuzzy < self.fuzzy {
                other.fuzzy
            } else {
                self.fuzzy
            },
            semantic: self.semantic + other.semantic,
            syntactic: self.syntactic + other.syntactic,
        }
    }
}

impl Ranking {
    pub(crate) fn tolerance(self) -> f64 {
        match self {
            Self::Preference { tolerance } if tolerance > 0.0 => tolerance.min(1.0),
            _ => 0.0,
        }
    }

    /// How `one` stands to `other` and by which score, leaving any tolerance aside.
    #[inline]
    pub(crate) fn compare(self, one: &Scores, other: &Scores) -> (Ordering, Verdict) {
        let by = |verdict, score: fn(&Scores) -> f64| {
            let order = compare(score(one), score(other));
            order.is_ne().then_some((order, verdict))
        };
        let by_syntax = || by(Verdict::Syntactic, |scores| scores.syntactic);
        let decided = match self {
            Self::Preference { .. } => by(Verdict::Fuzzy, |scores| scores.fuzzy)
                .or_else(|| by(Verdict::Semantic, |scores| scores.semantic))
                .or_else(by_syntax),
            Self::Probability => by(Verdict::Product, Scores::log_probability).or_else(by_syntax),
            Self::Weighted {
                fuzzy,
                semantic,
                syntactic,
            } => {
                let order = compare_sums([fuzzy, semantic, syntactic], one, other);
                order.is_ne().then_some((order, Verdict::WeightedSum))
            }
        };
        decided.unwrap_or((Ordering::Equal, Verdict::Tie))
    }
}

impl Standard {
    /// Without a tolerance, the winner alone is enough for `rivals`.
    pub(crate) fn among(ranking: Ranking, rivals: impl Iterator<Item = Scores> + Clone) -> Self {
        let greatest =
            |scores: &mut dyn Iterator<Item = f64>| scores.fold(f64::NEG_INFINITY, f64::max);
        let least_fuzzy =
            greatest(&mut rivals.clone().map(|scores| scores.fuzzy)) - ranking.tolerance();
        let kept = rivals.filter(|scores| compare(scores.fuzzy, least_fuzzy).is_ge());
        Self {
            ranking,
            least_fuzzy,
            least_semantic: greatest(&mut kept.map(|scores| scores.semantic))
                + (1.0 - ranking.tolerance()).ln(),
        }
    }

    /// The score by which a reading drops out of a preference before syntax is looked at.
    pub(crate) fn objection(&self, scores: &Scores) -> Option<Verdict> {
        if compare(scores.fuzzy, self.least_fuzzy).is_lt() {
            return Some(Verdict::Fuzzy);
        }
        (compare(scores.semantic, self.least_semantic).is_lt()).then_some(Verdict::Semantic)
    }

    pub(crate) fn verdict(&self, winner: &Scores, other: &Scores) -> Verdict {
        if self.ranking.tolerance() == 0.0 {
            return self.ranking.compare(winner, other).1;
        }
        let by_syntax = match compare(winner.syntactic, other.syntactic) {
            Ordering::Equal => Verdict::Tie,
            _ => Verdict::Syntactic,
        };
        self.objection(other).unwrap_or(by_syntax)
    }
}

/// Compares degrees or logarithms up to rounding.
#[inline]
pub(crate) fn compare(one: f64, other: f64) -> Ordering {
    if one > other + ROUNDING {
        Ordering::Greater
    } else if other > one + ROUNDING {
        Ordering::Less
    } else {
        Ordering::Equal
    }
}

/// Whether `one` is at least `other`, up to rounding.
#[inline]
pub(crate) fn keeps_up(one: f64, other: f64) -> bool {
    one + ROUNDING >= other
}

/// Equal terms are left out and the rest is added in logarithms. Otherwise the fuzzy term
/// would swallow the tiny probabilities of a long sentence.
fn compare_sums(weights: [f64; 3], one: &Scores, other: &Scores) -> Ordering {
    let logs = |scores: &Scores| [scores.fuzzy.ln(), scores.semantic, scores.syntactic];
    let (one, other) = (logs(one), logs(other));
    let sum = |terms: [f64; 3]| {
        let differing =
            (0..3).filter(|&at| weights[at] > 0.0 && compare(one[at], other[at]).is_ne());
        log_sum(differing.map(|at| weights[at].ln() + terms[at]))
    };
    compare(sum(one), sum(other))
}

/// The logarithm of the sum of the numbers with these logarithms.
pub(crate) fn log_sum(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let greatest = logs.clone().fold(f64::NEG_INFINITY, f64::max);
    if greatest == f64::NEG_INFINITY {
        return greatest;
    }
    greatest + logs.map(|log| (log - greatest).exp()).sum::<f64>().ln()
}
