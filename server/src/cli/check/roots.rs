//! Which of several files are grammars of their own, and not parts of another.

use std::fs;
use std::path::{Path, PathBuf};

use kakari_analysis::{Disk, FileSource, ide};
use kakari_formats::MAX_FILE_BYTES;
use memchr::{memchr, memmem};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cli::input;

/// A grammar that is checked with all that it names.
pub(super) struct Root {
    pub(super) path: PathBuf,
    /// The size of it and its parts. It is not measured for a file that is checked alone.
    pub(super) text_bytes: usize,
    /// The identities of the parts that another root has too.
    pub(super) shared: FxHashSet<PathBuf>,
    /// If it only gives named files their context: their identities, with those of their parts.
    pub(super) only: Option<FxHashSet<PathBuf>>,
}

/// What each file names by `%include` or `gold from`, found without loading any grammar.
pub(super) struct Links {
    disk: Disk,
    by_identity: FxHashMap<PathBuf, Vec<PathBuf>>,
}

/// The files that no other one includes, and one file of each cycle of includes.
pub(super) fn among(files: Vec<PathBuf>, disk: Disk) -> Vec<Root> {
    if let [path] = &files[..] {
        return vec![Root {
            path: path.clone(),
            text_bytes: 0,
            shared: FxHashSet::default(),
            only: None,
        }];
    }
    let mut links = Links::new(disk);
    let parts: Vec<Vec<PathBuf>> = files.iter().map(|file| links.parts_of(file)).collect();
    let is_part: FxHashSet<&PathBuf> = parts.iter().flatten().collect();
    let identities: Vec<PathBuf> = files.iter().map(|file| disk.identity(file)).collect();

    // A file that leads into a cycle has more parts than one that the cycle leads to.
    let mut order: Vec<usize> = (0..files.len()).collect();
    order.sort_by_key(|&file| {
        (
            is_part.contains(&identities[file]),
            usize::MAX - parts[file].len(),
        )
    });
    let (mut covered, mut shared) = (FxHashSet::default(), FxHashSet::default());
    let mut roots = Vec::new();
    for file in order {
        if !covered.contains(&identities[file]) {
            shared.extend(parts[file].iter().filter(|&part| !covered.insert(part)));
            roots.push(file);
        }
    }
    roots.sort_unstable();
    let root = |&file: &usize| {
        let sizes = parts[file]
            .iter()
            .chain([&files[file]])
            .map(|path| input::size(path));
        Root {
            path: files[file].clone(),
            text_bytes: sizes.fold(0, usize::saturating_add),
            shared: parts[file]
                .iter()
                .filter(|part| shared.contains(part))
                .cloned()
                .collect(),
            only: None,
        }
    };
    roots.iter().map(root).collect()
}

impl Root {
    /// Whether what is found in a file is to be reported and fixed.
    pub(super) fn covers(&self, identity: &Path) -> bool {
        (self.only.as_ref()).is_none_or(|only| only.contains(identity))
    }
}

impl Links {
    pub(super) fn new(disk: Disk) -> Self {
        Self {
            disk,
            by_identity: FxHashMap::default(),
        }
    }

    /// The identities of the other files that a file names, directly or not.
    pub(super) fn parts_of(&mut self, root: &Path) -> Vec<PathBuf> {
        let disk = self.disk;
        let mut seen = FxHashSet::default();
        let mut unvisited = vec![root.to_owned()];
        while let Some(path) = unvisited.pop() {
            let identity = disk.identity(&path);
            if seen.insert(identity.clone()) {
                let named = self.by_identity.entry(identity);
                let read = || named_in(&path, disk).unwrap_or_default();
                unvisited.extend_from_slice(named.or_insert_with(read));
            }
        }
        seen.remove(&disk.identity(root));
        seen.into_iter().collect()
    }
}

/// The bytes are searched first, which spares decoding the large grammars that name nothing.
fn named_in(path: &Path, disk: Disk) -> Option<Vec<PathBuf>> {
    // Opening a pipe or a device could wait for ever.
    let is_readable = path.is_file() && input::size(path) <= MAX_FILE_BYTES;
    let bytes = is_readable.then(|| fs::read(path).ok())??;
    // Only UTF-16, which has zeros, spells the keywords otherwise.
    let has_keyword = ["include", "gold"]
        .iter()
        .any(|word| memmem::find(&bytes, word.as_bytes()).is_some());
    (has_keyword || memchr(0, &bytes).is_some()).then_some(())?;
    let decoded = kakari_formats::read_text(&bytes[..], disk.encoding).ok()?;
    Some(ide::linked_files(path, &decoded.text))
}
