//! The forest of all the ways in which the bare rules make one given tree.
//!
//! Each phrase's children are parsed by themselves, as a chart parser would parse words. That finds
//! the hidden steps between them, and rules that differ only in their marks.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::Stopped;
use crate::forest::constrain::{GivenTree, Run};
use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::grammar::network::{ArcId, Kind, NodeId};

struct Builder<'a> {
    context: Context<'a>,
    tree: &'a GivenTree<'a>,
    forest: Forest,
    edges: Vec<(ItemId, Edge)>,
    /// By node of the tree, an item for each category that it can have.
    phrases: Vec<SmallVec<[ItemId; 1]>>,
    /// The rest is about the phrase at hand. A finished item has no run.
    items: FxHashMap<(NodeId, Option<Run>), ItemId>,
    agenda: Vec<(ItemId, Run)>,
    /// By a node and a place among the children: the items that start there, and those that end
    /// there and go on with that node.
    meetings: FxHashMap<(NodeId, u32), Meeting>,
}

#[derive(Default)]
struct Meeting {
    starting: SmallVec<[(ItemId, Run); 1]>,
    waiting: SmallVec<[(ArcId, ItemId, Run); 1]>,
}

/// The inner error lists the phrases that no rule makes of their children.
pub(crate) fn of_tree(
    tree: &GivenTree<'_>,
    context: Context<'_>,
) -> Result<Result<Forest, Vec<usize>>, Stopped> {
    let nodes = tree.gold.tree().nodes();
    let mut builder = Builder {
        context,
        tree,
        forest: Forest::default(),
        edges: Vec::new(),
        phrases: vec![SmallVec::new(); nodes.len()],
        items: FxHashMap::default(),
        agenda: Vec::new(),
        meetings: FxHashMap::default(),
    };
    let mut underivable = Vec::new();
    for phrase in nodes.rev().filter(|node| !node.is_word()) {
        builder.parse_children(phrase.index() as u32)?;
        if builder.phrases[phrase.index()].is_empty() {
            underivable.push(phrase.index());
            // Its parent is then judged as if it were right.
            for category in tree.categories_of(phrase.index() as u32) {
                let item = builder.forest.add_item(category.0, phrase.span());
                builder.phrases[phrase.index()].push(item);
            }
        }
    }
    underivable.reverse();
    if !underivable.is_empty() {
        return Ok(Err(underivable));
    }
    builder.forest.store_edges(&mut builder.edges);
    Ok(Ok(builder.forest.rooted_above(&builder.phrases[0])))
}

impl Builder<'_> {
    fn parse_children(&mut self, phrase: u32) -> Result<(), Stopped> {
        let Context {
            network, sentence, ..
        } = self.context;
        let (tree, children) = (self.tree, &self.tree.children[phrase]);
        self.items.clear();
        self.meetings.clear();
        for (from, &child) in (0..).zip(children) {
            let (run, node) = (
                Run {
                    phrase,
                    from,
                    to: from + 1,
                },
                tree.gold.tree().node(child as usize),
            );
            let items = self.phrases[child as usize].iter();
            self.agenda.extend(items.map(|&item| (item, run)));
            if node.is_word() {
                for (number, leaf) in sentence.leaves_at(node.span().start) {
                    self.add(leaf.node, run, Edge::new(None, None, Via::Leaf(number)));
                }
            }
        }
        for &arc in network.arcs_from(None) {
            for from in 0..=children.len() as u32 {
                self.follow(
                    arc,
                    None,
                    None,
                    Run {
                        phrase,
                        from,
                        to: from,
                    },
                );
            }
        }
        while let Some((item, run)) = self.agenda.pop() {
            self.extend(item, run);
            let bytes = self.forest.bytes() + size_of_val(&self.edges[..]);
            self.context.budget.check(bytes)?;
        }
        Ok(())
    }

    fn extend(&mut self, item: ItemId, run: Run) {
        let (network, node) = (self.context.network, self.forest.item(item).node);
        let meeting = self.meetings.entry((node, run.from)).or_default();
        meeting.starting.push((item, run));
        for (arc, left, earlier) in meeting.waiting.clone() {
            self.follow(
                arc,
                Some(left),
                Some(item),
                Run {
                    to: run.to,
                    ..earlier
                },
            );
        }
        for &id in network.arcs_from(Some(node)) {
            let arc = &network.arcs[id as usize];
            match (arc.left, arc.right) {
                (None, _) => self.follow(id, None, Some(item), run),
                (_, None) => self.follow(id, Some(item), None, run),
                (_, Some(step)) => {
                    let meeting = self.meetings.entry((step.node, run.to)).or_default();
                    meeting.waiting.push((id, item, run));
                    for (right, later) in meeting.starting.clone() {
                        self.follow(
                            id,
                            Some(item),
                            Some(right),
                            Run {
                                to: later.to,
                                ..run
                            },
                        );
                    }
                }
            }
        }
    }

    fn follow(&mut self, arc: ArcId, left: Option<ItemId>, right: Option<ItemId>, run: Run) {
        let node = self.context.network.arcs[arc as usize].to;
        self.add(node, run, Edge::new(left, right, Via::Arc(arc)));
    }

    fn add(&mut self, node: NodeId, run: Run, edge: Edge) {
        let tree = self.tree;
        let (completes, goes_on) = match self.context.network.kind(node) {
            Kind::Category(category) => (
                tree.completes(run, category),
                tree.label(category).is_none(),
            ),
            // Only a step can start after the first child.
            Kind::Partial { .. } => (false, run.from == 0 || tree.hides_steps()),
            Kind::Word(_) | Kind::Dependent(_) => (false, true),
        };
        if !completes && !goes_on {
            return;
        }
        let known = self.items.entry((node, goes_on.then_some(run)));
        let item = *known.or_insert_with(|| {
            let item = self.forest.add_item(node, tree.span(run));
            self.agenda.extend(goes_on.then_some((item, run)));
            self.phrases[run.phrase as usize].extend(completes.then_some(item));
            item
        });
        self.edges.push((item, edge));
    }
}
