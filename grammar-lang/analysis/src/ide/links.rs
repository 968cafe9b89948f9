//! The files that `%include` and `gold from` name.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use kakari_syntax::{Span, Statement, StatementKind, SyntaxTree, Token};
use memchr::{memchr2, memmem, memrchr2};

use crate::{Analysis, FileId};

/// The span of each path in a file, with the file that it names if that could be read.
pub fn links(analysis: &Analysis, file: FileId) -> Vec<(Span, FileId)> {
    let paths = analysis
        .file(file)
        .syntax()
        .statements()
        .iter()
        .filter_map(path_of);
    let link = |path: Token| {
        Some((
            path.span,
            analysis.find_file(&analysis.linked_file(file, path))?,
        ))
    };
    paths.filter_map(link).collect()
}

/// The files that the text of `path` names. Only likely lines are parsed, so this is quick enough
/// for every file in a workspace.
pub fn linked_files(path: &Path, text: &str) -> Vec<PathBuf> {
    let bytes = text.as_bytes();
    let mentions = ["include", "gold"]
        .into_iter()
        .flat_map(|keyword| memmem::find_iter(bytes, keyword));
    let mut lines = BTreeSet::new();
    let mut line = 0..0;
    for mention in mentions {
        if !line.contains(&mention) {
            let start = memrchr2(b'\n', b'\r', &bytes[..mention]).map_or(0, |end| end + 1);
            line = start
                ..memchr2(b'\n', b'\r', &bytes[mention..]).map_or(text.len(), |end| mention + end);
            let after = text[mention..line.end]
                .trim_start_matches("gold")
                .trim_start();
            if after.starts_with("include") || after.starts_with("from") {
                lines.insert(Span::from(line.clone()));
            }
        }
    }
    let linked = lines.into_iter().filter_map(|line| {
        let syntax = SyntaxTree::parse(&text[line.range()]);
        let name = syntax.value(path_of(syntax.statements().first()?)?);
        Some(path.parent()?.join(&*name))
    });
    linked.collect()
}

fn path_of(statement: &Statement) -> Option<Token> {
    match statement.kind {
        StatementKind::Include(path) | StatementKind::GoldFrom(path) => Some(path),
        _ => None,
    }
}
