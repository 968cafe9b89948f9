//! Works out what may be written at a cursor.
//!
//! The statement is parsed up to the cursor with one more letter, and the scanner gives that letter
//! its role. So this knows no syntax of its own, and unfinished statements need no special care.

use kakari_engine::Column;
use kakari_syntax::{Span, SyntaxTree, Token, TokenKind};

use super::features::{self, InFeatures};

const PROBE: char = 'x';
const QUOTES: [char; 4] = ['\'', '"', '‘', '“'];

/// What may be written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Expected {
    /// A keyword, a directive, or the category of a new rule.
    Statement,
    Directive,
    /// The word after this directive, or a parameter after that word.
    Setting {
        directive: String,
        name: Option<String>,
    },
    Path,
    /// What may follow a sentence.
    Readings,
    Category(Within),
    /// Under this category, if it is in a tree.
    Word(Within, Option<String>),
    Lemma,
    Function(Within),
    Concept,
    Features(InFeatures),
    /// A head, a filler or a child in the thesaurus.
    WordOrConcept,
    /// A column of a `prefer` table, of the same subject as this one.
    Column(Option<Column>),
    /// A value in this column.
    Cell(Column),
    /// One of these arguments of a paradigm.
    Argument(Vec<String>),
}

/// The kinds of place that spell names differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Within {
    Rule,
    Table,
    Pattern,
    Gold,
    Sentence,
}

/// What is expected at a cursor, and the offset from which it has been typed.
pub(super) fn expected_at(file: &SyntaxTree, offset: usize) -> Option<(Expected, usize)> {
    let statements = file.statements();
    let earlier = statements.partition_point(|statement| statement.span.start() < offset);
    let from = earlier
        .checked_sub(1)
        .map_or(0, |index| file.whole_lines(statements[index].span).start());
    let probed = file.parse_alike(format!("{}{PROBE}", &file.text()[from..offset]));
    let statement = probed.statement_at(probed.text().len())?;
    let tokens = probed.tokens_in(Span::empty(statement.span.end()));
    let (&probe, before) = tokens.split_last()?;
    if probe.kind == TokenKind::Features {
        let typed = probed.source(probe.span).strip_suffix(PROBE)?;
        let whole = file
            .statement_at(offset)
            .map_or("", |whole| file.source(whole.span));
        let (expected, length) = features::expected(&probed.value(*before.last()?), typed, whole)?;
        return Some((Expected::Features(expected), offset - length));
    }
    let touched = before
        .last()
        .filter(|token| token.span.end() == probe.span.start());
    match touched {
        Some(token) if probed.source(token.span) == "<" => {
            return Some((Expected::Concept, from + token.span.start()));
        }
        // The user has just typed a closing quote.
        Some(token) if token.is_quoted() => return None,
        _ => {}
    }
    let typed = probed.source(probe.span);
    let expected = expected(&probed, before, probe)?;
    if expected == Expected::Category(Within::Gold)
        && let Some((expected, length)) = in_gold_label(typed.strip_suffix(PROBE)?)
    {
        return Some((expected, offset - length));
    }
    let skipped = match expected {
        Expected::Word(Within::Sentence, _) => {
            typed.len()
                - typed
                    .trim_start_matches(QUOTES)
                    .rsplit(char::is_whitespace)
                    .next()?
                    .len()
        }
        Expected::Path => typed.len() - typed.trim_start_matches(QUOTES).len(),
        _ => 0,
    };
    Some((expected, from + probe.span.start() + skipped))
}

/// The features or the function after a category, with how much of the name is typed.
fn in_gold_label(typed: &str) -> Option<(Expected, usize)> {
    if let Some((category, _)) = typed.split_once('[').filter(|_| !typed.contains(']')) {
        let (expected, length) = features::expected(category, &typed[category.len()..], "")?;
        return Some((Expected::Features(expected), length));
    }
    let (category, function) = typed.rsplit_once(':')?;
    (!category.is_empty()).then_some((Expected::Function(Within::Gold), function.len()))
}

