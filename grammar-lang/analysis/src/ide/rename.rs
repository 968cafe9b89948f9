//! Gives a category or a concept another name, spelt for each place where it stands.

use kakari_engine::TreeBuilder;
use kakari_formats::{nfc, penn};
use kakari_syntax::{Span, spell};

use super::{Name, NameKind, name_at, occurrences};
use crate::{Analysis, Edit, FileId};

/// A name and the one that it is to get.
#[derive(Clone, Debug)]
pub struct Rename {
    old: Name,
    new: Name,
}

/// Why a rename is refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RenameError {
    /// The cursor is on something else.
    #[error("Only a category or a concept can be renamed.")]
    NotRenamable,
    /// The new name is empty.
    #[error("The new name is empty.")]
    Empty,
    /// Two categories or concepts would become one.
    #[error("{name} is already defined, at {place}: the two would become one.")]
    Taken {
        /// The new name.
        name: String,
        /// The file and line of its definition.
        place: String,
    },
}

/// The category or concept that a cursor touches, and its span.
pub fn renamable_at(
    analysis: &Analysis,
    file: FileId,
    offset: usize,
) -> Result<(Name, Span), RenameError> {
    let name = name_at(analysis, file, offset).filter(|(name, _)| name.kind != NameKind::Word);
    name.ok_or(RenameError::NotRenamable)
}

impl Rename {
    /// `typed` may have the backticks of a category or the angle brackets of a concept.
    pub fn new(old: Name, typed: &str) -> Result<Self, RenameError> {
        let typed = typed.trim();
        let (open, close) = if old.kind == NameKind::Concept {
            ('<', '>')
        } else {
            ('`', '`')
        };
        let inside = typed
            .strip_prefix(open)
            .and_then(|rest| rest.strip_suffix(close));
        let new = Name {
            kind: old.kind,
            text: nfc(inside.unwrap_or(typed)).into_owned(),
        };
        if new.text.is_empty() {
            return Err(RenameError::Empty);
        }
        Ok(Self { old, new })
    }

    /// The edits in one grammar. An undefined name may take a defined one, to mend a misspelling.
    pub fn edits(&self, analysis: &Analysis) -> Result<Vec<Edit>, RenameError> {
        let found = occurrences(analysis, &self.old);
        if self.new != self.old
            && found.iter().any(|old| old.is_definition)
            && let Some(taken) = occurrences(analysis, &self.new)
                .iter()
                .find(|new| new.is_definition)
        {
            return Err(RenameError::Taken {
                name: analysis
                    .file(taken.place.file)
                    .syntax()
                    .source(taken.place.span)
                    .to_owned(),
                place: analysis.describe(taken.place),
            });
        }
        let in_treebank = treebank_spelling(&self.new.text);
        let edits = found.into_iter().map(|old| Edit {
            place: old.place,
            text: match old.token {
                Some(token) => spell::respell(
                    analysis.file(old.place.file).syntax(),
                    token,
                    &self.new.text,
                ),
                None => in_treebank.clone(),
            },
        });
        Ok(edits.collect())
    }
}

fn treebank_spelling(category: &str) -> String {
    let mut tree = TreeBuilder::default();
    tree.open(category);
    let brackets = penn::write(&tree.finish().expect("one phrase is a tree"));
    brackets.trim_matches(['(', ')', ' ']).to_owned()
}
