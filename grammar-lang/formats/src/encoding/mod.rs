//! The one place where bytes become text, and text becomes the same bytes again.

mod detect;
mod doubt;
mod lines;

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::io::{self, Read};
use std::str::FromStr;
use std::sync::LazyLock;

use encoding_rs::{DecoderResult, EUC_JP, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

pub use doubt::Doubt;
pub use lines::MAX_LINE_BYTES;
pub(crate) use lines::{Line, Lines};

/// The largest file that is read whole.
pub const MAX_FILE_BYTES: usize = 256 << 20;

/// How a file spells its characters, and whether it starts with a byte-order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    scheme: &'static encoding_rs::Encoding,
    has_mark: bool,
}

/// The text of a file, with the encoding in which to save it again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text without its byte-order mark. Line ends are as they were.
    pub text: String,
    /// The encoding that was found or asked for.
    pub encoding: Encoding,
}

/// Why a file is not text.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It has more than [`MAX_FILE_BYTES`].
    #[error("the file is larger than the limit of {} MB", MAX_FILE_BYTES >> 20)]
    TooLarge,
    /// It holds bytes that no text has.
    #[error("this is a binary file, not text")]
    Binary,
    /// It is text, but this line of it has a zero byte.
    #[error("line {0} holds binary data (a zero byte)")]
    BinaryLine(usize),
    /// It is in a format that must be converted first.
    #[error("the file is {0}: save it as UTF-8 text")]
    Unsupported(&'static str),
    /// A line has bytes that mean nothing in the file's encoding.
    #[error(
        "line {line} is not valid {encoding}: mend it, or name the file's encoding with --encoding"
    )]
    Malformed {
        /// Counted from 1.
        line: usize,
        /// The encoding that was found or asked for.
        encoding: Encoding,
    },
}

/// Text that a file's encoding cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct EncodeError(Loss);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Loss {
    #[error("{0} cannot hold the character `{1}`: save the file as UTF-8")]
    Character(Encoding, char),
    #[error(
        "the new text in {0} would be taken for another encoding: save the file as UTF-8 with a byte-order mark"
    )]
    Evidence(Encoding),
}

/// A name that is no encoding's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown encoding; try utf-8, utf-16le, utf-16be, shift_jis, euc-jp or latin-1")]
#[non_exhaustive]
pub struct UnknownEncoding;

/// Decodes a whole file. A byte-order mark decides the encoding, else `asked`, else the content.
/// Text that is evidently UTF-8 is read so even if a legacy code page is asked for.
pub fn decode(bytes: &[u8], asked: Option<Encoding>) -> Result<Decoded, DecodeError> {
    let encoding =
        detect::from_start(bytes, asked)?.unwrap_or_else(|| detect::from_text(bytes, asked));
    let line_after = |text: &str| text.matches('\n').count() + 1;
    let text = encoding
        .decode(&bytes[encoding.mark().len()..])
        .map_err(|valid| DecodeError::Malformed {
            line: line_after(&valid),
            encoding,
        })?;
    if let Some((before, _)) = text.split_once('\0') {
        return Err(DecodeError::BinaryLine(line_after(before)));
    }
    Ok(Decoded { text, encoding })
}

