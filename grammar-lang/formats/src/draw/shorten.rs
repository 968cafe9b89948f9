//! One line of text in so many columns.

use std::borrow::Cow;

use crate::{display_width, escape};

/// A line that ends in `…` if it was too wide.
pub fn clipped(line: &str, columns: usize) -> Cow<'_, str> {
    if display_width(line) <= columns {
        return line.into();
    }
    let ends = Vec::from_iter(line.char_indices().map(|(at, _)| at));
    let fitting = ends.partition_point(|&end| display_width(&line[..end]) < columns);
    match fitting.checked_sub(1) {
        Some(last) => format!("{}…", &line[..ends[last]]).into(),
        None => "".into(),
    }
}

/// Words with spaces between them, and `…` for as many of the middle ones as do not fit.
pub fn abridged(words: &[&str], columns: usize) -> String {
    let keeping = |kept: usize| {
        let (first, last) = (&words[..kept.div_ceil(2)], &words[words.len() - kept / 2..]);
        let gap: &[&str] = if kept < words.len() { &["…"] } else { &[] };
        escape::terminal(&[first, gap, last].concat().join(" ")).into_owned()
    };
    let mut lines = (1..=words.len().min(columns)).rev().map(keeping);
    let fitting = lines.find(|line| display_width(line) <= columns);
    fitting.unwrap_or_else(|| clipped(&keeping(words.len().min(1)), columns).into_owned())
}
