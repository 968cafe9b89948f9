//! Finds a file's encoding from its content.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{DecodeError, Encoding};

const SAMPLE_BYTES: usize = 1 << 16;

/// With fewer different bytes beyond ASCII than this, a statistical guess is little but chance.
const DISTINCT_BYTES_FOR_STATISTICS: usize = 12;

/// Text in another encoding may be valid UTF-8 by chance, but hardly for so many characters.
const CHARACTERS_OF_EVIDENT_UTF_8: usize = 4;

pub(super) const JAPANESE: [&encoding_rs::Encoding; 2] = [SHIFT_JIS, EUC_JP];

const UNSUPPORTED: [(&[u8], &str); 4] = [
    (b"\xff\xfe\0\0", "in UTF-32"),
    (b"\0\0\xfe\xff", "in UTF-32"),
    (b"\x1f\x8b", "binary (compressed with gzip)"),
    (
        b"PK\x03\x04",
        "binary (a zip archive or an office document)",
    ),
];

/// What the first bytes settle. `None` leaves it to the first text beyond ASCII.
pub(super) fn from_start(
    bytes: &[u8],
    asked: Option<Encoding>,
) -> Result<Option<Encoding>, DecodeError> {
    let start = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    if let Some((_, kind)) = UNSUPPORTED.iter().find(|(mark, _)| start.starts_with(mark)) {
        return Err(DecodeError::Unsupported(kind));
    }
    let marked = encoding_rs::Encoding::for_bom(start).map(|(scheme, _)| Encoding {
        scheme,
        has_mark: true,
    });
    let by_zeros = || start.contains(&0).then(|| unmarked_utf16(start))?;
    match marked.or(asked).or_else(by_zeros) {
        Some(encoding) if encoding.is_utf16() => Ok(Some(encoding)),
        _ if is_binary(start) => Err(DecodeError::Binary),
        settled => Ok(settled.filter(|encoding| !encoding.is_legacy())),
    }
}

/// The encoding of text in which ASCII is itself.
pub(super) fn from_text(bytes: &[u8], asked: Option<Encoding>) -> Encoding {
    match (str::from_utf8(bytes), asked) {
        // One command may read a grammar in UTF-8 and a corpus in the encoding that was named.
        (Ok(text), Some(asked)) if !is_evidently_utf8(text, asked) => asked,
        (Ok(_), _) => Encoding::default(),
        (Err(_), Some(asked)) => asked,
        (Err(_), None) => guess(&sample(bytes)),
    }
}

/// The first lines that are not ASCII.
pub(super) fn sample(mut bytes: &[u8]) -> Vec<u8> {
    let is_break = |&byte: &u8| byte == b'\n';
    let mut sample = Vec::new();
    while sample.len() < SAMPLE_BYTES {
        // A large grammar may be ASCII but for one name, and this passes over it in vectors.
        let (ascii, rest) = bytes.split_at(encoding_rs::Encoding::ascii_valid_up_to(bytes));
        if rest.is_empty() {
            break;
        }
        let start = ascii.iter().rposition(is_break).map_or(0, |at| at + 1);
        let end = ascii.len()
            + rest
                .iter()
                .position(is_break)
                .map_or(rest.len(), |at| at + 1);
        sample.extend(bytes[start..end].iter().take(SAMPLE_BYTES - sample.len()));
        bytes = &bytes[end..];
    }
    sample
}

/// Whether there is enough for statistics.
pub(super) fn is_varied(sample: &[u8]) -> bool {
    (0x80..=0xff).filter(|byte| sample.contains(byte)).count() >= DISTINCT_BYTES_FOR_STATISTICS
}

pub(super) fn likeliest(sample: &[u8]) -> &'static encoding_rs::Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() < SAMPLE_BYTES);
    detector.guess(None, Utf8Detection::Deny)
}

fn is_evidently_utf8(text: &str, asked: Encoding) -> bool {
    let mut beyond_ascii = text.chars().filter(|character| !character.is_ascii());
    beyond_ascii.nth(CHARACTERS_OF_EVIDENT_UTF_8 - 1).is_some()
        || asked.decode(text.as_bytes()).is_err()
}

