//! A place in the text of some features.

use unicode_normalization::char::is_combining_mark;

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

/// By ASCII character, whether it may stand in a value without quotes, and in a feature's name.
const ASCII: [(bool, bool); 128] = {
    let (mut table, mut byte) = ([(false, false); 128], 0_u8);
    while byte < 128 {
        let ends_name = matches!(
            byte,
            b'(' | b')' | b'<' | b'>' | b'"' | b'\'' | b'-' | b'=' | b'[' | b']' | b',' | b'\\'
        );
        table[byte as usize] = (
            byte.is_ascii_alphanumeric() || byte == b'_',
            byte.is_ascii_graphic() && !ends_name,
        );
        byte += 1;
    }
    table
};

/// Of a value without quotes. NLTK's are ASCII and have no hyphen.
#[inline]
pub(super) fn symbol_length(text: &str) -> usize {
    hyphenated_length(
        text,
        |ascii| ascii.0,
        |other| other.is_alphanumeric() || is_combining_mark(other),
    )
}

/// Of a feature's name.
#[inline]
pub(super) fn name_length(text: &str) -> usize {
    hyphenated_length(text, |ascii| ascii.1, |other| !is_space(other))
}

#[inline]
fn hyphenated_length(
    text: &str,
    takes_ascii: impl Fn((bool, bool)) -> bool,
    takes_other: impl Fn(char) -> bool,
) -> usize {
    let length_at = |at: usize| match ASCII.get(usize::from(*text.as_bytes().get(at)?)) {
        Some(&ascii) => takes_ascii(ascii).then_some(1),
        None => text[at..]
            .chars()
            .next()
            .filter(|&other| takes_other(other))
            .map(char::len_utf8),
    };
    let mut end = 0;
    loop {
        while let Some(length) = length_at(end) {
            end += length;
        }
        if end == 0 || text.as_bytes().get(end) != Some(&b'-') || length_at(end + 1).is_none() {
            return end;
        }
        end += 1;
    }
}
