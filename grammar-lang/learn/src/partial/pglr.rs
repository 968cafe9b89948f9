//! The probabilistic GLR model (Inui, Sornlertlamvanich, Tanaka and Tokunaga, 1997).
//!
//! A tree is one sequence of actions of the grammar's LR automaton. Each has
//! P(action | state, next word). In the first state and after a shift the next word is new, and
//! P(next word | state) is paid for too.

use kakari_engine::{Grammar, WordId};
use rustc_hash::FxHashMap;

use super::automaton::{Action, Automaton, State};

/// `None` is the end of the sentence.
type Next = Option<WordId>;

/// What is chosen, and what it is chosen under.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Event {
    /// The next word, in a state.
    Word(State, Next),
    /// An action, in a state and before a word.
    Action(State, Next, Choice),
    /// The same before any word, which the rarely seen ones fall back on.
    AnyWord(State, Choice),
}

/// An action without the word that it shifts.
type Choice = Option<kakari_engine::RuleId>;

pub(super) struct Pglr<'a> {
    automaton: Automaton<'a>,
    counts: FxHashMap<Event, f64>,
    /// How often each state has met a new word.
    arrivals: FxHashMap<State, f64>,
    /// The words, and the end of a sentence.
    outcomes: f64,
    /// The count that the coarser estimate weighs as. With 0 the model is the likeliest one.
    smoothing: f64,
}

/// One action in its place.
struct Step {
    state: State,
    next: Next,
    is_next_new: bool,
    choice: Choice,
    /// All that the table has here, this one among them.
    choices: Vec<Choice>,
}

impl<'a> Pglr<'a> {
    /// The grammar must have no empty rule and no cycle of unary ones.
    pub(super) fn new(grammar: &'a Grammar, smoothing: f64) -> Self {
        Self {
            automaton: Automaton::new(grammar),
            counts: FxHashMap::default(),
            arrivals: FxHashMap::default(),
            outcomes: grammar.words().len() as f64 + 1.0,
            smoothing,
        }
    }

    /// The different choices that training saw.
    pub(super) fn parameters(&self) -> usize {
        let events = self.counts.keys();
        events
            .filter(|it| !matches!(it, Event::AnyWord(..)))
            .count()
    }

    pub(super) fn train(&mut self, tree: &[Action]) {
        for step in self.replay(tree) {
            let mut add = |event| *self.counts.entry(event).or_default() += 1.0;
            if step.choices.len() > 1 {
                add(Event::Action(step.state, step.next, step.choice));
                add(Event::AnyWord(step.state, step.choice));
            }
            if step.is_next_new {
                add(Event::Word(step.state, step.next));
                *self.arrivals.entry(step.state).or_default() += 1.0;
            }
        }
    }

    pub(super) fn log_probability(&mut self, tree: &[Action]) -> f64 {
        let steps = self.replay(tree);
        steps.iter().map(|step| self.probability(step).ln()).sum()
    }

    fn probability(&self, step: &Step) -> f64 {
        let count = |event| self.counts.get(&event).copied().unwrap_or(0.0);
        let mix = |own: f64, all: f64, coarser: f64| match all > 0.0 {
            true => (own + self.smoothing * coarser) / (all + self.smoothing),
            false => coarser,
        };
        let among_choices = |event: &dyn Fn(Choice) -> Event, coarser| {
            let all = step.choices.iter().map(|&choice| count(event(choice)));
            mix(count(event(step.choice)), all.sum(), coarser)
        };
        let even = (step.choices.len() as f64).recip();
        let in_state = among_choices(&|choice| Event::AnyWord(step.state, choice), even);
        let action = among_choices(&|it| Event::Action(step.state, step.next, it), in_state);
        if !step.is_next_new {
            return action;
        }
        let arrivals = self.arrivals.get(&step.state).copied().unwrap_or(0.0);
        let own = count(Event::Word(step.state, step.next));
        action * mix(own, arrivals, self.outcomes.recip())
    }

    fn replay(&mut self, tree: &[Action]) -> Vec<Step> {
        let mut words = tree.iter().filter_map(|action| match action {
            Action::Shift(word) => Some(*word),
            Action::Reduce(_) => None,
        });
        let (mut stack, mut next, mut is_next_new) = (vec![Automaton::FIRST], words.next(), true);
        let mut steps = Vec::with_capacity(tree.len());
        for &action in tree {
            let state = stack[stack.len() - 1];
            let choice = |action| match action {
                Action::Shift(_) => None,
                Action::Reduce(rule) => Some(rule),
            };
            let actions = self.automaton.actions(state, next);
            steps.push(Step {
                state,
                next,
                is_next_new,
                choice: choice(action),
                choices: actions.into_iter().map(choice).collect(),
            });
            self.automaton.apply(action, &mut stack);
            is_next_new = matches!(action, Action::Shift(_));
            if is_next_new {
                next = words.next();
            }
        }
        steps
    }
}

