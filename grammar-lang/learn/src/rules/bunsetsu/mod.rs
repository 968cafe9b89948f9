//! A grammar of Japanese dependencies, whose words are classes of bunsetsu.

mod boundaries;
mod classes;
mod model;
mod rules;
mod training;

use kakari_formats::Sentence;

use self::classes::Classes;
use self::model::Model;
use self::training::Example;
use super::{Learned, Unusable, projective_spans, usable};
use crate::Progress;
use crate::writer::GrammarText;
use kakari_grammar::bunsetsu::Description;

/// Training takes cubic time in this, and no real sentence comes near it.
const MOST_BUNSETSU: usize = 200;

const LEGEND: &str = "\
A word of this grammar is a class of bunsetsu, <content/ending>, where 語 marks a lemma.
  名詞/を             a bunsetsu of that class with all its dependents
  名詞/を<state>      the same so far: bare, or by what its dependents have been
  To/head/place/kind  the next dependent of such a head, adjacent to it or farther off
  を^動詞             a dependent with that ending, below a head with that content";

pub(super) fn learn(treebank: &[Sentence], progress: &dyn Progress) -> Learned {
    let (sentences, skipped) = usable(treebank, |sentence| {
        Ok((checked_heads(sentence)?, Description::all_of(sentence)))
    });
    if sentences.is_empty() {
        return Learned {
            text: None,
            skipped,
        };
    }
    let classes = Classes::choose(sentences.iter().flat_map(|(_, descriptions)| descriptions));
    let examples: Vec<_> = sentences
        .into_iter()
        .map(|(heads, descriptions)| Example {
            classes: descriptions
                .iter()
                .map(|it| classes.number_of(it))
                .collect(),
            heads,
        })
        .collect();
    let mut model = Model::new(&classes);
    training::train(&mut model, &examples, progress);

    let mut text = GrammarText::default();
    text.comment(&format!(
        "Bunsetsu dependencies, learned from {} sentences.",
        examples.len()
    ));
    text.comment(LEGEND);
    text.start(rules::START);
    text.directive("%input text bunsetsu");
    text.directive("%rank probability");
    text.blank_line();
    text.rules(&rules::grammar(&model, &examples));
    boundaries::learn(treebank, progress, &mut text);
    Learned {
        text: Some(text.finish()),
        skipped,
    }
}

fn checked_heads(sentence: &Sentence) -> Result<Vec<Option<usize>>, Unusable> {
    let heads: Vec<_> = sentence
        .bunsetsu
        .iter()
        .map(|bunsetsu| bunsetsu.head)
        .collect();
    let is_backward =
        |(place, head): (usize, &Option<usize>)| head.is_some_and(|head| head <= place);
    if heads.is_empty() {
        Err(Unusable::NoStructure)
    } else if heads.len() > MOST_BUNSETSU {
        Err(Unusable::TooLong(MOST_BUNSETSU))
    } else if heads.iter().enumerate().any(is_backward) {
        Err(Unusable::Backward)
    } else if heads.iter().filter(|head| head.is_none()).count() != 1 {
        Err(Unusable::SeveralRoots)
    } else {
        projective_spans(&heads).map(|_| heads)
    }
}
