//! Local trees, and the ways to make a pattern more specific with one of them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use kakari_engine::{CategoryId, Grammar, Node, Pattern, PatternPart, Symbol, Tree, TreeBuilder};

use super::View;
use crate::graph::child_categories;

/// The local trees that patterns are built from, each with its rule's probability.
pub(super) struct Pieces<'a> {
    grammar: &'a Grammar,
    probabilities: BTreeMap<Vec<PatternPart>, f64>,
}

/// A pattern one step more specific than another.
pub(super) struct Step {
    pub(super) pattern: Pattern,
    /// The parts that the step added.
    pub(super) added: Range<usize>,
    /// Roughly what share of the other's matches it keeps, by the rules' probabilities.
    pub(super) share: f64,
}

impl<'a> Pieces<'a> {
    /// The local trees that occur in `trees`, and so many of each category's likeliest rules.
    pub(super) fn new<'t>(
        grammar: &'a Grammar,
        view: View,
        trees: impl IntoIterator<Item = &'t Tree>,
        likely_rules: usize,
    ) -> Self {
        let nodes = trees.into_iter().flat_map(Tree::nodes);
        let locals = nodes.filter_map(|node| local_tree(grammar, node));
        let locals = Vec::from_iter(locals);
        // A rule of probability 0 still makes readings, so no piece has quite that.
        let mut probabilities: BTreeMap<_, _> = locals
            .iter()
            .map(|parts| (parts.clone(), f64::EPSILON))
            .collect();
        // A phrase that is built in hidden categories has no one rule, so its frequency must do.
        let hides = view == View::Shown && grammar.hides_categories();
        if hides {
            let mut totals = BTreeMap::<PatternPart, f64>::new();
            locals
                .iter()
                .for_each(|parts| *totals.entry(parts[0]).or_default() += 1.0);
            for parts in &locals {
                probabilities
                    .entry(parts.clone())
                    .and_modify(|sum| *sum += 1.0 / totals[&parts[0]]);
            }
        }
        for category in grammar.categories() {
            let rules = grammar.rules_of(category).iter();
            let mut rules: Vec<_> = rules.map(|&rule| grammar.rule(rule)).collect();
            rules.retain(|rule| {
                !hides
                    || !child_categories(rule)
                        .chain([category])
                        .any(|it| grammar.is_hidden(it))
            });
            rules.sort_by(|one, other| other.probability.total_cmp(&one.probability));
            for (place, rule) in rules.into_iter().enumerate() {
                let children = rule.children.iter().map(|child| match child.symbol {
                    Symbol::Category(category) => PatternPart::Category(category),
                    Symbol::Word(word) => PatternPart::Word(word),
                });
                let parts = bracket(category, children);
                if place < likely_rules || probabilities.contains_key(&parts) {
                    *probabilities.entry(parts).or_insert(f64::EPSILON) += rule.probability;
                }
            }
        }
        Self {
            grammar,
            probabilities,
        }
    }

    /// The product of the probabilities of the pieces that a pattern is made of.
    pub(super) fn probability(&self, pattern: &Pattern) -> f64 {
        let parts = pattern.parts();
        let phrases = (0..parts.len()).filter(|&at| matches!(parts[at], PatternPart::Open(_)));
        phrases
            .filter_map(|at| self.probabilities.get(&top_level(&parts[at..])))
            .product()
    }

    /// Each piece as a pattern.
    pub(super) fn patterns(&self) -> impl Iterator<Item = Pattern> {
        self.probabilities.keys().cloned().filter_map(Pattern::new)
    }

    /// The ways to say more about the part at `position`.
    pub(super) fn steps_at(&self, pattern: &Pattern, position: usize) -> Vec<Step> {
        let parts = pattern.parts();
        match parts[position] {
            PatternPart::Open(any) if self.grammar.is_any(any) => {
                let labels = BTreeSet::from_iter(self.probabilities.keys().map(|piece| piece[0]));
                let share = 1.0 / labels.len() as f64;
                let step = |label| replace(parts, position, &[label], share);
                // All of the pattern may grow next, since only now are its phrases known.
                let widened = |step| Step {
                    added: 0..parts.len(),
                    ..step
                };
                labels.into_iter().filter_map(step).map(widened).collect()
            }
            PatternPart::Category(category) => self
                .of_category(category)
                .filter_map(|(piece, probability)| replace(parts, position, piece, probability))
                .collect(),
            PatternPart::Any | PatternPart::Gap => self.steps_at_wildcard(parts, position),
            PatternPart::Open(_) | PatternPart::Close | PatternPart::Word(_) => Vec::new(),
        }
    }

    /// The ways to put the pattern under a parent. `added` is where the old pattern now stands.
    pub(super) fn steps_above(&self, pattern: &Pattern) -> Vec<Step> {
        let PatternPart::Open(root) = pattern.parts()[0] else {
            return Vec::new();
        };
        let mut steps = Vec::new();
        for (piece, &probability) in &self.probabilities {
            let places = (0..piece.len()).filter(|&at| piece[at] == PatternPart::Category(root));
            steps.extend(places.filter_map(|at| replace(piece, at, pattern.parts(), probability)));
        }
        let total: f64 = steps.iter().map(|step| step.share).sum();
        steps.iter_mut().for_each(|step| step.share /= total);
        steps
    }

    fn steps_at_wildcard(&self, parts: &[PatternPart], position: usize) -> Vec<Step> {
        let phrase = enclosing_phrase(parts, position);
        let PatternPart::Open(category) = parts[phrase] else {
            return Vec::new();
        };
        let pieces: Vec<_> = self.of_category(category).collect();
        let mut children: Vec<_> = pieces
            .iter()
            .flat_map(|(piece, _)| &piece[1..piece.len() - 1])
            .copied()
            .collect();
        children.sort_unstable();
        children.dedup();
        children.retain(|&child| child != PatternPart::Any);
        let mut fillings: Vec<Vec<PatternPart>> = Vec::new();
        if parts[position] == PatternPart::Gap {
            fillings.push(Vec::new());
            for child in children {
                fillings.extend([vec![child, PatternPart::Gap], vec![PatternPart::Gap, child]]);
            }
        } else {
            fillings.extend(children.into_iter().map(|child| vec![child]));
        }

        let trees: Vec<_> = pieces
            .iter()
            .filter_map(|&(piece, probability)| Some((skeleton(self.grammar, piece)?, probability)))
            .collect();
        let probability_of = |parts: &[PatternPart]| -> f64 {
            let local = Pattern::new(top_level(&parts[phrase..]));
            let matched = trees.iter().filter(|(tree, _)| {
                (local.iter()).any(|local| local.matches_at(self.grammar, tree.root()))
            });
            matched.map(|(_, probability)| probability).sum()
        };
        let before = probability_of(parts);
        let steps = fillings.iter().filter_map(|filling| {
            let mut step = replace(parts, position, filling, 1.0)?;
            let after = probability_of(step.pattern.parts());
            step.share = after / before;
            (after > 0.0).then_some(step)
        });
        steps.collect()
    }

    fn of_category(&self, category: CategoryId) -> impl Iterator<Item = (&[PatternPart], f64)> {
        let root = PatternPart::Open(category);
        self.probabilities
            .range(vec![root]..)
            .take_while(move |(piece, _)| piece[0] == root)
            .map(|(piece, &probability)| (&piece[..], probability))
    }
}

