//! A regular expression over children, as a minimal deterministic automaton.
//!
//! It has one path for each row of children, however many ways the expression matches them.

use std::collections::BTreeMap;

use kakari_syntax::{Expression, Repeat};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{MOST_TRANSITIONS, TooLarge, Variables, equivalence_classes};

/// The first state is the start.
pub(super) type Automaton = Vec<State>;

#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) is_final: bool,
    pub(super) transitions: Vec<Transition>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Transition {
    /// The place of a written child.
    pub(super) child: usize,
    /// The variables that start afresh with this child, because a new turn of their repetition does.
    pub(super) fresh: Variables,
    pub(super) to: usize,
}

/// Thompson's construction.
struct Nondeterministic<'a> {
    /// By state. An edge without a child may still make variables fresh.
    edges: Vec<Vec<(Option<usize>, Variables, usize)>>,
    size: usize,
    alike: &'a [usize],
    scoped_by: &'a dyn Fn(&Expression) -> Variables,
}

const START: usize = 0;
const END: usize = 1;

/// `alike` has, for each child, the first that is written the same. `scoped_by` gives the variables
/// that belong to one turn of a repetition.
pub(super) fn compile(
    expression: &Expression,
    alike: &[usize],
    scoped_by: &dyn Fn(&Expression) -> Variables,
) -> Result<Automaton, TooLarge> {
    let mut automaton = Nondeterministic {
        edges: vec![Vec::new(); 2],
        size: 0,
        alike,
        scoped_by,
    };
    automaton.add(expression, START, END)?;
    Ok(minimised(&automaton.determinised()?))
}

