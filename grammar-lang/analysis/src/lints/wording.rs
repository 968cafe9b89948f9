//! Phrases that several lints use.

use kakari_engine::{CategoryId, Grammar, Reading, Token};
use kakari_formats::penn;

use crate::{Analysis, Finding, Lint};

/// How many names a message lists before it only counts the rest.
const MOST_LISTED: usize = 6;
/// How many characters of a tree a message shows.
const LONGEST_TREE: usize = 600;

/// `` `a`, `b` and `c` ``
pub(super) fn list(names: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    join(names.into_iter().map(|name| format!("`{name}`")))
}

/// `a, b and c`
pub(super) fn join(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut listed: Vec<String> = items.by_ref().take(MOST_LISTED).collect();
    listed.extend(
        Some(items.count())
            .filter(|&more| more > 0)
            .map(|more| format!("{more} more")),
    );
    match listed.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => listed.concat(),
    }
}

pub(super) fn categories(grammar: &Grammar, categories: &[CategoryId]) -> String {
    list(
        categories
            .iter()
            .map(|&category| grammar.category_name(category)),
    )
}

pub(super) fn words(tokens: &[Token]) -> String {
    let forms: Vec<&str> = tokens.iter().map(|token| token.form.as_str()).collect();
    forms.join(" ")
}

pub(super) fn tree(reading: &Reading) -> String {
    let mut text = penn::write(&reading.tree);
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
