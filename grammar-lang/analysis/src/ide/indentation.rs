//! Indents a line while it is typed, as the formatter will once its statement is whole.

use kakari_formats::display_width;
use kakari_syntax::{Span, Statement, StatementKind, SyntaxTree, Token, TokenKind};

const INDENT: usize = 2;
/// Of a longer statement only the first and last lines are read, since it can only be a table.
const MOST_BYTES_READ: usize = 1 << 16;

/// What to change now that `typed` stands before the cursor: a line end, the `(`, `|` or `}` that
/// starts a line, or the colon of a row. Each edit only inserts or only deletes, so the cursor
/// stays with the text.
pub fn indentation_edits(syntax: &SyntaxTree, cursor: usize, typed: char) -> Vec<(Span, String)> {
    let line = syntax.whole_lines(Span::empty(cursor));
    let before = syntax.source(Span::new(line.start(), cursor));
    let Some((place, column)) = place_of(syntax, line) else {
        return Vec::new();
    };
    let is_wanted = match typed {
        '\n' => true,
        ':' => place == Within::Table && before.ends_with(':') && !before.contains('#'),
        _ => place != Within::Nothing && before.trim_start().strip_prefix(typed) == Some(""),
    };
    let above = syntax.whole_lines(Span::empty(
        syntax
            .text()
            .floor_char_boundary(line.start().saturating_sub(1)),
    ));
    let is_left_blank = typed == '\n' && syntax.source(above).trim().is_empty();
    let cleared = is_left_blank.then(|| indent(syntax, above, 0));
    let indented = is_wanted.then(|| indent(syntax, line, column));
    cleared.into_iter().chain(indented).flatten().collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Nothing,
    Rule,
    Table,
    Tree,
}

/// What a line continues, and its column. `None` above the first statement.
fn place_of(syntax: &SyntaxTree, line: Span) -> Option<(Within, usize)> {
    let statements = syntax.statements();
    let earlier = statements.partition_point(|statement| statement.span.start() < line.start());
    let statement = &statements[earlier.checked_sub(1)?];
    let margin = column_of(syntax, statement.span.start());
    let text = syntax.source(line).trim_start();
    let starts_statement = statements
        .get(earlier)
        .is_some_and(|next| next.span.start() < line.end());
    if starts_statement {
        return Some((Within::Nothing, margin));
    }
    if statement.span.len() > MOST_BYTES_READ {
        let is_row = line.start() < statement.span.end() && !text.starts_with('}');
        return Some((Within::Table, margin + if is_row { INDENT } else { 0 }));
    }
    let tokens = tokens_above(syntax, statement, line);
    let find = |kind| tokens.iter().find(|token| token.kind == kind);
    let last = tokens.last()?.kind;
    if let StatementKind::Paradigm(_) = statement.kind {
        let arrow = tokens.iter().rfind(|token| token.kind == TokenKind::Arrow);
        return Some(match arrow {
            _ if last == TokenKind::CloseBrace => (Within::Nothing, margin),
            _ if text.starts_with(['{', '}']) => (Within::Table, margin),
            Some(arrow) if text.starts_with('|') => {
                (Within::Rule, column_of(syntax, arrow.span.end()) - 1)
            }
            _ => (Within::Rule, margin + INDENT),
        });
    }
    Some(match find(TokenKind::Arrow) {
        Some(arrow) if text.starts_with('|') => {
            (Within::Rule, column_of(syntax, arrow.span.end()) - 1)
        }
        Some(arrow) if last == TokenKind::Continuation => {
            (Within::Rule, column_of(syntax, arrow.span.end()) + 1)
        }
        Some(_) => (Within::Nothing, margin),
        None if find(TokenKind::OpenBrace).is_some() && find(TokenKind::CloseBrace).is_none() => {
            let goes_on =
                matches!(last, TokenKind::Comma | TokenKind::Colon) && !text.contains(':');
            let depth = if text.starts_with('}') {
                0
            } else {
                1 + usize::from(goes_on)
            };
            (Within::Table, margin + depth * INDENT)
        }
        None => column_in_tree(syntax, &tokens)
            .map_or((Within::Nothing, margin), |column| (Within::Tree, column)),
    })
}

fn tokens_above(syntax: &SyntaxTree, statement: &Statement, line: Span) -> Vec<Token> {
    let mut tokens = syntax.tokens_in(statement.span);
    tokens.retain(|token| {
        token.span.start() < line.start()
            && !matches!(token.kind, TokenKind::Newline | TokenKind::Comment)
    });
    tokens
}

/// Under the first child of the innermost open bracket, or else a little inside that bracket.
fn column_in_tree(syntax: &SyntaxTree, tokens: &[Token]) -> Option<usize> {
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open => open.push(index),
            TokenKind::Close => _ = open.pop(),
            _ => {}
        }
    }
    let (bracket, inside) = tokens[*open.last()?..].split_first()?;
    let has_label = inside
        .first()
        .is_some_and(|first| first.kind != TokenKind::Open);
    let mut children = inside.iter().skip(usize::from(has_label));
    Some(
        match children.find(|child| child.kind != TokenKind::Features) {
            Some(child) => column_of(syntax, child.span.start()),
            None => column_of(syntax, bracket.span.start()) + INDENT,
        },
    )
}

fn column_of(syntax: &SyntaxTree, offset: usize) -> usize {
    let start = syntax.whole_lines(Span::empty(offset)).start();
    display_width(syntax.source(Span::new(start, offset)))
}

/// A line that is indented by tabs is left to its writer.
fn indent(syntax: &SyntaxTree, line: Span, column: usize) -> Option<(Span, String)> {
    let text = syntax.source(line);
    let rest = text.trim_start_matches(' ');
    let (start, spaces) = (line.start(), text.len() - rest.len());
    (spaces != column && !rest.starts_with('\t')).then(|| {
        let surplus = Span::new(start + column.min(spaces), start + spaces);
        (surplus, " ".repeat(column.saturating_sub(spaces)))
    })
}
