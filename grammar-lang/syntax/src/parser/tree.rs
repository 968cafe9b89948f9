//! Gold trees and patterns. The brackets are counted apart, so that no parser recurses.

use chumsky::prelude::*;

use super::messages::{self, error};
use super::{Reader, TokenParser, features, token, token_where};
use crate::TokenKind::{
    Any, Category, Close, Colon, Features, Function, Gap, Invalid, Keyword, Open, PatternName, Word,
};
use crate::{Brackets, Forbid, MAX_NESTING, StatementKind, SyntaxError, Token};

pub(super) fn gold(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    if let Some(error) = imbalance(tokens) {
        return reader.fail(error);
    }
    let mut tokens = tokens.to_vec();
    if let [_, outer, inner @ .., last] = &tokens[..]
        && (outer.kind, last.kind) == (Open, Close)
        && inner.first().is_some_and(|first| first.kind == Open)
    {
        if imbalance(inner).is_some() {
            let message = "these brackets have no label, but hold more than one tree";
            return reader.fail(error(outer.span, message, "write a category after the `(`"));
        }
        tokens.pop();
        tokens.remove(1);
    }
    let gold = token(Keyword).ignore_then(brackets("a tree in brackets, or `from`"));
    let example = "gold (S (NP I) (VP left))";
    reader.run(gold.map(StatementKind::Gold), &tokens, example)
}

pub(super) fn forbid(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    // An unclosed quote takes the closing brackets along, so it is the first cause.
    let invalid = tokens.iter().position(|token| token.kind == Invalid);
    let invalid = invalid.map(|at| messages::invalid(reader.text, tokens, at));
    if let Some(error) = invalid.or_else(|| imbalance(tokens)) {
        return reader.fail(error);
    }
    let forbid = token(Keyword)
        .ignore_then(token(PatternName).or_not())
        .then(brackets("a pattern in brackets"))
        .map(|(name, pattern)| StatementKind::Forbid(Forbid { name, pattern }));
    let statement = reader.run(forbid, tokens, "forbid a-name (NP (NP ...) 'and' _)")?;
    if let StatementKind::Forbid(forbid) = &statement
        && let Some(error) = function_on_root(reader.text, &forbid.pattern)
    {
        return reader.fail(error);
    }
    Some(statement)
}

/// A function belongs to a child, so the root of a pattern has none to test.
fn function_on_root(text: &str, pattern: &Brackets) -> Option<SyntaxError> {
    let after_label = pattern.tokens().iter().skip(2);
    let mut marks = after_label.take_while(|it| matches!(it.kind, Features | Colon | Function));
    let function = marks.find(|it| it.kind == Function)?;
    let written = Vec::from_iter(text[pattern.span().range()].lines().map(str::trim)).join(" ");
    Some(error(
        function.span,
        "only a child has a function, and this is the root of the pattern",
        format!("give it a parent: `(_ ... {written} ...)`"),
    ))
}

fn brackets<'t>(what: &'static str) -> impl TokenParser<'t, Brackets> {
    let function = (token(Colon).then(token(Function).labelled("a function"))).or_not();
    let category = token_where(|token| matches!(token.kind, Category | Any)).then(features());
    let label = (category.clone().labelled("a category")).then(function.clone());
    let leaf = category.ignored().or(token(Word).ignored()).then(function);
    let rest = token_where(|token| matches!(token.kind, Close | Gap))
        .ignored()
        .or(leaf.ignored())
        .or(token(Open).then(label.clone()).ignored())
        .repeated();
    (token(Open).labelled(what).then(label).then(rest))
        .to_slice()
        .map(|tokens: &[Token]| Brackets(tokens.into()))
}

/// What keeps the brackets among `tokens` from being one tree that ends with them.
fn imbalance(tokens: &[Token]) -> Option<SyntaxError> {
    let start = tokens.iter().position(|token| token.kind == Open)?;
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate().skip(start) {
        match token.kind {
            Open if depth == MAX_NESTING => {
                let message = format!("brackets nest more than {MAX_NESTING} deep here");
                return Some(error(token.span, message, "split the tree"));
            }
            Open => depth += 1,
            Close if depth == 1 => return surplus(&tokens[index + 1..]),
            Close => depth -= 1,
            _ => {}
        }
    }
    let hint = format!("the tree lacks {depth} `)`");
    Some(error(tokens[start].span, "this `(` is never closed", hint))
}

fn surplus(after_tree: &[Token]) -> Option<SyntaxError> {
    let extra = after_tree.first()?;
    Some(if extra.kind == Close {
        error(extra.span, "this `)` closes nothing", "remove it")
    } else {
        let hint = "look for a `)` too many before it; a second tree needs a statement of its own";
        error(extra.span, "the tree has already ended here", hint)
    })
}
