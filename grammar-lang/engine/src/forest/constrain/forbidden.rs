//! Drops the phrases that a forbidden tree matches, splitting items by the automaton's state.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::forest::split::{Split, Stage, Tails, split};
use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::grammar::forbid::Automaton;
use crate::grammar::functions::{Marks, Naming};
use crate::grammar::network::Kind;
use crate::{CategoryId, Stopped};

struct Forbidding<'a> {
    context: Context<'a>,
    plain: &'a Forest,
    automaton: &'a mut Automaton,
    naming: Naming,
    /// The conditions that features meet, by their category and address: equal ones are shared.
    known: FxHashMap<(CategoryId, *const ()), u32>,
    /// Those of the item at hand.
    met: Option<u32>,
    remembered_before: usize,
}

/// `None` if every tree is forbidden.
pub(crate) fn forbid(
    plain: &Forest,
    context: Context<'_>,
    automaton: &mut Automaton,
) -> Result<Option<Forest>, Stopped> {
    let functions = context.grammar.forbidden.functions(context.grammar);
    let mut stage = Forbidding {
        naming: Naming::new(functions, context.network, &context.sentence.lemmas),
        remembered_before: automaton.bytes(),
        context,
        plain,
        automaton,
        known: FxHashMap::default(),
        met: None,
    };
    split(plain, &mut stage, context.budget)
}

impl Stage for Forbidding<'_> {
    type State = u32;

    const GROWTH: usize = 2;

    #[inline]
    fn enter(&mut self, item: ItemId) -> bool {
        let category = self.context.network.category(self.plain.item(item).node);
        let phrase = self.plain.features.get(&item).zip(category);
        self.met = phrase.map(|(features, category)| {
            let known = self
                .known
                .entry((category, Arc::as_ptr(&features.0).cast()));
            *known.or_insert_with(|| {
                (self.automaton).conditions_met(self.context.grammar, category, features)
            })
        });
        true
    }

    #[inline]
    fn combine(&mut self, into: &mut Split<'_, u32>, item: ItemId, edge: Edge, tails: Tails<u32>) {
        let Context {
            grammar,
            network,
            sentence,
            ..
        } = self.context;
        let prefix = tails[0].map_or(Automaton::START, |left| left.state);
        let (node, child): (_, Option<(u32, Marks)>) = match edge.via() {
            Via::Arc(arc) => {
                let arc = &network.arcs[arc as usize];
                let step = arc.right.zip(tails[1]);
                (
                    arc.to,
                    step.map(|(step, right)| (right.state, self.naming.step(step))),
                )
            }
            Via::Leaf(leaf) => {
                let leaf = &sentence.leaves[leaf as usize];
                let word = (self.automaton).word(grammar, leaf.word, self.naming.word(leaf.lemma));
                (
                    leaf.node,
                    Some((word, self.naming.marks(true, leaf.function))),
                )
            }
            Via::Judgement(_) | Via::Root => unreachable!("patterns come before the tables"),
        };
        let automaton = &mut *self.automaton;
        let state = match (network.kind(node), child) {
            (Kind::Word(_), Some((word, _))) => Some(word),
            (Kind::Dependent(_), Some((filler, _))) if !self.naming.names_any => Some(filler),
            (Kind::Dependent(role), Some((filler, _))) => {
                Some(automaton.dependent(filler, self.naming.marks(false, role.function)))
            }
            (kind, child) => {
                let step = |(child, marks)| automaton.step(grammar, prefix, child, marks);
                let children = child.map_or(prefix, step);
                match kind {
                    Kind::Category(category) => {
                        automaton.finish(grammar, children, category, self.met)
                    }
                    _ => Some(children),
                }
            }
        };
        if let Some(state) = state {
            into.add(item, state, edge, tails);
        }
    }

    fn may_end(&mut self, top: ItemId, state: u32) -> bool {
        self.enter(top) && (self.automaton).allows_root(self.context.grammar, state, self.met)
    }

    fn bytes(&self) -> usize {
        self.automaton.bytes() - self.remembered_before
    }
}
