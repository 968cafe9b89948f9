//! A few small patterns, chosen greedily on the packed charts.
//!
//! The candidates are the shapes with one child's shape spelled out that wrong readings have and
//! no gold tree has. Each round takes the one that removes the greatest share of the remaining
//! readings, summed over the sentences.

use std::cmp::Reverse;
use std::ops::Range;

use kakari_engine::{Grammar, Parser, Pattern, PatternPart, Stopped};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::choices::{Choices, Placement};
use super::held_out::Survivals;
use super::shapes::Shapes;
use super::{Gold, Learned, Reason, Settings, Skip, parse};
use crate::{Progress, Quiet};

/// What the chart of one sentence may take, and all of them together.
const CHART_BYTES: usize = 32 << 20;
const ALL_CHARTS_BYTES: usize = 512 << 20;

/// Sentences are parsed so many at a time, between looks at what the charts have taken.
const BATCH: usize = 64;

/// Shares are added up as whole multiples of the inverse of this, so they can be taken out again.
const SHARE_UNITS: f64 = (1u64 << 32) as f64;

/// A pattern must be in wrong readings of one sentence in this many, and remove this share of the
/// average sentence's remaining readings. Rarer ones block new gold trees and gain little.
/// Both were chosen by cross-validation on training trees.
const SENTENCES_FOR_ONE: usize = 80;
const LEAST_SHARE: f64 = 1.0 / 800.0;

/// So many of the patterns that only a gold tree keeps from being taken are set aside.
const MOST_SET_ASIDE: usize = 100;

struct Sentence {
    /// The number of its gold tree.
    tree: usize,
    choices: Choices,
    /// The candidate that each placement is a match of.
    candidates: Vec<usize>,
    /// The share of all its readings that forbidding each placement would remove.
    shares: Vec<u64>,
}

/// What all searches over one treebank share.
struct Candidates {
    patterns: Vec<Pattern>,
    sentences: Vec<Sentence>,
    /// By candidate, the gold trees that it matches.
    contradictions: Vec<Vec<usize>>,
    /// The more general first, since the first of equal gains is taken.
    order: Vec<usize>,
}

/// What one search found.
struct Chosen {
    /// In the order of choice, each with the sentences that have it.
    patterns: Vec<(usize, Vec<usize>)>,
    /// The candidates that would be taken next if no gold tree had them, the best first.
    contradicted: Vec<usize>,
}

/// Forbids a few small patterns that are in the wrong readings of many sentences and in no gold
/// tree. Those that remove the most readings come first.
pub fn generalised(
    grammar: &Grammar,
    gold: Gold<'_>,
    settings: &Settings,
    progress: &dyn Progress,
) -> Learned {
    let mut learned = Learned::default();
    let shapes = Shapes::new(gold.labels(grammar), &gold.trees[..gold.learned_from]);
    let charts = charts(&shapes, gold, settings, progress, &mut learned.skipped);
    let candidates = Candidates::new(&shapes, gold, charts);

    progress.begin("Cross-validating", settings.folds);
    let survivals = candidates.cross_validate(settings, progress);
    let mut settings = settings.clone();
    if let Some(least) = settings.least_kept {
        settings.most_patterns = survivals.most_patterns(least).min(settings.most_patterns);
    }
    learned.expected = survivals.expected(settings.most_patterns);

    progress.begin("Choosing patterns", settings.most_patterns);
    let chosen = candidates.choose(0..0, &settings, progress);
    let removal = |(candidate, having): &(usize, Vec<usize>)| {
        let each = having
            .iter()
            .map(|&at| candidates.sentences[at].removed_by(*candidate));
        (*candidate, each.sum::<f64>(), having.len())
    };
    let mut removals: Vec<_> = chosen.patterns.par_iter().map(removal).collect();
    removals.sort_by(|a, b| b.1.total_cmp(&a.1));
    let forbid = |(candidate, readings, sentences): (usize, f64, usize)| {
        let reason = Reason::Removes {
            readings,
            sentences,
        };
        (candidates.patterns[candidate].clone(), reason)
    };
    learned.forbidden = removals.into_iter().map(forbid).collect();
    let set_aside = |at: usize| {
        (
            candidates.patterns[at].clone(),
            candidates.contradictions[at][0],
        )
    };
    learned.set_aside = chosen.contradicted.into_iter().map(set_aside).collect();
    learned
}

