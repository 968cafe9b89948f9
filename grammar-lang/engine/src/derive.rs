//! Scoring a given tree, such as a gold tree.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::forest::{Context, of_tree, refine};
use crate::search::Search;
use crate::sentence::{Sentence, Try};
use crate::{Budget, Grammar, Parser, Reading, Token, Tree};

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
        if tokens.len() != tree.root().span().len() {
            return Err(whole_tree());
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
            && Parser::default().fill(self, &first, budget) == Ok(false)
        {
            context =
                context_of(second.get_or_init(|| Sentence::of_tokens(self, tokens, Try::Second)));
            forest = of_tree(tree, context);
        }
        let mut forest = forest.map_err(|nodes| Underivable { nodes })?;
        let has_choices = forest.edges.len() > forest.items.len();
        if has_choices && context.network.is_lexicalised {
            forest = refine(&forest, context, None, true, None)
                .ok()
                .flatten()
                .ok_or_else(whole_tree)?;
        }
        let mut search = Search::new(Rc::new(forest), context).map_err(|_| whole_tree())?;
        let best = search.take().ok().flatten().ok_or_else(whole_tree)?;
        Ok(Reading::new(&best, context))
    }
}
