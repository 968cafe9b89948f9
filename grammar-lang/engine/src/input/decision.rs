//! What a user has decided about a sentence's reading, as with the discriminants of Carter (1997).

use std::ops::Range;

use crate::CategoryId;

/// Something that one reading of a sentence may say and another not.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Claim {
    /// Words go by their numbers among the lattice's candidates, or among the tokens.
    Dependency {
        /// The dependent.
        word: usize,
        /// `None` if the word depends on no other.
        head: Option<usize>,
    },
    /// Some phrase over this span, which has words, is of one of these categories.
    Phrase {
        /// Several, where labels differ only in their context.
        categories: Vec<CategoryId>,
        /// In the lattice's own positions.
        span: Range<usize>,
    },
}

/// Keeps the readings that make a claim, or those that do not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// What is decided.
    pub claim: Claim,
    /// Whether the readings must make the claim.
    pub is_accepted: bool,
}

impl Decision {
    /// Accepts the claim, or rejects it.
    pub fn new(claim: Claim, is_accepted: bool) -> Self {
        Self { claim, is_accepted }
    }
}
