use kakari_formats::BadRecord;
use kakari_syntax::{Span, StatementKind, TokenKind};

use super::Manual;
use crate::{Analysis, Edit, FileId, Finding, Fix, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "Something is not written as the language wants it.",
    explanation: "\
The mistake costs one alternative, one table row or one statement, and the rest of the file is
still read and checked. Findings that might only follow from the mistake wait until it is mended.
The editor offers to replace full-width signs such as `｜`, and to delete invisible characters.

A grammar in another spelling, such as a weighted `.gr` file, gets one finding for the whole file.
`kakari convert` converts it, and so does the editor's fix.

A record of a `gold from` file that cannot be read is reported the same way, in that file.",
    example: Some(["S -> 'yes' | 'no\n", "S -> 'yes' | 'no'\n"]),
};

/// From an ASCII sign to its full-width form.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

pub(crate) fn in_treebank(file: FileId, record: &BadRecord, from: Place) -> Finding {
    let place = Place::new(file, record.span.clone().into());
    Finding::new(Lint::SyntaxError, place, &record.message)
        .with_hint("this record is skipped")
        .with_related([(from, "the treebank is named here")])
}

/// Adds the fix for a mistake that an input method or a paste has made.
pub(super) fn with_fix(analysis: &Analysis, finding: Finding) -> Finding {
    let fix = (finding.lint == Lint::SyntaxError).then(|| plain_signs(analysis, finding.place));
    finding.with_fixes(fix.flatten())
}

/// A mistake hides the later ones of its alternative, so the fix takes in the whole statement.
fn plain_signs(analysis: &Analysis, mistake: Place) -> Option<Fix> {
    let syntax = analysis.file(mistake.file).syntax();
    let statement = syntax.statement_at(mistake.span.start())?;
    let strays = match statement.kind {
        StatementKind::Rule(_) | StatementKind::Paradigm(_) | StatementKind::Broken => {
            let tokens = syntax.tokens_in(statement.span).into_iter();
            let invalid = tokens.filter(|token| token.kind == TokenKind::Invalid);
            invalid.map(|token| token.span).collect()
        }
        _ => vec![mistake.span],
    };
    let (mut edits, mut changes) = (Vec::new(), Vec::new());
    for stray in strays {
        let Some(sign) = syntax.source(stray).chars().next() else {
            continue;
        };
        let (plain, change) = match sign {
            '！'..='～' => {
                let plain = char::from_u32(sign as u32 - FULL_WIDTH_OFFSET)?;
                (plain.to_string(), format!("`{sign}` to `{plain}`"))
            }
            '\u{ad}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}' => (
                String::new(),
                format!("the invisible U+{:04X} to nothing", sign as u32),
            ),
            _ => continue,
        };
        let span = Span::new(stray.start(), stray.start() + sign.len_utf8());
        edits.push(Edit::new(Place::new(mistake.file, span), plain));
        changes.extend((!changes.contains(&change)).then_some(change));
    }
    let is_cause = statement.kind == StatementKind::Broken
        || edits
            .iter()
            .any(|edit| edit.place.span.overlaps(mistake.span));
    (is_cause && !edits.is_empty())
        .then(|| Fix::offer(format!("Change {}", changes.join(", ")), edits))
}
