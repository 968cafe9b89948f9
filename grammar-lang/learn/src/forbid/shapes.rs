//! The local trees that generalised patterns are made of.
//!
//! A *shape* is a label with those of its children. Each rule is one, unless it has hidden steps.
//! Steps make endlessly many, so only the shortest and those of the gold trees are tried.

use std::collections::BTreeSet;

use kakari_engine::{CategoryId, Node, Pattern, PatternPart, Rule, RuleId, Symbol, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::choices::Placement;
use super::labels::PatternLabels;

/// The search for the shortest shapes ends when it has met so many, finished or not.
const MOST_SEARCHED: usize = 5000;
/// Steps make no longer shape that many sentences share.
const MOST_CHILDREN: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct ShapeId(u32);

type Shape = (CategoryId, Vec<PatternPart>);

pub(super) struct Shapes<'a> {
    pub(super) labels: PatternLabels<'a>,
    shapes: Vec<Shape>,
    numbers: FxHashMap<Shape, ShapeId>,
    /// Every run of neighbours among a shape's children.
    stretches: FxHashSet<Vec<PatternPart>>,
}

impl<'a> Shapes<'a> {
    pub(super) fn new(labels: PatternLabels<'a>, gold: &[Tree]) -> Self {
        let rules = labels.grammar.rules();
        let of_rules = rules.filter_map(|(_, rule)| {
            let children = (rule.children.iter()).map(|child| labels.bare(child.symbol));
            Some((labels.of(rule.category)?, children.collect::<Option<_>>()?))
        });
        let mut shapes: Vec<Shape> = of_rules.collect();
        let (mut numbers, mut stretches) = (FxHashMap::default(), FxHashSet::default());
        if labels.hide_categories {
            for tree in gold {
                let shown = labels.grammar.shown(tree).tree;
                shapes.extend(shown.nodes().filter_map(|phrase| of_phrase(labels, phrase)));
            }
            shapes.extend(shortest(labels));
            shapes = Vec::from_iter(BTreeSet::from_iter(shapes));
            numbers.extend(shapes.iter().cloned().zip((0..).map(ShapeId)));
            stretches.insert(Vec::new());
            for (_, children) in &shapes {
                let runs = (1..=children.len()).flat_map(|length| children.windows(length));
                stretches.extend(runs.map(<[_]>::to_vec));
            }
        }
        Self {
            labels,
            shapes,
            numbers,
            stretches,
        }
    }

    /// The shape of a phrase that this rule makes with these children, if it is one that is tried.
    pub(super) fn find(&self, rule: RuleId, children: Vec<PatternPart>) -> Option<ShapeId> {
        if !self.labels.hide_categories {
            return Some(ShapeId(rule.index() as u32));
        }
        let label = self.labels.of(self.labels.grammar.rule(rule).category)?;
        self.numbers.get(&(label, children)).copied()
    }

    /// Whether some shape has these children side by side.
    pub(super) fn has_stretch(&self, children: &[PatternPart]) -> bool {
        self.stretches.contains(children)
    }

    pub(super) fn pattern(&self, placement: Placement) -> Pattern {
        let parts = |ShapeId(number)| {
            let (label, children) = &self.shapes[number as usize];
            [
                &[PatternPart::Open(*label)],
                &children[..],
                &[PatternPart::Close],
            ]
            .concat()
        };
        let (mut outer, place) = (parts(placement.parent), 1 + placement.position);
        outer.splice(place..=place, parts(placement.child));
        Pattern::new(outer).expect("one local tree inside another is balanced")
    }
}

fn of_phrase(labels: PatternLabels<'_>, phrase: Node<'_>) -> Option<Shape> {
    let grammar = labels.grammar;
    if phrase.is_word() || phrase.children().count() > MOST_CHILDREN {
        return None;
    }
    let children = phrase.children().map(|child| match child.is_word() {
        true => grammar.find_word(child.label()).map(PatternPart::Word),
        false => (grammar.find_category(child.label())).map(PatternPart::Category),
    });
    let label = grammar.find_category(phrase.label())?;
    Some((label, children.collect::<Option<_>>()?))
}

/// All the shapes that steps make, up to the greatest length at which they are still few.
fn shortest(labels: PatternLabels<'_>) -> Vec<Shape> {
    let grammar = labels.grammar;
    // Until it is spelled out, a step stands among the children under its own name.
    let children_of = |rule: &Rule| {
        let part = |symbol| match symbol {
            Symbol::Category(own) => PatternPart::Category(labels.of(own).unwrap_or(own)),
            Symbol::Word(word) => PatternPart::Word(word),
        };
        Vec::from_iter(rule.children.iter().map(|child| part(child.symbol)))
    };
    let first_step = |children: &[PatternPart]| {
        (children.iter().enumerate()).find_map(|(place, part)| match *part {
            PatternPart::Category(own) if labels.of(own).is_none() => Some((place, own)),
            _ => None,
        })
    };
    let mut pending = BTreeSet::new();
    for (_, rule) in grammar.rules() {
        let children = children_of(rule);
        if let (Some(label), Some(_)) = (labels.of(rule.category), first_step(&children)) {
            pending.insert((children.len(), label, children));
        }
    }
    let (mut seen, mut found) = (FxHashSet::default(), Vec::<Shape>::new());
    while let Some((length, label, children)) = pending.pop_first() {
        if length > MOST_CHILDREN || seen.len() >= MOST_SEARCHED {
            found.retain(|(_, children)| children.len() < length);
            break;
        }
        if !seen.insert((label, children.clone())) {
            continue;
        }
        let Some((place, step)) = first_step(&children) else {
            found.push((label, children));
            continue;
        };
        for &rule in grammar.rules_of(step) {
            let mut longer = children.clone();
            longer.splice(place..=place, children_of(grammar.rule(rule)));
            pending.insert((longer.len(), label, longer));
        }
    }
    found
}
