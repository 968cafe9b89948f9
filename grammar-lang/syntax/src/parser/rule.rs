//! Rules. A mistake costs the alternative that it is in.

use chumsky::prelude::*;

use super::messages::error;
use super::{Reader, TokenParser, features, number, or_skip_to, regular, span_of, token, trimmed};
use crate::{Alternative, Child, Number, Rule, Span, StatementKind, Token, TokenKind};

const EXAMPLE: &str = "VP -> ^V NP:object [0.6] | 'left'=leave";

pub(super) fn read(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    if let Some(arrow) = tokens
        .iter()
        .position(|token| token.kind == TokenKind::Arrow)
        && tokens[arrow..].iter().any(regular::is_regular)
    {
        return read_each(reader, tokens, arrow);
    }
    let alternatives = or_skip_to(alternative(reader.text, tokens), TokenKind::Bar)
        .separated_by(token(TokenKind::Bar))
        .collect::<Vec<_>>();
    // Unreadable features on the left cost every alternative, but the category is still defined.
    let left = features().ignore_then(token(TokenKind::Invalid).or_not());
    let rule = token(TokenKind::Category)
        .then(left)
        .then_ignore(token(TokenKind::Arrow))
        .then(alternatives);
    let ((category, unreadable), mut written) = reader.run(rule, tokens, EXAMPLE)?;
    if unreadable.is_some() {
        written = vec![None];
    }
    let is_damaged = written.contains(&None);
    let alternatives = trimmed(written.into_iter().flatten().collect());
    for alternative in &alternatives {
        check_marks(reader, alternative);
    }
    Some(StatementKind::Rule(Rule {
        category,
        alternatives,
        is_damaged,
    }))
}

/// A rule whose alternatives may have bars inside brackets.
fn read_each(reader: &mut Reader, tokens: &[Token], arrow: usize) -> Option<StatementKind> {
    let StatementKind::Rule(mut rule) = read(reader, &tokens[..=arrow])? else {
        return None;
    };
    // Unreadable features on the left cost every alternative.
    if rule.alternatives.pop().is_some() {
        let mut start = arrow;
        for end in regular::ends_of_alternatives(&tokens[arrow + 1..]) {
            // The bar before an alternative stands in for the arrow.
            let mut own = tokens[start..arrow + 1 + end].to_vec();
            (own[0].kind, start) = (TokenKind::Arrow, arrow + 1 + end);
            let alternative = match own.iter().any(regular::is_regular) {
                true => regular::alternative(reader, &own),
                false => {
                    let plain = token(TokenKind::Arrow).ignore_then(alternative(reader.text, &own));
                    (reader.run(plain, &own, EXAMPLE)).inspect(|it| check_marks(reader, it))
                }
            };
            rule.is_damaged |= alternative.is_none();
            rule.alternatives.extend(alternative);
        }
    }
    Some(StatementKind::Rule(rule))
}

fn alternative<'t>(text: &'t str, tokens: &'t [Token]) -> impl TokenParser<'t, Alternative> {
    // As in NLTK, a probability may stand anywhere among the children, and the last one holds.
    let probabilities = empty().to(None::<Number>).foldl(
        number(text, TokenKind::Probability).repeated(),
        |_, last| Some(last),
    );
    let start = probabilities.clone().map(|first| (Vec::new(), first));
    let parts = child(tokens).then(probabilities).repeated();
    start
        .foldl(parts, |(mut children, earlier), (child, later)| {
            children.push(child);
            (children, later.or(earlier))
        })
        .map_with(|(children, probability), extra| {
            let own: SimpleSpan = extra.span();
            let span = match &tokens[own.into_range()] {
                [] => Span::empty(tokens[own.start - 1].span.end()),
                own => span_of(own),
            };
            Alternative {
                span,
                children: trimmed(children),
                probability,
                expression: None,
            }
        })
}

pub(super) fn child<'t>(tokens: &'t [Token]) -> impl TokenParser<'t, Child> {
    let (caret, at) = (token(TokenKind::HeadMark), token(TokenKind::FunctionMark));
    let lemma = token(TokenKind::Equals).ignore_then(token(TokenKind::Lemma).labelled("a lemma"));
    let function =
        token(TokenKind::Colon).ignore_then(token(TokenKind::Function).labelled("a function"));
    let word = token(TokenKind::Word).then(
        (function.clone().map(Some).then(lemma.clone().or_not()))
            .or((lemma.or_not().then(function.clone().or_not())).map(|(a, b)| (b, a))),
    );
    let category = token(TokenKind::Category)
        .then(features())
        .then(function.or_not().map(|name| (name, None)));
    let symbol = category.or(word.map(|(word, names)| ((word, None), names)));
    let marks = choice((
        (caret.clone().ignore_then(at.clone().or_not())).map(|at| (true, at.is_some())),
        (at.ignore_then(caret.or_not())).map(|caret| (caret.is_some(), true)),
    ));
    let unmarked = symbol.clone().map(|symbol| ((false, false), symbol));
    unmarked
        .or(marks.then(symbol.labelled("a category or a word")))
        .map_with(
            |((is_head, is_function), ((symbol, features), names)), extra| {
                let own: SimpleSpan = extra.span();
                let (function, lemma) = names;
                Child {
                    span: span_of(&tokens[own.into_range()]),
                    symbol,
                    features,
                    is_head,
                    is_function,
                    lemma,
                    function,
                }
            },
        )
}

fn check_marks(reader: &mut Reader, alternative: &Alternative) {
    let children = alternative.children.iter();
    let second_head = children.clone().filter(|child| child.is_head).nth(1);
    let second_function = children.filter(|child| child.is_function).nth(1);
    for (second, role, mark) in [
        (second_head, "head", '^'),
        (second_function, "function", '@'),
    ] {
        reader.errors.extend(second.map(|child| {
            let message = format!("this alternative already has a {role} child");
            error(child.span, message, format!("keep `{mark}` on one child"))
        }));
    }
}
