//! Splits a forest's items by pattern state, head word and function, dropping forbidden
//! phrases and scoring case elements on the way up.
//!
//! A judged dependent becomes one item for each head word that it may depend on: Tomiura and
//! Hitaka's Y(−h), formulas 2 and 3. That keeps the work at n⁴.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::governors::Governors;
use super::head_words::{Head, HeadWords, NO_HEAD};
use super::{Context, Edge, Forest, ItemId, Judged, Threshold, Via};
use crate::forbid::Automaton;
use crate::network::{Arc, Function, Kind, Role, Side, Weight};
use crate::util::bits;
use crate::util::components::Component;
use crate::{CategoryId, Stopped, prefer};

/// The head of an unfinished phrase that has neither met its head nor promised one.
const UNDECIDED: Head = u32::MAX;

/// Up to this many variants of an item are searched in turn rather than hashed.
const FEW: usize = 8;

/// About how many times larger than a pruned forest the tables make it.
const USUAL_GROWTH: usize = 4;

/// What tells an item's variants apart. What no table can ask for stays at its default.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Note {
    pattern: u32,
    /// Before the head child, the head word for which earlier dependents were scored.
    head: Head,
    function: Named,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Named {
    Nothing,
    Lemma(u32),
    Given(u32),
}

#[derive(Clone, Copy)]
struct Variant {
    note: Note,
    /// A judged dependent has a run of items from this one on, in the order of its governors.
    item: Option<ItemId>,
}

const NO_TAIL: Variant = Variant {
    note: Note {
        pattern: Automaton::START,
        head: UNDECIDED,
        function: Named::Nothing,
    },
    item: None,
};

struct Refiner<'a> {
    context: Context<'a>,
    plain: &'a Forest,
    automaton: Option<&'a mut Automaton>,
    /// `None` if tables are not to be applied.
    tables: Option<(&'a Governors, &'a HeadWords<'a>)>,
    threshold: Option<Threshold>,
    forest: Forest,
    variants: Vec<SmallVec<[Variant; 1]>>,
    many_variants: FxHashMap<(ItemId, Note), ItemId>,
    judgements: FxHashMap<(Option<CategoryId>, Head, Named, Head), u32>,
    /// The edges of the component at hand, each with its item.
    pending: Vec<(ItemId, Edge)>,
}

/// `None` if every tree is forbidden. Without `heads` the tables are not applied.
pub(crate) fn refine(
    plain: &Forest,
    context: Context<'_>,
    automaton: Option<&mut Automaton>,
    heads: Option<HeadWords<'_>>,
    threshold: Option<Threshold>,
) -> Result<Option<Forest>, Stopped> {
    let governors = (heads.as_ref())
        .map(|heads| Governors::find(plain, context, heads))
        .transpose()?;
    let mut refiner = Refiner {
        context,
        plain,
        automaton,
        tables: governors.as_ref().zip(heads.as_ref()),
        threshold,
        forest: Forest::default(),
        variants: vec![SmallVec::new(); plain.items.len()],
        many_variants: FxHashMap::default(),
        judgements: FxHashMap::default(),
        pending: Vec::new(),
    };
    // Growing step by step would leave a trail of freed buffers as large as the forest.
    let room = |plain: usize| (USUAL_GROWTH * plain).min(context.budget.bytes() / 128);
    refiner.forest.items.reserve(room(plain.items.len()));
    refiner.forest.edges.reserve(room(plain.edges.len()));
    for component in plain.components.upward() {
        match component {
            Component::Single(&item) => {
                for &edge in plain.edges_of(item) {
                    refiner.combine_new(item, edge, &mut (0, 0))?;
                }
            }
            Component::Cycle(items) => refiner.refine_cycle(items)?,
        }
        refiner.store_pending();
    }
    let variants_of = |item: ItemId| {
        refiner.variants[item as usize]
            .iter()
            .filter_map(|top| top.item)
    };
    let tops: Vec<ItemId> = plain.tops().flat_map(variants_of).collect();
    Ok((!tops.is_empty()).then(|| refiner.forest.rooted_above(&tops)))
}

