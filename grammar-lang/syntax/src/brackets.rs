//! Gold trees and patterns. They stay flat lists of tokens, so no depth can overflow the stack.

use crate::{Span, Token, TokenKind};

/// How deep the brackets of a gold tree or a pattern may nest.
pub const MAX_NESTING: usize = 5000;

/// One balanced tree in round brackets, in which a category or `_` follows every `(`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Brackets(pub(crate) Box<[Token]>);

/// A phrase or a leaf of [`Brackets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BracketNode {
    /// A category, a word, `_` or `...`.
    pub label: Token,
    /// From `(` to `)` of a phrase; the label of a leaf.
    pub span: Span,
    /// Whether it has brackets of its own.
    pub is_phrase: bool,
    /// In a pattern, the name after `:`.
    #[doc(hidden)]
    pub function: Option<Token>,
}

impl Brackets {
    /// From the first `(` to the last `)`. An unlabelled pair around a gold tree is left out.
    pub fn span(&self) -> Span {
        self.0[0].span.to(self.0[self.0.len() - 1].span)
    }

    /// Its brackets, labels, leaves, features and functions, from left to right.
    pub fn tokens(&self) -> &[Token] {
        &self.0
    }

    /// Its phrases and leaves in preorder.
    pub fn nodes(&self) -> Vec<BracketNode> {
        let mut nodes: Vec<BracketNode> = Vec::new();
        let mut open = Vec::new();
        let mut tokens = self
            .0
            .iter()
            .copied()
            .filter(|token| !matches!(token.kind, TokenKind::Features | TokenKind::Colon));
        while let Some(token) = tokens.next() {
            if token.kind == TokenKind::Close {
                if let Some(node) = open.pop().and_then(|index: usize| nodes.get_mut(index)) {
                    node.span = node.span.to(token.span);
                }
                continue;
            }
            if let (TokenKind::Function, Some(node)) = (token.kind, nodes.last_mut()) {
                node.function = Some(token);
                continue;
            }
            let label = (token.kind == TokenKind::Open).then(|| tokens.next());
            open.extend(label.map(|_| nodes.len()));
            nodes.push(BracketNode {
                label: label.flatten().unwrap_or(token),
                span: token.span,
                is_phrase: label.is_some(),
                function: None,
            });
        }
        nodes
    }
}
