//! The files in a folder that look like grammars, but that `check` does not take.

use std::path::{Path, PathBuf};

use kakari_analysis::{Disk, FileSource};
use kakari_syntax::{SyntaxTree, convert};
use rustc_hash::FxHashSet;

use super::roots::Links;
use crate::cli::{grammar_files, terminal};

const BYTES_JUDGED: u64 = 16 << 10;
const FILES_SHOWN: usize = 20;

/// Names them on standard error, unless one of the `checked` files includes them.
pub(super) fn report(paths: &[PathBuf], checked: &[PathBuf], disk: Disk) {
    let here = [PathBuf::from(".")];
    let folders = if paths.is_empty() { &here } else { paths }.iter();
    let entries = (folders.filter(|path| path.is_dir())).flat_map(|it| grammar_files::walk(it));
    let mut seen = FxHashSet::from_iter(checked.iter().map(|file| disk.identity(file)));
    let mut passed = Vec::from_iter(entries.flatten().filter_map(|entry| {
        let why = advice(entry.path(), disk)?;
        let path = grammar_files::without_leading_dot(entry.path());
        seen.insert(disk.identity(&path)).then_some((path, why))
    }));
    if !passed.is_empty() {
        let mut links = Links::new(disk);
        let parts = FxHashSet::from_iter(checked.iter().flat_map(|file| links.parts_of(file)));
        passed.retain(|(path, _)| !parts.contains(&disk.identity(path)));
    }
    for (path, why) in passed.iter().take(FILES_SHOWN) {
        terminal::note(format_args!("passed over {}, {why}", path.display()));
    }
    if let Some(more @ 1..) = passed.len().checked_sub(FILES_SHOWN) {
        terminal::note(format_args!("passed over {more} more such files"));
    }
}

fn advice(path: &Path, disk: Disk) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    let is_named_as_one = match name.rsplit_once('.').unwrap_or_default().1 {
        "gr" | "cnf" | "grammar" | "bnf" | "dcg" | "lt" | "rules" => true,
        "cfg" | "txt" | "" => ["gramm", "rule", "cfg", "lexicon"]
            .iter()
            .any(|it| name.contains(it)),
        _ => return None,
    };
    if !path.is_file() {
        return None;
    }
    let mut start = grammar_files::start_of(path, BYTES_JUDGED, disk).ok()?;
    if start.len() as u64 >= BYTES_JUDGED {
        start.truncate(start.rfind('\n')?);
    }
    // Lists of words with their counts look like weighted rules.
    if !is_named_as_one && !["->", "→", "::="].iter().any(|it| start.contains(it)) {
        return None;
    }
    let file = SyntaxTree::parse(start);
    match convert::other_spelling(&file) {
        Some(other) => Some(format!("{}; `kakari convert` reads it", other.spelling)),
        None => (file.is_grammar()).then(|| "which reads as a grammar; name it to check it".into()),
    }
}
