//! Paradigms: templates that make all the forms of a word.

use crate::{Number, Span, Token};

/// `paradigm noun(singular, plural = singular + 's') { … }`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Paradigm {
    /// What stands before the arrow of its entries.
    pub name: Token,
    /// What an entry gives, of which the first is the lemma. None if the heading has a mistake.
    pub arguments: Vec<Argument>,
    /// The rules that could be read.
    pub rules: Vec<ParadigmRule>,
}

/// `plural = singular + 's'`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Argument {
    /// Its name.
    pub name: Token,
    /// What it is if an entry leaves it out.
    pub default: Option<Spelling>,
}

/// `N[NUM=pl] -> plural | singular + 'en'`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ParadigmRule {
    /// From its category to its last form.
    pub span: Span,
    /// The name before the arrow.
    pub category: Token,
    /// The features of that category.
    pub features: Option<Token>,
    /// The alternatives that could be read.
    pub forms: Vec<Form>,
}

/// One alternative of a [`ParadigmRule`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Form {
    /// Its words and probability.
    pub span: Span,
    /// Mostly one, but two in `'more' ^adjective`.
    pub words: Vec<Spelling>,
    /// The word that has the mark `^`.
    pub head: Option<usize>,
    /// Its share of an entry's probability.
    pub probability: Option<Number>,
}

/// How one word is made: `lemma - 'y' + 'ies'`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spelling {
    /// From its first piece to its last.
    pub span: Span,
    /// From left to right.
    pub pieces: Vec<Piece>,
}

/// An argument or quoted text in a [`Spelling`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// A [`TokenKind::Argument`](crate::TokenKind::Argument) or a word.
    pub token: Token,
    /// Whether it follows `-`, and so is an ending to take off.
    pub is_removed: bool,
}
