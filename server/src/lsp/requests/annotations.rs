//! Hovers, inlay hints and code lenses.

use kakari_analysis::ide;
use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp_server::ls_types::*;

use super::plain_text::plain_text;
use super::{Answer, Target};
use crate::lsp::abilities::SHOW_REFERENCES;

/// With more examples than this in view, hints wait for the check of all examples instead of
/// doing its work a second time.
const MOST_EXAMPLES_AT_ONCE: usize = 50;

/// What an unresolved lens remembers.
#[derive(Deserialize, Serialize)]
pub(crate) struct LensData {
    pub(crate) uri: Uri,
    version: Option<i32>,
}

pub(crate) fn hover(target: &Target, &position: &Position) -> Answer<Hover> {
    let hover = ide::hover(
        target.analysis(),
        target.file,
        target.offset(position),
        &target.budget,
    );
    let markdown = target.snapshot.editor.abilities.markdown;
    Ok(hover.map(|hover| Hover {
        contents: HoverContents::Markup(match markdown {
            true => MarkupContent {
                kind: MarkupKind::Markdown,
                value: hover.markdown,
            },
            false => MarkupContent {
                kind: MarkupKind::PlainText,
                value: plain_text(&hover.markdown),
            },
        }),
        range: Some(target.document().range(hover.span)),
    }))
}

pub(crate) fn inlay_hints(target: &Target, &range: &Range) -> Answer<Vec<InlayHint>> {
    let (analysis, view) = (target.analysis(), target.place(range));
    let wanted = target.snapshot.editor.settings.inlay_hints;
    let in_view = analysis.examples().iter().filter(|example| {
        example.place.file == view.file && example.place.span.overlaps(view.span)
    });
    if in_view.count() > MOST_EXAMPLES_AT_ONCE {
        target.wait_for_examples()?;
    }
    let mut hints = Vec::new();
    if wanted.probabilities {
        hints.extend(ide::probability_hints(analysis, view));
    }
    if wanted.readings {
        hints.extend(ide::reading_hints(analysis, view, &target.budget));
    }
    if wanted.gold_ranks {
        hints.extend(ide::gold_hints(
            analysis,
            view,
            target.checked_examples(),
            &target.budget,
        ));
    }
    hints.sort_by_key(|hint| hint.offset);
    let hints = hints.into_iter().map(|hint| InlayHint {
        position: target.document().position(hint.offset),
        label: hint.label.into(),
        tooltip: hint.tooltip.map(Into::into),
        padding_left: Some(true),
        padding_right: None,
        kind: None,
        text_edits: None,
        data: None,
    });
    Ok(Some(hints.collect()))
}

pub(crate) fn code_lenses(target: &Target, (): &()) -> Answer<Vec<CodeLens>> {
    if !target.snapshot.editor.settings.code_lens {
        return Ok(Some(Vec::new()));
    }
    let lenses = ide::code_lenses(target.analysis(), target.file, &target.budget).into_iter();
    Ok(Some(
        lenses
            .map(|lens| code_lens(target, lens.offset, lens.content))
            .collect(),
    ))
}

pub(crate) fn resolve_lens(
    target: &Target,
    (position, data): &(Position, LensData),
) -> Answer<CodeLens> {
    if data.version != target.document().version {
        return Ok(None);
    }
    let offset = target.offset(*position);
    let content = ide::pattern_lens(target.analysis(), target.file, offset, &target.budget);
    Ok(content.map(|content| code_lens(target, offset, Some(content))))
}

fn code_lens(target: &Target, offset: usize, content: Option<ide::LensContent>) -> CodeLens {
    let document = target.document();
    let position = document.position(offset);
    let data = content.is_none().then(|| {
        json!(LensData {
            uri: document.uri.clone(),
            version: document.version
        })
    });
    let command = content.map(|content| {
        if !target.snapshot.editor.abilities.show_references || content.places.is_empty() {
            return Command::new(content.title, String::new(), None);
        }
        let locations: Vec<_> = content
            .places
            .iter()
            .map(|&place| target.grammar.location(place))
            .collect();
        let arguments = vec![json!(document.uri), json!(position), json!(locations)];
        Command::new(content.title, SHOW_REFERENCES.to_owned(), Some(arguments))
    });
    CodeLens {
        range: Range::new(position, position),
        command,
        data,
    }
}
