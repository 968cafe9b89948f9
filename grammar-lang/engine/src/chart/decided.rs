//! A chart that is narrowed by decisions.
//!
//! The Viterbi table knows nothing of them. So a *source* is cut from it, widely enough to hold the
//! best derivations that agree, and sifted; beams are then cut from the source, around its own best.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::Chart;
use crate::forest::{self, Beam, BestScores, Cut, Forest};
use crate::pruning::log_outside;
use crate::{Decision, Stopped};

/// A wider beam costs about as much as the whole forest.
const WIDEST_BEAM: f64 = 30.0;
/// Wide enough to take a turn of a treebank grammar's cycles.
const NEAR: Beam = Beam(10.0);

#[derive(Default)]
pub(super) struct Decided {
    decisions: Vec<Decision>,
    /// The widest so far.
    source: RefCell<Option<Source>>,
}

struct Source {
    /// `None` if no derivation in the beam agrees.
    forest: Option<Forest>,
    scores: OnceCell<BestScores>,
    /// As in the [`Cut`] that it was sifted from.
    best: f64,
    floor: f64,
    wider: Option<Beam>,
    /// The logarithm of the sum over that cut, if pruning will ask for it.
    log_unsifted: f64,
}

impl Decided {
    pub(super) fn is_empty(&self) -> bool {
        self.decisions.is_empty()
    }
}

impl Chart<'_> {
    /// The chart of the readings that agree with these decisions, which replace any earlier ones.
    /// Readings keep their scores. Counts and confidences are over those that are left.
    pub fn decided(self, decisions: &[Decision]) -> Self {
        Self {
            decided: Decided {
                decisions: decisions.to_vec(),
                source: RefCell::default(),
            },
            pruned: OnceCell::new(),
            whole_forests: Default::default(),
            ..self
        }
    }

    /// Applies the decisions to what the features allow.
    pub(super) fn sifted(&self, forest: Option<Rc<Forest>>) -> Result<Option<Rc<Forest>>, Stopped> {
        match forest {
            Some(forest) if !self.decided.is_empty() => {
                Ok(forest::decide(&forest, self.context(), &self.decided.decisions)?.map(Rc::new))
            }
            forest => Ok(forest),
        }
    }

    pub(super) fn cut_decided(&self, beam: Beam) -> Result<Option<Cut>, Stopped> {
        let mut kept = self.decided.source.borrow_mut();
        let mut due = kept.is_none().then_some(beam);
        loop {
            if let Some(due) = due {
                // Gives its memory back first.
                *kept = None;
                *kept = self.source(if due.0 > WIDEST_BEAM { Beam::ALL } else { due })?;
            }
            let Some(source) = kept.as_mut() else {
                return Ok(None);
            };
            if beam == Beam::ALL && source.wider.is_none() {
                return Ok(kept.take().and_then(Source::into_whole));
            }
            let Some(forest) = &source.forest else {
                match source.wider {
                    Some(wider) => due = Some(Beam(wider.0.max(beam.0))),
                    None => return Ok(None),
                }
                continue;
            };
            if source.scores.get().is_none() {
                _ = source.scores.set(BestScores::new(forest, self.context())?);
            }
            let scores = source.scores.get().expect("they were just set");
            let floor = scores.best - beam.0 - BestScores::MARGIN;
            let Some(wider) = source.wider.filter(|_| floor < source.floor) else {
                let has_all = source.wider.is_none();
                return Ok(Some(scores.trim(forest, self.context(), beam, has_all)?));
            };
            // A best score outside the beam may be far from the true one.
            let enough = source.best - floor + 1.0;
            due = Some(Beam(match scores.best < source.floor {
                true => enough.min(wider.0.max(beam.0)),
                false => enough,
            }));
        }
    }

    /// From the logarithm of the sum over all trees of the bare rules, a bound on that over the
    /// trees that agree. It is the closer, the wider the cuts so far have been.
    pub(crate) fn log_total_of_decided(&self, total: f64) -> Result<f64, Stopped> {
        let source = self.decided.source.borrow();
        let Some((source, forest)) = source
            .as_ref()
            .and_then(|it| Some((it, it.forest.as_ref()?)))
        else {
            return Ok(total);
        };
        let within = self.log_total_within(forest)?;
        if source.wider.is_none() {
            return Ok(within);
        }
        let outside = log_outside(total, source.log_unsifted);
        Ok(within.max(outside) + (-(within - outside).abs()).exp().ln_1p())
    }

    /// Whether a tree near the best agrees with the decisions and can take a cycle of rules.
    pub(super) fn decided_can_cycle(&self) -> Result<bool, Stopped> {
        self.cut_decided(NEAR)?;
        let source = self.decided.source.borrow();
        let forest = source.as_ref().and_then(|source| source.forest.as_ref());
        Ok(forest.is_some_and(|forest| !forest.components.cycles.is_empty()))
    }

    fn source(&self, beam: Beam) -> Result<Option<Source>, Stopped> {
        let (context, Some(cut)) = (self.context(), self.cut_table(beam)?) else {
            return Ok(None);
        };
        let is_asked = cut.wider.is_some() && self.grammar.pruning() > 0.0;
        // Where the sum diverges, pruning fails before it asks.
        let unsifted = is_asked.then(|| self.log_total_within(&cut.forest).ok());
        Ok(Some(Source {
            log_unsifted: unsifted.flatten().unwrap_or(f64::NEG_INFINITY),
            forest: forest::decide(&cut.forest, context, &self.decided.decisions)?,
            scores: OnceCell::new(),
            best: cut.best,
            floor: cut.floor,
            wider: cut.wider,
        }))
    }
}

impl Source {
    fn into_whole(self) -> Option<Cut> {
        Some(Cut {
            forest: self.forest?,
            best: self.best,
            floor: f64::NEG_INFINITY,
            wider: None,
            threshold: None,
        })
    }
}
