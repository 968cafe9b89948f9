//! One chart for all the cuts of a sentence, against each cut enumerated by itself.

use kakari_engine::{Budget, Candidate, Count, Grammar, Lattice, Parser, Token};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use crate::enumerate::{Listed, trees, winners};
use crate::random::{RANKINGS, Shape, case};
use crate::{Blame, assert_near, is_same};

/// A reading, with the numbers of the candidates that it is made of.
type Found = (Vec<usize>, Listed);

/// Positions are spread out, and some words lead nowhere.
pub(crate) fn lattice(seed: u64) -> Lattice {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let length = random.random_range(2..=5);
    let mut candidates = Vec::new();
    for start in 0..length {
        for end in start + 1..=length.min(start + 3) {
            if random.random_bool(if end == start + 1 { 0.8 } else { 0.5 }) {
                let word = *["a", "b", "c", "a", "b", "c", "unknown"]
                    .choose(&mut random)
                    .unwrap();
                let mut candidate = Candidate::new(Token::new(word), 3 * start..3 * end);
                candidate.factor = *[1.0, 1.0, 0.5, 1e-3].choose(&mut random).unwrap();
                candidates.push(candidate);
            }
        }
    }
    candidates.shuffle(&mut random);
    Lattice::new(candidates)
}

pub(crate) fn cuts(candidates: &[Candidate], from: usize) -> Vec<Vec<usize>> {
    if candidates.iter().all(|it| it.span.end <= from) {
        return vec![Vec::new()];
    }
    let firsts = (0..candidates.len()).filter(|&at| candidates[at].span.start == from);
    let longer = |first: usize| {
        let rests = cuts(candidates, candidates[first].span.end).into_iter();
        rests.map(move |rest| [vec![first], rest].concat())
    };
    firsts.flat_map(longer).collect()
}

/// `None` if there are too many, or infinitely many.
fn readings(grammar: &Grammar, lattice: &Lattice) -> Option<Vec<Found>> {
    let candidates = lattice.candidates();
    let mut all = Vec::new();
    for cut in cuts(candidates, 0) {
        let words: Vec<String> = cut
            .iter()
            .map(|&at| candidates[at].token.form.clone())
            .collect();
        let listed = trees(grammar, &words, 1)?;
        if trees(grammar, &words, 2)?.len() > listed.len() {
            return None;
        }
        for mut reading in listed.into_iter().filter(|it| !it.is_forbidden) {
            reading.scores.syntactic += cut
                .iter()
                .map(|&at| candidates[at].factor.ln())
                .sum::<f64>();
            all.push((cut.clone(), reading));
        }
    }
    Some(all)
}

/// Demands that many lattices have readings of several cuts.
pub(crate) fn for_lattices(seeds: u64, check: impl Fn(&Grammar, &Lattice, &[Found])) {
    let mut contested = 0;
    for seed in 0..seeds {
        let (grammar, _) = case(seed, Shape::Free);
        for lattice in (0..6).map(|index| lattice(6 * seed + index)) {
            let _blame = Blame(seed, format!("{lattice:?}"));
            if let Some(all) = readings(&grammar, &lattice) {
                contested += u64::from(all.iter().any(|(cut, _)| *cut != all[0].0));
                check(&grammar, &lattice, &all);
            }
        }
    }
    assert!(
        contested > seeds / 3,
        "only {contested} lattices were contested"
    );
}

#[test]
fn counts_and_best_readings_over_all_cuts() {
    for_lattices(150, |grammar, lattice, all| {
        let mut parser = Parser::default();
        for ranking in RANKINGS {
            let grammar = grammar.with_ranking(ranking);
            let chart = parser
                .parse_lattice(&grammar, lattice, &Budget::default())
                .unwrap();
            assert_eq!(chart.count().unwrap(), Count::from(all.len() as u64));
            let mut rest: Vec<&Found> = all.iter().collect();
            for reading in chart.readings().take(8).map(Result::unwrap) {
                let is_it = |(cut, listed): &&Found| {
                    is_same(&reading, listed) && reading.candidates().eq(cut.iter().copied())
                };
                let place = rest
                    .iter()
                    .position(is_it)
                    .expect("a reading not given before");
                let rivals: Vec<&Listed> = rest.iter().map(|(_, listed)| listed).collect();
                let (_, listed) = rest.remove(place);
                let best = winners(ranking, &rivals);
                assert!(
                    best.iter().any(|&it| std::ptr::eq(it, listed)),
                    "{ranking:?}"
                );
                assert_near(reading.scores.syntactic, listed.scores.syntactic, 1e-9);
                assert_eq!(reading.heads(), listed.heads);
            }
            assert_eq!(rest.len(), all.len().saturating_sub(8));
        }
    });
}

#[test]
fn confidences_over_all_cuts() {
    for_lattices(250, |grammar, lattice, all| {
        let mut parser = Parser::default();
        let chart = parser
            .parse_lattice(grammar, lattice, &Budget::default())
            .unwrap();
        let weight = |listed: &Listed| listed.scores.log_probability().exp();
        let total: f64 = all.iter().map(|(_, listed)| weight(listed)).sum();
        assert_near(chart.log_probability().unwrap(), total.abs().ln(), 1e-9);
        let shown = chart.readings().take(if total > 0.0 { 3 } else { 0 });
        for (index, reading) in shown.map(Result::unwrap).enumerate() {
            let confidence = match index {
                0 => chart.confidence(),
                _ => chart.confidence_for(&reading),
            };
            let (confidence, words) = (confidence.unwrap(), Vec::from_iter(reading.candidates()));
            assert_eq!(confidence.words().len(), words.len());
            for (word, found) in confidence.words().iter().enumerate() {
                for head in (0..words.len()).map(Some).chain([None]) {
                    let has_it = |(cut, listed): &&Found| {
                        let own = cut.iter().position(|&at| at == words[word]);
                        own.is_some_and(|own| {
                            listed.heads[own].map(|at| cut[at]) == head.map(|at| words[at])
                        })
                    };
                    let share: f64 = all.iter().filter(has_it).map(|(_, it)| weight(it)).sum();
                    assert_near(confidence.of(word, head), share / total, 1e-9);
                    assert!(found.confidence >= share / total - 1e-8);
                }
                assert_ne!(found.head, Some(word));
            }
        }
    });
}