fn expected(probed: &SyntaxTree, before: &[Token], probe: Token) -> Option<Expected> {
    let Some(&first) = before.first() else {
        return match probe.kind {
            TokenKind::Directive => Some(Expected::Directive),
            TokenKind::Category | TokenKind::Keyword => Some(Expected::Statement),
            _ => None,
        };
    };
    let typed = probed.source(probe.span);
    let is_quoted = typed.starts_with(QUOTES);
    let previous = before[before.len() - 1].kind;
    let has = |kind| before.iter().any(|token| token.kind == kind);
    let keyword = match first.kind {
        TokenKind::Keyword | TokenKind::Directive => probed.source(first.span),
        _ => "",
    };
    Some(match keyword.trim_start_matches(['%', ' ']) {
        "include" if is_quoted => Expected::Path,
        "start" if before.len() == 1 => Expected::Category(Within::Rule),
        directive if first.kind == TokenKind::Directive => {
            let is_keyword = probe.kind == TokenKind::Keyword && previous != TokenKind::Equals;
            is_keyword.then(|| Expected::Setting {
                directive: directive.to_owned(),
                name: before
                    .get(1)
                    .map(|name| probed.source(name.span).to_owned()),
            })?
        }
        "parse" | "reject" if is_quoted => Expected::Word(Within::Sentence, None),
        "parse" if previous == TokenKind::Sentence => Expected::Readings,
        "gold" if !has(TokenKind::Open) => is_quoted.then_some(Expected::Path)?,
        "gold" if previous == TokenKind::Open => Expected::Category(Within::Gold),
        "gold" => Expected::Word(Within::Gold, parent(probed, before)),
        "forbid" if !has(TokenKind::Open) => return None,
        "forbid" if previous == TokenKind::Colon => Expected::Function(Within::Pattern),
        "forbid" if is_quoted => Expected::Word(Within::Pattern, parent(probed, before)),
        "forbid" => Expected::Category(Within::Pattern),
        "paradigm" => in_paradigm(probed, before, probe)?,
        "prefer" => in_prefer(probed, before)?,
        "attach" if before.len() == 1 => Expected::Category(Within::Rule),
        _ if has(TokenKind::OpenBrace) && !has(TokenKind::CloseBrace) => match probe.kind {
            TokenKind::Function => Expected::Function(Within::Table),
            TokenKind::Word | TokenKind::Invalid => Expected::WordOrConcept,
            _ => return None,
        },
        "" if has(TokenKind::Arrow) => match previous {
            _ if is_in_probability(probed, before) => return None,
            TokenKind::Colon => Expected::Function(Within::Rule),
            TokenKind::Equals => Expected::Lemma,
            _ if is_quoted => Expected::Word(Within::Rule, None),
            _ if probe.kind == TokenKind::Category || typed.starts_with('`') => {
                Expected::Category(Within::Rule)
            }
            _ => return None,
        },
        _ => return None,
    })
}

fn in_paradigm(probed: &SyntaxTree, before: &[Token], probe: Token) -> Option<Expected> {
    let is_new = |kind| matches!(kind, TokenKind::Open | TokenKind::Comma);
    let declared = before.windows(2).filter(|pair| is_new(pair[0].kind));
    let mut names = Vec::from_iter(declared.map(|pair| probed.value(pair[1]).into_owned()));
    let is_in_body = before.iter().any(|it| it.kind == TokenKind::OpenBrace);
    match probe.kind {
        TokenKind::Category if is_in_body => Some(Expected::Category(Within::Rule)),
        TokenKind::Argument if !is_new(before.last()?.kind) => {
            // A default cannot use its own argument.
            names.pop_if(|_| !is_in_body);
            Some(Expected::Argument(names))
        }
        _ => None,
    }
}

fn in_prefer(probed: &SyntaxTree, before: &[Token]) -> Option<Expected> {
    let column = |number: usize| probed.source(before.get(1 + number)?.span).parse().ok();
    let is_cell = |token: &&Token| !matches!(token.kind, TokenKind::OpenBrace | TokenKind::Newline);
    let cells = before.iter().rev().take_while(is_cell);
    let is_past_cells = cells
        .clone()
        .any(|token| matches!(token.kind, TokenKind::Colon | TokenKind::CloseBrace));
    match cells.count() {
        all if all == before.len() => Some(Expected::Column(column(0))),
        _ if is_past_cells => None,
        number => column(number).map(Expected::Cell),
    }
}

/// A `[` is a token of its own only while it is not closed.
fn is_in_probability(probed: &SyntaxTree, before: &[Token]) -> bool {
    let mut alternative = before
        .iter()
        .rev()
        .take_while(|token| token.kind != TokenKind::Bar);
    alternative.any(|token| probed.source(token.span) == "[")
}

/// The category of the innermost bracket that is still open.
fn parent(probed: &SyntaxTree, before: &[Token]) -> Option<String> {
    let mut open = Vec::new();
    for (index, token) in before.iter().enumerate() {
        match token.kind {
            TokenKind::Open => open.push(index),
            TokenKind::Close => _ = open.pop(),
            _ => {}
        }
    }
    let label = *before.get(open.last()? + 1)?;
    Some(
        probed
            .value(probed.gold_label(label, |_| false).category)
            .into_owned(),
    )
}
