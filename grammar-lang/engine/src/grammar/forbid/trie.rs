//! All forbidden trees as one nondeterministic bottom-up automaton.
//!
//! Each distinct bracket of any pattern is a *subpattern*. The child lists of all subpatterns
//! share a trie, so reading a phrase's children costs what still matches, not what exists.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Condition, Pattern, PatternPart};
use crate::grammar::functions::{Named, UNNAMED};
use crate::grammar::names::Names;
use crate::util::groups::Groups;
use crate::{CategoryId, Grammar, PatternId, Symbol};

/// Sorted places in the trie, or sorted subpatterns.
pub(super) type Set = SmallVec<[u32; 6]>;

/// The tree that a pattern is matched on. Its number is the root of those patterns in the trie.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum View {
    /// The parser's own: for a pattern that names a hidden category, or a grammar that has none.
    #[default]
    Own,
    Shown,
}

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
    view: View,
    /// The place that leads here.
    before: u32,
    is_gap: bool,
    has_gap: bool,
    has_any: bool,
    has_symbol: bool,
    has_subpattern: bool,
    has_function: bool,
    is_end: bool,
}

/// What the patterns of one view can tell about a child.
#[derive(Clone, Copy)]
pub(super) struct Seen<'a> {
    /// `None` for a label that no pattern has.
    pub(super) symbol: Option<Symbol>,
    pub(super) subpatterns: &'a [u32],
    pub(super) function: Named,
}

/// A bracket of a pattern that is being added.
struct Bracket {
    category: CategoryId,
    condition: Option<u32>,
    function: Named,
    /// Where its children so far lead.
    place: u32,
}

pub(super) struct Trie {
    places: Vec<Place>,
    branches: FxHashMap<(u32, Test, Named), u32>,
    /// By the place after the last child, the label, and the condition on its features.
    subpatterns: FxHashMap<(u32, CategoryId, Option<u32>), u32>,
    /// The patterns that each subpattern is the whole of.
    wholes: Groups<PatternId>,
    /// The symbols that stand as children.
    tested: FxHashSet<(View, Symbol)>,
    /// By test, the places on the shown tree that it leaves.
    leaving: FxHashMap<Test, Vec<u32>>,
    /// The label `_`, if a pattern has it.
    any: Option<CategoryId>,
    is_used: [bool; 2],
    pub(super) functions: Names,
}

impl Trie {
    pub(super) fn new(grammar: &Grammar, patterns: &[Pattern], conditions: &[Condition]) -> Self {
        let root = |view| Place {
            view,
            ..Place::default()
        };
        let mut trie = Self {
            places: vec![root(View::Own), root(View::Shown)],
            branches: FxHashMap::default(),
            subpatterns: FxHashMap::default(),
            wholes: Groups::new(0, []),
            tested: FxHashSet::default(),
            leaving: FxHashMap::default(),
            any: None,
            is_used: [false; 2],
            functions: Names::default(),
        };
        let numbered = (0..).map(PatternId).zip(patterns);
        let wholes: Vec<_> = numbered
            .map(|(id, pattern)| (trie.add(grammar, pattern, conditions), id))
            .collect();
        trie.wholes = Groups::new(trie.subpatterns.len(), wholes);
        trie
    }

    pub(super) fn has_patterns_on(&self, view: View) -> bool {
        self.is_used[view as usize]
    }

    pub(super) fn tests(&self, view: View, symbol: Symbol) -> bool {
        self.tested.contains(&(view, symbol))
    }

    #[inline]
    pub(super) fn view(&self, place: u32) -> View {
        self.places[place as usize].view
    }

    pub(super) fn places_on(&self, view: View) -> impl Iterator<Item = u32> {
        (0..self.places.len() as u32).filter(move |&place| self.view(place) == view)
    }

    /// The places on the shown tree from which this child may lead on, some of them twice.
    pub(super) fn places_before(&self, child: Seen<'_>) -> impl Iterator<Item = u32> {
        let subpatterns = child.subpatterns.iter().map(|&it| Test::Subpattern(it));
        let tests = subpatterns
            .chain(child.symbol.map(Test::Symbol))
            .chain([Test::Any, Test::Gap]);
        let places = tests.filter_map(|test| self.leaving.get(&test)).flatten();
        places.flat_map(|&place| {
            let own = self.places[place as usize];
            let gap = own
                .has_gap
                .then(|| self.branches[&(place, Test::Gap, UNNAMED)]);
            [Some(place), gap, own.is_gap.then_some(own.before)]
                .into_iter()
                .flatten()
        })
    }

    /// The places before any child is read.
    pub(super) fn start(&self, view: View) -> Set {
        let mut places = Set::new();
        if self.has_patterns_on(view) {
            self.enter(view as u32, &mut |place| places.push(place));
        }
        places
    }

    /// A gap may be empty, so whoever reaches a place also reaches the gap after it.
    #[inline]
    pub(super) fn enter(&self, place: u32, reach: &mut impl FnMut(u32)) {
        reach(place);
        if self.places[place as usize].has_gap {
            reach(self.branches[&(place, Test::Gap, UNNAMED)]);
        }
    }

