//! Shortest paths in the thesaurus, and the kernel's sums over them.
//!
//! A thesaurus is nearly a tree. Peeling its leaves again and again leaves a small *core*, from
//! whose nodes trees hang. Only the core is ever searched; within a tree, a path is walked.

use std::sync::{Arc, OnceLock};

use super::cache::Cache;
use super::thesaurus::{Neighbours, Term, Thesaurus};

const UNREACHED: u32 = u32::MAX;
/// The most memory that remembered searches of the core take.
const SEARCH_CACHE_BYTES: usize = 64 << 20;

/// Where a term hangs.
#[derive(Clone, Copy, Debug)]
struct Place {
    /// The number, within the core, of the root of its tree.
    root: u32,
    depth: u32,
    /// The next term on the way to the root.
    inward: Term,
}

#[derive(Debug)]
pub(super) struct Distances {
    places: Vec<Option<Place>>,
    /// The terms outside the core, each before the one that it hangs from.
    peeled: Vec<Term>,
    core: Vec<Term>,
    core_edges: Neighbours<u32>,
    searches: Cache<u32, Arc<[u32]>>,
}

impl Distances {
    pub(super) fn new(thesaurus: &Thesaurus) -> Self {
        let terms = || (0..thesaurus.terms() as u32).map(Term);
        let both_ways = |term| thesaurus.above(term).iter().chain(thesaurus.below(term));
        let edges = terms().flat_map(|term| {
            let others = both_ways(term).filter(move |&&other| other != term);
            others.map(move |&other| (term.index(), other))
        });
        let edges = Neighbours::new(thesaurus.terms(), edges);

        let mut degrees: Vec<_> = terms().map(|term| edges.of(term.index()).len()).collect();
        let mut inward = vec![None; thesaurus.terms()];
        let mut peeled = Vec::new();
        // Peeling in rounds leaves the centre of a tree as its core, which keeps the walks short.
        let mut leaves: Vec<_> = terms().filter(|term| degrees[term.index()] == 1).collect();
        let mut next = 0;
        while let Some(&leaf) = leaves.get(next) {
            next += 1;
            let mut neighbours = edges.of(leaf.index()).iter();
            if let Some(&stem) = neighbours.find(|other| inward[other.index()].is_none()) {
                inward[leaf.index()] = Some(stem);
                peeled.push(leaf);
                degrees[stem.index()] -= 1;
                if degrees[stem.index()] == 1 {
                    leaves.push(stem);
                }
            }
        }

        let is_core = |term: &Term| thesaurus.has(*term) && inward[term.index()].is_none();
        let core: Vec<_> = terms().filter(is_core).collect();
        let mut places = vec![None; thesaurus.terms()];
        for (root, &term) in (0..).zip(&core) {
            places[term.index()] = Some(Place {
                root,
                depth: 0,
                inward: term,
            });
        }
        let core_edges = core.iter().enumerate().flat_map(|(root, term)| {
            let neighbours = edges.of(term.index()).iter();
            let in_core = neighbours.filter_map(|other| places[other.index()]);
            in_core.map(move |place| (root, place.root))
        });
        let core_edges = Neighbours::new(core.len(), core_edges);
        for term in peeled.iter().rev() {
            places[term.index()] = inward[term.index()].and_then(|inward| {
                let Place { root, depth, .. } = places[inward.index()]?;
                Some(Place {
                    root,
                    depth: depth + 1,
                    inward,
                })
            });
        }
        let search_bytes = size_of::<u32>() * core.len() + 64;
        Self {
            searches: Cache::new(SEARCH_CACHE_BYTES / search_bytes),
            places,
            peeled,
            core,
            core_edges,
        }
    }

    /// A function that gives the distance from `origin` to a term, if a path joins them.
    pub(super) fn measure_from(&self, origin: Term) -> impl Fn(Term) -> Option<u32> {
        let across_core = std::cell::OnceCell::new();
        move |target| {
            let (from, to) = (self.place(origin)?, self.place(target)?);
            if from.root == to.root {
                return self.within_tree(origin, target);
            }
            let across_core = across_core.get_or_init(|| {
                self.searches
                    .get_or_compute(from.root, || self.search(from.root))
            });
            let between = across_core[to.root as usize];
            (between != UNREACHED).then(|| from.depth + between + to.depth)
        }
    }

    fn place(&self, term: Term) -> Option<Place> {
        *self.places.get(term.index())?
    }

    fn within_tree(&self, mut one: Term, mut other: Term) -> Option<u32> {
        let mut steps = 0;
        while one != other {
            let (first, second) = (self.place(one)?, self.place(other)?);
            if first.depth >= second.depth {
                one = first.inward;
            } else {
                other = second.inward;
            }
            steps += 1;
        }
        Some(steps)
    }

    fn search(&self, origin: u32) -> Arc<[u32]> {
        let mut distances = vec![UNREACHED; self.core.len()];
        distances[origin as usize] = 0;
        let mut queue = vec![origin];
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            next += 1;
            for &neighbour in self.core_edges.of(node as usize) {
                if distances[neighbour as usize] == UNREACHED {
                    distances[neighbour as usize] = distances[node as usize] + 1;
                    queue.push(neighbour);
                }
            }
        }
        distances.into()
    }
}

