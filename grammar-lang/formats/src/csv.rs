//! Sheets as spreadsheets save them.

use ::csv::ReaderBuilder;
use unicode_normalization::UnicodeNormalization;

use crate::nfc;

/// The later of these wins a tie: where semicolons separate, commas are decimal points.
const SEPARATORS: [u8; 3] = *b",;\t";

/// A row that is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its cells, trimmed and in NFC.
    pub cells: Vec<String>,
}

/// The rows of a sheet whose cells are separated by commas, semicolons or tabs.
pub fn read_rows(text: &str) -> Vec<Row> {
    let text = &straighten_quotes(text);
    let first_line = text.lines().next().unwrap_or("").trim().trim_matches('"');
    if let Some(&[separator]) = first_line.strip_prefix("sep=").map(str::as_bytes) {
        return rows(text, separator).skip(1).collect();
    }
    let divided_rows = |&separator: &u8| {
        let sample = rows(text, separator).take(100);
        sample.filter(|row| row.cells.len() > 2).count()
    };
    let separator = SEPARATORS
        .into_iter()
        .filter(|separator| text.as_bytes().contains(separator));
    rows(text, separator.max_by_key(divided_rows).unwrap_or(b',')).collect()
}

/// A finite number, which may have a decimal comma or full-width digits.
pub fn number(cell: &str) -> Option<f64> {
    let plain: String = cell.nfkc().collect();
    let number: f64 = plain
        .trim()
        .replace(',', ".")
        .replace('−', "-")
        .parse()
        .ok()?;
    number.is_finite().then_some(number)
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let bytes = text.as_bytes();
    let reader = ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(bytes);
    let (mut counted, mut line) = (0, 1);
    reader
        .into_byte_records()
        .flatten()
        .filter_map(move |record| {
            // The reader's position is where the record before ended.
            let mut start = record.position()?.byte() as usize;
            start += bytes[start..]
                .iter()
                .take_while(|byte| b"\r\n".contains(byte))
                .count();
            let ends_line = |&at: &usize| {
                bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
            };
            line += (counted..start).filter(ends_line).count();
            counted = start;
            let cells: Vec<String> = record.iter().map(cell).collect();
            cells
                .iter()
                .any(|cell| !cell.is_empty())
                .then_some(Row { line, cells })
        })
}

/// Lets the reader see the quotes around a cell that are curly or have a space before them.
fn straighten_quotes(text: &str) -> String {
    let mut straight = String::with_capacity(text.len());
    let mut closing = None;
    for character in text.chars() {
        let before = || straight.trim_end_matches([' ', '\u{a0}', '\u{3000}']);
        match character {
            _ if closing == Some(character) => closing = None,
            '"' | '“'
                if closing.is_none()
                    && before()
                        .chars()
                        .next_back()
                        .is_none_or(|c| "\",;|\t\r\n".contains(c)) =>
            {
                straight.truncate(before().len());
                closing = Some(if character == '"' { '"' } else { '”' });
            }
            _ => {
                straight.push(character);
                continue;
            }
        }
        straight.push('"');
    }
    straight
}

fn cell(bytes: &[u8]) -> String {
    nfc(String::from_utf8_lossy(bytes).trim()).into_owned()
}
