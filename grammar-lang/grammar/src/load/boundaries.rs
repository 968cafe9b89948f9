//! What the rows of a `boundaries` table mean.

use std::sync::Arc;

use kakari_engine::{Boundaries, Clue, ClueKind};
use kakari_syntax::{Row, StatementKind, SyntaxTree, TokenKind};

use super::kept::Written;
use crate::{Fault, FaultKind, FileId, Place};

pub(super) fn build(written: &[Written]) -> (Arc<Boundaries>, Vec<Vec<Fault>>) {
    let mut boundaries = Boundaries::default();
    let faults = written.iter().map(|at| {
        let StatementKind::Boundaries(rows) = &at.statement().kind else {
            unreachable!("only these are given")
        };
        let added = rows
            .iter()
            .map(|row| add_row(&mut boundaries, at.file, &at.syntax, row));
        added.filter_map(|added| Some(*added.err()?)).collect()
    });
    let faults = faults.collect();
    (Arc::new(boundaries), faults)
}

/// Adds the entries of a row, as far as its first mistake.
fn add_row(
    boundaries: &mut Boundaries,
    file: FileId,
    syntax: &SyntaxTree,
    row: &Row,
) -> Result<(), Box<Fault>> {
    let fault =
        |kind, span, message: String| {
            let fault = Fault::new(kind, Place::new(file, span), message);
            Box::new(fault.with_hint(
                "write a row like `text -1: が 20`, `script -1: あ漢 9` or `_ _: _ 0.1`",
            ))
        };
    let mistake = |span, message: &str| fault(FaultKind::SyntaxError, span, message.to_owned());
    let named = ClueKind::ALL
        .iter()
        .find(|(_, name)| *name == syntax.value(row.head));
    let kind = named.map(|&(kind, _)| kind);
    if kind.is_none() && row.head.kind != TokenKind::Any {
        return Err(mistake(
            row.head.span,
            "a row of boundaries starts with `text`, `shape`, `script` or `_`",
        ));
    }
    for entry in &row.entries {
        let clue = match kind {
            None if [row.function.kind, entry.filler.kind] == [TokenKind::Any; 2] => None,
            None => return Err(mistake(row.span, "the row for every gap has only `_`")),
            Some(kind) => {
                let offset = syntax.value(row.function).parse();
                let offset = offset.map_err(|_| {
                    mistake(row.function.span, "expected a whole number of characters")
                })?;
                let clue = Clue::new(kind, offset, &syntax.value(entry.filler));
                let limits = format!(
                    "a clue is 1 to 3 characters within {} of the gap",
                    Clue::REACH
                );
                Some(clue.ok_or_else(|| fault(FaultKind::OutOfRange, entry.filler.span, limits))?)
            }
        };
        if entry.number.value <= 0.0 {
            let message = "a factor is more than 0".to_owned();
            return Err(fault(FaultKind::OutOfRange, entry.number.span, message));
        }
        boundaries.add(clue, entry.number.value);
    }
    Ok(())
}
