use super::Manual;
use crate::{Example, ExampleKind, Finding, GoldStatus, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "An example was not checked, because its search reached a limit.",
    explanation: "\
The sentence has too many words, or its chart needs more memory than one search may take. Nothing
is known about the example, so it does not pass. Shorten it, or split it into its clauses. Under a
limit on memory, `--jobs 1` leaves more for each search.",
    example: None,
};

pub(super) fn check(example: &Example, outcome: &Outcome) -> Option<Finding> {
    let stopped = outcome.stopped?;
    let is_decided = match (&example.kind, &outcome.gold) {
        (_, Some(GoldStatus::Ranked { rank, .. })) => rank.is_some(),
        (_, Some(_)) => true,
        (ExampleKind::Parse { readings: None } | ExampleKind::Reject, _) => outcome.best.is_some(),
        _ => false,
    };
    let message = format!("this example is not checked: {stopped}");
    let finding = Finding::new(Lint::SearchCutShort, example.place, message);
    (!is_decided).then(|| finding.with_hint("shorten the sentence"))
}
