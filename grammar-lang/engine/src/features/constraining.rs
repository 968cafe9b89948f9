//! Finds the features that can decide whether a rule applies. The others, as `SEM` mostly is, are
//! left out of the chart, where they would keep every phrase apart from every other.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{FeatureId, Graph, Kind, Ref, SLASH};
use crate::grammar::network::NodeId;

/// One feature of one category.
pub(super) type Slot = (NodeId, FeatureId);

#[derive(Default)]
pub(super) struct Constraining {
    /// From a slot on the left of a rule to the children's slots that it is filled from.
    tested: Spreading,
    /// Slots whose value may be something other than a structure of its own without a slash,
    /// and from a child's slot to the one that it is handed up to.
    irregular: Spreading,
    /// Slots that a rule takes apart, as in `SEM=[CORE=?c, STORE=?s]`, which only an irregular
    /// value can resist.
    opened: Vec<Slot>,
}

/// A set of slots that grows along links.
#[derive(Default)]
struct Spreading {
    members: FxHashSet<Slot>,
    links: FxHashMap<Slot, Vec<Slot>>,
}

impl Constraining {
    pub(super) fn keep(&mut self, slot: Slot) {
        self.tested.members.insert(slot);
    }

    /// `categories` has one for each root of the rule's graph, the left side first.
    pub(super) fn add_rule(&mut self, categories: &[NodeId], graph: &Graph) {
        let (left, right) = graph.roots.split_at(1);
        let [above, below] = [left, right].map(|roots| uses(graph, roots));
        let count = |uses: &[u32], value: Ref| value.node().map_or(0, |node| uses[node]);
        let is_open = |value| graph.is_variable(value) && count(&below, value) == 1;
        // By variable, the open slot that gives it a value, and whether it is the whole of that.
        let mut sources = FxHashMap::<Ref, (Slot, bool)>::default();
        for (&category, &root) in categories[1..].iter().zip(right) {
            for &(feature, value) in graph.arcs_of(root) {
                let (slot, parts) = ((category, feature), graph.arcs_of(value));
                if is_open(value) {
                    sources.insert(value, (slot, true));
                } else if graph.kind(value) == Some(Kind::Structure)
                    && count(&below, value) == 1
                    && parts.iter().all(|part| part.0 != SLASH && is_open(part.1))
                {
                    self.opened.push(slot);
                    sources.extend(parts.iter().map(|part| (part.1, (slot, false))));
                } else {
                    self.keep(slot);
                }
            }
        }
        for &(feature, value) in graph.arcs_of(left[0]) {
            let slot = (categories[0], feature);
            if !sources.is_empty() && value.node().is_some() {
                for part in graph.reach([value]) {
                    if let Some(&(source, _)) = sources.get(&part) {
                        self.tested.link(slot, source);
                    }
                }
            }
            let has_slash = graph
                .arcs_of(value)
                .first()
                .is_some_and(|arc| arc.0 == SLASH);
            match (graph.kind(value), count(&above, value), sources.get(&value)) {
                (Some(Kind::Structure), 1, _) if !has_slash => {}
                (_, 1, Some(&(source, true))) => self.irregular.link(source, slot),
                _ => _ = self.irregular.members.insert(slot),
            }
        }
        // Whether a phrase has a slash always matters.
        for &category in categories {
            self.keep((category, SLASH));
        }
    }

    pub(super) fn finish(mut self) -> FxHashSet<Slot> {
        let irregular = self.irregular.spread();
        self.opened.retain(|slot| irregular.contains(slot));
        self.tested.members.extend(self.opened);
        self.tested.spread()
    }
}

impl Spreading {
    fn link(&mut self, from: Slot, to: Slot) {
        self.links.entry(from).or_default().push(to);
    }

    fn spread(mut self) -> FxHashSet<Slot> {
        let mut to_do: Vec<Slot> = self.members.iter().copied().collect();
        while let Some(slot) = to_do.pop() {
            let linked = self.links.remove(&slot).unwrap_or_default();
            to_do.extend(linked.into_iter().filter(|&next| self.members.insert(next)));
        }
        self.members
    }
}

/// By node, how many arcs below `roots` lead to it.
fn uses(graph: &Graph, roots: &[Ref]) -> Vec<u32> {
    let mut uses = vec![0; graph.nodes.len()];
    for value in graph.reach(roots.iter().copied()) {
        let targets = graph.arcs_of(value).iter().filter_map(|arc| arc.1.node());
        targets.for_each(|node| uses[node] += 1);
    }
    uses
}
