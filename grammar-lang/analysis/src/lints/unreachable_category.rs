use super::{Manual, wording};
use crate::graph::reachable;
use crate::{Analysis, Finding, Lint};

pub(super) const MANUAL: Manual = Manual {
    summary: "No chain of rules leads from the start category to a category.",
    explanation: "\
The category is in no reading. Use it in a rule, or remove it. If many are reported at once, the
start category is probably not the one that was meant: without `%start` it is that of the first rule.",
    example: Some([
        "Noun -> 'birds'\nS -> Noun 'sing'\n",
        "%start S\nNoun -> 'birds'\nS -> Noun 'sing'\n",
    ]),
};

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    let (grammar, damage) = (analysis.grammar(), &analysis.damage);
    let is_defined = |category| !grammar.rules_of(category).is_empty();
    let Some(start) = grammar.start().filter(|&start| is_defined(start)) else {
        return Vec::new();
    };
    let doubtful = grammar
        .categories()
        .filter(|&at| damage.may_mention(grammar.category_name(at)));
    let is_reached = reachable(grammar, doubtful.chain([start]));
    let start = grammar.category_name(start);
    let finding = |category| {
        let finding = wording::on_category(analysis, Lint::UnreachableCategory, category, |name| {
            format!("`{name}` cannot be reached from the start category `{start}`")
        });
        Some(finding?.with_hint("use it in a rule, remove it, or name another `%start`"))
    };
    let unreached = grammar.categories().filter(|at| !is_reached[at.index()]);
    unreached.filter_map(finding).collect()
}
