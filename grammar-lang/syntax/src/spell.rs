//! A spelling for every string in every place, so that whatever is written loads again.
//!
//! Each function gives the plainest text that reads back as its argument.

use std::borrow::Cow;

use crate::lexer::{Mode, token_at};
use crate::quoting::{OPENING_QUOTE_TAG, escape, is_quote, needs_escape, quote};
use crate::{StatementKind, SyntaxTree, Token, TokenKind, features};

/// A category in a rule, after `%start` or after `attach`: `NP`, `` `,` ``.
pub fn category(name: &str) -> Cow<'_, str> {
    let is_plain = is_bare(name, Mode::Rule) || name == OPENING_QUOTE_TAG;
    bare_or(is_plain, name, || quote(name, &['`']))
}

/// A category in a pattern, where `_` alone means any child.
pub fn pattern_category(name: &str) -> Cow<'_, str> {
    match name {
        "_" => Cow::Borrowed("`_`"),
        _ => category(name),
    }
}

/// A word in a rule or a pattern: `'saw'`, `"'s"`.
pub fn word(word: &str) -> Cow<'_, str> {
    Cow::Owned(quote(word, &['\'', '"']))
}

/// What follows `=` in a rule.
pub fn lemma(lemma: &str) -> Cow<'_, str> {
    bare_or(is_bare(lemma, Mode::Label), lemma, || word(lemma).into())
}

/// What follows `:` in a rule.
pub fn function(function: &str) -> Cow<'_, str> {
    lemma(function)
}

/// The name of a forbidden tree.
pub fn pattern_name(name: &str) -> Cow<'_, str> {
    lemma(name)
}

/// Whether the text can be the name of a feature, which has no quoted form.
pub fn is_feature(name: &str) -> bool {
    features::is_feature_name(name) && !name.contains(needs_escape)
}

/// A feature's value: `pl`, `3`, `'New York'`.
pub fn feature_value(value: &str) -> Cow<'_, str> {
    bare_or(features::is_symbol(value), value, || {
        let escaped = value.chars().map(|character| match character {
            '\'' | '\\' => format!("\\{character}"),
            _ if needs_escape(character) => format!("\\u{:04x}", u32::from(character)),
            _ => character.to_string(),
        });
        format!("'{}'", escaped.collect::<String>())
    })
}

/// A head, function or filler in a table, or a word in the thesaurus.
pub fn table_word(text: &str) -> Cow<'_, str> {
    // A row may go on at the start of a line, where these would look like a statement.
    let is_plain = is_bare(text, Mode::Cell)
        && text != "_"
        && !text.starts_with('%')
        && !text.contains(|character| is_quote(character) || matches!(character, '(' | '\\'));
    bare_or(is_plain, text, || word(text).into())
}

/// A concept, with its angle brackets.
pub fn concept(name: &str) -> Cow<'_, str> {
    let is_odd = |character| matches!(character, '<' | '>') || needs_escape(character);
    Cow::Owned(
        if name.contains(is_odd) || name.starts_with(|first| is_quote(first) || first == '\\') {
            format!("<{}>", word(name))
        } else {
            format!("<{name}>")
        },
    )
}

/// A path or a sentence.
pub fn string(text: &str) -> Cow<'_, str> {
    Cow::Owned(quote(text, &['"', '\'']))
}

/// A category in a gold tree.
pub fn gold_category(name: &str) -> Cow<'_, str> {
    let is_plain = is_bare(name, Mode::Penn) && !(name.starts_with('`') && name.len() > 2);
    bare_or(is_plain, name, || escape(name, '"'))
}

/// A word in a gold tree.
pub fn gold_word(word: &str) -> Cow<'_, str> {
    let is_plain = is_bare(word, Mode::Penn) && !word.starts_with('#');
    bare_or(is_plain, word, || escape(word, '"'))
}

/// The shortest text that reads back as exactly this number.
pub fn number(value: f64) -> String {
    if value == 0.0 || (1e-4..1e16).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// The number to six significant digits.
pub fn rounded(value: f64) -> String {
    number(format!("{value:.5e}").parse().unwrap_or(value))
}

/// `name` as it must be written to take the place of `token`.
pub fn respell(file: &SyntaxTree, token: Token, name: &str) -> String {
    let statement = file.statement_at(token.span.start());
    let is_after = |keywords: &[&str]| {
        statement.is_some_and(|statement| {
            let source = file.source(statement.span);
            !matches!(statement.kind, StatementKind::Rule(_))
                && keywords.iter().any(|keyword| source.starts_with(keyword))
        })
    };
    let is_in_table = is_after(&[
        "fuzzy",
        "cooccur",
        "attach",
        "boundaries",
        "prefer",
        "thesaurus",
    ]);
    let spelling = match token.kind {
        TokenKind::Argument => category,
        TokenKind::Category if is_after(&["gold"]) => gold_category,
        TokenKind::Category if file.has_slash_features() && name.contains('/') => {
            return quote(name, &['`']);
        }
        TokenKind::Category if is_after(&["forbid"]) => pattern_category,
        TokenKind::Category if is_after(&["prefer"]) => table_word,
        TokenKind::Category => category,
        TokenKind::Word if is_after(&["gold"]) => gold_word,
        TokenKind::Word | TokenKind::Function if is_in_table => table_word,
        TokenKind::Word => word,
        TokenKind::Concept => concept,
        TokenKind::Value => feature_value,
        TokenKind::Feature | TokenKind::Variable | TokenKind::Constant => return name.to_owned(),
        TokenKind::Path | TokenKind::Sentence => string,
        _ => lemma,
    };
    spelling(name).into_owned()
}

fn bare_or(is_plain: bool, text: &str, quoted: impl FnOnce() -> String) -> Cow<'_, str> {
    if is_plain {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(quoted())
    }
}

/// Whether the text is one bare name. One with an arrow in it could start a rule.
fn is_bare(text: &str, mode: Mode) -> bool {
    let is_whole = |token: Token| {
        token.kind == TokenKind::Category && !token.is_quoted && token.span.len() == text.len()
    };
    token_at(text, 0, mode).is_some_and(is_whole)
        && !text.contains(|character| matches!(character, '→' | '⟶') || needs_escape(character))
        && !text.contains("->")
        && !text.starts_with("\\\"")
}
