//! Which categories can make a phrase of a pattern, with its children.
//!
//! The children that a pattern asks for are a small automaton, whose state is the number of them
//! that have been met. A hidden step stands for a stretch of children, so it is a relation between
//! states. The relations are the least that the steps' rules allow (Bar-Hillel, Perles and Shamir 1961).

use std::cell::OnceCell;

use kakari_engine::{CategoryId, Grammar, PatternPart, Rule, Symbol};
use rustc_hash::FxHashMap;

use super::patterns::PatternTree;
use crate::Analysis;
use crate::functions::Functions;
use crate::graph::{categories_behind, category};

/// A set of states. A phrase with more children than it has bits is taken to fit.
type States = u128;

pub(super) struct Fitting<'a> {
    analysis: &'a Analysis,
    functions: OnceCell<Functions<'a>>,
    /// Whether some hidden step is no head, so that a rule does not tell its children's functions.
    has_dependent_steps: OnceCell<bool>,
    /// Learned patterns are many, but are made of few distinct phrases. The label comes first.
    known: FxHashMap<Vec<Wanted<'a>>, Option<Wanted<'a>>>,
    sets: Vec<Vec<CategoryId>>,
}

/// A node of a pattern, as its parent sees it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Wanted<'a> {
    part: PatternPart,
    /// Whether the part names a shown label, rather than a category of the parser's own tree.
    is_shown: bool,
    /// The number of the set of categories that can make it, if not all with its label can.
    among: Option<usize>,
    function: Option<&'a str>,
}

/// What a child of a rule does to the states.
enum Move {
    /// It can be the wanted child at these places.
    Child(States),
    /// It is the hidden step with this number.
    Step(usize),
}

impl<'a> Fitting<'a> {
    pub(super) fn new(analysis: &'a Analysis) -> Self {
        Self {
            analysis,
            functions: OnceCell::new(),
            has_dependent_steps: OnceCell::new(),
            known: FxHashMap::default(),
            sets: Vec::new(),
        }
    }

