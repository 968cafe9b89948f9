//! Cuts a line into brackets, labels and words.
//!
//! Treebanks ought to spell a bracket in a word as `-LRB-`, but many leave it bare.

use std::ops::Range;

use super::between::split_id;
use super::dialect::{Dialect, Habit};
use crate::encoding::Line;

/// What a smiling or a sad face has before its mouth.
const EYES: [&str; 4] = [":", ";", ":-", ";-"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Open,
    Close,
    /// A label if it follows `Open`, else a word.
    Text,
    /// What a dialect has in its trees that is no word.
    Trace,
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) line: usize,
    pub(super) span: Range<usize>,
    pub(super) lemma: Option<String>,
}

impl Kind {
    /// How many more brackets are open after it.
    pub(super) fn depth(self) -> isize {
        isize::from(self == Self::Open) - isize::from(self == Self::Close)
    }
}

impl Piece {
    pub(super) fn with_kind(&self, kind: Kind) -> Self {
        Self {
            kind,
            ..self.clone()
        }
    }
}

/// Whether the next piece would be the first child of a phrase.
pub(super) fn is_after_label(pieces: &[Piece]) -> bool {
    matches!(pieces, [.., open, label] if open.kind == Kind::Open && label.kind == Kind::Text)
}

/// How many more `(` than `)` a line has, even in words.
pub(super) fn surplus_of_open(line: &str) -> isize {
    line.matches('(').count().cast_signed() - line.matches(')').count().cast_signed()
}

/// Adds the pieces of a line to those before it, and returns how many more brackets are open.
pub(super) fn cut(line: &Line, dialect: Dialect, pieces: &mut Vec<Piece>) -> isize {
    let (mut rest, mut depth) = (line.text.as_str(), 0);
    if pieces.is_empty() {
        rest = split_id(rest).1;
    }
    // In these dialects `(X (.))` is no word `(.)`, and `(()` and `())` hold a bracket.
    let has_lone_words = dialect.has(Habit::BracketedWords) || dialect.has(Habit::BarePunctuation);
    loop {
        let is_label = pieces.last().is_some_and(|last| last.kind == Kind::Open);
        let may_be_word = !(has_lone_words && rest.starts_with(" ("));
        let tag = pieces
            .last()
            .filter(|_| is_after_label(pieces) && may_be_word);
        let tagged = tag.and_then(|tag| tagged_word(rest).or_else(|| spaced_call(&tag.text, rest)));
        let is_lone_bracket =
            has_lone_words && is_label && (rest.starts_with("()") || rest.starts_with("))"));
        rest = if tagged.is_some() {
            &rest[1..]
        } else {
            rest.trim_start()
        };
        let (kind, length) = match (tagged, rest.chars().next()) {
            (Some(length), _) => (Kind::Text, length),
            (_, None) => return depth,
            _ if is_lone_bracket => (Kind::Text, 1),
            (_, Some('(')) => (Kind::Open, 1),
            (_, Some(')')) => (Kind::Close, 1),
            _ if is_label => (Kind::Text, plain_length(rest)),
            _ => (Kind::Text, word_length(rest)),
        };
        depth += kind.depth();
        let start = line.end() - rest.len();
        let text = if kind == Kind::Text {
            &rest[..length]
        } else {
            ""
        };
        pieces.push(Piece {
            kind,
            text: if is_label {
                text.into()
            } else {
                text.replace("\\(", "(")
            },
            line: line.number,
            span: start..start + length,
            lemma: None,
        });
        rest = &rest[length..];
    }
}

