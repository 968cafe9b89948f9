//! Tokens, each with the role that its place gives it.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::{Span, quoting};

/// A name, word, number or mark. [`SyntaxTree::value`](crate::SyntaxTree::value) reads it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Its role.
    pub kind: TokenKind,
    /// Its text, with any quotes or angle brackets.
    pub span: Span,
    pub(crate) is_quoted: bool,
}

/// The role of a [`Token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// A category, in a rule, directive, table heading, pattern or gold tree.
    Category,
    /// A word, in a rule, table, thesaurus, pattern or gold tree.
    Word,
    /// The name after `=` in a rule.
    Lemma,
    /// The name after `:` in a rule or a pattern, or before it in a table row.
    Function,
    /// `<food>`
    Concept,
    /// The name of a forbidden tree.
    PatternName,
    /// The file of `%include` or `gold from`.
    Path,
    /// The sentence of `parse` or `reject`.
    Sentence,
    /// `gold`, `from`, `readings`, and the words of a directive, such as `kernel` and `keep`.
    Keyword,
    /// `%start`
    Directive,
    /// What stands where a number belongs.
    Number,
    /// `[0.5]`
    Probability,
    /// All that follows a category's name: `[NUM=?n]`, `/NP`, or both.
    Features,
    /// Within [`Features`](Self::Features), the name of a feature.
    Feature,
    /// There, a name, a number or a string that is a feature's value.
    Value,
    /// There, `?n`.
    Variable,
    /// There, a name in a formula.
    Constant,
    /// `->` or `→`
    Arrow,
    /// `|`
    Bar,
    /// `^`
    HeadMark,
    /// `@`
    FunctionMark,
    /// `:`
    Colon,
    /// `=`
    Equals,
    /// `,`
    Comma,
    /// `_` in a table or pattern.
    Any,
    /// `...` in a pattern.
    Gap,
    /// `(`
    Open,
    /// `)`
    Close,
    /// `{`
    OpenBrace,
    /// `}`
    CloseBrace,
    /// A backslash at the end of a line, with that line end.
    Continuation,
    /// From `#` to the end of the line.
    Comment,
    /// A line end inside a statement.
    Newline,
    /// Text that is no token, such as a word whose quote is never closed.
    Invalid,
    /// In a paradigm, the name of an argument.
    Argument,
    /// There, `+` or `-`.
    Sign,
    /// `?`, `*` or `+` after a child of a rule.
    Repeat,
}

impl Token {
    /// Whether it stands in quotes or backticks.
    pub fn is_quoted(self) -> bool {
        self.is_quoted
    }

    pub(crate) fn with_kind(self, kind: TokenKind) -> Self {
        Self { kind, ..self }
    }

    /// The lexer calls every name a category and all quoted text a word, until its place is known.
    pub(crate) fn with_kind_if_name(self, kind: TokenKind) -> Self {
        match self.kind {
            TokenKind::Category | TokenKind::Word => self.with_kind(kind),
            _ => self,
        }
    }

    pub(crate) fn source(self, text: &str) -> &str {
        &text[self.span.range()]
    }

    pub(crate) fn value(self, text: &str) -> Cow<'_, str> {
        let source = match (self.kind, self.source(text)) {
            (TokenKind::Concept, source) => &source[1..source.len() - 1],
            (_, source) => source,
        };
        let value = if self.is_quoted {
            quoting::unquote(source)
        } else {
            Cow::Borrowed(source)
        };
        // A file system may tell a composed name from a decomposed one.
        if value.is_ascii()
            || self.kind == TokenKind::Path
            || is_nfc_quick(value.chars()) == IsNormalized::Yes
        {
            value
        } else {
            Cow::Owned(value.nfc().collect())
        }
    }
}

impl TokenKind {
    /// Whether the user chose its text, as for a category or a word but not a keyword or a mark.
    pub fn is_name(self) -> bool {
        matches!(
            self,
            Self::Category
                | Self::Word
                | Self::Lemma
                | Self::Function
                | Self::Concept
                | Self::PatternName
                | Self::Path
                | Self::Sentence
                | Self::Argument
        )
    }
}