impl Refiner<'_> {
    fn refine_cycle(&mut self, items: &[ItemId]) -> Result<(), Stopped> {
        let plain = self.plain;
        let edges_of = |&item| {
            plain
                .edges_of(item)
                .iter()
                .map(move |&edge| (item, edge, (0, 0)))
        };
        let mut edges: Vec<_> = items.iter().flat_map(edges_of).collect();
        loop {
            let items_before = self.forest.items.len();
            for (item, edge, done) in &mut edges {
                self.combine_new(*item, *edge, done)?;
            }
            if self.forest.items.len() == items_before {
                return Ok(());
            }
        }
    }

    /// Combines the pairs of the tails' variants beyond the numbers that are `done`.
    fn combine_new(
        &mut self,
        item: ItemId,
        edge: Edge,
        done: &mut (usize, usize),
    ) -> Result<(), Stopped> {
        let count =
            |tail: Option<ItemId>| tail.map_or(1, |tail| self.variants[tail as usize].len());
        let (lefts, rights) = (count(edge.left()), count(edge.right()));
        for left in 0..lefts {
            for right in if left < done.0 { done.1 } else { 0 }..rights {
                let variant = |tail: Option<ItemId>, index: usize| {
                    tail.map_or(NO_TAIL, |tail| self.variants[tail as usize][index])
                };
                self.combine(
                    item,
                    edge,
                    variant(edge.left(), left),
                    variant(edge.right(), right),
                );
            }
            let pending = size_of_val(&self.pending[..]) + self.many_variants.len() * 32;
            self.context
                .budget
                .check(self.plain.bytes() + self.forest.bytes() + pending)?;
        }
        *done = (lefts, rights);
        Ok(())
    }

    #[inline]
    fn combine(&mut self, item: ItemId, edge: Edge, left: Variant, right: Variant) {
        let network = self.context.network;
        let arc = match edge.via() {
            Via::Arc(arc) => &network.arcs[arc as usize],
            Via::Leaf(leaf) => return self.add_leaf(item, leaf),
            Via::Root => return,
            Via::Judgement(_) => unreachable!("a forest is refined only once"),
        };
        let Some(pattern) = self.pattern_after(item, arc, left.note, right.note) else {
            return;
        };
        if let (Kind::Dependent(role), Some((governors, heads))) =
            (network.kind(arc.to), self.tables)
            && role.is_judged
        {
            return self.judge(item, role, right, governors.of(item), heads);
        }
        let mut note = Note {
            pattern,
            ..left.note
        };
        let edge_to = |right| Edge::new(left.item, right, edge.via());
        let (Some(step), Some((governors, _))) = (arc.right, self.tables) else {
            let edge = edge_to(right.item);
            return self.add(item, note, edge);
        };
        if step.function != Function::None {
            note.function = function(step.function, right.note);
        }
        if step.side == Side::Head {
            if note.head == UNDECIDED || note.head == right.note.head {
                note.head = right.note.head;
                self.add(item, note, edge_to(right.item));
            }
        } else if network.kind(step.node).is_judged() {
            let scored_for = edge
                .right()
                .map_or(&[][..], |dependent| governors.of(dependent));
            let mut attach = |head| {
                let dependent = right.item.map(|first| first + bits::rank(scored_for, head));
                self.add(item, Note { head, ..note }, edge_to(dependent));
            };
            match note.head {
                UNDECIDED => bits::members(governors.of(item)).for_each(attach),
                head if bits::contains(scored_for, head) => attach(head),
                _ => {}
            }
        } else {
            self.add(item, note, edge_to(right.item));
        }
    }

    /// `None` if the arc finishes a forbidden phrase.
    #[inline]
    fn pattern_after(&mut self, item: ItemId, arc: &Arc, left: Note, right: Note) -> Option<u32> {
        let Some(automaton) = &mut self.automaton else {
            return Some(Automaton::START);
        };
        let kind = self.context.network.kind(arc.to);
        let prefix = match (kind, arc.right) {
            (Kind::Dependent(_), _) => return Some(right.pattern),
            (_, Some(_)) => automaton.step(left.pattern, right.pattern),
            (_, None) => left.pattern,
        };
        match kind {
            Kind::Category(category) => {
                automaton.finish(prefix, category, self.plain.conditions.get(&item))
            }
            _ => Some(prefix),
        }
    }

    fn add_leaf(&mut self, item: ItemId, number: u32) {
        let leaf = &self.context.sentence.leaves[number as usize];
        let mut note = Note {
            head: self
                .tables
                .map_or(NO_HEAD, |(_, heads)| heads.of(leaf.lemma)),
            ..NO_TAIL.note
        };
        note.function = function(leaf.function, note);
        if let Some(automaton) = &mut self.automaton {
            note.pattern = automaton.word(leaf.word);
            if let Kind::Category(category) = self.context.network.kind(leaf.node) {
                let prefix = automaton.step(Automaton::START, note.pattern);
                let Some(phrase) =
                    automaton.finish(prefix, category, self.plain.conditions.get(&item))
                else {
                    return;
                };
                note.pattern = phrase;
            }
        }
        self.add(item, note, Edge::new(None, None, Via::Leaf(number)));
    }

    fn judge(
        &mut self,
        item: ItemId,
        role: Role,
        filler: Variant,
        governors: &[u64],
        heads: &HeadWords<'_>,
    ) {
        let mut note = Note {
            pattern: filler.note.pattern,
            ..NO_TAIL.note
        };
        // The head word of a function child is its phrase's function.
        if heads.needs[self.plain.item(item).node as usize].head {
            note.head = filler.note.head;
        }
        let first = self.variant(item, note, bits::members(governors).count());
        let category = self.context.network.category(role.base);
        let function = function(role.function, filler.note);
        let word = match heads.tracks_fillers {
            true => filler.note.head,
            false => heads.of(0),
        };
        for (dependent, head) in (first..).zip(bits::members(governors)) {
            let via = Via::Judgement(self.judgement(category, head, function, word));
            self.pending
                .push((dependent, Edge::new(None, filler.item, via)));
        }
    }

    fn judgement(
        &mut self,
        category: Option<CategoryId>,
        head: Head,
        function: Named,
        filler: Head,
    ) -> u32 {
        let Context {
            grammar,
            network,
            sentence,
            ..
        } = self.context;
        let key = (category, head, function, filler);
        *self.judgements.entry(key).or_insert_with(|| {
            let lemma = |head: Head| head.checked_sub(1).map(|lemma| sentence.lemmas.name(lemma));
            let function = match function {
                Named::Nothing => None,
                Named::Lemma(lemma) => Some(sentence.lemmas.name(lemma)),
                Named::Given(number) => Some(network.functions.name(number)),
            };
            let (fuzzy, semantic) = match (lemma(head), function, lemma(filler)) {
                (Some(head), Some(function), Some(filler)) if !grammar.tables().is_empty() => {
                    let judgement = grammar.tables().judge(category, head, function, filler);
                    (judgement.fuzzy, Weight::new(judgement.semantic))
                }
                _ => (1.0, Weight::ONE),
            };
            let pair = filler.checked_sub(1).zip(head.checked_sub(1));
            let preferred =
                pair.filter(|_| !sentence.senses.is_empty())
                    .map(|(dependent, head)| {
                        let facts = sentence.facts(grammar);
                        let function = facts.function(match key.2 {
                            Named::Nothing => None,
                            Named::Given(number) => Some(number as usize),
                            Named::Lemma(lemma) => Some(network.functions.len() + lemma as usize),
                        });
                        let part = prefer::Judged::Dependency {
                            dependent,
                            head,
                            function,
                        };
                        let known = sentence.known_factor(dependent, head);
                        (part, known.unwrap_or_else(|| facts.log_of(part)))
                    });
            self.forest.judgements.push(Judged {
                fuzzy,
                semantic: preferred.map_or(semantic, |(_, log)| Weight::of_log(semantic.log + log)),
                preferred,
            });
            self.forest.judgements.len() as u32 - 1
        })
    }

    /// Adds an edge to the variant of `item` that has what is still needed of `note`.
    #[inline]
    fn add(&mut self, item: ItemId, mut note: Note, edge: Edge) {
        let (network, node) = (self.context.network, self.plain.item(item).node);
        let Some((governors, heads)) = self.tables else {
            note = Note {
                pattern: note.pattern,
                ..NO_TAIL.note
            };
            let variant = self.variant(item, note, 1);
            return self.pending.push((variant, edge));
        };
        let needs = heads.needs[node as usize];
        if network.kind(node).awaits_head() {
            if note.head != UNDECIDED && !bits::contains(governors.of(item), note.head) {
                return;
            }
        } else if !needs.head || note.head == UNDECIDED {
            note.head = NO_HEAD;
        }
        if let Some(threshold) = &self.threshold
            && !threshold.admits(item, edge, &self.forest, self.context)
        {
            return;
        }
        if !needs.function {
            note.function = Named::Nothing;
        } else if let Named::Lemma(lemma) = &mut note.function {
            *lemma = heads.functions[*lemma as usize];
        }
        let variant = self.variant(item, note, 1);
        self.pending.push((variant, edge));
    }

    /// The first item of the variant, which is given `run` items if it is new.
    #[inline]
    fn variant(&mut self, item: ItemId, note: Note, run: usize) -> ItemId {
        let variants = &mut self.variants[item as usize];
        let known = variants
            .iter()
            .take(FEW)
            .find(|variant| variant.note == note);
        if let Some(known) = known.and_then(|variant| variant.item) {
            return known;
        }
        let fresh = self.forest.items.len() as u32;
        if variants.len() >= FEW {
            match self.many_variants.entry((item, note)) {
                Entry::Occupied(known) => return *known.get(),
                Entry::Vacant(place) => place.insert(fresh),
            };
        }
        variants.push(Variant {
            note,
            item: Some(fresh),
        });
        for _ in 0..run {
            self.forest
                .add_item(self.plain.item(item).node, self.plain.item(item).span());
        }
        fresh
    }

    fn store_pending(&mut self) {
        if let Some(threshold) = &mut self.threshold {
            threshold.score(&self.pending, &self.forest, self.context);
        }
        self.forest.store_edges(&mut self.pending);
        self.many_variants.clear();
    }
}

fn function(source: Function, child: Note) -> Named {
    match source {
        Function::None => Named::Nothing,
        Function::Own => child.function,
        Function::HeadWord => child
            .head
            .checked_sub(1)
            .map_or(Named::Nothing, Named::Lemma),
        Function::Given(number) => Named::Given(number),
    }
}
