//! Fuzzy degrees from a sheet of judgements (Li, §3.5 and appendix).
//!
//! A row names a case element by its head, function and filler. Its degree is the mean of its
//! raters' ratings, or the subjective probability that its likelihood ratios give.

mod columns;

use std::collections::BTreeMap;

use kakari_engine::Key;
use kakari_formats::csv;
use rustc_hash::FxHashMap;

use self::columns::Columns;
use crate::writer::{GrammarText, Row, TableKind};

/// What spreadsheets and statistics programs write where a rater gave nothing.
const MISSING: [&str; 5] = ["", "-", "NA", "N/A", "n/a"];

/// How to read a sheet.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The ratings of degree 0 and of degree 1. Without it they are 1 and 5, unless the ratings
    /// are plainly degrees already.
    pub scale: Option<(f64, f64)>,
    /// Whether the numbers are likelihood ratios, whatever the header calls them.
    pub are_ratios: bool,
}

/// The degrees that a sheet gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Learned {
    /// Each head, function and filler with its degree, in the order of the sheet.
    pub degrees: Vec<([String; 3], f64)>,
    /// The ratings that stood for degree 0 and degree 1, if there were ratings.
    pub scale: Option<(f64, f64)>,
    /// The columns that the ratings or ratios were read from, counted from 1.
    pub columns: Vec<usize>,
    /// The line that was taken for a header although it does not name the columns in a known way.
    pub guessed_header: Option<usize>,
    /// The rows that were not used, by line.
    pub skipped: Vec<(usize, Skip)>,
}

/// Why a row was not used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Skip {
    /// With the name of the empty cell.
    #[error("it has no {0}")]
    Lacks(&'static str),
    /// It goes on past the header's last column.
    #[error("it has more cells than the header; a number with a decimal comma needs quotes")]
    TooWide,
    /// With the two cells, joined again.
    #[error("`{0}` is two cells; a number with a decimal comma needs quotes")]
    Split(String),
    /// Its head, function or filler has a line end in it.
    #[error("a quote in it is not closed until a later line")]
    OpenQuote,
    /// With the cell, and the ends of the scale.
    #[error("`{0}` is no rating from {1} to {2}")]
    Rating(String, f64, f64),
    /// With the cell.
    #[error("`{0}` is no likelihood ratio, such as 6 or 0.6/0.1")]
    Ratio(String),
    /// With the cell.
    #[error("`{0}` is no prior probability between 0 and 1")]
    Prior(String),
    /// Its case element would have two degrees.
    #[error("its case element has both ratings and likelihood ratios")]
    Mixed,
}

/// Whose rating it is: the name in the row, if any, and the column.
type Rater<'a> = (&'a str, usize);

/// All that a sheet says of one case element.
#[derive(Debug, Default)]
struct Judgements<'a> {
    ratings: BTreeMap<Rater<'a>, Vec<f64>>,
    ratios: Vec<f64>,
    prior: Option<f64>,
}

/// Reads a sheet as a spreadsheet saves it.
pub fn learn(sheet: &str, settings: &Settings) -> Learned {
    let rows = csv::read_rows(sheet);
    let (columns, rows) = Columns::find(&rows, settings.are_ratios);
    let scale = settings.scale.unwrap_or_else(|| scale_of(&columns, rows));
    let mut elements: Vec<([&str; 3], Judgements)> = Vec::new();
    let mut numbers = FxHashMap::default();
    let mut skipped = Vec::new();
    for row in rows {
        let added = read_row(row, &columns, scale).and_then(|(element, judgements)| {
            let number = *numbers.entry(element).or_insert(elements.len());
            if number == elements.len() {
                elements.push((element, Judgements::default()));
            }
            elements[number].1.add(judgements)
        });
        skipped.extend(added.err().map(|skip| (row.line, skip)));
    }
    let degree = |(element, judgements): ([&str; 3], Judgements)| {
        (element.map(String::from), judgements.degree())
    };
    Learned {
        degrees: elements.into_iter().map(degree).collect(),
        scale: (!columns.ratings.is_empty()).then_some(scale),
        columns: columns.numbers().map(|column| column + 1).collect(),
        guessed_header: columns.guessed_header,
        skipped,
    }
}

impl Learned {
    /// A file with one `fuzzy` table, for a grammar to include.
    pub fn text(&self) -> String {
        let mut rows: Vec<Row> = Vec::new();
        let mut numbers = FxHashMap::default();
        for ([head, function, filler], degree) in &self.degrees {
            let number = *numbers.entry((head, function)).or_insert(rows.len());
            if number == rows.len() {
                rows.push(Row {
                    head: key(head),
                    function: (function != "_").then_some(function),
                    fillers: Vec::new(),
                });
            }
            rows[number].fillers.push((key(filler), *degree));
        }
        let mut text = GrammarText::default();
        text.comment(&match self.scale {
            Some((worst, best)) => format!("Mean ratings, with {worst} as 0 and {best} as 1."),
            None => "Subjective probabilities from likelihood ratios.".to_owned(),
        });
        text.table(TableKind::Fuzzy, rows);
        text.finish()
    }
}

