//! Random trees of a feature grammar. A choice may leave a later phrase no rule, so the latest
//! choice that has another way is then taken back.

use kakari_engine::{Expansion, Goal, Moment, RuleId, Symbol, Tree, TreeBuilder};

use super::sample::Sampler;

/// How many rules are applied, for each word allowed, before a tree is given up.
const STEPS_FOR_A_WORD: usize = 25;

/// What is still to be written, the last first. `None` closes a phrase.
type Agenda = Vec<Option<(Symbol, Goal)>>;

/// A phrase, with all that is needed to give it another rule.
struct Choice {
    goal: Goal,
    /// With the words that each adds to the shortest way.
    untried: Vec<(RuleId, usize)>,
    moment: Moment,
    agenda: Agenda,
    written: usize,
    slack: usize,
}

impl Sampler<'_> {
    pub(super) fn unified_tree(&mut self) -> Option<Tree> {
        let grammar = self.grammar;
        let (mut expansion, root) = Expansion::new(grammar);
        let mut agenda: Agenda = vec![Some((Symbol::Category(self.start), root))];
        let (mut written, mut choices) = (Vec::new(), Vec::<Choice>::new());
        let (mut slack, mut steps) = (
            self.slack,
            STEPS_FOR_A_WORD * (self.sampling.max_words.min(40) + 1),
        );
        while let Some(next) = agenda.pop() {
            written.push(next.map(|(symbol, _)| symbol));
            let Some((Symbol::Category(category), goal)) = next else {
                continue;
            };
            steps = steps.checked_sub(1)?;
            let may_apply = expansion.may_apply(goal, category);
            choices.push(Choice {
                goal,
                untried: self
                    .fitting(category, slack)
                    .filter(|&(rule, _)| may_apply(rule))
                    .collect(),
                moment: expansion.moment(),
                agenda: std::mem::take(&mut agenda),
                written: written.len(),
                slack,
            });
            loop {
                let choice = choices.last_mut()?;
                let Some(place) = self.draw(&choice.untried) else {
                    choices.pop();
                    continue;
                };
                let (rule, extra) = choice.untried.swap_remove(place);
                expansion.go_back(choice.moment);
                if let Some(goals) = expansion.apply(choice.goal, rule) {
                    let symbols = grammar.rule(rule).children.iter().map(|child| child.symbol);
                    agenda.clone_from(&choice.agenda);
                    agenda.push(None);
                    agenda.extend(symbols.zip(goals).rev().map(Some));
                    written.truncate(choice.written);
                    slack = choice.slack - extra;
                    break;
                }
            }
        }
        let mut tree = TreeBuilder::default();
        for symbol in written {
            match symbol {
                Some(Symbol::Category(category)) => tree.open(grammar.category_name(category)),
                Some(Symbol::Word(word)) => tree.word(grammar.word_name(word)),
                None => tree.close(),
            }
        }
        tree.finish().filter(|tree| grammar.derive(tree).is_ok())
    }
}