impl Nondeterministic<'_> {
    fn add(&mut self, expression: &Expression, from: usize, to: usize) -> Result<(), TooLarge> {
        match expression {
            Expression::Child(place) => self.link(from, Some(self.alike[*place]), 0, to),
            Expression::Choice(branches) => {
                branches.iter().try_for_each(|it| self.add(it, from, to))
            }
            Expression::Sequence(parts) => {
                let mut reached = from;
                for part in parts {
                    let next = self.new_state();
                    self.add(part, std::mem::replace(&mut reached, next), next)?;
                }
                self.link(reached, None, 0, to)
            }
            Expression::Repeated(_, repeat) => {
                let [before, after] = [self.new_state(), self.new_state()];
                self.link(from, None, 0, before)?;
                self.add_turn(expression, before, after)?;
                if repeat.may_recur {
                    self.link(after, None, 0, before)?;
                }
                if repeat.may_lack {
                    self.link(from, None, 0, to)?;
                }
                self.link(after, None, 0, to)
            }
            Expression::AnyOrder(members) => self.add_any_order(members, from, to),
        }
    }

    /// A repetition once, or anything else as it is.
    fn add_turn(
        &mut self,
        expression: &Expression,
        from: usize,
        to: usize,
    ) -> Result<(), TooLarge> {
        let Expression::Repeated(part, _) = expression else {
            return self.add(expression, from, to);
        };
        let begun = self.new_state();
        self.link(from, None, (self.scoped_by)(expression), begun)?;
        self.add(part, begun, to)
    }

    /// There is a state for each set of members that have been met. A starred one needs no bit.
    fn add_any_order(
        &mut self,
        members: &[Expression],
        from: usize,
        to: usize,
    ) -> Result<(), TooLarge> {
        let (mut sets, mut required, mut bits) = (1_usize, 0, Vec::new());
        for member in members {
            let Repeat {
                may_lack,
                may_recur,
            } = match member {
                Expression::Repeated(_, repeat) => *repeat,
                _ => Repeat {
                    may_lack: false,
                    may_recur: false,
                },
            };
            let bit = if may_lack && may_recur { 0 } else { sets };
            (sets, required) = (sets + bit, required | if may_lack { 0 } else { bit });
            bits.push((bit, may_recur));
            if sets > MOST_TRANSITIONS {
                return Err(TooLarge);
            }
        }
        let states = Vec::from_iter((0..sets).map(|_| self.new_state()));
        self.link(from, None, 0, states[0])?;
        for met in 0..sets {
            for (member, &(bit, may_recur)) in members.iter().zip(&bits) {
                if met & bit == 0 || may_recur {
                    self.add_turn(member, states[met], states[met | bit])?;
                }
            }
            if met & required == required {
                self.link(states[met], None, 0, to)?;
            }
        }
        Ok(())
    }

    fn new_state(&mut self) -> usize {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    fn link(
        &mut self,
        from: usize,
        child: Option<usize>,
        fresh: Variables,
        to: usize,
    ) -> Result<(), TooLarge> {
        self.edges[from].push((child, fresh, to));
        self.size += 1;
        // Most edges have no child, and make no transition.
        if self.size > 4 * MOST_TRANSITIONS {
            Err(TooLarge)
        } else {
            Ok(())
        }
    }

    /// The subset construction. Where a child may or may not begin a new turn, it does.
    fn determinised(&self) -> Result<Automaton, TooLarge> {
        let mut work = 0;
        let mut subsets = vec![self.closure(vec![START], &mut work)];
        let mut numbers = FxHashMap::from_iter([(subsets[0].clone(), 0)]);
        let (mut automaton, mut size) = (Automaton::new(), 0);
        while let Some((is_final, onward)) = subsets.get(automaton.len()).cloned() {
            let mut by_child = BTreeMap::<usize, (Variables, Vec<usize>)>::new();
            for Transition { child, fresh, to } in onward {
                let known = by_child.entry(child).or_default();
                known.0 |= fresh;
                known.1.push(to);
            }
            let mut transitions = Vec::new();
            for (child, (fresh, targets)) in by_child {
                let to = *numbers
                    .entry(self.closure(targets, &mut work))
                    .or_insert_with_key(|subset| {
                        subsets.push(subset.clone());
                        subsets.len() - 1
                    });
                transitions.push(Transition { child, fresh, to });
                size += 1;
                if size > MOST_TRANSITIONS || work > 100 * MOST_TRANSITIONS {
                    return Err(TooLarge);
                }
            }
            automaton.push(State {
                is_final,
                transitions,
            });
        }
        Ok(automaton)
    }

    /// Whether these states reach the end without a child, and the edges with a child that they reach.
    fn closure(&self, states: Vec<usize>, work: &mut usize) -> (bool, Vec<Transition>) {
        let mut to_do = Vec::from_iter(states.into_iter().map(|state| (state, 0)));
        let (mut seen, mut is_final, mut onward) = (FxHashSet::default(), false, Vec::new());
        while let Some((state, so_far)) = to_do.pop() {
            if !seen.insert((state, so_far)) {
                continue;
            }
            is_final |= state == END;
            *work += self.edges[state].len();
            for &(child, fresh, to) in &self.edges[state] {
                match child {
                    Some(child) => onward.push(Transition {
                        child,
                        fresh: so_far,
                        to,
                    }),
                    None => to_do.push((to, so_far | fresh)),
                }
            }
        }
        onward.sort_unstable_by_key(|it| (it.child, it.fresh, it.to));
        onward.dedup();
        (is_final, onward)
    }
}

fn minimised(automaton: &Automaton) -> Automaton {
    let renamed = |state: usize, classes: &[usize]| {
        let transitions = automaton[state].transitions.iter();
        Vec::from_iter(transitions.map(|&it| Transition {
            to: classes[it.to],
            ..it
        }))
    };
    let signature =
        |state: usize, classes: &[usize]| (automaton[state].is_final, renamed(state, classes));
    let classes = equivalence_classes(automaton.len(), signature);
    let mut minimal = Automaton::new();
    for (state, &class) in classes.iter().enumerate() {
        if class == minimal.len() {
            let (is_final, transitions) = signature(state, &classes);
            minimal.push(State {
                is_final,
                transitions,
            });
        }
    }
    minimal
}
