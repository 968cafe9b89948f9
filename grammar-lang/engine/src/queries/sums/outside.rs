//! How often each item occurs in a reading, on average: inside × outside over the total.

use std::collections::BTreeMap;

use super::{Inside, Places};
use crate::forest::{ItemId, Via};
use crate::grammar::network::Network;
use crate::util::components::Component;
use crate::util::linear::Feedback;
use crate::{RuleId, Stopped};

/// The expected number of uses of each arc and of each one-word rule.
pub(crate) struct RuleCounts {
    pub(crate) by_arc: Vec<f64>,
    of_leaves: BTreeMap<RuleId, f64>,
}

impl RuleCounts {
    pub(crate) fn new(network: &Network) -> Self {
        Self {
            by_arc: vec![0.0; network.arcs.len()],
            of_leaves: BTreeMap::new(),
        }
    }

    pub(crate) fn add_leaf(&mut self, rule: Option<RuleId>, uses: f64) {
        if let Some(rule) = rule {
            *self.of_leaves.entry(rule).or_default() += uses;
        }
    }

    /// The rules that are used at all, in order.
    pub(crate) fn by_rule(self, network: &Network) -> Vec<(RuleId, f64)> {
        let of_arcs = network.arcs.iter().zip(self.by_arc);
        let of_arcs = of_arcs.filter_map(|(arc, uses)| Some((arc.rule?, uses)));
        let mut counts: Vec<_> = of_arcs
            .chain(self.of_leaves)
            .filter(|&(_, uses)| uses > 0.0)
            .collect();
        counts.sort_by_key(|&(rule, _)| rule);
        counts
    }
}

pub(crate) fn expected_rule_counts(inside: &Inside<'_>) -> Result<Vec<(RuleId, f64)>, Stopped> {
    let context = inside.context;
    let mut counts = RuleCounts::new(context.network);
    walk_down(inside, true, |item, occurrences| {
        for (edge, share) in inside.shares(item) {
            match edge.via() {
                Via::Arc(arc) => counts.by_arc[arc as usize] += occurrences * share,
                _ => counts.add_leaf(edge.rule(context), occurrences * share),
            }
        }
        Ok(())
    })?;
    Ok(counts.by_rule(context.network))
}

/// How often each of the forest's judgements is used, on average.
pub(crate) fn expected_judgements(inside: &Inside<'_>) -> Result<Vec<f64>, Stopped> {
    let (forest, mut uses) = (inside.forest, vec![0.0; inside.forest.judgements.len()]);
    walk_down(inside, false, |item, occurrences| {
        // An item's judgement is its first edge, or all its edges are judgements.
        let is_judged = matches!(forest.edges_of(item)[0].via(), Via::Judgement(_));
        for (edge, share) in inside.shares(item).take_while(|_| is_judged) {
            if let Via::Judgement(judgement) = edge.via() {
                uses[judgement as usize] += occurrences * share;
            }
        }
        Ok(())
    })?;
    Ok(uses)
}

/// Visits each item that occurs, from the root down, with its expected number of occurrences.
pub(super) fn walk_down(
    inside: &Inside<'_>,
    includes_empty: bool,
    mut visit: impl FnMut(ItemId, f64) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let (forest, budget) = (inside.forest, inside.context.budget);
    let mut occurrences = vec![0.0; forest.items.len()];
    occurrences[forest.root as usize] = 1.0;
    let mut places = Places::new(forest.items.len());
    for component in forest.components.downward() {
        let items = component.members();
        if !includes_empty && forest.item(items[0]).span().is_empty() {
            continue;
        }
        places.within(items, |places| {
            if let Component::Cycle(_) = component {
                go_around(inside, items, places, &mut occurrences)?;
            }
            for &item in items {
                let own = occurrences[item as usize];
                if own == 0.0 {
                    continue;
                }
                for (edge, share) in inside.shares(item) {
                    for tail in edge.tails().filter(|&tail| places.of(tail).is_none()) {
                        occurrences[tail as usize] += own * share;
                    }
                }
                visit(item, own)?;
            }
            budget.check(0)
        })?;
    }
    Ok(())
}

/// Adds the occurrences that the items of a cycle give one another.
fn go_around(
    inside: &Inside<'_>,
    items: &[ItemId],
    places: &Places,
    occurrences: &mut [f64],
) -> Result<(), Stopped> {
    let budget = inside.context.budget;
    let mut feedback = Feedback::new(items.len(), budget)?;
    for (column, &item) in items.iter().enumerate() {
        for (edge, share) in inside.shares(item) {
            for row in edge.tails().filter_map(|tail| places.of(tail)) {
                feedback.add(row, column, share);
            }
        }
    }
    let mut values: Vec<f64> = items
        .iter()
        .map(|&item| occurrences[item as usize])
        .collect();
    feedback.solve(&mut values, budget)?;
    for (&item, value) in items.iter().zip(values) {
        occurrences[item as usize] = value;
    }
    Ok(())
}
