//! Finds a file's encoding from its content.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{EUC_JP, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{DecodeError, Encoding};

const SAMPLE_BYTES: usize = 1 << 16;

/// With fewer different bytes beyond ASCII than this, a statistical guess is little but chance.
const DISTINCT_BYTES_FOR_STATISTICS: usize = 12;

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
        settled => Ok(settled),
    }
}

/// The encoding of text in which ASCII is itself.
pub(super) fn from_text(bytes: &[u8]) -> Encoding {
    if str::from_utf8(bytes).is_ok() {
        return Encoding::default();
    }
    let sample: Vec<u8> = bytes
        .split_inclusive(|&byte| byte == b'\n')
        .filter(|line| !line.is_ascii())
        .flatten()
        .copied()
        .take(SAMPLE_BYTES)
        .collect();
    let (mut valid, mut invalid) = (0, 0);
    for chunk in sample.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    let japanese = [SHIFT_JIS, EUC_JP]
        .map(|scheme| Japanese::judge(scheme, &sample))
        .into_iter()
        .flatten()
        .max_by_key(|reading| (reading.kana, reading.common));
    // Damaged UTF-8 is reported as such, not read as something else.
    Encoding::unmarked(match japanese {
        _ if valid >= 4 * invalid => UTF_8,
        Some(reading) if reading.kana > 0 => reading.scheme,
        None if valid >= invalid => UTF_8,
        _ => by_statistics(&sample)
            .or(japanese.map(|reading| reading.scheme))
            .unwrap_or(WINDOWS_1252),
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

fn by_statistics(sample: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let distinct = (0x80..=0xff).filter(|byte| sample.contains(byte)).count();
    (distinct >= DISTINCT_BYTES_FOR_STATISTICS).then(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, false);
        detector.guess(None, Utf8Detection::Deny)
    })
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
                common += usize::from(!is_in_latin_word && is_common(character));
            }
            previous = character;
        }
        let is_plausible = match is_damaged {
            true => kana >= 3 && common * 5 >= all * 4,
            false => common * 2 >= all,
        };
        is_plausible.then_some(Self {
            scheme,
            kana,
            common,
        })
    }
}

fn is_kana(character: char) -> bool {
    matches!(character, 'ぁ'..='ヶ')
}

/// Whether JIS X 0208 has it among its symbols, kana and first-level kanji.
fn is_common(character: char) -> bool {
    let mut buffer = [0; 4];
    let (bytes, ..) = EUC_JP.encode(character.encode_utf8(&mut buffer));
    matches!(bytes[..], [0xa1..=0xa5 | 0xb0..=0xcf, _])
}
