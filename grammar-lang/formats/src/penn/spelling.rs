//! How brackets and spaces are spelt inside words and labels.

use std::borrow::Cow;
use std::fmt::Write;

use crate::escape::is_unprintable;

const BRACKETS: [(&str, char); 2] = [("-LRB-", '('), ("-RRB-", ')')];

/// The word that a treebank spells with `-LRB-`, `-RRB-` or codes like `-U+0020-`.
pub fn unescape_word(spelling: &str) -> Cow<'_, str> {
    unescape(spelling, &BRACKETS)
}

/// The label that is spelt with codes like `-U+0020-`. The tag `-LRB-` stays as it is.
pub fn unescape_label(spelling: &str) -> Cow<'_, str> {
    unescape(spelling, &[])
}

pub(super) fn escape_word(word: &str) -> Cow<'_, str> {
    escape(word, &BRACKETS)
}

pub(super) fn escape_label(label: &str) -> Cow<'_, str> {
    escape(label, &[])
}

fn escape<'a>(text: &'a str, names: &[(&str, char)]) -> Cow<'a, str> {
    let is_special = |c: char| matches!(c, '(' | ')') || c.is_whitespace() || is_unprintable(c);
    if !text.contains(is_special) && !text.contains("-U+") {
        return Cow::Borrowed(text);
    }
    let spell = |with_hyphens: bool| {
        let mut spelling = String::new();
        for character in text.chars() {
            if let Some((name, _)) = names.iter().find(|(_, named)| *named == character) {
                spelling.push_str(name);
            } else if is_special(character) || with_hyphens && character == '-' {
                _ = write!(spelling, "-U+{:04X}-", u32::from(character));
            } else {
                spelling.push(character);
            }
        }
        spelling
    };
    // The text's own hyphens are spelt out only where they would be read as part of a code.
    let spelling = Some(spell(false)).filter(|spelling| unescape(spelling, names) == text);
    Cow::Owned(spelling.unwrap_or_else(|| spell(true)))
}

fn unescape<'a>(spelling: &'a str, names: &[(&str, char)]) -> Cow<'a, str> {
    if !spelling.contains('-') {
        return Cow::Borrowed(spelling);
    }
    let mut text = String::new();
    let mut rest = spelling;
    while let Some(start) = rest.find('-') {
        text.push_str(&rest[..start]);
        rest = &rest[start..];
        let named = names
            .iter()
            .find_map(|&(name, named)| Some((named, rest.strip_prefix(name)?)));
        let (character, after) = named.or_else(|| code(rest)).unwrap_or(('-', &rest[1..]));
        text.push(character);
        rest = after;
    }
    Cow::Owned(text + rest)
}

/// The character of a code at the start of `text`, and what follows it.
fn code(text: &str) -> Option<(char, &str)> {
    let (digits, after) = text.strip_prefix("-U+")?.split_once('-')?;
    let number = u32::from_str_radix(digits, 16)
        .ok()
        .filter(|_| digits.len() >= 4)?;
    Some((char::from_u32(number)?, after))
}
