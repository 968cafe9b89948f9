//! Paradigms. A mistake in a rule costs the form that it is in.

use chumsky::prelude::*;

use super::messages::error;
use super::{Reader, TokenParser, features, number, or_skip_to, span_of, token, token_where};
use crate::TokenKind::{
    Arrow, Bar, Category, Close, CloseBrace, Comma, Equals, HeadMark, Keyword, Newline, Open,
    OpenBrace, Probability, Sign, Word,
};
use crate::{
    Argument, Form, Paradigm, ParadigmRule, Piece, Spelling, StatementKind, Token, TokenKind, spell,
};

/// Whether a paradigm is closed can depend on all the rules that follow it.
pub(crate) const UNCLOSED_PARADIGM: &str = "this paradigm is never closed";

const HEADING: &str = "paradigm noun(singular, plural = singular + 's') {";
const RULE: &str = "N[NUM=pl] -> singular - 'y' + 'ies'";

pub(super) fn read(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    let position = |kind| tokens.iter().position(|token| token.kind == kind);
    let (open, line_end) = (position(OpenBrace), position(Newline));
    let body = [open.map(|open| open + 1), line_end].into_iter().flatten();
    let (heading, body) = tokens.split_at(body.min().unwrap_or(tokens.len()));
    let close = body.iter().rposition(|token| token.kind == CloseBrace);
    let arguments = reader.run(arguments(reader.text, heading), heading, HEADING);
    let arguments = arguments.filter(|arguments| are_sound(reader, arguments));
    if close.is_none() {
        let hint = "put its rules between `{` and `}`";
        let place = tokens[open.unwrap_or(0)].span;
        reader.errors.push(error(place, UNCLOSED_PARADIGM, hint));
    }
    let extra = close.and_then(|close| body.get(close + 1));
    reader.errors.extend(extra.map(|extra| {
        let hint = "start the next statement on a new line";
        error(
            extra.span,
            "the line goes on after the paradigm's `}`",
            hint,
        )
    }));
    let name = *tokens.get(1).filter(|name| name.kind == Category)?;
    let lines = body[..close.unwrap_or(body.len())].split(|token| token.kind == Newline);
    let lines = Vec::from_iter(lines.filter(|line| !line.is_empty()));
    let Some(arguments) = arguments else {
        return Some(StatementKind::Paradigm(Paradigm {
            name,
            arguments: Vec::new(),
            rules: Vec::new(),
        }));
    };
    if lines.is_empty() && close.is_some() {
        let hint = format!("write one for each form, like `{RULE}`");
        let empty = error(name.span, "this paradigm has no rules", hint);
        reader.errors.push(empty);
    }
    let mut rules = Vec::new();
    for line in lines {
        if let Some(mut rule) = reader.run(rule(reader.text, line), line, RULE) {
            (rule.forms).retain(|form| {
                (form.words.iter()).all(|word| knows_arguments(reader, word, &arguments, &[]))
            });
            rules.push(rule);
        }
    }
    Some(StatementKind::Paradigm(Paradigm {
        name,
        arguments,
        rules,
    }))
}

fn arguments<'t>(text: &'t str, tokens: &'t [Token]) -> impl TokenParser<'t, Vec<Argument>> {
    let default = token(Equals).ignore_then(spelling(text, tokens));
    let argument = (token(TokenKind::Argument).labelled("an argument's name"))
        .then(default.or_not())
        .map(|(name, default)| Argument { name, default });
    let list = argument.separated_by(token(Comma).labelled("`,`"));
    token(Keyword)
        .then(token(Category).labelled("a name"))
        .then(token(Open).labelled("`(`"))
        .ignore_then(list.allow_trailing().at_least(1).collect())
        .then_ignore(token(Close).labelled("`,` or `)`"))
        .then_ignore(token(OpenBrace).labelled("`{`"))
}