#[cfg(test)]
mod tests {
    use kakari_engine::{Budget, Node, Parser, Reading, Token};
    use kakari_grammar::LoadedGrammar;

    use super::*;

    /// All trees of a sentence, by their brackets.
    fn trees(grammar: &Grammar, sentence: &str) -> Vec<(String, Vec<Action>)> {
        fn walk(grammar: &Grammar, reading: &Reading, node: Node<'_>) -> Vec<Action> {
            let below = node.children().flat_map(|it| walk(grammar, reading, it));
            let own = match reading.rules[node.index()] {
                Some(rule) => Action::Reduce(rule),
                None => Action::Shift(grammar.find_word(node.label()).unwrap()),
            };
            below.chain([own]).collect()
        }
        let mut parser = Parser::default();
        let chart = parser.parse(grammar, &Token::split(sentence), &Budget::default());
        let chart = chart.unwrap();
        let readings = chart.readings().map(Result::unwrap);
        let tree = |it: Reading| {
            let actions = walk(grammar, &it, it.tree.root());
            (kakari_grammar::brackets(&it.tree), actions)
        };
        let mut trees = Vec::from_iter(readings.map(tree));
        trees.sort_by(|one, other| one.0.cmp(&other.0));
        trees
    }

    /// The automaton of `S -> S S | 'a'` has four states:
    ///
    /// | State | Entered | Before `a` | At the end |
    /// |---|---|---|---|
    /// | 0 | first | shift | |
    /// | 1 | by shifting `a` | reduce `S -> 'a'` | the same |
    /// | 2 | with one `S` | shift | accept |
    /// | 3 | with two or more | shift, or reduce `S -> S S` | reduce |
    ///
    /// Training has `a`, the left-branching `a a a` twice and the right-branching one once. State 1
    /// is entered 10 times, 6 of them before `a`. State 3 is before `a` 3 times, and reduces in 2.
    #[test]
    fn a_small_grammar_worked_by_hand() {
        let grammar = LoadedGrammar::of_text("S -> S S | 'a'");
        let grammar = grammar.compiled();
        let [one, two, three, four] = ["a", "a a", "a a a", "a a a a"].map(|it| trees(grammar, it));
        let (left, right) = (&three[0], &three[1]);
        assert_eq!(left.0, "(S (S (S a) (S a)) (S a))");
        let mut model = Pglr::new(grammar, 0.0);
        for (_, tree) in [&one[0], left, left, right] {
            model.train(tree);
        }
        let (more, end, reduce, shift) = (0.6, 0.4, 2.0 / 3.0, 1.0 / 3.0);
        assert_eq!(four[0].0, "(S (S (S (S a) (S a)) (S a)) (S a))");
        assert_eq!(four[1].0, "(S (S (S a) (S (S a) (S a))) (S a))");
        for ((brackets, tree), expected) in [
            (&one[0], end),
            (&two[0], more * end),
            // A PCFG gives these two the same probability, as they have the same rules.
            (left, more * more * reduce * end),
            (right, more * more * shift * end),
            (&four[0], more * more * reduce * more * reduce * end),
            (&four[1], more * more * shift * more * reduce * reduce * end),
        ] {
            let found = model.log_probability(tree).exp();
            assert!((found - expected).abs() < 1e-12, "{brackets}: {found}");
        }
    }

    #[test]
    fn the_probabilities_of_all_trees_approach_1_and_never_pass_it() {
        let grammar = LoadedGrammar::of_text("S -> A | S A\nA -> 'a' | 'b' | A 'b' | 'a' S");
        let grammar = grammar.compiled();
        let sentence = |length: u32, bits: u32| {
            let words = (0..length).map(|at| ["a ", "b "][(bits >> at & 1) as usize]);
            String::from_iter(words)
        };
        let sentences = (1..=6).flat_map(|length| (0..1 << length).map(move |it| (length, it)));
        let all = sentences.flat_map(|(length, bits)| trees(grammar, &sentence(length, bits)));
        let all = Vec::from_iter(all);
        for (smoothing, least) in [(0.0, 0.99), (1.0, 0.9)] {
            let mut model = Pglr::new(grammar, smoothing);
            let seen = ["a", "b"]
                .repeat(10)
                .into_iter()
                .chain(["a b", "b a", "a a b"]);
            for (_, tree) in seen.flat_map(|sentence| trees(grammar, sentence)) {
                model.train(&tree);
            }
            let each = all
                .iter()
                .map(|(_, tree)| model.log_probability(tree).exp());
            let total: f64 = each.sum();
            assert!((least..=1.0).contains(&total), "{smoothing}: {total}");
        }
    }
}
