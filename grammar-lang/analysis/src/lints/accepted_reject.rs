use kakari_formats::number;

use super::{Manual, second_try, wording};
use crate::{Analysis, Example, ExampleKind, Finding, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "A sentence after `reject` has a reading.",
    explanation: "\
The grammar makes more than it should. The finding shows the best reading: tighten one of its
rules, or forbid a part of it. A probability of 0 does not help, because it removes no reading.",
    example: Some([
        "S -> N V\nN -> 'bird' | 'birds'\nV -> 'sing' | 'sings'\nreject \"bird sing\"\n",
        "S -> N V\nN -> 'bird' | 'birds'\nV -> 'sing' | 'sings'\nforbid (S (N 'bird') (V 'sing'))\nreject \"bird sing\"\n",
    ]),
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    if !matches!(example.kind, ExampleKind::Reject) || analysis.damage.lacks_patterns() {
        return None;
    }
    let best = outcome.best.as_ref()?;
    let tree = wording::tree(analysis, best);
    let message = match outcome.count.as_ref() {
        count if count.map_or(outcome.stopped.is_none(), |it| it.to_u64() != Some(1)) => {
            let readings = count.map_or(number::MANY_READINGS.to_owned(), number::readings);
            format!("this sentence should be rejected, but has {readings}; the best is {tree}")
        }
        _ => format!("this sentence should be rejected, but has the reading {tree}"),
    };
    let hint = second_try::remedy(analysis.grammar(), best)
        .unwrap_or_else(|| "tighten a rule of that reading, or forbid a part of it".to_owned());
    Some(Finding::new(Lint::AcceptedReject, example.place, message).with_hint(hint))
}
