//! Which of several files are grammars of their own, and not parts of another.

use std::path::{Path, PathBuf};

use kakari_analysis::{Analysis, Disk, FileSource};
use rustc_hash::FxHashSet;

/// The files that no other one includes, and one file of each cycle of includes.
pub(super) fn among(files: Vec<PathBuf>, disk: Disk) -> Vec<PathBuf> {
    if files.len() < 2 {
        return files;
    }
    let parts: Vec<Vec<PathBuf>> = files.iter().map(|file| included(file, disk)).collect();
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
    let mut covered = FxHashSet::default();
    let mut roots = Vec::new();
    for file in order {
        if !covered.contains(&identities[file]) {
            covered.extend(&parts[file]);
            roots.push(file);
        }
    }
    roots.sort_unstable();
    roots.into_iter().map(|file| files[file].clone()).collect()
}

/// The identities of the other files that a file includes, directly or not.
fn included(file: &Path, disk: Disk) -> Vec<PathBuf> {
    let may_include = disk.read(file).is_ok_and(|text| text.contains("include"));
    let Some(Ok(analysis)) = may_include.then(|| Analysis::load(file, &disk)) else {
        return Vec::new();
    };
    let others = analysis
        .files()
        .filter(|&(id, file)| id != analysis.root() && file.is_grammar());
    others.map(|(_, file)| file.identity().to_owned()).collect()
}
