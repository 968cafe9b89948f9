//! What is amiss with an example, in the words of its finding where it has one.

use kakari_engine::{Budget, Parser, Stopped};

use super::Found;
use crate::{Analysis, ExampleKind, lints};

pub(super) fn of(
    analysis: &Analysis,
    number: usize,
    found: &Found,
    budget: &Budget,
) -> Option<String> {
    let example = &analysis.examples()[number];
    match found.stopped {
        Some(stopped @ Stopped::Diverges) => {
            return Some(sentence(&format!("no confidences: {stopped}")));
        }
        Some(stopped) => {
            return Some(sentence(&format!(
                "this is incomplete: {}",
                analysis.describe_stop(stopped)
            )));
        }
        None => {}
    }
    let mut parser = Parser::default();
    let may_fail = match &example.kind {
        ExampleKind::Gold(gold) => {
            if let Some(blocking) = analysis.grammar().forbidden_matches(&gold.tree).first() {
                let title = analysis.pattern_title(blocking.pattern);
                return Some(format!(
                    "The forbidden tree `{title}` blocks this gold tree."
                ));
            }
            found
                .readings
                .iter()
                .all(|reading| reading.tree != gold.tree)
        }
        _ if found.readings.is_empty() => {
            return Some(sentence(
                &analysis
                    .no_reading(&example.words(), &mut parser, budget)
                    .to_string(),
            ));
        }
        ExampleKind::Parse { readings } => {
            (readings.is_some() && *readings != found.count)
                || example.features.is_some()
                || !analysis.misreadings(&example.words()).is_empty()
        }
        ExampleKind::Reject | ExampleKind::Dependencies { .. } => true,
    };
    let outcome = may_fail.then(|| analysis.outcome(example, &mut parser, budget))?;
    let finding = lints::check_example(analysis, number, &outcome, &mut parser, budget)?;
    Some(sentence(&finding.message))
}

fn sentence(message: &str) -> String {
    let mut characters = message.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    let stop = (!message.ends_with(['.', '?'])).then_some('.');
    first.chain(characters).chain(stop).collect()
}
