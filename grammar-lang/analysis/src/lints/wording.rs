//! Phrases that several lints use.

use kakari_engine::{CategoryId, Grammar, Reading};
use kakari_formats::penn;
pub(super) use kakari_grammar::wording::{join, list, words};

use crate::{Analysis, Finding, Lint};

/// How many characters of a tree a message shows.
const LONGEST_TREE: usize = 600;

pub(super) fn categories(grammar: &Grammar, categories: &[CategoryId]) -> String {
    list(
        categories
            .iter()
            .map(|&category| grammar.category_name(category)),
    )
}

pub(super) fn tree(analysis: &Analysis, reading: &Reading) -> String {
    let mut text = penn::write(&analysis.shown(&reading.tree).tree);
    if let Some((end, _)) = text.char_indices().nth(LONGEST_TREE) {
        text.replace_range(end.., " …");
    }
    text
}

/// A finding on the first rule of a category, if it has one.
pub(super) fn on_category(
    analysis: &Analysis,
    lint: Lint,
    category: CategoryId,
    message: impl FnOnce(&str) -> String,
) -> Option<Finding> {
    let place = analysis.definition(category)?;
    let name = analysis.grammar().category_name(category);
    Some(Finding::new(lint, place, message(name)))
}
