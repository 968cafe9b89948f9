//! Keep this reading as gold.

use kakari_engine::{Budget, Node, Parser, Reading, Stopped, Tree};
use kakari_formats::{display_width, penn};
use kakari_syntax::spell;

use super::{Action, ActionKind, gold_trees};
use crate::preview::contrast;
use crate::{Analysis, Example};

/// As many as a menu can show.
const MOST_CHOICES: usize = 20;
/// Word senses can give one tree many readings.
const MOST_READINGS: usize = 200;
const LINE_WIDTH: usize = 88;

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
            edits: vec![analysis.insert_after(example.place, &gold_statement(&reading.tree))],
        });
    Ok(actions.collect())
}

/// A phrase that does not fit on its line has each child on a line of its own.
fn gold_statement(tree: &Tree) -> String {
    let mut text = String::from("gold ");
    // For each open phrase: its last node, and its children's column if they are stacked.
    let mut open: Vec<(usize, Option<usize>)> = Vec::new();
    for node in tree.nodes() {
        let is_first_child = node
            .parent()
            .is_some_and(|up| up.index() + 1 == node.index());
        match open.last() {
            Some(&(_, Some(column))) if !is_first_child => text += &format!("\n{:column$}", ""),
            Some(_) => text.push(' '),
            None => {}
        }
        if node.is_word() {
            text += &spelling(node);
        } else {
            let column = display_width(text.rsplit('\n').next().unwrap_or_default());
            let label = spelling(node);
            // Past the right margin, stacking would only make the lines longer.
            let stacks = column < LINE_WIDTH && column + flat_width(node) > LINE_WIDTH;
            let last = node.index() + node.descendants().len() - 1;
            open.push((last, stacks.then(|| column + display_width(&label) + 2)));
            text += &format!("({label}");
        }
        while open.pop_if(|(last, _)| *last == node.index()).is_some() {
            text.push(')');
        }
    }
    text
}

fn flat_width(top: Node<'_>) -> usize {
    let with_spacing =
        |node: Node<'_>| display_width(&spelling(node)) + if node.is_word() { 1 } else { 3 };
    top.descendants().map(with_spacing).sum::<usize>() - 1
}

fn spelling(node: Node<'_>) -> std::borrow::Cow<'_, str> {
    if node.is_word() {
        spell::gold_word(node.label())
    } else {
        spell::gold_category(node.label())
    }
}
