//! Gives a category, a concept or a name in features another name, spelt for each place where it stands.

use kakari_engine::TreeBuilder;
use kakari_formats::{nfc, penn};
use kakari_syntax::{Span, SyntaxTree, TokenKind, spell};

use super::names::hidden_behind;
use super::{FeaturePart, Name, NameKind, Occurrence, name_at, occurrences};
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
    #[error(
        "Only a category, a concept, a paradigm, an argument, or a name within features can be renamed."
    )]
    NotRenamable,
    /// The new name is empty.
    #[error("The new name is empty.")]
    Empty,
    /// Within features, only values can be quoted.
    #[error("{0} cannot be written there, within features.")]
    Unspellable(String),
    /// Two names would become one.
    #[error("{name} is already defined, at {place}: the two would become one.")]
    Taken {
        /// The new name.
        name: String,
        /// The file and line of its definition.
        place: String,
    },
    /// Hidden categories have the name as a part of theirs.
    #[error("{0} is the label of hidden categories, which would keep it.")]
    Shared(String),
}

/// The name that a cursor touches, unless it is a word, and its span.
pub fn renamable_at(
    analysis: &Analysis,
    file: FileId,
    offset: usize,
) -> Result<(Name, Span), RenameError> {
    let name = name_at(analysis, file, offset)
        .filter(|(name, _)| name.kind != NameKind::Word || name.part.is_some());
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
        let mut text = nfc(inside.unwrap_or(typed)).into_owned();
        if text.is_empty() {
            return Err(RenameError::Empty);
        }
        if let Some(FeaturePart::Variable(_)) = old.part {
            text = old.text[..1].to_owned() + text.trim_start_matches(['?', '@']);
        }
        let new = Name {
            text,
            ..old.clone()
        };
        Ok(Self { old, new })
    }

    /// The edits in one grammar. An undefined name may take a defined one, to mend a misspelling.
    pub fn edits(&self, analysis: &Analysis) -> Result<Vec<Edit>, RenameError> {
        if !hidden_behind(analysis.grammar(), &self.old).is_empty() {
            return Err(RenameError::Shared(self.old.text.clone()));
        }
        let found = occurrences(analysis, &self.old);
        let is_in_features = self.old.part.is_some();
        if self.new != self.old
            && if is_in_features {
                found.len() > 1
            } else {
                found.iter().any(|old| old.is_definition)
            }
            && let Some(taken) = occurrences(analysis, &self.new)
                .iter()
                .find(|new| new.is_definition || is_in_features)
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
        if found.iter().any(|old| !self.reads_back(analysis, old)) {
            return Err(RenameError::Unspellable(self.new.text.clone()));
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

    /// Whether the new name can stand at a place within features, where it has no quoted form.
    fn reads_back(&self, analysis: &Analysis, old: &Occurrence) -> bool {
        let (syntax, name) = (analysis.file(old.place.file).syntax(), &self.new.text);
        let template = match old.token.map(|token| token.kind) {
            Some(TokenKind::Feature) => format!("A[{name}=a] ->"),
            Some(TokenKind::Variable) if name.starts_with('?') => format!("A[F={name}] ->"),
            Some(TokenKind::Variable | TokenKind::Constant) => format!("A[F=<{name}>] ->"),
            Some(TokenKind::Category) if spell::feature_value(name) != **name => {
                let whole = syntax.token_at(old.place.span.start());
                return whole.is_none_or(|whole| whole.kind != TokenKind::Features);
            }
            Some(TokenKind::Argument) => return !name.ends_with('-'),
            _ => return true,
        };
        let trial = SyntaxTree::parse(template);
        let mentions = trial
            .statements()
            .iter()
            .filter_map(|statement| statement.features)
            .flat_map(|features| trial.mentions(features));
        { mentions }.any(|mention| {
            Some(mention.token.kind) == old.token.map(|token| token.kind) && mention.text == **name
        })
    }
}

fn treebank_spelling(category: &str) -> String {
    let mut tree = TreeBuilder::default();
    tree.open(category);
    let brackets = penn::write(&tree.finish().expect("one phrase is a tree"));
    brackets.trim_matches(['(', ')', ' ']).to_owned()
}
