//! One reading, drawn, with the rule and the claim behind each node.

use kakari_engine::{Features, NearReading, Reading, Tree, Value};
use kakari_formats::number::{decimal, probability};
use kakari_formats::{Link, draw, penn, svg};
use kakari_grammar::{MarkedTree, feature_matrix};

use super::claims::{Claim, Claims};
use crate::{Analysis, Edit, Example, Place};

/// The widest value under a word that clashes.
const NOTE_COLUMNS: usize = 24;

/// One reading in a [`Preview`](super::Preview).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShownReading {
    /// From 1.
    pub rank: Option<usize>,
    /// Whether its tree is a gold tree.
    pub gold: bool,
    /// Whether it ties with another reading.
    pub tied: bool,
    /// How it differs from the others, such as `with a telescope → saw`; may be empty.
    pub label: String,
    /// Its fuzzy score.
    pub fuzzy: String,
    /// Its semantic score.
    pub semantic: String,
    /// Its syntactic score.
    pub syntactic: String,
    /// Its row under [`Preview::titles`](super::Preview::titles).
    pub cells: Vec<String>,
    /// The names of the scores that put it after the best reading, or the best before the second.
    pub decided_by: Vec<&'static str>,
    /// Its tree in Penn brackets, with the grammar's own labels.
    pub brackets: String,
    /// The logical form of its root: the value of `SEM`, or else the first that there is.
    pub logical_form: Option<String>,
    /// Its tree as it is shown.
    pub tree: Tree,
    /// The same with the features and functions that are drawn in its labels.
    pub drawn: Tree,
    /// Its dependencies.
    pub links: Vec<Link>,
    /// Its tree and confidence arcs.
    pub svg: String,
    /// By the `data-node` numbers of the drawing.
    pub nodes: Vec<ShownNode>,
    /// What keeps it as gold, if it is a reading of a `parse` line and not gold yet.
    pub keep: Option<Edit>,
}

/// A phrase or a word of a [`ShownReading`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ShownNode {
    /// The category or the word.
    pub label: String,
    /// The rule that made it; for a word, the rule that has it.
    pub rule: Option<String>,
    /// Where that rule is written.
    pub location: Option<Place>,
    /// Its feature matrix in plain text, if it has features.
    pub features: Option<String>,
    /// The phrase, or the word's dependency, for a decision.
    pub claim: Option<Claim>,
    /// Whether its features do not fit its place, or it gives a value that does not.
    pub clashes: bool,
}

/// What can be said of a reading without looking at the others.
pub(super) fn show(
    analysis: &Analysis,
    claims: &Claims<'_>,
    reading: &Reading,
    marked: &MarkedTree,
    links: Vec<Link>,
) -> ShownReading {
    let (shown, spans) = (&marked.shown, claims.spans(reading));
    let drawn = marked.drawn(false);
    let features = analysis.grammar().features(reading).unwrap_or_default();
    let nodes = shown.tree.nodes().zip(&shown.nodes);
    let nodes = nodes.map(|(drawn, &number)| {
        let node = reading.tree.node(number);
        let phrase = node.parent().filter(|_| node.is_word()).unwrap_or(node);
        let (rule, first) = (reading.rules[phrase.index()], node.span().start);
        ShownNode {
            label: drawn.label().to_owned(),
            rule: rule.map(|rule| analysis.rule_text(rule)),
            location: rule.map(|rule| analysis.rule_source(rule).place()),
            features: features
                .get(phrase.index())
                .map(feature_matrix)
                .filter(|matrix| !matrix.is_empty()),
            claim: match node.is_word() {
                true => Some(Claim::dependency(
                    &spans,
                    first,
                    reading.dependencies[first].head,
                )),
                false => (analysis.shown_label(node.label()))
                    .and_then(|label| Claim::phrase(&spans, label, node.span())),
            },
            clashes: false,
        }
    });
    let mut golds = analysis.examples().iter().filter_map(Example::gold);
    ShownReading {
        rank: None,
        gold: golds.any(|gold| gold.describes(analysis.grammar(), reading)),
        tied: reading.tied,
        label: String::new(),
        fuzzy: decimal(reading.scores.fuzzy),
        semantic: probability(reading.scores.semantic),
        syntactic: probability(reading.scores.syntactic),
        cells: Vec::new(),
        decided_by: Vec::new(),
        brackets: penn::write(&analysis.exported(&reading.tree, false)),
        logical_form: features.first().and_then(logical_form),
        svg: svg::reading(&drawn, &links),
        nodes: nodes.collect(),
        tree: shown.tree.clone(),
        drawn,
        links,
        keep: None,
    }
}

/// The tree that features keep from being a reading, with the values that clash under their words.
pub(super) fn show_near(
    analysis: &Analysis,
    claims: &Claims<'_>,
    near: &NearReading,
    shows_features: bool,
) -> ShownReading {
    let tree = &near.reading.tree;
    let open = Link {
        open: true,
        ..Link::default()
    };
    let (mut links, mut marked) = (vec![open; tree.root().span().len()], Vec::new());
    for clash in &near.clashes {
        marked.push(clash.child);
        for side in [&clash.wanted, &clash.found] {
            let Some(node) = side.node.map(|node| tree.node(node)) else {
                continue;
            };
            marked.push(node.index());
            if node.span().len() == 1 {
                let note = analysis.describe_clash_side(side);
                links[node.span().start].function = Some(draw::clipped(&note, NOTE_COLUMNS).into());
            }
        }
    }
    let trees = analysis.marked_trees(std::slice::from_ref(&near.reading), shows_features);
    let mut shown = show(analysis, claims, &near.reading, &trees[0], links);
    for (node, number) in shown.nodes.iter_mut().zip(analysis.shown(tree).nodes) {
        (node.claim, node.clashes) = (None, marked.contains(&number));
    }
    ShownReading {
        gold: false,
        logical_form: None,
        ..shown
    }
}

fn logical_form(features: &Features) -> Option<String> {
    let meaning = features
        .0
        .iter()
        .filter(|(name, _)| name.eq_ignore_ascii_case("sem"));
    meaning
        .chain(features.0.iter())
        .find_map(|(_, value)| match value {
            Value::Formula(formula) => Some(formula.to_string()),
            Value::Structure(inner) => inner.0.iter().find_map(|(_, value)| match value {
                Value::Formula(formula) => Some(formula.to_string()),
                _ => None,
            }),
            _ => None,
        })
}
