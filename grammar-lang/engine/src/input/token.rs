//! The words of a sentence.

use std::sync::Arc;

use crate::Attribute;

/// A word of a sentence, with what a tagger or corpus says of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Token {
    /// The word as it is written, and as trees show it.
    pub form: String,
    /// A category of the grammar that must stand directly over the word (`NN` also allows
    /// `NN^NP`), or else a word of the grammar that stands in for it.
    pub tag: Option<String>,
    /// What tables know the word as when its tag or an unknown-word class stands in for it.
    pub lemma: Option<String>,
    /// What `prefer` tables see in place of what its spelling and its rules tell.
    pub facts: Arc<[(Attribute, String)]>,
}

impl Token {
    /// A plain word.
    pub fn new(form: impl Into<String>) -> Self {
        Self {
            form: form.into(),
            tag: None,
            lemma: None,
            facts: Arc::default(),
        }
    }

    /// The plain words of a sentence, split at white space.
    pub fn split(sentence: &str) -> Vec<Self> {
        sentence.split_whitespace().map(Self::new).collect()
    }

    /// The same word with a tag.
    pub fn with_tag(mut self, tag: impl Into<String>) -> Self {
        self.tag = Some(tag.into());
        self
    }

    /// The same word with a lemma.
    pub fn with_lemma(mut self, lemma: impl Into<String>) -> Self {
        self.lemma = Some(lemma.into());
        self
    }
}
