//! Keeps the derivations of a forest that agree with some decisions.
//!
//! Each decision is one bit of an item's state. For a dependency it says that the one of its two
//! words which the item covers is still open: it is the head word, or waits for one. The edge at
//! which both words meet settles it. For an accepted phrase the bit says that the phrase has been
//! met over the item's span. An item without the bit of an accepted dependency is dropped at once,
//! so only rejections split items by their head words.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Context, Edge, Forest, ItemId, Via};
use crate::network::{Kind, Side};
use crate::sentence::Sentence;
use crate::util::components::Component;
use crate::{CategoryId, Claim, Decision, Stopped};

/// A set of the decisions of one [`Sieve`].
type Set = u64;

/// The state of a phrase whose head child is empty, under which words depend on nothing.
const HEADLESS: Set = 1 << DECISIONS_AT_ONCE;
const DECISIONS_AT_ONCE: usize = Set::BITS as usize - 1;

/// Some decisions, in the sentence's own positions.
#[derive(Default)]
struct Sieve<'a> {
    accepted: Set,
    /// The dependencies between two words, those on nothing, and the phrases.
    pairs: Set,
    roots: Set,
    phrases: Set,
    /// By position, the decisions whose dependent or phrase starts before it.
    firsts_before: Vec<Set>,
    /// By position, those whose head starts or whose phrase ends before it.
    seconds_before: Vec<Set>,
    /// By word of the sentence, the dependencies that it is in.
    of_words: Vec<Set>,
    categories: Vec<&'a [CategoryId]>,
}

/// The decisions that bear on a span.
#[derive(Clone, Copy, Default)]
struct Bearing {
    dependents: Set,
    heads: Set,
    /// Those over this very span.
    phrases: Set,
}

#[derive(Clone, Copy)]
struct Variant {
    state: Set,
    item: ItemId,
    start: u16,
    end: u16,
}

/// A tail as its edge sees it. The default stands for a missing one.
#[derive(Clone, Copy, Default)]
struct Tail {
    state: Set,
    bearing: Bearing,
}

/// The item being given its edges.
struct Target {
    item: ItemId,
    span: Range<usize>,
    bearing: Bearing,
    /// The phrases that it is.
    is: Set,
}

struct Decider<'a> {
    context: Context<'a>,
    sieve: &'a Sieve<'a>,
    plain: &'a Forest,
    forest: Forest,
    variants: Vec<SmallVec<[Variant; 1]>>,
    /// The edges of the component at hand, each with its item.
    pending: Vec<(ItemId, Edge)>,
}

/// `None` if no derivation agrees. There must be a decision, and the forest must have no judgements.
pub(crate) fn decide(
    plain: &Forest,
    context: Context<'_>,
    decisions: &[Decision],
) -> Result<Option<Forest>, Stopped> {
    let mut decided = None;
    for some in decisions.chunks(DECISIONS_AT_ONCE) {
        let Some(sieve) = Sieve::new(some, context.sentence) else {
            return Ok(None);
        };
        let plain = decided.as_ref().unwrap_or(plain);
        let decider = Decider {
            context,
            sieve: &sieve,
            plain,
            forest: Forest::default(),
            variants: vec![SmallVec::new(); plain.items.len()],
            pending: Vec::new(),
        };
        decided = decider.run()?;
        if decided.is_none() {
            break;
        }
    }
    Ok(decided)
}

impl<'a> Sieve<'a> {
    /// `None` if a claim is accepted that names no words of this sentence.
    fn new(decisions: &'a [Decision], sentence: &Sentence) -> Option<Self> {
        let mut sieve = Self {
            firsts_before: vec![0; sentence.len() + 2],
            seconds_before: vec![0; sentence.len() + 2],
            of_words: vec![0; sentence.words.len()],
            categories: vec![&[]; decisions.len()],
            ..Self::default()
        };
        for (number, decision) in decisions.iter().enumerate() {
            let is_possible = sieve.add(number, &decision.claim, sentence).is_some();
            if decision.is_accepted {
                sieve.accepted |= is_possible.then_some(1 << number)?;
            }
        }
        Some(sieve)
    }

