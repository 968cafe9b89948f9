//! A tree from the top down, or as an outline where that would be too wide.

use std::ops::Range;

use kakari_engine::{Node, Tree};

use super::Joint;
use crate::layout::Layout;
use crate::{display_width, escape};

/// The most character cells that a tree is spread over, and the deepest that an outline indents.
const MAX_CELLS: usize = 1 << 22;
const MAX_INDENTS: usize = 100;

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
    let layout = Layout::new(tree, 2, |node| {
        display_width(&escape::terminal(node.label()))
    });
    let mut canvas = Canvas {
        text: String::new(),
        column: 0,
        labels: vec![0..0; tree.nodes().len()],
    };
    if layout.width <= columns && layout.width.saturating_mul(layout.word_row) <= MAX_CELLS {
        canvas.top_down(tree, &layout);
    } else {
        canvas.outline(tree);
    }
    (canvas.text, canvas.labels)
}

struct Canvas {
    text: String,
    column: usize,
    labels: Vec<Range<usize>>,
}

impl Canvas {
    fn top_down(&mut self, tree: &Tree, layout: &Layout) {
        let centre = |node: Node<'_>| layout.centres[node.index()];
        // The nodes whose label is on this row, or whose branch passes through it.
        let mut reached = vec![tree.root()];
        for row in 0..=layout.word_row {
            let is_here = |node: Node<'_>| layout.rows[node.index()] == row;
            for &node in &reached {
                if is_here(node) {
                    let width = display_width(&escape::terminal(node.label()));
                    self.move_to(centre(node) - width.saturating_sub(1) / 2);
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

    fn outline(&mut self, tree: &Tree) {
        // For each branching phrase that is open: its last node, and whether a child is to come.
        let mut open: Vec<(usize, bool)> = Vec::new();
        let last_under = |node: Node<'_>| node.index() + node.descendants().len() - 1;
        for node in tree.nodes() {
            while open.pop_if(|(last, _)| *last < node.index()).is_some() {}
            let parent = node.parent();
            if parent.is_some_and(|up| up.descendants().len() == node.descendants().len() + 1) {
                self.text += " ─ ";
            } else if let Some(((last, has_more), outer)) = open.split_last_mut() {
                *has_more = last_under(node) < *last;
                self.end_line();
                for (_, has_more) in &outer[outer.len().saturating_sub(MAX_INDENTS)..] {
                    self.text += if *has_more { "│  " } else { "   " };
                }
                self.text += if *has_more { "├─ " } else { "└─ " };
            }
            self.label(node);
            if node.children().nth(1).is_some() {
                open.push((last_under(node), true));
            }
        }
        self.end_line();
    }

    fn label(&mut self, node: Node<'_>) {
        let label = escape::terminal(node.label());
        self.labels[node.index()] = self.text.len()..self.text.len() + label.len();
        self.text += &label;
        self.column += display_width(&label);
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
