//! Pruned confidences against exact ones, on sentences that are too long to enumerate.

use kakari_engine::{Parser, Token};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use crate::random::{Shape, case};
use crate::{Blame, parse};

const LENGTH: usize = 22;

#[test]
fn no_confidence_is_off_by_more_than_its_bound() {
    let (mut parser, mut pruned, mut changed) = (Parser::default(), 0, 0);
    for seed in 0..120 {
        let (grammar, _) = case(seed, [Shape::Free, Shape::FaintCycles][seed as usize % 2]);
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let words = Vec::from_iter((0..LENGTH).map(|_| ["a", "b", "c"][random.random_range(0..3)]));
        let _blame = Blame(seed, words.join(" "));
        let tokens = Vec::from_iter(words.into_iter().map(Token::new));
        let Ok(exact) = parse(&mut parser, &grammar, &tokens).confidence() else {
            continue;
        };
        assert_eq!(exact.error_bound(), 0.0);
        for allowed in [0.3, 0.001] {
            let grammar = grammar.with_pruning(allowed);
            let near = parse(&mut parser, &grammar, &tokens).confidence().unwrap();
            let bound = near.error_bound();
            assert!(bound <= allowed, "{bound}");
            let heads = || (0..LENGTH).map(Some).chain([None]);
            let pairs = (0..LENGTH).flat_map(|word| heads().map(move |head| (word, head)));
            let errors =
                pairs.map(|(word, head)| (near.of(word, head) - exact.of(word, head)).abs());
            let error = errors.fold(0.0, f64::max);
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
