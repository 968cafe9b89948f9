//! Turns the tokens of one statement into its syntax, or into a message about its mistake.

mod lines;
mod messages;
mod paradigm;
mod regular;
mod rule;
mod table;
mod tree;

use std::borrow::Cow;
use std::collections::HashSet;

use chumsky::error::Error;
use chumsky::label::LabelError;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use chumsky::{DefaultExpected, extra};

pub(crate) use paradigm::UNCLOSED_PARADIGM;

use crate::scanner::Shape;
use crate::{
    Number, Span, Statement, StatementKind, SyntaxError, Token, TokenKind, features, number,
};

/// `sound_features` are the texts that have been checked, which a lexicon repeats.
pub(crate) fn statement<'a>(
    text: &'a str,
    shape: Shape,
    tokens: &[Token],
    sound_features: &mut HashSet<&'a str>,
    errors: &mut Vec<SyntaxError>,
) -> Statement {
    let known_errors = errors.len();
    let unreadable = unreadable_features(text, tokens, sound_features, errors);
    let tokens = &*match unreadable.is_empty() {
        true => Cow::Borrowed(tokens),
        false => Cow::Owned(as_invalid(tokens, &unreadable)),
    };
    let reader = &mut Reader { text, errors };
    let kind = match shape {
        Shape::Rule => rule::read(reader, tokens),
        Shape::Directive => lines::directive(reader, tokens),
        Shape::Sentence => lines::sentence(reader, tokens),
        Shape::GoldFrom => lines::gold_from(reader, tokens),
        Shape::Gold => tree::gold(reader, tokens),
        Shape::Forbid => tree::forbid(reader, tokens),
        Shape::Table => table::table(reader, tokens),
        Shape::Prefer => table::prefer(reader, tokens),
        Shape::Thesaurus => table::thesaurus(reader, tokens),
        Shape::Paradigm => paradigm::read(reader, tokens),
        Shape::Unknown => reader.fail(messages::unknown_statement(text, tokens)),
    };
    if !unreadable.is_empty() {
        // The parser has stumbled over them too, which is no further mistake.
        let further = errors.split_off(known_errors + unreadable.len());
        let is_own = |error: &SyntaxError| unreadable.binary_search(&error.span).is_err();
        errors.extend(
            further
                .into_iter()
                .filter(|error| is_own(error) && matches!(shape, Shape::Rule | Shape::Paradigm)),
        );
    }
    errors[known_errors..].sort_by_key(|error| error.span);
    let features = match shape {
        Shape::Rule => tokens.get(1),
        Shape::Directive | Shape::Sentence => tokens.last(),
        _ => None,
    };
    Statement {
        span: span_of(tokens),
        features: features
            .copied()
            .filter(|own| own.kind == TokenKind::Features && kind.is_some()),
        kind: kind.unwrap_or(StatementKind::Broken),
    }
}

/// Reports the mistakes in features, and gives the spans of the tokens that have one.
fn unreadable_features<'a>(
    text: &'a str,
    tokens: &[Token],
    sound: &mut HashSet<&'a str>,
    errors: &mut Vec<SyntaxError>,
) -> Vec<Span> {
    let written = tokens
        .iter()
        .filter(|token| token.kind == TokenKind::Features);
    let mistakes = written.filter_map(|token| {
        sound.insert(token.source(text)).then_some(())?;
        errors.push(features::mistake(text, token.span)?);
        sound.remove(token.source(text));
        Some(token.span)
    });
    mistakes.collect()
}

fn as_invalid(tokens: &[Token], spans: &[Span]) -> Vec<Token> {
    let checked = |token: &Token| match spans.binary_search(&token.span) {
        Ok(_) => token.with_kind(TokenKind::Invalid),
        Err(_) => *token,
    };
    tokens.iter().map(checked).collect()
}

/// The text that the tokens are from, and the mistakes found so far.
struct Reader<'a> {
    text: &'a str,
    errors: &'a mut Vec<SyntaxError>,
}

