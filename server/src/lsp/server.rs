//! The protocol's methods. A notification changes the workspace before its first `await`, which
//! keeps the editor's order; a request goes to its function in [`requests`].

use std::sync::Arc;

use rayon::ThreadPool;
use serde::Deserialize;
use serde_json::Value;
use tokio::sync::{Mutex, Notify};
use tower_lsp_server::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp_server::ls_types::*;
use tower_lsp_server::{Client, LanguageServer};

use super::abilities::Abilities;
use super::capabilities::{CLAIM, capabilities, file_watchers};
use super::findings::{Publisher, refresh_annotations};
use super::protocol::{editor_process, error};
use super::requests::{
    self, APPLY_EDIT, Adapter, actions, annotations, answer, answer_unless_edited, editing,
    navigation, preview, structure,
};
use super::task::in_background;
use super::workspace::{Workspace, uri};
use crate::cli::grammar_files::reads_as_grammar;

pub(super) struct Server {
    client: Client,
    workspace: Workspace,
    editor_gone: Arc<Notify>,
    example_threads: Arc<ThreadPool>,
    /// Some editors resolve all lenses at once. They take turns, to leave threads for hovers.
    lens_turn: Mutex<()>,
}

#[derive(Deserialize)]
pub(super) struct IsGrammarParams {
    text: String,
}

impl Server {
    pub(super) fn new(
        client: Client,
        encoding: Option<kakari_formats::Encoding>,
        editor_gone: Arc<Notify>,
        example_threads: ThreadPool,
    ) -> Self {
        Self {
            client,
            workspace: Workspace::new(encoding),
            editor_gone,
            example_threads: Arc::new(example_threads),
            lens_turn: Mutex::default(),
        }
    }

    pub(super) async fn preview(&self, params: preview::Params) -> Result<Option<Value>> {
        let uri = params.place.text_document.uri.clone();
        answer_unless_edited(&self.workspace, &uri, params, preview::preview).await
    }

    pub(super) async fn draw(&self, params: preview::DrawParams) -> Result<Value> {
        in_background(|_| preview::draw(params)).await
    }

    pub(super) async fn is_grammar(&self, params: IsGrammarParams) -> Result<bool> {
        Ok(in_background(|_| reads_as_grammar(params.text)).await)
    }

    async fn at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        adapter: Adapter<Position, T>,
    ) -> Result<Option<T>> {
        let uri = place.text_document.uri;
        answer(&self.workspace, &uri, place.position, adapter).await
    }

    async fn about<T: Send + 'static>(
        &self,
        file: TextDocumentIdentifier,
        adapter: Adapter<(), T>,
    ) -> Result<Option<T>> {
        answer(&self.workspace, &file.uri, (), adapter).await
    }

    fn refresh_annotations(&self) {
        let abilities = self.workspace.snapshot().editor.abilities;
        tokio::spawn(refresh_annotations(self.client.clone(), abilities));
    }

    /// How an editor without code action literals takes an action.
    async fn apply_edit(&self, edit: WorkspaceEdit) -> Result<()> {
        let failure = if self.workspace.snapshot().editor.abilities.apply_edit {
            let answer = self.client.apply_edit(edit).await?;
            (!answer.applied).then(|| {
                answer
                    .failure_reason
                    .unwrap_or("it gave no reason".to_owned())
            })
        } else {
            Some("it has no `workspace/applyEdit`".to_owned())
        };
        failure.map_or(Ok(()), |cause| {
            let code = ErrorCode::ServerError(error_codes::REQUEST_FAILED);
            Err(error(
                code,
                format!("the editor did not make the change: {cause}"),
            ))
        })
    }

    /// Settings that cannot be read leave the old ones in force.
    fn configure(&self, settings: &Value) {
        let first = self.workspace.snapshot().editor.first_settings;
        match first.with(settings) {
            Ok(Some(settings)) => self.workspace.change(|editor| editor.settings = settings),
            Ok(None) => {}
            Err(error) => {
                let (client, message) = (
                    self.client.clone(),
                    format!("Kakari's settings were ignored: {error}"),
                );
                tokio::spawn(
                    async move { client.show_message(MessageType::WARNING, message).await },
                );
            }
        }
    }
}

impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let abilities = Abilities::of(&params.capabilities);
        #[expect(deprecated, reason = "some editors send only the root")]
        let folders = match params.workspace_folders {
            Some(folders) if !folders.is_empty() => {
                folders.into_iter().map(|folder| folder.uri).collect()
            }
            _ => Vec::from_iter(params.root_uri),
        };
        self.workspace.change_files(|editor| {
            editor.abilities = abilities;
            editor.folders = folders.iter().filter_map(uri::file_path).collect();
        });
        self.configure(&params.initialization_options.unwrap_or_default());
        self.workspace
            .change(|editor| editor.first_settings = editor.settings);
        if let Some(ended) = params.process_id.map(editor_process::ended) {
            let editor_gone = self.editor_gone.clone();
            tokio::spawn(async move {
                ended.await;
                editor_gone.notify_one();
            });
        }
        tokio::spawn(
            Publisher::new(self.client.clone(), self.example_threads.clone())
                .follow(self.workspace.subscribe()),
        );
        tokio::spawn(self.workspace.clone().poll_disk());
        Ok(InitializeResult {
            capabilities: capabilities(abilities),
            server_info: Some(ServerInfo {
                name: "kakari".to_owned(),
                version: Some(env!("CARGO_PKG_VERSION").to_owned()),
            }),
            ..InitializeResult::default()
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.workspace.snapshot().editor.abilities.watch_files {
            let client = self.client.clone();
            // Polling covers for an editor that refuses.
            tokio::spawn(async move { client.register_capability(vec![file_watchers()]).await });
        }
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.workspace
            .change_files(|editor| editor.open(params.text_document));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.workspace
            .change(|editor| editor.edit(&params.text_document, &params.content_changes));
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        self.workspace.change_files(|_| {});
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.workspace
            .change_files(|editor| editor.close(&params.text_document.uri));
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.workspace.change_files(|_| {});
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: Vec<WorkspaceFolder>| {
            folders
                .into_iter()
                .filter_map(|folder| uri::file_path(&folder.uri))
        };
        let removed: Vec<_> = paths(params.event.removed).collect();
        self.workspace.change_files(|editor| {
            editor.folders.retain(|folder| !removed.contains(folder));
            editor.folders.extend(paths(params.event.added));
        });
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.configure(&params.settings);
        self.refresh_annotations();
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let argument = params.arguments.first().unwrap_or(&Value::Null);
        if params.command == CLAIM
            && let Some(Ok(uri)) = argument
                .as_str()
                .map(|uri| uri::escape_forbidden(uri).parse())
        {
            self.workspace.change(|editor| editor.claim(&uri));
            self.refresh_annotations();
        } else if params.command == APPLY_EDIT
            && let Ok(edit) = WorkspaceEdit::deserialize(argument)
        {
            self.apply_edit(edit).await?;
        } else {
            return Err(Error::invalid_params(format!(
                "the commands are {CLAIM}, with the URI of an open file, and {APPLY_EDIT}, with an action's edit"
            )));
        }
        Ok(None)
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let place = params.text_document_position_params;
        self.at(place, annotations::hover).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        answer_unless_edited(
            &self.workspace,
            &params.text_document.uri,
            params.range,
            annotations::inlay_hints,
        )
        .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        answer_unless_edited(
            &self.workspace,
            &params.text_document.uri,
            (),
            annotations::code_lenses,
        )
        .await
    }

    async fn code_lens_resolve(&self, lens: CodeLens) -> Result<CodeLens> {
        let Some(data) = lens
            .data
            .as_ref()
            .and_then(|data| annotations::LensData::deserialize(data).ok())
        else {
            return Ok(lens);
        };
        let _turn = self.lens_turn.lock().await;
        let uri = data.uri.clone();
        let resolved = answer_unless_edited(
            &self.workspace,
            &uri,
            (lens.range.start, data),
            annotations::resolve_lens,
        );
        resolved.await?.ok_or_else(Error::content_modified)
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let place = params.text_document_position_params;
        self.at(place, navigation::definition).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let place = params.text_document_position;
        let (uri, asked) = (place.text_document.uri, (place.position, params.context));
        answer(&self.workspace, &uri, asked, navigation::references).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        let place = params.text_document_position_params;
        self.at(place, navigation::highlights).await
    }

    async fn document_link(&self, params: DocumentLinkParams) -> Result<Option<Vec<DocumentLink>>> {
        self.about(params.text_document, navigation::links).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.at(params, editing::prepare_rename).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let place = params.text_document_position;
        let (uri, asked) = (place.text_document.uri, (place.position, params.new_name));
        answer(&self.workspace, &uri, asked, editing::rename).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let place = params.text_document_position;
        self.at(place, editing::completion).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.about(params.text_document, editing::formatting).await
    }

    async fn on_type_formatting(
        &self,
        params: DocumentOnTypeFormattingParams,
    ) -> Result<Option<Vec<TextEdit>>> {
        let place = params.text_document_position;
        let (uri, asked) = (place.text_document.uri, (place.position, params.ch));
        answer(&self.workspace, &uri, asked, editing::indentation).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let uri = params.text_document.uri.clone();
        answer_unless_edited(&self.workspace, &uri, params, actions::code_actions).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.about(params.text_document, structure::document_symbols)
            .await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<WorkspaceSymbolResponse>> {
        let snapshot = self.workspace.snapshot();
        let (grammars, has_struct) = (
            snapshot.grammars().await,
            snapshot.editor.abilities.struct_in_workspace,
        );
        Ok(Some(
            in_background(move |_| {
                structure::workspace_symbols(&grammars, &params.query, has_struct)
            })
            .await,
        ))
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.about(params.text_document, structure::folds).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        let tokens = answer(
            &self.workspace,
            &params.text_document.uri,
            None,
            requests::semantic_tokens,
        );
        Ok(tokens.await?.map(Into::into))
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        let tokens = answer(
            &self.workspace,
            &params.text_document.uri,
            Some(params.range),
            requests::semantic_tokens,
        );
        Ok(tokens.await?.map(Into::into))
    }
}
