//! Where the text of a file comes from.

use std::fs::File;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use kakari_formats::{DecodeError, Decoded, Encoding, MAX_FILE_BYTES};
use rustc_hash::FxHashMap;

/// Gives the text of files. A grammar is read through this and in no other way.
pub trait FileSource: Sync {
    /// The decoded text.
    fn read(&self, path: &Path) -> Result<Arc<str>, ReadError>;

    /// The same value for all paths that lead to one file.
    fn identity(&self, path: &Path) -> PathBuf {
        without_dots(path)
    }
}

/// Why a file has no text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// Nothing has that path.
    #[error("there is no such file")]
    Missing,
    /// It is there, but for this reason it cannot be read as text.
    #[error("{0}")]
    Unreadable(String),
}

/// The file system.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk {
    /// The encoding of the files. Without it, each file's own is detected.
    pub encoding: Option<Encoding>,
}

/// Texts that hide the files with their paths. The default has no disk below it.
#[derive(Clone, Debug, Default)]
pub struct Overlay {
    disk: Option<Disk>,
    texts: FxHashMap<PathBuf, Arc<str>>,
}

impl Disk {
    /// The text of a file, with its encoding.
    pub fn decode(&self, path: &Path) -> Result<Decoded, ReadError> {
        let metadata = path.metadata()?;
        // Opening a pipe or a device could wait for ever.
        if !metadata.is_file() {
            let kind = if metadata.is_dir() {
                "a folder"
            } else {
                "a pipe or a device"
            };
            return Err(ReadError::Unreadable(format!("it is {kind}, not a file")));
        }
        let decoded = if metadata.len() > MAX_FILE_BYTES as u64 {
            Err(DecodeError::TooLarge)
        } else {
            kakari_formats::read_text(File::open(path)?, self.encoding)
        };
        decoded.map_err(|error| ReadError::Unreadable(error.to_string()))
    }
}

impl FileSource for Disk {
    fn read(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        Ok(self.decode(path)?.text.into())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let resolved = path.canonicalize().or_else(|_| std::path::absolute(path));
        without_dots(resolved.as_deref().unwrap_or(path))
    }
}

impl Overlay {
    /// No texts yet, over this disk.
    pub fn new(disk: Disk) -> Self {
        Self {
            disk: Some(disk),
            ..Self::default()
        }
    }

    /// Lets `text` stand for the file at `path`.
    pub fn set(&mut self, path: impl AsRef<Path>, text: impl Into<Arc<str>>) {
        self.texts.insert(self.identity(path.as_ref()), text.into());
    }

    /// Lets the disk show through again.
    pub fn remove(&mut self, path: impl AsRef<Path>) {
        self.texts.remove(&self.identity(path.as_ref()));
    }
}

impl FileSource for Overlay {
    fn read(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        match self.texts.get(&self.identity(path)) {
            Some(text) => Ok(text.clone()),
            None => self.disk.ok_or(ReadError::Missing)?.read(path),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        (self.disk).map_or_else(|| without_dots(path), |disk| disk.identity(path))
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Self::Missing,
            _ => Self::Unreadable(error.to_string()),
        }
    }
}

/// The path with `.` and `..` worked out from its text alone.
pub(super) fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match (component, plain.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}
