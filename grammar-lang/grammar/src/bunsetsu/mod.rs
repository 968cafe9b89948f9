//! Reads a sentence as a bunsetsu grammar needs it.

mod class;
mod description;

use std::ops::Range;

use kakari_engine::{Boundaries, Grammar, Token};
use kakari_formats::Morpheme;
use kakari_formats::Sentence;

pub use class::{Class, Content, Ending};
pub use description::{COMMA, Description};

pub(crate) fn is_bunsetsu_grammar(grammar: &Grammar) -> bool {
    grammar
        .find_word(&Class::last_resort(true).word())
        .is_some()
}

/// Each bunsetsu with the most specific of its classes that the grammar has.
pub(crate) fn tokens(grammar: &Grammar, sentence: &Sentence) -> Vec<Token> {
    let token = |description: Description| {
        let mut words = description.classes().map(|class| class.word());
        let mut token = Token::new(&description.text).with_lemma(&description.lemma);
        token.tag = words.find(|word| grammar.find_word(word).is_some());
        token
    };
    Description::all_of(sentence)
        .into_iter()
        .map(token)
        .collect()
}

/// Groups tagged words into bunsetsu: where the table has a boundary or, for a grammar without
/// one, before each content word that follows a function word.
pub(crate) fn chunks(words: &[Morpheme], boundaries: &Boundaries) -> Vec<Range<usize>> {
    let text: Vec<char> = words.iter().flat_map(|word| letters(&word.form)).collect();
    let (mut chunks, mut gap) = (Vec::<Range<usize>>::new(), 0);
    for (position, word) in words.iter().enumerate() {
        let starts = |previous: &Morpheme| match boundaries.is_empty() {
            true => description::starts_bunsetsu(previous, word),
            false => letters(&word.form).next().is_some() && boundaries.is_at(&text, gap),
        };
        match chunks.last_mut() {
            Some(last) if !starts(&words[position - 1]) => last.end += 1,
            _ => chunks.push(position..position + 1),
        }
        gap += letters(&word.form).count();
    }
    chunks
}

/// The characters that a table of boundaries looks at.
pub fn letters(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|character| !character.is_whitespace())
}
