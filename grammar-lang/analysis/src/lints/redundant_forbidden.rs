use std::cell::LazyCell;

use kakari_engine::{Budget, Grammar, Pattern, PatternId, PatternPart, Symbol, Tree, TreeBuilder};
use rayon::prelude::*;

use super::Manual;
use super::patterns::{PatternTree, admits, fits_children, symbol};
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
/// So many patterns with a function or the label `_` are compared with every other.
const MOST_LOOSE_PATTERNS: usize = 200;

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
    let has_any = |part| matches!(symbol(part), Some(Symbol::Category(it)) if grammar.is_any(it));
    let loose = grammar.forbidden().filter(|(_, pattern)| {
        !pattern.functions().is_empty() || pattern.parts().iter().copied().any(has_any)
    });
    let loose = Vec::from_iter(loose.map(|(id, _)| id).take(MOST_LOOSE_PATTERNS));
    let check = |pattern| {
        let general =
            (!budget.is_cancelled()).then(|| more_general(grammar, pattern, &loose))??;
        Some(finding(analysis, pattern, general))
    };
    patterns.into_par_iter().filter_map(check).collect()
}

/// The engine's automaton finds the patterns that match a tree of this shape, and each of them is
/// then compared exactly, as are the `loose` ones, which a shape cannot find. Of two that say the
/// same, the later is the redundant one.
fn more_general(grammar: &Grammar, id: PatternId, loose: &[PatternId]) -> Option<PatternId> {
    let pattern = grammar.pattern(id);
    let shape = as_tree(grammar, pattern)?;
    let matches = grammar.forbidden_matches(&shape).into_iter();
    let everywhere = |&other: &PatternId| (0..shape.nodes().len()).map(move |node| (other, node));
    let candidates = matches.map(|found| (found.pattern, found.node));
    let mut candidates = candidates.chain(loose.iter().flat_map(everywhere));
    let own = LazyCell::new(|| PatternTree::new(pattern));
    let found = candidates.find(|&(other_id, node)| {
        let other = grammar.pattern(other_id);
        if other_id == id
            || !other.features().is_empty()
            || other.names_hidden(grammar) != pattern.names_hidden(grammar)
        {
            return false;
        }
        let other = PatternTree::new(other);
        let is_same = || {
            pattern.features().is_empty() && node == 0 && covers(grammar, (&own, 0), (&other, 0), 0)
        };
        covers(grammar, (&other, 0), (&own, node), 0) && (other_id < id || !is_same())
    });
    found.map(|(other, _)| other)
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
fn covers(
    grammar: &Grammar,
    general: (&PatternTree, usize),
    specific: (&PatternTree, usize),
    depth: usize,
) -> bool {
    let (wanted, found) = (general.0.part(general.1), specific.0.part(specific.1));
    let function = general.0.function(general.1);
    match wanted {
        _ if function.is_some() && function != specific.0.function(specific.1) => false,
        PatternPart::Any => found != PatternPart::Gap,
        _ if !admits(grammar, wanted, symbol(found)) || depth > DEEPEST_COMPARISON => false,
        PatternPart::Open(_) => {
            let wanted: Vec<usize> = general.0.children(general.1).collect();
            let is_gap = |&node: &usize| general.0.part(node) == PatternPart::Gap;
            if !matches!(found, PatternPart::Open(_)) {
                return !wanted.is_empty() && wanted.iter().all(is_gap);
            }
            let children: Vec<usize> = specific.0.children(specific.1).collect();
            fits_children(&wanted, &children, is_gap, |&wanted, &child| {
                covers(grammar, (general.0, wanted), (specific.0, child), depth + 1)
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
