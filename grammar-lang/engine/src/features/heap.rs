//! Unification. Graphs are copied into one heap, where a node is changed only by being forwarded
//! to another, so that a unification can be taken back.

use super::freeze::{Freezer, Seen};
use super::graph::{FeatureId, Graph, Kind, Node, Ref, SLASH, Vocabulary};
use super::{Endless, Sequence};

#[derive(Default)]
pub(super) struct Heap {
    pub(super) graph: Graph,
    /// By node: itself, or what it has been unified with.
    forward: Vec<Ref>,
    forwarded: Vec<usize>,
    pending: Vec<Pair>,
    /// The pairs to compare once all variables have their values.
    computed: Vec<Pair>,
    /// Each step from the root: the step before it, the feature, and whether that is a member's number.
    paths: Vec<(Option<u32>, FeatureId, bool)>,
    /// Those of the last unification.
    pub(super) clashes: Vec<Mismatch>,
    seen: Seen,
}

#[derive(Clone, Copy)]
struct Pair {
    values: [Ref; 2],
    path: u32,
}

/// Two values that do not unify. Only a slash can clash with nothing.
#[derive(Clone, Copy)]
pub(super) struct Mismatch {
    pub(super) values: [Option<Ref>; 2],
    path: u32,
}

/// A moment to go back to.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    nodes: usize,
    arcs: usize,
    terms: usize,
    forwarded: usize,
}

impl Heap {
    pub(super) fn clear(&mut self) {
        self.graph.clear();
        self.forward.clear();
        self.forwarded.clear();
    }

    /// Adds a copy of the graph, and returns how far its nodes have [`moved`](Ref::moved).
    pub(super) fn load(&mut self, graph: &Graph) -> u32 {
        let Mark {
            nodes, arcs, terms, ..
        } = self.mark();
        let own = &mut self.graph;
        own.nodes.extend(graph.nodes.iter().map(|node| Node {
            kind: match node.kind {
                Kind::Formula(term) => Kind::Formula(term + terms as u32),
                kind => kind,
            },
            first: node.first + arcs as u32,
            len: node.len,
        }));
        let moved = graph
            .arcs
            .iter()
            .map(|&(feature, value)| (feature, value.moved(nodes as u32)));
        own.arcs.extend(moved);
        own.terms.extend_from_slice(&graph.terms);
        self.forward
            .extend((nodes..own.nodes.len()).map(Ref::to_node));
        nodes as u32
    }

