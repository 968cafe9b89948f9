//! Phrase-structure trees. They are stored flat, so no depth can overflow the stack.

use std::ops::Range;

/// A labelled tree whose leaves are words. A phrase may have no children.
///
/// Its nodes are numbered from 0 in preorder, words included, which is the order in which
/// their labels stand in Penn brackets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree {
    nodes: Vec<NodeData>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct NodeData {
    label: Box<str>,
    is_word: bool,
    parent: u32,
    /// The number of the first node after this subtree.
    after: u32,
    words: Range<u32>,
}

/// A phrase or a word of a [`Tree`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    tree: &'a Tree,
    index: usize,
}

/// Builds a [`Tree`] from left to right, as its brackets are read.
#[derive(Debug, Default)]
pub struct TreeBuilder {
    nodes: Vec<NodeData>,
    open: Vec<u32>,
    words: u32,
}

impl Tree {
    /// From its nodes in preorder: each label, with its number of children unless it is a word.
    /// `None` unless they make one tree.
    pub fn from_preorder(nodes: &[(String, Option<usize>)]) -> Option<Self> {
        // For each open phrase, how many children are to come.
        let (mut builder, mut due) = (TreeBuilder::default(), Vec::<usize>::new());
        for (label, children) in nodes {
            if let Some(sisters) = due.last_mut() {
                *sisters -= 1;
            }
            match children {
                Some(_) => builder.open(label),
                None => builder.word(label),
            }
            due.extend(children);
            while due.pop_if(|left| *left == 0).is_some() {
                builder.close();
            }
        }
        builder.finish().filter(|_| due.is_empty())
    }

    /// The node that covers all the words.
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    /// The node with this preorder number. Panics if there is none.
    pub fn node(&self, index: usize) -> Node<'_> {
        assert!(index < self.nodes.len(), "the tree has no node {index}");
        Node { tree: self, index }
    }

    /// All nodes in preorder. Reversed, every node comes after its children.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.nodes.len()).map(|index| Node { tree: self, index })
    }

    /// The words from left to right.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.root().words()
    }
}

impl<'a> Node<'a> {
    /// Its preorder number.
    pub fn index(self) -> usize {
        self.index
    }

    /// The category of a phrase, or the word.
    pub fn label(self) -> &'a str {
        &self.data().label
    }

    /// Whether it is a word rather than a phrase.
    pub fn is_word(self) -> bool {
        self.data().is_word
    }

    /// The positions of the words that it covers, from 0.
    pub fn span(self) -> Range<usize> {
        let words = &self.data().words;
        words.start as usize..words.end as usize
    }

    /// The phrase that it is a child of.
    pub fn parent(self) -> Option<Node<'a>> {
        (self.index > 0).then(|| self.tree.node(self.data().parent as usize))
    }

    /// Its children from left to right.
    pub fn children(self) -> impl Iterator<Item = Node<'a>> + Clone {
        let after = self.data().after as usize;
        let within = move |index: usize| (index < after).then(|| self.tree.node(index));
        std::iter::successors(within(self.index + 1), move |child| {
            within(child.data().after as usize)
        })
    }

    /// Itself and all nodes below it, in preorder.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator {
        (self.index..self.data().after as usize).map(move |index| self.tree.node(index))
    }

    /// The words that it covers.
    pub fn words(self) -> impl Iterator<Item = &'a str> {
        self.descendants()
            .filter(|node| node.is_word())
            .map(Node::label)
    }

    /// Itself and all nodes below it, as [`Tree::from_preorder`] takes them.
    pub fn to_preorder(self) -> Vec<(String, Option<usize>)> {
        let children = |node: Self| (!node.is_word()).then(|| node.children().count());
        let nodes = self.descendants();
        nodes
            .map(|node| (node.label().to_owned(), children(node)))
            .collect()
    }

    pub(crate) fn tree(self) -> &'a Tree {
        self.tree
    }

    fn data(self) -> &'a NodeData {
        &self.tree.nodes[self.index]
    }
}

impl TreeBuilder {
    /// Starts a phrase.
    pub fn open(&mut self, category: &str) {
        self.push(category, false);
        self.open.push(self.nodes.len() as u32 - 1);
    }

    /// Adds a word to the open phrase.
    pub fn word(&mut self, word: &str) {
        self.push(word, true);
    }

    /// Ends the phrase that was started last.
    pub fn close(&mut self) {
        if let Some(index) = self.open.pop() {
            let after = self.nodes.len() as u32;
            let node = &mut self.nodes[index as usize];
            node.after = after;
            node.words.end = self.words;
        }
    }

    /// Closes what is still open. `None` unless there is exactly one root and it is a phrase.
    pub fn finish(mut self) -> Option<Tree> {
        while !self.open.is_empty() {
            self.close();
        }
        let root = self.nodes.first()?;
        let is_whole = !root.is_word && root.after as usize == self.nodes.len();
        is_whole.then_some(Tree { nodes: self.nodes })
    }

    fn push(&mut self, label: &str, is_word: bool) {
        let start = self.words;
        self.words += u32::from(is_word);
        self.nodes.push(NodeData {
            label: label.into(),
            is_word,
            parent: self.open.last().copied().unwrap_or(0),
            after: self.nodes.len() as u32 + 1,
            words: start..self.words,
        });
    }
}
