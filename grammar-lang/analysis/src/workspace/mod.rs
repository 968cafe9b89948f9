//! A grammar with the files that it is written in.

mod damage;
mod directives;
mod file;
mod lower;
mod origins;
mod read;
mod source;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use kakari_engine::{Grammar, Reading};
use kakari_syntax::{Statement, Token};

pub(crate) use damage::Damage;
pub(crate) use directives::RANKINGS;
pub use file::{FileId, Position, SourceFile};
pub use origins::{EntrySource, PatternSource, RuleSource};
pub use source::{Disk, FileSource, Overlay, ReadError};

use crate::examples::Examples;
use crate::lints::{syntax_error, thesaurus_cycle};
use crate::{Edit, Finding, Place};
use lower::Lowered;
use read::{Edited, Files, ROOT};

/// A grammar as its files were at one moment. It never changes, so threads may share it.
pub struct Analysis {
    files: Files,
    lowered: Lowered,
    errors: Vec<Finding>,
    pub(crate) damage: Damage,
    pub(crate) examples: OnceLock<Examples>,
    pub(crate) derivations: OnceLock<Vec<Option<Reading>>>,
}

impl Analysis {
    /// Reads the grammar at `root` with all that it includes. Whatever is wrong in them is a
    /// finding; this fails only if the root itself cannot be read.
    pub fn load(root: &Path, source: &dyn FileSource) -> Result<Self, ReadError> {
        Files::read(root, source, None).map(Self::new)
    }

    /// Loads the same root again, and parses only the statements that have changed.
    pub fn reload(&self, source: &dyn FileSource) -> Result<Self, ReadError> {
        Files::read(self.file(ROOT).path(), source, Some(&self.files)).map(Self::new)
    }

    /// What the analysis would be after these edits. It reads no file.
    pub fn edited(&self, edits: &[Edit]) -> Self {
        let files = &self.files;
        let edited = self.reload(&Edited { files, edits });
        edited.expect("the root is among the files")
    }

    /// A grammar of one file, named `grammar.kkr`.
    pub fn of_text(text: &str) -> Self {
        let (root, mut source) = (Path::new("grammar.kkr"), Overlay::default());
        source.set(root, text);
        Self::load(root, &source).expect("the root is in the overlay")
    }

    fn new(files: Files) -> Self {
        let mut errors = files.errors.clone();
        let mut analysis = Self {
            lowered: lower::lower(&files, &mut errors),
            damage: Damage::of(&files),
            files,
            errors: Vec::new(),
            examples: OnceLock::new(),
            derivations: OnceLock::new(),
        };
        errors.extend(syntax_error::check(&analysis));
        errors.extend(thesaurus_cycle::check(&analysis));
        errors.sort_by_key(|error| error.place);
        analysis.errors = errors;
        analysis
    }

    /// The grammar that the sound statements make.
    pub fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }

    /// What keeps [`grammar`](Self::grammar) from being the one that was meant, whatever the
    /// settings say. These are among the [`grammar_findings`](Self::grammar_findings) too.
    pub fn errors(&self) -> &[Finding] {
        &self.errors
    }

    /// The file that was loaded.
    pub fn root(&self) -> FileId {
        ROOT
    }

    /// The root, the files that it includes, its treebanks and its `kakari.toml`.
    pub fn files(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        (0..).map(FileId).zip(&self.files.all)
    }

    /// One file. Panics if the id is from another analysis.
    pub fn file(&self, file: FileId) -> &SourceFile {
        &self.files.all[file.index()]
    }

    /// The file that was read by this path, or that has this identity.
    pub fn find_file(&self, path: &Path) -> Option<FileId> {
        self.files.find(path)
    }

    /// Every path that was read or looked for. A change there may change the analysis.
    pub fn watched_paths(&self) -> &[PathBuf] {
        &self.files.watched
    }

    /// All statements in order, with those of an included file after its `%include`.
    pub fn statements(&self) -> impl Iterator<Item = (FileId, &Statement)> {
        let statements = self.files.statements();
        statements.map(|(file, _, statement)| (file, statement))
    }

    /// The path that an `%include` or a `gold from` in `file` names.
    pub fn linked_file(&self, file: FileId, path: Token) -> PathBuf {
        let written = self.files.linked_path(file, path);
        match self.find_file(&written) {
            Some(linked) => self.file(linked).path().to_owned(),
            None => source::without_dots(&written),
        }
    }

    /// A place as `grammar.kkr:12`. Below an absolute root, the path starts in the root's folder.
    pub fn describe(&self, place: Place) -> String {
        let file = self.file(place.file);
        let line = file.position(place.span.start()).line;
        let folder = self
            .file(ROOT)
            .path()
            .parent()
            .filter(|at| at.is_absolute());
        let relative = folder.and_then(|folder| file.path().strip_prefix(folder).ok());
        format!("{}:{line}", relative.unwrap_or(file.path()).display())
    }

    pub(crate) fn find_treebank(&self, file: FileId, path: Token) -> Option<FileId> {
        let path = self.files.linked_path(file, path);
        self.files.find_as(&path, file::Role::Treebank)
    }

    pub(crate) fn side_errors(&self) -> &[Finding] {
        &self.files.side_errors
    }

    pub(crate) fn settings_file(&self) -> Option<FileId> {
        self.files.settings
    }
}

impl std::fmt::Debug for Analysis {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Analysis")
            .field("root", &self.file(ROOT).path())
            .field("grammar", self.grammar())
            .finish_non_exhaustive()
    }
}
