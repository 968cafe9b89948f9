//! Follows, from the words up, the few functions that some patterns or a gold tree name.
//!
//! A dependent has the function that its rule gives it, or else its own: the word of its `@` child,
//! or what its head child has. A head child counts only with a function that its rule gives it.

use super::names::Names;
use super::network::{Function, Network, Side, Step};

/// The number of a function among those that are named, or [`UNNAMED`].
pub(crate) type Named = u32;

/// No function, or one that nothing names.
pub(crate) const UNNAMED: Named = u32::MAX;

/// What a word, a phrase or an unfinished phrase hands up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Functions {
    /// Its head word, which becomes a function if it is an `@` child.
    word: Named,
    own: Named,
    /// What its head child was given.
    pub(crate) of_head: Named,
}

/// How a rule takes a child. A given function has its [`Named`] number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Marks {
    pub(crate) is_head: bool,
    source: Function,
}

/// Turns the network's functions and one sentence's lemmas into [`Named`] numbers.
#[derive(Default)]
pub(crate) struct Naming {
    given: Vec<Named>,
    lemmas: Vec<Named>,
    pub(crate) names_any: bool,
}

impl Functions {
    pub(crate) const NONE: Self = Self {
        word: UNNAMED,
        own: UNNAMED,
        of_head: UNNAMED,
    };

    /// Those of an unfinished phrase after one more child.
    pub(crate) fn with_child(self, child: Self, marks: Marks) -> Self {
        let own = match marks.source {
            Function::None => self.own,
            source => child.handed_up(source),
        };
        match marks.is_head {
            true => Self {
                word: child.word,
                own,
                of_head: child.in_place(marks),
            },
            false => Self { own, ..self },
        }
    }

    /// The function that a child has among its sisters. A hidden step passes it to its head child.
    pub(crate) fn in_place(self, marks: Marks) -> Named {
        match (marks.is_head, marks.source) {
            (true, Function::Given(function)) => function,
            (true, _) => self.of_head,
            (false, _) => self.own,
        }
    }

    /// Those of a dependent, whose function has this source.
    pub(crate) fn as_dependent(self, marks: Marks) -> Self {
        Self {
            own: self.handed_up(marks.source),
            ..self
        }
    }

    /// Those of a phrase that is shown, whose head child is out of its parent's sight.
    pub(crate) fn closed(self) -> Self {
        Self {
            of_head: UNNAMED,
            ..self
        }
    }

    fn handed_up(self, source: Function) -> Named {
        match source {
            Function::None => UNNAMED,
            Function::Own => self.own,
            Function::HeadWord => self.word,
            Function::Given(function) => function,
        }
    }
}

impl Naming {
    pub(crate) fn new(named: &Names, network: &Network, lemmas: &Names) -> Self {
        let numbers = |all: &Names| {
            let number = |at| named.find(all.name(at)).unwrap_or(UNNAMED);
            (0..all.len() as u32).map(number).collect()
        };
        match named.len() {
            0 => Self::default(),
            _ => Self {
                given: numbers(&network.functions),
                lemmas: numbers(lemmas),
                names_any: true,
            },
        }
    }

    #[inline]
    pub(crate) fn word(&self, lemma: u32) -> Functions {
        Functions {
            word: *self.lemmas.get(lemma as usize).unwrap_or(&UNNAMED),
            ..Functions::NONE
        }
    }

    #[inline]
    pub(crate) fn step(&self, step: Step) -> Marks {
        self.marks(step.side == Side::Head, step.function)
    }

    /// Where no function is named, all children are taken alike, which keeps states few.
    #[inline]
    pub(crate) fn marks(&self, is_head: bool, source: Function) -> Marks {
        Marks {
            is_head: is_head && self.names_any,
            source: match source {
                _ if !self.names_any => Function::None,
                Function::Given(number) => Function::Given(self.given[number as usize]),
                source => source,
            },
        }
    }
}
