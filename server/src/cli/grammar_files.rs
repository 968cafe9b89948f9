//! The grammar files that the paths of `check` and `fmt` stand for.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use kakari_analysis::{Disk, FileSource};
use kakari_syntax::SyntaxTree;
use rustc_hash::FxHashSet;

use super::terminal;

/// Keeps what went wrong with a file, so that a command can go on with the others.
#[derive(Default)]
pub(crate) struct Failures {
    last: Option<anyhow::Error>,
}

/// Each file once. A file that is named is taken whatever it is; a folder gives its grammars,
/// less those that are hidden or that a `.gitignore` excludes. No path at all is the current folder.
pub(crate) fn find(paths: &[PathBuf], disk: Disk, failures: &mut Failures) -> Vec<PathBuf> {
    let here = [PathBuf::from(".")];
    let mut files = Vec::new();
    for path in if paths.is_empty() { &here } else { paths } {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let known = files.len();
        let mut walk = WalkBuilder::new(path);
        // A colleague and a CI machine must check the same files, with or without a clone.
        walk.require_git(false).git_global(false).git_exclude(false);
        for entry in walk.sort_by_file_name(Ord::cmp).build() {
            let entry = failures.note(entry.map_err(Into::into));
            let file = entry.filter(|entry| is_grammar(entry.path(), disk));
            files.extend(file.map(|file| without_leading_dot(file.path())));
        }
        if files.len() == known {
            terminal::warn(format_args!("there is no grammar in {}", path.display()));
        }
    }
    let mut seen = FxHashSet::default();
    files.retain(|file| seen.insert(disk.identity(file)));
    files
}

fn is_grammar(path: &Path, disk: Disk) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("kkr" | "pcfg") => path.is_file(),
        Some("cfg") => disk
            .read(path)
            .is_ok_and(|text| SyntaxTree::parse(text).is_grammar()),
        _ => false,
    }
}

fn without_leading_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}

impl Failures {
    pub(crate) fn note<T>(&mut self, result: anyhow::Result<T>) -> Option<T> {
        let keep = |error| {
            if let Some(earlier) = self.last.replace(error) {
                terminal::error(format_args!("{earlier:#}"));
            }
        };
        result.map_err(keep).ok()
    }

    /// The last failure becomes the command's own error.
    pub(crate) fn finish(self) -> anyhow::Result<()> {
        self.last.map_or(Ok(()), Err)
    }
}
