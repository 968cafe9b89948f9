//! Keep this reading as gold.

use kakari_engine::{Budget, Parser, Reading, Stopped, Tree};
use kakari_formats::penn;

use super::{Action, ActionKind, gold_trees};
use crate::preview::{contrast, gold};
use crate::{Analysis, Example};

/// As many as a menu can show.
const MOST_CHOICES: usize = 20;
/// Word senses can give one tree many readings.
const MOST_READINGS: usize = 200;

pub(super) fn actions(
    analysis: &Analysis,
    example: &Example,
    budget: &Budget,
) -> Result<Vec<Action>, Stopped> {
    let mut parser = Parser::default();
    let chart = example.chart(analysis.grammar(), &mut parser, budget)?;
    let (mut ranks, mut choices) = (Vec::new(), Vec::<Reading>::new());
    for (rank, reading) in (1..=MOST_READINGS).zip(chart.readings()) {
        let reading = reading?;
        if choices.iter().all(|choice| choice.tree != reading.tree) {
            ranks.push(rank);
            choices.push(reading);
        }
        if choices.len() == MOST_CHOICES {
            break;
        }
    }

    // Compared as brackets, in which `(` and `-LRB-` are one word.
    let mut golds = gold_trees(analysis);
    let length = |tree: &Tree| tree.root().span().len();
    golds.retain(|gold| {
        choices
            .iter()
            .any(|choice| length(&choice.tree) == length(gold))
    });
    let golds: Vec<String> = golds.into_iter().map(penn::write).collect();
    let labelled = choices
        .iter()
        .zip(ranks)
        .zip(contrast::labels(analysis, &choices));
    let actions = labelled
        .filter(|((reading, _), _)| !golds.contains(&penn::write(&reading.tree)))
        .map(|((reading, rank), label)| Action {
            kind: ActionKind::KeepAsGold,
            title: match (choices.len(), label.is_empty()) {
                (1, _) => "Keep this reading as gold".to_owned(),
                (_, true) => format!("Keep reading {rank} as gold"),
                (_, false) => format!("Keep reading {rank} as gold: {label}"),
            },
            edits: vec![gold::edit(analysis, example, &reading.tree)],
        });
    Ok(actions.collect())
}
