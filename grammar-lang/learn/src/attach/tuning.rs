//! Parameters chosen by holding out each tenth of the quadruples in turn.

use kakari_engine::{CategoryId, GrammarBuilder, Key, Smoothing, TableKind, Tables, TablesBuilder};
use kakari_formats::Attachment;
use rayon::prelude::*;

use super::SITES;
use super::counts::{Counts, side};
use super::rules::phrase_category;
use super::words::{Hierarchy, Quadruple};
use crate::Progress;

const FOLDS: usize = 10;
const EM_ROUNDS: usize = 200;
/// Under `backoff` the tables know how readily each head takes a phrase, so only the ratio of the
/// two rules matters. This is the noun's.
const NOUN_RULE: f64 = 0.2;
/// A near miss counts as partly right, so that the choice does not hang on a few quadruples.
const SHARPNESS: i32 = 6;

/// The weights of formula 27 by deleted interpolation: those under which the held-out phrases
/// are most probable, found by expectation maximisation.
pub(super) fn interpolation(
    quadruples: &[Quadruple<'_>],
    hierarchy: &Hierarchy,
    progress: &dyn Progress,
) -> Smoothing {
    let levels: [_; 4] = std::array::from_fn(|level| {
        Smoothing::Interpolate(std::array::from_fn(|other| {
            f64::from(u8::from(other == level))
        }))
    });
    let held_out = held_out(quadruples, hierarchy, levels, progress);
    let at_gold_site = held_out
        .iter()
        .zip(quadruples)
        .map(|(by_level, quadruple)| by_level.map(|by_site| by_site[side(quadruple.site)]));
    // A head that never took the preposition gives 0 whatever the weights are.
    let informative: Vec<_> = at_gold_site
        .filter(|it| it.iter().any(|&value| value > 0.0))
        .collect();
    let mut weights = [0.25; 4];
    for _ in 0..EM_ROUNDS {
        // One observation shared among the levels keeps a small corpus from ruling any out.
        let mut shares = [0.25; 4];
        for by_level in &informative {
            let parts: [f64; 4] = std::array::from_fn(|level| weights[level] * by_level[level]);
            let mixed: f64 = parts.iter().sum();
            shares = std::array::from_fn(|level| shares[level] + parts[level] / mixed);
        }
        weights = shares.map(|share| share / (informative.len() + 1) as f64);
    }
    Smoothing::Interpolate(weights.map(|weight| (weight * 1e6).round() / 1e6))
}

/// The probabilities of the rules that attach a phrase to the verb and to the noun, under which
/// most held-out attachments are right.
pub(super) fn rule_probabilities(
    quadruples: &[Quadruple<'_>],
    hierarchy: &Hierarchy,
    smoothing: Smoothing,
    progress: &dyn Progress,
) -> [f64; 2] {
    let held_out = held_out(quadruples, hierarchy, [smoothing], progress);
    let score = |verb_rule: f64| {
        let right = held_out
            .iter()
            .zip(quadruples)
            .map(|(&[[verb, noun]], quadruple)| {
                let products = [verb_rule * verb, NOUN_RULE * noun].map(|it| it.powi(SHARPNESS));
                products[side(quadruple.site)] / (products[0] + products[1])
            });
        // The penalty keeps a small corpus near even rules.
        right.filter(|share| share.is_finite()).sum::<f64>() - (verb_rule / NOUN_RULE).ln().powi(2)
    };
    let candidates = (5..=80).map(|percent| f64::from(percent) / 100.0);
    let best = candidates
        .map(|it| (it, score(it)))
        .max_by(|a, b| a.1.total_cmp(&b.1));
    [
        best.map_or(NOUN_RULE, |(verb_rule, _)| verb_rule),
        NOUN_RULE,
    ]
}

/// For each quadruple and estimator: the phrase's probability at each site, by the other folds.
fn held_out<const ESTIMATORS: usize>(
    quadruples: &[Quadruple<'_>],
    hierarchy: &Hierarchy,
    estimators: [Smoothing; ESTIMATORS],
    progress: &dyn Progress,
) -> Vec<[[f64; 2]; ESTIMATORS]> {
    let mut names = GrammarBuilder::default();
    let categories = SITES.map(|site| names.category(phrase_category(site)));
    let counts_refusals = matches!(estimators[0], Smoothing::Backoff { .. });
    let size = quadruples.len().div_ceil(FOLDS);
    progress.begin("Cross-validating", quadruples.len());
    let folds = quadruples
        .par_chunks(size)
        .enumerate()
        .flat_map_iter(|(number, fold)| {
            let (before, rest) = quadruples.split_at(number * size);
            let counts = Counts::new(before.iter().chain(&rest[fold.len()..]), counts_refusals);
            let tables =
                estimators.map(|smoothing| tables(&counts, hierarchy, categories, smoothing));
            let judge = |quadruple: &Quadruple<'_>, tables: &Tables| {
                let filler = counts.known_as(Attachment::Noun, &quadruple.filler);
                SITES.map(|site| {
                    let head = counts.known_as(site, &quadruple.heads[side(site)]);
                    tables
                        .judge(
                            Some(categories[side(site)]),
                            head,
                            &quadruple.function,
                            filler,
                        )
                        .semantic
                })
            };
            let judged = fold
                .iter()
                .map(|quadruple| tables.each_ref().map(|tables| judge(quadruple, tables)));
            let judged: Vec<_> = judged.collect();
            progress.advance(fold.len());
            judged
        });
    folds.collect()
}

fn tables(
    counts: &Counts<'_>,
    hierarchy: &Hierarchy,
    categories: [CategoryId; 2],
    smoothing: Smoothing,
) -> Tables {
    let mut builder = TablesBuilder::default();
    builder.smoothing(smoothing);
    for (concept, children) in hierarchy.rows() {
        children
            .into_iter()
            .for_each(|child| builder.thesaurus_link(concept, child));
    }
    for (site, category) in SITES.into_iter().zip(categories) {
        for (head, function, fillers) in counts.rows(site) {
            for (filler, count) in fillers {
                builder.entry(
                    TableKind::Attach(category),
                    Key::Word(head),
                    Some(function),
                    filler,
                    count,
                );
            }
        }
    }
    builder.build()
}
