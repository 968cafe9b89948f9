//! The editor's buffers over the disk, and the grammars that they belong to.

mod document;
mod editor_state;
mod files;
mod grammar;
mod grammars;
mod includers;
mod positions;
pub(super) mod uri;

use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::{Mutex, OnceCell, watch};

pub(super) use self::document::Document;
use self::editor_state::Buffer;
pub(super) use self::editor_state::EditorState;
pub(super) use self::grammar::{LoadedGrammar, workspace_edit};
pub(super) use self::grammars::Grammars;
use self::grammars::Loader;
pub(super) use self::positions::Encoding;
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