/// Reads and [`decode`]s at most [`MAX_FILE_BYTES`].
pub fn read_text(source: impl Read, asked: Option<Encoding>) -> Result<Decoded, DecodeError> {
    let mut source = source.take(MAX_FILE_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    // A binary file is refused before the rest of it is read.
    (&mut source).take(1 << 16).read_to_end(&mut bytes)?;
    detect::from_start(&bytes, asked)?;
    source.read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    decode(&bytes, asked)
}

/// The text with its accents and voicing marks composed (Unicode NFC).
pub fn nfc(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || text.chars().all(never_composes) || is_nfc(text) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

pub(crate) fn into_nfc(text: String) -> String {
    match nfc(&text) {
        Cow::Borrowed(_) => text,
        Cow::Owned(composed) => composed,
    }
}

/// Latin letters, kana, kanji and their signs, which need no look in Unicode's tables.
fn never_composes(character: char) -> bool {
    matches!(character, ..'\u{300}' | '\u{3000}'..='\u{3029}' | 'ぁ'..='ゖ' | 'ァ'..='ヿ' | '一'..='\u{9fff}' | '！'..='～')
}

impl Decoded {
    /// A warning, if the encoding may be the wrong one. `asked` is what [`decode`] was given.
    pub fn doubt(&self, asked: Option<Encoding>) -> Option<Doubt> {
        let Self { text, encoding } = self;
        let bytes = encoding
            .is_legacy()
            .then(|| encoding.scheme.encode(text).0)?;
        Doubt::about(&bytes, text, 1, *encoding, asked)
    }
}

impl Encoding {
    /// The bytes to save in a file, if [`decode`] with `asked` turns them into this text again.
    /// A change may remove the only characters by which the encoding was recognised.
    pub fn encode_file(self, text: &str, asked: Option<Self>) -> Result<Vec<u8>, EncodeError> {
        let bytes = self.encode(text)?;
        match decode(&bytes, asked) {
            Ok(again) if again.text == text => Ok(bytes),
            _ => Err(EncodeError(Loss::Evidence(self))),
        }
    }

    /// The text in this encoding, after its byte-order mark if it has one.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, EncodeError> {
        let mut bytes = self.mark().to_vec();
        if self.scheme == UTF_16LE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.scheme == UTF_16BE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else {
            match self.encode_whole(text) {
                Some(encoded) => bytes.extend(encoded),
                None => {
                    for character in text.chars() {
                        let encoded = self.encode_whole(character.encode_utf8(&mut [0; 4]));
                        let error = EncodeError(Loss::Character(self, character));
                        bytes.extend(
                            encoded
                                .or_else(|| self.supplementary(character))
                                .ok_or(error)?,
                        );
                    }
                }
            }
        }
        Ok(bytes)
    }

    /// Some encoders put a look-alike for a character that they lack, and say nothing.
    fn encode_whole(self, text: &str) -> Option<Vec<u8>> {
        let bytes = self.scheme.encode(text).0;
        self.decode(&bytes)
            .is_ok_and(|decoded| decoded == text)
            .then(|| bytes.into_owned())
    }

    /// EUC-JP holds `é` and rare kanji in JIS X 0212, which `encoding_rs` reads but does not write.
    fn supplementary(self, character: char) -> Option<Vec<u8>> {
        static CODES: LazyLock<HashMap<char, [u8; 3]>> = LazyLock::new(|| {
            let codes =
                (0xa1..=0xfe).flat_map(|row| (0xa1..=0xfe).map(move |cell| [0x8f, row, cell]));
            let entry = |code: [u8; 3]| {
                Some((
                    Encoding::unmarked(EUC_JP)
                        .decode(&code)
                        .ok()?
                        .chars()
                        .next()?,
                    code,
                ))
            };
            codes.filter_map(entry).collect()
        });
        if self.scheme != EUC_JP {
            return None;
        }
        CODES.get(&character).map(Vec::from)
    }

    fn unmarked(scheme: &'static encoding_rs::Encoding) -> Self {
        Self {
            scheme,
            has_mark: false,
        }
    }

    /// Whether it is a code page that extends ASCII, and so cannot be told from the first bytes.
    fn is_legacy(self) -> bool {
        self.scheme != UTF_8 && self.scheme.is_ascii_compatible()
    }

    fn is_utf16(self) -> bool {
        self.scheme == UTF_16LE || self.scheme == UTF_16BE
    }

    fn mark(self) -> &'static [u8] {
        match self.has_mark {
            false => b"",
            true if self.scheme == UTF_16LE => b"\xff\xfe",
            true if self.scheme == UTF_16BE => b"\xfe\xff",
            true => b"\xef\xbb\xbf",
        }
    }

    /// The text, or as an error the text before the first malformed bytes.
    fn decode(self, mut bytes: &[u8]) -> Result<String, String> {
        let mut decoder = self.scheme.new_decoder_without_bom_handling();
        let mut text = String::new();
        loop {
            text.reserve_exact(bytes.len() + 16);
            let (result, read) =
                decoder.decode_to_string_without_replacement(bytes, &mut text, true);
            match result {
                DecoderResult::InputEmpty => return Ok(text),
                DecoderResult::Malformed(..) => return Err(text),
                DecoderResult::OutputFull => bytes = &bytes[read..],
            }
        }
    }
}

impl Default for Encoding {
    fn default() -> Self {
        Self::unmarked(UTF_8)
    }
}

impl FromStr for Encoding {
    type Err = UnknownEncoding;

    /// Takes the labels of the WHATWG Encoding Standard, and Python's and Windows' for them.
    fn from_str(name: &str) -> Result<Self, UnknownEncoding> {
        let name = name.to_ascii_lowercase().replace('_', "-");
        let label = match name.replace('-', "").as_str() {
            "latin1" => "latin1",
            "cp932" | "shiftjis" => "shift_jis",
            "eucjp" => "euc-jp",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "utf8sig" => "utf-8",
            "utf16" | "utf16le" => "utf-16le",
            "utf16be" => "utf-16be",
            _ => &name,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .map(Self::unmarked)
            .ok_or(UnknownEncoding)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_latin = self.scheme == WINDOWS_1252;
        formatter.write_str(if is_latin {
            "Latin-1"
        } else {
            self.scheme.name()
        })
    }
}

#[cfg(test)]
mod tests {
    use unicode_normalization::char::canonical_combining_class;
    use unicode_normalization::{IsNormalized, is_nfc_quick};

    #[test]
    fn the_shortcut_agrees_with_unicode() {
        for character in ('\0'..=char::MAX).filter(|&it| super::never_composes(it)) {
            assert_eq!(is_nfc_quick([character].into_iter()), IsNormalized::Yes);
            assert_eq!(canonical_combining_class(character), 0);
        }
    }
}
