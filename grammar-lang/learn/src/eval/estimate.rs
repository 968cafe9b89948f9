//! Confidence from the likeliest readings alone (formula 8 of the partial-parsing paper).

use std::sync::Arc;

use kakari_engine::{Budget, Estimate, Grammar, Parser, Stopped, estimate_confidence};
use kakari_grammar::Words;

/// The grammar must rank by probability. Unless `is_bounded`, those readings are taken for all.
pub(super) fn from_likeliest(
    grammar: &Grammar,
    words: &Words,
    size: usize,
    is_bounded: bool,
    parser: &mut Parser,
    budget: &Budget,
) -> Result<Estimate, Stopped> {
    let mut under = |grammar: &Grammar| {
        let chart = words.chart(grammar, parser, budget)?;
        let mut sample = Vec::new();
        for reading in chart.readings().take(size) {
            let reading = reading?;
            let heads = reading.heads();
            if sample.len() * size_of_val(&heads[..]) > budget.bytes() {
                return Err(Stopped::OverBudget(budget.bytes()));
            }
            sample.push((heads, reading.scores.log_probability()));
        }
        let log_total = is_bounded.then(|| chart.log_probability()).transpose()?;
        Ok((sample, log_total))
    };
    let (mut sample, mut log_total) = under(grammar)?;
    // As with exact confidence, syntax alone counts where the tables give every reading 0.
    if sample.first().is_some_and(|(_, log)| !log.is_finite()) {
        let bare = grammar.with_tables(Arc::default());
        (sample, log_total) = under(&bare.with_preferences(Arc::default()))?;
    }
    Ok(estimate_confidence(&sample, log_total))
}
