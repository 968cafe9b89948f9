//! Which gold trees use which rules.

use std::collections::BTreeSet;

use kakari_engine::RuleId;
use rustc_hash::FxHashMap;

use crate::{Analysis, Place};

/// The nodes of the gold trees that the grammar derives, by their rule.
pub(super) struct GoldUse {
    nodes: FxHashMap<RuleId, Vec<(usize, Place)>>,
    /// How many gold trees the grammar has, derivable or not.
    pub(super) gold_trees: usize,
}

impl GoldUse {
    pub(super) fn of(analysis: &Analysis) -> Self {
        let (mut nodes, mut gold_trees) = (FxHashMap::<_, Vec<_>>::default(), 0);
        for (example, derivation) in analysis.examples().iter().zip(analysis.gold_derivations()) {
            let Some(gold) = example.gold() else {
                continue;
            };
            let built = derivation.iter().flat_map(|reading| {
                let own = gold.nodes_of(analysis.grammar(), reading);
                (reading.rules.iter().zip(own)).filter_map(|(&rule, node)| Some((rule?, node)))
            });
            for (rule, node) in built {
                nodes
                    .entry(rule)
                    .or_default()
                    .push((gold_trees, example.node_place(node)));
            }
            gold_trees += 1;
        }
        Self { nodes, gold_trees }
    }

    /// How many gold trees use any of the rules.
    pub(super) fn trees(&self, rules: &[RuleId]) -> usize {
        self.uses(rules)
            .map(|(tree, _)| tree)
            .collect::<BTreeSet<_>>()
            .len()
    }

    /// The nodes that any of the rules builds.
    pub(super) fn nodes<'a>(&'a self, rules: &'a [RuleId]) -> impl Iterator<Item = Place> + 'a {
        self.uses(rules).map(|(_, node)| node)
    }

    fn uses<'a>(&'a self, rules: &'a [RuleId]) -> impl Iterator<Item = (usize, Place)> + 'a {
        rules
            .iter()
            .filter_map(|rule| self.nodes.get(rule))
            .flatten()
            .copied()
    }
}