    /// Adds a copy of the graph, and returns its first root.
    pub(super) fn load_root(&mut self, graph: &Graph) -> Ref {
        graph.roots[0].moved(self.load(graph))
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            nodes: self.graph.nodes.len(),
            arcs: self.graph.arcs.len(),
            terms: self.graph.terms.len(),
            forwarded: self.forwarded.len(),
        }
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        for node in self.forwarded.drain(mark.forwarded..) {
            self.forward[node] = Ref::to_node(node);
        }
        self.forward.truncate(mark.nodes);
        self.graph.nodes.truncate(mark.nodes);
        self.graph.arcs.truncate(mark.arcs);
        self.graph.terms.truncate(mark.terms);
    }

    #[inline]
    pub(super) fn find(&self, mut value: Ref) -> Ref {
        while let Some(next) = value.node().map(|node| self.forward[node])
            && next != value
        {
            value = next;
        }
        value
    }

    /// Only the binding of a node that was not forwarded yet can be undone.
    #[inline]
    pub(super) fn bind(&mut self, node: Ref, value: Ref) {
        if let Some(node) = node.node() {
            self.forward[node] = value;
            self.forwarded.push(node);
        }
    }

    /// Unifies what a rule wants of a category with what it finds, and tells whether no more than
    /// `forgiven` features clash. The two roots stay as they are; what they lead to is merged.
    pub(super) fn unify(
        &mut self,
        roots: [Ref; 2],
        forgiven: usize,
        vocabulary: &Vocabulary,
    ) -> Result<bool, Endless> {
        self.merge(roots, forgiven);
        while self.clashes.len() <= forgiven
            && let Some(Pair { values, path }) = self.computed.pop()
        {
            if !Freezer::are_equal(self, vocabulary, values)? {
                self.clash(values.map(Some), path);
            }
        }
        Ok(self.clashes.len() <= forgiven)
    }

    /// Whether two categories unify, leaving aside their tuples, sets and formulas, whose variables
    /// may not have their values yet.
    pub(super) fn unify_parts(&mut self, roots: [Ref; 2]) -> bool {
        self.merge(roots, 0);
        self.clashes.is_empty()
    }

    fn merge(&mut self, roots: [Ref; 2], forgiven: usize) {
        self.pending.clear();
        self.computed.clear();
        self.paths.clear();
        self.clashes.clear();
        self.pair_features::<false>(roots, None);
        while self.clashes.len() <= forgiven
            && let Some(pair) = self.pending.pop()
        {
            let known = self.clashes.len();
            self.unify_pair(pair);
            if forgiven > 0 && self.clashes.len() > known {
                self.release(pair.values[0]);
            }
        }
    }

    /// Takes its value from a variable that has met two, so that one clash does not lead to more.
    fn release(&mut self, variable: Ref) {
        if let Some(kind @ Kind::Variable(_)) = self.graph.kind(variable) {
            let fresh = self.graph.add(kind);
            self.forward.push(fresh);
            self.bind(variable, fresh);
        }
    }

    /// A node is forwarded before its parts are unified, so a cycle is followed only once.
    fn unify_pair(&mut self, Pair { values, path }: Pair) {
        let values @ [wanted, found] = values.map(|value| self.find(value));
        let length = |value| self.graph.arcs_of(value).len();
        match values.map(|value| self.graph.kind(value)) {
            _ if wanted == found => {}
            [_, Some(Kind::Variable(_))] => self.bind(found, wanted),
            [Some(Kind::Variable(_)), _] => self.bind(wanted, found),
            [Some(Kind::Structure), Some(Kind::Structure)] => {
                let merged = self.merged(values, Some(path));
                self.bind(wanted, merged);
                self.bind(found, merged);
            }
            [
                Some(Kind::Sequence(Sequence::List)),
                Some(Kind::Sequence(Sequence::List)),
            ] if length(wanted) == length(found) => {
                for index in 0..length(wanted) {
                    let values = values.map(|list| self.graph.arcs_of(list)[index].1);
                    let path = self.extend(Some(path), index as u32, true);
                    self.pending.push(Pair { values, path });
                }
                self.bind(found, wanted);
            }
            [Some(one), Some(other)] if one.is_computed() && other.is_computed() => {
                self.computed.push(Pair { values, path });
            }
            [Some(Kind::Choice { .. }), _] | [_, Some(Kind::Choice { .. })] => {
                self.narrow(values, path);
            }
            _ => self.clash(values.map(Some), path),
        }
    }

    /// A new structure with the features of both.
    #[inline]
    pub(super) fn merged(&mut self, structures: [Ref; 2], path: Option<u32>) -> Ref {
        let first = self.graph.arcs.len() as u32;
        self.pair_features::<true>(structures, path);
        let merged = Ref::to_node(self.graph.nodes.len());
        self.graph.nodes.push(Node {
            kind: Kind::Structure,
            first,
            len: self.graph.arcs.len() as u32 - first,
        });
        self.forward.push(merged);
        merged
    }

    /// Unifies a set of values with anything but a variable.
    fn narrow(&mut self, values: [Ref; 2], path: u32) {
        let [wanted, found] = values.map(|value| self.graph.choice(value));
        let Some(both) = wanted
            .zip(found)
            .and_then(|(one, other)| one.intersection(other))
        else {
            return self.clash(values.map(Some), path);
        };
        let both = self.graph.add_choice(both);
        self.forward.extend(both.node().map(Ref::to_node));
        values.into_iter().for_each(|value| self.bind(value, both));
    }

    /// Pairs the values of the features that two structures share. With `MERGES`, it adds the
    /// arcs of both to the heap.
    #[inline]
    fn pair_features<const MERGES: bool>(&mut self, structures: [Ref; 2], path: Option<u32>) {
        const END: (FeatureId, Option<Ref>) = (FeatureId::MAX, None);
        let arcs_of = |value: Ref| {
            value
                .node()
                .map_or(0..0, |node| self.graph.nodes[node].arcs())
        };
        let [mut left, mut right] = structures.map(arcs_of);
        loop {
            let next = |arcs: &std::ops::Range<usize>| match arcs.is_empty() {
                true => END,
                false => (
                    self.graph.arcs[arcs.start].0,
                    Some(self.graph.arcs[arcs.start].1),
                ),
            };
            let (one, other) = (next(&left), next(&right));
            let feature = one.0.min(other.0);
            let values = [one, other].map(|(own, value)| value.filter(|_| own == feature));
            let Some(value) = values[0].or(values[1]) else {
                return;
            };
            left.start += usize::from(values[0].is_some());
            right.start += usize::from(values[1].is_some());
            if MERGES {
                self.graph.arcs.push((feature, value));
            }
            match values {
                [Some(wanted), Some(found)] if wanted != found => {
                    let (values, path) = ([wanted, found], self.extend(path, feature, false));
                    self.pending.push(Pair { values, path });
                }
                [None, _] | [_, None] if feature == SLASH => {
                    let path = self.extend(path, feature, false);
                    self.clash(values, path);
                }
                _ => {}
            }
        }
    }

    #[inline]
    fn extend(&mut self, path: Option<u32>, feature: FeatureId, is_member: bool) -> u32 {
        self.paths.push((path, feature, is_member));
        self.paths.len() as u32 - 1
    }

    fn clash(&mut self, values: [Option<Ref>; 2], path: u32) {
        self.clashes.push(Mismatch { values, path });
    }

    /// The features that lead to a clash of the last unification.
    pub(super) fn path_to(
        &self,
        clash: Mismatch,
        vocabulary: &Vocabulary,
    ) -> Vec<std::sync::Arc<str>> {
        let step = |path: u32| self.paths[path as usize];
        let steps = std::iter::successors(Some(step(clash.path)), |last| last.0.map(step));
        let names = steps.map(|(_, feature, is_member)| match is_member {
            true => feature.to_string().into(),
            false => vocabulary.feature_name(feature).into(),
        });
        let mut names: Vec<_> = names.collect();
        names.reverse();
        names
    }

    /// Copies out what `roots` lead to, with its computed values worked out.
    pub(super) fn freeze(
        &mut self,
        roots: impl Iterator<Item = Ref>,
        vocabulary: &Vocabulary,
        into: &mut Graph,
    ) -> Result<(), Endless> {
        let mut seen = std::mem::take(&mut self.seen);
        let outcome = Freezer::freeze(self, vocabulary, roots, &mut seen, into);
        self.seen = seen;
        outcome
    }

    /// [`Self::freeze`] for one value.
    pub(super) fn frozen(&mut self, root: Ref, vocabulary: &Vocabulary) -> Result<Graph, Endless> {
        let mut graph = Graph::default();
        self.freeze([root].into_iter(), vocabulary, &mut graph)?;
        Ok(graph)
    }
}
