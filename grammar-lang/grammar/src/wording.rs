//! Phrases that several messages use.

use kakari_engine::{Reading, Token};
use kakari_formats::number::{decimal, probability};

/// How many names a message lists before it only counts the rest.
const MOST_LISTED: usize = 6;

/// `` `a`, `b` and `c` ``
pub fn list(names: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    join(names.into_iter().map(|name| format!("`{name}`")))
}

/// `a, b and c`
pub fn join(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut listed: Vec<String> = items.by_ref().take(MOST_LISTED).collect();
    listed.extend(
        Some(items.count())
            .filter(|&more| more > 0)
            .map(|more| format!("{more} more")),
    );
    match listed.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => listed.concat(),
    }
}

pub fn words(tokens: &[Token]) -> String {
    let forms: Vec<&str> = tokens.iter().map(|token| token.form.as_str()).collect();
    forms.join(" ")
}

/// The line over a drawn reading. `index` counts from 0.
pub fn caption(index: usize, reading: &Reading) -> String {
    format!(
        "reading {}{}: fuzzy {}, semantic {}, syntactic {}",
        index + 1,
        if reading.tied { " (tied)" } else { "" },
        decimal(reading.scores.fuzzy),
        probability(reading.scores.semantic),
        probability(reading.scores.syntactic),
    )
}

/// A clause on the words that needed the second try, unless there are none.
pub fn second_try(words: &[&str]) -> Option<String> {
    (!words.is_empty()).then(|| {
        let words = list(words);
        format!(
            "this sentence has a reading only on the second try, which reads {words} more freely"
        )
    })
}

/// The words of a reading that needed the second try.
pub fn second_try_words(reading: &Reading) -> Vec<&str> {
    let words = Vec::from_iter(reading.tree.words());
    reading.second_try_words().map(|at| words[at]).collect()
}

/// A warning, unless there are none.
pub fn unknown_tags(tags: &[String]) -> Option<String> {
    let (noun, outcome) = match tags.len() {
        0 => return None,
        1 => ("tag", "it is"),
        _ => ("tags", "they are"),
    };
    let tags = list(tags);
    Some(format!(
        "the grammar lacks the {noun} {tags}, so {outcome} ignored"
    ))
}
