//! The statements of a grammar file.

use crate::{Brackets, Expression, Paradigm, Span, Token};

/// A rule, directive, table, forbidden tree or example.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statement {
    /// From its first token to its last.
    pub span: Span,
    /// What it says.
    pub kind: StatementKind,
    /// The features of a rule's left side or of `%start`, or those that `parse` states.
    pub features: Option<Token>,
}

/// What a [`Statement`] says.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StatementKind {
    /// `A -> B C | D`
    Rule(Rule),
    /// `%start S`
    Start(Token),
    /// `%head right`
    Head(Side),
    /// `%slash feature` or `%slash name`
    Slash,
    /// `%include "file"`
    Include(Token),
    /// `%input text`, with one or more names
    Input(Vec<Token>),
    /// `%guess unlisted` or `%guess any`
    #[non_exhaustive]
    Guess {
        /// Whether it is `unlisted`.
        only_unlisted: bool,
    },
    /// `%capitals exact` or `%capitals loose`
    #[non_exhaustive]
    Capitals {
        /// Whether it is `exact`.
        are_exact: bool,
    },
    /// `%rank preference tolerance=0.1`
    Rank(Setting),
    /// `%smooth kernel keep=0.9 decay=2`
    Smooth(Setting),
    /// `%confidence pruned within=0.001`
    Confidence(Setting),
    /// `fuzzy { … }`, `cooccur { … }` or `attach PP { … }`
    Table(Table),
    /// `boundaries { … }`, whose rows have the form of a table's
    Boundaries(Vec<Row>),
    /// `prefer dependent.function head.lemma { … }`
    Prefer(Prefer),
    /// `thesaurus { … }`
    Thesaurus(Vec<ThesaurusRow>),
    /// `forbid name (NP NP NP)`
    Forbid(Forbid),
    /// `gold (S …)`
    Gold(Brackets),
    /// `gold from "file"`
    GoldFrom(Token),
    /// `parse "a sentence" readings 2`
    Parse {
        /// The sentence.
        sentence: Token,
        /// Digits, or the word `infinite`.
        readings: Option<Token>,
    },
    /// `reject "a sentence"`
    Reject(Token),
    /// A statement that a mistake has made unreadable.
    Broken,
    /// `paradigm noun(singular) { … }`. Its entries are rules with its name before the arrow.
    Paradigm(Paradigm),
}

/// Which child is the head of an alternative that marks none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The last.
    Right,
}

/// A category with its alternatives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rule {
    /// The name before the arrow.
    pub category: Token,
    /// The alternatives that could be read.
    pub alternatives: Vec<Alternative>,
    /// Whether an alternative was left out because of a mistake.
    pub is_damaged: bool,
}

/// One way to build a category.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Alternative {
    /// Its children and probability. With neither, the place right after the arrow or bar.
    pub span: Span,
    /// Its categories and words, from left to right.
    pub children: Vec<Child>,
    /// The number in square brackets.
    pub probability: Option<Number>,
    /// `None` if each child stands once, in the order in which they are written.
    #[doc(hidden)]
    pub expression: Option<Box<Expression>>,
}

/// A category or word in an [`Alternative`], with its marks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Child {
    /// From its first mark to its lemma or function.
    pub span: Span,
    /// The category or word.
    pub symbol: Token,
    /// The features of a category.
    pub features: Option<Token>,
    /// Whether it has the mark `^`.
    pub is_head: bool,
    /// Whether it has the mark `@`.
    pub is_function: bool,
    /// The name after `=`.
    pub lemma: Option<Token>,
    /// The name after `:`.
    pub function: Option<Token>,
}

/// A finite number.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Number {
    /// Its text, with the square brackets of a probability.
    pub span: Span,
    /// Its value, which may be out of range for its place.
    pub value: f64,
}

/// What follows `%rank`, `%smooth` or `%confidence`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setting {
    /// The ranking or estimator.
    pub name: Token,
    /// Its numbers, in order.
    pub parameters: Vec<Parameter>,
}

/// `keep=0.9`, or a number alone.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// The name before `=`.
    pub name: Option<Token>,
    /// The number.
    pub number: Number,
}

/// A table that judges case elements.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// Its heading.
    pub kind: TableKind,
    /// The rows that could be read.
    pub rows: Vec<Row>,
}

/// The heading of a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableKind {
    /// Its numbers are degrees.
    Fuzzy,
    /// Its numbers are probabilities.
    Cooccur,
    /// Its numbers are counts for dependents of this category.
    Attach(Token),
}

/// `head function: filler number, filler number`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// From its head to its last number.
    pub span: Span,
    /// A word, a concept or `_`.
    pub head: Token,
    /// A function or `_`.
    pub function: Token,
    /// One or more fillers with their numbers.
    pub entries: Vec<Entry>,
}

/// A filler and its number.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// A word, a concept or `_`.
    pub filler: Token,
    /// A degree, probability or count.
    pub number: Number,
}

impl Entry {
    /// From its filler to its number.
    pub fn span(&self) -> Span {
        self.filler.span.to(self.number.span)
    }
}

/// A table of factors on dependencies or phrases.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prefer {
    /// The names of its columns.
    pub columns: Vec<Token>,
    /// The rows that could be read.
    pub rows: Vec<PreferRow>,
}

/// `with eat: 3.1`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PreferRow {
    /// From its first value to its factor.
    pub span: Span,
    /// A value, a concept or `_` for each column.
    pub cells: Vec<Token>,
    /// The number after the colon.
    pub factor: Number,
}

/// `<concept>: child, child`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ThesaurusRow {
    /// From its concept to its last child, or to the colon if it has none.
    pub span: Span,
    /// The parent.
    pub concept: Token,
    /// Concepts and words.
    pub children: Vec<Token>,
}

/// A forbidden tree.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forbid {
    /// The name that findings call it by.
    pub name: Option<Token>,
    /// What it matches.
    pub pattern: Brackets,
}
