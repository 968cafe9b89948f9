//! Narrow a forbidden tree that blocks a gold tree, or remove it.

use kakari_engine::{Budget, Grammar, Parser, Pattern, PatternId, Stopped, Tree};
use kakari_grammar::pattern_text;
use kakari_syntax::spell;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::pieces::Pieces;
use super::search::{Goal, Search, is_inseparable};
use super::{Action, ActionKind, View, is_large, unless_cancelled};
use crate::{Analysis, Edit, Example, ExampleKind, Place};

/// How many of each example's best readings are searched for wrong ones.
const MOST_READINGS: usize = 300;
const MOST_WRONG_READINGS: usize = 1000;
/// A treebank's grammar gives any sentence absurd readings, and they are not worth a pattern each.
const MOST_READINGS_IF_LARGE: usize = 10;
const MOST_WRONG_READINGS_IF_LARGE: usize = 10;
/// The most patterns that take the place of one.
const MOST_PATTERNS: usize = 20;
/// How many of a category's likeliest rules are tried beside those that the examples use.
const LIKELY_RULES: usize = 8;
/// Examples are searched up to this sum of branching rules × words³, so that an editor gets an
/// answer soon under a treebank's grammar.
const MOST_WORK: usize = 200_000_000;

pub(super) fn actions(
    analysis: &Analysis,
    id: PatternId,
    budget: &Budget,
) -> Result<Vec<Action>, Stopped> {
    let grammar = analysis.grammar();
    let pattern = grammar.pattern(id);
    let alone = grammar.with_forbidden(vec![pattern.clone()]);
    let blocked = analysis.gold_blocked_by(id);
    if blocked.is_empty() {
        return Ok(Vec::new());
    }
    let source = analysis.pattern_source(id);
    let removal = Action {
        kind: ActionKind::RemovePattern,
        title: "Remove the pattern".to_owned(),
        edits: vec![analysis.remove_statement(source.place())],
    };
    // The search for narrower patterns knows only their shapes.
    if !pattern.features().is_empty() || !pattern.functions().is_empty() {
        return Ok(vec![removal]);
    }
    let view = View::of(pattern.names_hidden(grammar));
    let examples = examples_to_search(analysis, &blocked);
    let golds = view.gold_trees(analysis);
    let mut blocked = Vec::from_iter(&golds);
    blocked.retain(|gold| !alone.forbidden_matches(gold).is_empty());

    let others = grammar.forbidden().filter(|&(other, _)| other != id);
    let without = grammar.with_forbidden(others.map(|(_, other)| other.clone()).collect());
    let mut wrong = wrong_readings(analysis, &examples, view, &alone, &without, budget)?;
    wrong.retain(|tree| !blocked.iter().any(|gold| is_inseparable(tree, gold)));
    let (narrowed, missed) = narrow(&without, view, pattern, &wrong, &blocked, budget)?;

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
    actions.push(removal);
    Ok(actions)
}

/// As many as [`MOST_WORK`] allows: the `blocked` ones first, and the short before the long.
fn examples_to_search<'a>(
    analysis: &'a Analysis,
    blocked: &[(&Example, usize)],
) -> Vec<&'a Example> {
    let blocked = FxHashSet::from_iter(blocked.iter().map(|(example, _)| example.place));
    let mut examples = Vec::from_iter(analysis.examples());
    examples.sort_by_key(|it| (!blocked.contains(&it.place), it.tokens.len()));
    let (rules, mut work) = (analysis.grammar().branching_rules(), 0_usize);
    examples.retain(|example| {
        let is_affordable = work < MOST_WORK;
        work = work.saturating_add(example.tokens.len().saturating_pow(3).saturating_mul(rules));
        is_affordable
    });
    examples.sort_by_key(|example| example.place);
    examples
}

/// The trees that only this pattern keeps from being readings, of the examples that say which
/// readings they want: gold trees, `reject` lines and `parse` lines with a count.
fn wrong_readings(
    analysis: &Analysis,
    examples: &[&Example],
    view: View,
    alone: &Grammar,
    without: &Grammar,
    budget: &Budget,
) -> Result<Vec<Tree>, Stopped> {
    let (most_readings, most_wrong) = match is_large(without) {
        true => (MOST_READINGS_IF_LARGE, MOST_WRONG_READINGS_IF_LARGE),
        false => (MOST_READINGS, MOST_WRONG_READINGS),
    };
    let of_example = |parser: &mut Parser, example: &Example| {
        let says_which = match &example.kind {
            ExampleKind::Gold(_) | ExampleKind::Reject => true,
            ExampleKind::Parse {
                readings: Some(stated),
            } => example.chart(analysis.grammar(), parser, budget)?.count()? == *stated,
            _ => false,
        };
        if !says_which {
            return Ok(Vec::new());
        }
        let chart = example.chart(without, parser, budget)?;
        let mut trees = Vec::new();
        for reading in chart.readings().take(most_readings) {
            trees.push(view.tree(without, &reading?.tree));
        }
        trees.retain(|tree| !alone.forbidden_matches(tree).is_empty());
        Ok(trees)
    };
    let by_example: Vec<Vec<Tree>> = (examples.par_iter())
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
    Ok(distinct.take(most_wrong).collect())
}

/// Special cases of `pattern` that spare the blocked trees, each removing as many of the wrong
/// trees that are left as one can; and how many are left in the end.
fn narrow(
    without: &Grammar,
    view: View,
    pattern: &Pattern,
    wrong: &[Tree],
    blocked: &[&Tree],
    budget: &Budget,
) -> Result<(Vec<Pattern>, usize), Stopped> {
    let known = blocked.iter().copied().chain(wrong);
    let pieces = Pieces::new(without, view, known, LIKELY_RULES);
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
