//! One file of a grammar.

use std::mem;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use kakari_syntax::{Span, SyntaxTree};

/// Columns in a longer line than this are not counted from its start each time.
const BLOCK_BYTES: usize = 1024;

/// The number of a file within one loaded grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub(super) u32);

/// A grammar file, a treebank or a `kakari.toml`, as it was read.
#[derive(Debug)]
pub struct SourceFile {
    pub(super) path: PathBuf,
    pub(super) identity: PathBuf,
    pub(super) text: Arc<str>,
    pub(super) syntax: SyntaxTree,
    pub(super) role: Role,
    pub(super) named_by: Option<Place>,
    pub(super) line_starts: OnceLock<Vec<u32>>,
    /// How many characters start before each block of the text.
    pub(super) block_characters: OnceLock<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Grammar,
    Treebank,
    Settings,
}

/// A range of bytes in one of a grammar's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The file.
    pub file: FileId,
    /// The bytes of its decoded text.
    pub span: Span,
}

impl Place {
    /// These bytes of this file.
    pub fn new(file: FileId, span: Span) -> Self {
        Self { file, span }
    }
}

/// A place in a file as people count it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl FileId {
    /// Its place among [`LoadedGrammar::files`](crate::LoadedGrammar::files).
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl SourceFile {
    /// The path that it was read by.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What [`FileSource::identity`](crate::FileSource::identity) gave for its path.
    pub fn identity(&self) -> &Path {
        &self.identity
    }

    /// The decoded text, which all spans refer to.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its statements. A file that is no grammar has none.
    pub fn syntax(&self) -> &SyntaxTree {
        &self.syntax
    }

    /// The `%include` or `gold from` that first named it.
    pub fn named_by(&self) -> Option<Place> {
        self.named_by
    }

    /// Whether it is the root or an included file.
    pub fn is_grammar(&self) -> bool {
        self.role == Role::Grammar
    }

    /// Whether `gold from` names it.
    pub fn is_treebank(&self) -> bool {
        self.role == Role::Treebank
    }

    /// The line and column of a byte.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let starts = self.line_starts();
        let line = starts.partition_point(|&start| start as usize <= offset);
        let start = starts[line - 1] as usize;
        let column = 1 + match offset - start {
            ..=BLOCK_BYTES => self.text[start..offset].chars().count(),
            _ => self.characters_before(offset) - self.characters_before(start),
        };
        Position { line, column }
    }

    /// The bytes of a line, counted from 1, without its line end.
    pub fn line(&self, line: usize) -> Option<Span> {
        let starts = self.line_starts();
        let start = *starts.get(line.checked_sub(1)?)? as usize;
        let end = starts
            .get(line)
            .map_or(self.text.len(), |&end| end as usize);
        let length = self.text[start..end].trim_end_matches(['\n', '\r']).len();
        Some(Span::new(start, start + length))
    }

    fn characters_before(&self, offset: usize) -> usize {
        let starting_in = |bytes: Range<usize>| {
            let [start, end] = [bytes.start, bytes.end].map(|at| self.text.ceil_char_boundary(at));
            self.text[start..end].chars().count()
        };
        let blocks = self.block_characters.get_or_init(|| {
            let starts = (0..=self.text.len()).step_by(BLOCK_BYTES);
            let counts = starts.map(|start| starting_in(start..start + BLOCK_BYTES));
            counts
                .scan(0, |sum, count| Some(mem::replace(sum, *sum + count)))
                .collect()
        });
        let block = offset / BLOCK_BYTES;
        blocks[block] + starting_in(block * BLOCK_BYTES..offset)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let line_end = if self.text.contains('\n') { '\n' } else { '\r' };
            let ends = self.text.match_indices(line_end);
            std::iter::once(0)
                .chain(ends.map(|(end, _)| end as u32 + 1))
                .collect()
        })
    }
}
