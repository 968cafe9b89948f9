//! The chart of a feature grammar. It is filled from the last position to the first, so an
//! unfinished phrase is built only if some phrase that follows it may continue it.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::Wanted;
use super::proofs::{Proof, ProofId, Proofs, Way};
use super::signature::clashes;
use super::steps::{Made, Need, PhraseId, StateId, Step, Steps};
use crate::forest::{Context, Forest, Item};
use crate::grammar::network::{Kind, NodeId};
use crate::{CategoryId, Stopped, viterbi};

pub(crate) struct Parsed {
    /// `None` if the sentence has no reading.
    pub(crate) forest: Option<Rc<Forest>>,
    /// If it has none: the phrases that there are, each after those that it is made of.
    pub(crate) phrases: Vec<(CategoryId, Range<usize>)>,
}

/// A finished phrase, with all that an unfinished one needs to know of it.
#[derive(Clone, Copy)]
struct Finished {
    has: u128,
    proof: ProofId,
    phrase: PhraseId,
    end: u16,
    clashes: u8,
}

struct Filler<'a> {
    context: Context<'a>,
    steps: &'a mut Steps,
    guide: Option<FxHashSet<(NodeId, u16, u16)>>,
    proofs: Proofs,
    /// By start and node.
    finished: FxHashMap<(u16, NodeId), Vec<Finished>>,
    /// The position at hand.
    start: u16,
    /// The proofs that start there, by their ends and clashes. `None` for those of no use.
    known: FxHashMap<(Made, u16, u8), Option<ProofId>>,
    /// The unfinished phrases there that have no words yet, by the node that they need.
    waiting: FxHashMap<NodeId, Vec<(ProofId, StateId)>>,
    remembered_before: usize,
}

/// With a `guide`, only the items of that forest of the bare rules are tried, and its tops stand
/// in for the start category.
pub(crate) fn parse(
    context: Context<'_>,
    steps: &mut Steps,
    guide: Option<&Forest>,
) -> Result<Parsed, Stopped> {
    let place = |item: &Item| (item.node, item.start, item.end);
    let mut filler = Filler {
        context,
        remembered_before: steps.bytes(),
        steps,
        guide: guide.map(|forest| forest.items.iter().map(place).collect()),
        proofs: Proofs::default(),
        finished: FxHashMap::default(),
        start: 0,
        known: FxHashMap::default(),
        waiting: FxHashMap::default(),
    };
    for start in (0..=context.sentence.len()).rev() {
        filler.fill_from(start as u16)?;
    }
    let tops: Vec<NodeId> = match guide {
        Some(guide) => guide.tops().map(|top| guide.item(top).node).collect(),
        None => Vec::from_iter(context.grammar.start().map(|start| start.0)),
    };
    let mut roots = Vec::from_iter(tops.into_iter().flat_map(|top| filler.roots(top)));
    // Decisions may have split the guide's top.
    roots.sort_unstable();
    roots.dedup();
    Ok(match roots.is_empty() {
        true => Parsed {
            forest: None,
            phrases: filler.phrases(),
        },
        false => Parsed {
            forest: Some(filler.proofs.forest(&roots, filler.steps, context)?.into()),
            phrases: Vec::new(),
        },
    })
}

impl Parsed {
    /// The fewest phrases that cover the most words, if there is no reading.
    pub(crate) fn cover(&self, words: usize) -> Vec<(CategoryId, Range<usize>)> {
        viterbi::cover(words, |end| {
            let ending = self
                .phrases
                .iter()
                .rev()
                .filter(move |(_, span)| span.end == end && !span.is_empty());
            ending.map(|(category, span)| (*category, span.start))
        })
    }
}

