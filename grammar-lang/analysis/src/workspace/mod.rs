//! A loaded grammar, with what checking it has found so far.

mod damage;
mod forwarded;
pub(crate) mod table_names;

use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use kakari_engine::{Grammar, Reading};
use kakari_grammar::LoadedGrammar;

pub(crate) use damage::Damage;
use table_names::TableNames;

use crate::examples::Examples;
use crate::{Edit, FileSource, Finding, ReadError, apply_edits, settings};

/// A grammar as its files were at one moment. It never changes, so threads may share it.
pub struct Analysis {
    loaded: LoadedGrammar,
    errors: Vec<Finding>,
    table_names: TableNames,
    pub(crate) damage: Damage,
    pub(crate) examples: OnceLock<Examples>,
    pub(crate) derivations: OnceLock<Vec<Option<Reading>>>,
}

/// The files of an analysis, edited, as the source of another.
struct Edited<'a> {
    loaded: &'a LoadedGrammar,
    edits: &'a [Edit],
}

impl Analysis {
    /// Reads the grammar at `root` with all that it includes. Whatever is wrong in them is a
    /// finding; this fails only if the root itself cannot be read.
    pub fn load(root: &Path, source: &dyn FileSource) -> Result<Self, ReadError> {
        LoadedGrammar::load(root, source).map(Self::from)
    }

    /// Loads the same root again, and keeps what has not changed: see [`LoadedGrammar::reload`].
    pub fn reload(&self, source: &dyn FileSource) -> Result<Self, ReadError> {
        let loaded = self.loaded.reload(source)?;
        Ok(Self {
            table_names: self.table_names.carried(&self.loaded, &loaded),
            ..loaded.into()
        })
    }

    /// What the analysis would be after these edits. It reads no file.
    pub fn edited(&self, edits: &[Edit]) -> Self {
        let loaded = &self.loaded;
        let edited = self.reload(&Edited { loaded, edits });
        edited.expect("the root is among the files")
    }

    /// A grammar of one file, named `grammar.kkr`.
    pub fn of_text(text: &str) -> Self {
        LoadedGrammar::of_text(text).into()
    }

    /// The grammar that the sound statements make.
    pub fn grammar(&self) -> &Grammar {
        self.loaded.compiled()
    }

    /// What keeps [`grammar`](Self::grammar) from being the one that was meant, whatever the
    /// settings say. These are among the [`grammar_findings`](Self::grammar_findings) too.
    pub fn errors(&self) -> &[Finding] {
        &self.errors
    }
}

impl From<LoadedGrammar> for Analysis {
    fn from(loaded: LoadedGrammar) -> Self {
        Self {
            errors: loaded.faults().iter().map(Finding::of_fault).collect(),
            table_names: TableNames::default(),
            damage: Damage::of(&loaded),
            loaded: match settings::keeps_context(&loaded) {
                true => loaded.with_context_shown(true),
                false => loaded,
            },
            examples: OnceLock::new(),
            derivations: OnceLock::new(),
        }
    }
}

impl Deref for Analysis {
    type Target = LoadedGrammar;

    fn deref(&self) -> &LoadedGrammar {
        &self.loaded
    }
}

impl FileSource for Edited<'_> {
    fn read(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        let (file, text) = (self.loaded.find_file(path), self.loaded.read(path)?);
        let own = self
            .edits
            .iter()
            .filter(|edit| Some(edit.place.file) == file);
        let mut edits = own.peekable();
        Ok(match edits.peek() {
            Some(_) => apply_edits(&text, edits).into(),
            None => text,
        })
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.loaded.identity(path)
    }
}

impl std::fmt::Debug for Analysis {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Analysis")
            .field("root", &self.file(self.root()).path())
            .field("grammar", self.grammar())
            .finish_non_exhaustive()
    }
}
