//! Phrases that several lints use.

use kakari_engine::{CategoryId, Grammar, NearReading, Reading};
use kakari_formats::{draw, penn};
pub(super) use kakari_grammar::wording::{join, list, words};

use crate::examples::marked;
use crate::preview::gold::on_one_line;
use crate::{Analysis, Finding, Gold, Lint};

/// How many columns of a tree a message shows.
const LONGEST_TREE: usize = 600;

pub(super) fn categories(grammar: &Grammar, categories: &[CategoryId]) -> String {
    let mut seen = rustc_hash::FxHashSet::default();
    let names = categories
        .iter()
        .map(|&category| grammar.category_name(category));
    let written = names.map(|name| kakari_engine::generated_for(name).unwrap_or(name));
    list(Vec::from_iter(written.filter(|&name| seen.insert(name))))
}

pub(super) fn tree(analysis: &Analysis, reading: &Reading) -> String {
    clipped(&penn::write(&analysis.shown(&reading.tree).tree))
}

/// A reading that competes with the `derivation` of a gold tree, so written that they differ.
pub(crate) fn rival(
    analysis: &Analysis,
    rival: &Reading,
    gold: &Gold,
    derivation: &Reading,
) -> String {
    let (shown, marks) = marked(analysis, rival, [derivation]);
    if shown != analysis.shown(&derivation.tree).tree {
        return tree(analysis, rival);
    }
    if analysis.grammar().has_hidden_nodes(&gold.tree) && rival.tree != gold.tree {
        return clipped(&penn::write(&analysis.grammar().flattened(&rival.tree)));
    }
    let functions = |reading| analysis.grammar().shown_functions(reading);
    let differing = match marks.features.is_empty() && functions(rival) != functions(derivation) {
        true => "functions",
        false => "features",
    };
    format!(
        "the same tree with other {differing}, {}",
        clipped(&on_one_line(&shown, &marks))
    )
}

/// Why a hidden category cannot stand among drawn labels, and a hint.
pub(super) fn stray_hidden(grammar: &Grammar, name: &str) -> (String, String) {
    let reason = format!("`{name}` is hidden, so this is read as the parser's own tree");
    let cure = match grammar.label_of_name(name) {
        Some(label) => format!("write `{label}`"),
        None => "put its children in its place".to_owned(),
    };
    let hint = format!("{cure}, or name every category as `kakari parse --keep-context` does");
    (reason, hint)
}

fn clipped(tree: &str) -> String {
    draw::clipped(tree, LONGEST_TREE).into_owned()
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

/// Why a tree or pattern that names a hidden category fails at a phrase with this label, if that
/// has an alternative with `?`, `*`, `+` or brackets.
pub(super) fn beyond_regular_rule(
    grammar: &Grammar,
    label: &str,
) -> Option<(String, &'static str)> {
    let owner = |id| kakari_engine::generated_for(grammar.category_name(id));
    grammar.categories().any(|id| owner(id) == Some(label)).then(|| {
        let reason = format!("it names a hidden category, so it cannot use the rule for `{label}` that has `?`, `*`, `+` or brackets");
        (reason, "write every label as it is drawn")
    })
}
