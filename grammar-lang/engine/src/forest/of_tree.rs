//! The forest of all the ways to derive one given tree: rules may differ in marks and lemmas.

use super::{Context, Edge, Forest, ItemId, Via};
use crate::network::{Kind, NodeId};
use crate::{Node, Symbol, Tree};

/// How many ways to spell the words of one phrase are tried.
const MOST_SHAPES: usize = 256;

struct Builder<'a> {
    context: Context<'a>,
    forest: Forest,
    /// By node of the tree.
    phrases: Vec<ItemId>,
}

/// The error lists the nodes that no rule makes.
pub(crate) fn of_tree(tree: &Tree, context: Context<'_>) -> Result<Forest, Vec<usize>> {
    let mut builder = Builder {
        context,
        forest: Forest::default(),
        phrases: vec![0; tree.nodes().len()],
    };
    let mut underivable = Vec::new();
    for node in tree.nodes().rev().filter(|node| !node.is_word()) {
        match builder.phrase(node) {
            Some(item) => builder.phrases[node.index()] = item,
            None => underivable.push(node.index()),
        }
    }
    underivable.reverse();
    match underivable.is_empty() {
        true => Ok(builder.forest.rooted_at(builder.phrases[0])),
        false => Err(underivable),
    }
}

impl Builder<'_> {
    fn phrase(&mut self, node: Node<'_>) -> Option<ItemId> {
        let Context {
            grammar, network, ..
        } = self.context;
        let category = grammar.find_category(node.label())?;
        let children: Vec<Node<'_>> = node.children().collect();
        let edges = match children[..] {
            [word] if word.is_word() => self.leaves(category.0, word),
            _ => {
                let mut shapes = vec![(category, Vec::new())];
                for &child in &children {
                    let symbols = self.symbols(child);
                    let (last, others) = symbols.split_last()?;
                    let copies = others.iter().flat_map(|&symbol| {
                        let longer = move |(_, before): &(_, Vec<Symbol>)| {
                            (category, [before, &[symbol][..]].concat())
                        };
                        shapes.iter().map(longer)
                    });
                    let copies: Vec<_> = copies
                        .take(MOST_SHAPES.saturating_sub(shapes.len()))
                        .collect();
                    shapes.iter_mut().for_each(|(_, before)| before.push(*last));
                    shapes.extend(copies);
                }
                let rules = shapes
                    .iter()
                    .flat_map(|shape| network.rules_shaped(grammar, shape));
                rules
                    .map(|rule| self.path(&network.paths[rule.0], node))
                    .collect()
            }
        };
        (!edges.is_empty()).then(|| self.item(category.0, node.span(), &edges))
    }

    /// A typed word may be several of the grammar's: `Will` and `will`.
    fn symbols(&self, child: Node<'_>) -> Vec<Symbol> {
        let Context {
            grammar,
            network,
            sentence,
            ..
        } = self.context;
        if !child.is_word() {
            return Vec::from_iter(grammar.find_category(child.label()).map(Symbol::Category));
        }
        let leaves = sentence.leaves_at(child.span().start);
        let words = leaves.filter_map(|(_, leaf)| match network.kind(leaf.node) {
            Kind::Word(word) => Some(Symbol::Word(word)),
            _ => None,
        });
        let mut words: Vec<Symbol> = words.collect();
        words.dedup();
        words
    }

    fn leaves(&self, node: NodeId, word: Node<'_>) -> Vec<Edge> {
        let leaves = self.context.sentence.leaves_at(word.span().start);
        let leaves = leaves.filter(|(_, leaf)| leaf.node == node);
        leaves
            .map(|(number, _)| Edge::new(None, None, Via::Leaf(number)))
            .collect()
    }

    /// Makes the unfinished phrases along a rule's path, and returns the edge that finishes it.
    fn path(&mut self, arcs: &[u32], phrase: Node<'_>) -> Edge {
        let mut children = phrase.children();
        let mut covered = phrase.span().start..phrase.span().start;
        let mut last: Option<Edge> = None;
        for &id in arcs {
            let arc = &self.context.network.arcs[id as usize];
            let left =
                (arc.left.zip(last)).map(|(node, edge)| self.item(node, covered.clone(), &[edge]));
            let right = arc.right.and_then(|step| {
                let child = children.next()?;
                covered.end = child.span().end;
                Some(self.child(step.node, child))
            });
            last = Some(Edge::new(left, right, Via::Arc(id)));
        }
        last.expect("a rule with a shape has a path")
    }

    fn child(&mut self, node: NodeId, child: Node<'_>) -> ItemId {
        let network = self.context.network;
        let edges = match network.kind(node) {
            Kind::Dependent(role) => {
                let base = self.child(role.base, child);
                vec![Edge::new(
                    None,
                    Some(base),
                    Via::Arc(network.arcs_into[node][0]),
                )]
            }
            Kind::Word(_) => self.leaves(node, child),
            _ => return self.phrases[child.index()],
        };
        self.item(node, child.span(), &edges)
    }

    fn item(&mut self, node: NodeId, span: std::ops::Range<usize>, edges: &[Edge]) -> ItemId {
        let item = self.forest.add_item(node, span);
        self.forest.set_edges(item, edges.iter().copied());
        item
    }
}
