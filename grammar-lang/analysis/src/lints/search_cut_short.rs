use super::Manual;
use crate::{Analysis, Example, ExampleKind, Finding, GoldStatus, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "An example was not checked, because its search reached a limit.",
    explanation: "\
The sentence has too many words, or its chart needs more memory than one search may take. Nothing
is known about the example, so it does not pass. Shorten it, or split it into its clauses. Under a
limit on memory, `--jobs 1` leaves more for each search.

Features that grow without end, and a formula that never stops reducing, are stopped too. The finding
then names the rule.",
    example: None,
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    let stopped = outcome.stopped?;
    let is_decided = match (&example.kind, &outcome.gold) {
        (_, Some(GoldStatus::Ranked { rank, .. })) => rank.is_some(),
        (_, Some(_)) => true,
        (ExampleKind::Parse { readings: None } | ExampleKind::Reject, _) => outcome.best.is_some(),
        _ => false,
    };
    let message = format!(
        "this example is not checked: {}",
        analysis.describe_stop(stopped)
    );
    let finding = Finding::new(Lint::SearchCutShort, example.place, message);
    if let Some(rule) = stopped.rule() {
        let related = (analysis.rule_source(rule).place(), "this is the rule");
        let hint = "a rule that applies to its own result must add a word, and a formula must not apply to itself";
        return Some(finding.with_hint(hint).with_related([related]));
    }
    let is_decided = is_decided && example.features.is_none();
    (!is_decided).then(|| finding.with_hint("shorten the sentence"))
}
