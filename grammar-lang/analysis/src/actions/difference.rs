//! The part of a wrong reading that the gold tree has otherwise, as a pattern.
//!
//! Its top and its leaves are phrases of both trees. So where it matches in another sentence, the
//! gold tree's structure fits the same phrases, and that sentence as a rule keeps a reading.

use kakari_engine::{Grammar, Node, Pattern, PatternPart, Reading, Tree};
use rustc_hash::FxHashSet;

use super::pieces::leaf;

/// The shortest stretch in which `wrong` differs. `with_words` adds the head word and the function
/// word of each phrase at its leaves.
pub(super) fn difference(
    grammar: &Grammar,
    wrong: &Reading,
    gold: &Tree,
    with_words: bool,
) -> Option<Pattern> {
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
    let tops = wrong
        .tree
        .nodes()
        .filter(|&node| is_shared(node) && !is_right(node));
    let top = tops.min_by_key(|node| node.span().len())?;

    let gives_word = |parent: Node<'_>, number: usize| {
        let rule = wrong.rules[parent.index()].map(|rule| grammar.rule(rule));
        rule.is_none_or(|rule| rule.head == number || rule.function_child == Some(number))
    };
    let mut parts = Vec::new();
    // A node comes with whether it is opened and whether it is at or below a leaf. `None` closes one.
    let mut to_do = vec![Some((top, true, false))];
    while let Some(next) = to_do.pop() {
        match next {
            None => parts.push(PatternPart::Close),
            Some((node, true, is_below)) if !node.is_word() => {
                parts.push(PatternPart::Open(grammar.find_category(node.label())?));
                to_do.push(None);
                let children = node
                    .children()
                    .enumerate()
                    .map(|(number, child)| match is_below {
                        true => (child, gives_word(node, number), true),
                        false => (child, with_words || !is_shared(child), is_shared(child)),
                    });
                to_do.extend(Vec::from_iter(children).into_iter().rev().map(Some));
            }
            Some((node, ..)) => parts.push(leaf(grammar, node)),
        }
    }
    Pattern::new(parts)
}

fn identity(node: Node<'_>) -> (&str, bool, std::ops::Range<usize>) {
    (node.label(), node.is_word(), node.span())
}
