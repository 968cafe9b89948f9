//! Scoring a given tree, such as a gold tree.

use std::rc::Rc;

use super::nbest::NBest;
use crate::features::{self, Steps};
use crate::forest::{Context, Detail, Forest, GivenTree, Memory, Pipeline, keep_tree, of_tree};
use crate::input::{Sentence, Try};
use crate::plan::Stages;
use crate::{Budget, GoldTree, Grammar, NearReading, Node, Parser, Reading, Stopped, Token, Tree};

/// How many derivations of a gold tree are compared with the features that it states.
const MOST_TRIES: usize = 10_000;

/// A tree that a grammar's rules do not make.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} of the tree's phrases match no rule", nodes.len())]
#[non_exhaustive]
pub struct Underivable {
    /// The phrases that, with their children, are no rule, by preorder number.
    pub nodes: Vec<usize>,
}

/// The outcome of a search that was not stopped.
type Derived<T> = Result<Result<T, Underivable>, Stopped>;

impl Grammar {
    /// The best derivation of this very tree, whatever its root and whether or not it is
    /// forbidden. A tree without the grammar's hidden categories gets them.
    pub fn derive(&self, tree: &Tree) -> Result<Reading, Underivable> {
        let tokens: Vec<Token> = tree.words().map(Token::new).collect();
        self.derive_tokens(tree, &tokens)
    }

    /// As [`Grammar::derive`], with one token for each word of the tree.
    pub fn derive_tokens(&self, tree: &Tree, tokens: &[Token]) -> Result<Reading, Underivable> {
        let derived = self.derive_gold(&GoldTree::new(tree.clone()), tokens, &Budget::default());
        derived.unwrap_or(Err(Underivable::root()))
    }

    /// The best derivation that a gold tree describes, and one that is not forbidden if there is any.
    #[doc(hidden)]
    pub fn derive_gold(
        &self,
        gold: &GoldTree,
        tokens: &[Token],
        budget: &Budget,
    ) -> Derived<Reading> {
        let mut grammar = self.clone();
        grammar.keeps_all_features = !gold.features().is_empty();
        let tree = GivenTree::new(&grammar, gold);
        grammar.with_bare_forest(&tree, tokens, budget, |bare, context| {
            let mut pipeline = Pipeline {
                context,
                stages: Stages::of(&grammar),
                memory: &Memory::default(),
                tree: Some(&tree),
            };
            if pipeline.stages.forbids
                && (self.forbidden).tells_derivations_apart(self, !gold.is_shown(self))
                && let Some(allowed) = best(pipeline, gold, bare.clone())?
            {
                return Ok(Ok(allowed));
            }
            pipeline.stages.forbids = false;
            match best(pipeline, gold, bare.clone())? {
                Some(reading) => Ok(Ok(reading)),
                None => blame(pipeline, &tree, bare).map(Err),
            }
        })
    }

    /// Where only features keep the rules from making a tree: the derivation in which the fewest clash.
    pub fn near_derivation(&self, tree: &Tree, tokens: &[Token]) -> Option<NearReading> {
        let gold = self.has_features().then(|| GoldTree::new(tree.clone()))?;
        let tree = GivenTree::new(self, &gold);
        let near = self.with_bare_forest(&tree, tokens, &Budget::default(), |bare, context| {
            let forest_of = |context: Context<'_>, steps: &mut Steps| {
                let Some(unified) = features::parse(context, steps, Some(&bare))?.forest else {
                    return Ok(None);
                };
                Ok(keep_tree(&unified, context, &tree)?.map(Rc::new))
            };
            features::nearest(context, forest_of).map(Ok)
        });
        near.ok()?.ok()?
    }

    /// Hands `work` the derivations of the tree by the rules without their features.
    fn with_bare_forest<T>(
        &self,
        tree: &GivenTree<'_>,
        tokens: &[Token],
        budget: &Budget,
        work: impl FnOnce(Forest, Context<'_>) -> Derived<T>,
    ) -> Derived<T> {
        if tokens.len() != tree.gold.tree().root().span().len() {
            return Ok(Err(Underivable::root()));
        }
        let mut sentence = Sentence::of_tokens(self, tokens, Try::First);
        let mut forest = of_tree(tree, Context::new(self, &sentence, budget))?;
        let stages = Stages::of(self);
        if sentence.has_reserve && (forest.is_err() || stages.unifies || stages.forbids) {
            let second = Sentence::of_tokens(self, tokens, Try::Second);
            let wider = of_tree(tree, Context::new(self, &second, budget))?;
            let size =
                |it: &Result<Forest, _>| it.as_ref().map(|it| it.edges.len()).map_err(Vec::len);
            let first = || Sentence::of_tokens(self, tokens, Try::First);
            // Only a sentence without a reading gets the second try, and that takes a parse to tell.
            if size(&wider) != size(&forest)
                && Parser::default().attempt(self, first(), budget)?.is_none()
            {
                (sentence, forest) = (second, wider);
            }
        }
        match forest {
            Ok(forest) => work(forest, Context::new(self, &sentence, budget)),
            Err(nodes) => Ok(Err(Underivable { nodes })),
        }
    }
}

impl Underivable {
    fn root() -> Self {
        Self { nodes: vec![0] }
    }
}

/// The forest has only the derivations with the stated functions, and none whose features contradict
/// the stated ones from below. What the rules above add to a phrase is checked one derivation at a time.
fn best(pipeline: Pipeline<'_>, gold: &GoldTree, bare: Forest) -> Result<Option<Reading>, Stopped> {
    let context = pipeline.context;
    let Some(forest) = pipeline.run(bare, Detail::Scores)? else {
        return Ok(None);
    };
    let mut stated = gold
        .features()
        .iter()
        .flat_map(|(_, features)| features.0.iter());
    if !stated.all(|(name, _)| context.grammar.has_feature(name)) {
        return Ok(None);
    }
    let mut derivations = NBest::new(forest, context)?;
    for _ in 0..MOST_TRIES {
        let Some(found) = derivations.take()? else {
            return Ok(None);
        };
        let reading = Reading::new(&found, context);
        if gold.unmet_in(context.grammar, &reading).is_empty() {
            return Ok(Some(reading));
        }
    }
    Err(Stopped::TooManyDerivations(MOST_TRIES))
}

/// The nodes at fault in a tree that the bare rules make: those that lack what is stated of them, or
/// else the lowest phrases whose features clash.
fn blame(
    pipeline: Pipeline<'_>,
    tree: &GivenTree<'_>,
    bare: Forest,
) -> Result<Underivable, Stopped> {
    let (grammar, unstated) = (
        pipeline.context.grammar,
        GoldTree::new(tree.gold.tree().clone()),
    );
    let pipeline = Pipeline {
        tree: Some(&GivenTree::new(grammar, &unstated)),
        ..pipeline
    };
    if let Some(reading) = best(pipeline, &unstated, bare.clone())? {
        let nodes = tree.gold.unmet_in(grammar, &reading);
        return Ok(Underivable { nodes });
    }
    let made = pipeline.unify(Some(&bare))?.phrases;
    let is_made = |node: Node<'_>| {
        let categories = tree.categories_of(node.index() as u32);
        node.is_word()
            || (made.iter()).any(|(it, span)| *span == node.span() && categories.contains(it))
    };
    let lowest = (unstated.tree().nodes()).filter(|&it| !is_made(it) && it.children().all(is_made));
    let nodes = Vec::from_iter(lowest.map(Node::index));
    Ok(if nodes.is_empty() {
        Underivable::root()
    } else {
        Underivable { nodes }
    })
}