    fn add(&mut self, number: usize, claim: &'a Claim, sentence: &Sentence) -> Option<()> {
        let bit = 1 << number;
        let own = |candidate| {
            sentence
                .words
                .iter()
                .position(|it| it.candidate == candidate)
        };
        let start = |word: usize| sentence.words[word].span.start;
        let (first, second) = match *claim {
            Claim::Dependency { word, head: None } => {
                let word = own(word)?;
                self.roots |= bit;
                self.of_words[word] |= bit;
                (start(word), None)
            }
            Claim::Dependency {
                word,
                head: Some(head),
            } => {
                let (word, head) = (own(word)?, own(head)?);
                self.pairs |= bit;
                self.of_words[word] |= bit;
                self.of_words[head] |= bit;
                (start(word), Some(start(head)))
            }
            Claim::Phrase {
                ref categories,
                ref span,
            } => {
                let span = sentence.of_lattice_span(span)?;
                self.phrases |= bit;
                self.categories[number] = categories;
                (span.start, Some(span.end))
            }
        };
        let mark =
            |sets: &mut [Set], at: usize| sets[at + 1..].iter_mut().for_each(|set| *set |= bit);
        mark(&mut self.firsts_before, first);
        if let Some(second) = second {
            mark(&mut self.seconds_before, second);
        }
        Some(())
    }

    #[inline]
    fn firsts_in(&self, positions: Range<usize>) -> Set {
        self.firsts_before[positions.end] & !self.firsts_before[positions.start]
    }

    #[inline]
    fn seconds_in(&self, positions: Range<usize>) -> Set {
        self.seconds_before[positions.end] & !self.seconds_before[positions.start]
    }

    #[inline]
    fn bearing(&self, Range { start, end }: Range<usize>) -> Bearing {
        Bearing {
            dependents: self.firsts_in(start..end) & !self.phrases,
            heads: self.seconds_in(start..end) & self.pairs,
            phrases: self.firsts_in(start..start + 1)
                & self.seconds_in(end..end + 1)
                & self.phrases,
        }
    }

    /// The accepted phrases that start, and those that end, between a span's words.
    fn phrases_inside(&self, span: &Range<usize>) -> (Set, Set) {
        let (inside, required) = (span.start + 1..span.end, self.phrases & self.accepted);
        (
            self.firsts_in(inside.clone()) & required,
            self.seconds_in(inside) & required,
        )
    }

    fn crosses_phrase(&self, span: &Range<usize>) -> bool {
        let (starting, ending) = self.phrases_inside(span);
        starting & !self.seconds_before[span.end + 1] | ending & self.firsts_before[span.start] != 0
    }

    /// The state after a word, unless it breaks a decision.
    fn after_leaf(&self, word: u32, target: &Target) -> Option<Set> {
        let (open, bearing) = (self.of_words[word as usize], target.bearing);
        let missed = bearing.settled() | bearing.dependents & self.roots & !open;
        let swallows_phrase = self.phrases_inside(&target.span) != (0, 0);
        (missed & self.accepted == 0 && !swallows_phrase).then_some(open & !bearing.settled())
    }

    /// The state of the dependencies after an edge, unless it breaks one.
    #[inline]
    fn after_step(&self, side: Option<Side>, left: Tail, right: Tail, own: Bearing) -> Option<Set> {
        let meeting = own.settled() & !left.bearing.settled() & !right.bearing.settled();
        let still_open = !(own.settled() | self.phrases);
        let (governor, governed) = match side {
            Some(Side::BeforeHead) => {
                let waiting = (left.state | right.state) & own.dependents & still_open;
                return (meeting & self.accepted == 0).then_some(waiting);
            }
            Some(Side::Head) => (right, left),
            Some(Side::AfterHead) | None => (left, right),
        };
        let made = governor.state & governor.bearing.heads & governed.state;
        let made_roots = match governor.state & HEADLESS {
            0 => 0,
            _ => self.roots,
        };
        let settled = meeting | governed.state & self.roots;
        (settled & ((made | made_roots) ^ self.accepted) == 0)
            .then_some(governor.state & still_open)
    }

    /// Whether a variant of the start category agrees with what is still open.
    fn may_end(&self, top: &Variant) -> bool {
        let required = self.bearing(top.span()).phrases & self.accepted;
        top.state & self.roots & !self.accepted | required & !top.state == 0
    }
}

impl Bearing {
    /// The dependencies that have both their words here.
    #[inline]
    fn settled(self) -> Set {
        self.dependents & self.heads
    }
}

impl Variant {
    #[inline]
    fn span(&self) -> Range<usize> {
        self.start.into()..self.end.into()
    }
}

