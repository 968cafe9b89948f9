//! The numbers by which a grammar knows its categories, words, rules and forbidden trees.

use std::sync::Arc;

use rustc_hash::FxHashMap;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// Its place in the order of addition, from 0 and without gaps.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id!(
    /// A category, such as `NP`.
    CategoryId
);
id!(
    /// A word as it stands in a sentence.
    WordId
);
id!(
    /// One alternative of a category.
    RuleId
);
id!(
    /// A forbidden tree.
    PatternId
);

/// Gives each distinct string a number, counting from 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    names: Vec<Arc<str>>,
    numbers: FxHashMap<Arc<str>, u32>,
}

impl Names {
    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        if let Some(number) = self.find(name) {
            return number;
        }
        self.push(name)
    }

    /// Gives a string another number. [`Self::find`] keeps to its first.
    pub(crate) fn push(&mut self, name: &str) -> u32 {
        let (name, number) = (Arc::<str>::from(name), self.names.len() as u32);
        self.names.push(name.clone());
        self.numbers.entry(name).or_insert(number);
        number
    }

    /// A number for a string that [`Self::find`] does not give.
    pub(crate) fn push_unlisted(&mut self, name: &str) -> u32 {
        self.names.push(name.into());
        self.names.len() as u32 - 1
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    pub(crate) fn name(&self, number: u32) -> &str {
        &self.names[number as usize]
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }
}
