//! The shape of a forbidden tree.

use crate::{CategoryId, WordId};

/// One piece of a [`Pattern`], as it is written from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum PatternPart {
    /// `(A`: a phrase whose children follow.
    Open(CategoryId),
    /// `)`
    Close,
    /// `A`: any phrase of this category.
    Category(CategoryId),
    /// `'word'`
    Word(WordId),
    /// `_`: any one child.
    Any,
    /// `...`: any run of children, also none.
    Gap,
}

/// A forbidden tree (Kuroiwa, Matsumoto and Sakaki). A tree is no reading if the pattern
/// matches at any of its nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pattern(Box<[PatternPart]>);

impl Pattern {
    /// `None` unless the parts are one `Open` and its `Close` around balanced children.
    pub fn new(parts: Vec<PatternPart>) -> Option<Self> {
        let [PatternPart::Open(_), children @ .., PatternPart::Close] = &parts[..] else {
            return None;
        };
        let depth = children.iter().try_fold(0usize, |depth, part| match part {
            PatternPart::Open(_) => Some(depth + 1),
            PatternPart::Close => depth.checked_sub(1),
            _ => Some(depth),
        });
        (depth == Some(0)).then(|| Self(parts.into()))
    }

    /// Its pieces from left to right.
    pub fn parts(&self) -> &[PatternPart] {
        &self.0
    }
}
