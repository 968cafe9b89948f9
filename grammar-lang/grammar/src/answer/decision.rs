//! What a user has decided about a sentence, and how that is written: `3-7`, `NP:3-7` or `7^2`.

use std::fmt;
use std::ops::Range;

use kakari_formats::nfc;
use serde::{Deserialize, Serialize};

/// Something that one reading may say and another not. Spans count words in a claim that a
/// user writes, and positions of the sentence's [lattice](crate::Words::lattice) in an editor's.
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
        /// As trees are shown: without context, unless the settings keep it. Empty for any phrase.
        category: String,
        /// Its words.
        span: Range<usize>,
    },
}

/// Keeps the readings that make a claim, or those that do not.
///
/// A claim is `3-7` (some phrase over these words), `NP:3-7`, or `7^2` (word 7 depends on word 2;
/// the root depends on 0). The numbers count, from 1, the [`tokens`](super::Answer::tokens) of the
/// answer without decisions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decision {
    pub(super) claim: Claim,
    pub(super) is_accepted: bool,
    /// Whether the claim's positions lie between the words of one cut, and not in the lattice.
    pub(super) counts_words: bool,
}

/// Why a decision cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BadDecision(pub(super) String);

impl Decision {
    /// Keeps the readings that make this claim.
    pub fn accept(claim: &str) -> Result<Self, BadDecision> {
        Self::read(claim, true)
    }

    /// Keeps the readings that do not.
    pub fn reject(claim: &str) -> Result<Self, BadDecision> {
        Self::read(claim, false)
    }

    /// An editor's decision outlasts edits, so it is no error if the grammar has lost its label.
    #[doc(hidden)]
    pub fn in_lattice(claim: Claim, is_accepted: bool) -> Self {
        Self {
            claim,
            is_accepted,
            counts_words: false,
        }
    }

    fn read(text: &str, is_accepted: bool) -> Result<Self, BadDecision> {
        let is_no_claim = |cause| BadDecision(format!("`{text}` is no claim: {cause}"));
        Ok(Self {
            claim: read_claim(text.trim()).map_err(is_no_claim)?,
            is_accepted,
            counts_words: true,
        })
    }
}

/// As it is written.
impl fmt::Display for Claim {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dependency { word, head } => {
                let head = head.as_ref().map_or(0, |head| head.end);
                write!(formatter, "{}^{head}", word.end)
            }
            Self::Phrase { category, span } => {
                let colon = if category.is_empty() { "" } else { ":" };
                write!(
                    formatter,
                    "{category}{colon}{}-{}",
                    span.start + 1,
                    span.end
                )
            }
        }
    }
}

impl Claim {
    /// `spans` are those of a reading's words, and the other numbers are positions among them.
    #[doc(hidden)]
    pub fn dependency(spans: &[Range<usize>], word: usize, head: Option<usize>) -> Self {
        Self::Dependency {
            word: spans[word].clone(),
            head: head.map(|head| spans[head].clone()),
        }
    }

    /// `None` for a phrase without words.
    #[doc(hidden)]
    pub fn phrase(spans: &[Range<usize>], category: &str, words: Range<usize>) -> Option<Self> {
        let words = &spans[words];
        Some(Self::Phrase {
            category: category.to_owned(),
            span: words.first()?.start..words.last()?.end,
        })
    }

    /// From its first word to its last.
    pub(super) fn extent(&self) -> Range<usize> {
        match self {
            Self::Dependency {
                word,
                head: Some(head),
            } => word.start.min(head.start)..word.end.max(head.end),
            Self::Dependency { word: span, .. } | Self::Phrase { span, .. } => span.clone(),
        }
    }

    /// A claim that counts words, for words that stand at `spans`. `None` if they are too few.
    pub(super) fn placed(&self, spans: &[Range<usize>]) -> Option<Self> {
        spans.get(self.extent())?;
        match self {
            Self::Dependency { word, head } => {
                let head = head.as_ref().map(|head| head.start);
                Some(Self::dependency(spans, word.start, head))
            }
            Self::Phrase { category, span } => Self::phrase(spans, category, span.clone()),
        }
    }
}

fn read_claim(text: &str) -> Result<Claim, String> {
    // A label may hold any sign, but the numbers hold no colon.
    let (label, numbers) = match text.rsplit_once(':') {
        Some((label, numbers)) => (Some(label), numbers),
        None => (None, text),
    };
    let number = |digits: &str| {
        let is_plain = digits.bytes().all(|digit| digit.is_ascii_digit());
        digits.parse::<usize>().ok().filter(|_| is_plain)
    };
    let pair = |sign| {
        let (first, second) = numbers.split_once(sign)?;
        number(first).zip(number(second))
    };
    match (label, pair('-'), pair('^')) {
        (Some(""), ..) => Err("a label must stand before the colon".into()),
        (_, Some((0, _) | (_, 0)), _) | (_, _, Some((0, _))) => Err("words count from 1".into()),
        (_, Some((first, last)), _) if first > last => Err(format!(
            "its first word comes after its last; did you mean {last}-{first}?"
        )),
        (_, Some((first, last)), _) => Ok(Claim::Phrase {
            category: nfc(label.unwrap_or_default()).into(),
            span: first - 1..last,
        }),
        (Some(_), _, Some(_)) => Err(format!("a dependency has no label; write {numbers}")),
        (_, _, Some((word, head))) if word == head => Err(format!(
            "a word cannot depend on itself; the root is {word}^0"
        )),
        (_, _, Some((word, head))) => Ok(Claim::Dependency {
            word: word - 1..word,
            head: head.checked_sub(1).map(|before| before..head),
        }),
        _ => Err(match number(numbers) {
            Some(0) => "words count from 1".into(),
            Some(word) => format!("a phrase of one word is {text}-{word}"),
            None => "write 3-7 for some phrase over words 3 to 7, NP:3-7 for one with that label, \
                     or 7^2 for word 7 to depend on word 2"
                .into(),
        }),
    }
}