    pub(super) fn functions(&self) -> &Functions<'a> {
        self.functions
            .get_or_init(|| Functions::of(self.analysis.grammar()))
    }

    /// The first phrase of the pattern that no rules make.
    pub(super) fn first_misfit(&mut self, tree: &PatternTree<'a>, is_shown: bool) -> Option<usize> {
        let mut nodes = Vec::from_iter(tree.nodes().map(|node| Wanted {
            part: tree.part(node),
            is_shown,
            among: None,
            function: tree.function(node),
        }));
        let (mut phrase, mut misfit) = (Vec::new(), None);
        for node in tree.nodes().rev() {
            let PatternPart::Open(label) = tree.part(node) else {
                continue;
            };
            phrase.clear();
            phrase.push(nodes[node]);
            phrase.extend(tree.children(node).map(|child| nodes[child]));
            if !self.known.contains_key(&phrase) {
                let narrowed = self.narrowed(label, &phrase);
                self.known.insert(phrase.clone(), narrowed);
            }
            match self.known[&phrase] {
                Some(narrowed) => nodes[node] = narrowed,
                None => misfit = Some(node),
            }
        }
        misfit
    }

    /// The phrase with the categories that can make it. `None` if none can.
    fn narrowed(&mut self, label: CategoryId, phrase: &[Wanted<'a>]) -> Option<Wanted<'a>> {
        let (grammar, own) = (self.analysis.grammar(), phrase[0]);
        let mut all = match (grammar.is_any(label), own.is_shown) {
            (true, _) => (grammar.categories())
                .filter(|&it| !own.is_shown || grammar.label(it).is_some())
                .collect(),
            (false, true) => categories_behind(grammar, label),
            (false, false) => vec![label],
        };
        let may_define =
            |&it: &CategoryId| self.analysis.damage.may_define(grammar.category_name(it));
        if phrase.len() > States::BITS as usize || all.iter().any(may_define) {
            return Some(own);
        }
        all.retain(|&category| !grammar.rules_of(category).is_empty());
        let fitting = self.fitting(&all, &phrase[1..], own.is_shown);
        if fitting.is_empty() || fitting.len() == all.len() {
            return fitting.first().map(|_| own);
        }
        let among = Some(self.sets.len());
        self.sets.push(fitting);
        Some(Wanted { among, ..own })
    }

    fn fitting(
        &self,
        categories: &[CategoryId],
        wanted: &[Wanted<'a>],
        is_shown: bool,
    ) -> Vec<CategoryId> {
        let grammar = self.analysis.grammar();
        let places = |is_so: &dyn Fn(&Wanted) -> bool| -> States {
            let places = (0..wanted.len()).filter(|&place| is_so(&wanted[place]));
            places.map(|place| 1 << place).sum()
        };
        let gaps = places(&|it| it.part == PatternPart::Gap);

        // The categories and then the steps that they lead to, and those of their rules that may fit.
        let (mut members, mut rules) = (categories.to_vec(), Vec::new());
        let (mut step_numbers, mut next) = (FxHashMap::default(), 0);
        while let Some(&member) = members.get(next) {
            for rule in grammar.rules_of(member).iter().map(|&id| grammar.rule(id)) {
                let step = |number| {
                    category(&rule.children[number])
                        .filter(|&it| is_shown && grammar.label(it).is_none())
                };
                let fits_at = |number| places(&|it| self.fits(it, rule, number));
                let numbers = 0..rule.children.len();
                if gaps == 0
                    && numbers
                        .clone()
                        .any(|it| step(it).is_none() && fits_at(it) == 0)
                {
                    continue;
                }
                let moves = numbers.map(|number| match step(number) {
                    None => Move::Child(fits_at(number)),
                    Some(step) => Move::Step(*step_numbers.entry(step).or_insert_with(|| {
                        members.push(step);
                        members.len() - 1
                    })),
                });
                rules.push((next, Vec::from_iter(moves)));
            }
            next += 1;
        }

        let past_gaps = |states: States| {
            (0..wanted.len()).fold(states, |states, place| {
                states | (states & gaps & 1 << place) << 1
            })
        };
        // By member and state, the states after its children.
        let mut after = vec![vec![0; wanted.len() + 1]; members.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (member, moves) in rules.iter().rev() {
                let last_start = if *member < categories.len() {
                    0
                } else {
                    wanted.len()
                };
                for start in 0..=last_start {
                    let ends =
                        moves
                            .iter()
                            .fold(past_gaps(1 << start), |states, next| match next {
                                _ if states == 0 => 0,
                                Move::Child(fits) => {
                                    past_gaps((states & fits) << 1 | states & gaps)
                                }
                                Move::Step(step) => (0..=wanted.len())
                                    .filter(|state| states & 1 << state != 0)
                                    .fold(0, |ends, state| ends | after[*step][state]),
                            });
                    has_grown |= ends & !after[*member][start] != 0;
                    after[*member][start] |= ends;
                }
            }
        }
        let is_whole = |(_, after): &(_, &Vec<States>)| after[0] & 1 << wanted.len() != 0;
        let whole = categories.iter().zip(&after).filter(is_whole);
        whole.map(|(&category, _)| category).collect()
    }

    fn fits(&self, wanted: &Wanted, rule: &Rule, number: usize) -> bool {
        let grammar = self.analysis.grammar();
        let is_it = match (wanted.part, rule.children[number].symbol) {
            (PatternPart::Any, _) => true,
            // In typed text, a listed word may be guessed in another category.
            (PatternPart::Word(word), Symbol::Word(found)) => {
                word == found || grammar.input().is_text && grammar.is_word_class(found)
            }
            (PatternPart::Open(name) | PatternPart::Category(name), Symbol::Category(found)) => {
                match wanted.among {
                    Some(set) => self.sets[set].contains(&found),
                    None if wanted.is_shown && grammar.label(found) == Some(name) => true,
                    None => name == found || grammar.is_any(name),
                }
            }
            _ => false,
        };
        is_it
            && wanted
                .function
                .is_none_or(|function| self.can_have(function, rule, number))
    }

    fn can_have(&self, function: &str, rule: &Rule, number: usize) -> bool {
        let (grammar, child) = (self.analysis.grammar(), &rule.children[number]);
        if number == rule.head {
            let has_dependent_steps = || {
                *self
                    .has_dependent_steps
                    .get_or_init(|| has_dependent_steps(grammar))
            };
            return grammar.label(rule.category).is_none() && has_dependent_steps();
        }
        rule.function_child != Some(number)
            && match child.function.as_deref() {
                Some(given) => given == function,
                None => category(child).is_some_and(|it| self.functions().can_bring(it, function)),
            }
    }
}

fn has_dependent_steps(grammar: &Grammar) -> bool {
    grammar.rules().any(|(_, rule)| {
        let mut dependents = (0..rule.children.len()).filter(|&number| number != rule.head);
        dependents.any(|number| {
            category(&rule.children[number]).is_some_and(|it| grammar.label(it).is_none())
        })
    })
}
