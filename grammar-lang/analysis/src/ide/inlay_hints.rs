//! Results shown in the text: best readings, the ranks of gold trees, and implied probabilities.

use std::borrow::Cow;

use kakari_engine::{Budget, Count, Node, Parser, Stopped, Tree};
use kakari_formats::number::counted;
use kakari_formats::{Link, escape, number, penn};
use kakari_syntax::StatementKind;

use super::wording::{percent, readings, scores, standing};
use crate::{Analysis, CheckedExamples, Example, ExampleKind, GoldStatus, Outcome, Place};

/// Text to show after a statement or an alternative.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InlayHint {
    /// Where it stands.
    pub offset: usize,
    /// One line of plain text.
    pub label: String,
    /// Plain text that says more.
    pub tooltip: Option<String>,
}

/// After each `parse` line in view: the number of readings and the best bracketing, in which a `?`
/// marks a phrase whose attachment is doubtful.
pub fn reading_hints(analysis: &Analysis, view: Place, budget: &Budget) -> Vec<InlayHint> {
    let mut parser = Parser::default();
    let sentences = examples_in(analysis, view, budget)
        .filter(|(_, example)| matches!(example.kind, ExampleKind::Parse { .. }));
    let hints = sentences.map(|(_, example)| {
        let (label, tooltip) = best_reading(analysis, example, &mut parser, budget)
            .unwrap_or_else(|stopped| (format!("not parsed: {stopped}"), None));
        InlayHint {
            offset: example.place.span.end(),
            label,
            tooltip,
        }
    });
    hints.collect()
}

/// After each gold tree in view: its rank. Given `checked`, nothing is parsed, and each `gold from`
/// says how its trees fare.
pub fn gold_hints(
    analysis: &Analysis,
    view: Place,
    checked: Option<&CheckedExamples>,
    budget: &Budget,
) -> Vec<InlayHint> {
    let mut parser = Parser::default();
    let trees = examples_in(analysis, view, budget).filter(|(_, example)| example.gold().is_some());
    let hints = trees.map(|(index, example)| {
        let outcome = match checked {
            Some(checked) => Cow::Borrowed(&checked.outcomes[index]),
            None => Cow::Owned(analysis.outcome(example, &mut parser, budget)),
        };
        InlayHint {
            offset: example.place.span.end(),
            label: standing(&outcome),
            tooltip: match &outcome.gold {
                Some(GoldStatus::Ranked { reading, .. }) => Some(scores(&reading.scores)),
                _ => None,
            },
        }
    });
    hints
        .chain(
            checked
                .into_iter()
                .flat_map(|checked| treebank_hints(analysis, view, checked)),
        )
        .collect()
}

/// After each alternative in view that has no probability written: the one that it gets. A grammar
/// that writes none has no hints, since its author is not weighing anything yet.
pub fn probability_hints(analysis: &Analysis, view: Place) -> Vec<InlayHint> {
    let mut rules = analysis.grammar().rules();
    if rules.all(|(rule, _)| analysis.rule_source(rule).alternative.probability.is_none()) {
        return Vec::new();
    }
    let hints = analysis
        .rules_in(view.file, view.span)
        .into_iter()
        .filter_map(|rule| {
            let alternative = analysis.rule_source(rule).alternative;
            let offset = alternative.span.end();
            (alternative.probability.is_none() && view.span.touches(offset)).then(|| InlayHint {
                offset,
                label: format!(
                    "[{}]",
                    number::decimal(analysis.grammar().rule(rule).probability)
                ),
                tooltip: None,
            })
        });
    hints.collect()
}

fn examples_in<'a>(
    analysis: &'a Analysis,
    view: Place,
    budget: &'a Budget,
) -> impl Iterator<Item = (usize, &'a Example)> {
    let examples = analysis
        .examples()
        .iter()
        .enumerate()
        .take_while(|_| !budget.is_cancelled());
    examples.filter(move |(_, example)| {
        example.place.file == view.file && view.span.touches(example.place.span.end())
    })
}

