//! A place in the text of some features.

use crate::lexer::{after_continuation, is_space};
use crate::{Span, SyntaxError, Token, TokenKind};

pub(super) type Read<T> = Result<T, Box<SyntaxError>>;

pub(super) struct Cursor<'a> {
    /// The file up to the end of what is being read.
    pub(super) text: &'a str,
    pub(super) offset: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, span: Span) -> Self {
        Self {
            text: &text[..span.end()],
            offset: span.start(),
        }
    }

    /// Moves past white space and continued line ends, and gives the text from there.
    #[inline]
    pub(super) fn rest(&mut self) -> &'a str {
        let rest = skip_blank(&self.text[self.offset..]);
        self.offset = self.text.len() - rest.len();
        rest
    }

    #[inline]
    pub(super) fn eat(&mut self, sign: &str) -> bool {
        let is_there = self.rest().starts_with(sign);
        self.offset += if is_there { sign.len() } else { 0 };
        is_there
    }

    #[inline]
    pub(super) fn take(&mut self, length: usize, kind: TokenKind) -> Token {
        self.offset += length;
        Token {
            kind,
            span: Span::new(self.offset - length, self.offset),
            is_quoted: false,
        }
    }

    /// A mistake at the next sign, or at the last one if there is no more.
    #[cold]
    pub(super) fn expected(&mut self, what: &str, hint: &str) -> Box<SyntaxError> {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else {
            let last = self.text.chars().next_back().map_or(0, char::len_utf8);
            let span = Span::new(self.offset - last, self.offset);
            return mistake(span, format!("expected {what}"), hint);
        };
        let found = &rest[..symbol_length(rest).max(first.len_utf8())];
        let span = Span::new(self.offset, self.offset + found.len());
        let shown: String = found.chars().take(40).collect();
        mistake(span, format!("expected {what}, found `{shown}`"), hint)
    }
}

pub(super) fn mistake(span: Span, message: impl Into<String>, hint: &str) -> Box<SyntaxError> {
    Box::new(SyntaxError {
        span,
        message: message.into(),
        hint: Some(hint.to_owned()),
    })
}

#[inline]
pub(super) fn skip_blank(mut text: &str) -> &str {
    loop {
        text = match text.as_bytes().first() {
            Some(b' ') => &text[1..],
            Some(b'\\') => match after_continuation(text) {
                Some(rest) => rest,
                None => return text,
            },
            Some(b'!'..=b'~') | None => return text,
            Some(_) => match text.strip_prefix(is_space) {
                Some(rest) => rest,
                None => return text,
            },
        };
    }
}

#[inline]
pub(super) fn is_word_character(character: char) -> bool {
    // Beyond ASCII, a letter's combining marks belong to it.
    character.is_alphanumeric()
        || character == '_'
        || !character.is_ascii() && unicode_normalization::char::is_combining_mark(character)
}

/// Of a value without quotes. NLTK's are ASCII and have no hyphen.
#[inline]
pub(super) fn symbol_length(text: &str) -> usize {
    hyphenated_length(text, is_word_character)
}

/// Of a feature's name.
#[inline]
pub(super) fn name_length(text: &str) -> usize {
    hyphenated_length(text, |character| {
        character.is_ascii_alphanumeric()
            || !(matches!(
                character,
                '(' | ')' | '<' | '>' | '"' | '\'' | '-' | '=' | '[' | ']' | ',' | '\\' | '\n'
            ) || is_space(character))
    })
}

#[inline]
fn hyphenated_length(text: &str, belongs: impl Fn(char) -> bool + Copy) -> usize {
    let mut rest = text.trim_start_matches(belongs);
    while rest.len() < text.len()
        && let Some(more) = rest
            .strip_prefix('-')
            .filter(|more| more.starts_with(belongs))
    {
        rest = more.trim_start_matches(belongs);
    }
    text.len() - rest.len()
}
