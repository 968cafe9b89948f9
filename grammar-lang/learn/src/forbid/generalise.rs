//! A few small patterns, chosen greedily on the packed charts.
//!
//! The candidates are the rules with one child's rule spelled out that wrong readings have and
//! no gold tree has. Each round takes the one that removes the greatest share of the remaining
//! readings, summed over the sentences.

use std::cmp::Reverse;

use kakari_engine::{Grammar, Parser, Pattern, PatternPart, RuleId, Stopped};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::choices::{Choices, Placement};
use super::{Gold, Learned, Reason, Settings, Skip, bare, parse};
use crate::Progress;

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

/// One sentence during the search.
struct Sentence {
    choices: Choices,
    /// The candidate that each placement is a match of.
    candidates: Vec<usize>,
    /// The share of the remaining readings that forbidding each placement would remove.
    shares: Vec<u64>,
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
    let charts = charts(grammar, gold, settings, progress, &mut learned.skipped);
    let (candidates, mut sentences) = find_candidates(grammar, charts);

    let mut containing = vec![Vec::new(); candidates.len()];
    let mut gains = vec![0; candidates.len()];
    for (index, sentence) in sentences.iter().enumerate() {
        for (&candidate, share) in sentence.candidates.iter().zip(&sentence.shares) {
            gains[candidate] += share;
            if *share > 0 && containing[candidate].last() != Some(&index) {
                containing[candidate].push(index);
            }
        }
    }
    let least = (settings.least_sentences).unwrap_or(sentences.len().div_ceil(SENTENCES_FOR_ONE));
    let least_gain = (sentences.len() as f64 * LEAST_SHARE * SHARE_UNITS) as u64;
    let contradictions = gold.contradictions(grammar, &candidates);
    let mut eligible = Vec::from_iter(0..candidates.len());
    eligible.retain(|&at| containing[at].len() >= least && contradictions[at].is_none());
    // Of equal gains the first is taken, so the more general patterns go first.
    eligible.sort_by_key(|&at| {
        let parts = candidates[at].parts();
        let has_word = (parts.iter()).any(|part| matches!(part, PatternPart::Word(_)));
        (has_word, parts.len(), parts)
    });

    progress.begin("Choosing patterns", settings.most_patterns);
    let mut chosen = vec![false; candidates.len()];
    let mut removals = Vec::new();
    while removals.len() < settings.most_patterns
        && let Some(&best) = eligible.iter().min_by_key(|at| Reverse(gains[**at]))
        && gains[best] > least_gain
    {
        chosen[best] = true;
        let updates = containing[best].par_iter().map(|&index| {
            let sentence = &sentences[index];
            (index, sentence.shares(&chosen), sentence.removed_by(best))
        });
        let mut readings = 0.0;
        for (index, shares, removed) in updates.collect::<Vec<_>>() {
            let sentence = &mut sentences[index];
            for (placement, &candidate) in sentence.candidates.iter().enumerate() {
                gains[candidate] =
                    gains[candidate] + shares[placement] - sentence.shares[placement];
            }
            sentence.shares = shares;
            readings += removed;
        }
        removals.push((best, readings));
        progress.advance(1);
    }

    removals.sort_by(|a, b| b.1.total_cmp(&a.1));
    let forbid = |(candidate, readings): (usize, f64)| {
        let sentences = containing[candidate].len();
        let reason = Reason::Removes {
            readings,
            sentences,
        };
        (candidates[candidate].clone(), reason)
    };
    learned.forbidden = removals.into_iter().map(forbid).collect();
    learned
}

/// The charts that fit, of the shortest sentences first.
fn charts(
    grammar: &Grammar,
    gold: Gold<'_>,
    settings: &Settings,
    progress: &dyn Progress,
    skipped: &mut Vec<(usize, Skip)>,
) -> Vec<Choices> {
    progress.begin("Parsing", gold.learned_from);
    let budget = settings.budget.with_bytes(CHART_BYTES);
    let choices_of = |parser: &mut Parser, tree: &usize| {
        progress.advance(1);
        let chart = parse(parser, grammar, &gold.trees[*tree], &budget)?;
        let choices = Choices::of(&chart.packed()?);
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
                Err(_) => 0,
            };
            match choices {
                Ok(choices) => charts.push(choices),
                Err(skip) => skipped.push((*tree, skip)),
            }
        }
    }
    skipped.sort_by_key(|(tree, _)| *tree);
    charts
}

fn find_candidates(grammar: &Grammar, charts: Vec<Choices>) -> (Vec<Pattern>, Vec<Sentence>) {
    let mut candidates = Vec::new();
    // The senses of a word are several rules with one pattern.
    let (mut by_placement, mut by_pattern) = (FxHashMap::default(), FxHashMap::default());
    let mut number = |placement: &Placement| {
        *by_placement.entry(*placement).or_insert_with(|| {
            let entry = by_pattern.entry(pattern_of(grammar, *placement));
            *entry.or_insert_with_key(|pattern| {
                candidates.push(pattern.clone());
                candidates.len() - 1
            })
        })
    };
    let sentences = charts.into_iter().map(|choices| Sentence {
        candidates: choices.placements.iter().map(&mut number).collect(),
        choices,
        shares: Vec::new(),
    });
    let mut sentences = Vec::from_iter(sentences);
    let none_chosen = vec![false; candidates.len()];
    (sentences.par_iter_mut()).for_each(|each| each.shares = each.shares(&none_chosen));
    (candidates, sentences)
}

fn pattern_of(grammar: &Grammar, placement: Placement) -> Pattern {
    let local_tree = |rule: RuleId| {
        let rule = grammar.rule(rule);
        let mut parts = vec![PatternPart::Open(rule.category)];
        parts.extend(rule.children.iter().map(|child| bare(child.symbol)));
        parts.push(PatternPart::Close);
        parts
    };
    let (mut parts, child) = (local_tree(placement.parent), 1 + placement.position);
    parts.splice(child..=child, local_tree(placement.rule));
    Pattern::new(parts).expect("one local tree inside another is balanced")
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
