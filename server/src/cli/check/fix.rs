//! `kakari check --fix`

use std::path::Path;

use anyhow::{Context, ensure};
use kakari_analysis::{Analysis, automatic_edits};
use kakari_engine::Budget;

use super::report::file_name;
use crate::cli::{Common, input, output, terminal};

/// One fix may wait for another, so they are made in rounds. Each round mends something.
const MOST_ROUNDS: usize = 100;

/// Makes the fixes that need no choice and saves the files. Gives the new analysis, if any differs.
pub(super) fn files(
    original: &Analysis,
    root: &Path,
    common: &Common,
    budget: &Budget,
) -> anyhow::Result<Option<Analysis>> {
    ensure!(
        root.is_file(),
        "--fix needs a file to write to, which {} is not",
        input::name(root)
    );
    let mut fixed: Option<Analysis> = None;
    for _ in 0..MOST_ROUNDS {
        let current = fixed.as_ref().unwrap_or(original);
        let mut edits = automatic_edits(&current.grammar_findings());
        if edits.is_empty() && current.grammar().forbidden().len() > 1 {
            edits = automatic_edits(&current.check_examples(budget)?.findings);
        }
        if edits.is_empty() {
            break;
        }
        fixed = Some(current.edited(&edits));
    }
    let Some(fixed) = fixed else { return Ok(None) };

    // All are encoded before any is written, so that a failure leaves no grammar half fixed.
    let mut changes = Vec::new();
    for ((_, old), (_, new)) in original.files().zip(fixed.files()) {
        if old.text() != new.text() {
            let saved = input::read_text(old.path(), common.encoding)?;
            ensure!(
                saved.text == old.text(),
                "{} changed while it was checked",
                file_name(old)
            );
            let bytes = saved.encoding.encode(new.text());
            changes.push((
                old,
                bytes.with_context(|| format!("cannot fix {}", file_name(old)))?,
            ));
        }
    }
    for (file, bytes) in changes {
        output::write_atomically(file.path(), &bytes)?;
        terminal::note(format_args!("fixed {}", file_name(file)));
    }
    Ok(Some(fixed))
}
