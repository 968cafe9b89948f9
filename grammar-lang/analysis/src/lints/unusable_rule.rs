use kakari_engine::{Symbol, Unusable};
use rustc_hash::FxHashSet;

use super::Manual;
use crate::{Analysis, Finding, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "Its features keep a rule out of every reading.",
    explanation: "\
Either a child of the rule unifies with the left side of no rule, or its left side unifies with no
child of any rule, nor with the start category. Often a value is misspelt, or a word is missing.
A category with a slash unifies only with another that has one.",
    example: Some([
        "VP -> V[SUBCAT=none] | V[SUBCAT=object] 'tea'\nV[SUBCAT=none] -> 'sleep'\n",
        "VP -> V[SUBCAT=none] | V[SUBCAT=object] 'tea'\nV[SUBCAT=none] -> 'sleep'\nV[SUBCAT=object] -> 'drink'\n",
    ]),
};

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    let unusable = analysis.grammar().unusable_rules();
    let usable = usable_left_sides(analysis, &unusable);
    let findings = unusable
        .into_iter()
        .filter_map(|own| finding(analysis, own, &usable));
    let mut findings = Vec::from_iter(findings);
    // The alternatives of one statement share their left side.
    findings.sort_by_key(|finding| finding.place);
    findings.dedup_by_key(|finding| finding.place);
    findings
}

/// The names before the arrows of those entries, and rules of paradigms, that make a usable form.
fn usable_left_sides(analysis: &Analysis, unusable: &[Unusable]) -> FxHashSet<Place> {
    let unusable = FxHashSet::from_iter(unusable.iter().map(|it| it.rule));
    let rules = analysis.grammar().rules().map(|(rule, _)| rule);
    let usable = rules.filter(|rule| !unusable.is_empty() && !unusable.contains(rule));
    let sides = usable.filter_map(|rule| {
        let source = analysis.rule_source(rule);
        let form = source.form?;
        Some([
            Place::new(source.file, source.rule.category.span),
            Place::new(form.file, form.rule.category.span),
        ])
    });
    sides.flatten().collect()
}

fn finding(analysis: &Analysis, unusable: Unusable, usable: &FxHashSet<Place>) -> Option<Finding> {
    let (grammar, source) = (analysis.grammar(), analysis.rule_source(unusable.rule));
    let rule = grammar.rule(unusable.rule);
    let mut file = source.file;
    let (category, name, features) = match (unusable.child, source.form) {
        (None, Some(form)) if usable.contains(&Place::new(file, source.rule.category.span)) => {
            file = form.file;
            (!usable.contains(&Place::new(file, form.rule.category.span))).then_some(())?;
            (rule.category, form.rule.category, form.rule.features)
        }
        // The alternative's own rule has the finding.
        (None, _) if grammar.is_generated(rule.category) => return None,
        (None, _) => (
            rule.category,
            source.rule.category,
            source.statement.features,
        ),
        (Some(child), _) => {
            let (Symbol::Category(category), written) = (
                rule.children[child].symbol,
                analysis.written_child(unusable.rule, child)?,
            ) else {
                return None;
            };
            (category, written.symbol, written.features)
        }
    };
    let category = grammar.category_name(category);
    let (is_doubtful, message, hint) = match unusable.child {
        None => (
            analysis.damage.may_mention(category),
            format!("this rule can never apply: no rule takes a `{category}` with these features"),
            "correct a value, or write a rule that takes it",
        ),
        Some(_) => (
            analysis.damage.may_define(category),
            format!("this rule can never apply: no rule makes a `{category}` with these features"),
            "correct a value, or write a rule that makes it",
        ),
    };
    let span = features.map_or(name.span, |features| name.span.to(features.span));
    (!is_doubtful)
        .then(|| Finding::new(Lint::UnusableRule, Place::new(file, span), message).with_hint(hint))
}
