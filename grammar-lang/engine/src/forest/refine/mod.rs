//! Splits a forest's items by head word and function, and scores the dependents on the way up.
//!
//! A judged dependent becomes one item for each head word that it may depend on: Tomiura and
//! Hitaka's Y(−h), formulas 2 and 3. That keeps the work at n⁴.

mod governors;
mod head_words;
mod threshold;

use rustc_hash::FxHashMap;

use self::governors::Governors;
pub(super) use self::head_words::HeadWords;
use self::head_words::{Head, NO_HEAD};
use self::threshold::Threshold;
use super::split::{Split, Stage, Tails, Variant, split};
use super::{Context, Edge, Forest, ItemId, Via, Weighing};
use crate::grammar::network::{Function, Kind, Role, Side, Weight};
use crate::input::factors::Target;
use crate::util::bits;
use crate::{CategoryId, Stopped};

/// The head of an unfinished phrase that has neither met its head nor promised one.
const UNDECIDED: Head = u32::MAX;

/// What tells an item's variants apart. What no table can ask for stays at its default.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Note {
    /// Before the head child, the head word for which earlier dependents were scored.
    head: Head,
    function: Tracked,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tracked {
    Nothing,
    Lemma(u32),
    Given(u32),
}

const NO_CHILD: Note = Note {
    head: UNDECIDED,
    function: Tracked::Nothing,
};

struct Refining<'a> {
    context: Context<'a>,
    plain: &'a Forest,
    governors: Governors,
    heads: &'a HeadWords<'a>,
    threshold: Option<Threshold<'a>>,
    judgements: FxHashMap<(Option<CategoryId>, Head, Tracked, Head), u32>,
}

/// `None` if no reading is left within the forest's beam.
pub(super) fn refine(
    plain: &Forest,
    context: Context<'_>,
    heads: &HeadWords<'_>,
) -> Result<Option<Forest>, Stopped> {
    let mut stage = Refining {
        context,
        plain,
        governors: Governors::find(plain, context, heads)?,
        heads,
        threshold: (!plain.floors.is_empty()).then(|| Threshold::new(&plain.floors)),
        judgements: FxHashMap::default(),
    };
    split(plain, &mut stage, context.budget)
}

impl Stage for Refining<'_> {
    type State = Note;

    const GROWTH: usize = 4;

    #[inline]
    fn combine(
        &mut self,
        into: &mut Split<'_, Note>,
        item: ItemId,
        edge: Edge,
        tails: Tails<Note>,
    ) {
        let network = self.context.network;
        let arc = match edge.via() {
            Via::Arc(arc) => &network.arcs[arc as usize],
            Via::Leaf(leaf) => {
                let leaf = &self.context.sentence.leaves[leaf as usize];
                let word = Note {
                    head: self.heads.of(leaf.lemma),
                    ..NO_CHILD
                };
                let function = function(leaf.function, word);
                return self.add(into, item, Note { function, ..word }, edge);
            }
            Via::Judgement(_) | Via::Root => unreachable!("a forest is refined only once"),
        };
        let mut note = tails[0].map_or(NO_CHILD, |left| left.state);
        let edge_to = |right| edge.over(tails[0].map(|left| left.item), right);
        let Some((step, child)) = arc.right.zip(tails[1]) else {
            return self.add(into, item, note, edge_to(None));
        };
        if let Kind::Dependent(role) = network.kind(arc.to)
            && role.is_judged
        {
            return self.judge(into, item, role, child);
        }
        if step.function != Function::None {
            note.function = function(step.function, child.state);
        }
        if step.side == Side::Head {
            if note.head == UNDECIDED || note.head == child.state.head {
                note.head = child.state.head;
                self.add(into, item, note, edge_to(Some(child.item)));
            }
        } else if network.kind(step.node).is_judged() {
            let scored_for = edge.right().map_or(&[][..], |it| self.governors.of(it));
            let mut attach = |head| {
                let dependent = child.item + bits::rank(scored_for, head);
                self.add(into, item, Note { head, ..note }, edge_to(Some(dependent)));
            };
            match note.head {
                UNDECIDED => bits::members(self.governors.of(item)).for_each(attach),
                head if bits::contains(scored_for, head) => attach(head),
                _ => {}
            }
        } else {
            self.add(into, item, note, edge_to(Some(child.item)));
        }
    }

    fn leave(&mut self, split: &Split<'_, Note>) {
        if let Some(threshold) = &mut self.threshold {
            threshold.score(&split.pending, &split.forest, self.context);
        }
    }
}

