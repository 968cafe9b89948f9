//! Reads a grammar's root and all that it names.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use kakari_syntax::{Statement, StatementKind, SyntaxTree, Token};
use rustc_hash::FxHashMap;

use super::fault::{include_cycle, missing_file};
use super::file::{FileId, Role};
use super::source::without_dots;
use crate::{Fault, FileSource, Place, ReadError, SourceFile};

pub(super) const ROOT: FileId = FileId(0);
const SETTINGS_FILE: &str = "kakari.toml";

#[derive(Debug, Default)]
pub(crate) struct Files {
    pub(super) all: Vec<SourceFile>,
    /// Runs of statements, in the order that expanding the includes gives them.
    runs: Vec<(FileId, Range<usize>)>,
    by_identity: FxHashMap<(PathBuf, Role), FileId>,
    /// The identity of every path that was tried.
    identities: FxHashMap<PathBuf, PathBuf>,
    pub(super) watched: Vec<PathBuf>,
    pub(super) settings: Option<FileId>,
    /// Includes that could not be followed.
    pub(super) errors: Vec<Fault>,
    /// Treebanks and settings that could not be read; the grammar is whole without them.
    pub(super) side_errors: Vec<Fault>,
}

struct Reader<'a> {
    source: &'a dyn FileSource,
    previous: Option<&'a Files>,
    files: Files,
}

impl Files {
    pub(super) fn read(
        root: &Path,
        source: &dyn FileSource,
        previous: Option<&Self>,
    ) -> Result<Self, ReadError> {
        let mut reader = Reader {
            source,
            previous,
            files: Self::default(),
        };
        reader.open(root, Role::Grammar, None)?;
        reader.follow_links();
        reader.find_settings();
        Ok(reader.files)
    }

    pub(crate) fn syntax(&self, file: FileId) -> &SyntaxTree {
        &self.all[file.index()].syntax
    }

    /// Each statement with its file and its number there.
    pub(crate) fn statements(&self) -> impl Iterator<Item = (FileId, usize, &Statement)> {
        self.runs.iter().flat_map(|(file, run)| {
            let statements = self.syntax(*file).statements();
            run.clone().map(|index| (*file, index, &statements[index]))
        })
    }

    /// How many `%include`s lead from the root to a file.
    pub(super) fn depth(&self, file: FileId) -> usize {
        let includer = |file: &FileId| Some(self.all[file.index()].named_by?.file);
        std::iter::successors(includer(&file), includer).count()
    }

    pub(super) fn linked_path(&self, file: FileId, path: Token) -> PathBuf {
        let from = &self.all[file.index()];
        let folder = from.path.parent().unwrap_or(Path::new(""));
        folder.join(&*from.syntax.value(path))
    }

    pub(super) fn identity(&self, path: &Path) -> PathBuf {
        let known = self.identities.get(path).cloned();
        known.unwrap_or_else(|| without_dots(path))
    }

    pub(super) fn find(&self, path: &Path) -> Option<FileId> {
        let roles = [Role::Grammar, Role::Treebank, Role::Settings];
        roles.into_iter().find_map(|role| self.find_as(path, role))
    }

    pub(super) fn find_as(&self, path: &Path, role: Role) -> Option<FileId> {
        self.by_identity.get(&(self.identity(path), role)).copied()
    }
}

impl Reader<'_> {
    /// Depth first, with a stack of its own, so that no chain of includes is too long.
    fn follow_links(&mut self) {
        let mut unfinished = vec![(ROOT, 0)];
        while let Some((file, start)) = unfinished.pop() {
            let syntax = self.files.syntax(file).clone();
            let mut end = start;
            for statement in &syntax.statements()[start..] {
                end += 1;
                let place = Place::new(file, statement.span);
                match statement.kind {
                    StatementKind::GoldFrom(path) => {
                        let missing = self.follow(place, path, Role::Treebank).err();
                        self.files.side_errors.extend(missing);
                    }
                    StatementKind::Include(path) => {
                        if let Some(included) = self.include(place, path) {
                            unfinished.extend([(file, end), (included, 0)]);
                            break;
                        }
                    }
                    _ => {}
                }
            }
            self.files.runs.push((file, start..end));
        }
    }

    /// The included file, if this is the first time that it is read.
    fn include(&mut self, statement: Place, path: Token) -> Option<FileId> {
        let known = self.files.all.len();
        let error = match self.follow(statement, path, Role::Grammar) {
            Ok(file) if file.index() >= known => return Some(file),
            Ok(file) => include_cycle(&self.files.all, statement, file),
            Err(missing) => Some(missing),
        };
        self.files.errors.extend(error);
        None
    }

    fn follow(&mut self, statement: Place, name: Token, role: Role) -> Result<FileId, Fault> {
        let written = self.files.linked_path(statement.file, name);
        // After a symbolic link, `..` leads elsewhere than its text suggests.
        let plain = without_dots(&written);
        let is_same = self.identity(&plain) == self.identity(&written);
        let path = if is_same { plain } else { written };
        self.open(&path, role, Some(statement)).map_err(|error| {
            let place = Place::new(statement.file, name.span);
            let name = self.files.syntax(statement.file).value(name);
            missing_file(place, &name, &error)
        })
    }

    /// The nearest one, from the root's folder upward.
    fn find_settings(&mut self) {
        let root = self.files.all[ROOT.index()].identity.clone();
        for folder in root.ancestors().skip(1) {
            let path = folder.join(SETTINGS_FILE);
            match self.open(&path, Role::Settings, None) {
                Err(ReadError::Missing) => continue,
                Ok(file) => self.files.settings = Some(file),
                Err(error) => {
                    let place = Place::new(ROOT, Default::default());
                    let fault = missing_file(place, &path.to_string_lossy(), &error);
                    self.files.side_errors.push(fault);
                }
            }
            return;
        }
    }

    fn open(
        &mut self,
        path: &Path,
        role: Role,
        named_by: Option<Place>,
    ) -> Result<FileId, ReadError> {
        let key = (self.identity(path), role);
        if let Some(&file) = self.files.by_identity.get(&key) {
            return Ok(file);
        }
        self.files.watched.push(path.to_owned());
        let text = self.source.read(path)?;
        let earlier = self.previous.and_then(|files| {
            let file = files.by_identity.get(&key)?;
            Some(files.syntax(*file))
        });
        let syntax = match (role, earlier) {
            (Role::Grammar, Some(earlier)) => earlier.reparse(text.clone()),
            (Role::Grammar, None) => SyntaxTree::parse_as(path, text.clone()),
            _ => SyntaxTree::parse(""),
        };
        let file = FileId(self.files.all.len() as u32);
        self.files.all.push(SourceFile {
            path: path.to_owned(),
            identity: key.0.clone(),
            text,
            syntax,
            role,
            named_by,
            line_starts: OnceLock::new(),
            block_characters: OnceLock::new(),
        });
        self.files.by_identity.insert(key, file);
        Ok(file)
    }

    fn identity(&mut self, path: &Path) -> PathBuf {
        let known = self.files.identities.entry(path.to_owned());
        known.or_insert_with(|| self.source.identity(path)).clone()
    }
}
