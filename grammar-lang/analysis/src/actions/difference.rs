//! The part of a wrong reading that the gold tree has otherwise, as a pattern.
//!
//! Its top and its leaves are phrases of both trees. So where it matches in another sentence, the
//! gold tree's structure fits the same phrases, and that sentence as a rule keeps a reading.

use kakari_engine::{Grammar, Node, Pattern, PatternPart, Reading};
use kakari_grammar::Roles;
use rustc_hash::FxHashSet;

use super::View;
use super::pieces::leaf;

/// The shortest stretch in which `wrong` differs. `with_words` adds the head word and the function
/// word of each phrase at its leaves. If the trees are the same, it is a phrase with its children's
/// functions.
pub(super) fn difference(
    grammar: &Grammar,
    view: View,
    wrong: &Reading,
    right: &Reading,
    with_words: bool,
) -> Option<Pattern> {
    let (tree, own_nodes) = view.with_nodes(grammar, &wrong.tree);
    let (gold, gold_nodes) = view.with_nodes(grammar, &right.tree);
    let phrases = FxHashSet::from_iter(gold.nodes().map(identity));
    let is_shared = |node| phrases.contains(&identity(node));
    let is_right = |node: Node<'_>| {
        let mut same = gold
            .nodes()
            .filter(|&other| identity(other) == identity(node));
        same.any(|other| {
            other
                .children()
                .map(identity)
                .eq(node.children().map(identity))
        })
    };
    let tops = tree
        .nodes()
        .filter(|&node| is_shared(node) && !is_right(node));
    let mut functions = Vec::new();
    let top = match tops.min_by_key(|node| node.span().len()) {
        None if tree == gold => {
            functions = Roles::of(grammar, wrong, &own_nodes).functions;
            let wanted = Roles::of(grammar, right, &gold_nodes).functions;
            let is_wrong = |node: &Node<'_>| {
                functions[node.index()].is_some() && functions[node.index()] != wanted[node.index()]
            };
            tree.nodes().find(is_wrong)?.parent()?
        }
        top => top?,
    };

    // Whether it is the head or the `@` child, through all hidden steps up to its phrase.
    let gives_word = |parent: Node<'_>, child: Node<'_>| {
        let below = wrong.tree.node(own_nodes[child.index()]);
        let upward = std::iter::successors(Some(below), |node| node.parent());
        upward
            .take_while(|node| node.index() != own_nodes[parent.index()])
            .all(|node| {
                let Some(above) = node.parent() else {
                    return true;
                };
                let number = above.children().position(|it| it.index() == node.index());
                let rule = wrong.rules[above.index()].map(|rule| grammar.rule(rule));
                rule.is_none_or(|rule| Some(rule.head) == number || rule.function_child == number)
            })
    };
    let mut stated = Vec::new();
    let mut parts = Vec::new();
    // A node comes with whether it is opened and whether it is at or below a leaf. `None` closes one.
    let mut to_do = vec![Some((top, true, false))];
    while let Some(next) = to_do.pop() {
        if let Some((node, ..)) = next
            && node
                .parent()
                .is_some_and(|parent| parent.index() == top.index())
            && let Some(Some(function)) = functions.get(node.index())
        {
            stated.push((parts.len(), function.clone()));
        }
        match next {
            None => parts.push(PatternPart::Close),
            Some((node, true, is_below)) if !node.is_word() => {
                parts.push(PatternPart::Open(grammar.find_category(node.label())?));
                to_do.push(None);
                let children = node.children().map(|child| match is_below {
                    true => (child, gives_word(node, child), true),
                    false => (child, with_words || !is_shared(child), is_shared(child)),
                });
                to_do.extend(Vec::from_iter(children).into_iter().rev().map(Some));
            }
            Some((node, ..)) => parts.push(leaf(grammar, node)),
        }
    }
    Some(Pattern::new(parts)?.with_functions(stated))
}

fn identity(node: Node<'_>) -> (&str, bool, std::ops::Range<usize>) {
    (node.label(), node.is_word(), node.span())
}
