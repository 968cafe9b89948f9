//! Alternatives with `?`, `*`, `+`, groups or braces.

use chumsky::prelude::*;

use super::messages::error;
use super::rule::child;
use super::{Reader, TokenParser, number, span_of, token};
use crate::TokenKind::{Bar, Close, CloseBrace, Comma, Invalid, Open, OpenBrace, Probability};
use crate::expression::MAX_DEPTH;
use crate::{Alternative, Child, Expression, Repeat, SyntaxError, Token, TokenKind};

const EXAMPLE: &str = "NP -> Det? Adj* ^N (PP | ',' Rel)* {NP:object, Adv*} [0.6]";

/// An expression whose children are not numbered yet.
#[derive(Clone)]
enum Written {
    Child(Child),
    Parts(fn(Vec<Expression>) -> Expression, Vec<Written>),
    Repeated(Box<Written>, Repeat),
}

pub(super) fn is_regular(token: &Token) -> bool {
    matches!(
        token.kind,
        Open | OpenBrace | Close | CloseBrace | TokenKind::Repeat
    )
}

/// Where each alternative ends among the tokens after an arrow: at a bar outside all brackets.
pub(super) fn ends_of_alternatives(tokens: &[Token]) -> Vec<usize> {
    let mut depth = 0_usize;
    let is_end = |token: &Token| {
        depth += usize::from(matches!(token.kind, Open | OpenBrace));
        depth = depth.saturating_sub(usize::from(matches!(token.kind, Close | CloseBrace)));
        depth == 0 && token.kind == Bar
    };
    let ends = tokens.iter().map(is_end).enumerate();
    let ends = ends.filter_map(|(at, is_end)| is_end.then_some(at));
    ends.chain([tokens.len()]).collect()
}

/// `tokens` are the arrow and then one alternative.
pub(super) fn alternative(reader: &mut Reader, tokens: &[Token]) -> Option<Alternative> {
    // An unclosed quote takes the closing brackets along, so it is the first cause.
    if !tokens.iter().any(|token| token.kind == Invalid)
        && let Some(error) = imbalance(reader.text, tokens)
    {
        return reader.fail(error);
    }
    if let Some(error) = idle_brackets(tokens) {
        return reader.fail(error);
    }
    if let Some(deep) = too_deep(tokens) {
        let message = format!("brackets nest more than {MAX_DEPTH} deep here");
        return reader.fail(error(
            deep.span,
            message,
            "give an inner part a rule of its own",
        ));
    }
    let whole = token(TokenKind::Arrow)
        .ignore_then(sequence(reader.text, tokens))
        .then(number(reader.text, Probability).or_not());
    let (written, probability) = reader.run(whole, tokens, EXAMPLE)?;
    let mut children = Vec::new();
    let expression = written.numbered(&mut children);
    Some(Alternative {
        span: span_of(&tokens[1..]),
        children,
        probability,
        expression: Some(expression.into()),
    })
}

fn sequence<'t>(text: &'t str, tokens: &'t [Token]) -> impl TokenParser<'t, Written> {
    recursive(|sequence| {
        let choice = (sequence.separated_by(token(Bar)).at_least(1).collect())
            .map(|branches| Written::Parts(Expression::Choice, branches));
        let group = choice.clone().delimited_by(token(Open), token(Close));
        let members = choice.separated_by(token(Comma)).at_least(1).collect();
        let any_order = (members.delimited_by(token(OpenBrace), token(CloseBrace)))
            .map(|members| Written::Parts(Expression::AnyOrder, members));
        let repeat = token(TokenKind::Repeat).map(move |sign| Repeat {
            may_lack: sign.source(text) != "+",
            may_recur: sign.source(text) != "?",
        });
        let part = child(tokens).map(Written::Child).or(group).or(any_order);
        let part = part
            .then(repeat.or_not())
            .map(|(part, repeat)| match repeat {
                Some(repeat) => Written::Repeated(Box::new(part), repeat),
                None => part,
            });
        (part.repeated().collect()).map(|parts| Written::Parts(Expression::Sequence, parts))
    })
}

