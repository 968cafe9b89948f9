//! The numbers in the table of readings, and the sentences around it.

use kakari_engine::{Count, Reading, Verdict};
use kakari_formats::number::{decimal, probability, ratio};
use kakari_grammar::Answer;

use crate::Analysis;
use crate::explanation::Explanation;
use crate::ide::wording::{self, has_tiny_scores, percent};

const DECIDING_ROWS: usize = 3;

/// A title, and a cell for each reading.
pub(super) type Column = (&'static str, Vec<String>);

/// The three scores. Where they are too small to read: each reading's share of `log_total`, and
/// the scores that differ, as multiples of the first reading's.
pub(super) fn columns(readings: &[Reading], log_total: Option<f64>) -> Vec<Column> {
    let column =
        |title, cell: &dyn Fn(&Reading) -> String| (title, readings.iter().map(cell).collect());
    let fuzzy: Column = column("fuzzy", &|it| decimal(it.scores.fuzzy));
    let semantic: fn(&Reading) -> f64 = |it| it.scores.semantic;
    let logs = [
        ("semantic", semantic),
        ("syntactic", |it| it.scores.syntactic),
    ];
    if !readings.iter().any(|it| has_tiny_scores(&it.scores)) {
        let plain = logs.map(|(title, log)| column(title, &|it| probability(log(it))));
        return [fuzzy].into_iter().chain(plain).collect();
    }
    let relative = logs.map(|(title, log)| {
        column(title, &|it| match log(it) - log(&readings[0]) {
            difference if difference.is_finite() => format!("×{}", ratio(difference)),
            _ => probability(log(it)),
        })
    });
    let share = log_total.filter(|total| total.is_finite()).map(|total| {
        column("share", &|it| {
            percent((it.scores.log_probability() - total).exp().min(1.0))
        })
    });
    let differs = |(_, cells): &Column| cells.iter().any(|cell| *cell != cells[0]);
    let scores = [fuzzy].into_iter().chain(relative).filter(differs);
    share.into_iter().chain(scores).collect()
}

pub(super) fn headline(found: &Answer, listed: usize, has_decisions: bool) -> String {
    let mut all = match (&found.count, &found.failure, &found.shares) {
        (None, Some(_), _) => return "Readings not counted".to_owned(),
        (None, None, None) => return "The best reading; counting the others…".to_owned(),
        (count, ..) => wording::quickly_counted(count.as_ref()),
    };
    all[..1].make_ascii_uppercase();
    all += if has_decisions { " left" } else { "" };
    match found.count == Some(Count::from(listed as u64)) {
        true => all,
        false => format!("{all}, the best {listed} listed"),
    }
}

pub(super) fn decision(analysis: &Analysis, best: &Reading, second: &Reading) -> String {
    let explanation = Explanation::new(analysis.grammar(), best, second);
    let rows = Vec::from_iter(explanation.deciding_rows(analysis).take(DECIDING_ROWS));
    match rows.is_empty() {
        true => explanation.summary(),
        false => format!(
            "{} The rows with most effect: {}.",
            explanation.summary(),
            rows.join("; ")
        ),
    }
}

pub(super) fn scores_behind(verdict: Verdict) -> Vec<&'static str> {
    match verdict {
        Verdict::Fuzzy => vec!["fuzzy"],
        Verdict::Semantic => vec!["semantic"],
        Verdict::Syntactic => vec!["syntactic"],
        Verdict::Product => vec!["semantic", "syntactic"],
        Verdict::WeightedSum => vec!["fuzzy", "semantic", "syntactic"],
        Verdict::Tie => Vec::new(),
    }
}
