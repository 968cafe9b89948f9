//! What a user can decide about a sentence, in terms that outlast an edit of the grammar.

use std::borrow::Cow;
use std::ops::Range;

use kakari_engine::{self as engine, CategoryId, Lattice, Reading};
use kakari_grammar::Words;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::contrast::abridge;
use crate::Analysis;

/// Something that one reading may say and another not. Spans are in the positions of the
/// sentence's [lattice](Words::lattice).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Claim {
    /// One word depends on another.
    Dependency {
        /// The dependent.
        word: Range<usize>,
        /// `None` for the root.
        head: Option<Range<usize>>,
    },
    /// Some words are a phrase.
    Phrase {
        /// As trees are shown: without context, unless the settings keep it.
        category: String,
        /// Its words.
        span: Range<usize>,
    },
}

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

/// Turns one sentence's readings into claims, and claims into the engine's terms and into words.
pub(super) struct Claims<'a> {
    analysis: &'a Analysis,
    words: &'a Words,
    lattice: Cow<'a, Lattice>,
}

/// The labels that trees are shown with, numbered.
pub(super) struct Labels<'a> {
    pub(super) names: Vec<&'a str>,
    by_category: Vec<Option<usize>>,
}

impl<'a> Claims<'a> {
    pub(super) fn new(analysis: &'a Analysis, words: &'a Words) -> Self {
        Self {
            analysis,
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

    /// A word that the sentence has lost gets a number that no reading has.
    pub(super) fn for_engine(&self, decision: &Decision) -> engine::Decision {
        let number = |span| self.candidate(span).unwrap_or(usize::MAX);
        let claim = match &decision.claim {
            Claim::Dependency { word, head } => engine::Claim::Dependency {
                word: number(word),
                head: head.as_ref().map(number),
            },
            Claim::Phrase { category, span } => {
                let grammar = self.analysis.grammar();
                let is_shown_so = |&id: &CategoryId| {
                    self.analysis.shown_label(grammar.category_name(id)) == Some(category)
                };
                engine::Claim::Phrase {
                    categories: grammar.categories().filter(is_shown_so).collect(),
                    span: span.clone(),
                }
            }
        };
        engine::Decision::new(claim, decision.accepted)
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
        }
    }

    fn candidate(&self, span: &Range<usize>) -> Option<usize> {
        let mut candidates = self.lattice.candidates().iter();
        candidates.position(|candidate| candidate.span == *span)
    }
}

impl Claim {
    /// `spans` are those of a reading's words, and the other numbers are positions among them.
    pub(super) fn dependency(spans: &[Range<usize>], word: usize, head: Option<usize>) -> Self {
        Self::Dependency {
            word: spans[word].clone(),
            head: head.map(|head| spans[head].clone()),
        }
    }

    /// `None` for a phrase without words.
    pub(super) fn phrase(
        spans: &[Range<usize>],
        category: &str,
        words: Range<usize>,
    ) -> Option<Self> {
        let words = &spans[words];
        Some(Self::Phrase {
            category: category.to_owned(),
            span: words.first()?.start..words.last()?.end,
        })
    }
}

impl<'a> Labels<'a> {
    pub(super) fn new(analysis: &'a Analysis) -> Self {
        let (grammar, mut names, mut numbers) =
            (analysis.grammar(), Vec::new(), FxHashMap::default());
        let number = |category| {
            let name = analysis.shown_label(grammar.category_name(category))?;
            Some(*numbers.entry(name).or_insert_with(|| {
                names.push(name);
                names.len() - 1
            }))
        };
        Self {
            by_category: grammar.categories().map(number).collect(),
            names,
        }
    }

    pub(super) fn of(&self, category: CategoryId) -> Option<usize> {
        self.by_category[category.index()]
    }
}
