//! Keeps the editor's findings up with the newest snapshot.
//!
//! Findings about the grammar go out first, so that typing never waits for parsing. The examples'
//! earlier findings stay up, moved with the text, until their new ones replace them.

mod carry;
mod checks;
mod diagnostic;
mod shown;

use std::sync::Arc;
use std::time::{Duration, Instant};

use rayon::ThreadPool;
use tokio::sync::watch;
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::MessageType;

use self::checks::Checks;
pub(super) use self::diagnostic::diagnostic;
use self::shown::Shown;
use super::abilities::Abilities;
use super::task::{caught, drop_in_background, in_background};
use super::workspace::{Grammars, LoadedGrammar, Snapshot};

/// Examples that were checked this quickly last time are waited for, and all goes out at once.
const QUICK: Duration = Duration::from_millis(15);
/// The wait for the examples of a grammar that has just been opened.
const FIRST_WAIT: Duration = Duration::from_millis(100);
/// Examples that took longer than this last time are checked only after a pause this long. Until
/// then the next keystroke would cancel them, and share the cores with them as they wind down.
const PAUSE: Duration = Duration::from_millis(150);

pub(super) struct Publisher {
    client: Client,
    shown: Shown,
    checks: Checks,
    /// How long the last check of examples took; at least, if it was cancelled.
    last_check: Duration,
}

impl Publisher {
    pub(super) fn new(client: Client, example_threads: Arc<ThreadPool>) -> Self {
        Self {
            client,
            shown: Shown::default(),
            checks: Checks::new(example_threads),
            last_check: Duration::ZERO,
        }
    }

    pub(super) async fn follow(mut self, mut snapshots: watch::Receiver<Arc<Snapshot>>) {
        loop {
            let snapshot = snapshots.borrow_and_update().clone();
            let analysed = caught(self.analyse(&snapshot, snapshots.clone())).await;
            if analysed.is_none() {
                let message =
                    "Checking failed on a bug in Kakari. It is tried again at the next edit.";
                self.client.log_message(MessageType::ERROR, message).await;
            }
            drop_in_background(snapshot);
            if snapshots.changed().await.is_err() {
                return;
            }
        }
    }

    /// Publishes a snapshot's findings, or as many as are ready before there is a later one.
    async fn analyse(&mut self, snapshot: &Snapshot, mut later: watch::Receiver<Arc<Snapshot>>) {
        // The check of an edited grammar gives up its cores before the new text is loaded.
        self.checks
            .retain(|grammar| !grammar.is_edited(&snapshot.editor));
        let grammars = snapshot.grammars().await;
        self.checks.retain(|grammar| {
            grammars
                .loaded
                .iter()
                .any(|loaded| Arc::ptr_eq(loaded, grammar))
        });
        if later.has_changed().unwrap_or(true) {
            return;
        }
        let loaded = grammars.loaded.clone();
        in_background(move |_| loaded.iter().for_each(|grammar| _ = grammar.findings())).await;

        let has_news = !unchecked(&grammars).is_empty();
        let is_spread = |grammar: &Arc<LoadedGrammar>| grammar.documents().count() > 1;
        let spans_files = self.shown.grammars().chain(&grammars.loaded).any(is_spread);
        let wait = self.wait_for_examples(&grammars);
        if has_news && wait.is_none() && self.last_check > PAUSE {
            self.publish(snapshot, &grammars).await;
            if tokio::time::timeout(PAUSE, later.changed()).await.is_ok() {
                return;
            }
        }
        let start = Instant::now();
        if let Some(wait) = wait {
            tokio::time::timeout(wait, self.check_all(&grammars))
                .await
                .ok();
        }
        let is_done = loop {
            let pending = unchecked(&grammars);
            self.publish(snapshot, &grammars).await;
            if pending.is_empty() {
                break true;
            }
            tokio::select! {
                () = self.checks.until_one_is_done(&pending) => {}
                _ = later.changed() => break false,
            }
        };
        if has_news && (is_done || start.elapsed() > self.last_check) {
            self.last_check = start.elapsed();
        }
        // An editor asks again for the hints and lenses of a file that is edited, but does not know
        // that they depend on other files.
        if is_done && spans_files {
            tokio::spawn(refresh_annotations(
                self.client.clone(),
                snapshot.editor.abilities,
            ));
        }
    }

    fn wait_for_examples(&self, grammars: &Grammars) -> Option<Duration> {
        let is_new = |grammar: &Arc<LoadedGrammar>| self.shown.earlier(grammar).is_none();
        if grammars.loaded.iter().any(is_new) {
            Some(FIRST_WAIT)
        } else {
            (self.last_check <= QUICK).then_some(QUICK)
        }
    }

    async fn check_all(&mut self, grammars: &Grammars) {
        while let pending @ [_, ..] = &unchecked(grammars)[..] {
            self.checks.until_one_is_done(pending).await;
        }
    }

    async fn publish(&mut self, snapshot: &Snapshot, grammars: &Grammars) {
        let next = self.shown.next(&snapshot.editor, grammars);
        for message in next.changes_since(&self.shown) {
            self.client
                .publish_diagnostics(message.uri, message.diagnostics, message.version)
                .await;
        }
        drop_in_background(std::mem::replace(&mut self.shown, next));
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

fn unchecked(grammars: &Grammars) -> Vec<&Arc<LoadedGrammar>> {
    grammars
        .loaded
        .iter()
        .filter(|grammar| !grammar.examples.initialized())
        .collect()
}
