//! Where quoted text ends, and what it says.
//!
//! Straight quotes and backticks have no escapes, as in NLTK. A backslash before the opening
//! quote turns them on. Curly quotes are read as a word processor would have meant them.

use std::borrow::Cow;
use std::fmt::Write;

use crate::lexer::is_space;

/// Penn's tag for an opening quote, which needs no further backticks.
pub(crate) const OPENING_QUOTE_TAG: &str = "``";

const CURLY_SINGLE: [char; 3] = ['‘', '’', '‚'];
const CURLY_DOUBLE: [char; 3] = ['“', '”', '„'];

pub(crate) fn is_curly(character: char) -> bool {
    CURLY_SINGLE.contains(&character) || CURLY_DOUBLE.contains(&character)
}

pub(crate) fn is_quote(character: char) -> bool {
    matches!(character, '\'' | '"' | '`') || is_curly(character)
}

/// The length of the quoted text that `text` starts with, if it is closed on its line.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let opening = text.chars().next()?;
    let start = opening.len_utf8();
    let inside = &text[start..];
    let length = match opening {
        '\\' => unescape(inside)?.1,
        '\'' | '"' | '`' => straight_length(inside, opening)?,
        _ if CURLY_SINGLE.contains(&opening) => curly_length(inside, CURLY_SINGLE)?,
        _ if CURLY_DOUBLE.contains(&opening) => curly_length(inside, CURLY_DOUBLE)?,
        _ => return None,
    };
    Some(start + length)
}

/// NLTK joins continued lines before it looks for quotes, so a word may run over them.
fn straight_length(inside: &str, quote: char) -> Option<usize> {
    let mut line_start = 0;
    loop {
        let end = line_start + inside[line_start..].find([quote, '\n'])?;
        if inside[end..].starts_with(quote) {
            return Some(end + 1);
        }
        let line = inside[line_start..end].trim_end_matches(is_space);
        line.strip_suffix('\\')?;
        line_start = end + 1;
    }
}

/// The quote in `don’t` closes nothing, because the word goes on.
fn curly_length(inside: &str, quotes: [char; 3]) -> Option<usize> {
    let goes_on = |next: char| next.is_alphanumeric() || quotes.contains(&next);
    inside
        .char_indices()
        .take_while(|&(_, character)| character != '\n')
        .filter(|(_, character)| quotes.contains(character))
        .map(|(offset, character)| offset + character.len_utf8())
        .find(|&end| !inside[end..].starts_with(goes_on))
}

/// What a whole quoted token says.
pub(crate) fn unquote(source: &str) -> Cow<'_, str> {
    if source == OPENING_QUOTE_TAG {
        return Cow::Borrowed(source);
    }
    if let Some((value, _)) = source.strip_prefix('\\').and_then(unescape) {
        return Cow::Owned(value);
    }
    let mut characters = source.chars();
    characters.next();
    characters.next_back();
    let inside = characters.as_str();
    if !inside.contains('\n') {
        return Cow::Borrowed(inside);
    }
    let mut lines = inside.split('\n');
    let mut joined = lines.next().unwrap_or_default().to_owned();
    for line in lines {
        let before_backslash = joined.trim_end_matches(is_space).len() - 1;
        joined.truncate(joined[..before_backslash].trim_end_matches(is_space).len());
        joined.push(' ');
        joined.push_str(line.trim_start_matches(is_space));
    }
    Cow::Owned(joined)
}

/// Reads from an opening quote to its closing one, and gives the value and the bytes read.
fn unescape(text: &str) -> Option<(String, usize)> {
    let mut characters = text.chars();
    let quote = characters
        .next()
        .filter(|quote| matches!(quote, '\'' | '"' | '`'))?;
    let mut value = String::new();
    loop {
        value.push(match characters.next()? {
            '\n' => return None,
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => {
                    let rest = characters.as_str().strip_prefix('{')?;
                    let digits = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
                    characters = rest[digits..].strip_prefix('}')?.chars();
                    char::from_u32(u32::from_str_radix(&rest[..digits], 16).ok()?)?
                }
                literal @ ('\\' | '\'' | '"' | '`') => literal,
                _ => return None,
            },
            closing if closing == quote => {
                return Some((value, text.len() - characters.as_str().len()));
            }
            character => character,
        });
    }
}

/// Whether a character would break a line, turn it around or make a file look binary.
pub(crate) fn needs_escape(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// `value` in the first of `quotes` that can hold it, or else with escapes.
pub(crate) fn quote(value: &str, quotes: &[char]) -> String {
    let fits = |quote: &&char| !value.contains(|inner| inner == **quote || needs_escape(inner));
    match quotes.iter().find(fits) {
        Some('`') if value.is_empty() => escape(value, '`'),
        Some(quote) => format!("{quote}{value}{quote}"),
        None => escape(value, if quotes == ['`'] { '`' } else { '"' }),
    }
}

pub(crate) fn escape(value: &str, quote: char) -> String {
    let mut text = format!("\\{quote}");
    for character in value.chars() {
        match character {
            '\n' => text.push_str("\\n"),
            '\r' => text.push_str("\\r"),
            '\t' => text.push_str("\\t"),
            _ if character == quote || character == '\\' => text.extend(['\\', character]),
            _ if needs_escape(character) => {
                let _ = write!(text, "{}", character.escape_unicode());
            }
            _ => text.push(character),
        }
    }
    text.push(quote);
    text
}
