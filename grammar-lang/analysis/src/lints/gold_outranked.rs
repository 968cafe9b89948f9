use kakari_engine::Reading;

use super::{Manual, wording};
use crate::examples::READINGS_SEARCHED;
use crate::{Analysis, Example, ExampleKind, Finding, GoldStatus, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "A gold tree is a reading of its words, but another reading ranks higher.",
    explanation: "\
The finding shows the winner and the score that decided. For the syntactic score, change the
probabilities of the rules in which the two differ; for the fuzzy or semantic score, the table
entries. `kakari parse --explain` lists both with their lines. If the winner can never be right,
forbid it: the editor finds the smallest pattern that does.",
    example: Some([
        "S -> Noun [0.3] | Verb [0.7]\nNoun -> 'fish'\nVerb -> 'fish'\ngold (S (Noun fish))\n",
        "S -> Noun [0.7] | Verb [0.3]\nNoun -> 'fish'\nVerb -> 'fish'\ngold (S (Noun fish))\n",
    ]),
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    let damage = &analysis.damage;
    if damage.lacks_scores() || damage.lacks_patterns() || damage.lacks_rules(analysis.grammar()) {
        return None;
    }
    let winner = outcome.winner_over_gold()?;
    let (message, hint) = match outcome.gold.as_ref()? {
        GoldStatus::Ranked { reading, rank } => {
            let place = match rank {
                Some(rank) => format!(" at place {}", rank.place),
                None if outcome.stopped.is_some() => String::new(),
                None => format!(" below place {READINGS_SEARCHED}"),
            };
            let (score, tree) = (
                wording::deciding_score(winner, reading),
                wording::tree(winner),
            );
            (
                format!("this gold tree is outranked{place}; by {score}, the winner is {tree}"),
                "change the numbers behind that score, or forbid the winner",
            )
        }
        GoldStatus::Attached { reading, .. } => {
            let score = reading
                .as_ref()
                .map(|gold| wording::deciding_score(winner, gold));
            let by = score.map_or(String::new(), |score| format!(" by {score}"));
            let wrong = wrong_attachments(example, winner);
            (
                format!("the reading that wins{by} attaches {wrong}"),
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
    let name = |position: Option<usize>| {
        let token = position.and_then(|position| example.tokens.get(position));
        token.map_or("the root".to_owned(), |token| format!("`{}`", token.form))
    };
    wording::join(heads.iter().filter_map(|&(word, gold)| {
        let found = winner.dependencies.get(word)?.head;
        (found != gold).then(|| {
            format!(
                "{} to {} (not {})",
                name(Some(word)),
                name(found),
                name(gold)
            )
        })
    }))
}
