//! A tree from the top down, or as an outline where that would be too wide.

use std::ops::Range;

use kakari_engine::{Node, Tree};

use super::{Joint, abridged};
use crate::layout::Layout;
use crate::{display_width, escape};

/// The most character cells that a tree is spread over, and the deepest that an outline indents.
const MAX_CELLS: usize = 1 << 22;
const MAX_INDENTS: usize = 100;
/// With less room than this for its children, a phrase of a packed outline is folded.
const NARROWEST: usize = 20;

/// A tree with its root at the top and its words in a row.
pub fn tree(tree: &Tree) -> String {
    tree_within(tree, usize::MAX)
}

/// The same if it fits in so many columns, else an outline with a line for each word.
pub fn tree_within(tree: &Tree, columns: usize) -> String {
    tree_with_labels(tree, columns).0
}

/// [`tree_within`], with the bytes of each node's label in it.
pub fn tree_with_labels(tree: &Tree, columns: usize) -> (String, Vec<Range<usize>>) {
    let (layout, mut canvas) = (layout(tree), Canvas::new(tree));
    if layout.width <= columns && layout.width.saturating_mul(layout.word_row) <= MAX_CELLS {
        canvas.top_down(tree, &layout);
    } else {
        canvas.outline(tree, None);
    }
    (canvas.text, canvas.labels)
}

/// [`tree_with_labels`] in so many lines too, of which there must be one. In an outline a phrase
/// that fits on its line is put in brackets, and if need be the shortest phrases are folded to
/// their words. A label that is not shown has no bytes.
pub fn tree_fitted(tree: &Tree, columns: usize, lines: usize) -> (String, Vec<Range<usize>>) {
    let (layout, mut canvas) = (layout(tree), Canvas::new(tree));
    if layout.width <= columns && 2 * layout.word_row < lines {
        canvas.top_down(tree, &layout);
        return (canvas.text, canvas.labels);
    }
    let mut folded = 0;
    loop {
        canvas.outline(tree, Some(Packing { columns, folded }));
        if canvas.text.lines().count() <= lines || folded >= tree.root().span().len() {
            return (canvas.text, canvas.labels);
        }
        (canvas, folded) = (Canvas::new(tree), folded + 1 + folded / 4);
    }
}

fn layout(tree: &Tree) -> Layout {
    Layout::new(tree, 2, label_width)
}

fn label_width(node: Node<'_>) -> usize {
    display_width(&escape::terminal(node.label()))
}

#[derive(Clone, Copy)]
struct Packing {
    columns: usize,
    /// A phrase of up to so many words has one line at most.
    folded: usize,
}

struct Canvas {
    text: String,
    column: usize,
    labels: Vec<Range<usize>>,
}

impl Canvas {
    fn new(tree: &Tree) -> Self {
        Self {
            text: String::new(),
            column: 0,
            labels: vec![0..0; tree.nodes().len()],
        }
    }

    fn top_down(&mut self, tree: &Tree, layout: &Layout) {
        let centre = |node: Node<'_>| layout.centres[node.index()];
        // The nodes whose label is on this row, or whose branch passes through it.
        let mut reached = vec![tree.root()];
        for row in 0..=layout.word_row {
            let is_here = |node: Node<'_>| layout.rows[node.index()] == row;
            for &node in &reached {
                if is_here(node) {
                    self.move_to(centre(node) - label_width(node).saturating_sub(1) / 2);
                    self.label(node);
                } else {
                    self.stroke(centre(node), '│');
                }
            }
            self.end_line();
            let mut below = Vec::new();
            for node in reached {
                let start = below.len();
                match is_here(node) {
                    true => below.extend(node.children()),
                    false => below.push(node),
                }
                let feet: Vec<usize> = below[start..].iter().map(|&foot| centre(foot)).collect();
                self.fork(centre(node), &feet);
            }
            if below.is_empty() {
                break;
            }
            self.end_line();
            reached = below;
        }
    }

    fn fork(&mut self, top: usize, feet: &[usize]) {
        let (Some(&first), Some(&last)) = (feet.first(), feet.last()) else {
            return;
        };
        for column in first..=last {
            let joint = Joint {
                up: column == top,
                down: feet.binary_search(&column).is_ok(),
                left: column > first,
                right: column < last,
            };
            self.stroke(column, joint.character());
        }
    }

    fn outline(&mut self, tree: &Tree, packing: Option<Packing>) {
        // For each branching phrase that is open: its last node, and whether a child is to come.
        let mut open: Vec<(usize, bool)> = Vec::new();
        let last_under = |node: Node<'_>| node.index() + node.descendants().len() - 1;
        let mut next = 0;
        while next < tree.nodes().len() {
            let node = tree.node(next);
            next += 1;
            while open.pop_if(|(last, _)| *last < node.index()).is_some() {}
            let parent = node.parent();
            if parent.is_some_and(|up| up.descendants().len() == node.descendants().len() + 1) {
                self.write(" ─ ");
            } else if let Some(((last, has_more), outer)) = open.split_last_mut() {
                *has_more = last_under(node) < *last;
                self.end_line();
                for (_, has_more) in &outer[outer.len().saturating_sub(MAX_INDENTS)..] {
                    self.write(if *has_more { "│  " } else { "   " });
                }
                self.write(if *has_more { "├─ " } else { "└─ " });
            }
            self.label(node);
            if packing.is_some_and(|packing| self.pack(node, packing)) {
                next = last_under(node) + 1;
            } else if node.children().nth(1).is_some() {
                open.push((last_under(node), true));
            }
        }
        self.end_line();
    }

    /// Writes what is under a phrase on the rest of its line, and tells whether it did.
    fn pack(&mut self, top: Node<'_>, packing: Packing) -> bool {
        let room = packing.columns.saturating_sub(self.column);
        let mut widths = (top.descendants().skip(1))
            .map(|node| label_width(node) + if node.is_word() { 1 } else { 3 });
        let left = widths.try_fold(room, usize::checked_sub);
        if left.is_some() {
            let mut open = Vec::new();
            for node in top.descendants().skip(1) {
                self.write(if node.is_word() { " " } else { " (" });
                self.label(node);
                open.extend((!node.is_word()).then(|| node.index() + node.descendants().len() - 1));
                while open.pop_if(|last| *last == node.index()).is_some() {
                    self.write(")");
                }
            }
        } else if top.span().len() <= packing.folded || room < NARROWEST {
            let words = Vec::from_iter(top.words());
            self.write(&format!(" △ {}", abridged(&words, room.saturating_sub(3))));
        } else {
            return false;
        }
        true
    }

    fn write(&mut self, text: &str) {
        self.text += text;
        self.column += display_width(text);
    }

    fn label(&mut self, node: Node<'_>) {
        let label = escape::terminal(node.label());
        self.labels[node.index()] = self.text.len()..self.text.len() + label.len();
        self.write(&label);
    }

    fn stroke(&mut self, column: usize, character: char) {
        self.move_to(column);
        self.text.push(character);
        self.column += 1;
    }

    fn move_to(&mut self, column: usize) {
        self.text
            .extend(std::iter::repeat_n(' ', column.saturating_sub(self.column)));
        self.column = column;
    }

    fn end_line(&mut self) {
        self.text.push('\n');
        self.column = 0;
    }
}
