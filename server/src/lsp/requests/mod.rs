//! Thin adapters from the protocol's requests to `kakari_analysis`, and how they are run.

pub(super) mod actions;
pub(super) mod annotations;
pub(super) mod editing;
pub(super) mod navigation;
mod plain_text;
pub(super) mod preview;
pub(super) mod structure;
mod tokens;

use std::path::Path;
use std::sync::Arc;

use kakari_analysis::{Analysis, CheckedExamples, FileId, Place};
use kakari_engine::{Budget, Stopped};
use kakari_syntax::SyntaxTree;
use tower_lsp_server::jsonrpc::{self, ErrorCode};
use tower_lsp_server::ls_types::{Position, Range, Uri, error_codes};

pub(super) use self::actions::{APPLY_EDIT, FIX_ALL};
pub(super) use self::tokens::{semantic_tokens, token_legend};
use super::protocol::error;
use super::task::in_background;
use super::workspace::{Document, Grammars, LoadedGrammar, Snapshot, Workspace};

/// The file that a request is about.
#[derive(Clone)]
pub(super) struct Target {
    snapshot: Arc<Snapshot>,
    grammars: Arc<Grammars>,
    grammar: Arc<LoadedGrammar>,
    file: FileId,
    /// Cancelled with the request.
    budget: Budget,
}

/// Answers one kind of request, on a thread where it may take its time.
pub(super) type Adapter<P, T> = fn(&Target, &P) -> Answer<T>;

/// `None` is the protocol's `null`: there is nothing to say here.
pub(super) type Answer<T> = Result<Option<T>, NoAnswer>;

pub(super) enum NoAnswer {
    /// To be asked again when this grammar's examples have been checked.
    ExamplesPending(Arc<LoadedGrammar>),
    /// Why the user cannot have what they asked for.
    Refused(String),
}

/// Answers for the text as it was when the request arrived, whatever is typed meanwhile.
pub(super) async fn answer<P: Send + Sync + 'static, T: Send + 'static>(
    workspace: &Workspace,
    uri: &Uri,
    params: P,
    adapter: Adapter<P, T>,
) -> jsonrpc::Result<Option<T>> {
    let snapshot = workspace.snapshot();
    let path = snapshot.editor.path(uri);
    run(snapshot, &path, Arc::new(params), adapter).await
}

/// For a request that parses sentences and that editors repeat after each edit. An edit of its file
/// ends it, and any other change starts it again.
pub(super) async fn answer_unless_edited<P: Send + Sync + 'static, T: Send + 'static>(
    workspace: &Workspace,
    uri: &Uri,
    params: P,
    adapter: Adapter<P, T>,
) -> jsonrpc::Result<Option<T>> {
    let (mut snapshots, params) = (workspace.subscribe(), Arc::new(params));
    let mut snapshot = snapshots.borrow_and_update().clone();
    let path = snapshot.editor.path(uri);
    let version = snapshot.editor.version(&path);
    while snapshot.editor.version(&path) == version {
        tokio::select! {
            answer = run(snapshot, &path, params.clone(), adapter) => return answer,
            _ = snapshots.changed() => snapshot = snapshots.borrow_and_update().clone(),
        }
    }
    Err(jsonrpc::Error::content_modified())
}

async fn run<P: Send + Sync + 'static, T: Send + 'static>(
    snapshot: Arc<Snapshot>,
    path: &Path,
    params: Arc<P>,
    adapter: Adapter<P, T>,
) -> jsonrpc::Result<Option<T>> {
    let grammars = snapshot.grammars().await;
    let Some((grammar, file)) = grammars.containing(path).next() else {
        return Ok(None);
    };
    loop {
        let (snapshot, grammars, asked, params) = (
            snapshot.clone(),
            grammars.clone(),
            grammar.clone(),
            params.clone(),
        );
        let answer = in_background(move |budget| {
            let target = Target {
                snapshot,
                grammars,
                grammar: asked,
                file,
                budget: budget.clone(),
            };
            adapter(&target, &params)
        });
        match answer.await {
            Ok(answer) => return Ok(answer),
            Err(NoAnswer::ExamplesPending(pending)) => _ = pending.examples.wait().await,
            Err(NoAnswer::Refused(cause)) => {
                return Err(error(
                    ErrorCode::ServerError(error_codes::REQUEST_FAILED),
                    cause,
                ));
            }
        }
    }
}

impl Target {
    /// The same file as a part of each grammar that includes it.
    fn in_each_grammar(&self) -> impl Iterator<Item = Self> {
        let containing = self.grammars.containing(&self.document().path);
        containing.map(|(grammar, file)| Self {
            grammar: grammar.clone(),
            file,
            ..self.clone()
        })
    }

    fn analysis(&self) -> &Analysis {
        &self.grammar.analysis
    }

    fn syntax(&self) -> &SyntaxTree {
        self.analysis().file(self.file).syntax()
    }

    fn document(&self) -> &Document {
        self.grammar.document(self.file)
    }

    fn offset(&self, position: Position) -> usize {
        self.document().offset(position)
    }

    fn place(&self, range: Range) -> Place {
        Place {
            file: self.file,
            span: self.document().span(range),
        }
    }

    /// The results of all examples, if they are ready.
    fn checked_examples(&self) -> Option<&CheckedExamples> {
        self.grammar.examples.get()?.as_ref()
    }

    /// Only for [`answer_unless_edited`]: the examples of an outdated snapshot are never checked.
    fn wait_for_examples(&self) -> Result<(), NoAnswer> {
        self.grammar
            .examples
            .initialized()
            .then_some(())
            .ok_or_else(|| NoAnswer::ExamplesPending(self.grammar.clone()))
    }
}

impl From<Stopped> for NoAnswer {
    fn from(stopped: Stopped) -> Self {
        Self::Refused(stopped.to_string())
    }
}
