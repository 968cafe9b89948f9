use kakari_engine::{Budget, Grammar, Pattern, PatternId, PatternPart, Tree, TreeBuilder};
use rayon::prelude::*;

use super::Manual;
use super::patterns::{PatternTree, fits_children, symbol};
use crate::settings::Settings;
use crate::{Analysis, Finding, Fix, Lint};

pub(super) const MANUAL: Manual = Manual {
    summary: "Another forbidden tree already removes every tree that this one does.",
    explanation: "\
The other pattern is the same, is more general, or matches a part of this one. Removing this one
changes no reading. `kakari check --fix` removes an exact copy that has no name.",
    example: Some([
        "NP -> NP NP | 'tea'\nforbid (NP (NP _ _) NP)\nforbid (NP (NP NP NP) (NP 'tea'))\n",
        "NP -> NP NP | 'tea'\nforbid (NP (NP _ _) NP)\n",
    ]),
};

/// Patterns are compared to this depth, which bounds the recursion. Deeper ones are not reported.
const DEEPEST_COMPARISON: usize = 100;

pub(super) fn check(analysis: &Analysis, settings: &Settings, budget: &Budget) -> Vec<Finding> {
    let grammar = analysis.grammar();
    let is_shown = |&id: &PatternId| {
        settings.shows(
            Lint::RedundantForbidden,
            analysis.pattern_source(id).place(),
        )
    };
    let patterns: Vec<_> = grammar
        .forbidden()
        .map(|(id, _)| id)
        .filter(is_shown)
        .collect();
    let check = |pattern| {
        let general = (!budget.is_cancelled()).then(|| more_general(grammar, pattern))??;
        Some(finding(analysis, pattern, general))
    };
    patterns.into_par_iter().filter_map(check).collect()
}

/// The engine's automaton finds the patterns that match a tree of this shape, and each of them is
/// then compared exactly. Of two that say the same, the later is the redundant one.
fn more_general(grammar: &Grammar, id: PatternId) -> Option<PatternId> {
    let pattern = grammar.pattern(id);
    let mut candidates = grammar.forbidden_matches(&as_tree(grammar, pattern)?);
    candidates.retain(|candidate| {
        candidate.pattern != id && grammar.pattern(candidate.pattern).features().is_empty()
    });
    let own = PatternTree::new(candidates.first().map(|_| pattern)?);
    let found = candidates.into_iter().find(|candidate| {
        let other = PatternTree::new(grammar.pattern(candidate.pattern));
        let is_same = || {
            pattern.features().is_empty()
                && candidate.node == 0
                && covers((&own, 0), (&other, 0), 0)
        };
        covers((&other, 0), (&own, candidate.node), 0) && (candidate.pattern < id || !is_same())
    });
    found.map(|candidate| candidate.pattern)
}

/// A wildcard becomes a phrase of no category. Nodes keep their numbers.
fn as_tree(grammar: &Grammar, pattern: &Pattern) -> Option<Tree> {
    let mut builder = TreeBuilder::default();
    for &part in pattern.parts() {
        match part {
            PatternPart::Open(category) | PatternPart::Category(category) => {
                builder.open(grammar.category_name(category));
            }
            PatternPart::Any | PatternPart::Gap => builder.open("\0"),
            PatternPart::Word(word) => builder.word(grammar.word_name(word)),
            PatternPart::Close => {}
        }
        if !matches!(part, PatternPart::Open(_) | PatternPart::Word(_)) {
            builder.close();
        }
    }
    builder.finish()
}

/// Whether the general node matches every subtree that the specific one does.
fn covers(general: (&PatternTree, usize), specific: (&PatternTree, usize), depth: usize) -> bool {
    let (wanted, found) = (general.0.part(general.1), specific.0.part(specific.1));
    match wanted {
        PatternPart::Any => found != PatternPart::Gap,
        _ if symbol(wanted) != symbol(found) || depth > DEEPEST_COMPARISON => false,
        PatternPart::Open(_) => {
            let wanted: Vec<usize> = general.0.children(general.1).collect();
            let is_gap = |&node: &usize| general.0.part(node) == PatternPart::Gap;
            if !matches!(found, PatternPart::Open(_)) {
                return !wanted.is_empty() && wanted.iter().all(is_gap);
            }
            let children: Vec<usize> = specific.0.children(specific.1).collect();
            fits_children(&wanted, &children, is_gap, |&wanted, &child| {
                covers((general.0, wanted), (specific.0, child), depth + 1)
            })
        }
        _ => true,
    }
}

fn finding(analysis: &Analysis, pattern: PatternId, general: PatternId) -> Finding {
    let grammar = analysis.grammar();
    let source = analysis.pattern_source(pattern);
    let is_copy = grammar.pattern(pattern) == grammar.pattern(general);
    let message = format!(
        "forbidden tree `{}` removes nothing that `{}` does not",
        analysis.pattern_title(pattern),
        analysis.pattern_title(general)
    );
    let is_certain =
        is_copy && source.forbid.name.is_none() && !analysis.ends_a_mistake(source.place());
    let fix = Fix::offer(
        "Remove the forbidden tree",
        vec![analysis.remove_statement(source.place())],
    );
    Finding::new(Lint::RedundantForbidden, source.place(), message)
        .with_hint("remove it, or narrow the other")
        .with_related([(
            analysis.pattern_source(general).place(),
            if is_copy {
                "this removes the same trees"
            } else {
                "this removes those trees too"
            },
        )])
        .with_fixes([fix.automatic_if(is_certain)])
}