fn rule<'t>(text: &'t str, tokens: &'t [Token]) -> impl TokenParser<'t, ParadigmRule> {
    let word = || spelling(text, tokens);
    let words = || word().repeated().collect::<Vec<_>>();
    let headed = (words()
        .then_ignore(token(HeadMark))
        .then(word())
        .then(words()))
    .map(|((mut before, head), after)| {
        let place = before.len();
        before.extend([head].into_iter().chain(after));
        (before, Some(place))
    });
    let plain = word().repeated().at_least(1).collect::<Vec<_>>();
    let form = (headed.or(plain.map(|words| (words, None))))
        .then(number(text, Probability).or_not())
        .map_with(|((words, head), probability), extra| {
            let own: SimpleSpan = extra.span();
            Form {
                span: span_of(&tokens[own.into_range()]),
                words,
                head,
                probability,
            }
        });
    let forms = or_skip_to(form, Bar).separated_by(token(Bar));
    (token(Category).labelled("a category"))
        .then(features())
        .then_ignore(token(Arrow).labelled("`->`"))
        .then(forms.collect::<Vec<_>>())
        .map(|((category, features), forms)| ParadigmRule {
            span: span_of(tokens),
            category,
            features,
            forms: forms.into_iter().flatten().collect(),
        })
}

fn spelling<'t>(text: &'t str, tokens: &'t [Token]) -> impl TokenParser<'t, Spelling> {
    let operand = token_where(|token| matches!(token.kind, TokenKind::Argument | Word))
        .labelled("an argument or text in quotes");
    let first = operand.clone().map(|token| {
        vec![Piece {
            token,
            is_removed: false,
        }]
    });
    let rest = token(Sign).then(operand).repeated();
    let pieces = first.foldl(rest, |mut pieces, (sign, token)| {
        let is_removed = sign.source(text) == "-";
        pieces.push(Piece { token, is_removed });
        pieces
    });
    pieces.map_with(|pieces, extra| {
        let own: SimpleSpan = extra.span();
        let span = span_of(&tokens[own.into_range()]);
        Spelling { span, pieces }
    })
}

/// Reports the first mistake among the arguments.
fn are_sound(reader: &mut Reader, arguments: &[Argument]) -> bool {
    let text = reader.text;
    arguments.iter().enumerate().all(|(index, argument)| {
        let (earlier, name) = (&arguments[..index], argument.name.value(text));
        let (message, hint) = match (&argument.default, earlier.last()) {
            _ if earlier.iter().any(|other| other.name.value(text) == name) => (
                format!("`{name}` is already an argument"),
                "give each argument a name of its own",
            ),
            (Some(_), None) => (
                format!("`{name}` is the lemma, so it cannot have a default"),
                "every entry gives the first argument",
            ),
            (None, Some(previous)) if previous.default.is_some() => (
                format!("`{name}` has no default, but follows an argument that has one"),
                "put the arguments with defaults last",
            ),
            (Some(default), _) => {
                return knows_arguments(reader, default, earlier, &arguments[index..]);
            }
            (None, _) => return true,
        };
        reader.errors.push(error(argument.name.span, message, hint));
        false
    })
}

/// Reports the first name in `spelling` that is not among `known`.
fn knows_arguments(
    reader: &mut Reader,
    spelling: &Spelling,
    known: &[Argument],
    later: &[Argument],
) -> bool {
    let text = reader.text;
    let is_among = |arguments: &[Argument], token: Token| {
        (arguments.iter()).any(|argument| argument.name.value(text) == token.value(text))
    };
    let mut tokens = spelling.pieces.iter().map(|piece| piece.token);
    let Some(unknown) = tokens.find(|&token| token.kind != Word && !is_among(known, token)) else {
        return true;
    };
    let name = unknown.value(text);
    let names = Vec::from_iter(known.iter().map(|argument| argument.name.source(text)));
    let message = match is_among(later, unknown) {
        true => format!("a default can use only earlier arguments, and `{name}` is not one"),
        false => format!("this paradigm has no argument `{name}`"),
    };
    let hint = format!(
        "use `{}`, or write {} for the text itself",
        names.join("` or `"),
        spell::word(&name)
    );
    reader.errors.push(error(unknown.span, message, hint));
    false
}
