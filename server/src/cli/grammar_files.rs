//! The grammar files that the paths of `check` and `fmt` stand for.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use ignore::{Walk, WalkBuilder};
use kakari_analysis::{Disk, FileSource};
use kakari_syntax::SyntaxTree;
use rustc_hash::FxHashSet;

use super::terminal;

/// Whether a `.cfg` file is a grammar shows in so much of it.
const CFG_BYTES_JUDGED: u64 = 1 << 20;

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

/// A damaged grammar and a link that leads nowhere count, so that they do not pass unseen.
fn is_grammar(path: &Path, disk: Disk) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("kkr" | "pcfg") => path.is_file() || !path.exists(),
        Some("cfg") if path.is_file() => {
            start_of(path, disk).is_ok_and(|start| SyntaxTree::parse(start).is_grammar())
        }
        _ => false,
    }
}

fn start_of(path: &Path, disk: Disk) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?
        .take(CFG_BYTES_JUDGED)
        .read_to_end(&mut bytes)?;
    let decoded = kakari_formats::decode(&bytes, disk.encoding);
    Ok(decoded.map_or_else(
        |_| String::from_utf8_lossy(&bytes).into_owned(),
        |decoded| decoded.text,
    ))
}

fn without_leading_dot(path: &Path) -> PathBuf {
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