fn treebank_hints<'a>(
    analysis: &'a Analysis,
    view: Place,
    checked: &'a CheckedExamples,
) -> impl Iterator<Item = InlayHint> {
    let statements = analysis.file(view.file).syntax().statements().iter();
    let in_view = statements.filter(move |statement| {
        matches!(statement.kind, StatementKind::GoldFrom(_))
            && view.span.touches(statement.span.end())
    });
    in_view.filter_map(move |statement| {
        let from = Some(Place::new(view.file, statement.span));
        let is_own = |example: &Example| example.gold().is_some_and(|gold| gold.from == from);
        let all = analysis.examples().iter().zip(&checked.outcomes);
        let own = all.filter(|(example, _)| is_own(example));
        let trees = own.clone().count();
        let first = own.filter(|(_, outcome)| ranks_first(outcome)).count();
        (trees > 0).then(|| InlayHint {
            offset: statement.span.end(),
            label: format!("{first} of {} at rank 1", counted(trees, "gold tree")),
            tooltip: None,
        })
    })
}

fn ranks_first(outcome: &Outcome) -> bool {
    match outcome.gold {
        Some(GoldStatus::Ranked { rank, .. }) => rank.is_some_and(|rank| rank.place == 1),
        _ => false,
    }
}

fn best_reading(
    analysis: &Analysis,
    example: &Example,
    parser: &mut Parser,
    budget: &Budget,
) -> Result<(String, Option<String>), Stopped> {
    let chart = example.chart(analysis.grammar(), parser, budget)?;
    let count = chart.count()?;
    let Some(best) = chart.best()? else {
        return Ok((readings(&count), None));
    };
    let mut tooltip = scores(&best.scores);
    let confidence = (count > Count::from(1))
        .then(|| chart.confidence())
        .transpose();
    if let Err(stopped) = &confidence {
        tooltip += &format!("\nNo confidences: {stopped}.");
    }
    let links = Link::all_of(&best, confidence.ok().flatten().as_ref());
    let doubtful: Vec<_> = links
        .iter()
        .enumerate()
        .filter(|(_, link)| link.is_doubtful())
        .collect();
    let (tree, words) = (
        analysis.shown(&best.tree).tree,
        Vec::from_iter(best.tree.words()),
    );
    for &(word, link) in &doubtful {
        let form = |position: usize| escape::terminal(words[position]);
        let head = link.head.map_or("the root".into(), form);
        tooltip += &format!(
            "\n? {} → {head}: confidence {}",
            form(word),
            percent(link.confidence.unwrap_or_default())
        );
    }
    let marked: Vec<_> = doubtful
        .iter()
        .filter_map(|&(word, link)| Some(dependent_phrase(&tree, word, link.head?)?.index()))
        .collect();
    let tie = if best.tied { ", best tied" } else { "" };
    Ok((
        format!("{}{tie}: {}", readings(&count), bracketing(&tree, &marked)),
        Some(tooltip),
    ))
}

/// The largest phrase that has the word and not its head.
fn dependent_phrase(tree: &Tree, word: usize, head: usize) -> Option<Node<'_>> {
    tree.nodes()
        .find(|node| node.span().contains(&word) && !node.span().contains(&head))
}

/// Brackets short enough for the end of a line: only for the root, for the `marked` nodes, and for
/// the largest phrase over each run of two or more words.
fn bracketing(tree: &Tree, marked: &[usize]) -> String {
    let mut text = String::new();
    let mut open_until = Vec::new();
    for node in tree.nodes() {
        let (span, is_marked) = (node.span(), marked.contains(&node.index()));
        let adds_words = |parent: Node<'_>| span.len() > 1 && parent.span() != span;
        if !(node.is_word() || is_marked || node.parent().is_none_or(adds_words)) {
            continue;
        }
        text += if text.is_empty() { "" } else { " " };
        if node.is_word() {
            text += &penn::write_node(node);
        } else {
            text += &format!("({}", node.label());
            open_until.push(span.end);
        }
        text += if is_marked { "?" } else { "" };
        while (node.is_word() || span.is_empty())
            && open_until.pop_if(|end| *end == span.end).is_some()
        {
            text.push(')');
        }
    }
    escape::terminal(&text).into_owned()
}
