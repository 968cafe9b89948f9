//! The shape of a forbidden tree.

use crate::{CategoryId, Features, Grammar, WordId};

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
pub struct Pattern {
    parts: Box<[PatternPart]>,
    features: Box<[(usize, Features)]>,
    functions: Box<[(usize, String)]>,
    pub(super) keeps_own_tree: bool,
}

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
        (depth == Some(0)).then(|| Self {
            parts: parts.into(),
            features: Box::default(),
            functions: Box::default(),
            keeps_own_tree: false,
        })
    }

    /// Its pieces from left to right.
    pub fn parts(&self) -> &[PatternPart] {
        &self.parts
    }

    /// The pattern in which the categories at these places among the parts match only phrases
    /// whose features they [subsume](Features::subsumes).
    pub fn with_features(self, mut features: Vec<(usize, Features)>) -> Self {
        features.retain(|(place, own)| self.category_at(*place).is_some() && !own.is_empty());
        features.sort();
        Self {
            features: features.into(),
            ..self
        }
    }

    /// Its categories that have features, by their places among the parts.
    pub fn features(&self) -> &[(usize, Features)] {
        &self.features
    }

    /// The pattern in which the children at these places among the parts match only children with
    /// these functions. The root is no child, and a gap is not one child.
    #[doc(hidden)]
    pub fn with_functions(self, mut functions: Vec<(usize, String)>) -> Self {
        functions.retain(|&(place, _)| {
            let part = self.parts.get(place).filter(|_| place > 0);
            !matches!(part, None | Some(PatternPart::Close | PatternPart::Gap))
        });
        functions.sort();
        Self {
            functions: functions.into(),
            ..self
        }
    }

    /// Its children that have functions, by their places among the parts.
    #[doc(hidden)]
    pub fn functions(&self) -> &[(usize, String)] {
        &self.functions
    }

    /// Whether it is matched on the parser's own tree: it names a hidden category, or it stands in a
    /// grammar that did so when all patterns were matched there.
    #[doc(hidden)]
    pub fn names_hidden(&self, grammar: &Grammar) -> bool {
        let mut categories = (0..self.parts.len()).filter_map(|place| self.category_at(place));
        self.keeps_own_tree || categories.any(|category| grammar.is_hidden(category))
    }

    pub(super) fn category_at(&self, place: usize) -> Option<CategoryId> {
        match self.parts.get(place)? {
            PatternPart::Open(category) | PatternPart::Category(category) => Some(*category),
            _ => None,
        }
    }
}
