//! Finds where the features of a category end, whatever mistakes they have.

use super::cursor::{skip_blank, symbol_length};
use crate::lexer::{after_continuation, is_space, rest_of_line};
use crate::scanner::line_start;
use crate::{Span, Token, TokenKind, number};

/// What the file's last `%slash` says. It changes how the whole file is cut into tokens, so it is
/// looked for first.
pub(crate) fn slashes_are_features(text: &str) -> Option<bool> {
    text.rmatch_indices('%').find_map(|(at, _)| {
        let setting = text[at + 1..]
            .trim_start_matches(is_space)
            .strip_prefix("slash")?;
        let setting = setting.strip_prefix(is_space)?.trim_start_matches(is_space);
        let starts_line = text[line_start(text, at)..at].chars().all(is_space);
        match &setting[..symbol_length(setting)] {
            "feature" if starts_line => Some(true),
            "name" if starts_line => Some(false),
            _ => None,
        }
    })
}

/// A category's name, which with `slashes` ends before a `/`, and the features that follow it.
#[inline]
pub(crate) fn after_name(text: &str, mut name: Token, slashes: bool) -> (Token, Option<Token>) {
    if slashes && !name.is_quoted {
        let slash = name.source(text).find('/').filter(|&slash| slash > 0);
        name.span = slash.map_or(name.span, |slash| {
            Span::new(name.span.start(), name.span.start() + slash)
        });
    }
    let mut rest = &text[name.span.end()..];
    let mut has_brackets = rest.starts_with('[') && !is_probability(rest);
    if !has_brackets && !slashes {
        return (name, None);
    }
    let start = text.len() - if has_brackets { rest } else { skip_blank(rest) }.len();
    loop {
        if has_brackets {
            rest = &rest[bracketed_length(rest)..];
        }
        let Some(gap) = if slashes { skip_blank(rest) } else { rest }.strip_prefix('/') else {
            break;
        };
        let gap = skip_blank(gap);
        let tag = gap
            .strip_prefix('(')
            .map(|tag| tag.trim_start_matches(|sign: char| sign.is_ascii_digit()));
        let gap = tag.and_then(|tag| tag.strip_prefix(')')).unwrap_or(gap);
        let gap = gap.strip_prefix('?').unwrap_or(gap);
        rest = &gap[symbol_length(gap)..];
        has_brackets = rest.starts_with('[') && !is_probability(rest);
    }
    let end = text[..text.len() - rest.len()]
        .trim_end_matches(is_space)
        .len();
    (name, (end > start).then(|| features_token(start, end)))
}

/// The features that stand by themselves at `start`.
pub(crate) fn bracket_token(text: &str, start: usize) -> Option<Token> {
    let nameless = Token {
        is_quoted: true,
        ..features_token(start, start)
    };
    text[start..]
        .starts_with('[')
        .then(|| after_name(text, nameless, false).1)?
}

fn features_token(start: usize, end: usize) -> Token {
    Token {
        kind: TokenKind::Features,
        span: Span::new(start, end),
        is_quoted: false,
    }
}

/// Whether the brackets that start the text hold a number, or what was meant for one.
fn is_probability(text: &str) -> bool {
    let inside = text[1..].trim_start_matches(is_space);
    let unsigned = inside.trim_start_matches(['+', '-', '−']);
    if !unsigned.starts_with(|first: char| first.is_numeric() || ".,．，".contains(first)) {
        return false;
    }
    match text.find([']', '=', '\n']) {
        Some(end) if text[end..].starts_with('=') => false,
        Some(end) if unsigned.len() < inside.len() => {
            number::read_probability(&text[..=end]).is_some()
        }
        _ => true,
    }
}

/// To the bracket that closes the first one, or else to the end of the line.
fn bracketed_length(text: &str) -> usize {
    let (mut depth, mut at, mut line) = (0, 0, 0);
    while let Some(byte) = text.as_bytes().get(at) {
        at += match byte {
            b'[' => {
                depth += 1;
                1
            }
            b']' if depth == 1 => return at + 1,
            b']' => {
                depth -= 1;
                1
            }
            b'\n' => break,
            b'\\' => after_continuation(&text[at..]).map_or(1, |rest| {
                line = text.len() - rest.len();
                line - at
            }),
            b'\'' | b'"' | b'<' => match opaque_length(&text[at..]) {
                Some(length) => length,
                None => break,
            },
            _ => 1,
        };
    }
    line + rest_of_line(&text[line..]).len()
}

/// Of the string or the formula that starts the text, if it is closed on its line.
pub(super) fn opaque_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        at += match (bytes[0], *bytes.get(at)?) {
            (_, b'\n') => return None,
            (opening, b'\\') => match after_continuation(&text[at..]) {
                Some(rest) => text.len() - rest.len() - at,
                None => 1 + usize::from(opening != b'<'),
            },
            (b'<', b'>') if !matches!(bytes[at - 1], b'-' | b'=') => return Some(at + 1),
            (opening, closing) if opening == closing && opening != b'<' => return Some(at + 1),
            _ => 1,
        };
    }
}

/// Sound features on one line, with a space after each comma and no other. Strings, formulas,
/// tuples and sets stay as they are written.
pub(crate) fn tidy(mut source: &str) -> String {
    let (mut tidied, mut depth) = (String::with_capacity(source.len()), 0_usize);
    while let Some(first) = source.chars().next() {
        let length = match first {
            '\'' | '"' | '<' => opaque_length(source).unwrap_or(1),
            _ => first.len_utf8(),
        };
        if depth > 0 || !is_space(first) {
            if depth == 0 && tidied.ends_with(',') && first != ']' {
                tidied.push(' ');
            }
            tidied.push_str(&source[..length]);
        }
        match first {
            '(' | '{' => depth += 1,
            ')' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        source = &source[length..];
    }
    tidied
}
