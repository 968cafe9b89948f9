//! The one estimate of what it costs to sum over all readings of a corpus.

use kakari_engine::Grammar;

/// In rules × words³, over sentences of these lengths. Tables make it words⁴, since a chart then
/// tells its items apart by their head words.
pub(crate) fn of_sums(grammar: &Grammar, lengths: impl Iterator<Item = usize>) -> f64 {
    let power = if grammar.tables().is_empty() { 3 } else { 4 };
    let spans: f64 = lengths.map(|words| (words as f64).powi(power)).sum();
    spans * grammar.branching_rules() as f64
}
