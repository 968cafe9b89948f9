//! The product of the rows that match each dependency of a sentence.

use super::facts::{Facts, Target};
use crate::grammar::network::Program;
use crate::grammar::prefer::index::{Lookup, Subject};
use crate::input::Lemma;
use crate::viterbi::ABSENT;
use crate::{Budget, Stopped};

/// The logarithm of the factor for each pair of senses, and the bounds that follow from them.
pub(crate) struct DependencyFactors {
    senses: usize,
    /// By dependent and head: the greatest that any function has. NaN for a pair that cannot be.
    logs: Vec<f64>,
    /// Whether no row names a function, so that these are the factors themselves.
    is_exact: bool,
    positions: usize,
    /// In a head-final grammar, by where the head and the dependent end: the greatest of them.
    joins: Vec<f32>,
    /// The most by which dependencies can raise a reading above its score in the Viterbi table.
    /// Each word has one head, so this keeps the bound that the beam rests on.
    pub(crate) gain: f64,
    /// The most by which one dependency can raise a score.
    pub(crate) greatest: f64,
}

impl DependencyFactors {
    pub(crate) fn new(
        facts: &Facts,
        words: usize,
        is_head_final: bool,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let (senses, positions) = (facts.sense_count(), words + 1);
        budget.check(senses * senses * size_of::<f64>())?;
        let mut logs = vec![f64::NAN; senses * senses];
        let mut joins = vec![ABSENT; usize::from(is_head_final) * positions * positions];
        let (mut gains, mut lookup) = (vec![0.0_f64; positions], Lookup::default());
        let mut by_slot = vec![0.0; facts.preferences.slots()];
        for dependent in 0..senses as Lemma {
            let own = facts.span_of(dependent);
            for head in 0..senses as Lemma {
                let other = facts.span_of(head);
                if other.start < own.end && (is_head_final || own.start < other.end) {
                    continue;
                }
                let dependency = Target::Dependency {
                    dependent,
                    head,
                    function: 0,
                };
                by_slot.fill(0.0);
                facts.matching(dependency, Subject::Dependency, &mut lookup, |row| {
                    by_slot[row.slot as usize] += row.log
                });
                let log = by_slot[0] + by_slot[1..].iter().copied().fold(0.0, f64::max);
                logs[dependent as usize * senses + head as usize] = log;
                gains[own.start] = gains[own.start].max(log);
                if let Some(join) = joins.get_mut(other.end * positions + own.end) {
                    *join = join.max(Program::score(log));
                }
            }
            budget.check(0)?;
        }
        Ok(Self {
            senses,
            logs,
            is_exact: !facts.preferences.names_functions(),
            positions,
            joins,
            gain: if is_head_final {
                0.0
            } else {
                gains.iter().sum()
            },
            greatest: gains.iter().copied().fold(0.0, f64::max),
        })
    }

    /// `None` if the function matters.
    #[inline]
    pub(crate) fn log(&self, dependent: Lemma, head: Lemma) -> Option<f64> {
        Some(self.logs[dependent as usize * self.senses + head as usize])
            .filter(|log| self.is_exact && !log.is_nan())
    }

    /// In a head-final grammar, a bound for joining a phrase that ends at `split` to the next one,
    /// which ends at `end`.
    #[inline]
    pub(crate) fn of_join(&self, split: usize, end: usize) -> f32 {
        self.joins[end * self.positions + split]
    }
}
