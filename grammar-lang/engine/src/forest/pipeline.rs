//! The stages from the trees of the bare rules to the readings, in their one order:
//! unify, constrain, refine, score. A sentence and a given tree go through the same.

use std::cell::RefCell;
use std::rc::Rc;

use super::constrain::{GivenTree, decide, forbid, keep_tree};
use super::refine::{HeadWords, refine};
use super::score::{score_phrases, split_by_cut, unified_cycles};
use super::{Context, Forest};
use crate::Stopped;
use crate::features::{self, Parsed, Steps};
use crate::grammar::forbid::Automaton;
use crate::plan::Stages;

/// What a forest must tell apart.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// Which trees are readings.
    Trees,
    /// And what the tables make of them.
    Scores,
    /// The same, with head words that no table tells apart as one. Readings that tie would come
    /// from it in another order, so it serves only for sums.
    Sums,
    /// And each part that a `prefer` table could judge, whether or not a row matches.
    Parts,
}

/// What the stages remember from sentence to sentence.
#[derive(Default)]
pub(crate) struct Memory {
    automaton: RefCell<Option<Automaton>>,
    steps: RefCell<Option<Steps>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Pipeline<'a> {
    pub(crate) context: Context<'a>,
    pub(crate) stages: Stages,
    pub(crate) memory: &'a Memory,
    /// The one tree to keep, in place of all that agree with the sentence's decisions.
    pub(crate) tree: Option<&'a GivenTree<'a>>,
}

/// Some readings, unless there are none.
pub(crate) type Packed = Option<Rc<Forest>>;

impl Pipeline<'_> {
    /// From trees of the bare rules that already agree with the decisions, or are the given tree.
    pub(crate) fn run(self, bare: Forest, detail: Detail) -> Result<Packed, Stopped> {
        match self.stages.unifies {
            true => self.run_unified(self.unify(Some(&bare))?.forest, detail),
            false if self.tree.is_some() => self.run_unified(Some(bare.into()), detail),
            false => self.run_decided(Some(bare.into()), detail),
        }
    }

    /// The trees whose features unify. A `guide` limits them to its items.
    pub(crate) fn unify(self, guide: Option<&Forest>) -> Result<Parsed, Stopped> {
        let mut kept = self.memory.steps.borrow_mut();
        let steps = Steps::reuse(&mut kept, self.context.grammar);
        features::parse(self.context, steps, guide)
    }

    /// Unification may join a guide's items in new ways, so what it gives is constrained again.
    pub(crate) fn run_unified(self, unified: Packed, detail: Detail) -> Result<Packed, Stopped> {
        let context = self.context;
        let is_constrained = self.tree.is_some() || !context.sentence.decisions.is_empty();
        let decided = apply(unified, is_constrained, |forest| match self.tree {
            Some(tree) => keep_tree(forest, context, tree),
            None => decide(forest, context),
        })?;
        self.run_decided(decided, detail)
    }

    fn run_decided(self, decided: Packed, detail: Detail) -> Result<Packed, Stopped> {
        let Self {
            context, stages, ..
        } = self;
        let allowed = apply(decided, stages.forbids, |forest| {
            let mut kept = self.memory.automaton.borrow_mut();
            forbid(
                forest,
                context,
                Automaton::reuse(&mut kept, context.grammar),
            )
        })?;
        if detail == Detail::Trees {
            return Ok(allowed);
        }
        let refined = apply(allowed, stages.scores_dependents, |forest| {
            refine(
                forest,
                context,
                &HeadWords::new(context, detail == Detail::Sums),
            )
        })?;
        match refined {
            Some(forest) if stages.scores_phrases => self.score(forest, detail),
            refined => Ok(refined),
        }
    }

    fn score(self, forest: Rc<Forest>, detail: Detail) -> Result<Packed, Stopped> {
        let context = self.context;
        if self.stages.unifies_cycles && context.sentence.unified_cycles.get().is_none() {
            let whole = self.unify(None)?.forest;
            let cycles = whole.map(|whole| unified_cycles(&whole));
            _ = (context.sentence.unified_cycles).set(cycles.unwrap_or_default());
        }
        let (forest, extents) = split_by_cut(forest, context)?;
        let scored = score_phrases(forest, &extents, context, detail == Detail::Parts)?;
        Ok(Some(scored.into()))
    }
}

fn apply(
    forest: Packed,
    is_needed: bool,
    stage: impl FnOnce(&Forest) -> Result<Option<Forest>, Stopped>,
) -> Result<Packed, Stopped> {
    match forest {
        Some(forest) if is_needed => Ok(stage(&forest)?.map(Rc::new)),
        forest => Ok(forest),
    }
}
