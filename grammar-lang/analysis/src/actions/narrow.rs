//! Narrow a forbidden tree that blocks a gold tree, or remove it.

use kakari_engine::{Budget, Grammar, Parser, Pattern, PatternId, Stopped, Tree};
use kakari_grammar::pattern_text;
use kakari_syntax::spell;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::pieces::Pieces;
use super::search::{Goal, Search, is_inseparable};
use super::{Action, ActionKind, gold_trees, unless_cancelled};
use crate::{Analysis, Edit, Example, ExampleKind, Place};

/// How many of each example's best readings are searched for wrong ones.
const MOST_READINGS: usize = 300;
const MOST_WRONG_READINGS: usize = 1000;
/// The most patterns that take the place of one.
const MOST_PATTERNS: usize = 20;
/// How many of a category's likeliest rules are tried beside those that the examples use.
const LIKELY_RULES: usize = 8;

pub(super) fn actions(
    analysis: &Analysis,
    id: PatternId,
    budget: &Budget,
) -> Result<Vec<Action>, Stopped> {
    let grammar = analysis.grammar();
    let pattern = grammar.pattern(id);
    let alone = grammar.with_forbidden(vec![pattern.clone()]);
    let golds = gold_trees(analysis);
    let mut blocked = golds.clone();
    blocked.retain(|gold| !alone.forbidden_matches(gold).is_empty());
    // The search for narrower patterns knows only their shapes.
    if blocked.is_empty() || !pattern.features().is_empty() {
        return Ok(Vec::new());
    }

    let others = grammar.forbidden().filter(|&(other, _)| other != id);
    let without = grammar.with_forbidden(others.map(|(_, other)| other.clone()).collect());
    let mut wrong = wrong_readings(analysis, &alone, &without, budget)?;
    wrong.retain(|tree| !blocked.iter().any(|gold| is_inseparable(tree, gold)));
    let (narrowed, missed) = narrow(&without, pattern, &wrong, &blocked, budget)?;

    let source = analysis.pattern_source(id);
    let mut actions = Vec::new();
    let texts = narrowed.iter().map(|new| pattern_text(grammar, new));
    let texts: Vec<String> = texts.collect();
    if let [first, rest @ ..] = &texts[..] {
        let mut title = match rest.len() {
            0 => format!("Narrow the pattern to {first}"),
            more => format!("Narrow the pattern into {} patterns", more + 1),
        };
        if missed > 0 {
            title += &format!(" (lets {missed} of {} wrong readings back)", wrong.len());
        }
        let mut edits = vec![Edit {
            place: Place::new(source.file, source.forbid.pattern.span()),
            text: first.clone(),
        }];
        if !rest.is_empty() {
            let statements = further_statements(analysis, id, rest);
            edits.push(analysis.insert_after(source.place(), &statements));
        }
        let kind = ActionKind::NarrowPattern;
        actions.push(Action { kind, title, edits });
    }
    actions.push(Action {
        kind: ActionKind::RemovePattern,
        title: "Remove the pattern".to_owned(),
        edits: vec![analysis.remove_statement(source.place())],
    });
    Ok(actions)
}

/// The trees that only this pattern keeps from being readings, of the examples that say which
/// readings they want: gold trees, `reject` lines and `parse` lines with a count.
fn wrong_readings(
    analysis: &Analysis,
    alone: &Grammar,
    without: &Grammar,
    budget: &Budget,
) -> Result<Vec<Tree>, Stopped> {
    let of_example = |parser: &mut Parser, example: &Example| {
        let left = (example.chart(analysis.grammar(), parser, budget)?).count()?;
        let says_which = match &example.kind {
            ExampleKind::Gold(_) | ExampleKind::Reject => true,
            ExampleKind::Parse { readings } => readings.as_ref() == Some(&left),
            ExampleKind::Dependencies { .. } => false,
        };
        if !says_which {
            return Ok(Vec::new());
        }
        let chart = example.chart(without, parser, budget)?;
        let mut trees = Vec::new();
        if left.to_u64().is_none() || chart.count()? != left {
            for reading in chart.readings().take(MOST_READINGS) {
                trees.push(reading?.tree);
            }
        }
        trees.retain(|tree| !alone.forbidden_matches(tree).is_empty());
        Ok(trees)
    };
    let by_example: Vec<Vec<Tree>> = (analysis.examples().par_iter())
        .map_init(Parser::default, |parser, example| {
            unless_cancelled(of_example(parser, example))
        })
        .collect::<Result<_, _>>()?;
    // If there are too many, each example keeps its best: those could outrank its gold tree.
    let ranked = by_example.into_iter();
    let mut ranked: Vec<_> = ranked.flat_map(|trees| (0..).zip(trees)).collect();
    ranked.sort_by_key(|&(rank, _): &(usize, _)| rank);
    let mut seen = FxHashSet::default();
    let trees = ranked.into_iter().map(|(_, tree)| tree);
    let distinct = trees.filter(|tree| seen.insert(tree.clone()));
    Ok(distinct.take(MOST_WRONG_READINGS).collect())
}

/// Special cases of `pattern` that spare the blocked trees, each removing as many of the wrong
/// trees that are left as one can; and how many are left in the end.
fn narrow(
    without: &Grammar,
    pattern: &Pattern,
    wrong: &[Tree],
    blocked: &[&Tree],
    budget: &Budget,
) -> Result<(Vec<Pattern>, usize), Stopped> {
    let known = blocked.iter().copied().chain(wrong);
    let pieces = Pieces::new(without, known, LIKELY_RULES);
    let mut left: Vec<&Tree> = wrong.iter().collect();
    let mut narrowed = Vec::new();
    while narrowed.is_empty() || (!left.is_empty() && narrowed.len() < MOST_PATTERNS) {
        let search = Search {
            grammar: without,
            pieces: &pieces,
            goal: Goal::Widest,
            wrong: &left,
            spared: blocked,
            budget,
        };
        let Some(found) = search.run([pattern.clone()])? else {
            break;
        };
        for &removed in found.wrong.iter().rev() {
            left.remove(removed);
        }
        narrowed.push(found.pattern);
    }
    Ok((narrowed, left.len()))
}

/// Statements for the patterns after the first, named after it if it has a name.
fn further_statements(analysis: &Analysis, id: PatternId, patterns: &[String]) -> String {
    let name_of = |id| {
        let source = analysis.pattern_source(id);
        Some(
            analysis
                .file(source.file)
                .syntax()
                .value(source.forbid.name?),
        )
    };
    let ids = analysis.grammar().forbidden().map(|(id, _)| id);
    let taken: FxHashSet<_> = ids.filter_map(name_of).collect();
    let mut names = name_of(id)
        .into_iter()
        .flat_map(|name| (2..).map(move |number: usize| format!("{name}-{number}")))
        .filter(|name| !taken.contains(name.as_str()));
    let statements = patterns.iter().map(|pattern| match names.next() {
        Some(name) => format!("forbid {} {pattern}", spell::pattern_name(&name)),
        None => format!("forbid {pattern}"),
    });
    statements.collect::<Vec<_>>().join("\n")
}
