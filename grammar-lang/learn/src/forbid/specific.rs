//! The paper's method (§4): adjacent wrong local trees make one forbidden tree.
//!
//! A local tree is right if the gold tree has the same categories over the same spans. The
//! patterns are put together from the bottom of the packed chart up, so no reading is listed.

use std::ops::Range;

use kakari_engine::{
    CategoryId, Grammar, Node, PackedChart, Parser, Part, Pattern, PatternPart, Tree, Way,
};
use kakari_syntax::MAX_NESTING;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::labels::PatternLabels;
use super::{Gold, Learned, Reason, Settings, Skip, parse};
use crate::Progress;

/// The pieces that the patterns of one sentence may have in all.
const MOST_PARTS: usize = 1 << 24;

/// A phrase and then its children, each with its span. A word has no category.
type LocalTree = Vec<(Option<CategoryId>, Range<usize>)>;

/// A child as it is shown, and what matches any child with its label.
type Child = (Part, PatternPart);

/// What the readings can have at one phrase of the chart.
#[derive(Default)]
struct Mistakes {
    /// Whether the gold tree's own local tree is among its ways.
    can_be_right: bool,
    /// Each run of adjacent wrong local trees that starts here, down to where they are right.
    patterns: Vec<Vec<PatternPart>>,
}

