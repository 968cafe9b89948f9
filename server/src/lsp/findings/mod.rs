//! Keeps the editor's findings up with the newest snapshot.
//!
//! Findings about the grammar go out first, so that typing never waits for parsing. The examples'
//! earlier findings stay up, moved with the text, until their new ones replace them.

mod carry;
mod diagnostic;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::pin::pin;
use std::sync::Arc;
use std::time::{Duration, Instant};

use kakari_analysis::Finding;
use rayon::ThreadPool;
use tokio::sync::watch;
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::{Diagnostic, MessageType, PublishDiagnosticsParams};

pub(super) use self::diagnostic::diagnostic;
use super::settings::Abilities;
use super::task::{caught, in_background};
use super::workspace::{Document, Grammars, LoadedGrammar, Snapshot};

/// Examples that were checked this quickly last time are waited for, and all goes out at once.
const QUICK: Duration = Duration::from_millis(15);
/// The wait for the examples of a grammar that has just been opened.
const FIRST_WAIT: Duration = Duration::from_millis(100);

pub(super) struct Publisher {
    client: Client,
    /// What the editor shows for each file that is open or has findings.
    shown: BTreeMap<PathBuf, PublishDiagnosticsParams>,
    /// The grammars behind `shown`, each with the example findings that went out for it.
    shown_examples: Vec<(Arc<LoadedGrammar>, Vec<Finding>)>,
    examples_are_quick: bool,
    example_threads: Arc<ThreadPool>,
}

impl Publisher {
    pub(super) fn new(client: Client, example_threads: Arc<ThreadPool>) -> Self {
        Self {
            client,
            shown: BTreeMap::new(),
            shown_examples: Vec::new(),
            examples_are_quick: true,
            example_threads,
        }
    }

    pub(super) async fn follow(mut self, mut snapshots: watch::Receiver<Arc<Snapshot>>) {
        loop {
            let snapshot = snapshots.borrow_and_update().clone();
            if caught(self.analyse(&snapshot, snapshots.clone()))
                .await
                .is_none()
            {
                let message = "Checking the grammar failed on a bug in Kakari; it is tried again at the next edit.";
                self.client.log_message(MessageType::ERROR, message).await;
            }
            // Freeing a large grammar takes milliseconds.
            tokio::task::spawn_blocking(move || drop(snapshot));
            if snapshots.changed().await.is_err() {
                return;
            }
        }
    }

    /// Publishes a snapshot's findings, or as many as are ready before there is a later one.
    async fn analyse(&mut self, snapshot: &Snapshot, mut later: watch::Receiver<Arc<Snapshot>>) {
        let grammars = snapshot.grammars().await;
        if later.has_changed().unwrap_or(true) {
            return;
        }
        let to_lint = grammars.clone();
        in_background(move |_| {
            to_lint
                .loaded
                .iter()
                .for_each(|grammar| _ = grammar.findings())
        })
        .await;

        if grammars
            .loaded
            .iter()
            .all(|grammar| grammar.examples.initialized())
        {
            return self.publish(snapshot, &grammars).await;
        }

        let start = Instant::now();
        let mut checking = pin!(check_examples(
            grammars.clone(),
            self.example_threads.clone()
        ));
        let mut is_checked = match self.wait_for_examples(&grammars) {
            Some(wait) => tokio::time::timeout(wait, &mut checking).await.is_ok(),
            None => false,
        };
        let involves_several_files = self.involves_several_files(&grammars);
        if !is_checked {
            self.publish(snapshot, &grammars).await;
            is_checked = tokio::select! {
                () = checking => true,
                _ = later.changed() => false,
            };
        }
        self.examples_are_quick =
            start.elapsed() <= QUICK && (is_checked || self.examples_are_quick);
        if is_checked {
            self.publish(snapshot, &grammars).await;
            // An editor asks again for the hints and lenses of a file that is edited, but does not
            // know that they depend on other files.
            if involves_several_files {
                tokio::spawn(refresh_annotations(
                    self.client.clone(),
                    snapshot.editor.abilities,
                ));
            }
        }
    }

    fn wait_for_examples(&self, grammars: &Grammars) -> Option<Duration> {
        if grammars
            .loaded
            .iter()
            .any(|grammar| self.earlier(grammar).is_none())
        {
            Some(FIRST_WAIT)
        } else {
            self.examples_are_quick.then_some(QUICK)
        }
    }