/// Takes `surplus` closing brackets as parts of words, if just so many could be: `(-RRB- ))`,
/// `(LS 1))`, `(SYM :-))`.
pub(super) fn absorb_closing_brackets(pieces: &mut Vec<Piece>, surplus: usize) {
    let could_be_text = |&index: &usize| {
        let kinds = |back: usize| pieces.get(index.wrapping_sub(back)).map(|piece| piece.kind);
        let (before, close) = (&pieces[index - 1], &pieces[index]);
        let is_doubled = close.kind == Kind::Close && pieces[index + 1].kind == Kind::Close;
        if !is_doubled || before.kind != Kind::Text {
            false
        } else if kinds(2) == Some(Kind::Open) {
            before.span.end < close.span.start
        } else {
            let tag = &pieces[index - 2].text;
            let is_face = EYES.contains(&before.text.as_str()) && tag != ":";
            let is_joined = is_face || tag == "LS" || before.text.ends_with('\\');
            is_joined && kinds(3) == Some(Kind::Open) && before.span.end == close.span.start
        }
    };
    let found: Vec<usize> = (2..pieces.len() - 1).filter(could_be_text).collect();
    if found.len() != surplus {
        return;
    }
    let mut found = found.into_iter().peekable();
    for (index, mut piece) in std::mem::take(pieces).into_iter().enumerate() {
        if found.next_if_eq(&index).is_some() {
            (piece.kind, piece.text) = (Kind::Text, ")".into());
            if let Some(word) = pieces.pop_if(|word| word.span.end == piece.span.start) {
                piece
                    .text
                    .insert_str(0, word.text.strip_suffix('\\').unwrap_or(&word.text));
                piece.span.start = word.span.start;
            }
        }
        pieces.push(piece);
    }
}

/// Whether `(TAG (text))` is a word in brackets rather than an empty phrase.
pub(super) fn could_be_bracketed_word(text: &str) -> bool {
    !text.contains(char::is_uppercase) && text.is_ascii()
}

/// After a tag and one plain space, the length of a word that fills the phrase although it is `(`
/// or in brackets, or is or holds a no-break or full-width space.
fn tagged_word(after_tag: &str) -> Option<usize> {
    let rest = after_tag.strip_prefix(' ')?;
    let (start, after) = rest.split_at(plain_length(rest));
    if after.starts_with("()") && (start.is_empty() || EYES.contains(&start)) {
        return Some(start.len() + 1);
    }
    if let Some(inner) = rest.strip_prefix('(') {
        let (text, after) = inner.split_at(plain_length(inner));
        return (after.starts_with("))") && could_be_bracketed_word(text)).then(|| text.len() + 2);
    }
    let length = rest.find(|c: char| matches!(c, '(' | ')') || c.is_ascii_whitespace())?;
    let (word, after) = rest.split_at(length);
    let is_unpadded = word.trim().len() == length || word.trim().is_empty();
    (length > 0 && is_unpadded && after.starts_with(')')).then_some(length)
}

/// After a tag in capitals, the length of a word such as `f(x, y)` that fills the phrase. Its `x`
/// is no label, since it has no capital.
fn spaced_call(tag: &str, after_tag: &str) -> Option<usize> {
    let rest = after_tag.strip_prefix(' ')?;
    let (name, after) = rest.split_at(plain_length(rest));
    let inner = after.strip_prefix('(')?;
    let (arguments, after) = inner.split_at(inner.find(['(', ')'])?);
    let first = &arguments[..plain_length(arguments)];
    let is_word = tag.contains(char::is_uppercase)
        && !name.is_empty()
        && !name.ends_with('\\')
        && first.contains(char::is_alphanumeric)
        && could_be_bracketed_word(first);
    (is_word && after.starts_with("))")).then(|| name.len() + arguments.len() + 2)
}

fn plain_length(text: &str) -> usize {
    let is_end = |c: char| matches!(c, '(' | ')') || c.is_whitespace();
    text.find(is_end).unwrap_or(text.len())
}

/// A word goes on through `\(`, and through a pair of brackets as in `spouse(s)`.
fn word_length(text: &str) -> usize {
    let mut length = plain_length(text);
    while let Some(inner) = text[length..].strip_prefix('(') {
        let inside = plain_length(inner);
        if text[..length].ends_with('\\') {
            length += 1;
        } else if inner[inside..].starts_with(')') {
            length += inside + 2;
        } else {
            break;
        }
        length += plain_length(&text[length..]);
    }
    length
}
