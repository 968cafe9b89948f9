//! What is amiss with an example, in the words of its finding where it has one.

use kakari_engine::{Budget, NearReading, Parser, Stopped};
use kakari_grammar::{Answer, Cause, Failure};

use crate::explanation::Explanation;
use crate::ide::wording;
use crate::{Analysis, ExampleKind, GoldStatus, Lint, lints};

/// The note, and the tree that only features keep from being a reading.
pub(super) fn of(
    analysis: &Analysis,
    number: usize,
    found: &Answer,
    has_decisions: bool,
    budget: &Budget,
) -> (Option<String>, Option<NearReading>) {
    let example = &analysis.examples()[number];
    let (message, near) = match (found.stopped, &found.failure) {
        (Some(stopped @ Stopped::Diverges), _) => (format!("no confidences: {stopped}"), None),
        (_, Some(Failure::Unfinished(cause))) => (format!("this is incomplete: {cause}"), None),
        (_, Some(Failure::NoReading(why))) if matches!(why.cause, Cause::Decisions(_)) => (
            "no reading agrees with all the decisions: undo one".to_owned(),
            None,
        ),
        (_, Some(Failure::NoReading(why))) if example.gold().is_none() => match &why.cause {
            Cause::Clash(near) => (why.to_string(), Some(NearReading::clone(near))),
            _ => (why.to_string(), None),
        },
        (_, Some(fault @ Failure::Internal)) => (fault.to_string(), None),
        // The example's own claim is about all its readings.
        _ if has_decisions => return (None, None),
        _ => {
            return (
                failure(analysis, number, found, budget)
                    .as_deref()
                    .map(sentence),
                None,
            );
        }
    };
    (Some(sentence(&message)), near)
}

/// A note, with a sentence on the second try after it if the best reading needed that.
pub(super) fn with_second_try(note: Option<String>, found: &Answer) -> Option<String> {
    let retried = kakari_grammar::wording::second_try(&found.words_at(&found.second_try));
    let sentences = note.into_iter().chain(retried.as_deref().map(sentence));
    sentences.reduce(|first, second| format!("{first} {second}"))
}

pub(super) fn pruning(error_bound: f64) -> Option<String> {
    (error_bound > 0.0).then(|| {
        let bound = wording::bound(error_bound);
        format!("Confidences are within {bound}: they leave out readings with at most that share.")
    })
}

fn failure(analysis: &Analysis, number: usize, found: &Answer, budget: &Budget) -> Option<String> {
    let example = &analysis.examples()[number];
    let mut parser = Parser::default();
    let may_fail = match &example.kind {
        ExampleKind::Gold(gold) => {
            let (grammar, derivation) = (
                analysis.grammar(),
                gold.derive(analysis.grammar(), &example.tokens, budget),
            );
            if let Some(blocking) = gold.forbidden_matches(grammar, derivation.as_ref()).first() {
                let title = analysis.pattern_title(blocking.pattern);
                return Some(format!(
                    "The forbidden tree `{title}` blocks this gold tree."
                ));
            }
            found
                .readings
                .iter()
                .all(|reading| !gold.describes(grammar, reading))
        }
        ExampleKind::Parse { readings } => {
            (readings.is_some() && *readings != found.count)
                || example.features.is_some()
                || !analysis.misreadings(&example.words()).is_empty()
        }
        ExampleKind::Reject | ExampleKind::Dependencies { .. } => true,
    };
    let outcome = may_fail.then(|| analysis.outcome(example, &mut parser, budget))?;
    // The finding spells out the winner's tree, which the preview draws.
    if let (Some(GoldStatus::Ranked { reading, .. }), Some(best)) =
        (&outcome.gold, outcome.winner_over_gold())
    {
        let summary = Explanation::new(analysis.grammar(), best, reading).summary();
        return Some(format!(
            "this gold tree is outranked ({}). {summary}",
            wording::standing(&outcome)
        ));
    }
    let finding = lints::check_example(analysis, number, &outcome, &mut parser, budget)?;
    (finding.lint != Lint::SecondTry).then_some(finding.message)
}

fn sentence(message: &str) -> String {
    let message = quoted(message);
    let mut characters = message.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    let stop = (!message.ends_with(['.', '?'])).then_some('.');
    first.chain(characters).chain(stop).collect()
}

/// A preview is no Markdown, so a message's backticks become quotation marks. Those that are part
/// of a word, as Penn's opening quote is, stay.
fn quoted(message: &str) -> String {
    let (characters, mut opened) = (Vec::from_iter(message.chars()), None);
    let mut quoted = characters.clone();
    for at in (0..characters.len()).filter(|&at| characters[at] == '`') {
        let may_open = at == 0 || " (".contains(characters[at - 1]);
        let may_close = characters
            .get(at + 1)
            .is_none_or(|&next| " .,;:?)'".contains(next));
        match opened {
            Some(start) if may_close && at > start + 1 => {
                (quoted[start], quoted[at], opened) = ('“', '”', None);
            }
            None if may_open => opened = Some(at),
            _ => {}
        }
    }
    String::from_iter(quoted)
}
