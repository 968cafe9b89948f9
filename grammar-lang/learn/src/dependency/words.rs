//! A corpus's words as a model numbers them.

use std::collections::BTreeMap;

use kakari_formats::Sentence;
use rustc_hash::FxHashSet;

use super::{Settings, WordClasses};

/// A content word has any number of dependents, so a grammar cannot be sure that a comma has just
/// one phrase before it. As a function word it does. That is open to the signs that start no sentence.
pub(super) fn count(corpus: &[Sentence], settings: &Settings, signs_follow: bool) -> WordClasses {
    let openers = FxHashSet::from_iter(corpus.iter().filter_map(|it| it.words().next()));
    let function_tag = settings.function_tags.first().filter(|_| signs_follow);
    let tagged = corpus.iter().flat_map(tagged_words).map(|(form, tag)| {
        let follows =
            |_: &&String| !form.contains(char::is_alphanumeric) && !openers.contains(form);
        (
            form,
            function_tag.filter(follows).map(String::as_str).or(tag),
        )
    });
    WordClasses::count(tagged, &settings.function_tags, settings.least_count)
}

/// Each word's commonest part of speech with its inflection, numbered from 0 among function words
/// and again among content words.
pub(super) fn groups(words: &WordClasses, corpus: &[Sentence]) -> Vec<usize> {
    let mut counts = vec![BTreeMap::<_, usize>::new(); words.word_count()];
    for sentence in corpus {
        let numbers = words.encode(tagged_words(sentence));
        for (number, word) in numbers.into_iter().zip(&sentence.morphemes) {
            let tag = [&word.tag, &word.fine_tag, &word.inflection];
            *counts[number as usize].entry(tag).or_default() += 1;
        }
    }
    let mut numbers = [BTreeMap::new(), BTreeMap::new()];
    let group = |(word, counts): (usize, BTreeMap<_, usize>)| {
        let commonest = counts.into_iter().max_by_key(|&(_, count)| count);
        let numbers = &mut numbers[usize::from(word < words.function_words())];
        let next = numbers.len();
        *numbers.entry(commonest.map(|(tag, _)| tag)).or_insert(next)
    };
    counts.into_iter().enumerate().map(group).collect()
}

fn tagged_words(sentence: &Sentence) -> impl Iterator<Item = (&str, Option<&str>)> {
    let words = sentence.morphemes.iter();
    words.map(|word| (word.form.as_str(), word.tag.as_deref()))
}

pub(super) fn encode(words: &WordClasses, corpus: &[Sentence]) -> Vec<Vec<u32>> {
    let encoded = corpus.iter().map(|each| words.encode(tagged_words(each)));
    encoded.filter(|sentence| !sentence.is_empty()).collect()
}
