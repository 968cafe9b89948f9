//! Rename, completion, formatting and indentation.

use std::collections::BTreeMap;

use kakari_analysis::ide::{self, CompletionKind, Rename, RenameError};
use kakari_syntax::Span;
use tower_lsp_server::ls_types::*;

use super::{Answer, NoAnswer, Target};
use crate::lsp::workspace::workspace_edit;

pub(crate) fn prepare_rename(
    target: &Target,
    &position: &Position,
) -> Answer<PrepareRenameResponse> {
    let renamable = ide::renamable_at(target.analysis(), target.file, target.offset(position));
    Ok(renamable
        .ok()
        .map(|(name, span)| PrepareRenameResponse::RangeWithPlaceholder {
            range: target.document().range(span),
            placeholder: name.text,
        }))
}

pub(crate) fn rename(
    target: &Target,
    (position, new_name): &(Position, String),
) -> Answer<WorkspaceEdit> {
    let (old, _) = ide::renamable_at(target.analysis(), target.file, target.offset(*position))?;
    let rename = Rename::new(old, new_name)?;
    let (mut edits, mut refusal) = (BTreeMap::new(), None);
    target.grammars.visit_sharing(&target.grammar, |grammar| {
        let own = rename
            .edits(&grammar.analysis)
            .map_err(|error| refusal = Some(error))
            .unwrap_or_default();
        let converted = own.iter().map(|edit| grammar.text_edit(edit));
        edits.extend(
            converted.map(|(file, edit)| ((file.uri.clone(), edit.range.start), (file, edit))),
        );
        own.iter().map(|edit| edit.place.file).collect()
    });
    match refusal {
        Some(error) => Err(error.into()),
        None => Ok(Some(workspace_edit(
            edits.into_values(),
            target.grammar.abilities,
        ))),
    }
}

pub(crate) fn completion(target: &Target, &position: &Position) -> Answer<CompletionResponse> {
    let files: Vec<_> = target.grammars.grammar_files().collect();
    let Some(found) = ide::completions(
        target.analysis(),
        target.file,
        target.offset(position),
        &files,
    ) else {
        return Ok(None);
    };
    let range = target.document().range(found.span);
    // Editors match all that an item replaces, an opening quote too.
    let quote = target
        .syntax()
        .source(found.span)
        .matches(['\'', '"', '`'])
        .next();
    let quote = quote
        .filter(|quote| target.syntax().source(found.span).starts_with(quote))
        .unwrap_or_default();
    // Neovim filters by what has been typed only if that has a Latin letter or a digit.
    let typed = &target.syntax().text()[found.span.start()..target.offset(position)];
    let typed = typed.trim_start_matches(|sign: char| !sign.is_alphanumeric());
    let is_filtered = typed.contains(|letter: char| letter.is_ascii_alphanumeric());
    let mut offers = found.items;
    offers.retain(|item| is_filtered || ide::matches_query(&item.label, typed));
    offers.sort_by_key(|item| !item.label.starts_with(typed));
    let items = offers
        .into_iter()
        .enumerate()
        .map(|(rank, item)| CompletionItem {
            kind: Some(match item.kind {
                CompletionKind::Category => CompletionItemKind::CLASS,
                CompletionKind::Word => CompletionItemKind::VALUE,
                CompletionKind::Function => CompletionItemKind::PROPERTY,
                CompletionKind::Concept => CompletionItemKind::MODULE,
                CompletionKind::Keyword => CompletionItemKind::KEYWORD,
                CompletionKind::File => CompletionItemKind::FILE,
            }),
            // Without it, Neovim takes the list to be filtered already.
            filter_text: Some(format!("{quote}{}{quote}", item.label)),
            sort_text: Some(format!("{rank:03}")),
            text_edit: Some(TextEdit::new(range, item.text).into()),
            label: item.label,
            detail: item.detail,
            ..CompletionItem::default()
        });
    Ok(Some(CompletionResponse::List(CompletionList {
        is_incomplete: found.is_incomplete,
        items: items.collect(),
    })))
}

pub(crate) fn formatting(target: &Target, (): &()) -> Answer<Vec<TextEdit>> {
    Ok(Some(text_edits(
        target,
        ide::formatting_edits(target.syntax()),
    )))
}

pub(crate) fn indentation(
    target: &Target,
    (position, typed): &(Position, String),
) -> Answer<Vec<TextEdit>> {
    let edits = typed
        .chars()
        .next_back()
        .map(|typed| ide::indentation_edits(target.syntax(), target.offset(*position), typed));
    Ok(edits.map(|edits| text_edits(target, edits)))
}

fn text_edits(target: &Target, edits: Vec<(Span, String)>) -> Vec<TextEdit> {
    let converted = |(span, text)| TextEdit::new(target.document().range(span), text);
    edits.into_iter().map(converted).collect()
}

impl From<RenameError> for NoAnswer {
    fn from(error: RenameError) -> Self {
        Self::Refused(error.to_string())
    }
}
