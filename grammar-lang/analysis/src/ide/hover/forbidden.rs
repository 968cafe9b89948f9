//! The hover on a forbidden tree: the readings that it removes, and the gold trees that it blocks.

use kakari_engine::{Budget, PatternId};
use kakari_formats::escape::markdown_code;
use kakari_formats::number::counted;

use super::{Section, bullets, place};
use crate::ide::removals::Removals;
use crate::{Analysis, Example, Place};

pub(super) fn forbidden(
    analysis: &Analysis,
    pattern: PatternId,
    budget: &Budget,
) -> Option<Section> {
    let title = format!(
        "Forbidden tree {}",
        markdown_code(&analysis.pattern_title(pattern))
    );
    if analysis.examples().is_empty() {
        return Some(vec![
            title,
            "Add a `parse` line or a gold tree to see what it removes and blocks.".to_owned(),
        ]);
    }
    let removed = Removals::new(analysis, budget).of(pattern)?;
    let losses = removed.losses.iter().map(|loss| {
        format!(
            "{}: {}",
            loss.summary(),
            sentence(analysis, loss.example, loss.example.place)
        )
    });

    let blocked = analysis.gold_blocked_by(pattern);
    Some(vec![
        title,
        format!("On its own it {}.", removed.summary()),
        bullets(losses),
        match blocked.len() {
            0 => "It blocks no gold tree.".to_owned(),
            trees => format!("It **blocks {}**:", counted(trees, "gold tree")),
        },
        bullets(
            blocked
                .into_iter()
                .map(|(example, node)| sentence(analysis, example, example.node_place(node))),
        ),
    ])
}

fn sentence(analysis: &Analysis, example: &Example, at: Place) -> String {
    format!(
        "{} at {}",
        markdown_code(&example.forms().join(" ")),
        place(analysis, at)
    )
}
