//! Results shown in the text: best readings, the ranks of gold trees, and implied probabilities.

use std::borrow::Cow;

use kakari_engine::{Budget, Count, Node, Parser, Stopped, Tree};
use kakari_formats::number::counted;
use kakari_formats::{Link, display_width, draw, escape, number, penn};
use kakari_syntax::StatementKind;

use super::wording::{percent, quickly_counted, scores, standing};
use crate::fixes::alternatives;
use crate::preview::doubts::doubtful_attachments;
use crate::{Analysis, CheckedExamples, Example, ExampleKind, GoldStatus, Outcome, Place};

/// The widest label.
const COLUMNS: usize = 60;
/// The most doubtful attachments that a tooltip lists.
const MOST_DOUBTS: usize = 10;
/// A bracketing that does not fit is tried with fewer and fewer levels, from this many.
const MOST_LEVELS: usize = 6;

/// Text to show after a statement or an alternative.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InlayHint {
    /// Where it stands.
    pub offset: usize,
    /// One line of plain text, of 60 columns at most.
    pub label: String,
    /// Plain text that says more.
    pub tooltip: Option<String>,
}

impl InlayHint {
    /// A label that is too long is clipped, and given whole in the tooltip.
    fn after(example: &Example, label: String, tooltip: Option<String>) -> Self {
        let clipped = draw::clipped(&label, COLUMNS).into_owned();
        Self {
            offset: example.place.span.end(),
            tooltip: tooltip.or((clipped != label).then_some(label)),
            label: clipped,
        }
    }
}

/// After each `parse` line in view: the number of readings, unless the line states it, and the best
/// bracketing, in which a `?` marks a phrase whose attachment is doubtful. If that is too long, the
/// doubtful attachments alone, or else the upper levels of the tree.
pub fn reading_hints(analysis: &Analysis, view: Place, budget: &Budget) -> Vec<InlayHint> {
    let mut parser = Parser::default();
    let sentences = examples_in(analysis, view, budget)
        .filter(|(_, example)| matches!(example.kind, ExampleKind::Parse { .. }));
    let hints = sentences.map(|(_, example)| {
        let (label, tooltip) = best_reading(analysis, example, &mut parser, budget)
            .unwrap_or_else(|stopped| (format!("not parsed: {stopped}"), None));
        InlayHint::after(example, label, tooltip)
    });
    hints.filter(|hint| !hint.label.is_empty()).collect()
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
        let tooltip = match &outcome.gold {
            Some(GoldStatus::Ranked { reading, .. }) => scores(&reading.scores),
            _ => None,
        };
        InlayHint::after(example, standing(&outcome), tooltip)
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
    let rules = analysis.rules_in(view.file, view.span);
    let hints = alternatives(analysis, &rules).filter_map(|own| {
        let alternative = analysis.rule_source(own[0]).alternative;
        let category = analysis.grammar().rule(own[0]).category;
        let own = own.iter().map(|&rule| analysis.grammar().rule(rule));
        let shares = own
            .filter(|it| it.category == category)
            .map(|it| it.probability);
        let offset = alternative.span.end();
        (alternative.probability.is_none() && view.span.touches(offset)).then(|| InlayHint {
            offset,
            label: format!("[{}]", number::decimal(shares.sum())),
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
    let count = chart.quick_count()?;
    let is_stated = matches!(&example.kind, ExampleKind::Parse { readings: Some(stated) } if Some(stated) == count.as_ref());
    let mut facts = Vec::from_iter((!is_stated).then(|| quickly_counted(count.as_ref())));
    let Some(best) = chart.best()? else {
        return Ok((facts.concat(), None));
    };
    facts.extend(best.tied.then(|| "best tied".to_owned()));
    let mut tooltip = Vec::from_iter(scores(&best.scores));
    let confidence = (count.is_none_or(|count| count > Count::from(1)))
        .then(|| chart.confidence())
        .transpose();
    if let Err(stopped) = &confidence {
        tooltip.push(format!("No confidences: {stopped}."));
    }
    let links = Link::all_of(&best, confidence.ok().flatten().as_ref());
    let mut doubts = doubtful_attachments(&best, &links);
    doubts.truncate(MOST_DOUBTS);
    for (label, confidence) in &mut doubts {
        *label = escape::terminal(label).into_owned();
        tooltip.push(format!("? {label}: confidence {}", percent(*confidence)));
    }

    let tree = analysis.shown(&best.tree).tree;
    let doubtful = links
        .iter()
        .enumerate()
        .filter(|(_, link)| link.is_doubtful());
    let marked = doubtful.filter_map(|(word, link)| dependent_phrase(&tree, word, link.head?));
    let marked = Vec::from_iter(marked.map(Node::index));
    let lists = (1..=doubts.len()).rev().map(|kept| {
        Vec::from_iter(doubts[..kept].iter().map(|(label, _)| format!("{label}?"))).join(" ")
    });
    let upper = (1..=MOST_LEVELS)
        .rev()
        .map(|levels| bracketing(&tree, &marked, levels));
    let mut gists = [bracketing(&tree, &marked, usize::MAX)]
        .into_iter()
        .chain(lists)
        .chain(upper);
    let facts = facts.join(", ");
    let joint = if facts.is_empty() { "" } else { ": " };
    let room = COLUMNS.saturating_sub(display_width(&facts) + joint.len());
    let gist = gists.find(|gist| display_width(gist) <= room);
    let gist = gist.unwrap_or_else(|| draw::clipped(&bracketing(&tree, &marked, 1), room).into());
    Ok((
        format!("{facts}{joint}{gist}"),
        (!tooltip.is_empty()).then(|| tooltip.join("\n")),
    ))
}

/// The largest phrase that has the word and not its head.
fn dependent_phrase(tree: &Tree, word: usize, head: usize) -> Option<Node<'_>> {
    tree.nodes()
        .find(|node| node.span().contains(&word) && !node.span().contains(&head))
}

/// Brackets short enough for the end of a line: only for the root, for the `marked` nodes, and for
/// the largest phrase over each run of two or more words. Those below so many `levels` hold
/// only their first and last words.
fn bracketing(tree: &Tree, marked: &[usize], levels: usize) -> String {
    let mut text = String::new();
    let (mut open_until, mut next) = (Vec::new(), 0);
    while next < tree.nodes().len() {
        let node = tree.node(next);
        next += 1;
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
        let is_shortened = !node.is_word() && open_until.len() > levels;
        if is_shortened {
            text += &match Vec::from_iter(node.words())[..] {
                [first, _, .., last] => format!(" {first} … {last}"),
                ref words => format!(" {}", words.join(" ")),
            };
            next = node.index() + node.descendants().len();
        }
        while (node.is_word() || span.is_empty() || is_shortened)
            && open_until.pop_if(|end| *end == span.end).is_some()
        {
            text.push(')');
        }
    }
    escape::terminal(&text).into_owned()
}
