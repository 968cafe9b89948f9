//! Finds the grammars that include a file, although they may not be open.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use kakari_analysis::{FileSource, ide};

use super::files::{Files, Stamp};
use super::{EditorState, uri};
use crate::cli::grammar_files::{NEARBY_FOLDERS, possible_includers};

/// The grammar files on disk around the open ones.
#[derive(Debug, Default)]
pub(super) struct Search {
    workspace_folders: Vec<PathBuf>,
    nearby_folders: BTreeSet<PathBuf>,
    found: BTreeMap<PathBuf, Found>,
}

#[derive(Clone, Debug, PartialEq)]
struct Found {
    stamp: Option<Stamp>,
    /// What its `%include` and `gold from` statements name.
    links: Vec<PathBuf>,
}

/// For each file's identity, the files that name it.
pub(super) struct Includers(BTreeMap<PathBuf, Vec<PathBuf>>);

impl Search {
    /// Reads only the files that have changed since `earlier`.
    pub(super) fn new(editor: &EditorState, files: &Files, earlier: &Self) -> Self {
        let open = editor
            .buffers
            .values()
            .filter_map(|buffer| uri::file_path(&buffer.document.uri));
        let mut search = Self::default();
        for path in open {
            let folders = path.ancestors().skip(1).take(NEARBY_FOLDERS);
            search.nearby_folders.extend(folders.map(Path::to_owned));
        }
        search.workspace_folders.clone_from(&editor.folders);
        search.found = search.run(files, earlier);
        search
    }

    pub(super) fn is_outdated(&self, files: &Files) -> bool {
        self.run(files, self) != self.found
    }

    pub(super) fn files(&self) -> impl Iterator<Item = &Path> {
        self.found.keys().map(PathBuf::as_path)
    }

    /// Those in the workspace's folders.
    pub(super) fn workspace_files(&self) -> impl Iterator<Item = &Path> {
        self.files().filter(|path| {
            self.workspace_folders
                .iter()
                .any(|folder| path.starts_with(folder))
        })
    }

    fn run(&self, files: &Files, earlier: &Self) -> BTreeMap<PathBuf, Found> {
        let paths = possible_includers(&self.workspace_folders, &self.nearby_folders);
        let read = |path: PathBuf| {
            let stamp = Stamp::of(&path);
            let unchanged = earlier
                .found
                .get(&path)
                .filter(|found| stamp.is_some() && found.stamp == stamp);
            let found = unchanged.cloned().unwrap_or_else(|| {
                let text = files.disk.uncached().read(&path);
                let links = text
                    .map(|text| ide::linked_files(&path, &text))
                    .unwrap_or_default();
                Found { stamp, links }
            });
            (path, found)
        };
        paths.into_iter().map(read).collect()
    }
}

impl Includers {
    /// What an open file includes is taken from its buffer.
    pub(super) fn new(search: &Search, files: &Files) -> Self {
        let on_disk = search
            .found
            .iter()
            .filter(|(path, found)| !found.links.is_empty() && files.buffer(path).is_none());
        let on_disk = on_disk.map(|(path, found)| (path, found.links.clone()));
        let open = files
            .buffers
            .values()
            .map(|buffer| (&buffer.path, ide::linked_files(&buffer.path, &buffer.text)));
        let mut includers = BTreeMap::<_, Vec<_>>::new();
        for (path, links) in on_disk.chain(open) {
            for link in links {
                includers
                    .entry(files.identity(&link))
                    .or_default()
                    .push(path.clone());
            }
        }
        Self(includers)
    }

    /// The files that include this one, directly or not, and are not included themselves.
    pub(super) fn outermost(&self, path: &Path, files: &Files) -> BTreeSet<PathBuf> {
        let includers_of = |path: &Path| self.0.get(&files.identity(path));
        let mut seen = BTreeSet::new();
        let mut unvisited: Vec<_> = includers_of(path).into_iter().flatten().collect();
        let mut outermost = BTreeSet::new();
        while let Some(path) = unvisited.pop() {
            match includers_of(path) {
                Some(next) => unvisited.extend(next.iter().filter(|&next| seen.insert(next))),
                None => drop(outermost.insert(path.clone())),
            }
        }
        outermost
    }
}
