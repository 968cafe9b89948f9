//! Scoring a given tree, such as a gold tree.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::features::{self, Steps};
use crate::forbid::Automaton;
use crate::forest::{Context, Forest, HeadWords, judge_phrases, of_tree, refine};
use crate::search::Search;
use crate::sentence::{Sentence, Try};
use crate::{Budget, Grammar, NearReading, Parser, Reading, Token, Tree};

/// A tree that a grammar's rules do not make.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} of the tree's phrases match no rule", nodes.len())]
#[non_exhaustive]
pub struct Underivable {
    /// The phrases that, with their children, are no rule, by preorder number.
    pub nodes: Vec<usize>,
}

impl Grammar {
    /// The best derivation of this very tree, whatever its root and whether or not it is
    /// forbidden.
    pub fn derive(&self, tree: &Tree) -> Result<Reading, Underivable> {
        let tokens: Vec<Token> = tree.words().map(Token::new).collect();
        self.derive_tokens(tree, &tokens)
    }

    /// As [`Grammar::derive`], with one token for each word of the tree.
    pub fn derive_tokens(&self, tree: &Tree, tokens: &[Token]) -> Result<Reading, Underivable> {
        let whole_tree = || Underivable { nodes: vec![0] };
        self.with_bare_forest(tree, tokens, |mut forest, context| {
            if self.has_features() {
                let unified = features::of_tree(tree, context, &mut Steps::new(self, 0));
                forest = unified
                    .map_err(|_| whole_tree())?
                    .map_err(|nodes| Underivable { nodes })?;
            }
            let applies_tables = (forest.edges.len() > forest.items.len()
                || !context.sentence.senses.is_empty())
                && context.network.is_lexicalised;
            let refined = |automaton| {
                let heads = applies_tables.then(|| HeadWords::new(context, false));
                refine(&forest, context, automaton, heads, None)
                    .ok()
                    .flatten()
            };
            // Only a pattern with features can forbid one derivation of a tree and not another.
            let mut kept = None;
            let automaton = (!self.forbidden.conditions().is_empty())
                .then(|| Automaton::reuse(&mut kept, &self.forbidden));
            let forest = match automaton.and_then(|automaton| refined(Some(automaton))) {
                Some(allowed) => allowed,
                None if applies_tables => refined(None).ok_or_else(whole_tree)?,
                None => forest,
            };
            let forest = judge_phrases(forest, context, false).map_err(|_| whole_tree())?;
            let mut search = Search::new(Rc::new(forest), context).map_err(|_| whole_tree())?;
            let best = search.take().ok().flatten().ok_or_else(whole_tree)?;
            Ok(Reading::new(&best, context))
        })?
    }

    /// Where only features keep the rules from making a tree: the derivation in which the fewest clash.
    pub fn near_derivation(&self, tree: &Tree, tokens: &[Token]) -> Option<NearReading> {
        let forest_of = |context: Context<'_>, steps: &mut Steps| {
            Ok(features::of_tree(tree, context, steps)?.ok().map(Rc::new))
        };
        let near = |_, context: Context<'_>| features::nearest(context, forest_of);
        self.has_features()
            .then(|| self.with_bare_forest(tree, tokens, near))?
            .ok()?
            .ok()?
    }

    /// Hands `work` the derivations of the tree by the rules without their features.
    fn with_bare_forest<T>(
        &self,
        tree: &Tree,
        tokens: &[Token],
        work: impl FnOnce(Forest, Context<'_>) -> T,
    ) -> Result<T, Underivable> {
        if tokens.len() != tree.root().span().len() {
            return Err(Underivable { nodes: vec![0] });
        }
        let (network, budget) = (self.network(), &Budget::default());
        let context_of = |sentence| Context {
            grammar: self,
            network,
            sentence,
            budget,
        };
        let (first, second) = (
            Sentence::of_tokens(self, tokens, Try::First),
            OnceCell::new(),
        );
        let mut context = context_of(&first);
        let mut forest = of_tree(tree, context);
        if forest.is_err()
            && first.has_reserve
            && Parser::default().attempt(self, &first, budget, &mut None) == Ok(false)
        {
            context =
                context_of(second.get_or_init(|| Sentence::of_tokens(self, tokens, Try::Second)));
            forest = of_tree(tree, context);
        }
        Ok(work(
            forest.map_err(|nodes| Underivable { nodes })?,
            context,
        ))
    }
}
