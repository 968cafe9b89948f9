//! The deterministic automaton over the trie, built as far as the sentences need it.
//!
//! A hidden step is a run of children somewhere in the middle of a shown phrase, and is built before
//! the children to its left are known. So its state says where the run leads from *each* place in
//! the trie: a relation, which is composed with those of its neighbours.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Forbidden;
use super::trie::{Seen, Set, Trie, View};
use crate::grammar::functions::{Functions, Marks, Named, UNNAMED};
use crate::util::numbered::Numbered;
use crate::{CategoryId, Features, Grammar, Symbol, WordId};

/// What one thread remembers from sentence to sentence, in transitions and moves.
const MOST_REMEMBERED: usize = 1 << 19;

/// A word or finished phrase has the number of a [`Summary`] as its state, and an unfinished phrase
/// that of a [`Prefix`].
pub(crate) struct Automaton {
    forbidden: Arc<Forbidden>,
    summaries: Numbered<Summary>,
    prefixes: Numbered<Prefix>,
    conditions: Numbered<Vec<u32>>,
    steps: FxHashMap<(u32, u32, Marks), u32>,
    dependents: FxHashMap<(u32, Marks), u32>,
    finishes: FxHashMap<(u32, CategoryId, Option<u32>), Option<u32>>,
    moves_made: usize,
}

/// All that patterns can tell about a word, a phrase or a step.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Summary {
    /// By [`View`], if a pattern asks for it.
    symbols: [Option<Symbol>; 2],
    subpatterns: Set,
    functions: Functions,
    /// For a step, what its children do to the patterns on the shown tree.
    moves: Option<Vec<Move>>,
}

/// The children so far.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Prefix {
    /// Where they lead if they are the first of their phrase.
    places: Set,
    /// Where they lead if they turn out to be in a step. Sorted.
    moves: Vec<Move>,
    functions: Functions,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Move {
    from: u32,
    to: u32,
    /// The function that the step's head child must get, which is known only once it is attached.
    needs: Named,
}

impl Automaton {
    /// The state of a phrase that has no child yet.
    pub(crate) const START: u32 = 0;

    /// The automaton in `kept` if it is still of use, else a new one.
    pub(crate) fn reuse<'a>(kept: &'a mut Option<Self>, grammar: &Grammar) -> &'a mut Self {
        kept.take_if(|old| {
            !Arc::ptr_eq(&old.forbidden, &grammar.forbidden)
                || old.steps.len() + old.moves_made / 4 > MOST_REMEMBERED
        });
        kept.get_or_insert_with(|| Self::new(grammar))
    }

    fn new(grammar: &Grammar) -> Self {
        let (trie, mut moves) = (grammar.forbidden.trie(grammar), Vec::new());
        if grammar.labels.has_steps && trie.has_patterns_on(View::Shown) {
            for from in trie.places_on(View::Shown) {
                let needs = UNNAMED;
                trie.enter(from, &mut |to| moves.push(Move { from, to, needs }));
            }
        }
        let views = [View::Own, View::Shown].into_iter();
        let mut prefixes = Numbered::default();
        prefixes.number(&Prefix {
            places: views.flat_map(|view| trie.start(view)).collect(),
            moves,
            functions: Functions::NONE,
        });
        Self {
            forbidden: grammar.forbidden.clone(),
            summaries: Numbered::default(),
            prefixes,
            conditions: Numbered::default(),
            steps: FxHashMap::default(),
            dependents: FxHashMap::default(),
            finishes: FxHashMap::default(),
            moves_made: 0,
        }
    }

    /// Roughly what the relations take, which many patterns over many steps make large.
    pub(crate) fn bytes(&self) -> usize {
        self.moves_made * size_of::<Move>()
    }

    pub(crate) fn word(&mut self, grammar: &Grammar, word: Option<WordId>, own: Functions) -> u32 {
        let (trie, symbol) = (self.forbidden.trie(grammar), word.map(Symbol::Word));
        self.summaries.number(&Summary {
            symbols: tested(trie, [symbol; 2]),
            subpatterns: Set::new(),
            functions: own,
            moves: None,
        })
    }

    /// A word or phrase with the function that it has as a dependent.
    #[inline]
    pub(crate) fn dependent(&mut self, child: u32, marks: Marks) -> u32 {
        *self.dependents.entry((child, marks)).or_insert_with(|| {
            let mut summary = Summary::clone(&self.summaries[child]);
            summary.functions = summary.functions.as_dependent(marks);
            self.summaries.number(&summary)
        })
    }

    #[inline]
    pub(crate) fn step(&mut self, grammar: &Grammar, prefix: u32, child: u32, marks: Marks) -> u32 {
        *self.steps.entry((prefix, child, marks)).or_insert_with(|| {
            let trie = self.forbidden.trie(grammar);
            let next = self.prefixes[prefix].with_child(
                trie,
                &self.summaries[child],
                marks,
                prefix == Self::START,
            );
            self.moves_made += next.moves.len();
            self.prefixes.number(&next)
        })
    }

    /// The number that [`Self::finish`] takes for a phrase with these features.
    pub(crate) fn conditions_met(
        &mut self,
        grammar: &Grammar,
        category: CategoryId,
        features: &Features,
    ) -> u32 {
        let met = self.forbidden.conditions_met(grammar, category, features);
        self.conditions.number(&met)
    }

    /// `None` if the phrase is forbidden.
    #[inline]
    pub(crate) fn finish(
        &mut self,
        grammar: &Grammar,
        prefix: u32,
        category: CategoryId,
        met: Option<u32>,
    ) -> Option<u32> {
        let known = self.finishes.entry((prefix, category, met));
        *known.or_insert_with(|| {
            let (trie, prefix) = (self.forbidden.trie(grammar), &self.prefixes[prefix]);
            let labels = [Some(category), grammar.label(category)];
            let is_step = labels[View::Shown as usize].is_none();
            let mut places = prefix.places.clone();
            places.retain(|&mut place| !is_step || trie.view(place) == View::Own);
            let met = met.map_or(&[][..], |met| &self.conditions[met]);
            let subpatterns = trie.finish(&places, |view| labels[view as usize], met);
            let is_allowed = trie.matches(&subpatterns).next().is_none();
            is_allowed.then(|| {
                self.summaries.number(&Summary {
                    symbols: tested(trie, labels.map(|label| label.map(Symbol::Category))),
                    subpatterns,
                    functions: match is_step {
                        true => prefix.functions,
                        false => prefix.functions.closed(),
                    },
                    moves: is_step.then(|| prefix.moves.clone()),
                })
            })
        })
    }

    /// Whether a phrase may be a whole sentence. There even a step is shown, and `(_ …)` sees it.
    pub(crate) fn allows_root(&self, grammar: &Grammar, phrase: u32, met: Option<u32>) -> bool {
        let (trie, phrase) = (self.forbidden.trie(grammar), &self.summaries[phrase]);
        let moves = moves_from(
            phrase.moves.as_deref().unwrap_or_default(),
            View::Shown as u32,
        );
        let made = moves.filter(|it| it.allows(phrase.functions.of_head));
        let mut places: Set = made.map(|it| it.to).collect();
        places.dedup();
        let met = met.map_or(&[][..], |met| &self.conditions[met]);
        let subpatterns = trie.finish(&places, |_| None, met);
        trie.matches(&subpatterns).next().is_none()
    }
}

