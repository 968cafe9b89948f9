//! The phrases that unification has made, with the ways to make them, and their forest.

use rustc_hash::FxHashMap;

use super::program::arcs_for_child;
use super::steps::{Made, Steps};
use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::grammar::network::{ArcId, Kind, NodeId};
use crate::{RuleId, Stopped};

pub(super) type ProofId = u32;

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Proofs {
    pub(super) all: Vec<Proof>,
    /// Each with the one before it of the same proof.
    ways: Vec<(Way, u32)>,
}

/// A phrase, finished or not, over a span.
#[derive(Clone, Copy)]
pub(super) struct Proof {
    pub(super) made: Made,
    pub(super) start: u16,
    pub(super) end: u16,
    /// The features that clash in it, where some are forgiven.
    pub(super) clashes: u8,
    last_way: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Way {
    Leaf(u32),
    Empty(RuleId),
    /// The rule's child with this number, after the proof for the earlier ones.
    Child {
        rule: RuleId,
        number: u32,
        earlier: Option<ProofId>,
        child: ProofId,
    },
}

struct Converter<'a> {
    context: Context<'a>,
    proofs: &'a Proofs,
    steps: &'a Steps,
    forest: Forest,
    /// By proof.
    items: Vec<ItemId>,
    /// The proofs that have an item, in order.
    reached: Vec<ProofId>,
    /// The items that only put another under a further node.
    wrappers: FxHashMap<(ArcId, Option<ItemId>), ItemId>,
}

impl Proofs {
    pub(super) fn add(&mut self, made: Made, start: u16, end: u16, clashes: u8) -> ProofId {
        self.all.push(Proof {
            made,
            start,
            end,
            clashes,
            last_way: NONE,
        });
        self.all.len() as u32 - 1
    }

    #[inline]
    pub(super) fn add_way(&mut self, proof: ProofId, way: Way) {
        let last = &mut self.all[proof as usize].last_way;
        self.ways.push((way, *last));
        *last = self.ways.len() as u32 - 1;
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.ways[..]) + self.all.len() * 64
    }

    /// The forest of what the proofs for whole readings rest on. There must be one.
    pub(super) fn forest(
        &self,
        roots: &[ProofId],
        steps: &Steps,
        context: Context<'_>,
    ) -> Result<Forest, Stopped> {
        let mut converter = Converter {
            context,
            proofs: self,
            steps,
            forest: Forest::default(),
            items: vec![NONE; self.all.len()],
            reached: Vec::new(),
            wrappers: FxHashMap::default(),
        };
        let tops: Vec<ItemId> = roots.iter().map(|&root| converter.item(root)).collect();
        let (mut done, mut edges) = (0, Vec::new());
        while let Some(&proof) = converter.reached.get(done) {
            let mut next = self.all[proof as usize].last_way;
            while let Some(&(way, before)) = self.ways.get(next as usize) {
                edges.push(converter.edge(way));
                next = before;
            }
            converter
                .forest
                .set_edges(converter.items[proof as usize], edges.drain(..).rev());
            context
                .budget
                .check(self.bytes() + converter.forest.bytes())?;
            done += 1;
        }
        converter.note_features();
        Ok(converter.forest.rooted_above(&tops))
    }
}

impl Converter<'_> {
    fn item(&mut self, id: ProofId) -> ItemId {
        if self.items[id as usize] == NONE {
            let proof = self.proofs.all[id as usize];
            let node = match proof.made {
                Made::Phrase(phrase) => self.steps.node(phrase),
                Made::State(state) => self.steps.need(state).own_node,
            };
            self.items[id as usize] = self
                .forest
                .add_item(node, proof.start.into()..proof.end.into());
            self.reached.push(id);
        }
        self.items[id as usize]
    }

    fn edge(&mut self, way: Way) -> Edge {
        let network = self.context.network;
        match way {
            Way::Leaf(leaf) => Edge::new(None, None, Via::Leaf(leaf)),
            Way::Empty(rule) => Edge::new(None, None, Via::Arc(network.paths[rule.0][0])),
            Way::Child {
                rule,
                number,
                earlier,
                child,
            } => {
                let (mut left, mut right) =
                    (earlier.map(|proof| self.item(proof)), self.item(child));
                let arcs = arcs_for_child(network, rule, number as usize);
                if let ([crossing, _], Some(before)) = (arcs, left) {
                    left = Some(self.wrapper(*crossing, Some(before), None));
                }
                let arc = arcs[arcs.len() - 1];
                let node: NodeId = network.arcs[arc as usize].right.map_or(0, |step| step.node);
                if let Kind::Dependent(_) = network.kind(node) {
                    right = self.wrapper(network.arcs_into[node][0], None, Some(right));
                }
                Edge::new(left, Some(right), Via::Arc(arc))
            }
        }
    }

    fn wrapper(&mut self, arc: ArcId, left: Option<ItemId>, right: Option<ItemId>) -> ItemId {
        let inner = left.or(right);
        *self.wrappers.entry((arc, inner)).or_insert_with(|| {
            let span = inner.map_or(0..0, |inner| self.forest.item(inner).span());
            let item = self
                .forest
                .add_item(self.context.network.arcs[arc as usize].to, span);
            self.forest
                .set_edges(item, [Edge::new(left, right, Via::Arc(arc))]);
            item
        })
    }

    /// Gives the forest the features of its phrases, if a pattern or a given tree will ask for them.
    fn note_features(&mut self) {
        let grammar = self.context.grammar;
        if grammar.forbidden.conditions().is_empty() && !grammar.keeps_all_features {
            return;
        }
        let (vocabulary, mut by_phrase) = (&grammar.graphs().vocabulary, FxHashMap::default());
        for &proof in &self.reached {
            if let Made::Phrase(phrase) = self.proofs.all[proof as usize].made {
                let features = by_phrase.entry(phrase).or_insert_with(|| {
                    (vocabulary.export_features(self.steps.graph(phrase))).unwrap_or_default()
                });
                let item = self.items[proof as usize];
                self.forest.features.insert(item, features.clone());
            }
        }
    }
}
