use super::{Manual, wording};
use crate::{Analysis, Example, Finding, GoldStatus, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "A gold tree shares the first place with another reading.",
    explanation: "\
No score tells the two apart, so which one `kakari parse` prints first says nothing about the
language. Probabilities, a table entry or a forbidden tree can settle it. If the other reading has
the same tree with other functions or features, the gold tree passes with either: state the right
ones in its labels, as in `(NP[CASE=nom]:subject …)`. `kakari parse --show-features` prints them.",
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
    let (rival, gold) = (outcome.rival.as_ref()?, example.gold()?);
    let hint = match gold.describes(analysis.grammar(), rival) {
        true => {
            "it stands for both: state a function or a feature in it, as `kakari parse --show-features` prints them"
        }
        false => "let a probability, a table entry or a forbidden tree tell them apart",
    };
    let rival = wording::rival(analysis, rival, gold, reading);
    let message = format!("this gold tree ties for first place with {rival}");
    Some(Finding::new(Lint::GoldTied, example.place, message).with_hint(hint))
}