impl Prefix {
    fn with_child(&self, trie: &Trie, child: &Summary, marks: Marks, is_empty: bool) -> Self {
        let function = child.functions.in_place(marks);
        let seen = |view: View| Seen {
            symbol: child.symbols[view as usize],
            subpatterns: &child.subpatterns,
            function: match view {
                View::Own => child.functions.closed().in_place(marks),
                View::Shown => function,
            },
        };
        let mut places = Set::new();
        for &from in &self.places {
            match (trie.view(from), &child.moves) {
                (View::Shown, Some(moves)) => {
                    let made = moves_from(moves, from).filter(|it| it.allows(function));
                    places.extend(made.map(|it| it.to));
                }
                (view, _) => trie.advance(from, seen(view), &mut |to| places.push(to)),
            }
        }
        places.sort_unstable();
        places.dedup();

        let mut moves = Vec::new();
        // No children lead from every place to itself, and few of those places go on.
        let few = (is_empty && !self.moves.is_empty()).then(|| {
            let mut places: Vec<u32> = match &child.moves {
                Some(own) => own.iter().map(|it| it.from).collect(),
                None => trie.places_before(seen(View::Shown)).collect(),
            };
            places.sort_unstable();
            places.dedup();
            Vec::from_iter(
                places
                    .into_iter()
                    .flat_map(|place| moves_from(&self.moves, place)),
            )
        });
        for &earlier in few.as_ref().unwrap_or(&self.moves) {
            let mut reach = |to, needs| {
                moves.push(Move {
                    to,
                    needs,
                    ..earlier
                })
            };
            match (&child.moves, marks.is_head) {
                (Some(own), true) => {
                    moves_from(own, earlier.to).for_each(|it| reach(it.to, it.needs))
                }
                (Some(own), false) => moves_from(own, earlier.to)
                    .filter(|it| it.allows(function))
                    .for_each(|it| reach(it.to, earlier.needs)),
                (None, true) => {
                    let with = |function| Seen {
                        function,
                        ..seen(View::Shown)
                    };
                    trie.advance(earlier.to, with(UNNAMED), &mut |to| reach(to, UNNAMED));
                    for needs in 0..trie.functions.len() as Named {
                        trie.advance_by_function(earlier.to, with(needs), &mut |to| {
                            reach(to, needs)
                        });
                    }
                }
                (None, false) => trie.advance(earlier.to, seen(View::Shown), &mut |to| {
                    reach(to, earlier.needs)
                }),
            }
        }
        moves.sort_unstable();
        moves.dedup();
        Self {
            places,
            moves,
            functions: self.functions.with_child(child.functions, marks),
        }
    }
}

impl Move {
    fn allows(self, function: Named) -> bool {
        self.needs == UNNAMED || self.needs == function
    }
}

fn moves_from(moves: &[Move], place: u32) -> impl Iterator<Item = Move> {
    let rest = &moves[moves.partition_point(|it| it.from < place)..];
    rest.iter().copied().take_while(move |it| it.from == place)
}

/// Symbols that no pattern asks for are left out, so that more phrases share a state.
fn tested(trie: &Trie, symbols: [Option<Symbol>; 2]) -> [Option<Symbol>; 2] {
    [View::Own, View::Shown]
        .map(|view| symbols[view as usize].filter(|&symbol| trie.tests(view, symbol)))
}
