//! Copies values out of the heap in one fixed order, joining tuples and sets and reducing formulas.

use std::sync::Arc;

use super::graph::{Graph, Kind, Ref, Vocabulary};
use super::heap::Heap;
use super::term::{Depth, Reducer, Term};
use super::{Endless, MAX_DEPTH, Sequence, Value};

/// How many values one category may have.
const MAX_SIZE: usize = 200_000;

/// By node of the heap, its copy.
pub(super) type Seen = Vec<Option<Ref>>;

/// A value by itself, with the variables in it. Two values are equal if these are.
type Identity = (Graph, Vec<Ref>);

pub(super) struct Freezer<'a> {
    heap: &'a Heap,
    vocabulary: &'a Vocabulary,
    seen: &'a mut Seen,
    graph: &'a mut Graph,
    size: &'a mut usize,
}

impl Freezer<'_> {
    pub(super) fn freeze(
        heap: &Heap,
        vocabulary: &Vocabulary,
        roots: impl Iterator<Item = Ref>,
        seen: &mut Seen,
        graph: &mut Graph,
    ) -> Result<(), Endless> {
        graph.clear();
        seen.clear();
        seen.resize(heap.graph.nodes.len(), None);
        let mut freezer = Freezer {
            heap,
            vocabulary,
            seen,
            graph,
            size: &mut 0,
        };
        for root in roots {
            let root = freezer.copy(root, 0)?;
            freezer.graph.roots.push(root);
        }
        Ok(())
    }

    pub(super) fn are_equal(
        heap: &Heap,
        vocabulary: &Vocabulary,
        [one, other]: [Ref; 2],
    ) -> Result<bool, Endless> {
        let identity = |value| identity(heap, vocabulary, value, 0, &mut 0);
        Ok(identity(one)? == identity(other)?)
    }

    #[inline]
    fn copy(&mut self, value: Ref, depth: usize) -> Result<Ref, Endless> {
        let value = self.heap.find(value);
        match value.node() {
            None => Ok(value),
            Some(node) => self.seen[node].map_or_else(|| self.copy_node(node, depth), Ok),
        }
    }

    fn copy_node(&mut self, node: usize, depth: usize) -> Result<Ref, Endless> {
        let heap = &self.heap.graph;
        let (value, kind) = (Ref::to_node(node), heap.nodes[node].kind);
        self.spend(heap.arcs_of(value).len() + 1, depth)?;
        let (copy, first) = if kind.is_computed() {
            self.add_computed(value, kind, depth)?
        } else {
            let copy = self.graph.add(kind);
            self.seen[node] = Some(copy);
            (
                copy,
                self.graph
                    .set_arcs(copy, heap.arcs_of(value).iter().copied()),
            )
        };
        for place in first..self.graph.arcs.len() {
            self.graph.arcs[place].1 = self.copy(self.graph.arcs[place].1, depth + 1)?;
        }
        Ok(copy)
    }

    /// The new node and its first arc. Its arcs still lead into the heap.
    #[inline(never)]
    fn add_computed(
        &mut self,
        value: Ref,
        kind: Kind,
        depth: usize,
    ) -> Result<(Ref, usize), Endless> {
        let mut members = Vec::new();
        let kind = match kind {
            Kind::Sequence(kind) => {
                Kind::Sequence(self.gather(value, kind, &mut members, depth)?)
            }
            _ => {
                let term = self.reduced(value, &mut members)?;
                self.graph.terms.push(Arc::new(term));
                Kind::Formula(self.graph.terms.len() as u32 - 1)
            }
        };
        if matches!(kind, Kind::Sequence(Sequence::Set | Sequence::Union)) && members.len() > 1 {
            members = self.sorted(&members, depth)?;
        }
        let copy = self.graph.add(kind);
        Ok((copy, self.graph.set_arcs(copy, (0..).zip(members))))
    }

    /// Adds the members of a sequence, and returns the kind that it has come to be.
    fn gather(
        &mut self,
        value: Ref,
        kind: Sequence,
        members: &mut Vec<Ref>,
        depth: usize,
    ) -> Result<Sequence, Endless> {
        let heap = self.heap;
        let own = heap.graph.arcs_of(value).iter().map(|arc| heap.find(arc.1));
        self.spend(own.len(), depth)?;
        let joined = match kind {
            Sequence::Concatenation => Sequence::Tuple,
            Sequence::Union => Sequence::Set,
            _ => {
                members.extend(own);
                return Ok(kind);
            }
        };
        let mut parts = Vec::new();
        self.flatten(value, kind, &mut parts, depth)?;
        if parts.iter().any(|&part| heap.graph.is_variable(part)) {
            members.extend(parts);
            return Ok(kind);
        }
        for part in parts {
            match heap.graph.kind(part) == Some(Kind::Sequence(joined)) {
                true => _ = self.gather(part, joined, members, depth + 1)?,
                false => members.push(part),
            }
        }
        Ok(joined)
    }

    /// `(a + (b + c))` has three parts.
    fn flatten(
        &mut self,
        value: Ref,
        kind: Sequence,
        parts: &mut Vec<Ref>,
        depth: usize,
    ) -> Result<(), Endless> {
        let heap = self.heap;
        for part in heap.graph.arcs_of(value).iter().map(|arc| heap.find(arc.1)) {
            self.spend(1, depth)?;
            match heap.graph.kind(part) == Some(Kind::Sequence(kind)) {
                true => self.flatten(part, kind, parts, depth + 1)?,
                false => parts.push(part),
            }
        }
        Ok(())
    }

    /// The distinct members of a set.
    fn sorted(&mut self, members: &[Ref], depth: usize) -> Result<Vec<Ref>, Endless> {
        // Each level of sets takes several stack frames.
        let depth = depth + 4;
        let mut keyed = Vec::with_capacity(members.len());
        for &member in members {
            keyed.push((
                identity(self.heap, self.vocabulary, member, depth, self.size)?,
                member,
            ));
        }
        keyed.sort();
        keyed.dedup_by(|one, other| one.0 == other.0);
        Ok(keyed.into_iter().map(|(_, member)| member).collect())
    }

    /// The normal form of a formula, and in `holes` the values in it that are no formulas.
    fn reduced(&mut self, formula: Ref, holes: &mut Vec<Ref>) -> Result<Term, Endless> {
        let (mut reducer, mut open) = (Reducer::default(), Vec::new());
        let filled = self.filled(formula, &mut reducer, Depth::default(), &mut open)?;
        let term = reducer.normal_form(filled)?;
        self.spend(term.size(), 0).map_err(|_| Endless::Formula)?;
        if open.is_empty() {
            return Ok(term);
        }
        // Reduction may have dropped holes, or changed their order.
        reducer.copy(&term, Depth::default(), &mut |_, leaf, _| match *leaf {
            Term::Hole(hole) => Ok(hole_for(open[hole as usize], holes)),
            _ => Ok(leaf.clone()),
        })
    }

    fn filled(
        &self,
        value: Ref,
        reducer: &mut Reducer,
        depth: Depth,
        open: &mut Vec<Ref>,
    ) -> Result<Term, Endless> {
        let (graph, value) = (&self.heap.graph, self.heap.find(value));
        match (graph.kind(value), self.vocabulary.atom(value)) {
            (Some(Kind::Formula(term)), _) => {
                let holes = graph.arcs_of(value);
                reducer.copy_into_hole(
                    &graph.terms[term as usize],
                    depth,
                    &mut |reducer, leaf, at| match *leaf {
                        Term::Hole(hole) => self.filled(holes[hole as usize].1, reducer, at, open),
                        _ => Ok(leaf.clone()),
                    },
                )
            }
            (_, Some(Value::Text(text))) => Ok(Term::Name(text.clone())),
            (_, Some(atom)) => Ok(Term::Name(atom.to_string().into())),
            _ => Ok(hole_for(value, open)),
        }
    }

    #[inline]
    fn spend(&mut self, size: usize, depth: usize) -> Result<(), Endless> {
        *self.size += size;
        match *self.size > MAX_SIZE || depth > MAX_DEPTH {
            true => Err(Endless::Structure),
            false => Ok(()),
        }
    }
}

fn hole_for(value: Ref, holes: &mut Vec<Ref>) -> Term {
    let known = holes.iter().position(|&known| known == value);
    holes.extend(known.is_none().then_some(value));
    Term::Hole(known.unwrap_or(holes.len() - 1) as u32)
}

fn identity(
    heap: &Heap,
    vocabulary: &Vocabulary,
    value: Ref,
    depth: usize,
    size: &mut usize,
) -> Result<Identity, Endless> {
    let (mut graph, mut seen) = (Graph::default(), vec![None; heap.graph.nodes.len()]);
    let mut freezer = Freezer {
        heap,
        vocabulary,
        seen: &mut seen,
        graph: &mut graph,
        size,
    };
    let root = freezer.copy(value, depth)?;
    graph.roots.push(root);
    let copies = seen
        .iter()
        .enumerate()
        .filter_map(|(node, copy)| Some(((*copy)?, Ref::to_node(node))));
    let mut variables: Vec<(Ref, Ref)> = copies
        .filter(|&(copy, _)| graph.is_variable(copy))
        .collect();
    variables.sort_unstable();
    Ok((
        graph,
        variables
            .into_iter()
            .map(|(_, variable)| variable)
            .collect(),
    ))
}
