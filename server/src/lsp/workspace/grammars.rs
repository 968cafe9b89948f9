//! Decides which grammars the open files belong to, and loads those that have changed.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kakari_analysis::{Disk, FileId, FileSource};
use kakari_syntax::SyntaxTree;

use super::files::{DiskCache, Files};
use super::includers::{Includers, Search};
use super::{Buffer, Document, EditorState, LoadedGrammar, uri};
use crate::cli::grammar_files::reads_as_grammar;
use crate::lsp::abilities::Abilities;
use crate::lsp::settings::CfgFiles;

/// The grammars of one snapshot.
pub(crate) struct Grammars {
    /// Those whose root is open come first.
    pub(crate) loaded: Vec<Arc<LoadedGrammar>>,
    files: Files,
    search: Arc<Search>,
    includers: Includers,
    abilities: Abilities,
}

/// What one load leaves for the next.
pub(super) struct Loader {
    disk: Arc<DiskCache>,
    search: Arc<Search>,
    searches: Option<u64>,
    loaded: Vec<Arc<LoadedGrammar>>,
    /// The open `.cfg` files that have read as grammars. A typing mistake does not change that.
    recognised: BTreeSet<PathBuf>,
}

impl Loader {
    pub(super) fn new(encoding: Option<kakari_formats::Encoding>) -> Self {
        Self {
            disk: Arc::new(DiskCache::new(Disk { encoding })),
            search: Arc::default(),
            searches: None,
            loaded: Vec::new(),
            recognised: BTreeSet::new(),
        }
    }

    pub(super) fn load(&mut self, editor: &EditorState) -> Arc<Grammars> {
        let files = Files::new(editor, self.disk.clone());
        if self.searches.replace(editor.searches) != Some(editor.searches) {
            self.search = Arc::new(Search::new(editor, &files, &self.search));
        }
        let mut grammars = Grammars {
            loaded: Vec::new(),
            includers: Includers::new(&self.search, &files),
            search: self.search.clone(),
            abilities: editor.abilities,
            files,
        };
        for path in editor.buffers.keys() {
            for root in grammars.includers.outermost(path, &grammars.files) {
                self.add(&root, &mut grammars);
            }
        }
        self.recognised
            .retain(|path| editor.buffers.contains_key(path));
        for (path, buffer) in &editor.buffers {
            let is_covered = grammars.containing(path).next().is_some();
            if !is_covered && self.is_grammar(buffer, editor.settings.cfg) {
                self.add(path, &mut grammars);
            }
        }
        grammars
            .loaded
            .sort_by_key(|grammar| !editor.buffers.contains_key(grammar.root()));
        self.loaded.clone_from(&grammars.loaded);
        self.disk
            .retain(|path| self.loaded.iter().any(|grammar| grammar.has_read(path)));
        Arc::new(grammars)
    }

    fn add(&self, root: &Path, grammars: &mut Grammars) {
        let has_root = |grammar: &&Arc<LoadedGrammar>| grammar.root() == root;
        if grammars.loaded.iter().any(|grammar| has_root(&grammar)) {
            return;
        }
        let grammar = match self.loaded.iter().find(has_root) {
            Some(earlier) if earlier.is_current(&grammars.files) => Some(earlier.clone()),
            earlier => grammars.load(root, earlier.map(Arc::as_ref)),
        };
        grammars.loaded.extend(grammar);
    }

    fn is_grammar(&mut self, buffer: &Buffer, cfg_files: CfgFiles) -> bool {
        let Document {
            uri, path, text, ..
        } = &*buffer.document;
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match (extension.to_str(), cfg_files) {
            _ if buffer.is_claimed => true,
            (Some("kkr" | "pcfg" | "fcfg"), _) | (Some("cfg"), CfgFiles::Always) => true,
            (Some("toml"), _) | (Some("cfg"), CfgFiles::Never) => false,
            (Some("cfg"), CfgFiles::Detect) => {
                if !self.recognised.contains(path) && reads_as_grammar(text.clone()) {
                    self.recognised.insert(path.clone());
                }
                self.recognised.contains(path)
            }
            _ => buffer.is_kakari || uri::file_path(uri).is_none(),
        }
    }
}

impl Grammars {
    /// The grammars that a file is part of.
    pub(crate) fn containing(
        &self,
        path: &Path,
    ) -> impl Iterator<Item = (&Arc<LoadedGrammar>, FileId)> {
        self.loaded
            .iter()
            .filter_map(|grammar| Some((grammar, grammar.find_file(path)?)))
    }

    /// Visits `first`, then each grammar, open or not, that shares one of the files that a visit
    /// returns. A name in a shared lexicon is the same name in all of them.
    pub(crate) fn visit_sharing(
        &self,
        first: &Arc<LoadedGrammar>,
        mut visit: impl FnMut(&LoadedGrammar) -> BTreeSet<FileId>,
    ) {
        let mut seen = BTreeSet::from([self.files.identity(first.root())]);
        let mut unvisited = vec![first.clone()];
        while let Some(grammar) = unvisited.pop() {
            for file in visit(&grammar) {
                for root in self
                    .includers
                    .outermost(&grammar.document(file).path, &self.files)
                {
                    if seen.insert(self.files.identity(&root)) {
                        let loaded = self.loaded.iter().find(|loaded| loaded.root() == root);
                        unvisited.extend(loaded.cloned().or_else(|| self.load(&root, None)));
                    }
                }
            }
        }
    }

    /// Visits each file of the loaded grammars, then each other grammar file in the workspace.
    pub(crate) fn visit_files(&self, mut visit: impl FnMut(&Document, &SyntaxTree)) {
        let mut seen = BTreeSet::new();
        for grammar in &self.loaded {
            for (file, document) in grammar.documents() {
                if seen.insert(self.files.identity(&document.path)) {
                    visit(document, grammar.analysis.file(file).syntax());
                }
            }
        }
        for path in self.search.workspace_files() {
            if seen.insert(self.files.identity(path))
                && let Ok(text) = self.files.disk.uncached().read(path)
                && let Some(document) =
                    Document::closed(path, text.clone(), self.abilities.encoding)
            {
                let syntax = SyntaxTree::parse_as(path, text);
                if syntax.is_grammar()
                    || path.extension().is_some_and(|extension| extension == "kkr")
                {
                    visit(&document, &syntax);
                }
            }
        }
    }

    /// The grammar files on disk in the workspace and near the open files.
    pub(crate) fn grammar_files(&self) -> impl Iterator<Item = &Path> {
        self.search.files()
    }

    /// Whether the disk has changed in a way that matters.
    pub(super) fn is_outdated(&self) -> bool {
        let is_stale = |grammar: &Arc<LoadedGrammar>| !grammar.is_current(&self.files);
        !self.files.buffers.is_empty()
            && (self.loaded.iter().any(is_stale) || self.search.is_outdated(&self.files))
    }

    fn load(&self, root: &Path, earlier: Option<&LoadedGrammar>) -> Option<Arc<LoadedGrammar>> {
        LoadedGrammar::load(root, earlier, &self.files, self.abilities).map(Arc::new)
    }
}
