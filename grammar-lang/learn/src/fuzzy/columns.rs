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
const ELEMENT: [&[&str]; 3] = [HEAD, FUNCTION, FILLER];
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
    "id", "#", "no", "no.", "nr", "nr.", "index", "row", "item", "mean", "average", "番号", "平均",
];
const REMARK: &[&str] = &["comment", "comments", "note", "notes", "備考"];

#[derive(Debug)]
pub(super) struct Columns {
    /// Head, function and filler, where the sheet has them.
    pub(super) element: [Option<usize>; 3],
    pub(super) rater: Option<usize>,
    pub(super) prior: Option<usize>,
    pub(super) ratings: Vec<usize>,
    pub(super) ratios: Vec<usize>,
    /// Those that are not read, and whose headings promise no number.
    pub(super) spare: Vec<usize>,
    /// A row with more cells than this is malformed.
    pub(super) width: usize,
    /// The line of a header that was known only by having no numbers.
    pub(super) guessed_header: Option<usize>,
}

impl Columns {
    /// The columns, and the rows below the title and the header.
    pub(super) fn find(rows: &[Row], are_ratios: bool) -> (Self, &[Row]) {
        let named_header = rows.iter().position(|row| names_element(&names(row)));
        let body = match named_header {
            Some(header) => header + 1,
            None => rows.iter().position(has_numbers).unwrap_or(rows.len()),
        };
        let (above, body) = rows.split_at(body);
        let is_full = |row: &&Row| row.cells.iter().filter(|cell| !cell.is_empty()).count() > 3;
        let guessed_header = above
            .last()
            .filter(is_full)
            .filter(|_| named_header.is_none());
        let header = named_header.map(|at| &rows[at]).or(guessed_header);
        let names = header.map(names).unwrap_or_default();
        let widest = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let width = header.map_or(widest, |row| row.cells.len());

        let name = |column: usize| names.get(column).map_or("", String::as_str);
        let numbers = |column: usize| {
            let cells = body.iter().filter_map(move |row| row.cells.get(column));
            cells.map(|cell| value(cell).is_some())
        };
        let (rater, prior) = (named(&names, RATER), named(&names, PRIOR));
        let mut free = Vec::from_iter(0..width);
        free.retain(|&column| {
            Some(column) != prior
                && ![ASIDE, REMARK]
                    .iter()
                    .any(|names| names.contains(&name(column)))
        });
        let element = ELEMENT.map(|synonyms| named(&names, synonyms));
        free.retain(|&column| !element.contains(&Some(column)));
        // What the header does not name comes in order. A column of numbers holds no words.
        let element = element.map(|named| {
            let has_words = |&at: &usize| Some(at) != rater && !numbers(at).all(|is| is);
            named.or_else(|| Some(free.remove(free.iter().position(has_words)?)))
        });

        let starting = |starts: &[&str]| -> Vec<usize> {
            let begins = |at: usize| starts.iter().any(|start| begins(name(at), start));
            let columns = free.iter().copied();
            columns
                .filter(|&at| Some(at) != rater && begins(at))
                .collect()
        };
        let (mut ratings, mut ratios) = (starting(RATING), starting(RATIO));
        if ratings.is_empty() && ratios.is_empty() {
            // Several columns headed `rater` hold ratings, and one alone holds names.
            let has_one_rater = names.iter().filter(|name| is_one_of(name, RATER)).count() == 1;
            ratings = free;
            ratings.retain(|&at| numbers(at).any(|is| is) && !(has_one_rater && Some(at) == rater));
            // Where the ratings follow the words, numbers before the words count the rows.
            let first_word = element.iter().flatten().min();
            if ratings.last() > first_word {
                ratings.retain(|at| Some(at) > first_word);
            }
        }
        if are_ratios {
            ratios.append(&mut ratings);
        }
        let is_spare = |at: &usize| {
            let is_read = ratings.contains(at) || ratios.contains(at);
            !is_read && (name(*at).is_empty() || REMARK.contains(&name(*at)))
        };
        let columns = Self {
            spare: (0..names.len()).filter(is_spare).collect(),
            element,
            rater: rater.filter(|rater| !ratings.contains(rater)),
            prior,
            ratings,
            ratios,
            width,
            guessed_header: guessed_header.map(|row| row.line),
        };
        (columns, body)
    }

    /// Those with ratings or ratios.
    pub(super) fn numbers(&self) -> impl Iterator<Item = usize> {
        self.ratings.iter().chain(&self.ratios).copied()
    }
}

fn names(row: &Row) -> Vec<String> {
    row.cells.iter().map(|cell| cell.to_lowercase()).collect()
}

fn is_one_of(name: &str, synonyms: &[&str]) -> bool {
    synonyms.contains(&name)
}

fn named(names: &[String], synonyms: &[&str]) -> Option<usize> {
    names.iter().position(|name| is_one_of(name, synonyms))
}

fn names_element(names: &[String]) -> bool {
    ELEMENT.iter().all(|each| named(names, each).is_some())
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