impl Reader<'_> {
    /// Runs a parser and reports its mistakes. `example` shows how the thing is written.
    fn run<'t, T>(
        &mut self,
        parser: impl TokenParser<'t, T>,
        tokens: &'t [Token],
        example: &str,
    ) -> Option<T> {
        let (output, mistakes) = parser.parse(tokens).into_output_errors();
        let describe = |mistake| messages::describe(self.text, tokens, mistake, example);
        self.errors.extend(mistakes.into_iter().map(describe));
        output
    }

    fn fail<T>(&mut self, error: SyntaxError) -> Option<T> {
        self.errors.push(error);
        None
    }
}

/// Where a parser gave up. Every optional part makes one of these, so it allocates nothing.
#[derive(Clone, Copy)]
struct Mistake {
    /// The number of the token.
    at: usize,
    /// The label of the part that had to come.
    expected: Option<&'static str>,
}

type Tokens<'t> = &'t [Token];

trait TokenParser<'t, T>: Parser<'t, Tokens<'t>, T, extra::Err<Mistake>> + Clone {}

impl<'t, T, P: Parser<'t, Tokens<'t>, T, extra::Err<Mistake>> + Clone> TokenParser<'t, T> for P {}

impl<'t> Error<'t, Tokens<'t>> for Mistake {
    fn merge(self, other: Self) -> Self {
        Self {
            expected: other.expected.or(self.expected),
            ..self
        }
    }
}

impl<'t> LabelError<'t, Tokens<'t>, DefaultExpected<'t, Token>> for Mistake {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'t, Token>>, span: SimpleSpan) -> Self {
        Self {
            at: span.start,
            expected: None,
        }
    }
}

impl<'t> LabelError<'t, Tokens<'t>, &'static str> for Mistake {
    fn expected_found<E: IntoIterator<Item = &'static str>>(
        labels: E,
        _: Option<MaybeRef<'t, Token>>,
        span: SimpleSpan,
    ) -> Self {
        Self {
            at: span.start,
            expected: labels.into_iter().next(),
        }
    }

    fn label_with(&mut self, label: &'static str) {
        self.expected = Some(label);
    }
}

fn token_where<'t>(accepts: impl Fn(Token) -> bool + Clone) -> impl TokenParser<'t, Token> {
    chumsky::primitive::select(move |token, _| accepts(token).then_some(token))
}

fn token<'t>(kind: TokenKind) -> impl TokenParser<'t, Token> {
    token_where(move |token| token.kind == kind)
}

/// The features that may follow a category.
fn features<'t>() -> impl TokenParser<'t, Option<Token>> {
    token(TokenKind::Features).or_not()
}

/// A [`TokenKind::Number`] or a [`TokenKind::Probability`] that holds a number.
fn number<'t>(text: &'t str, kind: TokenKind) -> impl TokenParser<'t, Number> {
    chumsky::primitive::select(move |token: Token, _| {
        let value = match token.kind {
            other if other != kind => None,
            TokenKind::Probability => number::read_probability(token.source(text)),
            _ => number::read(token.source(text)),
        };
        let span = token.span;
        value.map(|value| Number { span, value })
    })
}

/// One `item` that reaches to the next `separator`, or else `None` and a skip to there.
fn or_skip_to<'t, T: Clone>(
    item: impl TokenParser<'t, T>,
    separator: TokenKind,
) -> impl TokenParser<'t, Option<T>> {
    let boundary = token(separator).ignored().rewind().or(end());
    let skip = token_where(move |token| token.kind != separator).repeated();
    item.then_ignore(boundary)
        .map(Some)
        .recover_with(via_parser(skip.to(None)))
}

/// A large file has millions of short lists, so their spare capacity would add up.
fn trimmed<T>(mut items: Vec<T>) -> Vec<T> {
    items.shrink_to_fit();
    items
}

fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}
