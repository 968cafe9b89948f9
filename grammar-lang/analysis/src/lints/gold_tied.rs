use super::{Manual, wording};
use crate::{Analysis, Example, Finding, GoldStatus, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "A gold tree shares the first place with another reading.",
    explanation: "\
No score tells the two apart, so which one `kakari parse` prints first says nothing about the
language. Probabilities, a table entry or a forbidden tree can settle it.",
    example: Some([
        "S -> Noun | Verb\nNoun -> 'fish'\nVerb -> 'fish'\ngold (S (Noun fish))\n",
        "S -> Noun [0.7] | Verb\nNoun -> 'fish'\nVerb -> 'fish'\ngold (S (Noun fish))\n",
    ]),
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    if analysis.damage.may_change_ranks(analysis.grammar()) {
        return None;
    }
    let Some(GoldStatus::Ranked { reading, .. }) = &outcome.gold else {
        return None;
    };
    let rival = wording::rival(analysis, outcome.rival.as_ref()?, example.gold()?, reading);
    let message = format!("this gold tree ties for first place with {rival}");
    let hint = "let a probability, a table entry or a forbidden tree tell them apart";
    Some(Finding::new(Lint::GoldTied, example.place, message).with_hint(hint))
}