impl Candidates {
    fn new(shapes: &Shapes<'_>, gold: Gold<'_>, charts: Vec<(usize, Choices)>) -> Self {
        let (patterns, sentences) = find_candidates(shapes, charts);
        let mut order = Vec::from_iter(0..patterns.len());
        order.sort_by_key(|&at| {
            let parts = patterns[at].parts();
            (has_word(&patterns[at]), parts.len(), parts)
        });
        Self {
            contradictions: gold.contradictions(shapes.labels.grammar, &patterns),
            patterns,
            sentences,
            order,
        }
    }

    /// Each fold is a run of the treebank, since neighbours are more alike than new text is.
    fn cross_validate(&self, settings: &Settings, progress: &dyn Progress) -> Survivals {
        let mut trees = Vec::from_iter(self.sentences.iter().map(|it| it.tree));
        trees.sort_unstable();
        let folds = Some(settings.folds.min(trees.len())).filter(|&folds| folds > 1);
        let folds = folds.unwrap_or(0);
        let mut survivals = Survivals::default();
        for fold in 0..folds {
            let own = &trees[fold * trees.len() / folds..(fold + 1) * trees.len() / folds];
            let chosen = self.choose(own[0]..own[own.len() - 1] + 1, settings, &Quiet);
            for tree in own {
                let blocks = |(at, _): &(usize, _)| self.contradictions[*at].contains(tree);
                survivals.add(chosen.patterns.iter().position(blocks));
            }
            progress.advance(1);
        }
        survivals
    }

    /// Searches as if the gold trees in `held_out` were not there.
    fn choose(
        &self,
        held_out: Range<usize>,
        settings: &Settings,
        progress: &dyn Progress,
    ) -> Chosen {
        let mut containing = vec![Vec::new(); self.patterns.len()];
        let mut gains = vec![0; self.patterns.len()];
        let used = self.sentences.iter().enumerate();
        let used = used.filter(|(_, sentence)| !held_out.contains(&sentence.tree));
        for (index, sentence) in used.clone() {
            for (&candidate, share) in sentence.candidates.iter().zip(&sentence.shares) {
                gains[candidate] += share;
                if *share > 0 && containing[candidate].last() != Some(&index) {
                    containing[candidate].push(index);
                }
            }
        }
        let used = used.count();
        let least = (settings.least_sentences).unwrap_or(used.div_ceil(SENTENCES_FOR_ONE));
        let least_gain = (used as f64 * LEAST_SHARE * SHARE_UNITS) as u64;
        let common = self
            .order
            .iter()
            .filter(|&&at| containing[at].len() >= least);
        let (eligible, mut contradicted): (Vec<usize>, Vec<usize>) = common.partition(|&&at| {
            self.contradictions[at]
                .iter()
                .all(|it| held_out.contains(it))
        });

        let mut remaining = Vec::from_iter(self.sentences.iter().map(|it| it.shares.clone()));
        let (mut is_chosen, mut patterns) = (vec![false; self.patterns.len()], Vec::new());
        while patterns.len() < settings.most_patterns
            && let Some(&best) = eligible.iter().min_by_key(|at| Reverse(gains[**at]))
            && gains[best] > least_gain
        {
            is_chosen[best] = true;
            let having = std::mem::take(&mut containing[best]);
            let updates = having
                .par_iter()
                .map(|&at| self.sentences[at].shares(&is_chosen));
            for (&index, shares) in having.iter().zip(updates.collect::<Vec<_>>()) {
                let changes = shares.iter().zip(&remaining[index]);
                for (&at, (now, before)) in self.sentences[index].candidates.iter().zip(changes) {
                    gains[at] = gains[at] + now - before;
                }
                remaining[index] = shares;
            }
            patterns.push((best, having));
            progress.advance(1);
        }
        // One with a word mostly says no more than its rule does.
        contradicted.retain(|&at| gains[at] > least_gain && !has_word(&self.patterns[at]));
        contradicted.sort_by_key(|&at| Reverse(gains[at]));
        contradicted.truncate(MOST_SET_ASIDE);
        Chosen {
            patterns,
            contradicted,
        }
    }
}

