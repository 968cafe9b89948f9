//! The editor's buffers, folders and settings.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tower_lsp_server::ls_types::{
    TextDocumentContentChangeEvent, TextDocumentItem, Uri, VersionedTextDocumentIdentifier,
};

use super::{Document, uri};
use crate::lsp::abilities::Abilities;
use crate::lsp::settings::Settings;

/// All that the editor has told the server.
#[derive(Clone, Default)]
pub(crate) struct EditorState {
    pub(crate) abilities: Abilities,
    pub(crate) settings: Settings,
    /// Those of the initialisation options, which hold where later settings are silent.
    pub(crate) first_settings: Settings,
    pub(crate) folders: Vec<PathBuf>,
    /// By path, so that two spellings of one URI meet.
    pub(crate) buffers: BTreeMap<PathBuf, Buffer>,
    /// Goes up whenever the folders must be searched again for the files that include others.
    pub(super) searches: u64,
}

/// An open file.
#[derive(Clone)]
pub(crate) struct Buffer {
    pub(crate) document: Arc<Document>,
    /// Differs each time that the file is opened.
    pub(crate) opening: u64,
    /// Whether the editor gave Kakari as its language.
    pub(crate) is_kakari: bool,
    /// Whether the user said that it is a grammar.
    pub(crate) is_claimed: bool,
}

impl EditorState {
    pub(crate) fn open(&mut self, file: TextDocumentItem) {
        let (path, encoding) = (self.path(&file.uri), self.abilities.encoding);
        let document = Document::new(
            file.uri,
            path.clone(),
            Some(file.version),
            file.text.into(),
            encoding,
        );
        let buffer = Buffer {
            document: Arc::new(document),
            opening: self.searches,
            is_kakari: file.language_id == "kakari",
            is_claimed: false,
        };
        self.buffers.insert(path, buffer);
    }

    pub(crate) fn edit(
        &mut self,
        file: &VersionedTextDocumentIdentifier,
        changes: &[TextDocumentContentChangeEvent],
    ) {
        if let Some(buffer) = self.buffer_mut(&file.uri) {
            buffer.document = Arc::new(buffer.document.changed(file.version, changes));
        }
    }

    pub(crate) fn claim(&mut self, uri: &Uri) {
        if let Some(buffer) = self.buffer_mut(uri) {
            buffer.is_claimed = true;
        }
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        self.buffers.remove(&self.path(uri));
    }

    /// The path under which a file is known, whether or not it is open or on disk.
    pub(crate) fn path(&self, uri: &Uri) -> PathBuf {
        let open = || {
            self.buffers
                .values()
                .find(|buffer| buffer.document.uri == *uri)
        };
        let folder = self
            .folders
            .first()
            .map_or(Path::new("."), PathBuf::as_path);
        open().map_or_else(
            || uri::buffer_path(uri, folder),
            |buffer| buffer.document.path.clone(),
        )
    }

    fn buffer_mut(&mut self, uri: &Uri) -> Option<&mut Buffer> {
        self.buffers.get_mut(&self.path(uri))
    }

    pub(crate) fn version(&self, path: &Path) -> Option<i32> {
        self.buffers.get(path)?.document.version
    }
}