/// For each word x, the sum of R^-d(x, y) over all other words y: the denominator of λ in
/// Tomiura and Hitaka §3.4. Nothing is subtracted, so tiny sums keep their precision.
#[derive(Debug)]
pub(super) struct Nearness {
    /// 1 / R.
    step: f64,
    /// By term: the sum over the words of its own tree.
    within: Vec<f64>,
    /// By core node: the sum over its own tree, itself included.
    weights: Vec<f64>,
    /// By core node: the sum over all other trees.
    beyond: Vec<OnceLock<f64>>,
}

impl Nearness {
    pub(super) fn new(distances: &Distances, decay: f64) -> Self {
        let step = decay.recip();
        let own = |term: Term| f64::from(u8::from(term.is_word()));
        let hanging = || {
            let terms = distances.peeled.iter();
            terms.filter_map(|&term| Some((term, distances.place(term)?.inward.index())))
        };
        // From the leaves inward: what hangs below a term, and below the siblings before it.
        let mut below = vec![0.0; distances.places.len()];
        let mut siblings = vec![0.0; distances.places.len()];
        for (term, stem) in hanging() {
            siblings[term.index()] = below[stem];
            below[stem] += step * (own(term) + below[term.index()]);
        }
        // Outward again: the siblings after it, and what lies past the term that it hangs from.
        let mut later = vec![0.0; distances.places.len()];
        let mut past = vec![0.0; distances.places.len()];
        for (term, stem) in hanging().rev() {
            let at_stem =
                own(Term(stem as u32)) + past[stem] + siblings[term.index()] + later[stem];
            past[term.index()] = step * at_stem;
            later[stem] += step * (own(term) + below[term.index()]);
        }
        let weight = |&term: &Term| own(term) + below[term.index()];
        Self {
            step,
            weights: distances.core.iter().map(weight).collect(),
            within: below
                .iter()
                .zip(past)
                .map(|(below, past)| below + past)
                .collect(),
            beyond: vec![OnceLock::new(); distances.core.len()],
        }
    }

    /// R^-distance.
    pub(super) fn at(&self, distance: u32) -> f64 {
        self.step.powi(distance as i32)
    }

    /// The sum for one word: 0 if no path leads to another word.
    pub(super) fn around(&self, word: Term, distances: &Distances) -> f64 {
        let Some(place) = distances.place(word) else {
            return 0.0;
        };
        let beyond = self.beyond[place.root as usize]
            .get_or_init(|| self.search_together(&[place.root], distances)[0]);
        self.within[word.index()] + self.at(place.depth) * beyond
    }

    /// Computes the sums for many words ahead of [`Self::around`], far faster than one by one.
    pub(super) fn prepare(&self, words: impl Iterator<Item = Term>, distances: &Distances) {
        let mut roots: Vec<_> = words
            .filter_map(|word| Some(distances.place(word)?.root))
            .filter(|&root| self.beyond[root as usize].get().is_none())
            .collect();
        roots.sort_unstable();
        roots.dedup();
        for batch in roots.chunks(u64::BITS as usize) {
            for (&root, sum) in batch.iter().zip(self.search_together(batch, distances)) {
                self.beyond[root as usize].get_or_init(|| sum);
            }
        }
    }

    /// Up to 64 breadth-first searches of the core at once, one in each bit of a word.
    fn search_together(&self, origins: &[u32], distances: &Distances) -> [f64; 64] {
        let mut seen = vec![0_u64; self.weights.len()];
        let mut arriving = vec![0_u64; self.weights.len()];
        let mut frontier: Vec<_> = (0..)
            .zip(origins)
            .map(|(bit, &node)| (node, 1 << bit))
            .collect();
        for &(node, searches) in &frontier {
            seen[node as usize] = searches;
        }
        let (mut sums, mut scale) = ([0.0; 64], 1.0);
        let mut reached = Vec::new();
        while !frontier.is_empty() && scale > 0.0 {
            for (node, searches) in frontier.drain(..) {
                for &neighbour in distances.core_edges.of(node as usize) {
                    let new = searches & !seen[neighbour as usize];
                    if new != 0 {
                        if arriving[neighbour as usize] == 0 {
                            reached.push(neighbour);
                        }
                        arriving[neighbour as usize] |= new;
                        seen[neighbour as usize] |= new;
                    }
                }
            }
            scale *= self.step;
            // A fixed order keeps the rounding of each sum independent of the other searches.
            reached.sort_unstable();
            for node in reached.drain(..) {
                let mut searches = std::mem::take(&mut arriving[node as usize]);
                frontier.push((node, searches));
                let weight = scale * self.weights[node as usize];
                while searches != 0 {
                    sums[searches.trailing_zeros() as usize % 64] += weight;
                    searches &= searches - 1;
                }
            }
        }
        sums
    }
}