/// Forbids what is wrong in each reading of the gold trees' words, and sets aside the patterns
/// that contradict a gold tree. They come in the order of the trees that they were found for.
pub fn from_wrong_readings(
    grammar: &Grammar,
    gold: Gold<'_>,
    settings: &Settings,
    progress: &dyn Progress,
) -> Learned {
    progress.begin("Comparing readings with gold trees", gold.learned_from);
    let labels = gold.labels(grammar);
    let of_tree = |parser: &mut Parser, tree| {
        let patterns = patterns_of(parser, labels, tree, settings);
        progress.advance(1);
        patterns
    };
    let trees = gold.trees[..gold.learned_from].par_iter();
    let found: Vec<_> = trees.map_init(Parser::default, of_tree).collect();

    let mut learned = Learned::default();
    let (mut patterns, mut sources, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
    for (tree, found) in found.iter().enumerate() {
        match found {
            Ok(found) => {
                let new = found.iter().filter(|pattern| seen.insert(*pattern));
                patterns.extend(new.cloned());
                sources.resize(patterns.len(), Reason::WrongReadingOf(tree));
            }
            Err(skip) => learned.skipped.push((tree, skip.clone())),
        }
    }
    let contradictions = gold.contradictions(grammar, &patterns);
    for ((pattern, source), contradicted) in patterns.into_iter().zip(sources).zip(contradictions) {
        match contradicted.first() {
            Some(&tree) => learned.set_aside.push((pattern, tree)),
            None => learned.forbidden.push((pattern, source)),
        }
    }
    learned
}

/// Smallest first.
fn patterns_of(
    parser: &mut Parser,
    labels: PatternLabels<'_>,
    gold: &Tree,
    settings: &Settings,
) -> Result<Vec<Pattern>, Skip> {
    let grammar = labels.grammar;
    let (chart, derived) = parse(parser, grammar, gold, &settings.budget)?;
    let gold = match labels.hide_categories {
        true => grammar.shown(gold).tree,
        false => derived.tree,
    };
    let count = chart.count()?;
    if count
        .to_u64()
        .is_none_or(|count| count > settings.most_readings)
    {
        return Err(Skip::TooAmbiguous(count, settings.most_readings));
    }
    let chart = chart.packed()?;
    let phrases = gold.nodes().filter(|node| !node.is_word());
    let right: FxHashSet<LocalTree> = phrases.map(|node| of_node(grammar, node)).collect();

    // A pattern starts at the root, or just below a right local tree.
    let mut tops = chart.roots.clone();
    let mut mistakes: Vec<Mistakes> = Vec::new();
    let mut parts_left = MOST_PARTS;
    // By phrase of the chart, each list of children that it shows, if it is a step.
    let mut stretches: Vec<Vec<Vec<Child>>> = Vec::new();
    for phrase in &chart.phrases {
        let mut here = Mistakes::default();
        let mut ways = Vec::new();
        for way in &phrase.ways {
            let shown = shown_children(labels, way, &stretches, &mut parts_left);
            ways.extend(shown.ok_or(Skip::TooLarge)?);
        }
        if let Some(label) = labels.of(phrase.category) {
            for children in std::mem::take(&mut ways) {
                if right.contains(&of_way(&chart, label, &phrase.span, &children)) {
                    here.can_be_right = true;
                    tops.extend(children.iter().filter_map(|(child, _)| match child {
                        Part::Phrase(child) => Some(*child),
                        Part::Word(_) => None,
                    }));
                } else {
                    let patterns = grow(label, &children, &mistakes, &mut parts_left);
                    here.patterns.extend(patterns.ok_or(Skip::TooLarge)?);
                }
            }
        }
        stretches.push(ways);
        mistakes.push(here);
    }

    let patterns = (tops.into_iter()).flat_map(|top| std::mem::take(&mut mistakes[top].patterns));
    let mut patterns: Vec<Pattern> = patterns.filter_map(Pattern::new).collect();
    if patterns.iter().any(|pattern| depth(pattern) > MAX_NESTING) {
        return Err(Skip::TooLarge);
    }
    patterns.sort_unstable_by(|a, b| (a.parts().len(), a).cmp(&(b.parts().len(), b)));
    Ok(patterns)
}

/// A way's children, once for each choice of stretches for its steps. `None` if they are too many.
fn shown_children(
    labels: PatternLabels<'_>,
    way: &Way,
    stretches: &[Vec<Vec<Child>>],
    parts_left: &mut usize,
) -> Option<Vec<Vec<Child>>> {
    let mut lists = vec![Vec::new()];
    for (&part, child) in (way.children.iter()).zip(&labels.grammar.rule(way.rule?).children) {
        match (part, labels.bare(child.symbol)) {
            (Part::Phrase(step), None) => lists = joined(&lists, stretches.get(step)?, parts_left)?,
            (_, bare) => (lists.iter_mut()).for_each(|list| list.extend(bare.map(|it| (part, it)))),
        }
    }
    Some(lists)
}

/// Joins a wrong local tree to each choice of mistakes below it. `None` if they are too many.
fn grow(
    label: CategoryId,
    children: &[Child],
    below: &[Mistakes],
    parts_left: &mut usize,
) -> Option<Vec<Vec<PatternPart>>> {
    let mut patterns = vec![vec![PatternPart::Open(label)]];
    for (part, bare) in children {
        let bare = [*bare];
        let choices: Vec<&[PatternPart]> = match part {
            Part::Word(_) => vec![&bare],
            Part::Phrase(phrase) => {
                let below = below.get(*phrase)?;
                let right = below.can_be_right.then_some(&bare[..]);
                (right
                    .into_iter()
                    .chain(below.patterns.iter().map(Vec::as_slice)))
                .collect()
            }
        };
        patterns = joined(&patterns, &choices, parts_left)?;
    }
    for pattern in &mut patterns {
        pattern.push(PatternPart::Close);
    }
    Some(patterns)
}

/// Each start followed by each end. `None` if that takes more parts than are left.
fn joined<T: Clone>(
    starts: &[Vec<T>],
    ends: &[impl AsRef<[T]>],
    parts_left: &mut usize,
) -> Option<Vec<Vec<T>>> {
    let mut longer = Vec::new();
    for (start, end) in (starts.iter()).flat_map(|a| ends.iter().map(move |b| (a, b.as_ref()))) {
        *parts_left = parts_left.checked_sub(start.len() + end.len())?;
        longer.push([start, end].concat());
    }
    Some(longer)
}

fn of_node(grammar: &Grammar, phrase: Node<'_>) -> LocalTree {
    let place = |node: Node<'_>| {
        let category = grammar.find_category(node.label());
        (category.filter(|_| !node.is_word()), node.span())
    };
    let nodes = [phrase].into_iter().chain(phrase.children());
    nodes.map(place).collect()
}

fn of_way(
    chart: &PackedChart,
    label: CategoryId,
    span: &Range<usize>,
    children: &[Child],
) -> LocalTree {
    let children = children.iter().map(|&(part, bare)| {
        let label = match bare {
            PatternPart::Category(label) => Some(label),
            _ => None,
        };
        match part {
            Part::Phrase(index) => (label, chart.phrases[index].span.clone()),
            Part::Word(position) => (None, position..position + 1),
        }
    });
    [(Some(label), span.clone())]
        .into_iter()
        .chain(children)
        .collect()
}

fn depth(pattern: &Pattern) -> usize {
    let depths = pattern.parts().iter().scan(0, |depth, part| {
        match part {
            PatternPart::Open(_) => *depth += 1,
            PatternPart::Close => *depth -= 1,
            _ => {}
        }
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}
