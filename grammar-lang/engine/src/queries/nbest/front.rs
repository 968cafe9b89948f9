//! The derivations of an item that could still be part of the best reading.
//!
//! Minimum-then-product is no semiring, so one best derivation is not enough: a low degree or
//! a probability of 0 elsewhere in the reading can make another the better. A *front* keeps
//! each derivation that wins in some surroundings.

use crate::forest::EdgeId;
use crate::queries::ranking::keeps_up;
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
    order: Order,
    surroundings: Surroundings,
    members: Vec<(Point, Surroundings)>,
}

/// When one derivation makes another needless.
struct Order {
    ranking: Ranking,
    /// The logarithm of the factor within which a semantic score stays in the running.
    semantic_window: f64,
}

impl Front {
    pub(super) fn new(ranking: Ranking, has_semantic_zero: bool) -> Self {
        // A Pareto front for a weighted sum already holds the winners for any surroundings.
        let zero_matters = has_semantic_zero && !matches!(ranking, Ranking::Weighted { .. });
        Self {
            order: Order {
                ranking,
                semantic_window: (1.0 - ranking.tolerance()).ln(),
            },
            surroundings: if zero_matters {
                ORDINARY | IMPOSSIBLE
            } else {
                ORDINARY
            },
            members: Vec::new(),
        }
    }

    /// Returns whether the point was taken. Of equal points the earlier stays.
    #[inline]
    pub(super) fn offer(&mut self, point: Point) -> bool {
        let mut unbeaten = self.surroundings;
        // The latest points come from the same edge, and are the likeliest to beat this one.
        for (member, _) in self.members.iter().rev() {
            unbeaten &= !self.order.covers(&member.scores, &point.scores);
            if unbeaten == 0 {
                return false;
            }
        }
        self.members.retain_mut(|(member, surroundings)| {
            *surroundings &= !(self.order.covers(&point.scores, &member.scores) & unbeaten);
            *surroundings != 0
        });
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
        if self.members.len() > 2 && matches!(self.order.ranking, Ranking::Weighted { .. }) {
            let all: Vec<Scores> = self.members.iter().map(|(point, _)| point.scores).collect();
            self.members
                .retain(|(point, _)| is_corner(&point.scores, &all));
        }
    }
}

impl Order {
    /// The surroundings in which `other` cannot do better than `one`. The outcomes are hard to
    /// predict, so they are combined without branches.
    #[inline(always)]
    fn covers(&self, one: &Scores, other: &Scores) -> Surroundings {
        let fuzzy = keeps_up(one.fuzzy, other.fuzzy);
        let semantic = keeps_up(one.semantic, other.semantic);
        let syntactic = keeps_up(one.syntactic, other.syntactic);
        let (ordinary, impossible) = match self.ranking {
            Ranking::Preference { .. } => {
                let is_out_of_reach =
                    !keeps_up(other.semantic, one.semantic + self.semantic_window);
                (
                    fuzzy & (is_out_of_reach | (semantic & syntactic)),
                    fuzzy & syntactic,
                )
            }
            Ranking::Probability => (self.ranking.compare(one, other).0.is_ge(), syntactic),
            Ranking::Weighted {
                fuzzy: a,
                semantic: b,
                syntactic: c,
            } => (
                (fuzzy | (a <= 0.0)) & (semantic | (b <= 0.0)) & (syntactic | (c <= 0.0)),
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
