//! All forbidden trees as one nondeterministic bottom-up automaton.
//!
//! Each distinct bracket of any pattern is a *subpattern*. The child lists of all subpatterns
//! share a trie, so reading a phrase's children costs what still matches, not what exists.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Condition, Pattern, PatternPart};
use crate::util::groups::Groups;
use crate::{CategoryId, PatternId, Symbol};

/// Sorted places in the trie, or sorted subpatterns.
pub(super) type Set = SmallVec<[u32; 6]>;

const ROOT: u32 = 0;

/// What one child of a pattern asks for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Test {
    Symbol(Symbol),
    Subpattern(u32),
    Any,
    Gap,
}

/// What leaves a place, so that most look-ups that would fail are never made.
#[derive(Clone, Copy, Default)]
struct Place {
    is_gap: bool,
    has_gap: bool,
    has_any: bool,
    has_symbol: bool,
    has_subpattern: bool,
    is_end: bool,
}

/// All that patterns can tell about a phrase or word.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Summary {
    /// `None` for a label that the grammar does not have.
    pub(super) symbol: Option<Symbol>,
    pub(super) subpatterns: Set,
}

pub(super) struct Trie {
    places: Vec<Place>,
    branches: FxHashMap<(u32, Test), u32>,
    /// By the place after the last child, the category, and the condition on its features.
    subpatterns: FxHashMap<(u32, CategoryId, Option<u32>), u32>,
    /// The patterns that each subpattern is the whole of.
    wholes: Groups<PatternId>,
}

impl Trie {
    pub(super) fn new(patterns: &[Pattern], conditions: &[Condition]) -> Self {
        let mut trie = Self {
            places: vec![Place::default()],
            branches: FxHashMap::default(),
            subpatterns: FxHashMap::default(),
            wholes: Groups::new(0, []),
        };
        let numbered = (0..).map(PatternId).zip(patterns);
        let wholes: Vec<_> = numbered
            .map(|(id, pattern)| (trie.add(pattern, conditions), id))
            .collect();
        trie.wholes = Groups::new(trie.subpatterns.len(), wholes);
        trie
    }

    /// The places before any child is read.
    pub(super) fn start(&self) -> Set {
        let mut places = Set::new();
        self.enter(ROOT, &mut places);
        places
    }

    /// The places after one more child.
    pub(super) fn step(&self, places: &[u32], child: &Summary) -> Set {
        let mut next = Set::new();
        for &from in places {
            let place = self.places[from as usize];
            if place.is_gap {
                next.push(from);
            }
            let mut follow = |test| {
                if let Some(&to) = self.branches.get(&(from, test)) {
                    self.enter(to, &mut next);
                }
            };
            if place.has_any {
                follow(Test::Any);
            }
            if let Some(symbol) = child.symbol.filter(|_| place.has_symbol) {
                follow(Test::Symbol(symbol));
            }
            if place.has_subpattern {
                let matched = child.subpatterns.iter();
                matched.for_each(|&subpattern| follow(Test::Subpattern(subpattern)));
            }
        }
        next.sort_unstable();
        next.dedup();
        next
    }

    /// The phrase of this category whose children led to `places`, and that meets these conditions.
    pub(super) fn finish(&self, places: &[u32], category: CategoryId, met: &[u32]) -> Summary {
        let ends = places.iter().filter(|&&at| self.places[at as usize].is_end);
        let matched = ends.flat_map(|&at| {
            let conditions = met.iter().copied().map(Some).chain([None]);
            conditions.filter_map(move |condition| self.subpatterns.get(&(at, category, condition)))
        });
        let mut subpatterns: Set = matched.copied().collect();
        subpatterns.sort_unstable();
        Summary {
            symbol: Some(Symbol::Category(category)),
            subpatterns,
        }
    }

    /// The whole patterns that match the phrase.
    pub(super) fn matches(&self, phrase: &Summary) -> impl Iterator<Item = PatternId> {
        let subpatterns = phrase.subpatterns.iter();
        subpatterns.flat_map(|&subpattern| self.wholes[subpattern].iter().copied())
    }

    /// A gap may be empty, so whoever reaches a place also reaches the gap after it.
    fn enter(&self, place: u32, places: &mut Set) {
        places.push(place);
        if self.places[place as usize].has_gap {
            places.push(self.branches[&(place, Test::Gap)]);
        }
    }

    /// Returns the subpattern that is the whole pattern.
    fn add(&mut self, pattern: &Pattern, conditions: &[Condition]) -> u32 {
        let mut open: SmallVec<[(CategoryId, Option<u32>, u32); 16]> = SmallVec::new();
        let mut closed = 0;
        for (index, &part) in pattern.parts().iter().enumerate() {
            let features = pattern.features().iter().find(|(own, _)| *own == index);
            let condition = features.and_then(|(_, features)| {
                let own = (pattern.category_at(index)?, features.clone());
                Some(conditions.binary_search(&own).ok()? as u32)
            });
            let test = match part {
                PatternPart::Open(category) => {
                    open.push((category, condition, ROOT));
                    continue;
                }
                PatternPart::Close => {
                    let (category, condition, place) = open.pop().expect("a pattern is balanced");
                    closed = self.subpattern(place, category, condition);
                    Test::Subpattern(closed)
                }
                // `A[+F]` is `(A[+F] ...)`.
                PatternPart::Category(category) if condition.is_some() => {
                    let place = self.branch(ROOT, Test::Gap);
                    Test::Subpattern(self.subpattern(place, category, condition))
                }
                PatternPart::Category(category) => Test::Symbol(Symbol::Category(category)),
                PatternPart::Word(word) => Test::Symbol(Symbol::Word(word)),
                PatternPart::Any => Test::Any,
                PatternPart::Gap => Test::Gap,
            };
            if let Some((.., place)) = open.last_mut() {
                *place = self.branch(*place, test);
            }
        }
        closed
    }

    fn subpattern(&mut self, place: u32, category: CategoryId, condition: Option<u32>) -> u32 {
        self.places[place as usize].is_end = true;
        let fresh = self.subpatterns.len() as u32;
        *self
            .subpatterns
            .entry((place, category, condition))
            .or_insert(fresh)
    }

    fn branch(&mut self, from: u32, test: Test) -> u32 {
        let place = &mut self.places[from as usize];
        match test {
            Test::Gap if place.is_gap => return from,
            Test::Gap => place.has_gap = true,
            Test::Any => place.has_any = true,
            Test::Symbol(_) => place.has_symbol = true,
            Test::Subpattern(_) => place.has_subpattern = true,
        }
        *self.branches.entry((from, test)).or_insert_with(|| {
            self.places.push(Place {
                is_gap: test == Test::Gap,
                ..Place::default()
            });
            self.places.len() as u32 - 1
        })
    }
}
