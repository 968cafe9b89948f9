//! Code actions. Each carries its edits, as a literal or else in a command.

use kakari_analysis::actions::{self, ActionKind};
use kakari_analysis::{Edit, Finding, Lint, Place, automatic_edits};
use kakari_syntax::{Span, StatementKind};
use serde_json::json;
use tower_lsp_server::ls_types::*;

use super::{Answer, NoAnswer, Target};
use crate::lsp::findings::diagnostic;

/// A selection with more findings than this gets the fixes of the first ones.
const MOST_FINDINGS: usize = 100;

/// All the fixes that need no choice, as `check --fix` makes them.
pub(crate) const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.kakari");

/// The command that an action becomes for an editor without code action literals.
pub(crate) const APPLY_EDIT: &str = "kakari.applyEdit";

pub(crate) fn code_actions(
    target: &Target,
    params: &CodeActionParams,
) -> Answer<CodeActionResponse> {
    let only = params.context.only.as_deref();
    let is_asked_for =
        |kind: &CodeActionKind| only.map(|only| only.iter().any(|asked| is_within(kind, asked)));
    let mut offered = Vec::new();
    if [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE]
        .iter()
        .any(|kind| is_asked_for(kind) != Some(false))
    {
        for target in target.in_each_grammar() {
            offered.extend(actions_at(&target, target.place(params.range).span)?);
        }
    }
    if is_asked_for(&FIX_ALL) == Some(true) {
        offered.extend(fix_all(target)?);
    }

    let mut distinct: Vec<CodeAction> = Vec::new();
    for action in offered {
        let is_same = |known: &CodeAction| known.title == action.title && known.edit == action.edit;
        let is_wanted = action.kind.as_ref().and_then(is_asked_for) != Some(false);
        if is_wanted && !distinct.iter().any(is_same) {
            distinct.push(action);
        }
    }
    let for_editor = |action: CodeAction| match target.grammar.abilities.action_literals {
        true => action.into(),
        false => Command::new(
            action.title,
            APPLY_EDIT.to_owned(),
            Some(vec![json!(action.edit)]),
        )
        .into(),
    };
    Ok(Some(distinct.into_iter().map(for_editor).collect()))
}

/// The likeliest first.
fn actions_at(target: &Target, selection: Span) -> Result<Vec<CodeAction>, NoAnswer> {
    let (analysis, file) = (target.analysis(), target.file);
    // A finding is often on a part of a line, and a cursor anywhere on that line.
    let lines = whole_lines(target, selection);
    let is_selected = |place: Place| {
        place.file == file && place.span.start() <= lines.end() && lines.start() <= place.span.end()
    };
    let is_on_example = analysis
        .examples()
        .iter()
        .any(|example| is_selected(example.place));
    if is_on_example || analysis.pattern_at(file, selection.start()).is_some() {
        target.wait_for_examples()?;
    }
    let selected = findings(target).filter(|finding| is_selected(finding.place));
    let selected: Vec<_> = selected.take(MOST_FINDINGS).collect();

    // Editors ask at every move of the cursor, so a search that is cut short is no error.
    let found = actions::at(analysis, file, selection.range(), &target.budget).unwrap_or_default();
    let searched = found.iter().map(|found| {
        let plain = action(target, &found.title, &found.edits);
        match found.kind.resolves() {
            Some(lint) => resolving(
                target,
                plain,
                lint,
                &selected,
                found.kind == ActionKind::NarrowPattern,
            ),
            None => plain,
        }
    });
    let fixes = selected.iter().flat_map(|&finding| {
        finding.fixes.iter().map(move |fix| {
            let plain = action(target, &fix.title, &fix.edits);
            resolving(target, plain, finding.lint, &[finding], !fix.needs_choice)
        })
    });
    Ok(searched
        .chain(fixes)
        .chain(probability_actions(target, selection))
        .collect())
}

fn fix_all(target: &Target) -> Result<Option<CodeAction>, NoAnswer> {
    target.wait_for_examples()?;
    let is_within_file = |finding: &&Finding| {
        let mut edits = finding
            .fixes
            .iter()
            .filter(|fix| !fix.needs_choice)
            .flat_map(|fix| &fix.edits);
        edits.all(|edit| edit.place.file == target.file)
    };
    let edits = automatic_edits(
        &findings(target)
            .filter(is_within_file)
            .cloned()
            .collect::<Vec<_>>(),
    );
    Ok((!edits.is_empty()).then(|| CodeAction {
        kind: Some(FIX_ALL),
        ..action(target, "Apply all fixes that need no choice", &edits)
    }))
}

/// Those of the examples too, if they are ready.
fn findings(target: &Target) -> impl Iterator<Item = &Finding> {
    let of_examples = target
        .checked_examples()
        .into_iter()
        .flat_map(|checked| &checked.findings);
    target.grammar.findings().iter().chain(of_examples)
}

/// Normalising and re-estimating are offered on any rule, with or without a finding.
fn probability_actions(target: &Target, selection: Span) -> Vec<CodeAction> {
    let (analysis, syntax) = (target.analysis(), target.syntax());
    let category = syntax
        .statement_at(selection.start())
        .and_then(|statement| match &statement.kind {
            StatementKind::Rule(rule) => {
                let (grammar, name) = (analysis.grammar(), syntax.value(rule.category));
                match analysis.paradigm(&name) {
                    Some(source) => {
                        let first = source.paradigm.rules.first()?.category;
                        grammar.find_category(&analysis.file(source.file).syntax().value(first))
                    }
                    None => grammar.find_category(&name),
                }
            }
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
        is_preferred: (is_preferred && target.grammar.abilities.preferred_actions).then_some(true),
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