impl Decider<'_> {
    fn run(mut self) -> Result<Option<Forest>, Stopped> {
        let plain = self.plain;
        for component in plain.components.upward() {
            // A cycle is gone through again for as long as that makes new variants.
            loop {
                let known = self.forest.items.len();
                self.pending.clear();
                for &item in component.members() {
                    self.expand(item);
                }
                if matches!(component, Component::Single(_)) || self.forest.items.len() == known {
                    break;
                }
            }
            self.forest.store_edges(&mut self.pending);
            self.context
                .budget
                .check(plain.bytes() + self.forest.bytes())?;
        }
        let tops = plain.tops().flat_map(|top| &self.variants[top as usize]);
        let tops = Vec::from_iter(
            tops.filter(|top| self.sieve.may_end(top))
                .map(|top| top.item),
        );
        Ok((!tops.is_empty()).then(|| self.forest.rooted_above(&tops)))
    }

    fn expand(&mut self, item: ItemId) {
        let (plain, sieve) = (self.plain, self.sieve);
        let span = plain.item(item).span();
        let bearing = sieve.bearing(span.clone());
        let is = match self.context.network.kind(plain.item(item).node) {
            Kind::Category(category) if bearing.phrases != 0 => {
                let numbered = sieve.categories.iter().enumerate();
                let named = numbered.filter(|(_, categories)| categories.contains(&category));
                named.fold(0, |set, (number, _)| set | 1 << number) & bearing.phrases
            }
            _ => 0,
        };
        if is & !sieve.accepted != 0 || sieve.crosses_phrase(&span) {
            return;
        }
        let target = Target {
            item,
            span,
            bearing,
            is,
        };
        for &edge in plain.edges_of(item) {
            match (edge.via(), edge.left(), edge.right()) {
                (Via::Root, ..) => {}
                (Via::Leaf(leaf), ..) => {
                    let word = self.context.sentence.leaves[leaf as usize].token;
                    if let Some(state) = sieve.after_leaf(word, &target) {
                        self.add(&target, state, edge);
                    }
                }
                (_, None, None) => {
                    self.add(&target, if sieve.roots == 0 { 0 } else { HEADLESS }, edge)
                }
                (_, left, right) => {
                    let count = |tail: Option<ItemId>| {
                        tail.map_or(1, |tail| self.variants[tail as usize].len())
                    };
                    let (lefts, rights) = (count(left), count(right));
                    for one in 0..lefts {
                        for other in 0..rights {
                            let left = left.map(|tail| self.variants[tail as usize][one]);
                            let right = right.map(|tail| self.variants[tail as usize][other]);
                            self.combine(&target, edge, left, right);
                        }
                    }
                }
            }
        }
    }

    #[inline]
    fn combine(
        &mut self,
        target: &Target,
        edge: Edge,
        left: Option<Variant>,
        right: Option<Variant>,
    ) {
        let sieve = self.sieve;
        let tails = [left, right].map(|variant| {
            variant.map_or_else(Tail::default, |variant| Tail {
                state: variant.state,
                bearing: sieve.bearing(variant.span()),
            })
        });
        // An accepted phrase must have been met by the time that its span is left.
        let required = sieve.accepted & !target.bearing.phrases;
        if tails
            .iter()
            .any(|tail| tail.bearing.phrases & required & !tail.state != 0)
        {
            return;
        }
        let met = (tails[0].state | tails[1].state) & target.bearing.phrases;
        let side = edge.side(self.context.network);
        if let Some(state) = sieve.after_step(side, tails[0], tails[1], target.bearing) {
            let [left, right] = [left, right].map(|tail| tail.map(|tail| tail.item));
            self.add(target, state | met, Edge::new(left, right, edge.via()));
        }
    }

    #[inline]
    fn add(&mut self, target: &Target, state: Set, edge: Edge) {
        let (state, sieve) = (state | target.is, self.sieve);
        let half_covered = (target.bearing.dependents ^ target.bearing.heads) & sieve.pairs;
        if half_covered & sieve.accepted & !state != 0 {
            return;
        }
        let variants = &mut self.variants[target.item as usize];
        let known = variants.iter().find(|variant| variant.state == state);
        let item = known.map(|variant| variant.item).unwrap_or_else(|| {
            let plain = self.plain.item(target.item);
            let item = self.forest.add_item(plain.node, plain.span());
            if let Some(conditions) = self.plain.conditions.get(&target.item) {
                self.forest.conditions.insert(item, conditions.clone());
            }
            variants.push(Variant {
                state,
                item,
                start: plain.start,
                end: plain.end,
            });
            item
        });
        self.pending.push((item, edge));
    }
}