fn guess(sample: &[u8]) -> Encoding {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in sample.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    let japanese = JAPANESE
        .map(|scheme| Japanese::judge(scheme, sample))
        .into_iter()
        .flatten()
        .max_by_key(|reading| (reading.kana, reading.common));
    // Damaged UTF-8 is reported as such, not read as something else.
    Encoding::unmarked(match japanese {
        _ if valid >= 4 * invalid => UTF_8,
        Some(reading) if reading.kana > 0 => reading.scheme,
        None if valid >= invalid => UTF_8,
        _ if is_varied(sample) => likeliest(sample),
        Some(reading) => reading.scheme,
        None if has_word_of_another_script(sample) => likeliest(sample),
        None => WINDOWS_1252,
    })
}

fn is_binary(bytes: &[u8]) -> bool {
    let controls = bytes.iter().filter(|&&byte| is_stray_control(byte.into()));
    // A stray zero in much text is reported with its line instead.
    let zeros = bytes.iter().filter(|&&byte| byte == 0);
    zeros.count() > bytes.len() / 200 || controls.count() > 2 + bytes.len() / 16
}

fn is_stray_control(character: char) -> bool {
    character < ' ' && !character.is_whitespace() && character != '\x1b'
}

fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let plausibility = |scheme: &'static encoding_rs::Encoding| {
        let (text, _) = scheme.decode_without_bom_handling(bytes);
        // The sample may end inside a character.
        let text = text.trim_end_matches('\u{fffd}');
        let is_text = !text.contains(|c| c == '\u{fffd}' || is_stray_control(c));
        let familiar = text.chars().filter(|&c| c.is_ascii() || is_kana(c)).count();
        (is_text && familiar * 4 >= text.chars().count()).then_some((familiar, scheme))
    };
    let candidates = [UTF_16BE, UTF_16LE].into_iter().filter_map(plausibility);
    let (_, scheme) = candidates.max_by_key(|(familiar, _)| *familiar)?;
    Some(Encoding::unmarked(scheme))
}

/// In Latin-1, three accented letters hardly ever follow one another.
fn has_word_of_another_script(sample: &[u8]) -> bool {
    let is_letters = |run: &[u8]| run[0] != run[1] && run.iter().all(|&byte| byte >= 0xc0);
    sample.windows(3).any(is_letters)
}

/// Bytes that read as everyday Japanese in some encoding. A grammar may hold only two or three
/// Japanese words, too few for statistics.
#[derive(Clone, Copy)]
struct Japanese {
    scheme: &'static encoding_rs::Encoding,
    kana: usize,
    common: usize,
}

impl Japanese {
    fn judge(scheme: &'static encoding_rs::Encoding, sample: &[u8]) -> Option<Self> {
        let (text, is_damaged) = scheme.decode_without_bom_handling(sample);
        let (mut kana, mut common, mut all) = (0, 0, 0);
        let mut previous = ' ';
        for character in text.chars() {
            if !character.is_ascii() {
                all += 1;
                kana += usize::from(is_kana(character));
                // In Latin-1, the `’t` of `don’t` is a common kanji of Shift_JIS.
                let is_in_latin_word = previous.is_ascii_alphabetic() && !is_kana(character);
                // EUC-JP starts these two kinds with bytes that Latin-1 does not use.
                let is_accented = character.is_alphabetic() && ('À'..='ž').contains(&character);
                let is_half_width = scheme == EUC_JP && ('ｦ'..='ﾟ').contains(&character);
                common += usize::from(
                    is_accented || is_half_width || !is_in_latin_word && is_common(character),
                );
            }
            previous = character;
        }
        let is_plausible = match is_damaged {
            true => kana >= 3 && common * 5 >= all * 4,
            false => kana > 0 || common * 2 >= all,
        };
        is_plausible.then_some(Self {
            scheme,
            kana,
            common,
        })
    }
}

pub(super) fn is_kana(character: char) -> bool {
    matches!(character, 'ぁ'..='ヶ')
}

/// Whether JIS X 0208 has it among its symbols, kana and first-level kanji.
fn is_common(character: char) -> bool {
    let mut buffer = [0; 4];
    let (bytes, ..) = EUC_JP.encode(character.encode_utf8(&mut buffer));
    matches!(bytes[..], [0xa1..=0xa5 | 0xb0..=0xcf, _])
}
