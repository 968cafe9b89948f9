//! Codes such as `\u{202b}`, for the words that CoNLL-U and KNP cannot hold as they are.
//!
//! Neither format has escapes, so a line says when it has codes. Other lines are never decoded.

use std::borrow::Cow;

use crate::escape::{is_unprintable, replace};
use crate::{Morpheme, nfc};

/// With a code for each backslash, white space and unprintable character.
pub(crate) fn encode(text: &str) -> Cow<'_, str> {
    replace(text, |character| {
        let needs_code =
            character == '\\' || character.is_whitespace() || is_unprintable(character);
        needs_code.then(|| character.escape_unicode().to_string())
    })
}

impl Morpheme {
    /// The word that was read from a line with codes.
    pub(crate) fn decoded(self) -> Self {
        let decoded = |field: Option<String>| field.as_deref().map(decode);
        Self {
            form: decode(&self.form),
            lemma: decoded(self.lemma),
            tag: decoded(self.tag),
            fine_tag: decoded(self.fine_tag),
            inflection: decoded(self.inflection),
            relation: decoded(self.relation),
            annotation: decoded(self.annotation),
        }
    }
}

/// What only looks like a code stays as it is.
fn decode(spelling: &str) -> String {
    let mut parts = spelling.split('\\');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (character, rest) = code(part).unwrap_or(('\\', part));
        text.push(character);
        text.push_str(rest);
    }
    nfc(&text).into_owned()
}

fn code(after_backslash: &str) -> Option<(char, &str)> {
    let (digits, rest) = after_backslash.strip_prefix("u{")?.split_once('}')?;
    let number = u32::from_str_radix(digits, 16).ok()?;
    Some((char::from_u32(number)?, rest))
}