    /// Visits the places that one more child leads to.
    #[inline]
    pub(super) fn advance(&self, from: u32, child: Seen<'_>, reach: &mut impl FnMut(u32)) {
        if self.places[from as usize].is_gap {
            reach(from);
        }
        self.follow(from, child, UNNAMED, reach);
        if child.function != UNNAMED {
            self.advance_by_function(from, child, reach);
        }
    }

    /// Visits those of them that ask for the child's function.
    pub(super) fn advance_by_function(
        &self,
        from: u32,
        child: Seen<'_>,
        reach: &mut impl FnMut(u32),
    ) {
        if self.places[from as usize].has_function {
            self.follow(from, child, child.function, reach);
        }
    }

    /// The subpatterns that match a phrase whose children led to `places`. `label_on` gives its
    /// label in each view, and `met` has the conditions that its features meet.
    pub(super) fn finish(
        &self,
        places: &[u32],
        label_on: impl Fn(View) -> Option<CategoryId>,
        met: &[u32],
    ) -> Set {
        let mut subpatterns = Set::new();
        for &at in places.iter().filter(|&&at| self.places[at as usize].is_end) {
            for label in label_on(self.view(at)).into_iter().chain(self.any) {
                let conditions = met.iter().copied().map(Some).chain([None]);
                subpatterns.extend(
                    conditions
                        .filter_map(|it| self.subpatterns.get(&(at, label, it)))
                        .copied(),
                );
            }
        }
        subpatterns.sort_unstable();
        subpatterns
    }

    /// The whole patterns among these subpatterns.
    pub(super) fn matches(&self, subpatterns: &[u32]) -> impl Iterator<Item = PatternId> {
        (subpatterns.iter()).flat_map(|&subpattern| self.wholes[subpattern].iter().copied())
    }

    #[inline]
    fn follow(&self, from: u32, child: Seen<'_>, function: Named, reach: &mut impl FnMut(u32)) {
        let place = self.places[from as usize];
        let mut follow = |test| {
            if let Some(&to) = self.branches.get(&(from, test, function)) {
                self.enter(to, reach);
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

    /// Returns the subpattern that is the whole pattern.
    fn add(&mut self, grammar: &Grammar, pattern: &Pattern, conditions: &[Condition]) -> u32 {
        let view = match grammar.hides_categories() && !pattern.names_hidden(grammar) {
            true => View::Shown,
            false => View::Own,
        };
        self.is_used[view as usize] = true;
        let mut open: SmallVec<[Bracket; 16]> = SmallVec::new();
        let (root, mut closed) = (view as u32, 0);
        for (index, &part) in pattern.parts().iter().enumerate() {
            let features = pattern.features().iter().find(|(own, _)| *own == index);
            let condition = features.and_then(|(_, features)| {
                let own = (pattern.category_at(index)?, features.clone());
                Some(conditions.binary_search(&own).ok()? as u32)
            });
            let function = pattern.functions().iter().find(|(own, _)| *own == index);
            let mut function = function.map_or(UNNAMED, |(_, name)| self.functions.intern(name));
            let any = pattern.category_at(index).filter(|&it| grammar.is_any(it));
            self.any = self.any.or(any);
            let test = match part {
                PatternPart::Open(category) => {
                    open.push(Bracket {
                        category,
                        condition,
                        function,
                        place: root,
                    });
                    continue;
                }
                PatternPart::Close => {
                    let own = open.pop().expect("a pattern is balanced");
                    closed = self.subpattern(own.place, own.category, own.condition);
                    function = own.function;
                    Test::Subpattern(closed)
                }
                // `A[+F]` is `(A[+F] ...)`.
                PatternPart::Category(category) if condition.is_some() || any.is_some() => {
                    let place = self.branch(root, Test::Gap, UNNAMED);
                    Test::Subpattern(self.subpattern(place, category, condition))
                }
                PatternPart::Category(category) => Test::Symbol(Symbol::Category(category)),
                PatternPart::Word(word) => Test::Symbol(Symbol::Word(word)),
                PatternPart::Any => Test::Any,
                PatternPart::Gap => Test::Gap,
            };
            if let Some(Bracket { place, .. }) = open.last_mut() {
                *place = self.branch(*place, test, function);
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

    fn branch(&mut self, from: u32, test: Test, function: Named) -> u32 {
        let place = &mut self.places[from as usize];
        match test {
            Test::Gap if place.is_gap => return from,
            Test::Gap => place.has_gap = true,
            Test::Any => place.has_any = true,
            Test::Symbol(_) => place.has_symbol = true,
            Test::Subpattern(_) => place.has_subpattern = true,
        }
        place.has_function |= function != UNNAMED;
        let view = place.view;
        let branch = self.branches.entry((from, test, function));
        *branch.or_insert_with(|| {
            if let Test::Symbol(symbol) = test {
                self.tested.insert((view, symbol));
            }
            if view == View::Shown {
                self.leaving.entry(test).or_default().push(from);
            }
            self.places.push(Place {
                view,
                before: from,
                is_gap: test == Test::Gap,
                ..Place::default()
            });
            self.places.len() as u32 - 1
        })
    }
}
