//! The label of a gold tree's phrase, such as `NP[CASE=acc]:object`.
//!
//! A treebank's category may itself be called `:`, `A:B` or `S[dcl]`. So a label is one token, and
//! only a caller who knows the grammar's categories can take it apart.

use crate::lexer::{Mode, is_space, token_at};
use crate::quoting::quoted_length;
use crate::{Span, SyntaxTree, Token, TokenKind, features};

/// These keep a line full of unclosed brackets from taking quadratic time.
const LONGEST_LABEL: usize = 4096;
const MOST_NAME_ENDS: usize = 8;

/// The parts of a label.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct GoldLabel {
    pub category: Token,
    pub features: Option<Token>,
    pub function: Option<Token>,
}

impl SyntaxTree {
    /// Takes a label apart after its longest start that `is_category`, which may be all of it.
    #[doc(hidden)]
    pub fn gold_label(&self, label: Token, is_category: impl Fn(Token) -> bool) -> GoldLabel {
        let whole = GoldLabel {
            category: label,
            features: None,
            function: None,
        };
        let text = &self.lines()[..label.span.end()];
        let mut splits = splits(text, label, self.has_slash_features());
        splits.retain(|split| split.end() == text.len());
        let mut longest_first = [&whole].into_iter().chain(splits.iter().rev());
        let known = longest_first.find(|split| is_category(split.category));
        *known.or(splits.first()).unwrap_or(&whole)
    }
}

impl GoldLabel {
    fn end(&self) -> usize {
        let last = self.function.or(self.features).unwrap_or(self.category);
        last.span.end()
    }
}

/// The whole label that starts with `atom`: features and quotes may hold spaces and brackets.
pub(crate) fn label_at(text: &str, atom: Token) -> Token {
    let ends = splits(text, atom, false).into_iter().map(|it| it.end());
    let span = Span::new(atom.span.start(), ends.fold(atom.span.end(), usize::max));
    Token {
        span,
        is_quoted: atom.is_quoted || is_in_backticks(&text[span.range()]),
        ..atom
    }
}

/// Each way to read a name with features or a function here, the shortest name first.
fn splits(text: &str, label: Token, slashes: bool) -> Vec<GoldLabel> {
    let (start, source) = (label.span.start(), label.source(text));
    let is_mark = |sign| matches!(sign, ':' | '[') || slashes && sign == '/';
    let is_escaped = source.starts_with("\\\"");
    if label.is_quoted || !(is_escaped || source.contains(is_mark)) {
        return Vec::new();
    }
    let on_line = text[start..].char_indices();
    let mut past = on_line.skip_while(|&(at, sign)| at < LONGEST_LABEL && sign != '\n');
    let text = &text[..past.next().map_or(text.len(), |(at, _)| start + at)];
    let rest = &text[start..];
    let escaped = quoted_length(rest).filter(|_| is_escaped);
    let marks = source.match_indices(is_mark).map(|(at, _)| at);
    let lengths = escaped.into_iter().chain(marks.take(MOST_NAME_ENDS));
    let split = |length: usize| {
        let category = Token {
            span: Span::new(start, start + length),
            is_quoted: escaped == Some(length) || is_in_backticks(rest.get(..length)?),
            ..label
        };
        with_marks(text, category, slashes)
    };
    lengths.filter(|&it| it > 0).filter_map(split).collect()
}

/// `None` unless sound features, a function or both follow the name and end the label.
fn with_marks(text: &str, category: Token, slashes: bool) -> Option<GoldLabel> {
    let uncut = Token {
        is_quoted: true,
        ..category
    };
    let features = features::after_name(text, uncut, slashes).1;
    let is_sound = |own: Token| {
        own.source(text).contains(char::is_alphanumeric)
            && features::mistake(text, own.span).is_none()
    };
    let mut label = GoldLabel {
        category,
        features: features.filter(|&own| is_sound(own)),
        function: None,
    };
    if text[label.end()..].starts_with(':') {
        label.function = function_at(text, label.end() + 1);
    }
    let is_end = |next| matches!(next, '(' | ')') || is_space(next);
    let is_whole = text[label.end()..].chars().next().is_none_or(is_end);
    (is_whole && label.end() > category.span.end()).then_some(label)
}

fn function_at(text: &str, start: usize) -> Option<Token> {
    let token = token_at(text, start, Mode::Label)?.with_kind_if_name(TokenKind::Function);
    let is_function = token.kind == TokenKind::Function && token.span.start() == start;
    // In `(POS:' ')` the second quote is the word.
    let is_name = |name: &str| name.trim() == name && !name.contains(") (");
    (is_function && is_name(&token.value(text))).then_some(token)
}

fn is_in_backticks(atom: &str) -> bool {
    let inside = atom
        .strip_prefix('`')
        .and_then(|rest| rest.strip_suffix('`'));
    inside.is_some_and(|inside| !inside.is_empty() && !inside.contains('`'))
}
