use kakari_syntax::{Child, Span, StatementKind, SyntaxTree};

use super::Manual;
use crate::{Analysis, Edit, FileId, Finding, Fix, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A `?`, `*` or `+` is read as the end of a function or a lemma, so it repeats nothing.",
    explanation: "\
A function or a lemma may have these signs in it. To make such a child optional or to repeat it, put it
in brackets. If the sign does belong to the name, put the name in quotes, as in `NP:'obj+'`.",
    example: Some([
        "VP -> ^'eat' NP:object?\nNP -> 'soup'\n",
        "VP -> ^'eat' (NP:object)?\nNP -> 'soup'\n",
    ]),
};

const SIGNS: [char; 3] = ['?', '*', '+'];

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (file, statement) in analysis.statements() {
        if let StatementKind::Rule(rule) = &statement.kind {
            let syntax = analysis.file(file).syntax();
            let children = rule.alternatives.iter().flat_map(|it| &it.children);
            findings.extend(children.filter_map(|child| finding(file, syntax, child)));
        }
    }
    findings
}

fn finding(file: FileId, syntax: &SyntaxTree, child: &Child) -> Option<Finding> {
    let mut names = [child.function, child.lemma].into_iter().flatten();
    let last = names.find(|name| name.span.end() == child.span.end())?;
    let name = syntax.source(last.span);
    let stem = name.strip_suffix(SIGNS)?;
    // In `'A+'=a+` the sign is the word's own.
    if !stem.ends_with(char::is_alphanumeric) || syntax.value(child.symbol).ends_with(SIGNS) {
        return None;
    }
    let (sign, end) = (&name[stem.len()..], child.span.end() - 1);
    let bracketed = format!(
        "({}){sign}",
        syntax.source(Span::new(child.span.start(), end))
    );
    let edit = Edit::new(Place::new(file, child.span), &*bracketed);
    let message =
        format!("this `{sign}` is a part of the name `{name}`, so the child stands just once");
    let finding = Finding::new(Lint::SignInName, Place::new(file, last.span), message)
        .with_hint(format!("write `{bracketed}`, or put the name in quotes"))
        .with_fixes([Fix::offer(format!("Change to {bracketed}"), vec![edit])]);
    Some(finding)
}
