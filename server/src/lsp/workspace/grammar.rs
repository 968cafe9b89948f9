//! One analysed grammar, with the documents that its places refer to.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kakari_analysis::{Analysis, CheckedExamples, Edit, FileId, FileSource, Finding, Place};
use tokio::sync::SetOnce;
use tower_lsp_server::ls_types::{
    DocumentChanges, Location, OneOf, OptionalVersionedTextDocumentIdentifier, TextDocumentEdit,
    TextEdit, WorkspaceEdit,
};

use super::files::{Contents, Files};
use super::{Document, EditorState};
use crate::lsp::abilities::Abilities;

/// A root file and all that it includes. Snapshots share it until one of those files changes.
pub(crate) struct LoadedGrammar {
    pub(crate) analysis: Analysis,
    pub(crate) abilities: Abilities,
    /// Set once every example has been checked; to `None` if that failed on a bug.
    pub(crate) examples: SetOnce<Option<CheckedExamples>>,
    findings: OnceLock<Vec<Finding>>,
    documents: BTreeMap<FileId, Arc<Document>>,
    reads: BTreeMap<PathBuf, Contents>,
}

/// Notes what a load reads, which is all that its result depends on.
struct Recorder<'a> {
    files: &'a Files,
    reads: Mutex<BTreeMap<PathBuf, Contents>>,
}

impl LoadedGrammar {
    /// `None` if the root cannot be read.
    pub(super) fn load(
        root: &Path,
        earlier: Option<&Self>,
        files: &Files,
        abilities: Abilities,
    ) -> Option<Self> {
        let recorder = Recorder {
            files,
            reads: Mutex::default(),
        };
        let analysis = match earlier {
            Some(earlier) => earlier.analysis.reload(&recorder),
            None => Analysis::load(root, &recorder),
        };
        let analysis = analysis.ok()?;
        let reads = recorder
            .reads
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        let documents = analysis.files().map(|(id, file)| {
            let document = files.buffer(file.path()).cloned().or_else(|| {
                let read = reads.get(file.path()).and_then(|read| read.clone().ok());
                let text = read.unwrap_or_else(|| file.text().into());
                Document::closed(file.path(), text, abilities.encoding).map(Arc::new)
            });
            Some((id, document?))
        });
        Some(Self {
            documents: documents.collect::<Option<_>>()?,
            analysis,
            abilities,
            examples: SetOnce::new(),
            findings: OnceLock::new(),
            reads,
        })
    }

    /// Whether loading it again would give the same.
    pub(super) fn is_current(&self, files: &Files) -> bool {
        self.reads
            .iter()
            .all(|(path, then)| match (then, files.read(path)) {
                (Ok(then), Ok(now)) => Arc::ptr_eq(then, &now),
                (then, now) => *then == now,
            })
    }

    /// Whether one of its buffers has changed or closed. Unlike `is_current`, this reads no file.
    pub(crate) fn is_edited(&self, editor: &EditorState) -> bool {
        let mut documents = self.documents.values();
        documents.any(|document| document.version != editor.version(&document.path))
    }

    pub(super) fn has_read(&self, path: &Path) -> bool {
        self.reads.contains_key(path)
    }

    pub(crate) fn root(&self) -> &Path {
        self.analysis.file(self.analysis.root()).path()
    }

    /// The findings that need no example.
    pub(crate) fn findings(&self) -> &[Finding] {
        self.findings
            .get_or_init(|| self.analysis.editor_findings())
    }

    pub(crate) fn documents(&self) -> impl Iterator<Item = (FileId, &Arc<Document>)> {
        self.documents
            .iter()
            .map(|(&file, document)| (file, document))
    }

    pub(crate) fn document(&self, file: FileId) -> &Arc<Document> {
        &self.documents[&file]
    }

    /// The file that the editor knows by this path.
    pub(crate) fn find_file(&self, path: &Path) -> Option<FileId> {
        let (file, _) = self
            .documents()
            .find(|(_, document)| document.path == path)?;
        Some(file)
    }

    pub(crate) fn location(&self, place: Place) -> Location {
        self.document(place.file).location(place.span)
    }

    pub(crate) fn text_edit(&self, edit: &Edit) -> (Arc<Document>, TextEdit) {
        let document = self.document(edit.place.file);
        let range = document.range(edit.place.span);
        (document.clone(), TextEdit::new(range, edit.text.clone()))
    }

    pub(crate) fn workspace_edit(&self, edits: &[Edit]) -> WorkspaceEdit {
        workspace_edit(
            edits.iter().map(|edit| self.text_edit(edit)),
            self.abilities,
        )
    }
}

/// Groups edits by file. With its version, an editor can refuse those for a text that has changed.
pub(crate) fn workspace_edit(
    edits: impl IntoIterator<Item = (Arc<Document>, TextEdit)>,
    abilities: Abilities,
) -> WorkspaceEdit {
    let mut by_file = BTreeMap::<_, Vec<_>>::new();
    for (document, edit) in edits {
        by_file
            .entry((document.uri.clone(), document.version))
            .or_default()
            .push(edit);
    }
    let by_file = by_file.into_iter();
    if !abilities.versioned_edits {
        return WorkspaceEdit::new(by_file.map(|((uri, _), edits)| (uri, edits)).collect());
    }
    let versioned = by_file.map(|((uri, version), edits)| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(OneOf::Left).collect(),
    });
    WorkspaceEdit {
        document_changes: Some(DocumentChanges::Edits(versioned.collect())),
        ..WorkspaceEdit::default()
    }
}

impl FileSource for Recorder<'_> {
    fn read(&self, path: &Path) -> Contents {
        let mut reads = self.reads.lock().unwrap_or_else(PoisonError::into_inner);
        reads
            .entry(path.to_owned())
            .or_insert_with(|| self.files.read(path))
            .clone()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.files.identity(path)
    }
}
