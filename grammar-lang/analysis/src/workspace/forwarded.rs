//! Methods of the loaded grammar that programs may call by the path `Analysis::…`, which
//! dereferencing does not reach.

use std::path::{Path, PathBuf};

use kakari_engine::{CategoryId, EntryId, PatternId, RuleId};
use kakari_syntax::{Span, Statement, Token};

use crate::{Analysis, EntrySource, FileId, PatternSource, Place, RuleSource, SourceFile};

macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {
        impl Analysis {$(
            #[doc = concat!("See [`kakari_grammar::LoadedGrammar::", stringify!($name), "`].")]
            pub fn $name(&self, $($argument: $kind),*) -> $result {
                self.loaded.$name($($argument),*)
            }
        )*}
    };
}

forward! {
    fn root() -> FileId;
    fn files() -> impl Iterator<Item = (FileId, &SourceFile)>;
    fn file(file: FileId) -> &SourceFile;
    fn find_file(path: &Path) -> Option<FileId>;
    fn watched_paths() -> &[PathBuf];
    fn statements() -> impl Iterator<Item = (FileId, &Statement)>;
    fn linked_file(file: FileId, path: Token) -> PathBuf;
    fn describe(place: Place) -> String;
    fn rule_source(rule: RuleId) -> RuleSource<'_>;
    fn entry_source(entry: EntryId) -> EntrySource<'_>;
    fn pattern_source(pattern: PatternId) -> PatternSource<'_>;
    fn rules_in(file: FileId, span: Span) -> Vec<RuleId>;
    fn rule_at(file: FileId, offset: usize) -> Option<RuleId>;
    fn entry_at(file: FileId, offset: usize) -> Option<EntryId>;
    fn pattern_at(file: FileId, offset: usize) -> Option<PatternId>;
    fn definition(category: CategoryId) -> Option<Place>;
    fn rule_text(rule: RuleId) -> String;
    fn pattern_title(pattern: PatternId) -> String;
}
