//! The smallest phrase of each category.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kakari_engine::{CategoryId, Grammar, Rule, RuleId, Symbol};

/// By category, the fewest words that it can have and a rule that leads to them in finitely many
/// steps. `None` for a category that derives nothing.
pub(super) struct Shortest(Vec<Option<(usize, RuleId)>>);

impl Shortest {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut shortest = Self(vec![None; grammar.categories().len()]);
        let mut users: Vec<Vec<RuleId>> = vec![Vec::new(); shortest.0.len()];
        let mut unsettled = vec![0; grammar.rules().len()];
        let mut ready = BinaryHeap::new();
        for (id, rule) in grammar.rules() {
            for child in &rule.children {
                if let Symbol::Category(category) = child.symbol {
                    users[category.index()].push(id);
                    unsettled[id.index()] += 1;
                }
            }
            ready.extend(shortest.of_rule(rule).map(|words| Reverse((words, id))));
        }
        while let Some(Reverse((words, id))) = ready.pop() {
            let category = grammar.rule(id).category.index();
            if shortest.0[category].is_some() {
                continue;
            }
            shortest.0[category] = Some((words, id));
            for &user in &users[category] {
                unsettled[user.index()] -= 1;
                if unsettled[user.index()] == 0 {
                    let words = shortest.of_rule(grammar.rule(user));
                    ready.extend(words.map(|words| Reverse((words, user))));
                }
            }
        }
        shortest
    }

    pub(super) fn of(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Word(_) => Some(1),
            Symbol::Category(category) => self.0[category.index()].map(|(words, _)| words),
        }
    }

    pub(super) fn of_rule(&self, rule: &Rule) -> Option<usize> {
        let mut children = rule.children.iter();
        children.try_fold(0, |sum: usize, child| {
            Some(sum.saturating_add(self.of(child.symbol)?))
        })
    }

    pub(super) fn rule(&self, category: CategoryId) -> Option<RuleId> {
        self.0[category.index()].map(|(_, rule)| rule)
    }
}
