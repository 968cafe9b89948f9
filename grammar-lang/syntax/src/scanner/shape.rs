//! Tells from its first tokens what a line starts. Keywords are keywords only there.

use super::next_token_start;
use crate::lexer::{Mode, token_at};
use crate::quoting::is_quote;
use crate::{Span, Token, TokenKind, features};

pub(crate) const DIRECTIVES: [&str; 10] = [
    "start",
    "head",
    "include",
    "input",
    "guess",
    "capitals",
    "rank",
    "slash",
    "smooth",
    "confidence",
];

pub(crate) const KEYWORDS: [(&str, Shape); 11] = [
    ("fuzzy", Shape::Table),
    ("cooccur", Shape::Table),
    ("attach", Shape::Table),
    ("boundaries", Shape::Table),
    ("prefer", Shape::Prefer),
    ("thesaurus", Shape::Thesaurus),
    ("paradigm", Shape::Paradigm),
    ("forbid", Shape::Forbid),
    ("gold", Shape::Gold),
    ("parse", Shape::Sentence),
    ("reject", Shape::Sentence),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Rule,
    Directive,
    Table,
    Prefer,
    Thesaurus,
    Paradigm,
    Forbid,
    Gold,
    GoldFrom,
    Sentence,
    Unknown,
}

/// The shape and the first token of the statement at `offset`, where some token starts.
pub(super) fn at(text: &str, offset: usize, slashes: bool) -> (Shape, Token) {
    let first = token_at(text, offset, Mode::Rule).expect("a statement starts with a token");
    match first.kind {
        TokenKind::Directive => return (Shape::Directive, first),
        TokenKind::Category => {}
        TokenKind::Continuation => {
            let span = Span::new(offset, offset + 1);
            let backslash = Token { span, ..first }.with_kind(TokenKind::Invalid);
            return (Shape::Unknown, backslash);
        }
        _ => return (Shape::Unknown, first),
    }
    let (_, features) = features::after_name(text, first, slashes);
    let second = after(text, features.unwrap_or(first), Mode::Rule);
    if second.is_some_and(|second| second.kind == TokenKind::Arrow) {
        return (Shape::Rule, first);
    }
    // NLTK allows `->` inside a name, so it is the arrow only where no other follows.
    let source = first.source(text);
    if let Some(length) = source.find("->").filter(|_| !first.is_quoted) {
        let span = Span::new(offset, offset + length);
        return (Shape::Rule, Token { span, ..first });
    }
    let shape = match KEYWORDS.iter().find(|(keyword, _)| *keyword == source) {
        Some((_, Shape::Gold)) if second.is_some_and(|at| at.source(text) == "from") => {
            Shape::GoldFrom
        }
        Some(&(_, shape)) => shape,
        None => return (Shape::Unknown, first),
    };
    (shape, first.with_kind(TokenKind::Keyword))
}

/// The statement at `offset`, if it cannot be a line of a table or a tree that merely starts
/// with a word such as `gold`.
pub(super) fn statement_at(text: &str, offset: usize, slashes: bool) -> Option<Shape> {
    let (shape, first) = at(text, offset, slashes);
    let is_before = |token: Token, opens: fn(char) -> bool| {
        let end = after(text, token, Mode::Rule).map_or(text.len(), |next| next.span.start());
        text[next_token_start(text, end)..].starts_with(opens)
    };
    let is_heading = |opens, mode| {
        is_before(first, opens)
            || after(text, first, mode)
                .is_some_and(|name| name.kind.is_name() && is_before(name, opens))
    };
    let is_certain = match shape {
        Shape::Rule | Shape::GoldFrom => true,
        Shape::Directive => DIRECTIVES.contains(&directive_name(first.source(text))),
        Shape::Table | Shape::Thesaurus => is_heading(|next| next == '{', Mode::Rule),
        Shape::Prefer => {
            let names = std::iter::successors(Some(first), |&name| after(text, name, Mode::Label));
            names
                .take_while(|name| name.kind.is_name())
                .last()
                .is_some_and(|last| last != first && is_before(last, |next| next == '{'))
        }
        Shape::Forbid => is_heading(|next| next == '(', Mode::Label),
        Shape::Paradigm => after(text, first, Mode::Rule)
            .is_some_and(|name| name.kind.is_name() && is_before(name, |next| next == '(')),
        Shape::Gold => is_before(first, |next| next == '('),
        Shape::Sentence => is_before(first, |next| is_quote(next) || next == '\\'),
        Shape::Unknown => false,
    };
    is_certain.then_some(shape)
}

/// Whether a colon follows the first or second cell of the line at `offset`.
pub(crate) fn is_row(text: &str, offset: usize) -> bool {
    let first = token_at(text, offset, Mode::Cell);
    let cells = std::iter::successors(first, |&cell| after(text, cell, Mode::Cell));
    let end = cells.take(3).find(|cell| !cell.kind.is_name());
    end.is_some_and(|end| end.kind == TokenKind::Colon && Some(end) != first)
}

/// Whether the line at `offset` is so many cells, a colon, and something that starts like a number.
pub(super) fn is_row_of(text: &str, offset: usize, columns: usize) -> bool {
    let first = token_at(text, offset, Mode::Cell);
    let mut cells = std::iter::successors(first, |&cell| after(text, cell, Mode::Cell));
    cells.by_ref().take(columns).all(|cell| cell.kind.is_name())
        && cells
            .next()
            .is_some_and(|colon| colon.kind == TokenKind::Colon)
        && cells.next().is_some_and(|number| {
            number
                .source(text)
                .starts_with(|first: char| first.is_numeric() || first == '.')
        })
}

pub(crate) fn directive_name(source: &str) -> &str {
    source.trim_start_matches(|character: char| !character.is_ascii_alphabetic())
}

fn after(text: &str, mut token: Token, mode: Mode) -> Option<Token> {
    loop {
        token = token_at(text, token.span.end(), mode)?;
        if token.kind != TokenKind::Continuation {
            return Some(token);
        }
    }
}
