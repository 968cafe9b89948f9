//! Tomiura and Hitaka's Table 1: on how much of the simplex of distributions the kernel's mean
//! squared error is at most α times that of maximum likelihood.

use kakari_engine::{Key, Smoothing, TableKind, TablesBuilder};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::phrase;

/// The paper's m, h and α.
const POINTS: usize = 100;
const NEIGHBOURS: usize = 8;
const ALPHA: f64 = 0.9;
const SAMPLES: usize = 4000;

/// For each t, the x with k(x, t) above 0, and that value, as the engine's kernel gives it.
///
/// The words stand in a ring, with a concept over each run of five. So eight words are two edges
/// from a word and the others at least four, and a steep decay makes the kernel formula 9.
fn kernel(keep: f64) -> Vec<Vec<(usize, f64)>> {
    let words: Vec<_> = (0..POINTS).map(|point| point.to_string()).collect();
    let mut builder = TablesBuilder::default();
    builder.smoothing(Smoothing::Kernel { keep, decay: 1e6 });
    for (point, word) in words.iter().enumerate() {
        for offset in 0..=NEIGHBOURS / 2 {
            builder.thesaurus_link(word, Key::Word(&words[(point + offset) % POINTS]));
        }
        builder.entry(
            TableKind::Attach(phrase()),
            Key::Word(word),
            Some("f"),
            Key::Word(word),
            1.0,
        );
    }
    let tables = builder.build();
    let column = |to: &String| {
        let shares = words
            .iter()
            .map(|from| tables.judge(Some(phrase()), from, "f", to).semantic);
        shares
            .enumerate()
            .filter(|&(_, share)| share > 1e-9)
            .collect()
    };
    words.iter().map(column).collect()
}

/// The percentage of distributions that satisfy formula 8, for each sample size N.
fn rates(keep: f64, sizes: [f64; 3]) -> [f64; 3] {
    let kernel = kernel(keep);
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut rates = [0.0; 3];
    for _ in 0..SAMPLES {
        // Exponential variates over their sum are uniform on the simplex.
        let draws: [f64; POINTS] = std::array::from_fn(|_| -(1.0 - random.random::<f64>()).ln());
        let total: f64 = draws.iter().sum();
        let theta = draws.map(|draw| draw / total);
        let (mut plain_variance, mut variance, mut squared_bias) = (0.0, 0.0, 0.0);
        for (own, lenders) in theta.iter().zip(&kernel) {
            let phi: f64 = lenders.iter().map(|&(from, k)| k * theta[from]).sum();
            let psi: f64 = lenders.iter().map(|&(from, k)| k * k * theta[from]).sum();
            plain_variance += own - own * own;
            variance += psi - phi * phi;
            squared_bias += (phi - own).powi(2);
        }
        for (rate, size) in rates.iter_mut().zip(sizes) {
            if variance / size + squared_bias <= ALPHA * plain_variance / size {
                *rate += 100.0 / SAMPLES as f64;
            }
        }
    }
    rates
}

#[test]
fn the_kernel_reproduces_table_1() {
    let sizes = [2, 5, 10].map(|times| (times * POINTS) as f64);
    for (keep, published) in [
        (0.80, [99.99, 78.10, 0.22]),
        (0.90, [100.0, 98.76, 14.63]),
        (0.94, [99.91, 21.58, 0.00]),
    ] {
        for (found, published) in rates(keep, sizes).into_iter().zip(published) {
            // Four standard errors, and a little for the paper's own sampling.
            let tolerance = 4.0 * f64::sqrt(published * (100.0 - published) / SAMPLES as f64) + 0.1;
            assert!(
                (found - published).abs() < tolerance,
                "w = {keep}: {found} against {published}"
            );
        }
    }
}
