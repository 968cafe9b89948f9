//! Seeded random treebanks, and the options to learn from them with.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) const OPTIONS: [&[&str]; 7] = [
    &[],
    &["--parent"],
    &["--siblings", "0"],
    &["--siblings", "1"],
    &["--parent", "--siblings", "2"],
    &["--context"],
    &["--prefer"],
];

/// Eight lines with a tree each.
pub(crate) fn treebank(seed: usize, depth: usize, empty_share: f64) -> Vec<String> {
    let mut random = ChaCha8Rng::seed_from_u64(seed as u64);
    let trees = std::iter::repeat_with(|| random_phrase(&mut random, depth, empty_share));
    let trees = trees.filter(|tree| tree.contains(['a', 'b', 'c'])).take(8);
    trees.map(|tree| format!("(ROOT {tree})\n")).collect()
}

/// Few labels and many unary rules, so that nearly every treebank has cycles.
fn random_phrase(random: &mut ChaCha8Rng, depth: usize, empty_share: f64) -> String {
    let label = ["NP", "VP", "S"][random.random_range(0..3)];
    if random.random_bool(empty_share) {
        return format!("({label} )");
    }
    if depth == 0 || random.random_bool(0.2) {
        let tag = ["NN", "VBD", label][random.random_range(0..3)];
        return format!("({tag} {})", ["a", "b", "c"][random.random_range(0..3)]);
    }
    let children = [1, 1, 1, 1, 2, 3, 4][random.random_range(0..7)];
    let depth = depth.saturating_sub(children);
    let children = (0..children).map(|_| random_phrase(random, depth, empty_share));
    format!("({label} {})", Vec::from_iter(children).join(" "))
}
