//! Code actions. Each carries its edits, so any editor can apply it.

use kakari_analysis::actions::{self, ActionKind};
use kakari_analysis::{Edit, Finding, Lint, Place, automatic_edits};
use kakari_syntax::{Span, StatementKind};
use tower_lsp_server::ls_types::*;

use super::{Answer, Target};
use crate::lsp::findings::diagnostic;

/// All the fixes that need no choice, as `check --fix` makes them.
pub(crate) const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.kakari");

pub(crate) fn code_actions(
    target: &Target,
    params: &CodeActionParams,
) -> Answer<CodeActionResponse> {
    let (analysis, selection) = (target.analysis(), target.place(params.range));
    let only = params.context.only.as_deref();
    let is_asked_for =
        |kind: &CodeActionKind| only.map(|only| only.iter().any(|asked| is_within(kind, asked)));
    let wants_fix_all = is_asked_for(&FIX_ALL) == Some(true);
    // A finding is often on a part of a line, and a cursor anywhere on that line.
    let lines = whole_lines(target, selection.span);
    let is_selected = |place: Place| {
        place.file == selection.file
            && place.span.start() <= lines.end()
            && lines.start() <= place.span.end()
    };

    if wants_fix_all
        || analysis
            .examples()
            .iter()
            .any(|example| is_selected(example.place))
    {
        target.wait_for_examples()?;
    }
    let example_findings = target
        .checked_examples()
        .map_or(&[][..], |checked| &checked.findings);
    let findings = target.grammar.findings().iter().chain(example_findings);
    let selected: Vec<_> = findings
        .clone()
        .filter(|finding| is_selected(finding.place))
        .collect();

    let mut offered = Vec::new();
    if [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE]
        .iter()
        .any(|kind| is_asked_for(kind) != Some(false))
    {
        for found in actions::at(
            analysis,
            selection.file,
            selection.span.range(),
            &target.budget,
        )? {
            let base = action(target, &found.title, &found.edits);
            offered.push(match found.kind.resolves() {
                Some(lint) => resolving(
                    target,
                    base,
                    lint,
                    &selected,
                    found.kind == ActionKind::NarrowPattern,
                ),
                None => base,
            });
        }
    }
    for finding in &selected {
        offered.extend(finding.fixes.iter().map(|fix| {
            resolving(
                target,
                action(target, &fix.title, &fix.edits),
                finding.lint,
                &[finding],
                !fix.needs_choice,
            )
        }));
    }
    offered.extend(probability_actions(target, selection.span));
    if wants_fix_all {
        let mut edits = automatic_edits(&findings.cloned().collect::<Vec<_>>());
        edits.retain(|edit| edit.place.file == selection.file);
        offered.extend((!edits.is_empty()).then(|| CodeAction {
            kind: Some(FIX_ALL),
            ..action(target, "Apply all fixes that need no choice", &edits)
        }));
    }

    let mut distinct: Vec<CodeAction> = Vec::new();
    for action in offered {
        let is_wanted = action.kind.as_ref().and_then(is_asked_for) != Some(false);
        if is_wanted
            && !distinct
                .iter()
                .any(|known| known.title == action.title && known.edit == action.edit)
        {
            distinct.push(action);
        }
    }
    Ok(Some(distinct.into_iter().map(Into::into).collect()))
}

/// Normalising and re-estimating are offered on any rule, with or without a finding.
fn probability_actions(target: &Target, selection: Span) -> Vec<CodeAction> {
    let (analysis, syntax) = (target.analysis(), target.syntax());
    let category = syntax
        .statement_at(selection.start())
        .and_then(|statement| match &statement.kind {
            StatementKind::Rule(rule) => analysis
                .grammar()
                .find_category(&syntax.value(rule.category)),
            _ => None,
        });
    let fixes = category
        .into_iter()
        .flat_map(|category| analysis.probability_fixes(category));
    fixes
        .map(|fix| action(target, &fix.title, &fix.edits))
        .collect()
}

fn action(target: &Target, title: &str, edits: &[Edit]) -> CodeAction {
    CodeAction {
        title: title.to_owned(),
        kind: Some(CodeActionKind::REFACTOR_REWRITE),
        edit: Some(target.grammar.workspace_edit(edits)),
        ..CodeAction::default()
    }
}

/// The action as a quick fix for those of `findings` that have this lint.
fn resolving(
    target: &Target,
    action: CodeAction,
    lint: Lint,
    findings: &[&Finding],
    is_preferred: bool,
) -> CodeAction {
    let resolved = findings.iter().filter(|finding| finding.lint == lint);
    CodeAction {
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(
            resolved
                .map(|finding| diagnostic(&target.grammar, finding))
                .collect(),
        ),
        is_preferred: is_preferred.then_some(true),
        ..action
    }
}

/// Without the last line's end.
fn whole_lines(target: &Target, span: Span) -> Span {
    let Range { start, end } = target.document().range(span);
    target.document().span(Range::new(
        Position::new(start.line, 0),
        Position::new(end.line, u32::MAX),
    ))
}

/// Kinds are paths: `source.fixAll.kakari` is within `source`.
fn is_within(kind: &CodeActionKind, asked: &CodeActionKind) -> bool {
    let rest = kind.as_str().strip_prefix(asked.as_str());
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.') || asked.as_str().is_empty())
}
