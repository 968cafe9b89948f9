//! Reads files: an open one from its buffer, any other from the disk.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use kakari_analysis::{Disk, FileSource, ReadError};
use rustc_hash::FxHashMap;

use super::{Document, EditorState};

/// The coarsest clock of a common file system. A file written this lately can be written again
/// without a change to its time.
const CLOCK_TICK: Duration = Duration::from_secs(2);

pub(super) type Contents = Result<Arc<str>, ReadError>;

/// The files as one snapshot sees them.
pub(super) struct Files {
    /// By identity.
    pub(super) buffers: FxHashMap<PathBuf, Arc<Document>>,
    pub(super) disk: Arc<DiskCache>,
}

/// The disk, where a file that has not changed gives the very same text again.
pub(super) struct DiskCache {
    disk: Disk,
    files: Mutex<FxHashMap<PathBuf, (Option<Stamp>, Contents)>>,
}

/// As long as it stays the same, so does the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    modified: SystemTime,
    length: u64,
    /// The inode and when it last changed, which also tell of a swap or a change of permissions.
    inode: (u64, i64, i64),
}

impl Files {
    pub(super) fn new(editor: &EditorState, disk: Arc<DiskCache>) -> Self {
        let buffers = editor.buffers.iter();
        let buffers = buffers.map(|(path, buffer)| (disk.identity(path), buffer.document.clone()));
        Self {
            buffers: buffers.collect(),
            disk,
        }
    }

    pub(super) fn buffer(&self, path: &Path) -> Option<&Arc<Document>> {
        self.buffers.get(&self.identity(path))
    }
}

impl FileSource for Files {
    fn read(&self, path: &Path) -> Contents {
        match self.buffer(path) {
            Some(buffer) => Ok(buffer.text.clone()),
            None => self.disk.read(path),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.disk.identity(path)
    }
}

impl DiskCache {
    pub(super) fn new(disk: Disk) -> Self {
        Self {
            disk,
            files: Mutex::default(),
        }
    }

    /// The disk itself, for a file that is not worth keeping.
    pub(super) fn uncached(&self) -> &Disk {
        &self.disk
    }

    pub(super) fn retain(&self, is_needed: impl Fn(&Path) -> bool) {
        self.files().retain(|path, _| is_needed(path));
    }

    fn files(&self) -> MutexGuard<'_, FxHashMap<PathBuf, (Option<Stamp>, Contents)>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl FileSource for DiskCache {
    fn read(&self, path: &Path) -> Contents {
        let stamp = Stamp::of(path);
        let known = self.files().get(path).cloned();
        let contents = match known {
            Some((known_stamp @ Some(_), contents)) if known_stamp == stamp => return contents,
            Some((_, Ok(known))) => self
                .disk
                .read(path)
                .map(|text| if text == known { known } else { text }),
            _ => self.disk.read(path),
        };
        self.files()
            .insert(path.to_owned(), (stamp, contents.clone()));
        contents
    }

    /// Links are resolved also on the way to a file that exists only in a buffer.
    fn identity(&self, path: &Path) -> PathBuf {
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) if !path.exists() => self.disk.identity(folder).join(name),
            _ => self.disk.identity(path),
        }
    }
}

impl Stamp {
    /// `None` if the file is missing, or too fresh for its stamp to be trusted.
    pub(super) fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        let modified = metadata.modified().ok()?;
        #[cfg(unix)]
        let inode = {
            use std::os::unix::fs::MetadataExt;
            (metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
        };
        #[cfg(not(unix))]
        let inode = (0, 0, 0);
        let age = modified.elapsed().unwrap_or_else(|ahead| ahead.duration());
        (age > CLOCK_TICK).then_some(Self {
            modified,
            length: metadata.len(),
            inode,
        })
    }
}
