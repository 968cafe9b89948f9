//! Tables and the thesaurus. A mistake costs the row that it is in.

use chumsky::prelude::*;

use super::messages::error;
use super::{Reader, TokenParser, number, or_skip_to, token, token_where, trimmed};
use crate::TokenKind::{
    Any, Category, CloseBrace, Colon, Comma, Concept, Function, Keyword, Newline, OpenBrace, Word,
};
use crate::{
    Entry, Prefer, PreferRow, Row, StatementKind, Table, TableKind, ThesaurusRow, Token, TokenKind,
};

pub(super) fn table(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    let (heading, body) = split(reader, tokens);
    let kind = match tokens[0].source(reader.text) {
        "attach" => {
            let category = token(Category).labelled("the category of the dependents");
            let attach = heading_with(category).map(TableKind::Attach);
            reader.run(attach, heading, "attach PP {")
        }
        "boundaries" => {
            reader.run(heading_with(empty()), heading, "boundaries {")?;
            let rows = rows(reader, row(reader.text), body, "text -1: が 20, を 50");
            return Some(StatementKind::Boundaries(rows));
        }
        "fuzzy" => reader.run(
            heading_with(empty().to(TableKind::Fuzzy)),
            heading,
            "fuzzy {",
        ),
        _ => {
            let cooccur = heading_with(empty().to(TableKind::Cooccur));
            reader.run(cooccur, heading, "cooccur {")
        }
    }?;
    let example = "see with: telescope 0.9, <tool> 0.5";
    let rows = rows(reader, row(reader.text), body, example);
    Some(StatementKind::Table(Table { kind, rows }))
}

fn row<'t>(text: &'t str) -> impl TokenParser<'t, Row> {
    let key = token_where(|token| matches!(token.kind, Word | Concept | Any));
    let function = token_where(|token| matches!(token.kind, Function | Any));
    let entry = (key.clone().labelled("a filler"))
        .then(number(text, TokenKind::Number).labelled("a number"))
        .map(|(filler, number)| Entry { filler, number });
    (key.labelled("a head"))
        .then(function.labelled("a function"))
        .then_ignore(token(Colon).labelled("`:`"))
        .then(list(entry, 1))
        .map(|((head, function), entries)| Row {
            span: head.span.to(entries[entries.len() - 1].span()),
            head,
            function,
            entries,
        })
}

pub(super) fn prefer(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    let (heading, body) = split(reader, tokens);
    let names = token(Keyword)
        .labelled("a column")
        .repeated()
        .at_least(1)
        .collect();
    let columns: Vec<Token> = reader.run(
        heading_with(names),
        heading,
        "prefer dependent.function head.lemma {",
    )?;
    let cell = token_where(|token| {
        matches!(
            token.kind,
            Word | Concept | Any | Category | Function | Keyword
        )
    });
    let cells = cell
        .labelled("a value for each column")
        .repeated()
        .exactly(columns.len());
    let row = (cells.collect::<Vec<_>>())
        .then_ignore(token(Colon).labelled("`:`"))
        .then(number(reader.text, TokenKind::Number).labelled("a factor"))
        .map(|(cells, factor)| PreferRow {
            span: cells[0].span.to(factor.span),
            cells: trimmed(cells),
            factor,
        });
    let example = format!("{}: 1.5", vec!["value"; columns.len()].join(" "));
    let rows = rows(reader, row, body, &example);
    Some(StatementKind::Prefer(Prefer { columns, rows }))
}

pub(super) fn thesaurus(reader: &mut Reader, tokens: &[Token]) -> Option<StatementKind> {
    let (heading, body) = split(reader, tokens);
    reader.run(heading_with(empty()), heading, "thesaurus {")?;
    let child = token_where(|token| matches!(token.kind, Word | Concept));
    let row = (token(Concept).labelled("a concept in angle brackets"))
        .then(token(Colon).labelled("`:`"))
        .then(list(child.labelled("a word or a concept"), 0))
        .map(|((concept, colon), children)| ThesaurusRow {
            span: concept.span.to(children.last().unwrap_or(&colon).span),
            concept,
            children,
        });
    let rows = rows(reader, row, body, "<food>: <fruit>, bread");
    Some(StatementKind::Thesaurus(rows))
}

/// The tokens up to the opening brace, and those between the braces.
fn split<'t>(reader: &mut Reader, tokens: &'t [Token]) -> (&'t [Token], &'t [Token]) {
    let Some(open) = tokens.iter().position(|token| token.kind == OpenBrace) else {
        return (tokens, &[]);
    };
    let (heading, rest) = tokens.split_at(open + 1);
    let Some(close) = rest.iter().position(|token| token.kind == CloseBrace) else {
        // An unclosed quote may have taken the brace along.
        if rest
            .last()
            .is_none_or(|last| last.kind != TokenKind::Invalid)
        {
            let hint = "add `}` after the table's last row";
            let unclosed = error(tokens[open].span, "this `{` is never closed", hint);
            reader.errors.push(unclosed);
        }
        return (heading, rest);
    };
    reader.errors.extend(rest.get(close + 1).map(|extra| {
        let hint = "start the next statement on a new line, and quote a word that has a brace";
        error(extra.span, "the line goes on after the table's `}`", hint)
    }));
    (heading, &rest[..close])
}

fn heading_with<'t, T>(inner: impl TokenParser<'t, T>) -> impl TokenParser<'t, T> {
    inner.delimited_by(token(Keyword), token(OpenBrace).labelled("`{`"))
}

fn list<'t, T>(item: impl TokenParser<'t, T>, at_least: usize) -> impl TokenParser<'t, Vec<T>> {
    item.separated_by(token(Comma).labelled("`,`"))
        .allow_trailing()
        .at_least(at_least)
        .collect()
        .map(trimmed)
}

fn rows<'t, T: Clone>(
    reader: &mut Reader,
    row: impl TokenParser<'t, T>,
    body: &'t [Token],
    example: &str,
) -> Vec<T> {
    let line = any().and_is(token(Newline).not()).rewind();
    let rows = (line.ignore_then(or_skip_to(row, Newline)))
        .separated_by(token(Newline))
        .allow_leading()
        .allow_trailing()
        .collect::<Vec<_>>();
    let rows = reader.run(rows, body, example).unwrap_or_default();
    #[expect(
        clippy::filter_map_identity,
        reason = "unlike `flatten`, it reuses the list"
    )]
    trimmed(rows.into_iter().filter_map(|row| row).collect())
}
