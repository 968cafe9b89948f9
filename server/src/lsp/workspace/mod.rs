//! The editor's buffers over the disk, and the grammars that they belong to.

mod document;
mod files;
mod grammar;
mod grammars;
mod includers;
mod positions;
pub(super) mod uri;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::{Mutex, OnceCell, watch};
use tower_lsp_server::ls_types::Uri;

pub(super) use self::document::Document;
pub(super) use self::grammar::{LoadedGrammar, workspace_edit};
pub(super) use self::grammars::Grammars;
use self::grammars::Loader;
pub(super) use self::positions::Encoding;
use super::settings::{Abilities, Settings};
use super::task::{caught, in_background};

const POLLING_INTERVAL: Duration = Duration::from_millis(500);
/// In a large folder, polling slows down so that it rests this many times as long as it works.
const POLLING_REST: u32 = 50;

/// The newest snapshot. Clones share it.
#[derive(Clone)]
pub(super) struct Workspace(watch::Sender<Arc<Snapshot>>);

/// One state of the editor. Its grammars are loaded when something first asks for them.
pub(super) struct Snapshot {
    pub(super) editor: EditorState,
    loader: Arc<Mutex<Loader>>,
    grammars: OnceCell<Arc<Grammars>>,
}

/// All that the editor has told the server.
#[derive(Clone, Default)]
pub(super) struct EditorState {
    pub(super) abilities: Abilities,
    pub(super) settings: Settings,
    pub(super) folders: Vec<PathBuf>,
    /// By path, so that two spellings of one URI meet.
    pub(super) buffers: BTreeMap<PathBuf, Buffer>,
    /// Goes up whenever the folders must be searched again for the files that include others.
    pub(super) searches: u64,
}

/// An open file.
#[derive(Clone)]
pub(super) struct Buffer {
    pub(super) document: Arc<Document>,
    /// Differs each time that the file is opened.
    pub(super) opening: u64,
    /// Whether the editor gave Kakari as its language.
    pub(super) is_kakari: bool,
    /// Whether the user said that it is a grammar.
    pub(super) is_claimed: bool,
}

impl Workspace {
    pub(super) fn new(encoding: Option<kakari_formats::Encoding>) -> Self {
        Self(watch::Sender::new(Arc::new(Snapshot {
            editor: EditorState::default(),
            loader: Arc::new(Mutex::new(Loader::new(encoding))),
            grammars: OnceCell::new(),
        })))
    }

    pub(super) fn snapshot(&self) -> Arc<Snapshot> {
        self.0.borrow().clone()
    }

    /// Gives the newest snapshot, and wakes at each later one.
    pub(super) fn subscribe(&self) -> watch::Receiver<Arc<Snapshot>> {
        self.0.subscribe()
    }

    /// Makes the next snapshot.
    pub(super) fn change(&self, change: impl FnOnce(&mut EditorState)) {
        self.0.send_modify(|snapshot| {
            let mut editor = snapshot.editor.clone();
            change(&mut editor);
            *snapshot = Arc::new(Snapshot {
                editor,
                loader: snapshot.loader.clone(),
                grammars: OnceCell::new(),
            });
        });
    }

    /// The same, for a change after which other files may matter.
    pub(super) fn change_files(&self, change: impl FnOnce(&mut EditorState)) {
        self.change(|editor| {
            change(editor);
            editor.searches += 1;
        });
    }

    /// Follows the disk for ever. Many editors watch no files, and none watches all that a grammar
    /// can include.
    pub(super) async fn poll_disk(self) {
        let mut worked = Duration::ZERO;
        loop {
            tokio::time::sleep(POLLING_INTERVAL.max(worked * POLLING_REST)).await;
            let Some(grammars) = self.snapshot().grammars.get().cloned() else {
                continue;
            };
            let start = Instant::now();
            let is_outdated = caught(in_background(move |_| grammars.is_outdated())).await;
            worked = start.elapsed().min(POLLING_INTERVAL / 5);
            if is_outdated == Some(true) {
                self.change_files(|_| {});
            }
        }
    }
}

impl Snapshot {
    pub(super) async fn grammars(&self) -> Arc<Grammars> {
        let load = async || {
            let mut loader = self.loader.clone().lock_owned().await;
            let editor = self.editor.clone();
            in_background(move |_| loader.load(&editor)).await
        };
        self.grammars.get_or_init(load).await.clone()
    }
}

impl EditorState {
    /// The path under which a file is known, whether or not it is open or on disk.
    pub(super) fn path(&self, uri: &Uri) -> PathBuf {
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

    pub(super) fn buffer_mut(&mut self, uri: &Uri) -> Option<&mut Buffer> {
        self.buffers.get_mut(&self.path(uri))
    }

    pub(super) fn version(&self, path: &Path) -> Option<i32> {
        self.buffers.get(path)?.document.version
    }
}
