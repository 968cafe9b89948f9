//! The phrases that unification has made, with the ways to make them, and their forest.

use rustc_hash::FxHashMap;

use super::program::arcs_for_child;
use super::steps::{Made, Steps};
use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::network::{ArcId, Kind, NodeId};
use crate::{RuleId, Stopped};

pub(super) type ClaimId = u32;

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Proofs {
    pub(super) claims: Vec<Claim>,
    /// Each with the one before it of the same claim.
    ways: Vec<(Way, u32)>,
}

/// A phrase, finished or not, over a span.
#[derive(Clone, Copy)]
pub(super) struct Claim {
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
    /// The rule's child with this number, after the claim for the earlier ones.
    Child {
        rule: RuleId,
        number: u32,
        earlier: Option<ClaimId>,
        child: ClaimId,
    },
}

struct Converter<'a> {
    context: Context<'a>,
    proofs: &'a Proofs,
    steps: &'a Steps,
    forest: Forest,
    /// By claim.
    items: Vec<ItemId>,
    /// The claims that have an item, in order.
    reached: Vec<ClaimId>,
    /// The items that only put another under a further node.
    wrappers: FxHashMap<(ArcId, Option<ItemId>), ItemId>,
}

impl Proofs {
    pub(super) fn claim(&mut self, made: Made, start: u16, end: u16, clashes: u8) -> ClaimId {
        self.claims.push(Claim {
            made,
            start,
            end,
            clashes,
            last_way: NONE,
        });
        self.claims.len() as u32 - 1
    }

    #[inline]
    pub(super) fn add_way(&mut self, claim: ClaimId, way: Way) {
        let last = &mut self.claims[claim as usize].last_way;
        self.ways.push((way, *last));
        *last = self.ways.len() as u32 - 1;
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.ways[..]) + self.claims.len() * 64
    }

    /// The forest of what the claims for whole readings rest on. There must be one.
    pub(super) fn forest(
        &self,
        roots: &[ClaimId],
        steps: &Steps,
        context: Context<'_>,
    ) -> Result<Forest, Stopped> {
        let mut converter = Converter {
            context,
            proofs: self,
            steps,
            forest: Forest::default(),
            items: vec![NONE; self.claims.len()],
            reached: Vec::new(),
            wrappers: FxHashMap::default(),
        };
        let tops: Vec<ItemId> = roots.iter().map(|&root| converter.item(root)).collect();
        let (mut done, mut edges) = (0, Vec::new());
        while let Some(&claim) = converter.reached.get(done) {
            let mut next = self.claims[claim as usize].last_way;
            while let Some(&(way, before)) = self.ways.get(next as usize) {
                edges.push(converter.edge(way));
                next = before;
            }
            converter
                .forest
                .set_edges(converter.items[claim as usize], edges.drain(..).rev());
            context
                .budget
                .check(self.bytes() + converter.forest.bytes())?;
            done += 1;
        }
        converter.note_conditions();
        Ok(converter.forest.rooted_above(&tops))
    }
}

impl Converter<'_> {
    fn item(&mut self, id: ClaimId) -> ItemId {
        if self.items[id as usize] == NONE {
            let claim = self.proofs.claims[id as usize];
            let node = match claim.made {
                Made::Phrase(phrase) => self.steps.node(phrase),
                Made::State(state) => self.steps.need(state).own_node,
            };
            self.items[id as usize] = self
                .forest
                .add_item(node, claim.start.into()..claim.end.into());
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
                    (earlier.map(|claim| self.item(claim)), self.item(child));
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

    /// Tells the forest which of its phrases have the features that forbidden trees ask for.
    fn note_conditions(&mut self) {
        let grammar = self.context.grammar;
        if grammar.forbidden.conditions().is_empty() {
            return;
        }
        let mut by_phrase = FxHashMap::default();
        for &claim in &self.reached {
            let Made::Phrase(phrase) = self.proofs.claims[claim as usize].made else {
                continue;
            };
            let Kind::Category(category) = self.context.network.kind(self.steps.node(phrase))
            else {
                continue;
            };
            let met = by_phrase.entry(phrase).or_insert_with(|| {
                let features = grammar
                    .graphs()
                    .vocabulary
                    .export_features(self.steps.graph(phrase));
                grammar
                    .forbidden
                    .conditions_met(category, &features.unwrap_or_default())
            });
            if !met.is_empty() {
                self.forest
                    .conditions
                    .insert(self.items[claim as usize], met.clone());
            }
        }
    }
}
