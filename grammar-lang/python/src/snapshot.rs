//! All that loading a grammar read, from which another process loads the same grammar.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use kakari_grammar::{Disk, FileSource, ReadError};

/// Each path that was tried with its file's identity, and each identity with its text.
pub(crate) type State = (Vec<(OsString, OsString)>, Vec<(OsString, String)>);

#[derive(Default)]
pub(crate) struct Snapshot {
    identities: BTreeMap<PathBuf, PathBuf>,
    texts: BTreeMap<PathBuf, Arc<str>>,
}

/// The disk, and perhaps a text that stands for one file, with a record of what is read.
pub(crate) struct Recorder {
    disk: Disk,
    snapshot: Mutex<Snapshot>,
    doubts: Mutex<Vec<String>>,
}

impl Snapshot {
    pub(crate) fn from_state((identities, texts): State) -> Self {
        let identities = identities.into_iter();
        Self {
            identities: (identities.map(|(path, identity)| (path.into(), identity.into())))
                .collect(),
            texts: (texts.into_iter())
                .map(|(identity, text)| (identity.into(), text.into()))
                .collect(),
        }
    }

    pub(crate) fn to_state(&self) -> State {
        let identities = self.identities.iter();
        (
            (identities.map(|(path, identity)| (path.into(), identity.into()))).collect(),
            (self.texts.iter())
                .map(|(identity, text)| (identity.into(), text.to_string()))
                .collect(),
        )
    }
}

impl FileSource for Snapshot {
    fn read(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        let text = self.texts.get(&self.identity(path));
        text.cloned().ok_or(ReadError::Missing)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let known = self.identities.get(path);
        known.map_or(path, PathBuf::as_path).to_owned()
    }
}

impl Recorder {
    pub(crate) fn new(disk: Disk, root: &Path, text: Option<String>) -> Self {
        let mut snapshot = Snapshot::default();
        let given = text.map(|text| (disk.identity(root), text.into()));
        snapshot.texts.extend(given);
        Self {
            disk,
            snapshot: snapshot.into(),
            doubts: Mutex::default(),
        }
    }

    /// What was read, and a warning for each file whose encoding is doubtful.
    pub(crate) fn finish(self) -> (Snapshot, Vec<String>) {
        (
            self.snapshot.into_inner().expect(UNPOISONED),
            self.doubts.into_inner().expect(UNPOISONED),
        )
    }
}

const UNPOISONED: &str = "a panic ends the loading";

impl FileSource for Recorder {
    fn read(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        let identity = self.identity(path);
        let texts = &mut self.snapshot.lock().expect(UNPOISONED).texts;
        if let Some(text) = texts.get(&identity) {
            return Ok(text.clone());
        }
        let decoded = self.disk.decode(path)?;
        if let Some(doubt) = decoded.doubt(self.disk.encoding) {
            let warning = format!("{}:{}: {}", path.display(), doubt.line, doubt.message);
            self.doubts.lock().expect(UNPOISONED).push(warning);
        }
        Ok(texts.entry(identity).or_insert(decoded.text.into()).clone())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let identities = &mut self.snapshot.lock().expect(UNPOISONED).identities;
        let known = identities.entry(path.to_owned());
        known.or_insert_with(|| self.disk.identity(path)).clone()
    }
}
