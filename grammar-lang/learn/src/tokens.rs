//! Turns a corpus's sentence into the tokens that a grammar expects.

use kakari_engine::{Grammar, Token};
use kakari_formats::{Morpheme, Sentence};

use crate::attach;
use crate::dependency::WordClasses;
use crate::rules::bunsetsu;

/// Whether the parser may see a corpus's parts of speech.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tags {
    /// A word's tag must stand over it.
    Given,
    /// The grammar chooses among its own categories for each word.
    #[default]
    Hidden,
}

/// Reads sentences as one grammar needs them: as words, tags, word classes or whole bunsetsu.
#[derive(Debug)]
pub struct Tokenizer<'a> {
    grammar: &'a Grammar,
    vocabulary: Vocabulary,
}

#[derive(Debug)]
enum Vocabulary {
    Words,
    BunsetsuClasses,
    LanguageModel(WordClasses),
}

impl<'a> Tokenizer<'a> {
    /// Recognises what the grammar's words are.
    pub fn new(grammar: &'a Grammar) -> Self {
        let vocabulary = match WordClasses::of(grammar) {
            Some(classes) => Vocabulary::LanguageModel(classes),
            None if bunsetsu::is_bunsetsu_grammar(grammar) => Vocabulary::BunsetsuClasses,
            None => Vocabulary::Words,
        };
        Self {
            grammar,
            vocabulary,
        }
    }

    /// One token for each word, or for each bunsetsu if [`Self::reads_bunsetsu`].
    ///
    /// A grammar whose words are tags or classes sees those even when `tags` hides them.
    pub fn tokens(&self, sentence: &Sentence, tags: Tags) -> Vec<Token> {
        let words = sentence.morphemes.iter();
        match &self.vocabulary {
            Vocabulary::LanguageModel(classes) => {
                classes.tokens(&words.map(tagged).collect::<Vec<_>>())
            }
            Vocabulary::BunsetsuClasses => bunsetsu::tokens(self.grammar, sentence),
            Vocabulary::Words if self.reads_bunsetsu(sentence) => {
                bunsetsu_texts(sentence).map(Token::new).collect()
            }
            Vocabulary::Words if tags == Tags::Given || self.has_tags_for_words(sentence) => {
                attach::tag_quadruple(self.grammar, sentence, words.map(tagged).collect())
            }
            Vocabulary::Words => {
                attach::tag_quadruple(self.grammar, sentence, words.map(untagged).collect())
            }
        }
    }

    /// Whether the tokens of this sentence are its bunsetsu rather than its words.
    pub fn reads_bunsetsu(&self, sentence: &Sentence) -> bool {
        !sentence.bunsetsu.is_empty()
            && match self.vocabulary {
                Vocabulary::BunsetsuClasses => true,
                Vocabulary::LanguageModel(_) => false,
                Vocabulary::Words => {
                    !sentence.words().all(|word| self.is_word(word))
                        && bunsetsu_texts(sentence).all(|text| self.is_word(&text))
                }
            }
    }

    /// Whether the grammar only gives sentences their probability, with trees that mean nothing.
    pub(crate) fn is_language_model(&self) -> bool {
        matches!(self.vocabulary, Vocabulary::LanguageModel(_))
    }

    /// Whether the grammar is written over this sentence's tags: `NP -> 'DT' 'NN'`.
    pub(crate) fn has_tags_for_words(&self, sentence: &Sentence) -> bool {
        let stands_in = |word: &Morpheme| word.tag.as_deref().is_some_and(|tag| self.is_word(tag));
        sentence.morphemes.iter().all(stands_in) && !sentence.words().all(|word| self.is_word(word))
    }

    fn is_word(&self, text: &str) -> bool {
        self.grammar.find_word(text).is_some()
    }
}

fn bunsetsu_texts(sentence: &Sentence) -> impl Iterator<Item = String> {
    sentence
        .bunsetsu
        .iter()
        .map(|bunsetsu| sentence.text(bunsetsu.morphemes.clone()))
}

fn untagged(word: &Morpheme) -> Token {
    let mut token = Token::new(&word.form);
    token.lemma.clone_from(&word.lemma);
    token
}

fn tagged(word: &Morpheme) -> Token {
    let mut token = untagged(word);
    token.tag.clone_from(&word.tag);
    token
}
