//! Phrases that several lints use.

use kakari_engine::{CategoryId, Grammar, NearReading, Reading};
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

/// Points a finding at the rules where features clash, and at those that the values come from.
pub(super) fn with_clashes(analysis: &Analysis, finding: Finding, near: &NearReading) -> Finding {
    let mut related = Vec::new();
    for clash in &near.clashes {
        let origins = [&clash.wanted, &clash.found].map(|side| near.reading.rules[side.node?]);
        let origins = origins
            .into_iter()
            .flatten()
            .map(|rule| (rule, "one of the values comes from here"));
        for (rule, part) in clash
            .rule
            .map(|rule| (rule, "the values meet here"))
            .into_iter()
            .chain(origins)
        {
            let own = (analysis.rule_source(rule).place(), part);
            related.extend((!related.contains(&own)).then_some(own));
        }
    }
    let hint =
        "if the sentence is right, correct one of the two values, or let the rule allow both";
    finding.with_hint(hint).with_related(related)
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
