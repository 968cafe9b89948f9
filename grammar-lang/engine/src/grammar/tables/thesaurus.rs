//! Words and concepts, and which lie below which.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::Key;
use super::distance::Distances;
use crate::grammar::names::Names;

/// A word or a concept by number: words are even and concepts are odd.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Term(pub(super) u32);

impl Term {
    pub(super) const ANY: Self = Self(u32::MAX);
    /// Stands for every word that neither a table nor the thesaurus mentions.
    pub(super) const UNSEEN: Self = Self(u32::MAX - 1);

    fn word(number: u32) -> Self {
        Self(2 * number)
    }

    fn concept(number: u32) -> Self {
        Self(2 * number + 1)
    }

    pub(super) fn is_word(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term, then the terms that it can be reached from, each with its number of steps.
pub(super) type Lineage = SmallVec<[(Term, u32); 16]>;

/// The sorted neighbours of each node of a graph.
#[derive(Debug, Default)]
pub(super) struct Neighbours<T> {
    starts: Vec<u32>,
    targets: Vec<T>,
}

impl<T: Copy + Ord> Neighbours<T> {
    pub(super) fn new(nodes: usize, edges: impl Iterator<Item = (usize, T)>) -> Self {
        let mut edges: Vec<_> = edges.collect();
        edges.sort_unstable();
        edges.dedup();
        let mut starts = vec![0; nodes + 1];
        for &(source, _) in &edges {
            starts[source + 1] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let targets = edges.iter().map(|&(_, target)| target).collect();
        Self { starts, targets }
    }

    pub(super) fn of(&self, node: usize) -> &[T] {
        match self.starts.get(node..).unwrap_or_default() {
            [start, end, ..] => &self.targets[*start as usize..*end as usize],
            _ => &[],
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct ThesaurusBuilder {
    words: Names,
    concepts: Names,
    listed: FxHashSet<Term>,
    links: Vec<(Term, Term)>,
}

impl ThesaurusBuilder {
    pub(super) fn intern(&mut self, key: Key<'_>) -> Term {
        match key {
            Key::Word(name) => Term::word(self.words.intern(name)),
            Key::Concept(name) => Term::concept(self.concepts.intern(name)),
            Key::Any => Term::ANY,
        }
    }

    pub(super) fn link(&mut self, concept: &str, child: Key<'_>) {
        let (parent, child) = (self.intern(Key::Concept(concept)), self.intern(child));
        self.listed.insert(parent);
        if child != Term::ANY {
            self.links.push((parent, child));
        }
    }

    pub(super) fn build(self) -> Thesaurus {
        let terms = 2 * self.words.len().max(self.concepts.len());
        let links = || self.links.iter().copied();
        Thesaurus {
            parents: Neighbours::new(terms, links().map(|(up, down)| (down.index(), up))),
            children: Neighbours::new(terms, links().map(|(up, down)| (up.index(), down))),
            words: self.words,
            concepts: self.concepts,
            listed: self.listed,
            distances: OnceLock::new(),
        }
    }
}

/// Concepts with words and other concepts below them. A node may have several parents.
#[derive(Debug)]
pub struct Thesaurus {
    /// These also name what only the tables mention.
    words: Names,
    concepts: Names,
    /// The concepts that have a row.
    listed: FxHashSet<Term>,
    parents: Neighbours<Term>,
    children: Neighbours<Term>,
    distances: OnceLock<Distances>,
}

impl Default for Thesaurus {
    fn default() -> Self {
        ThesaurusBuilder::default().build()
    }
}

impl Thesaurus {
    /// Whether the thesaurus lists this word or concept.
    pub fn contains(&self, key: Key<'_>) -> bool {
        self.has(self.term(key))
    }

    /// The names of its concepts.
    pub fn concepts(&self) -> impl Iterator<Item = &str> {
        (0..self.concepts.len() as u32)
            .map(Term::concept)
            .filter(|&concept| self.has(concept))
            .map(|concept| self.name(concept))
    }

    /// The concepts directly above a word or concept.
    pub fn parents(&self, key: Key<'_>) -> Vec<&str> {
        let parents = self.above(self.term(key));
        parents.iter().map(|&parent| self.name(parent)).collect()
    }

    /// What lies directly below a concept.
    pub fn children(&self, concept: &str) -> Vec<Key<'_>> {
        let children = self.below(self.term(Key::Concept(concept)));
        children.iter().map(|&child| self.key(child)).collect()
    }

    /// All concepts above a word or concept, nearest first, with the number of steps up to each.
    pub fn ancestors(&self, key: Key<'_>) -> Vec<(&str, usize)> {
        self.lineage(self.term(key))[1..]
            .iter()
            .map(|&(concept, steps)| (self.name(concept), steps as usize))
            .collect()
    }

    /// All words below a concept, nearest first.
    pub fn words_under(&self, concept: &str) -> Vec<&str> {
        reachable(&self.children, self.term(Key::Concept(concept)))[1..]
            .iter()
            .filter(|(term, _)| term.is_word())
            .map(|&(word, _)| self.name(word))
            .collect()
    }

    /// The number of edges on the shortest path between two nodes, in either direction.
    pub fn distance(&self, from: Key<'_>, to: Key<'_>) -> Option<usize> {
        let (from, to) = (self.term(from), self.term(to));
        if !self.has(from) || !self.has(to) {
            return None;
        }
        Some(self.distances().measure_from(from)(to)? as usize)
    }

    /// Cycles that share no concept, and none only if the thesaurus has none. In each, a concept
    /// has the next one as a child, and the last has the first.
    pub fn cycles(&self) -> Vec<Vec<&str>> {
        #[derive(Clone, Copy)]
        enum Visit {
            Waiting,
            OnPath(usize),
            Finished,
        }
        let mut visits = vec![Visit::Waiting; self.terms()];
        let mut cycles = Vec::new();
        for start in (0..self.concepts.len() as u32).map(Term::concept) {
            let mut path = Vec::new();
            let mut next = Some(start);
            loop {
                match next.map(|term| (term, visits[term.index()])) {
                    Some((term, Visit::Waiting)) => {
                        visits[term.index()] = Visit::OnPath(path.len());
                        path.push((term, self.below(term).iter()));
                    }
                    Some((_, Visit::OnPath(depth))) => {
                        let cycle = path[depth..].iter().map(|&(term, _)| term);
                        cycles.push(cycle.clone().map(|term| self.name(term)).collect());
                        cycle.for_each(|term| visits[term.index()] = Visit::Finished);
                        path.truncate(depth);
                    }
                    Some((_, Visit::Finished)) => {}
                    None => {
                        if let Some((term, _)) = path.pop() {
                            visits[term.index()] = Visit::Finished;
                        }
                    }
                }
                let Some((_, children)) = path.last_mut() else {
                    break;
                };
                next = children.next().copied();
            }
        }
        cycles
    }

    /// One more than the greatest index of a term.
    pub(super) fn terms(&self) -> usize {
        2 * self.words.len().max(self.concepts.len())
    }

    /// The words that have a place in the thesaurus.
    pub(super) fn words(&self) -> impl Iterator<Item = Term> {
        (0..self.words.len() as u32)
            .map(Term::word)
            .filter(|&word| self.has(word))
    }

    pub(super) fn has(&self, term: Term) -> bool {
        !self.above(term).is_empty() || self.listed.contains(&term)
    }

    pub(super) fn above(&self, term: Term) -> &[Term] {
        self.parents.of(term.index())
    }

    pub(super) fn below(&self, term: Term) -> &[Term] {
        self.children.of(term.index())
    }

    /// The term itself, then the concepts above it, nearest first.
    pub(super) fn lineage(&self, term: Term) -> Lineage {
        reachable(&self.parents, term)
    }

    pub(super) fn distances(&self) -> &Distances {
        self.distances.get_or_init(|| Distances::new(self))
    }

    pub(super) fn term(&self, key: Key<'_>) -> Term {
        match key {
            Key::Word(name) => self.words.find(name).map_or(Term::UNSEEN, Term::word),
            Key::Concept(name) => self.concepts.find(name).map_or(Term::UNSEEN, Term::concept),
            Key::Any => Term::ANY,
        }
    }

    pub(super) fn key(&self, term: Term) -> Key<'_> {
        match term {
            Term::ANY => Key::Any,
            _ if term.is_word() => Key::Word(self.name(term)),
            _ => Key::Concept(self.name(term)),
        }
    }

    pub(super) fn name(&self, term: Term) -> &str {
        let names = if term.is_word() {
            &self.words
        } else {
            &self.concepts
        };
        names.name(term.0 / 2)
    }
}

/// A breadth-first search from `start`.
fn reachable(edges: &Neighbours<Term>, start: Term) -> Lineage {
    /// Up to this many terms, scanning them beats hashing them.
    const FEW: usize = 32;
    let mut found: Lineage = smallvec![(start, 0)];
    let mut later = FxHashSet::default();
    let mut next = 0;
    while let Some(&(term, steps)) = found.get(next) {
        for &neighbour in edges.of(term.index()) {
            let is_early = found.iter().take(FEW).any(|&(seen, _)| seen == neighbour);
            if !is_early && (found.len() < FEW || later.insert(neighbour)) {
                found.push((neighbour, steps + 1));
            }
        }
        next += 1;
    }
    found
}
