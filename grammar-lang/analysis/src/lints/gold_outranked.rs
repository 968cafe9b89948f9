use std::ops::Range;

use kakari_engine::Reading;

use super::{Manual, wording};
use crate::examples::{READINGS_SEARCHED, attachment_of};
use crate::explanation::Explanation;
use crate::{Analysis, Example, ExampleKind, Finding, GoldStatus, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "A gold tree is a reading of its words, but another reading ranks higher.",
    explanation: "\
The finding shows the winner and the score that decided. For the syntactic score, change the
probabilities of the rules in which the two differ; for the fuzzy or semantic score, the table
entries. `kakari parse --explain` lists both with their lines. If the winner can never be right,
forbid it: the editor offers patterns from narrow to broad, and a `prefer` row.",
    example: Some([
        "S -> Noun [0.3] | Verb [0.7]\nNoun -> 'fish'\nVerb -> 'fish'\ngold (S (Noun fish))\n",
        "S -> Noun [0.7] | Verb [0.3]\nNoun -> 'fish'\nVerb -> 'fish'\ngold (S (Noun fish))\n",
    ]),
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    if analysis.damage.may_change_ranks(analysis.grammar()) {
        return None;
    }
    let winner = outcome.winner_over_gold()?;
    let decision = |gold: &Reading| {
        let summary = Explanation::new(analysis.grammar(), winner, gold).summary();
        format!(". {}", summary.trim_end_matches('.'))
    };
    let (message, hint) = match outcome.gold.as_ref()? {
        GoldStatus::Ranked { reading, rank } => {
            let place = match rank {
                Some(rank) => format!("is in place {},", rank.place),
                None if outcome.stopped.is_some() => "is".to_owned(),
                None => format!("is below place {READINGS_SEARCHED},"),
            };
            let tree = wording::rival(analysis, winner, example.gold()?, reading);
            (
                format!(
                    "this gold tree {place} outranked by {tree}{}",
                    decision(reading)
                ),
                "change the numbers behind that score, or forbid the winner",
            )
        }
        GoldStatus::Attached { reading, .. } => {
            let decision = reading.as_deref().map(decision).unwrap_or_default();
            let wrong = wrong_attachments(example, winner);
            (
                format!("the best reading attaches {wrong}{decision}"),
                "`kakari parse --explain` shows the rules and entries behind it",
            )
        }
        _ => return None,
    };
    Some(Finding::new(Lint::GoldOutranked, example.place, message).with_hint(hint))
}

fn wrong_attachments(example: &Example, winner: &Reading) -> String {
    let ExampleKind::Dependencies { heads } = &example.kind else {
        return String::new();
    };
    let name = |words: &Range<usize>| {
        format!(
            "`{}`",
            wording::words(example.tokens.get(words.clone()).unwrap_or_default())
        )
    };
    wording::join(heads.iter().filter_map(|(words, gold)| {
        let found = match attachment_of(winner, words) {
            Some(found) if gold.contains(&found) => return None,
            Some(found) => name(&(found..found + 1)),
            None => "nothing".to_owned(),
        };
        Some(format!("{} to {found} (not {})", name(words), name(gold)))
    }))
}
