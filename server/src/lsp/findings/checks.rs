//! Checks examples in the background, for as long as their grammar is the current one.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use rayon::ThreadPool;

use crate::lsp::task::CancelOnDrop;
use crate::lsp::workspace::LoadedGrammar;

/// The checks that are under way. Each sets its grammar's `examples` when it is done.
pub(super) struct Checks {
    threads: Arc<ThreadPool>,
    running: Vec<(Arc<LoadedGrammar>, CancelOnDrop)>,
}

impl Checks {
    pub(super) fn new(threads: Arc<ThreadPool>) -> Self {
        Self {
            threads,
            running: Vec::new(),
        }
    }

    /// Cancels the checks of all other grammars.
    pub(super) fn retain(&mut self, is_current: impl Fn(&Arc<LoadedGrammar>) -> bool) {
        self.running
            .retain(|(grammar, _)| is_current(grammar) && !grammar.examples.initialized());
    }

    /// Starts the checks that are missing, and returns as soon as one of these grammars is checked.
    pub(super) async fn until_one_is_done(&mut self, grammars: &[&Arc<LoadedGrammar>]) {
        for grammar in grammars {
            let is_running = self
                .running
                .iter()
                .any(|(running, _)| Arc::ptr_eq(running, grammar));
            if !is_running && !grammar.examples.initialized() {
                self.start(grammar);
            }
        }
        let waits = grammars
            .iter()
            .map(|grammar| Box::pin(grammar.examples.wait()));
        futures::future::select_all(waits).await;
    }

    fn start(&mut self, grammar: &Arc<LoadedGrammar>) {
        let guard = CancelOnDrop::default();
        let (checked, budget) = (grammar.clone(), guard.budget());
        self.threads.spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(|| {
                checked.analysis.check_examples(&budget)
            }));
            if let Ok(examples) = result.ok().transpose() {
                checked.examples.set(examples).ok();
            }
        });
        self.running.push((grammar.clone(), guard));
    }
}
