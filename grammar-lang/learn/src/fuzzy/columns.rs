//! Which column of a sheet holds what.

use kakari_formats::csv::Row;

use super::value;

const HEAD: &[&str] = &["head", "verb", "predicate", "ヘッド", "主辞", "述語"];
const FUNCTION: &[&str] = &[
    "function",
    "slot",
    "case",
    "relation",
    "格",
    "格スロット",
    "機能",
];
const FILLER: &[&str] = &["filler", "dependent", "modifier", "noun", "修飾語", "名詞"];
const RATER: &[&str] = &[
    "rater",
    "judge",
    "annotator",
    "participant",
    "評価者",
    "評定者",
];
const PRIOR: &[&str] = &["prior", "事前確率"];

/// These may go on, as in `rating 2`.
const RATING: &[&str] = &["rating", "score", "評価", "評定"];
const RATIO: &[&str] = &["ratio", "likelihood", "lambda", "lr", "λ", "尤度比"];

/// Columns that may hold numbers, but no ratings.
const ASIDE: &[&str] = &[
    "id", "#", "no", "item", "comment", "note", "notes", "mean", "average", "番号", "備考", "平均",
];

#[derive(Debug)]
pub(super) struct Columns {
    /// Head, function and filler.
    pub(super) element: [usize; 3],
    pub(super) rater: Option<usize>,
    pub(super) prior: Option<usize>,
    pub(super) ratings: Vec<usize>,
    pub(super) ratios: Vec<usize>,
    /// How many columns the header has, if there is one.
    pub(super) width: Option<usize>,
    /// The line of a header that was known only by having no numbers.
    pub(super) guessed_header: Option<usize>,
}

impl Columns {
    /// The columns, and the rows below the title and the header.
    pub(super) fn find(rows: &[Row], are_ratios: bool) -> (Self, &[Row]) {
        let named_header = rows.iter().position(|row| element(&names(row)).is_some());
        let body = match named_header {
            Some(header) => header + 1,
            None => rows.iter().position(has_numbers).unwrap_or(rows.len()),
        };
        let (above, body) = rows.split_at(body);
        let is_full = |row: &&Row| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 3;
        let header = above
            .last()
            .filter(|row| named_header.is_some() || is_full(row));
        let names = header.map(names).unwrap_or_default();

        let element = element(&names).unwrap_or([0, 1, 2]);
        let width = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let (rater, prior) = (named(&names, RATER), named(&names, PRIOR));
        let name = |column: &usize| names.get(*column).map_or("", String::as_str);
        let others = (0..width).filter(|column| {
            !element.contains(column) && Some(*column) != prior && !ASIDE.contains(&name(column))
        });
        let starting = |starts: &[&str]| -> Vec<usize> {
            let columns = others.clone().filter(|column| Some(*column) != rater);
            (columns.filter(|column| starts.iter().any(|start| begins(name(column), start))))
                .collect()
        };
        let (mut ratings, mut ratios) = (starting(RATING), starting(RATIO));
        if ratings.is_empty() && ratios.is_empty() {
            let has_number = |column: &usize| {
                let mut cells = body.iter().filter_map(|row| row.cells.get(*column));
                cells.any(|cell| value(cell).is_some())
            };
            let is_headed = |column: &usize| header.is_none() || *column < names.len();
            ratings = others.filter(is_headed).filter(has_number).collect();
            // Beside another column of numbers, a lone `rater` holds names even if they are numbers.
            if ratings.len() > 1
                && names
                    .iter()
                    .filter(|name| RATER.contains(&&***name))
                    .count()
                    == 1
            {
                ratings.retain(|column| Some(*column) != rater);
            }
        }
        if are_ratios {
            ratios.append(&mut ratings);
        }
        let columns = Self {
            element,
            rater: rater.filter(|rater| !ratings.contains(rater)),
            prior,
            ratings,
            ratios,
            width: header.map(|row| row.cells.len()),
            guessed_header: header
                .filter(|_| named_header.is_none())
                .map(|row| row.line),
        };
        (columns, body)
    }
}

fn names(row: &Row) -> Vec<String> {
    row.cells.iter().map(|cell| cell.to_lowercase()).collect()
}

fn named(names: &[String], synonyms: &[&str]) -> Option<usize> {
    (names.iter()).position(|name| synonyms.contains(&name.as_str()))
}

fn element(names: &[String]) -> Option<[usize; 3]> {
    let [head, function, filler] = [HEAD, FUNCTION, FILLER].map(|each| named(names, each));
    Some([head?, function?, filler?])
}

/// `ratio 2` and `ratios` begin with `ratio`, but `rationale` does not.
fn begins(name: &str, start: &str) -> bool {
    name.strip_prefix(start).is_some_and(|rest| {
        let rest = rest.strip_prefix('s').unwrap_or(rest);
        !rest.starts_with(|next: char| next.is_ascii_alphabetic())
    })
}

fn has_numbers(row: &Row) -> bool {
    row.cells.iter().skip(3).any(|cell| value(cell).is_some())
}
