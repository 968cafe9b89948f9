//! The text of a file as the editor knows it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use kakari_syntax::Span;
use tower_lsp_server::ls_types::{Location, Position, Range, TextDocumentContentChangeEvent, Uri};

use super::positions::{Encoding, Lines, Positions};
use super::uri;

/// One version of a file: an open buffer, or what was read from the disk.
#[derive(Debug)]
pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) path: PathBuf,
    /// `None` unless it is open.
    pub(crate) version: Option<i32>,
    pub(crate) text: Arc<str>,
    lines: Lines,
    encoding: Encoding,
}

impl Document {
    pub(crate) fn new(
        uri: Uri,
        path: PathBuf,
        version: Option<i32>,
        text: Arc<str>,
        encoding: Encoding,
    ) -> Self {
        let lines = Lines::of(&text);
        Self {
            uri,
            path,
            version,
            text,
            lines,
            encoding,
        }
    }

    /// A file that is not open. `None` if no URI can name it.
    pub(crate) fn closed(path: &Path, text: Arc<str>, encoding: Encoding) -> Option<Self> {
        let uri = uri::of_path(path)?;
        Some(Self::new(uri, path.to_owned(), None, text, encoding))
    }

    /// The next version. Each change is to the text that the one before it left.
    pub(crate) fn changed(&self, version: i32, changes: &[TextDocumentContentChangeEvent]) -> Self {
        let (mut text, mut lines) = (self.text.to_string(), self.lines.clone());
        for change in changes {
            let positions = lines.positions(&text, self.encoding);
            let range = change
                .range
                .map_or(0..text.len(), |range| positions.offsets(range));
            lines.edit(&mut text, range, &change.text);
        }
        Self {
            uri: self.uri.clone(),
            path: self.path.clone(),
            version: Some(version),
            text: text.into(),
            lines,
            encoding: self.encoding,
        }
    }

    pub(crate) fn offset(&self, position: Position) -> usize {
        self.positions().offset(position)
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        self.positions().offsets(range).into()
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        self.positions().position(offset)
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        self.positions().range(span.range())
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }

    fn positions(&self) -> Positions<'_> {
        self.lines.positions(&self.text, self.encoding)
    }
}
