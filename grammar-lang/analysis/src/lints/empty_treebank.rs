use super::Manual;
use crate::{Finding, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "The file that `gold from` names has no tree and no sentence.",
    explanation: "\
The statement then tests nothing. An export that failed leaves such a file, and the grammar would
seem to pass.",
    example: None,
};

pub(crate) fn finding(statement: Place, name: &str) -> Finding {
    let message = format!("`{name}` has no tree and no sentence, so nothing is tested");
    Finding::new(Lint::EmptyTreebank, statement, message)
        .with_hint("fill the file, or remove this statement")
}
