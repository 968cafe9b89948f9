//! What has moved or been replaced, under the paths that a release had for it.

pub use kakari_grammar::{
    Disk, EntrySource, FileId, FileSource, Overlay, PatternSource, Place, Position, ReadError,
    RuleSource, SourceFile, explanation,
};
use kakari_syntax::{Span, SyntaxTree, Token};

/// The tokens of the statements and comments that `span` touches, and whether each defines a name.
/// Features come as the names in them.
pub fn tokens_with_definitions(syntax: &SyntaxTree, span: Span) -> Vec<(Token, bool)> {
    crate::ide::named_tokens(None, syntax, span)
}
