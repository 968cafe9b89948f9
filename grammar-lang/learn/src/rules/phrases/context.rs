//! Category names that carry a phrase's context, and the way back to the treebank's labels.
//!
//! `NP^S` is an `NP` whose parent is an `S`. `NP^S<NN/left/DT>` is no phrase of the treebank but
//! what remains of one, headed by an `NN`, once a `DT` has been taken off its left end.

use kakari_engine::Node;

use super::marked::{Mark, MarkedTree};
use crate::rules::Context;

/// What stands on the right of a rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Part {
    Category(String),
    Word(String),
}

/// One use of a rule.
pub(super) struct LocalTree<'a> {
    pub(super) category: String,
    pub(super) children: Vec<(Part, Mark<'a>)>,
}

/// The treebank's label for a category, or `None` for a part of a phrase. The names that NLTK's
/// binarisation makes, `NP|<JJ-NN>` and `NP^<S>`, are understood too.
pub(crate) fn treebank_label(category: &str) -> Option<&str> {
    let mut openings = category.match_indices('<').map(|(at, _)| &category[..at]);
    let is_part = category.ends_with('>')
        && openings.any(|before| !before.is_empty() && !before.ends_with('^'));
    let label = category.split('^').next().filter(|label| !label.is_empty());
    (!is_part).then(|| label.unwrap_or(category))
}

impl Context {
    pub(super) fn category(self, node: Node<'_>) -> String {
        match node.parent() {
            Some(parent) if self.parent => format!("{}^{}", node.label(), parent.label()),
            _ => node.label().to_owned(),
        }
    }

    /// The rules that make a phrase. With sibling context, they take off its dependents one at a
    /// time from the outside in, those on the left first.
    pub(super) fn local_trees<'a>(
        self,
        marked: &MarkedTree<'a>,
        phrase: Node<'_>,
    ) -> Vec<LocalTree<'a>> {
        let nodes: Vec<_> = phrase.children().collect();
        let child = |node: &Node<'_>| match node.is_word() {
            true => (
                Part::Word(node.label().to_owned()),
                marked.marks[node.index()],
            ),
            false => (
                Part::Category(self.category(*node)),
                marked.marks[node.index()],
            ),
        };
        let (whole, head) = (self.category(phrase), marked.head_of(phrase));
        let mut category = whole.clone();
        let mut rest = 0..nodes.len();
        let mut steps = Vec::new();
        while let (Some(remembered), 3..) = (self.siblings, rest.len()) {
            let is_left = rest.start < head;
            let (side, outer): (_, Vec<_>) = if is_left {
                rest.start += 1;
                (
                    "left",
                    nodes[..rest.start].iter().rev().take(remembered).collect(),
                )
            } else {
                rest.end -= 1;
                ("right", nodes[rest.end..].iter().take(remembered).collect())
            };
            let siblings: String = outer.iter().flat_map(|node| ["/", node.label()]).collect();
            let part = format!("{whole}<{}/{side}{siblings}>", nodes[head].label());
            let inner = (Part::Category(part.clone()), Mark::Head);
            let children = match is_left {
                true => vec![child(&nodes[rest.start - 1]), inner],
                false => vec![inner, child(&nodes[rest.end])],
            };
            steps.push(LocalTree {
                category: std::mem::replace(&mut category, part),
                children,
            });
        }
        steps.push(LocalTree {
            category,
            children: nodes[rest].iter().map(child).collect(),
        });
        steps
    }
}
