//! What the thing under the cursor means, in Markdown. The user's words stand only in code spans
//! and fenced blocks, where they cannot become markup.

mod example;
mod features;
mod forbidden;
mod paradigm;
mod prefer;
mod rule;
mod table;
mod typing;

use kakari_engine::Budget;
use kakari_formats::escape::markdown_code;
use kakari_syntax::Span;

use super::{FeaturePart, NameKind, name_at};
use crate::{Analysis, FileId, Place};

/// The longest list in a hover.
const MOST_LISTED: usize = 10;

/// What to show, and for which text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hover {
    /// The text that it describes.
    pub span: Span,
    /// The description.
    pub markdown: String,
}

/// Paragraphs of Markdown.
type Section = Vec<String>;

/// Describes the alternative, table entry, forbidden tree or example at a cursor, and then the
/// category or concept that it touches. `None` if there is nothing, or the budget is cancelled.
pub fn hover(analysis: &Analysis, file: FileId, offset: usize, budget: &Budget) -> Option<Hover> {
    let mut name = name_at(analysis, file, offset);
    let mut sections = Vec::new();
    if let Some(rule) = analysis.rule_at(file, offset) {
        let source = analysis.rule_source(rule);
        let section = match source.form {
            Some(_) => paradigm::entry(analysis, rule),
            None => rule::alternative(analysis, rule),
        };
        sections.push((source.alternative.span, section));
    } else if let Some(entry) = analysis.entry_at(file, offset) {
        sections.push((
            analysis.entry_source(entry).entry.span(),
            table::entry(analysis, entry),
        ));
    } else if let Some(row) = analysis.row_at(file, offset) {
        sections.push((analysis.row_place(row).span, prefer::row(analysis, row)));
    } else if let Some(row) = table::row(analysis, file, offset) {
        sections.push(row);
    } else if let Some(pattern) = analysis.pattern_at(file, offset) {
        sections.push((
            analysis.pattern_source(pattern).place().span,
            forbidden::forbidden(analysis, pattern, budget)?,
        ));
        name = None;
    } else if let Some(index) = analysis.example_at(file, offset) {
        sections.push((
            analysis.examples()[index].place.span,
            example::example(analysis, index, offset, budget),
        ));
        name = None;
    } else {
        sections.extend(typing::directive(analysis, file, offset));
    }
    sections.extend(name.and_then(|(name, span)| {
        let section = match name.kind {
            _ if name.part == Some(FeaturePart::Feature) => {
                features::feature(analysis.grammar(), &name.text)?
            }
            _ if name.part.is_some() => return None,
            NameKind::Category => paradigm::paradigm(analysis, &name.text)
                .or_else(|| rule::category(analysis, &name.text))?,
            NameKind::Concept => table::concept(analysis, &name.text),
            NameKind::Word => table::word(analysis, &name.text)?,
        };
        Some((span, section))
    }));
    let span = sections.first().filter(|_| !budget.is_cancelled())?.0;
    let sections: Vec<_> = sections
        .iter()
        .map(|(_, section)| paragraphs(section))
        .collect();
    Some(Hover {
        span,
        markdown: sections.join("\n\n---\n\n"),
    })
}

fn paragraphs(section: &Section) -> String {
    let paragraphs = section
        .iter()
        .map(|paragraph| paragraph.trim_end())
        .filter(|paragraph| !paragraph.is_empty());
    paragraphs.collect::<Vec<_>>().join("\n\n")
}

/// The first few items, and how many more there are.
fn first_few(items: impl ExactSizeIterator<Item = String>) -> impl Iterator<Item = String> {
    let more = items.len().saturating_sub(MOST_LISTED);
    items
        .take(MOST_LISTED)
        .chain((more > 0).then(|| format!("and {more} more")))
}

fn bullets(items: impl ExactSizeIterator<Item = String>) -> String {
    first_few(items).map(|item| format!("- {item}\n")).collect()
}

fn in_a_row(items: impl ExactSizeIterator<Item = String>) -> String {
    first_few(items).collect::<Vec<_>>().join(", ")
}

fn place(analysis: &Analysis, place: Place) -> String {
    markdown_code(&analysis.describe(place))
}