impl Filler<'_> {
    fn fill_from(&mut self, start: u16) -> Result<(), Stopped> {
        let Context {
            grammar, sentence, ..
        } = self.context;
        self.start = start;
        self.known.clear();
        self.waiting.clear();
        let mut next = self.proofs.all.len();
        if usize::from(start) < sentence.len() {
            for (number, leaf) in sentence.leaves_at(start.into()) {
                let made = self.steps.leaf(grammar, leaf)?;
                self.add(made, leaf.end as u16, 0, Way::Leaf(number));
            }
        }
        for &rule in &self.steps.program.clone().empty_rules {
            let made = self.steps.begin(grammar, rule)?;
            self.add(made, start, 0, Way::Empty(rule));
        }
        while let Some(&proof) = self.proofs.all.get(next) {
            match proof.made {
                Made::Phrase(phrase) => self.use_phrase(next as ProofId, proof, phrase)?,
                Made::State(state) => self.continue_state(next as ProofId, proof, state)?,
            }
            self.check_budget()?;
            next += 1;
        }
        Ok(())
    }

    fn use_phrase(&mut self, id: ProofId, proof: Proof, phrase: PhraseId) -> Result<(), Stopped> {
        let node = self.steps.node(phrase);
        let finished = Finished {
            has: self.steps.has(phrase),
            proof: id,
            phrase,
            end: proof.end,
            clashes: proof.clashes,
        };
        self.finished
            .entry((self.start, node))
            .or_default()
            .push(finished);
        for opening in self.steps.openings(phrase).iter() {
            if opening
                .second
                .is_some_and(|second| !self.may_follow(second, proof.end, proof.clashes))
            {
                continue;
            }
            let Some(step) = self.steps.open(self.context.grammar, opening, phrase)? else {
                continue;
            };
            let way = Way::Child {
                rule: opening.rule,
                number: 0,
                earlier: None,
                child: id,
            };
            self.add(step.made, proof.end, proof.clashes + step.clashes, way);
        }
        if let Some(waiting) = self.waiting.remove(&node) {
            for &(earlier, state) in &waiting {
                let clashes = self.proofs.all[earlier as usize].clashes;
                self.combine(earlier, clashes, state, self.steps.need(state), &finished)?;
            }
            self.waiting.insert(node, waiting);
        }
        Ok(())
    }

    fn continue_state(&mut self, id: ProofId, proof: Proof, state: StateId) -> Result<(), Stopped> {
        let need = self.steps.need(state);
        if proof.end == self.start {
            self.waiting
                .entry(need.next.node)
                .or_default()
                .push((id, state));
        }
        let place = (proof.end, need.next.node);
        let Some(following) = self.finished.get_mut(&place).map(std::mem::take) else {
            return Ok(());
        };
        for finished in &following {
            self.combine(id, proof.clashes, state, need, finished)?;
        }
        self.finished.insert(place, following);
        Ok(())
    }

    #[inline(always)]
    fn combine(
        &mut self,
        earlier: ProofId,
        clashes: u8,
        state: StateId,
        need: Need,
        next: &Finished,
    ) -> Result<(), Stopped> {
        if may_take(need.next, clashes, next, self.steps.forgiven)
            && let Some(step) = self.steps.take(self.context.grammar, state, next.phrase)?
        {
            let Step { made, clashes: own } = step;
            let way = Way::Child {
                rule: need.rule,
                number: need.done,
                earlier: Some(earlier),
                child: next.proof,
            };
            self.add(made, next.end, clashes + next.clashes + own, way);
        }
        Ok(())
    }

    fn add(&mut self, made: Made, end: u16, clashes: u8, way: Way) {
        if usize::from(clashes) > self.steps.forgiven {
            return;
        }
        let proof = self
            .known
            .get(&(made, end, clashes))
            .copied()
            .unwrap_or_else(|| {
                let proof = self
                    .is_of_use(made, end, clashes)
                    .then(|| self.proofs.add(made, self.start, end, clashes));
                self.known.insert((made, end, clashes), proof);
                proof
            });
        if let Some(proof) = proof {
            self.proofs.add_way(proof, way);
        }
    }

    fn is_of_use(&self, made: Made, end: u16, clashes: u8) -> bool {
        let (node, next) = match made {
            Made::Phrase(phrase) => (self.steps.node(phrase), None),
            Made::State(state) => (
                self.steps.need(state).own_node,
                Some(self.steps.need(state).next),
            ),
        };
        let is_too_short = clashes > 0
            && next.is_none()
            && usize::from(end - self.start) < self.steps.shortest_forgiven
            && self.context.grammar.label(CategoryId(node)).is_some();
        !is_too_short
            && next.is_none_or(|next| self.may_follow(next, end, clashes))
            && (self.guide.as_ref()).is_none_or(|guide| guide.contains(&(node, self.start, end)))
    }

    #[inline]
    fn may_follow(&self, wanted: Wanted, position: u16, clashes: u8) -> bool {
        let fits = |next: &Finished| may_take(wanted, clashes, next, self.steps.forgiven);
        // The phrases at the position at hand are not all known yet, and an empty list is the one
        // that is being gone through.
        position == self.start
            || (self.finished.get(&(position, wanted.node)))
                .is_some_and(|following| following.is_empty() || following.iter().any(fits))
    }

    /// When categories keep coming, the budget goes on them rather than on the chart.
    fn check_budget(&self) -> Result<(), Stopped> {
        let (budget, remembered) = (
            self.context.budget,
            self.steps.bytes() - self.remembered_before,
        );
        let chart = self.proofs.bytes() + self.known.len() * 24;
        match (budget.check(chart + 4 * remembered), self.steps.latest_rule) {
            (Err(Stopped::OverBudget(_)), Some(rule)) if 4 * remembered > chart => {
                Err(Stopped::Grows(rule))
            }
            (outcome, _) => outcome,
        }
    }

    fn roots(&mut self, node: NodeId) -> Vec<ProofId> {
        let Context {
            grammar, sentence, ..
        } = self.context;
        let (tops, is_start) = (
            self.finished.get(&(0, node)),
            grammar.start() == Some(CategoryId(node)),
        );
        let mut is_root = |top: &&Finished| {
            usize::from(top.end) == sentence.len()
                && (!is_start
                    || (self.steps.clashes_with_start(grammar, top.phrase))
                        .is_some_and(|own| own + usize::from(top.clashes) <= self.steps.forgiven))
        };
        tops.into_iter()
            .flatten()
            .filter(&mut is_root)
            .map(|top| top.proof)
            .collect()
    }

    fn phrases(&self) -> Vec<(CategoryId, Range<usize>)> {
        let phrase = |proof: &Proof| match proof.made {
            Made::Phrase(phrase) => match self.context.network.kind(self.steps.node(phrase)) {
                Kind::Category(category) => Some((category, proof.start.into()..proof.end.into())),
                _ => None,
            },
            Made::State(_) => None,
        };
        self.proofs.all.iter().filter_map(phrase).collect()
    }
}

#[inline(always)]
fn may_take(wanted: Wanted, so_far: u8, next: &Finished, forgiven: usize) -> bool {
    usize::from(so_far + next.clashes) + clashes(wanted.excludes, next.has) <= forgiven
}
