//! Turns weights, counts or logarithms into each category's probabilities.

use std::collections::HashMap;

use super::lines::inside;
use super::{Grammar, Symbol};

/// A sum this near to 1 is taken as meant to be 1, and its terms are kept as written.
const ROUNDING: f64 = 1e-9;

/// `0.5`, `.5`, `5e-1` or `1/2`, but not `inf` or `nan`, which are words.
pub(super) fn number(text: &str) -> Option<f64> {
    let plain = |text: &str| text.parse::<f64>().ok();
    let value = match text.split_once('/') {
        Some((above, below)) => plain(above)? / plain(below).filter(|&below| below > 0.0)?,
        None => plain(text)?,
    };
    let is_figures = text.contains(|figure: char| figure.is_ascii_digit());
    (is_figures && !value.is_nan()).then_some(value)
}

pub(super) fn bracketed_number(text: &str) -> Option<f64> {
    let brackets = [['[', ']'], ['(', ')'], ['<', '>']].into_iter();
    number(
        brackets
            .filter_map(|pair| inside(text, pair))
            .next()?
            .trim(),
    )
}

/// The alternatives of the whole grammar, in order.
pub(super) struct Probabilities {
    pub(super) shares: Vec<Share>,
    /// How many categories' weights did not add up to 1.
    pub(super) scaled: usize,
    /// The base, if the weights are logarithms.
    pub(super) base: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Share {
    /// Its category has no weights.
    Even,
    Of(f64),
    /// The same as an earlier one, which got its weight.
    Repeated,
}

type Weights = Vec<(usize, Option<f64>)>;

pub(super) fn probabilities(grammar: &Grammar) -> Probabilities {
    let mut by_category = HashMap::<&str, Weights>::new();
    let mut firsts = HashMap::<(&str, &[Symbol]), usize>::new();
    let mut count = 0;
    for rule in grammar.rules() {
        for alternative in &rule.alternatives {
            let first = firsts.entry((rule.category, &alternative.children));
            let weights = by_category.entry(rule.category).or_default();
            weights.push((*first.or_insert(count), alternative.weight));
            count += 1;
        }
    }
    let base = base_of_logarithms(&by_category);
    let (mut shares, mut scaled) = (vec![Share::Repeated; count], 0);
    for weights in by_category.values() {
        let given = |weight: f64| base.map_or(weight, |(_, base)| base.powf(weight));
        let known = Vec::from_iter(weights.iter().filter_map(|(_, weight)| weight.map(given)));
        let known_sum: f64 = known.iter().sum();
        // One without a weight has its part of what the others leave, or else a count of 1.
        let missing = (weights.len() - known.len()).max(1) as f64;
        let default = if known_sum < 1.0 {
            (1.0 - known_sum) / missing
        } else {
            1.0
        };
        let all = weights
            .iter()
            .map(|&(first, it)| (first, it.map_or(default, given)));
        let sum: f64 = all.clone().map(|(_, weight)| weight).sum();
        let is_weighted = !known.is_empty() && sum > 0.0 && sum.is_finite();
        let is_scaled = is_weighted && (sum - 1.0).abs() > ROUNDING;
        scaled += usize::from(is_weighted && (sum - 1.0).abs() > 1e-3);
        for (first, weight) in all {
            let share = if is_scaled { weight / sum } else { weight };
            shares[first] = match shares[first] {
                _ if !is_weighted => Share::Even,
                Share::Of(earlier) => Share::Of(earlier + share),
                Share::Even | Share::Repeated => Share::Of(share),
            };
        }
    }
    let base = base.map(|(name, _)| name);
    Probabilities {
        shares,
        scaled,
        base,
    }
}

/// If a weight is negative, the base under which the categories come nearest to a sum of 1.
fn base_of_logarithms(by_category: &HashMap<&str, Weights>) -> Option<(&'static str, f64)> {
    let mut all = by_category.values().flatten();
    all.find(|(_, weight)| weight.is_some_and(|weight| weight < 0.0))?;
    let fits = |base: f64| {
        let powers = |weights: &Weights| -> f64 {
            weights
                .iter()
                .filter_map(|(_, log)| Some(base.powf((*log)?)))
                .sum()
        };
        (by_category.values())
            .filter(|&it| (powers(it) - 1.0).abs() < 0.01)
            .count()
    };
    // The last of equals wins.
    let bases = [("10", 10.0), ("2", 2.0), ("e", std::f64::consts::E)];
    bases.into_iter().max_by_key(|&(_, base)| fits(base))
}
