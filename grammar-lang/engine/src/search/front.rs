//! The derivations of an item that could still be part of the best reading.
//!
//! Minimum-then-product is no semiring, so one best derivation is not enough: a low degree or
//! a probability of 0 elsewhere in the reading can make another the better. A *front* keeps
//! each derivation that wins in some surroundings.

use smallvec::SmallVec;

use crate::forest::EdgeId;
use crate::ranking::compare;
use crate::{Ranking, Scores};

pub(super) type PointId = u32;

/// A derivation, or without an edge two derivations side by side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub(super) scores: Scores,
    pub(super) edge: Option<EdgeId>,
    pub(super) parts: [PointId; 2],
}

/// The surroundings in which a point is unbeaten.
type Surroundings = u8;
const ORDINARY: Surroundings = 1;
/// The rest of the reading has a semantic probability of 0.
const IMPOSSIBLE: Surroundings = 2;

pub(super) struct Front {
    ranking: Ranking,
    /// The logarithm of the factor within which a semantic score stays in the running.
    semantic_window: f64,
    surroundings: Surroundings,
    members: SmallVec<[(Point, Surroundings); 4]>,
}

impl Front {
    pub(super) fn new(ranking: Ranking, has_semantic_zero: bool) -> Self {
        // A Pareto front for a weighted sum already holds the winners for any surroundings.
        let zero_matters = has_semantic_zero && !matches!(ranking, Ranking::Weighted { .. });
        Self {
            ranking,
            semantic_window: (1.0 - ranking.tolerance()).ln(),
            surroundings: if zero_matters {
                ORDINARY | IMPOSSIBLE
            } else {
                ORDINARY
            },
            members: SmallVec::new(),
        }
    }

    /// Returns whether the point was taken. Of equal points the earlier stays.
    #[inline]
    pub(super) fn offer(&mut self, point: Point) -> bool {
        let mut unbeaten = self.surroundings;
        for (member, _) in &self.members {
            unbeaten &= !self.covers(&member.scores, &point.scores);
            if unbeaten == 0 {
                return false;
            }
        }
        for index in 0..self.members.len() {
            let beaten = self.covers(&point.scores, &self.members[index].0.scores);
            self.members[index].1 &= !(beaten & unbeaten);
        }
        self.members.retain(|(_, unbeaten)| *unbeaten != 0);
        self.members.push((point, unbeaten));
        true
    }

    /// Moves the points to `points`, leaving the front empty.
    #[inline]
    pub(super) fn drain_into(&mut self, points: &mut Vec<Point>) {
        points.extend(self.members.drain(..).map(|(point, _)| point));
    }

    /// A weighted sum is convex in the two logarithms, so it is greatest at a corner of their
    /// convex hull. Dropping the rest keeps fronts small however the scores trade off.
    pub(super) fn keep_corners(&mut self) {
        if self.members.len() > 2 && matches!(self.ranking, Ranking::Weighted { .. }) {
            let all: Vec<Scores> = self.members.iter().map(|(point, _)| point.scores).collect();
            self.members
                .retain(|(point, _)| is_corner(&point.scores, &all));
        }
    }

    /// The surroundings in which `other` cannot do better than `one`.
    #[inline]
    fn covers(&self, one: &Scores, other: &Scores) -> Surroundings {
        let keeps_up = |one: f64, other: f64| compare(one, other).is_ge();
        let fuzzy = keeps_up(one.fuzzy, other.fuzzy);
        let semantic = keeps_up(one.semantic, other.semantic);
        let syntactic = keeps_up(one.syntactic, other.syntactic);
        let (ordinary, impossible) = match self.ranking {
            Ranking::Preference { .. } => {
                let is_out_of_reach =
                    !keeps_up(other.semantic, one.semantic + self.semantic_window);
                (
                    fuzzy && (is_out_of_reach || (semantic && syntactic)),
                    fuzzy && syntactic,
                )
            }
            Ranking::Probability => (self.ranking.compare(one, other).0.is_ge(), syntactic),
            Ranking::Weighted {
                fuzzy: a,
                semantic: b,
                syntactic: c,
            } => (
                (fuzzy || a <= 0.0) && (semantic || b <= 0.0) && (syntactic || c <= 0.0),
                false,
            ),
        };
        (u8::from(ordinary) * ORDINARY) | (u8::from(impossible) * IMPOSSIBLE)
    }
}

/// Whether some λ ≥ 0 makes λ·semantic + syntactic greatest at this point, among those that
/// are at least as good in fuzziness.
fn is_corner(point: &Scores, all: &[Scores]) -> bool {
    let is_finite = |scores: &Scores| scores.log_probability().is_finite();
    if !is_finite(point) {
        return true;
    }
    let (mut least, mut greatest) = (0.0, f64::INFINITY);
    for rival in all
        .iter()
        .filter(|rival| is_finite(rival) && rival.fuzzy >= point.fuzzy)
    {
        let break_even = (rival.syntactic - point.syntactic) / (point.semantic - rival.semantic);
        if rival.semantic < point.semantic {
            least = break_even.max(least);
        } else if rival.semantic > point.semantic {
            greatest = break_even.min(greatest);
        }
    }
    least <= greatest
}
