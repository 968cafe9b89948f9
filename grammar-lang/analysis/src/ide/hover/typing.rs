//! The directives that say how freely typed words are read.

use kakari_syntax::{Span, StatementKind};

use super::Section;
use crate::{Analysis, FileId};

pub(super) fn directive(
    analysis: &Analysis,
    file: FileId,
    offset: usize,
) -> Option<(Span, Section)> {
    let statements = analysis.file(file).syntax().statements();
    let statement = statements.iter().find(|it| it.span.touches(offset))?;
    let input = analysis.grammar().input();
    let (is_strict, is_strict_in_grammar, meanings) = match statement.kind {
        StatementKind::Guess { only_unlisted, .. } => (
            only_unlisted,
            input.guesses_only_unlisted,
            [
                "If a sentence has no reading, a word that the grammar lists may be guessed in another category.",
                "A word that the grammar lists is never guessed in another category.",
            ],
        ),
        StatementKind::Capitals { are_exact, .. } => (
            are_exact,
            input.has_exact_capitals,
            [
                "If a sentence has no reading otherwise, its words may differ in case from the grammar's.",
                "Only a sentence's first letter may differ in case from the grammar's words.",
            ],
        ),
        _ => return None,
    };
    let mut section = vec![meanings[usize::from(is_strict)].to_owned()];
    if is_strict != is_strict_in_grammar {
        section.push("A later directive, or one in an including file, overrides this.".to_owned());
    } else if !input.is_text {
        section.push("This has no effect without `%input text`.".to_owned());
    }
    Some((statement.span, section))
}