impl Judgements<'_> {
    fn add(&mut self, other: Self) -> Result<(), Skip> {
        if self.ratings.is_empty() != other.ratings.is_empty() && !self.is_empty() {
            return Err(Skip::Mixed);
        }
        for (rater, ratings) in other.ratings {
            self.ratings.entry(rater).or_default().extend(ratings);
        }
        self.ratios.extend(other.ratios);
        self.prior = self.prior.or(other.prior);
        Ok(())
    }

    fn is_empty(&self) -> bool {
        self.ratings.is_empty() && self.ratios.is_empty()
    }

    fn degree(&self) -> f64 {
        let mean = |values: &Vec<f64>| values.iter().sum::<f64>() / values.len() as f64;
        if !self.ratings.is_empty() {
            return mean(&self.ratings.values().map(mean).collect());
        }
        // Li's formulas 32 to 36, in logarithms: the odds are the prior's times each ratio.
        let prior = self.prior.unwrap_or(0.5);
        let evidence: f64 = self.ratios.iter().map(|ratio| ratio.ln()).sum();
        let log_odds = (prior / (1.0 - prior)).ln() + evidence;
        (1.0 + (-log_odds).exp()).recip()
    }
}

fn read_row<'a>(
    row: &'a csv::Row,
    columns: &Columns,
    (worst, best): (f64, f64),
) -> Result<([&'a str; 3], Judgements<'a>), Skip> {
    let cell = |column: usize| row.cells.get(column).map_or("", String::as_str);
    let given = |columns: &[usize]| -> Vec<(usize, &str)> {
        let cells = columns.iter().map(|&column| (column, cell(column)));
        cells.filter(|(_, cell)| !MISSING.contains(cell)).collect()
    };
    let element = columns.element.map(|column| column.map_or("", cell));
    if let Some(empty) = element.iter().position(|cell| cell.is_empty()) {
        return Err(Skip::Lacks(["head", "function", "filler"][empty]));
    }
    let mut beyond = row.cells.iter().skip(columns.width);
    if beyond.any(|cell| !cell.is_empty()) {
        return Err(Skip::TooWide);
    }

    if element.iter().any(|cell| cell.contains(['\r', '\n'])) {
        return Err(Skip::OpenQuote);
    }
    let is_digits =
        |column| !cell(column).is_empty() && cell(column).bytes().all(|byte| byte.is_ascii_digit());
    let is_split = |&column: &usize| {
        let is_below_scale =
            cell(column) == "0" && worst.min(best) > 0.0 && columns.ratios.is_empty();
        is_digits(column)
            && is_digits(column + 1)
            && (is_below_scale || columns.spare.contains(&(column + 1)))
    };
    if let Some(column) = columns
        .numbers()
        .find(is_split)
        .filter(|_| row.separator == ',')
    {
        return Err(Skip::Split([cell(column), cell(column + 1)].join(",")));
    }

    let mut judgements = Judgements::default();
    for (column, rating) in given(&columns.ratings) {
        let degree = csv::number(rating).map(|rating| (rating - worst) / (best - worst));
        let degree = degree.filter(|degree| (0.0..=1.0).contains(degree));
        let degree = degree.ok_or_else(|| Skip::Rating(rating.into(), worst, best))?;
        let rater = (columns.rater.map_or("", cell), column);
        judgements.ratings.insert(rater, vec![degree.abs()]);
    }
    for (_, ratio) in given(&columns.ratios) {
        let value = value(ratio).filter(|value| *value >= 0.0);
        (judgements.ratios).push(value.ok_or_else(|| Skip::Ratio(ratio.into()))?);
    }
    for (_, prior) in given(columns.prior.as_slice()) {
        let value = value(prior).filter(|value| 0.0 < *value && *value < 1.0);
        judgements.prior = Some(value.ok_or_else(|| Skip::Prior(prior.into()))?);
    }
    match (judgements.ratings.len(), judgements.ratios.len()) {
        (0, 0) if columns.ratios.is_empty() => Err(Skip::Lacks("rating")),
        (0, 0) => Err(Skip::Lacks("likelihood ratio")),
        (1.., 1..) => Err(Skip::Mixed),
        _ => Ok((element, judgements)),
    }
}

/// The paper's five points may be written as degrees, from 0 to 1.
fn scale_of(columns: &Columns, rows: &[csv::Row]) -> (f64, f64) {
    let cells = (rows.iter()).flat_map(|row| columns.ratings.iter().map(|at| row.cells.get(*at)));
    let mut ratings = cells.filter_map(|cell| csv::number(cell?));
    let are_degrees = ratings.clone().all(|rating| rating <= 1.0)
        && ratings.any(|rating| 0.0 < rating && rating < 1.0);
    if are_degrees { (0.0, 1.0) } else { (1.0, 5.0) }
}

/// A number, or one divided by another.
fn value(cell: &str) -> Option<f64> {
    let Some((above, below)) = cell.split_once(['/', '／']) else {
        return csv::number(cell);
    };
    Some(csv::number(above)? / csv::number(below)?).filter(|ratio| ratio.is_finite())
}

fn key(cell: &str) -> Key<'_> {
    match cell
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'))
    {
        Some(concept) if !concept.is_empty() => Key::Concept(concept),
        _ if cell == "_" => Key::Any,
        _ => Key::Word(cell),
    }
}
