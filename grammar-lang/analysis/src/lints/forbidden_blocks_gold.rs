use std::collections::BTreeMap;

use kakari_engine::{PatternId, Token};

use super::{Manual, wording};
use crate::{Analysis, Finding, GoldStatus, Lint, Outcome, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A forbidden tree matches a gold tree.",
    explanation: "\
The pattern was written against a wrong reading, but it also removes a tree that is known to be
right. The finding is on the pattern, and points at each node of a gold tree that it matches. Such
a gold tree gets no other finding.

Give the pattern more context or more detail, so that it tells the two apart, or remove it. The
editor offers both.",
    example: Some([
        "\
NP -> NP 'and' NP | 'tea' | 'milk' | 'sugar'
forbid nested (NP ... (NP NP 'and' NP) ...)
gold (NP (NP tea) and (NP (NP milk) and (NP sugar)))
",
        "\
NP -> NP 'and' NP | 'tea' | 'milk' | 'sugar'
forbid nested (NP (NP NP 'and' NP) ...)
gold (NP (NP tea) and (NP (NP milk) and (NP sugar)))
",
    ]),
};

#[derive(Default)]
struct Blocked {
    trees: usize,
    nodes: Vec<(Place, String)>,
}

pub(super) fn check(analysis: &Analysis, outcomes: &[Outcome]) -> Vec<Finding> {
    let mut by_pattern = BTreeMap::<PatternId, (Blocked, usize)>::new();
    for (number, (example, outcome)) in analysis.examples().iter().zip(outcomes).enumerate() {
        let (Some(GoldStatus::Blocked(matches)), Some(gold)) = (&outcome.gold, example.gold())
        else {
            continue;
        };
        for found in matches {
            let entry = by_pattern.entry(found.pattern);
            let (blocked, last_tree) = entry.or_insert((Blocked::default(), usize::MAX));
            blocked.trees += usize::from(std::mem::replace(last_tree, number) != number);
            let node = gold.tree.node(found.node);
            let words: &[Token] = example.tokens.get(node.span()).unwrap_or_default();
            let message = format!(
                "it matches this `{}`: {}",
                node.label(),
                wording::words(words)
            );
            blocked
                .nodes
                .push((example.node_place(found.node), message));
        }
    }
    let finding = |(pattern, (blocked, _)): (PatternId, (Blocked, usize))| {
        let trees = match blocked.trees {
            1 => "a gold tree".to_owned(),
            many => format!("{many} gold trees"),
        };
        let message = format!(
            "forbidden tree `{}` blocks {trees}",
            analysis.pattern_title(pattern)
        );
        Finding::new(
            Lint::ForbiddenBlocksGold,
            analysis.pattern_source(pattern).place(),
            message,
        )
        .with_hint("narrow the pattern so that it spares the gold trees, or remove it")
        .with_related(blocked.nodes)
    };
    by_pattern.into_iter().map(finding).collect()
}
