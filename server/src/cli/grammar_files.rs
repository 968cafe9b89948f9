//! The grammar files that the paths of `check` and `fmt` stand for.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::{Walk, WalkBuilder};
use kakari_analysis::{Disk, FileSource};
use kakari_syntax::{SyntaxTree, convert};
use rustc_hash::FxHashSet;

use super::terminal;

/// Whether a `.cfg` file is a grammar shows in so much of it.
const CFG_BYTES_JUDGED: u64 = 1 << 20;
/// A search for the grammars that include a file gives up on a folder after this many entries.
const MOST_ENTRIES: usize = 50_000;
/// That search takes in this many folders, from the file's own upward.
pub(crate) const NEARBY_FOLDERS: usize = 3;

/// Keeps what went wrong with a file, so that a command can go on with the others.
#[derive(Default)]
pub(crate) struct Failures {
    last: Option<anyhow::Error>,
    messages: Vec<String>,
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
        for entry in walk(path) {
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

/// What is in a folder, by name, less what is hidden or ignored.
pub(crate) fn walk(folder: &Path) -> Walk {
    let absolute = folder.canonicalize().unwrap_or_default();
    let is_in_repository = absolute
        .ancestors()
        .any(|above| above.join(".git").exists());
    WalkBuilder::new(folder)
        // As for git, a `.gitignore` above the repository does not count. An export without `.git`
        // still has its own obeyed.
        .require_git(is_in_repository)
        // A colleague and a CI machine must check the same files.
        .git_global(false)
        .git_exclude(false)
        .sort_by_file_name(Ord::cmp)
        .build()
}

/// The files that may include others: those below `folders`, and those directly in `nearby`.
pub(crate) fn possible_includers(
    folders: &[PathBuf],
    nearby: &BTreeSet<PathBuf>,
) -> BTreeSet<PathBuf> {
    let below = folders.iter().flat_map(|folder| {
        let entries = walk(folder).take(MOST_ENTRIES).flatten();
        entries.map(ignore::DirEntry::into_path)
    });
    let nearby = nearby.iter().flat_map(|folder| {
        let entries = folder.read_dir().into_iter().flatten();
        let entries = entries.take(MOST_ENTRIES).flatten();
        entries.map(|entry| entry.path())
    });
    (below.chain(nearby))
        .filter(|path| has_grammar_extension(path) && path.is_file())
        .collect()
}

fn has_grammar_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["kkr", "cfg", "pcfg", "fcfg"]
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

/// A damaged grammar and a link that leads nowhere count, so that they do not pass unseen.
pub(crate) fn is_grammar(path: &Path, disk: Disk) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("kkr" | "pcfg" | "fcfg") => path.is_file() || !path.exists(),
        Some("cfg") if path.is_file() => start_of(path, CFG_BYTES_JUDGED, disk)
            .is_ok_and(|start| SyntaxTree::parse(start).is_grammar()),
        _ => false,
    }
}

/// Whether an editor should take a `.cfg` file for a grammar, if only to offer its conversion.
pub(crate) fn reads_as_grammar(text: impl Into<Arc<str>>) -> bool {
    let file = SyntaxTree::parse(text);
    file.is_grammar() || convert::other_spelling(&file).is_some()
}

pub(crate) fn start_of(path: &Path, length: u64, disk: Disk) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take(length).read_to_end(&mut bytes)?;
    let decoded = kakari_formats::decode(&bytes, disk.encoding);
    Ok(decoded.map_or_else(
        |_| String::from_utf8_lossy(&bytes).into_owned(),
        |decoded| decoded.text,
    ))
}

pub(crate) fn without_leading_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}

impl Failures {
    pub(crate) fn note<T>(&mut self, result: anyhow::Result<T>) -> Option<T> {
        let keep = |error| {
            self.messages.push(format!("{error:#}"));
            if let Some(earlier) = self.last.replace(error) {
                terminal::error(format_args!("{earlier:#}"));
            }
        };
        result.map_err(keep).ok()
    }

    pub(crate) fn messages(&self) -> &[String] {
        &self.messages
    }

    /// The last failure becomes the command's own error.
    pub(crate) fn finish(self) -> anyhow::Result<()> {
        self.last.map_or(Ok(()), Err)
    }
}
