//! What a user can decide about a sentence, in terms that outlast an edit of the grammar.

use std::borrow::Cow;
use std::ops::Range;

use kakari_engine::{Lattice, Reading};
#[doc(inline)]
pub use kakari_grammar::Claim;
use kakari_grammar::Words;
use serde::{Deserialize, Serialize};

use super::contrast::abridge;

/// A claim that the user has accepted or rejected.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Decision {
    /// The [`Preview::sentence`](super::Preview::sentence) that it is about.
    pub sentence: String,
    /// What is decided.
    pub claim: Claim,
    /// Whether the readings must make the claim.
    pub accepted: bool,
}

impl Decision {
    /// Accepts a claim about a sentence, or rejects it.
    pub fn new(sentence: &str, claim: Claim, accepted: bool) -> Self {
        Self {
            sentence: sentence.to_owned(),
            claim,
            accepted,
        }
    }
}

/// Turns one sentence's readings into claims, and claims into words.
pub(super) struct Claims<'a> {
    words: &'a Words,
    lattice: Cow<'a, Lattice>,
}

impl<'a> Claims<'a> {
    pub(super) fn new(words: &'a Words) -> Self {
        Self {
            words,
            lattice: words.lattice(),
        }
    }

    /// It changes whenever the lattice's positions come to mean something else.
    pub(super) fn sentence(&self) -> String {
        let plainest = self.words.plainest();
        match self.words.typed() {
            Some(typed) if self.lattice.candidates().len() > plainest.len() => {
                format!("\"{typed}\"")
            }
            _ => Vec::from_iter(plainest.iter().map(|token| &token.form[..])).join("|"),
        }
    }

    /// Where each word of a reading stands in the lattice.
    pub(super) fn spans(&self, reading: &Reading) -> Vec<Range<usize>> {
        let span = |candidate: usize| self.lattice.candidates()[candidate].span.clone();
        reading.candidates().map(span).collect()
    }

    /// Such as `telescope → saw` or `(NP a girl)`.
    pub(super) fn describe(&self, claim: &Claim) -> String {
        let form = |span| match self.candidate(span) {
            Some(number) => &self.lattice.candidates()[number].token.form[..],
            None => "?",
        };
        match claim {
            Claim::Dependency { word, head } => {
                format!("{} → {}", form(word), head.as_ref().map_or("root", form))
            }
            Claim::Phrase { category, span } => {
                let tokens = self.words.within(span.clone());
                let forms = Vec::from_iter(tokens.iter().map(|token| &token.form[..]));
                format!("({category} {})", abridge(&forms))
            }
            _ => claim.to_string(),
        }
    }

    fn candidate(&self, span: &Range<usize>) -> Option<usize> {
        let mut candidates = self.lattice.candidates().iter();
        candidates.position(|candidate| candidate.span == *span)
    }
}