    fn involves_several_files(&self, grammars: &Grammars) -> bool {
        let earlier = self.shown_examples.iter().map(|(grammar, _)| grammar);
        earlier
            .chain(&grammars.loaded)
            .any(|grammar| grammar.documents().count() > 1)
    }

    async fn publish(&mut self, snapshot: &Snapshot, grammars: &Grammars) {
        let with_examples = |grammar: &Arc<LoadedGrammar>| {
            let findings = match (grammar.examples.get(), self.earlier(grammar)) {
                (Some(Some(checked)), _) => checked.findings.clone(),
                (None, Some((earlier, findings))) => carry::moved(findings, earlier, grammar),
                _ => Vec::new(),
            };
            (grammar.clone(), findings)
        };
        let examples: Vec<_> = grammars.loaded.iter().map(with_examples).collect();
        let now = by_file(snapshot, &examples);
        let cleared = self
            .shown
            .iter()
            .filter(|(path, shown)| !now.contains_key(*path) && !shown.diagnostics.is_empty());
        let cleared = cleared
            .map(|(_, shown)| PublishDiagnosticsParams::new(shown.uri.clone(), Vec::new(), None));
        let changed = now
            .iter()
            .filter(|&(path, new)| self.shown.get(path) != Some(new));
        let messages: Vec<_> = cleared.chain(changed.map(|(_, new)| new.clone())).collect();
        for message in messages {
            self.client
                .publish_diagnostics(message.uri, message.diagnostics, message.version)
                .await;
        }
        self.shown = now;
        let earlier = std::mem::replace(&mut self.shown_examples, examples);
        tokio::task::spawn_blocking(move || drop(earlier));
    }

    fn earlier(&self, grammar: &LoadedGrammar) -> Option<&(Arc<LoadedGrammar>, Vec<Finding>)> {
        self.shown_examples
            .iter()
            .find(|(shown, _)| shown.root() == grammar.root())
    }
}

/// Tells the editor that its inlay hints and code lenses are out of date.
pub(super) async fn refresh_annotations(client: Client, abilities: Abilities) {
    // An editor that refuses merely keeps the old ones until the next edit.
    if abilities.refresh_inlay_hints {
        client.inlay_hint_refresh().await.ok();
    }
    if abilities.refresh_code_lenses {
        client.code_lens_refresh().await.ok();
    }
}

/// Dropping the future cancels the work.
async fn check_examples(grammars: Arc<Grammars>, threads: Arc<ThreadPool>) {
    for grammar in grammars
        .loaded
        .iter()
        .filter(|grammar| !grammar.examples.initialized())
    {
        let (checked, threads) = (grammar.clone(), threads.clone());
        let check = in_background(move |budget| {
            threads.install(|| checked.analysis.check_examples(budget).ok())
        });
        grammar.examples.set(caught(check).await.flatten()).ok();
    }
}

/// A message for each open file, so that its version is confirmed, and for each file with findings.
fn by_file(
    snapshot: &Snapshot,
    grammars: &[(Arc<LoadedGrammar>, Vec<Finding>)],
) -> BTreeMap<PathBuf, PublishDiagnosticsParams> {
    let empty = |document: &Document| {
        PublishDiagnosticsParams::new(document.uri.clone(), Vec::new(), document.version)
    };
    let buffers = snapshot.editor.buffers.iter();
    let mut messages: BTreeMap<_, _> = buffers
        .map(|(path, buffer)| (path.clone(), empty(&buffer.document)))
        .collect();
    for (grammar, example_findings) in grammars {
        for finding in grammar.findings().iter().chain(example_findings) {
            let document = grammar.document(finding.place.file);
            let message = messages
                .entry(document.path.clone())
                .or_insert_with(|| empty(document));
            message.diagnostics.push(diagnostic(grammar, finding));
        }
    }
    for message in messages.values_mut() {
        // A file that two grammars include would have most of its findings twice.
        let key = |diagnostic: &Diagnostic| (diagnostic.range.start, diagnostic.range.end);
        message
            .diagnostics
            .sort_by(|a, b| key(a).cmp(&key(b)).then_with(|| a.message.cmp(&b.message)));
        message
            .diagnostics
            .dedup_by(|a, b| a.range == b.range && a.message == b.message);
    }
    messages
}