/// The charts that fit, of the shortest sentences first.
fn charts(
    shapes: &Shapes<'_>,
    gold: Gold<'_>,
    settings: &Settings,
    progress: &dyn Progress,
    skipped: &mut Vec<(usize, Skip)>,
) -> Vec<(usize, Choices)> {
    progress.begin("Parsing", gold.learned_from);
    let budget = settings.budget.with_bytes(CHART_BYTES);
    let choices_of = |parser: &mut Parser, tree: &usize| {
        progress.advance(1);
        let (chart, _) = parse(parser, shapes.labels.grammar, &gold.trees[*tree], &budget)?;
        let choices = Choices::of(&chart.packed()?, shapes, CHART_BYTES).ok_or(Skip::TooLarge)?;
        let is_countable = choices.count(|_| false).is_finite();
        is_countable.then_some(choices).ok_or(Skip::TooLarge)
    };
    let mut trees = Vec::from_iter(0..gold.learned_from);
    trees.sort_by_key(|tree| gold.trees[*tree].root().span().len());
    let (mut charts, mut bytes) = (Vec::new(), 0);
    for batch in trees.chunks(BATCH) {
        if bytes > ALL_CHARTS_BYTES {
            skipped.extend(batch.iter().map(|tree| (*tree, Skip::TooLarge)));
            continue;
        }
        let parsed = batch.par_iter().map_init(Parser::default, choices_of);
        for (tree, choices) in batch.iter().zip(parsed.collect::<Vec<_>>()) {
            bytes += match &choices {
                Ok(choices) => choices.bytes(),
                // Charging for a chart that did not fit ends the search for longer ones that do.
                Err(Skip::Stopped(Stopped::OverBudget(_))) => CHART_BYTES / 8,
                Err(Skip::TooLarge) if shapes.labels.hide_categories => CHART_BYTES / 8,
                Err(_) => 0,
            };
            match choices {
                Ok(choices) => charts.push((*tree, choices)),
                Err(skip) => skipped.push((*tree, skip)),
            }
        }
    }
    skipped.sort_by_key(|(tree, _)| *tree);
    charts
}

fn find_candidates(
    shapes: &Shapes<'_>,
    charts: Vec<(usize, Choices)>,
) -> (Vec<Pattern>, Vec<Sentence>) {
    let mut candidates = Vec::new();
    // The senses of a word are several rules with one pattern.
    let (mut by_placement, mut by_pattern) = (FxHashMap::default(), FxHashMap::default());
    let mut number = |placement: &Placement| {
        *by_placement.entry(*placement).or_insert_with(|| {
            let entry = by_pattern.entry(shapes.pattern(*placement));
            *entry.or_insert_with_key(|pattern| {
                candidates.push(pattern.clone());
                candidates.len() - 1
            })
        })
    };
    let sentences = charts.into_iter().map(|(tree, choices)| Sentence {
        tree,
        candidates: choices.placements.iter().map(&mut number).collect(),
        choices,
        shares: Vec::new(),
    });
    let mut sentences = Vec::from_iter(sentences);
    let none_chosen = vec![false; candidates.len()];
    (sentences.par_iter_mut()).for_each(|each| each.shares = each.shares(&none_chosen));
    (candidates, sentences)
}

fn has_word(pattern: &Pattern) -> bool {
    (pattern.parts().iter()).any(|part| matches!(part, PatternPart::Word(_)))
}

impl Sentence {
    /// A reading may have a placement more than once, so each share is an upper bound.
    fn shares(&self, chosen: &[bool]) -> Vec<u64> {
        let uses = self.choices.uses(|at| chosen[self.candidates[at]]);
        let share = |uses: f64| (uses.min(1.0) * SHARE_UNITS).ceil() as u64;
        uses.into_iter().map(share).collect()
    }

    /// The readings that `candidate` removes when it is the only pattern.
    fn removed_by(&self, candidate: usize) -> f64 {
        self.choices.count(|_| false) - self.choices.count(|at| self.candidates[at] == candidate)
    }
}
