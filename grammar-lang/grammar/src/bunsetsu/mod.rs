//! Reads a sentence as a bunsetsu grammar needs it.

mod class;
mod description;

use std::ops::Range;

use kakari_engine::{Boundaries, Grammar, Token};
use kakari_formats::Morpheme;
use kakari_formats::Sentence;

use class::Class;
pub use description::Description;

/// The word for a bunsetsu whose function has no word of its own, such as `<を>`.
pub const ANY_BUNSETSU: &str = "<文節>";

/// The log odds that a boundary needs where the parts of speech speak against it.
const AGAINST_TAGS: f64 = 2.0;

pub(crate) fn is_bunsetsu_grammar(grammar: &Grammar) -> bool {
    has_classes(grammar) || (grammar.find_word(ANY_BUNSETSU).is_some() && grammar.input().is_text)
}

/// Whether version 0.1.0 learned it.
fn has_classes(grammar: &Grammar) -> bool {
    grammar
        .find_word(&Class::last_resort(true).word())
        .is_some()
}

/// Each bunsetsu with the most specific word that the grammar has for it.
pub(crate) fn tokens(grammar: &Grammar, sentence: &Sentence) -> Vec<Token> {
    let (has_classes, has_rows) = (
        has_classes(grammar),
        !grammar.preferences().tables().is_empty(),
    );
    let is_word = |word: &String| grammar.find_word(word).is_some();
    let token = |description: Description| {
        let mut token = Token::new(&description.text).with_lemma(&description.lemma);
        token.tag = match has_classes {
            true => description
                .classes()
                .map(|class| class.word())
                .find(is_word),
            false => [
                format!("<{}>", description.function()),
                ANY_BUNSETSU.to_owned(),
            ]
            .into_iter()
            .find(is_word),
        };
        if has_rows {
            token.facts = description.facts().into();
        }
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
            false => {
                let least = match description::starts_bunsetsu(previous, word) {
                    true => 0.0,
                    false => AGAINST_TAGS,
                };
                letters(&word.form).next().is_some() && boundaries.log_odds(&text, gap) > least
            }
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
