use kakari_engine::{Symbol, Unusable};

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
    let unusable = analysis.grammar().unusable_rules().into_iter();
    let mut findings: Vec<Finding> = unusable.filter_map(|own| finding(analysis, own)).collect();
    // The alternatives of one statement share their left side.
    findings.sort_by_key(|finding| finding.place);
    findings.dedup_by_key(|finding| finding.place);
    findings
}

fn finding(analysis: &Analysis, unusable: Unusable) -> Option<Finding> {
    let (grammar, source) = (analysis.grammar(), analysis.rule_source(unusable.rule));
    let rule = grammar.rule(unusable.rule);
    let (category, name, features) = match unusable.child {
        // The alternative's own rule has the finding.
        None if grammar.is_generated(rule.category) => return None,
        None => (
            rule.category,
            source.rule.category,
            source.statement.features,
        ),
        Some(child) => {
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
    (!is_doubtful).then(|| {
        Finding::new(Lint::UnusableRule, Place::new(source.file, span), message).with_hint(hint)
    })
}
