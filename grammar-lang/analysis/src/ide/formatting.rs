//! The formatter's result as small edits, which leave an editor's cursor and marks where they are.

use kakari_syntax::{Span, SyntaxTree, format};

use super::TextChange;

/// The replacements, in order, that give [`format()`]'s text.
pub fn formatting_edits(syntax: &SyntaxTree) -> Vec<(Span, String)> {
    let (old, new) = (syntax.text(), format(syntax));
    let (mut old_pieces, mut new_pieces) = (pieces(old), pieces(&new));
    // Lines that pair up are compared one by one. If some were joined or split, they do not.
    if old_pieces.len() != new_pieces.len() {
        (old_pieces, new_pieces) = (vec![old], vec![new.as_str()]);
    }
    let mut edits = Vec::new();
    let mut offset = 0;
    for (old, new) in old_pieces.into_iter().zip(new_pieces) {
        if old != new {
            edits.push(replacement(old, new, offset));
        }
        offset += old.len();
    }
    edits
}

/// Each line that has text, with the blank lines before it, and then what is left.
fn pieces(text: &str) -> Vec<&str> {
    let (mut pieces, mut start, mut end) = (Vec::new(), 0, 0);
    for line in text.split_inclusive('\n') {
        end += line.len();
        if !line.trim().is_empty() {
            pieces.push(&text[start..end]);
            start = end;
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// An editor has no position between a CR and its LF, so a change there replaces the whole piece.
fn replacement(old: &str, new: &str, offset: usize) -> (Span, String) {
    let splits_line_end = |at: usize| old[..at].ends_with('\r') && old[at..].starts_with('\n');
    let (span, text) = match TextChange::between(old, new).replacement() {
        (span, _) if splits_line_end(span.start()) || splits_line_end(span.end()) => {
            (Span::new(0, old.len()), new)
        }
        replacement => replacement,
    };
    (
        Span::new(offset + span.start(), offset + span.end()),
        text.to_owned(),
    )
}
