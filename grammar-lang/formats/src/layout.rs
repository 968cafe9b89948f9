//! Where the nodes of a tree go, in columns of a terminal or in pixels.

use kakari_engine::{Node, Tree};

/// A tree with its words on one row, and each phrase over the middle of its children.
pub(crate) struct Layout {
    pub(crate) width: usize,
    /// By node, the middle of its label.
    pub(crate) centres: Vec<usize>,
    /// By node, its row from the top.
    pub(crate) rows: Vec<usize>,
    pub(crate) word_row: usize,
}

impl Layout {
    pub(crate) fn new(tree: &Tree, gap: usize, label_width: impl Fn(Node<'_>) -> usize) -> Self {
        let count = tree.nodes().len();
        // From the words up, each subtree is a box, and places are relative to the box they are in.
        let (mut lefts, mut centres) = (vec![0; count], vec![0; count]);
        let (mut widths, mut heights) = (vec![0; count], vec![0; count]);
        for node in tree.nodes().rev() {
            let children: Vec<usize> = node.children().map(Node::index).collect();
            let mut next = 0;
            for &child in &children {
                lefts[child] = next;
                next += widths[child] + gap;
            }
            let centre_of = |child: Option<&usize>| child.map_or(0, |&at| lefts[at] + centres[at]);
            let centre = centre_of(children.first()).midpoint(centre_of(children.last()));
            let own = label_width(node).max(1);
            let overhang = ((own - 1) / 2).saturating_sub(centre);
            children.iter().for_each(|&child| lefts[child] += overhang);
            let tallest = children.iter().map(|&child| heights[child]).max();
            centres[node.index()] = centre + overhang;
            widths[node.index()] = overhang + next.saturating_sub(gap).max(centre + own / 2 + 1);
            heights[node.index()] = tallest.unwrap_or(0) + usize::from(!node.is_word());
        }
        for node in tree.nodes() {
            lefts[node.index()] += node.parent().map_or(0, |parent| lefts[parent.index()]);
            centres[node.index()] += lefts[node.index()];
        }
        Self {
            width: widths[0],
            centres,
            rows: heights.iter().map(|height| heights[0] - height).collect(),
            word_row: heights[0],
        }
    }
}
