//! Writes a reading into the grammar as a gold tree.

use kakari_engine::{Node, Tree};
use kakari_formats::display_width;
use kakari_syntax::spell;

use crate::{Analysis, Edit, Example};

const LINE_WIDTH: usize = 88;

/// Adds the tree under the example's line.
pub(crate) fn edit(analysis: &Analysis, example: &Example, tree: &Tree) -> Edit {
    analysis.insert_after(example.place, &gold_statement(tree))
}

/// In the first layout that keeps to the width, or else the narrower. The formatter keeps both.
fn gold_statement(tree: &Tree) -> String {
    let width = |text: &String| text.lines().map(display_width).fold(LINE_WIDTH, usize::max);
    std::cmp::min_by_key(laid_out(tree, false), laid_out(tree, true), width)
}

/// A phrase that does not fit on its line has each child on a line of its own: under the first or,
/// if they `hang`, all under the phrase's label. Long labels push the former far to the right.
fn laid_out(tree: &Tree, hang: bool) -> String {
    let mut text = String::from("gold ");
    // For each open phrase: its last node, and its children's column if they are stacked.
    let mut open: Vec<(usize, Option<usize>)> = Vec::new();
    for node in tree.nodes() {
        let is_first_child = node
            .parent()
            .is_some_and(|up| up.index() + 1 == node.index());
        match open.last() {
            Some(&(_, Some(column))) if hang || !is_first_child => {
                text += &format!("\n{:column$}", "")
            }
            Some(_) => text.push(' '),
            None => {}
        }
        if node.is_word() {
            text += &spelling(node);
        } else {
            let column = display_width(text.rsplit('\n').next().unwrap_or_default());
            let label = spelling(node);
            // Past the right margin, stacking would only make the lines longer.
            let has_phrases = node.children().any(|child| !child.is_word());
            let stacks = column < LINE_WIDTH
                && column + flat_width(node) > LINE_WIDTH
                && (has_phrases || !hang);
            let indent = if hang { 2 } else { display_width(&label) + 2 };
            let last = node.index() + node.descendants().len() - 1;
            open.push((last, stacks.then(|| column + indent)));
            text += &format!("({label}");
        }
        while open.pop_if(|(last, _)| *last == node.index()).is_some() {
            text.push(')');
        }
    }
    text
}

fn flat_width(top: Node<'_>) -> usize {
    let with_spacing =
        |node: Node<'_>| display_width(&spelling(node)) + if node.is_word() { 1 } else { 3 };
    top.descendants().map(with_spacing).sum::<usize>() - 1
}

fn spelling(node: Node<'_>) -> std::borrow::Cow<'_, str> {
    if node.is_word() {
        spell::gold_word(node.label())
    } else {
        spell::gold_category(node.label())
    }
}
