//! Keep this reading as gold.

use kakari_engine::{Budget, Parser, Reading, Stopped, Tree};
use kakari_formats::penn;

use super::{Action, ActionKind};
use crate::examples::marked;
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
    // Readings with one tree are one choice, unless a gold tree could tell them apart.
    let (mut ranks, mut choices) = (Vec::new(), Vec::<Reading>::new());
    let mut trees = Vec::new();
    for (rank, reading) in (1..=MOST_READINGS).zip(chart.readings()) {
        let reading = reading?;
        let tree = analysis.shown(&reading.tree).tree;
        let mut alike = choices.iter().zip(&trees).filter(|(_, own)| **own == tree);
        if alike.all(|(choice, _)| !marked(analysis, &reading, [choice]).1.is_empty()) {
            ranks.push(rank);
            choices.push(reading);
            trees.push(tree);
        }
        if choices.len() == MOST_CHOICES {
            break;
        }
    }

    let golds = Vec::from_iter(analysis.examples().iter().filter_map(Example::gold));
    let is_gold = |reading: &Reading| {
        // As brackets, `(` and `-LRB-` are one word.
        let brackets = penn::write(&analysis.shown(&reading.tree).tree);
        let length = |tree: &Tree| tree.root().span().len();
        let mut golds = golds
            .iter()
            .filter(|gold| length(&gold.tree) == length(&reading.tree));
        golds.any(|gold| {
            gold.describes(analysis.grammar(), reading)
                || gold.marks.is_empty() && penn::write(&gold.tree) == brackets
        })
    };
    let labelled = choices
        .iter()
        .zip(ranks)
        .zip(contrast::labels(analysis, &choices));
    let actions =
        labelled
            .filter(|((reading, _), _)| !is_gold(reading))
            .map(|((reading, rank), label)| Action {
                kind: ActionKind::KeepAsGold,
                title: match (choices.len(), label.is_empty()) {
                    (1, _) => "Keep this reading as gold".to_owned(),
                    (_, true) => format!("Keep reading {rank} as gold"),
                    (_, false) => format!("Keep reading {rank} as gold: {label}"),
                },
                edits: vec![gold::edit(analysis, example, reading, &choices, budget)],
            });
    Ok(actions.collect())
}
