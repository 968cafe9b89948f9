//! Pruned confidences against exact ones, on sentences that are too long to enumerate.

use std::sync::Arc;

use kakari_engine::{
    Confidence, Grammar, Key, Parser, Preferences, TableKind, TablesBuilder, Token,
};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use crate::preferences::with_rows_on_phrases;
use crate::random::{Shape, case};
use crate::{Blame, assert_near, parse};

const LENGTH: usize = 22;

#[test]
fn no_confidence_is_off_by_more_than_its_bound() {
    check_bounds(|grammar, _| grammar);
}

#[test]
fn nor_with_factors_on_phrases() {
    check_bounds(|grammar, seed| with_rows_on_phrases(&grammar, seed));
}

/// A row with a factor of 1 changes no score, but has every word told apart.
#[test]
fn joining_the_words_that_no_table_tells_apart_changes_no_sum() {
    let (mut parser, mut judged) = (Parser::default(), 0);
    let mut neutral = Preferences::default();
    let table = neutral.add_table(&["distance".parse().unwrap()]).unwrap();
    neutral.add_row(table, &[Some("1")], 1.0);
    for seed in 0..90 {
        let shape = [Shape::Free, Shape::FaintCycles, Shape::HeadFinal][seed as usize % 3];
        let bare = case(seed, shape).0.with_tables(Arc::default());
        let mut tables = TablesBuilder::default();
        let filler = [Key::Any, Key::Word("a")][seed as usize % 2];
        tables.entry(TableKind::Cooccur, Key::Word("a"), None, filler, 0.9);
        tables.entry(TableKind::Cooccur, Key::Any, Some("b"), Key::Any, 0.6);
        tables.entry(TableKind::Cooccur, Key::Any, None, Key::Any, 0.2);
        let joined = bare.with_tables(Arc::new(tables.build()));
        let apart = joined.with_preferences(Arc::new(neutral.clone()));
        let (tokens, _blame) = long_sentence(seed);
        let [Ok(bare), Ok(joined), Ok(apart)] =
            [bare, joined, apart].map(|it| parse(&mut parser, &it, &tokens).confidence())
        else {
            continue;
        };
        assert_near(joined.log_probability(), apart.log_probability(), 1e-9);
        assert!(greatest_difference(&joined, &apart) < 1e-9);
        judged += usize::from(greatest_difference(&joined, &bare) > 0.01);
    }
    assert!(judged > 30, "the tables mattered to only {judged}");
}

fn long_sentence(seed: u64) -> (Vec<Token>, Blame) {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let words = Vec::from_iter((0..LENGTH).map(|_| ["a", "b", "c"][random.random_range(0..3)]));
    let blame = Blame(seed, words.join(" "));
    (words.into_iter().map(Token::new).collect(), blame)
}

fn greatest_difference(one: &Confidence, other: &Confidence) -> f64 {
    let heads = || (0..LENGTH).map(Some).chain([None]);
    let pairs = (0..LENGTH).flat_map(|word| heads().map(move |head| (word, head)));
    let errors = pairs.map(|(word, head)| (one.of(word, head) - other.of(word, head)).abs());
    errors.fold(0.0, f64::max)
}

fn check_bounds(change: impl Fn(Grammar, u64) -> Grammar) {
    let (mut parser, mut pruned, mut changed) = (Parser::default(), 0, 0);
    for seed in 0..120 {
        let (grammar, _) = case(seed, [Shape::Free, Shape::FaintCycles][seed as usize % 2]);
        let (grammar, (tokens, _blame)) = (change(grammar, seed), long_sentence(seed));
        let Ok(exact) = parse(&mut parser, &grammar, &tokens).confidence() else {
            continue;
        };
        assert_eq!(exact.error_bound(), 0.0);
        for allowed in [0.3, 0.001] {
            let grammar = grammar.with_pruning(allowed);
            let near = parse(&mut parser, &grammar, &tokens).confidence().unwrap();
            let bound = near.error_bound();
            assert!(bound <= allowed, "{bound}");
            let error = greatest_difference(&near, &exact);
            assert!(error <= bound + 1e-9, "{error} against {bound}");
            if bound > 0.0 {
                let lost = -(near.log_probability() - exact.log_probability()).exp_m1();
                assert!(
                    (-1e-9..=bound + 1e-9).contains(&lost),
                    "{lost} against {bound}"
                );
            }
            pruned += usize::from(bound > 0.0);
            changed += usize::from(error > 1e-6);
        }
    }
    assert!(
        pruned > 20 && changed > 10,
        "{pruned} pruned, {changed} changed"
    );
}
