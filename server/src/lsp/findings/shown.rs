//! Remembers what the editor shows, so that only changes are sent and nothing stale is left.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use kakari_analysis::Finding;
use tower_lsp_server::ls_types::{Diagnostic, PublishDiagnosticsParams};

use super::{carry, diagnostic};
use crate::lsp::workspace::{Document, EditorState, Grammars, LoadedGrammar};

#[derive(Default)]
pub(super) struct Shown {
    /// For each file that is open or has findings.
    files: BTreeMap<PathBuf, ShownFile>,
    /// The grammars behind them, each with the example findings that went out for it.
    grammars: Vec<(Arc<LoadedGrammar>, Vec<Finding>)>,
}

#[derive(PartialEq)]
struct ShownFile {
    /// An editor may forget the findings of a file that it closes and opens again.
    opening: Option<u64>,
    message: PublishDiagnosticsParams,
}

impl Shown {
    /// What to show for these grammars, as far as they are checked.
    pub(super) fn next(&self, editor: &EditorState, grammars: &Grammars) -> Self {
        let with_examples = |grammar: &Arc<LoadedGrammar>| {
            let findings = match (grammar.examples.get(), self.earlier(grammar)) {
                (Some(Some(checked)), _) => checked.findings.clone(),
                (None, Some((earlier, findings))) => carry::moved(findings, earlier, grammar),
                _ => Vec::new(),
            };
            (grammar.clone(), findings)
        };
        let grammars: Vec<_> = grammars.loaded.iter().map(with_examples).collect();
        Self {
            files: by_file(editor, &grammars),
            grammars,
        }
    }

    /// The messages that turn `before` into this.
    pub(super) fn changes_since(&self, before: &Self) -> Vec<PublishDiagnosticsParams> {
        let gone = before
            .files
            .iter()
            .filter(|(path, _)| !self.files.contains_key(*path));
        let cleared = gone
            .filter(|(_, file)| !file.message.diagnostics.is_empty())
            .map(|(_, file)| {
                PublishDiagnosticsParams::new(file.message.uri.clone(), Vec::new(), None)
            });
        let changed = self
            .files
            .iter()
            .filter(|&(path, file)| before.files.get(path) != Some(file));
        cleared
            .chain(changed.map(|(_, file)| file.message.clone()))
            .collect()
    }

    pub(super) fn grammars(&self) -> impl Iterator<Item = &Arc<LoadedGrammar>> {
        self.grammars.iter().map(|(grammar, _)| grammar)
    }

    /// The version of a grammar that is shown.
    pub(super) fn earlier(
        &self,
        grammar: &LoadedGrammar,
    ) -> Option<&(Arc<LoadedGrammar>, Vec<Finding>)> {
        self.grammars
            .iter()
            .find(|(shown, _)| shown.root() == grammar.root())
    }
}

/// An open file has a message even without findings, which confirms its version.
fn by_file(
    editor: &EditorState,
    grammars: &[(Arc<LoadedGrammar>, Vec<Finding>)],
) -> BTreeMap<PathBuf, ShownFile> {
    let empty = |document: &Document, opening| ShownFile {
        opening,
        message: PublishDiagnosticsParams::new(document.uri.clone(), Vec::new(), document.version),
    };
    let open = editor
        .buffers
        .iter()
        .map(|(path, buffer)| (path.clone(), empty(&buffer.document, Some(buffer.opening))));
    let mut files: BTreeMap<_, _> = open.collect();
    for (grammar, example_findings) in grammars {
        for finding in grammar.findings().iter().chain(example_findings) {
            let document = grammar.document(finding.place.file);
            let file = files
                .entry(document.path.clone())
                .or_insert_with(|| empty(document, None));
            file.message.diagnostics.push(diagnostic(grammar, finding));
        }
    }
    for ShownFile { message, .. } in files.values_mut() {
        // A file that two grammars include would have most of its findings twice.
        let key = |found: &Diagnostic| (found.range.start, found.range.end);
        let diagnostics = &mut message.diagnostics;
        diagnostics.sort_by(|a, b| key(a).cmp(&key(b)).then_with(|| a.message.cmp(&b.message)));
        diagnostics.dedup_by(|a, b| a.range == b.range && a.message == b.message);
    }
    files
}