impl Written {
    fn numbered(self, children: &mut Vec<Child>) -> Expression {
        match self {
            Self::Child(child) => {
                children.push(child);
                Expression::Child(children.len() - 1)
            }
            Self::Repeated(part, repeat) => {
                Expression::Repeated(part.numbered(children).into(), repeat)
            }
            Self::Parts(whole, parts) => {
                let mut parts = Vec::from_iter(parts.into_iter().map(|it| it.numbered(children)));
                match parts.len() {
                    1 => parts.remove(0),
                    _ => whole(parts),
                }
            }
        }
    }
}

fn imbalance(text: &str, tokens: &[Token]) -> Option<SyntaxError> {
    let mut open: Vec<Token> = Vec::new();
    for &token in tokens {
        let opening = match token.kind {
            Open | OpenBrace => {
                open.push(token);
                continue;
            }
            Close => Open,
            CloseBrace => OpenBrace,
            _ => continue,
        };
        match open.pop() {
            Some(last) if last.kind == opening => {}
            Some(last) => return Some(unclosed(text, last)),
            None => {
                let message = format!("this `{}` closes nothing", token.source(text));
                return Some(error(
                    token.span,
                    message,
                    "remove it, or put it in quotes if it is a word",
                ));
            }
        }
    }
    open.last().map(|&last| unclosed(text, last))
}

/// Textbooks write `(Det)` for `Det?` and EBNF `{Adj}` for `Adj*`, so neither may mean just once.
fn idle_brackets(tokens: &[Token]) -> Option<SyntaxError> {
    // Each open bracket, and whether it has what gives it a meaning.
    let mut open: Vec<(Token, bool)> = Vec::new();
    for (at, &token) in tokens.iter().enumerate() {
        match (token.kind, open.last_mut()) {
            (Comma | CloseBrace, Some(_)) if matches!(tokens[at - 1].kind, Comma | OpenBrace) => {
                let message = "a member of the braces is missing before this".to_owned();
                return Some(error(token.span, message, "write it, or remove the comma"));
            }
            (Open | OpenBrace, _) => open.push((token, false)),
            (Bar, Some((bracket, has_parts))) => *has_parts |= bracket.kind == Open,
            (Comma, Some((_, has_parts))) => *has_parts = true,
            (Close | CloseBrace, _) => {
                let (bracket, has_parts) = open.pop()?;
                let is_repeated = tokens
                    .get(at + 1)
                    .is_some_and(|it| it.kind == TokenKind::Repeat);
                let is_member = open.last().is_some_and(|outer| outer.0.kind == OpenBrace);
                let (message, hint) = match token.kind {
                    _ if has_parts => continue,
                    Close if is_repeated || is_member => continue,
                    Close => (
                        "these brackets have no `|` in them and no sign after them",
                        "if it is optional, write `?` right after them, as in `(NP:object)?`; else remove them",
                    ),
                    _ => (
                        "these braces have one member, so there is no order to be free",
                        "put commas between the members; or, to repeat it, write `(…)*`",
                    ),
                };
                return Some(error(span_of(&[bracket, token]), message.to_owned(), hint));
            }
            _ => {}
        }
    }
    None
}

fn unclosed(text: &str, bracket: Token) -> SyntaxError {
    let message = format!("this `{}` is never closed", bracket.source(text));
    error(
        bracket.span,
        message,
        "close it, or put it in quotes if it is a word",
    )
}

fn too_deep(tokens: &[Token]) -> Option<&Token> {
    let mut depth = 0_usize;
    tokens.iter().find(|token| {
        depth += usize::from(matches!(token.kind, Open | OpenBrace));
        depth = depth.saturating_sub(usize::from(matches!(token.kind, Close | CloseBrace)));
        depth > MAX_DEPTH
    })
}