/// The least tree that the parts describe: a bare category has no children.
pub(super) fn skeleton(grammar: &Grammar, parts: &[PatternPart]) -> Option<Tree> {
    let mut tree = TreeBuilder::default();
    for &part in parts {
        match part {
            PatternPart::Open(category) => tree.open(grammar.category_name(category)),
            PatternPart::Close => tree.close(),
            PatternPart::Category(category) => {
                tree.open(grammar.category_name(category));
                // A child that no pattern names, so that only `(A ...)` could match here.
                tree.open("");
                tree.close();
                tree.close();
            }
            PatternPart::Word(word) => tree.word(grammar.word_name(word)),
            PatternPart::Any | PatternPart::Gap => {
                tree.open("");
                tree.close();
            }
        }
    }
    tree.finish()
}

fn local_tree(grammar: &Grammar, node: Node<'_>) -> Option<Vec<PatternPart>> {
    let category = grammar.find_category(node.label());
    let children = node.children().map(|child| leaf(grammar, child));
    Some(bracket(category.filter(|_| !node.is_word())?, children))
}

/// What matches a node whatever is below it.
pub(super) fn leaf(grammar: &Grammar, node: Node<'_>) -> PatternPart {
    let part = match node.is_word() {
        true => grammar.find_word(node.label()).map(PatternPart::Word),
        false => grammar
            .find_category(node.label())
            .map(PatternPart::Category),
    };
    part.unwrap_or(PatternPart::Any)
}

fn bracket(category: CategoryId, children: impl Iterator<Item = PatternPart>) -> Vec<PatternPart> {
    std::iter::once(PatternPart::Open(category))
        .chain(children)
        .chain([PatternPart::Close])
        .collect()
}

fn replace(parts: &[PatternPart], at: usize, new: &[PatternPart], share: f64) -> Option<Step> {
    Some(Step {
        pattern: Pattern::new([&parts[..at], new, &parts[at + 1..]].concat())?,
        added: at..at + new.len(),
        share,
    })
}

/// Where the phrase opens that the part at `position` is a child of.
fn enclosing_phrase(parts: &[PatternPart], position: usize) -> usize {
    let mut open = Vec::new();
    for (at, part) in parts[..position].iter().enumerate() {
        match part {
            PatternPart::Open(_) => open.push(at),
            PatternPart::Close => drop(open.pop()),
            _ => {}
        }
    }
    open.pop().unwrap_or(0)
}

/// The phrase that `parts` begin with, its children reduced to their categories.
fn top_level(parts: &[PatternPart]) -> Vec<PatternPart> {
    let (mut kept, mut depth) = (Vec::new(), 0);
    for &part in parts {
        match (part, depth) {
            (PatternPart::Open(category), 1) => kept.push(PatternPart::Category(category)),
            (_, 0 | 1) => kept.push(part),
            _ => {}
        }
        depth += i32::from(matches!(part, PatternPart::Open(_)));
        depth -= i32::from(part == PatternPart::Close);
        if depth == 0 {
            break;
        }
    }
    kept
}
