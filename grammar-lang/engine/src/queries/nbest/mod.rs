//! The derivations of a forest, best first, for any ranking.
//!
//! Lawler's method: taking a derivation splits what is left of its *region* into one region
//! for each place at which another derivation can first depart from it. The best of the rest
//! is always on the front of one of the regions.

mod front;
mod fronts;

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use front::PointId;
use fronts::{Fronts, NOTHING, Stored};

use crate::forest::{Context, EdgeId, Forest, ItemId};
use crate::queries::ranking::{Standard, compare};
use crate::{Ranking, Scores, Stopped, Verdict};

pub(crate) struct NBest<'a> {
    context: Context<'a>,
    forest: Rc<Forest>,
    fronts: Fronts,
    regions: Vec<Region>,
    candidates: BinaryHeap<Candidate>,
    /// The edges of all the derivations taken, one after another.
    taken: Vec<EdgeId>,
}

pub(crate) struct Found<'a> {
    pub(crate) forest: &'a Forest,
    /// In preorder.
    pub(crate) edges: &'a [EdgeId],
    pub(crate) standard: Standard,
    /// Whether one of the rest ties with it.
    pub(crate) has_equal: bool,
}

/// The derivations that start with a run of `taken` and go on with none of some edges.
struct Region {
    prefix: std::ops::Range<usize>,
    /// The latest edge ruled out, and the region that holds the earlier ones.
    excluded: Option<(EdgeId, Option<u32>)>,
    is_spent: bool,
}

#[derive(Clone, Copy)]
struct Candidate {
    ranking: Ranking,
    scores: Scores,
    point: PointId,
    region: u32,
}

impl<'a> NBest<'a> {
    pub(crate) fn new(forest: Rc<Forest>, context: Context<'a>) -> Result<Self, Stopped> {
        let mut search = Self {
            context,
            fronts: Fronts::new(&forest, context)?,
            regions: Vec::new(),
            candidates: BinaryHeap::new(),
            taken: Vec::new(),
            forest,
        };
        search.add_region(0..0, None, search.fronts.of(search.forest.root));
        Ok(search)
    }

    /// The scores of the next derivation, if the ranking has no tolerance.
    pub(crate) fn peek(&self) -> Option<Scores> {
        self.candidates.peek().map(|candidate| candidate.scores)
    }

    pub(crate) fn take(&mut self) -> Result<Option<Found<'_>>, Stopped> {
        let Some((winner, standard)) = self.choose() else {
            return Ok(None);
        };
        let region = &mut self.regions[winner.region as usize];
        region.is_spent = true;
        let start = self.taken.len();
        self.taken.extend_from_within(region.prefix.clone());
        self.fronts.unfold(winner.point, &mut self.taken);
        self.split(winner.region, start);
        while self.candidates.peek().is_some_and(|top| !self.is_open(top)) {
            self.candidates.pop();
        }
        self.context.budget.check(self.bytes())?;
        let ties =
            |rival: &Candidate| standard.verdict(&winner.scores, &rival.scores) == Verdict::Tie;
        let has_equal = self.contenders().any(ties);
        Ok(Some(Found {
            forest: &self.forest,
            edges: &self.taken[start..],
            standard,
            has_equal,
        }))
    }

    /// The candidates that may be next. With a tolerance, no order can tell in advance.
    fn contenders(&self) -> impl Iterator<Item = &Candidate> + Clone {
        let is_tolerant = self.context.grammar.ranking().tolerance() > 0.0;
        let others = self
            .candidates
            .iter()
            .take(if is_tolerant { usize::MAX } else { 0 });
        let top = self.candidates.peek().filter(|_| !is_tolerant);
        top.into_iter()
            .chain(others.filter(|candidate| self.is_open(candidate)))
    }

    fn choose(&self) -> Option<(Candidate, Standard)> {
        let scores = self.contenders().map(|candidate| candidate.scores);
        let standard = Standard::among(self.context.grammar.ranking(), scores);
        let running = self
            .contenders()
            .filter(|rival| standard.objection(&rival.scores).is_none());
        let winner = running.max_by(|one, other| {
            compare(one.scores.syntactic, other.scores.syntactic).then_with(|| one.cmp(other))
        });
        Some((*winner?, standard))
    }

    fn is_open(&self, candidate: &Candidate) -> bool {
        !self.regions[candidate.region as usize].is_spent
    }

    /// Divides what is left of a region without the derivation that is in `taken` from `start`.
    fn split(&mut self, region: u32, start: usize) {
        let forest = self.forest.clone();
        let first_free = start + self.regions[region as usize].prefix.len();
        let mut open: Vec<ItemId> = vec![forest.root];
        // `rests[k]` is the front of the first k open items together, as far as it was needed.
        let mut rests: Vec<Stored> = vec![NOTHING];
        let mut so_far = Scores::NEUTRAL;
        for place in start..self.taken.len() {
            let item = open.pop().expect("each edge derives an open item");
            rests.truncate(open.len() + 1);
            let id = self.taken[place];
            if place >= first_free && forest.item(item).edges.len() > 1 {
                let excluded = Some((id, (place == first_free).then_some(region)));
                let allowed = |&edge: &EdgeId| !is_excluded(&self.regions, excluded, edge);
                let others = forest.item(item).edges.clone().filter(allowed);
                let departures = self.fronts.through(&forest, self.context, others);
                while let Some(&next) = open.get(rests.len() - 1) {
                    let (next, rest) = (self.fronts.of(next), rests[rests.len() - 1].clone());
                    rests.push(self.fronts.side_by_side(Scores::NEUTRAL, next, rest));
                }
                let front = self
                    .fronts
                    .side_by_side(so_far, departures, rests[open.len()].clone());
                self.add_region(start..place, excluded, front);
            }
            let edge = forest.edges[id as usize];
            so_far = so_far.and(forest.scores(edge, self.context));
            open.extend(edge.tails().rev());
        }
    }

    fn add_region(
        &mut self,
        prefix: std::ops::Range<usize>,
        excluded: Option<(EdgeId, Option<u32>)>,
        front: Stored,
    ) {
        self.candidates.extend(front.map(|point| Candidate {
            ranking: self.context.grammar.ranking(),
            scores: self.fronts.points[point as usize].scores,
            point,
            region: self.regions.len() as u32,
        }));
        self.regions.push(Region {
            prefix,
            excluded,
            is_spent: false,
        });
    }

    fn bytes(&self) -> usize {
        self.forest.bytes()
            + self.fronts.bytes()
            + size_of_val(&self.taken[..])
            + size_of_val(&self.regions[..])
            + self.candidates.len() * size_of::<Candidate>()
    }
}

fn is_excluded(regions: &[Region], excluded: Option<(EdgeId, Option<u32>)>, edge: EdgeId) -> bool {
    let earlier = |&(_, region): &(EdgeId, Option<u32>)| regions[region? as usize].excluded;
    std::iter::successors(excluded, earlier).any(|(ruled_out, _)| ruled_out == edge)
}

impl Ord for Candidate {
    /// Of equal candidates the older is the greater, the same on every run.
    fn cmp(&self, other: &Self) -> Ordering {
        let (order, _) = self.ranking.compare(&self.scores, &other.scores);
        order.then(other.point.cmp(&self.point))
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate {}
