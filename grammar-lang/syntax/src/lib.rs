//! The parser and formatter of Kakari's grammar language.
//!
//! Parsing never fails: a mistake costs one alternative, one row or one statement, and is
//! listed in [`SyntaxTree::errors`]. The crate knows how things are written, not what they mean.
//!
//! ```
//! use kakari_syntax::{StatementKind, SyntaxTree, spell};
//!
//! let file = SyntaxTree::parse("S->NP ^VP\nNP -> 'I' [0.3] | 'you");
//! assert_eq!(file.errors()[0].message, "this quote is never closed");
//!
//! let StatementKind::Rule(rule) = &file.statements()[1].kind else { unreachable!() };
//! assert_eq!(file.value(rule.alternatives[0].children[0].symbol), "I");
//! assert_eq!(spell::category("-LRB-"), "`-LRB-`");
//! ```

mod brackets;
pub mod convert;
mod expression;
pub mod features;
mod file;
mod format;
mod gold_label;
mod lexer;
mod number;
mod paradigm;
mod parser;
mod quoting;
mod scanner;
mod shift;
mod span;
mod spare;
pub mod spell;
mod statement;
mod token;

pub use brackets::{BracketNode, Brackets, MAX_NESTING};
#[doc(hidden)]
pub use expression::{Expression, Repeat};
pub use file::{SyntaxError, SyntaxTree, common_ends};
pub use format::format;
#[doc(hidden)]
pub use gold_label::GoldLabel;
pub use paradigm::{Argument, Form, Paradigm, ParadigmRule, Piece, Spelling};
pub use span::Span;
pub use statement::{
    Alternative, Child, Entry, Forbid, Number, Parameter, Prefer, PreferRow, Row, Rule, Setting,
    Side, Statement, StatementKind, Table, TableKind, ThesaurusRow,
};
pub use token::{Token, TokenKind};
