//! Looks over a corpus that has been read for the signs of a misreading.

use rustc_hash::FxHashSet;

use crate::Sentence;
use crate::penn::{is_evident_trace, is_punctuation};

/// From so many sentences on, it is no chance if no two end alike.
const MANY_SENTENCES: usize = 100;
/// From so many lines on, it is no chance if all have as many words.
const MANY_LINES: usize = 10;

/// A sign that a corpus is not what it was read as.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suspicion {
    /// The line of the first sentence that shows it.
    pub line: usize,
    /// What looks wrong, and what it may mean.
    pub message: String,
}

/// Whatever looks wrong in the sentences of one corpus.
pub fn suspicions(corpus: &[Sentence]) -> Vec<Suspicion> {
    let checks = [
        empty_sentences,
        words_as_categories,
        traces_as_words,
        names_as_words,
        columns_as_text,
    ];
    let found = checks.iter().filter_map(|check| check(corpus));
    let suspicion = |(sentence, message): Finding<'_>| Suspicion {
        line: sentence.line,
        message,
    };
    found.map(suspicion).collect()
}

type Finding<'a> = (&'a Sentence, String);

fn empty_sentences(corpus: &[Sentence]) -> Option<Finding<'_>> {
    let mut empty = corpus.iter().filter(|it| it.morphemes.is_empty());
    let first = empty.next()?;
    let message = match empty.count() {
        0 => "this sentence is empty: it has no words".into(),
        others => format!("this sentence is empty, and {others} more have no words either"),
    };
    Some((first, message))
}

/// Many labels that never stand over anything, or that are words elsewhere.
fn words_as_categories(corpus: &[Sentence]) -> Option<Finding<'_>> {
    let phrases = || {
        corpus.iter().flat_map(|sentence| {
            let nodes = sentence.tree.iter().flat_map(|tree| tree.nodes());
            nodes
                .filter(|node| !node.is_word())
                .map(move |node| (sentence, node))
        })
    };
    let filled = phrases().filter(|(_, phrase)| phrase.descendants().len() > 1);
    let filled = FxHashSet::from_iter(filled.map(|(_, phrase)| phrase.label()));
    let words = FxHashSet::from_iter(corpus.iter().flat_map(Sentence::words));
    let odd = Vec::from_iter(phrases().filter(|(_, phrase)| {
        let label = phrase.label();
        let is_own_tag = phrase
            .children()
            .next()
            .is_some_and(|it| it.label() == label);
        !filled.contains(label)
            || label.starts_with(char::is_lowercase) && words.contains(label) && !is_own_tag
    }));
    let labels = FxHashSet::from_iter(odd.iter().map(|(_, phrase)| phrase.label()));
    let total: usize = corpus.iter().map(|it| it.morphemes.len()).sum();
    let &(sentence, phrase) = odd
        .first()
        .filter(|_| labels.len() >= 3 && 4 * odd.len() > total)?;
    let message = format!(
        "words seem to be read as categories: `{}` and {} other labels; see --dialect",
        phrase.label(),
        labels.len() - 1
    );
    Some((sentence, message))
}

fn traces_as_words(corpus: &[Sentence]) -> Option<Finding<'_>> {
    corpus
        .iter()
        .filter(|it| it.tree.is_some())
        .find_map(|sentence| {
            let mut words = sentence.morphemes.iter();
            let trace = words
                .find(|it| is_evident_trace(&it.form) && it.tag.as_deref() != Some("-NONE-"))?;
            let message = format!(
                "`{}` is read as a word, but looks like an empty element; see --dialect",
                trace.form
            );
            Some((sentence, message))
        })
}

/// A last or first word that no two sentences share.
fn names_as_words(corpus: &[Sentence]) -> Option<Finding<'_>> {
    let first = corpus.first().filter(|it| it.attachment.is_none())?;
    [("last", true), ("first", false)].into_iter().find_map(|(place, is_last)| {
        let ends = corpus.iter().map(|sentence| {
            let words = sentence.morphemes.get(..).filter(|words| words.len() > 1)?;
            Some(words[if is_last { words.len() - 1 } else { 0 }].form.as_str())
        });
        let ends: Vec<&str> = ends.flatten().collect();
        let are_numbered = ends.iter().all(|word| word.contains(|c: char| c.is_ascii_digit()));
        let is_evident = ends.len() >= if are_numbered { 3 } else { MANY_SENTENCES };
        (is_evident && FxHashSet::from_iter(&ends).len() == ends.len()).then(|| {
            let message = format!(
                "the {place} word differs in every sentence, so `{}` may be a sentence's name and no word",
                ends[0]
            );
            (first, message)
        })
    })
}

/// Tabs between the words, or rows of a word and its tags, or one word on each line.
fn columns_as_text(corpus: &[Sentence]) -> Option<Finding<'_>> {
    let first = corpus.first().filter(|it| it.written.is_some())?;
    let most_are = |tenths: usize, test: &dyn Fn(&Sentence) -> bool| {
        10 * corpus.iter().filter(|line| test(line)).count() >= tenths * corpus.len()
    };
    let has_tab = |line: &Sentence| {
        line.written
            .as_ref()
            .is_some_and(|it| it.trim().contains('\t'))
    };
    let width = corpus[corpus.len() / 2].morphemes.len();
    let is_row = |line: &Sentence| {
        let mut later = line.words().skip(1);
        line.morphemes.len() == width
            && (width == 1
                || later.any(|it| !it.contains(|c: char| c.is_alphabetic() && !c.is_uppercase())))
    };
    let starts = || corpus.iter().filter_map(|line| line.words().next());
    let is_vertical = corpus.len() >= MANY_LINES
        && most_are(9, &is_row)
        && starts().any(|word| is_punctuation(word) && ".。?!".contains(word));
    (most_are(5, &has_tab) || is_vertical).then(|| {
        let message = "this looks like a table in columns, but each line is read as a sentence of plain text; see --input-format";
        (first, message.into())
    })
}
