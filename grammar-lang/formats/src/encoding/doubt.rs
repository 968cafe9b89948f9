//! Says when a file may have been read in the wrong encoding.

use encoding_rs::WINDOWS_1252;

use super::{Encoding, detect};

/// A word is shown up to so many characters.
const SHOWN_CHARACTERS: usize = 20;

/// Why a file's text may not be what its writer saw.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// The first line with text beyond ASCII, counted from 1.
    pub line: usize,
    /// How that text was read, and what to do if that is wrong.
    pub message: String,
}

impl Doubt {
    /// About reading `bytes`, which start on `first_line`, as `text`.
    pub(super) fn about(
        bytes: &[u8],
        text: &str,
        first_line: usize,
        encoding: Encoding,
        asked: Option<Encoding>,
    ) -> Option<Self> {
        if !encoding.is_legacy() {
            return None;
        }
        let start = text.find(|character: char| !character.is_ascii())?;
        let word = first_word(text);
        let message = match asked {
            Some(_) => format!(
                "--encoding makes this `{word}`, but the file is also valid UTF-8, in which it is `{}`",
                first_word(str::from_utf8(bytes).ok().filter(|text| !text.is_ascii())?)
            ),
            None if is_evident(encoding.scheme, &detect::sample(bytes)) => return None,
            None => format!(
                "the encoding is a guess: as {encoding}, this is `{word}`; --encoding names another"
            ),
        };
        let line = first_line + text[..start].matches('\n').count();
        Some(Self { line, message })
    }
}

/// Only Latin-1 and Japanese are known by their own signs. Any other code page is a guess.
fn is_evident(scheme: &'static encoding_rs::Encoding, sample: &[u8]) -> bool {
    let read_as =
        |scheme: &'static encoding_rs::Encoding| scheme.decode_without_bom_handling(sample).0;
    let text = read_as(scheme);
    let is_likeliest = || read_as(detect::likeliest(sample)) == text;
    if scheme == WINDOWS_1252 {
        (is_western(&text) || detect::is_varied(sample)) && is_likeliest()
    } else {
        detect::JAPANESE.contains(&scheme)
            && (text.chars().any(detect::is_kana) || detect::is_varied(sample) && is_likeliest())
    }
}

/// Accented letters stand alone or among plain ones, and no sign stands inside a word. Icelandic
/// letters are more often Turkish or Russian ones misread.
fn is_western(text: &str) -> bool {
    let is_word = |word: &str| word.chars().count() < 2 || word.contains(|c: char| c.is_ascii());
    let is_sign =
        |c: char| !c.is_ascii() && !c.is_alphabetic() && !" ‘’“”„«»–—…·\u{a0}\u{ad}".contains(c);
    let has_sign_in_word =
        |token: &str| token.contains(is_sign) && token.contains(char::is_alphabetic);
    !text.contains(['ð', 'ý', 'þ', 'ÿ'])
        && text.split(|c: char| !c.is_alphabetic()).all(is_word)
        && !text.split_whitespace().any(has_sign_in_word)
}

fn first_word(text: &str) -> String {
    let mut words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
    let word = words.find(|word| !word.is_ascii()).unwrap_or_default();
    word.chars().take(SHOWN_CHARACTERS).collect()
}
