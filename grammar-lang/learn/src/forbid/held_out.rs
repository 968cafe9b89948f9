//! What patterns do to gold trees that had no part in learning them.

use std::fmt;

use kakari_engine::Grammar;
use kakari_formats::Sentence;

use super::{Gold, Learned, Settings};
use crate::eval::{self, Measure};
use crate::{Progress, Quiet};

/// The normal deviate of an interval that holds 95%.
const DEVIATE: f64 = 1.96;
/// A treebank is cut into so many parts for [`growth`], of which the last is held out.
const PARTS: usize = 10;

/// The share of new gold trees that no pattern blocks, by cross-validation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Expected {
    /// From 0 to 1.
    pub kept: f64,
    /// Wilson's 95% interval around it, for text like the treebank's.
    pub interval: (f64, f64),
    /// The number of trees that were held out in turn.
    pub trees: usize,
}

/// What was learned from the first sentences of a treebank.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stage {
    /// How many of them.
    pub sentences: usize,
    /// The number of forbidden trees.
    pub patterns: usize,
    /// The mean number of readings that they leave the held-out sentences. It may be infinite.
    pub readings: f64,
}

/// For each held-out tree, how many patterns were chosen before the first that blocks it.
#[derive(Default)]
pub(super) struct Survivals(Vec<usize>);

impl Survivals {
    /// `None` if no pattern blocks it.
    pub(super) fn add(&mut self, patterns: Option<usize>) {
        self.0.push(patterns.unwrap_or(usize::MAX));
    }

    /// The most patterns that keep this share. Without a tree to tell, none are known to.
    pub(super) fn most_patterns(&self, share: f64) -> usize {
        let mut sorted = self.0.clone();
        sorted.sort_unstable();
        let may_be_lost = ((1.0 - share) * sorted.len() as f64 + 1e-9) as usize;
        let otherwise = if sorted.is_empty() { 0 } else { usize::MAX };
        sorted.get(may_be_lost).copied().unwrap_or(otherwise)
    }

    pub(super) fn expected(&self, patterns: usize) -> Option<Expected> {
        let trees = Some(self.0.len()).filter(|&trees| trees > 0)?;
        let kept = self.0.iter().filter(|&&own| own >= patterns).count() as f64 / trees as f64;
        let slack = DEVIATE * DEVIATE / trees as f64;
        let spread = (slack * kept * (1.0 - kept) + slack * slack / 4.0).sqrt();
        let end = |spread: f64| ((kept + slack / 2.0 + spread) / (1.0 + slack)).clamp(0.0, 1.0);
        Some(Expected {
            kept,
            interval: (end(-spread), end(spread)),
            trees,
        })
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [kept, least, most] =
            [self.kept, self.interval.0, self.interval.1].map(|it| 100.0 * it);
        write!(
            formatter,
            "expected to keep {kept:.1}% of new gold trees (95% interval {least:.1}% to {most:.1}%, \
             by cross-validation on {})",
            self.trees
        )
    }
}

/// Learns by `method` from ever more of the trees, as in the paper's Graph 1. The last tenth is
/// held out, and its readings are counted.
pub fn growth(
    method: impl Fn(&Grammar, Gold<'_>, &Settings, &dyn Progress) -> Learned,
    grammar: &Grammar,
    gold: Gold<'_>,
    settings: &Settings,
    progress: &dyn Progress,
) -> Vec<Stage> {
    let mut sizes = Vec::from_iter((0..PARTS).map(|part| part * gold.learned_from / PARTS));
    sizes.dedup();
    let held_out = &gold.trees[sizes[sizes.len() - 1]..gold.learned_from];
    let held_out = Vec::from_iter(held_out.iter().cloned().map(Sentence::from_tree));
    let counting = eval::Settings {
        required: vec![Measure::Readings],
        only_required: true,
        budget: settings.budget.clone(),
        ..eval::Settings::default()
    };
    let settings = Settings {
        folds: settings.least_kept.map_or(0, |_| settings.folds),
        ..settings.clone()
    };
    progress.begin("Learning from parts of the treebank", sizes.len());
    let stage = |sentences: usize| {
        let trees = [&gold.trees[..sentences], &gold.trees[gold.learned_from..]].concat();
        let learned = method(grammar, Gold::new(&trees, sentences), &settings, &Quiet);
        let evaluation = eval::evaluate(&learned.applied_to(grammar), &held_out, &counting, &Quiet);
        progress.advance(1);
        Stage {
            sentences,
            patterns: learned.forbidden.len(),
            readings: evaluation.mean_readings.unwrap_or(f64::INFINITY),
        }
    };
    sizes.into_iter().map(stage).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_share_kept_has_wilsons_interval() {
        let mut survivals = Survivals::default();
        let blocked = [Some(7), Some(3)].into_iter();
        blocked.chain([None; 8]).for_each(|it| survivals.add(it));
        let limits = [1.0, 0.9, 0.85, 0.8].map(|share| survivals.most_patterns(share));
        assert_eq!(limits, [3, 7, 7, usize::MAX]);
        let kept = [3, 4, 7, 8].map(|patterns| survivals.expected(patterns).unwrap().kept);
        assert_eq!(kept, [1.0, 0.9, 0.9, 0.8]);
        let (least, most) = survivals.expected(8).unwrap().interval;
        assert!((least - 0.4902).abs() < 1e-4 && (most - 0.9433).abs() < 1e-4);
    }
}
