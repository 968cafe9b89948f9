//! Sheets as spreadsheets save them and people mend them.
//!
//! The `csv` crate knows no curly quotes, and lets a quote that is never closed swallow the rest of
//! the file, so cells are cut here.

use unicode_normalization::UnicodeNormalization;

use crate::nfc;

/// The later of these wins a tie: where semicolons separate, commas are decimal points.
const SEPARATORS: [char; 4] = ['，', ',', ';', '\t'];
const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// Word processors mix up the quotes of one kind.
const CURLY_QUOTES: [[char; 3]; 2] = [['“', '”', '„'], ['‘', '’', '‚']];
/// A curly quote is closed on its line, and within so many characters.
const LONGEST_CURLY_CELL: usize = 1000;

/// How many rows have a say in what the separator is.
const SAMPLE_ROWS: usize = 100;

/// A row that is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its cells, trimmed and in NFC.
    pub cells: Vec<String>,
    /// What stood between them.
    pub separator: char,
}

/// The rows of a sheet whose cells are separated by commas, semicolons or tabs.
pub fn read_rows(text: &str) -> Vec<Row> {
    let first_line = text.split(LINE_ENDS).next().unwrap_or("");
    let declared = first_line.trim().trim_matches('"').strip_prefix("sep=");
    if let Some(Ok(separator)) = declared.map(str::parse) {
        return rows(text, separator).filter(|row| row.line > 1).collect();
    }
    let votes = |&separator: &char| {
        let sample = Vec::from_iter(rows(text, separator).take(SAMPLE_ROWS));
        let count = |test: fn(&Row) -> bool| sample.iter().filter(|row| test(row)).count();
        (
            count(is_words_and_numbers),
            count(|row| row.cells.len() > 2),
        )
    };
    let used = SEPARATORS
        .into_iter()
        .filter(|&separator| text.contains(separator));
    rows(text, used.max_by_key(votes).unwrap_or(',')).collect()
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

/// A title with commas has no numbers, and a row cut at its decimal commas starts with a whole row.
fn is_words_and_numbers(row: &Row) -> bool {
    let mut later = row.cells.iter().skip(3);
    later.any(|cell| cell.starts_with(char::is_numeric)) && !row.cells[0].contains([';', '\t'])
}

fn rows(mut text: &str, separator: char) -> impl Iterator<Item = Row> {
    let mut line = 1;
    let all = std::iter::from_fn(move || {
        let start = Some(text).filter(|text| !text.is_empty())?;
        let mut cells = Vec::new();
        loop {
            let (cell, rest) = first_cell(text, separator);
            cells.push(nfc(cell.trim()).into_owned());
            let Some(next) = rest.strip_prefix(separator) else {
                let mut after = ["\r\n", "\r", "\n"]
                    .iter()
                    .filter_map(|end| rest.strip_prefix(end));
                text = after.next().unwrap_or(rest);
                break;
            };
            text = next;
        }
        let row = Row {
            line,
            cells,
            separator,
        };
        let read = &start[..start.len() - text.len()];
        line += read.matches(LINE_ENDS).count() - read.matches("\r\n").count();
        Some(row)
    });
    all.filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
}

/// The cell, and the text from its separator or line end on. A quote that is not closed at the end
/// of a cell is an ordinary character.
fn first_cell(text: &str, separator: char) -> (String, &str) {
    let ends_cell = |c: char| c == separator || LINE_ENDS.contains(&c);
    let is_padding = |c: char| c.is_whitespace() && !ends_cell(c);
    let end_of_cell = |after_quote| {
        let rest = str::trim_start_matches(after_quote, is_padding);
        rest.chars().next().is_none_or(ends_cell).then_some(rest)
    };
    let mut characters = text.trim_start_matches(is_padding).chars();
    let (opening, inside) = (characters.next(), characters.as_str());
    let straight = || {
        let length = straight_length(inside)?;
        Some((
            inside[..length].replace("\"\"", "\""),
            end_of_cell(&inside[length + 1..])?,
        ))
    };
    let curly = |opening| {
        let kind = CURLY_QUOTES.iter().find(|kind| kind.contains(&opening))?;
        let line = inside
            .char_indices()
            .take_while(|(_, c)| !LINE_ENDS.contains(c));
        let mut quotes = line
            .take(LONGEST_CURLY_CELL)
            .filter(|(_, c)| kind.contains(c));
        quotes.find_map(|(at, quote)| {
            let rest = end_of_cell(&inside[at + quote.len_utf8()..])?;
            Some((inside[..at].to_owned(), rest))
        })
    };
    let quoted = opening.and_then(|opening| {
        if opening == '"' {
            straight()
        } else {
            curly(opening)
        }
    });
    quoted.unwrap_or_else(|| {
        let (cell, rest) = text.split_at(text.find(ends_cell).unwrap_or(text.len()));
        (cell.to_owned(), rest)
    })
}

/// Up to the first quote that is not doubled.
pub(crate) fn straight_length(inside: &str) -> Option<usize> {
    let mut length = inside.find('"')?;
    while let Some(rest) = inside[length..].strip_prefix("\"\"") {
        length += 2 + rest.find('"')?;
    }
    Some(length)
}
