//! The one place where the protocol's lines and columns meet byte offsets.

use std::ops::Range;
use std::sync::OnceLock;

use tower_lsp_server::ls_types::{self as lsp, Position};

/// On lines longer than this, UTF-16 columns are counted from checkpoints.
const CHECKPOINT_BYTES: usize = 256;

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

/// Where the lines of a text start. As in the protocol, a line ends with LF, CRLF or CR.
#[derive(Clone, Debug)]
pub(super) struct Lines {
    starts: Vec<usize>,
    /// The UTF-16 units before each multiple of [`CHECKPOINT_BYTES`].
    checkpoints: OnceLock<Vec<usize>>,
}

/// Converts positions in one text.
#[derive(Clone, Copy)]
pub(super) struct Positions<'a> {
    text: &'a str,
    lines: &'a Lines,
    encoding: Encoding,
}

impl Lines {
    pub(super) fn of(text: &str) -> Self {
        let later_starts = starts_within(text, 0..text.len());
        Self {
            starts: std::iter::once(0).chain(later_starts).collect(),
            checkpoints: OnceLock::new(),
        }
    }

    /// Replaces a range of `text`, which these are the lines of.
    pub(super) fn edit(&mut self, text: &mut String, range: Range<usize>, new_text: &str) {
        text.replace_range(range.clone(), new_text);
        // The edit may join or part a CR just before it and an LF.
        let rescanned = range.start.saturating_sub(1);
        let first = self.starts.partition_point(|&start| start <= rescanned);
        let after = self.starts.partition_point(|&start| start <= range.end);
        for start in &mut self.starts[after..] {
            *start = *start - range.len() + new_text.len();
        }
        let new_starts = starts_within(text, rescanned..range.start + new_text.len());
        self.starts.splice(first..after, new_starts);
        self.checkpoints.take();
    }

    /// `text` must be the text that these are the lines of.
    pub(super) fn positions<'a>(&'a self, text: &'a str, encoding: Encoding) -> Positions<'a> {
        Positions {
            text,
            lines: self,
            encoding,
        }
    }
}

impl Positions<'_> {
    /// A position past the end of its line or of the text is that end. One inside a character is
    /// the start of the character.
    pub(super) fn offset(&self, position: Position) -> usize {
        let Some(line) = self.line(position.line as usize) else {
            return self.text.len();
        };
        let (content, column) = (&self.text[line.clone()], position.character as usize);
        let length = match self.encoding {
            Encoding::Utf8 => content.floor_char_boundary(column),
            Encoding::Utf16 => {
                let mut units = 0;
                let beyond = content.char_indices().find(|(_, character)| {
                    units += character.len_utf16();
                    units > column
                });
                beyond.map_or(content.len(), |(index, _)| index)
            }
        };
        line.start + length
    }

    /// The ends may come in either order.
    pub(super) fn offsets(&self, range: lsp::Range) -> Range<usize> {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.lines.starts.partition_point(|&start| start <= offset) - 1;
        let content = self.line(line).expect("a text has at least one line");
        let column = self.width(content.start..offset.min(content.end));
        Position::new(line as u32, column as u32)
    }

    pub(super) fn range(&self, offsets: Range<usize>) -> lsp::Range {
        lsp::Range::new(self.position(offsets.start), self.position(offsets.end))
    }

    /// The offsets of a line without its line break.
    fn line(&self, line: usize) -> Option<Range<usize>> {
        let start = *self.lines.starts.get(line)?;
        let next = self.lines.starts.get(line + 1);
        let with_break = &self.text[start..next.map_or(self.text.len(), |&next| next)];
        Some(start..start + with_break.trim_end_matches(['\r', '\n']).len())
    }

    fn width(&self, offsets: Range<usize>) -> usize {
        match self.encoding {
            Encoding::Utf8 => offsets.len(),
            Encoding::Utf16 if offsets.len() <= CHECKPOINT_BYTES => {
                utf16_units(&self.text.as_bytes()[offsets])
            }
            Encoding::Utf16 => self.units_before(offsets.end) - self.units_before(offsets.start),
        }
    }

    /// Without checkpoints, colouring a lexicon that stands on one line would take quadratic time.
    fn units_before(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let checkpoints = self.lines.checkpoints.get_or_init(|| {
            let totals = bytes.chunks(CHECKPOINT_BYTES).scan(0, |total, chunk| {
                *total += utf16_units(chunk);
                Some(*total)
            });
            std::iter::once(0).chain(totals).collect()
        });
        let checkpoint = offset / CHECKPOINT_BYTES;
        checkpoints[checkpoint] + utf16_units(&bytes[checkpoint * CHECKPOINT_BYTES..offset])
    }
}

/// The starts of the lines that follow a line break within `range`.
fn starts_within(text: &str, range: Range<usize>) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let start = range.start;
    memchr::memchr2_iter(b'\n', b'\r', &bytes[range])
        .map(move |index| start + index + 1)
        .filter(move |&next| bytes[next - 1] == b'\n' || bytes.get(next) != Some(&b'\n'))
}

/// Counts the characters that start in these UTF-8 bytes.
fn utf16_units(bytes: &[u8]) -> usize {
    let units = |byte: &u8| match byte {
        0x80..=0xBF => 0,
        0xF0.. => 2,
        _ => 1,
    };
    bytes.iter().map(units).sum()
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn positions_are_clamped_to_lines_and_characters() {
        let text = "a😀係\r\nb\rc";
        let lines = Lines::of(text);
        let offset = |encoding, line, column| {
            lines
                .positions(text, encoding)
                .offset(Position::new(line, column))
        };
        let utf16 = [0, 1, 2, 3, 4, 99].map(|column| offset(Encoding::Utf16, 0, column));
        assert_eq!(utf16, [0, 1, 1, 5, 8, 8]);
        let utf8 = [1, 4, 5, 7, 8, 9].map(|column| offset(Encoding::Utf8, 0, column));
        assert_eq!(utf8, [1, 1, 5, 5, 8, 8]);
        assert_eq!(
            [1, 2, 3].map(|line| offset(Encoding::Utf16, line, 0)),
            [10, 12, 13]
        );
    }

    #[test]
    fn columns_on_a_long_line_are_exact() {
        let text = format!("係\n{}", "é😀x係".repeat(200));
        let lines = Lines::of(&text);
        let positions = lines.positions(&text, Encoding::Utf16);
        for (offset, _) in text.char_indices().skip(2) {
            let column = text[4..offset].encode_utf16().count() as u32;
            assert_eq!(positions.position(offset), Position::new(1, column));
            assert_eq!(positions.offset(Position::new(1, column)), offset);
        }
    }

    #[test]
    fn edited_lines_are_those_of_the_new_text() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let (mut text, mut lines) = (String::new(), Lines::of(""));
        for _ in 0..5000 {
            let start = text.floor_char_boundary(random.random_range(0..=text.len()));
            let end = text.floor_char_boundary(start + random.random_range(0..6));
            let new_text: String = (0..random.random_range(0..4))
                .map(|_| ['\r', '\n', 'a', '係'][random.random_range(0..4)])
                .collect();
            lines.edit(&mut text, start..end, &new_text);
            assert_eq!(lines.starts, Lines::of(&text).starts, "{text:?}");
        }
    }
}
