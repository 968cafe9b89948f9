//! Keeps the derivations of a forest that agree with some decisions.
//!
//! Each decision is one bit of an item's state. For a dependency it says that the one of its two
//! words which the item covers is still open: it is the head word, or waits for one. The edge at
//! which both words meet settles it. For an accepted phrase the bit says that the phrase has been
//! met over the item's span. An item without the bit of an accepted dependency is dropped at once,
//! so only rejections split items by their head words.

use std::ops::Range;

use crate::forest::split::{Split, Stage, Tails, split};
use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::grammar::network::{Kind, Side};
use crate::input::Sentence;
use crate::{CategoryId, Claim, Decision, Stopped};

/// A set of the decisions of one [`Sieve`].
type Set = u64;

/// The state of a phrase whose head child is empty, whose dependents stay open for a phrase above.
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

/// A tail as its edge sees it. The default stands for a missing one.
#[derive(Clone, Copy, Default)]
struct Tail {
    state: Set,
    bearing: Bearing,
}

/// The item being given its edges.
#[derive(Default)]
struct Current {
    span: Range<usize>,
    bearing: Bearing,
    /// The phrases that it is.
    is: Set,
}

struct Deciding<'a> {
    context: Context<'a>,
    sieve: &'a Sieve<'a>,
    plain: &'a Forest,
    current: Current,
}

/// `None` if no derivation agrees. There must be a decision, and the forest must have no judgements.
pub(crate) fn decide(plain: &Forest, context: Context<'_>) -> Result<Option<Forest>, Stopped> {
    let mut decided = None;
    for some in context.sentence.decisions.chunks(DECISIONS_AT_ONCE) {
        let Some(sieve) = Sieve::new(some, context.sentence) else {
            return Ok(None);
        };
        let plain = decided.as_ref().unwrap_or(plain);
        let mut stage = Deciding {
            context,
            sieve: &sieve,
            plain,
            current: Current::default(),
        };
        decided = split(plain, &mut stage, context.budget)?;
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
    fn after_leaf(&self, word: u32, current: &Current) -> Option<Set> {
        let (open, bearing) = (self.of_words[word as usize], current.bearing);
        let missed = bearing.settled() | bearing.dependents & self.roots & !open;
        let swallows_phrase = self.phrases_inside(&current.span) != (0, 0);
        (missed & self.accepted == 0 && !swallows_phrase).then_some(open & !bearing.settled())
    }

    /// The state of the dependencies after an edge, unless it breaks one.
    #[inline]
    fn after_step(&self, side: Option<Side>, left: Tail, right: Tail, own: Bearing) -> Option<Set> {
        let meeting = own.settled() & !left.bearing.settled() & !right.bearing.settled();
        let still_open = !(own.settled() | self.phrases);
        let waiting = || {
            let dependents = (left.state | right.state) & own.dependents & still_open;
            (meeting & self.accepted == 0).then_some(dependents)
        };
        let (governor, governed) = match side {
            Some(Side::BeforeHead) => return waiting(),
            Some(Side::Head) => (right, left),
            Some(Side::AfterHead) | None => (left, right),
        };
        if governor.state & HEADLESS != 0 {
            return waiting().map(|waiting| waiting | HEADLESS);
        }
        let made = governor.state & governor.bearing.heads & governed.state;
        let settled = meeting | governed.state & self.roots;
        (settled & (made ^ self.accepted) == 0).then_some(governor.state & still_open)
    }
}

impl Bearing {
    /// The dependencies that have both their words here.
    #[inline]
    fn settled(self) -> Set {
        self.dependents & self.heads
    }
}

impl Stage for Deciding<'_> {
    type State = Set;

    fn enter(&mut self, item: ItemId) -> bool {
        let (sieve, item) = (self.sieve, self.plain.item(item));
        let (span, bearing) = (item.span(), sieve.bearing(item.span()));
        let is = match self.context.network.kind(item.node) {
            Kind::Category(category) if bearing.phrases != 0 => {
                let numbered = sieve.categories.iter().enumerate();
                let named = numbered.filter(|(_, categories)| categories.contains(&category));
                named.fold(0, |set, (number, _)| set | 1 << number) & bearing.phrases
            }
            _ => 0,
        };
        self.current = Current { span, bearing, is };
        is & !sieve.accepted == 0 && !sieve.crosses_phrase(&self.current.span)
    }

    #[inline]
    fn combine(&mut self, into: &mut Split<'_, Set>, item: ItemId, edge: Edge, tails: Tails<Set>) {
        let (sieve, current) = (self.sieve, &self.current);
        let state = match (edge.via(), tails) {
            (Via::Leaf(leaf), _) => {
                sieve.after_leaf(self.context.sentence.leaves[leaf as usize].token, current)
            }
            (_, [None, None]) => Some(if sieve.roots | sieve.pairs == 0 {
                0
            } else {
                HEADLESS
            }),
            _ => self.after_arc(edge, tails),
        };
        let half_covered = (current.bearing.dependents ^ current.bearing.heads) & sieve.pairs;
        let state = state.map(|state| state | current.is);
        if let Some(state) = state.filter(|state| half_covered & sieve.accepted & !state == 0) {
            into.add(item, state, edge, tails);
        }
    }

    /// Whether it agrees with the decisions that are still open.
    fn may_end(&mut self, top: ItemId, state: Set) -> bool {
        let sieve = self.sieve;
        let required = sieve.bearing(self.plain.item(top).span()).phrases & sieve.accepted;
        state & sieve.roots & !sieve.accepted | required & !state == 0
    }
}

impl Deciding<'_> {
    #[inline]
    fn after_arc(&self, edge: Edge, [left, right]: Tails<Set>) -> Option<Set> {
        let (sieve, own) = (self.sieve, self.current.bearing);
        let tails = [left.zip(edge.left()), right.zip(edge.right())].map(|tail| {
            tail.map_or_else(Tail::default, |(variant, plain)| Tail {
                state: variant.state,
                bearing: sieve.bearing(self.plain.item(plain).span()),
            })
        });
        // An accepted phrase must have been met by the time that its span is left.
        let required = sieve.accepted & !own.phrases;
        if (tails.iter()).any(|tail| tail.bearing.phrases & required & !tail.state != 0) {
            return None;
        }
        let met = (tails[0].state | tails[1].state) & own.phrases;
        let side = edge.side(self.context.network);
        Some(sieve.after_step(side, tails[0], tails[1], own)? | met)
    }
}