impl Refining<'_> {
    /// A judged dependent's variant is a run of items, one for each of its governors in order.
    fn judge(
        &mut self,
        into: &mut Split<'_, Note>,
        item: ItemId,
        role: Role,
        filler: Variant<Note>,
    ) {
        let (heads, mut note) = (self.heads, NO_CHILD);
        // The head word of a function child is its phrase's function.
        if heads.needs[self.plain.item(item).node as usize].head {
            note.head = filler.state.head;
        }
        let governors = self.governors.of(item);
        let first = into.variant(item, note, bits::members(governors).count());
        let category = self.context.network.category(role.base);
        let function = function(role.function, filler.state);
        let word = match heads.tracks_fillers {
            true => filler.state.head,
            false => heads.of(0),
        };
        for (dependent, head) in (first..).zip(bits::members(governors)) {
            let known = self.judgements.entry((category, head, function, word));
            let number = *known.or_insert_with(|| {
                let judgements = &mut into.forest.judgements;
                judgements.push(weigh(self.context, category, head, function, word));
                judgements.len() as u32 - 1
            });
            let edge = Edge::new(None, Some(filler.item), Via::Judgement(number));
            into.pending.push((dependent, edge));
        }
    }

    /// Adds an edge to the variant of `item` that has what is still needed of `note`.
    #[inline]
    fn add(&self, into: &mut Split<'_, Note>, item: ItemId, mut note: Note, edge: Edge) {
        let (network, node) = (self.context.network, self.plain.item(item).node);
        let needs = self.heads.needs[node as usize];
        if network.kind(node).awaits_head() {
            if note.head != UNDECIDED && !bits::contains(self.governors.of(item), note.head) {
                return;
            }
        } else if !needs.head || note.head == UNDECIDED {
            note.head = NO_HEAD;
        }
        if let Some(threshold) = &self.threshold
            && !threshold.admits(item, edge, &into.forest, self.context)
        {
            return;
        }
        if !needs.function {
            note.function = Tracked::Nothing;
        } else if let Tracked::Lemma(lemma) = &mut note.function {
            *lemma = self.heads.functions[*lemma as usize];
        }
        let variant = into.variant(item, note, 1);
        into.pending.push((variant, edge));
    }
}

/// What the tables say of one dependent under one head word.
fn weigh(
    context: Context<'_>,
    category: Option<CategoryId>,
    head: Head,
    function: Tracked,
    filler: Head,
) -> Weighing {
    let Context {
        grammar,
        network,
        sentence,
        ..
    } = context;
    let lemma = |head: Head| head.checked_sub(1).map(|lemma| sentence.lemmas.name(lemma));
    let (name, number) = match function {
        Tracked::Nothing => None,
        Tracked::Given(number) => Some((network.functions.name(number), number as usize)),
        Tracked::Lemma(lemma) => Some((
            sentence.lemmas.name(lemma),
            network.functions.len() + lemma as usize,
        )),
    }
    .unzip();
    let (fuzzy, semantic) = match (lemma(head), name, lemma(filler)) {
        (Some(head), Some(function), Some(filler)) if !grammar.tables().is_empty() => {
            let judgement = grammar.tables().judge(category, head, function, filler);
            (judgement.fuzzy, Weight::new(judgement.semantic))
        }
        _ => (1.0, Weight::ONE),
    };
    let pair = filler.checked_sub(1).zip(head.checked_sub(1));
    let preferred = pair
        .filter(|_| !sentence.senses.is_empty())
        .map(|(dependent, head)| {
            let facts = sentence.facts(grammar);
            let target = Target::Dependency {
                dependent,
                head,
                function: facts.function(number),
            };
            let known = sentence.known_factor(dependent, head);
            (target, known.unwrap_or_else(|| facts.log_of(target, None)))
        });
    Weighing {
        fuzzy,
        semantic: preferred.map_or(semantic, |(_, log)| Weight::of_log(semantic.log + log)),
        preferred,
    }
}

fn function(source: Function, child: Note) -> Tracked {
    match source {
        Function::None => Tracked::Nothing,
        Function::Own => child.function,
        Function::HeadWord => child
            .head
            .checked_sub(1)
            .map_or(Tracked::Nothing, Tracked::Lemma),
        Function::Given(number) => Tracked::Given(number),
    }
}
