//! A grammar's SLR(1) automaton, with its conflicts. States are made as they are reached.

use std::collections::BTreeSet;

use kakari_engine::{CategoryId, Grammar, RuleId, Symbol, WordId};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Shift(WordId),
    Reduce(RuleId),
}

pub(super) type State = usize;

/// Rules, each with the number of its children that have been read.
type Kernel = Vec<(RuleId, usize)>;

pub(super) struct Automaton<'a> {
    grammar: &'a Grammar,
    /// By category, the symbols that its phrases can start with, itself among them.
    left_corners: Vec<FxHashSet<Symbol>>,
    /// By category, the words that can follow it. `None` is the end of the sentence.
    followers: Vec<BTreeSet<Option<WordId>>>,
    by_first_child: FxHashMap<Symbol, Vec<RuleId>>,
    /// Each with the rules that it has read to the end.
    kernels: Vec<(Kernel, Vec<RuleId>)>,
    states: FxHashMap<Kernel, State>,
    transitions: FxHashMap<(State, Symbol), State>,
}

impl<'a> Automaton<'a> {
    pub(super) const FIRST: State = 0;

    /// The grammar must have no empty rule.
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let mut by_first_child = FxHashMap::<_, Vec<_>>::default();
        for (id, rule) in grammar.rules() {
            let rules = by_first_child.entry(rule.children[0].symbol).or_default();
            rules.push(id);
        }
        let corners = grammar.categories().map(|it| left_corners(grammar, it));
        let left_corners = Vec::from_iter(corners);
        Self {
            grammar,
            followers: followers(grammar, &left_corners),
            left_corners,
            by_first_child,
            kernels: vec![Default::default()],
            states: FxHashMap::default(),
            transitions: FxHashMap::default(),
        }
    }

    /// The entry of the LR table. Accepting is left out, as it never competes with another action.
    pub(super) fn actions(&mut self, state: State, next: Option<WordId>) -> Vec<Action> {
        let shift = next.filter(|&word| {
            let after = self.transition(state, Symbol::Word(word));
            !self.kernels[after].0.is_empty()
        });
        let reductions = self.kernels[state].1.iter().copied().filter(|&rule| {
            self.followers[self.grammar.rule(rule).category.index()].contains(&next)
        });
        let actions = reductions.map(Action::Reduce);
        actions.chain(shift.map(Action::Shift)).collect()
    }

    pub(super) fn apply(&mut self, action: Action, stack: &mut Vec<State>) {
        let symbol = match action {
            Action::Shift(word) => Symbol::Word(word),
            Action::Reduce(rule) => {
                let rule = self.grammar.rule(rule);
                stack.truncate(stack.len() - rule.children.len());
                Symbol::Category(rule.category)
            }
        };
        stack.push(self.transition(stack[stack.len() - 1], symbol));
    }

    fn transition(&mut self, state: State, symbol: Symbol) -> State {
        if let Some(&known) = self.transitions.get(&(state, symbol)) {
            return known;
        }
        let grammar = self.grammar;
        let awaited = |&(rule, read): &(RuleId, usize)| {
            grammar.rule(rule).children.get(read).map(|it| it.symbol)
        };
        let items = &self.kernels[state].0;
        let start = grammar.start().filter(|_| state == Self::FIRST);
        let goals = items.iter().filter_map(|item| match awaited(item)? {
            Symbol::Category(category) => Some(category),
            Symbol::Word(_) => None,
        });
        let goals = Vec::from_iter(goals.chain(start));
        let is_predicted = |rule: &&RuleId| {
            let category = Symbol::Category(grammar.rule(**rule).category);
            (goals.iter()).any(|goal| self.left_corners[goal.index()].contains(&category))
        };
        let begun = self.by_first_child.get(&symbol).into_iter().flatten();
        let begun = begun.filter(is_predicted).map(|&rule| (rule, 1));
        let advanced = items.iter().filter(|item| awaited(item) == Some(symbol));
        let mut kernel =
            Vec::from_iter(advanced.map(|&(rule, read)| (rule, read + 1)).chain(begun));
        kernel.sort_unstable();

        let next = *self.states.entry(kernel).or_insert_with_key(|kernel| {
            let complete = kernel.iter().filter(|item| awaited(item).is_none());
            let complete = complete.map(|&(rule, _)| rule).collect();
            self.kernels.push((kernel.clone(), complete));
            self.kernels.len() - 1
        });
        self.transitions.insert((state, symbol), next);
        next
    }
}

fn left_corners(grammar: &Grammar, category: CategoryId) -> FxHashSet<Symbol> {
    let (mut found, mut pending) = (FxHashSet::default(), vec![Symbol::Category(category)]);
    while let Some(symbol) = pending.pop() {
        if let (true, Symbol::Category(category)) = (found.insert(symbol), symbol) {
            let rules = grammar.rules_of(category).iter();
            pending.extend(rules.map(|&rule| grammar.rule(rule).children[0].symbol));
        }
    }
    found
}

fn followers(
    grammar: &Grammar,
    left_corners: &[FxHashSet<Symbol>],
) -> Vec<BTreeSet<Option<WordId>>> {
    let word = |symbol: &Symbol| match *symbol {
        Symbol::Word(word) => Some(Some(word)),
        Symbol::Category(_) => None,
    };
    let mut followers = vec![BTreeSet::new(); left_corners.len()];
    if let Some(start) = grammar.start() {
        followers[start.index()].insert(None);
    }
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (_, rule) in grammar.rules() {
            for (place, child) in rule.children.iter().enumerate() {
                let Symbol::Category(category) = child.symbol else {
                    continue;
                };
                let words: Vec<_> = match rule.children.get(place + 1).map(|it| it.symbol) {
                    Some(Symbol::Word(next)) => vec![Some(next)],
                    Some(Symbol::Category(next)) => {
                        left_corners[next.index()].iter().filter_map(word).collect()
                    }
                    None => followers[rule.category.index()].iter().copied().collect(),
                };
                for word in words {
                    has_grown |= followers[category.index()].insert(word);
                }
            }
        }
    }
    followers
}
