//! Cuts one token from the text. What counts as a bare name depends on where it stands.

use logos::Logos;

use crate::quoting::{is_quote, quoted_length};
use crate::{Span, Token, TokenKind};

/// Which bare names the next token may be. Marks and quoted text are the same everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// NLTK's names.
    Rule,
    /// Lemmas, functions, pattern names and parameters: `see.v.01`, `1e-3`.
    Label,
    /// The words and numbers of tables: `don't`, `C#`.
    Cell,
    /// Penn brackets, where only white space and round brackets end a word.
    Penn,
}

#[derive(Logos, Clone, Copy)]
enum Lexeme {
    #[regex(r"[\w\p{N}/$][\w\p{N}/$^<>-]*")]
    Name,
    #[regex(r#"\\?['"`]|[‘’‚“”„]"#)]
    Quote,
    #[regex(r"\[[^\[\]|\n]*\]")]
    Probability,
    #[token("<")]
    Concept,
    #[token("#")]
    Comment,
    #[token("\\")]
    Backslash,
    #[token("%")]
    Directive,
    #[token("\n", |_| TokenKind::Newline)]
    #[regex("->|→|⟶", |_| TokenKind::Arrow)]
    #[token("|", |_| TokenKind::Bar)]
    #[token("^", |_| TokenKind::HeadMark)]
    #[token("@", |_| TokenKind::FunctionMark)]
    #[regex("[:：]", |_| TokenKind::Colon)]
    #[token("=", |_| TokenKind::Equals)]
    #[regex("[,，、]", |_| TokenKind::Comma)]
    #[regex(r"\.\.\.|…", |_| TokenKind::Gap)]
    #[token("(", |_| TokenKind::Open)]
    #[token(")", |_| TokenKind::Close)]
    #[token("{", |_| TokenKind::OpenBrace)]
    #[token("}", |_| TokenKind::CloseBrace)]
    Mark(TokenKind),
}

/// White space within a line: Python's, and the byte-order mark of a file that was pasted in.
pub(crate) fn is_space(character: char) -> bool {
    character != '\n'
        && (character.is_whitespace() || matches!(character, '\x1c'..='\x1f' | '\u{feff}'))
}

/// The first token at or after `offset`. Names come as [`TokenKind::Category`] and quoted words
/// as [`TokenKind::Word`]; the scanner gives them their roles.
pub(crate) fn token_at(text: &str, offset: usize, mode: Mode) -> Option<Token> {
    let rest = text[offset..].trim_start_matches(is_space);
    let start = text.len() - rest.len();
    let (kind, length, is_quoted) = bare_name(rest, mode).or_else(|| lexeme(rest))?;
    Some(Token {
        kind,
        span: Span::new(start, start + length),
        is_quoted,
    })
}

/// The rest of the line that `text` starts in, without white space at its end.
pub(crate) fn rest_of_line(text: &str) -> &str {
    let end = text.find('\n').unwrap_or(text.len());
    text[..end].trim_end_matches(is_space)
}

type Cut = (TokenKind, usize, bool);

fn bare_name(text: &str, mode: Mode) -> Option<Cut> {
    let first = text.chars().next()?;
    let is_mark = match mode {
        Mode::Rule => return None,
        Mode::Label => matches!(first, '^' | '<' | '%' | '→'),
        Mode::Cell => is_quote(first) || matches!(first, '#' | '<' | '\\'),
        Mode::Penn => false,
    };
    let ends_name = |character| ends_name(character, mode);
    if is_mark || ends_name(first) {
        return None;
    }
    if mode == Mode::Penn
        && text.starts_with("\\\"")
        && let Some(length) = quoted_length(text)
        && text[length..].chars().next().is_none_or(ends_name)
    {
        return Some((TokenKind::Category, length, true));
    }
    let length = text.find(ends_name).unwrap_or(text.len());
    Some((TokenKind::Category, length, false))
}

fn ends_name(character: char, mode: Mode) -> bool {
    let is_separator = matches!(character, ',' | '，' | '、' | ':' | '：' | '{' | '}');
    let is_bracket = matches!(character, '(' | ')');
    character == '\n'
        || is_space(character)
        || match mode {
            Mode::Penn => is_bracket,
            Mode::Cell => is_separator,
            Mode::Rule | Mode::Label => {
                is_separator
                    || is_bracket
                    || is_quote(character)
                    || matches!(character, '|' | '[' | ']' | '=' | '#' | '@' | '\\')
            }
        }
}

fn lexeme(text: &str) -> Option<Cut> {
    let mut lexer = Lexeme::lexer(text);
    let lexeme = lexer.next()?;
    let plain = |kind| (kind, lexer.span().end, false);
    let invalid = |length| (TokenKind::Invalid, length, false);
    Some(match lexeme {
        Ok(Lexeme::Name) => plain(TokenKind::Category),
        Ok(Lexeme::Probability) => plain(TokenKind::Probability),
        Ok(Lexeme::Mark(kind)) => plain(kind),
        Ok(Lexeme::Directive) => (TokenKind::Directive, directive_length(text), false),
        Ok(Lexeme::Comment) => (TokenKind::Comment, rest_of_line(text).len(), false),
        Ok(Lexeme::Quote) => match quoted_length(text) {
            Some(length) if lexer.slice().ends_with('`') => (TokenKind::Category, length, true),
            Some(length) => (TokenKind::Word, length, true),
            None => invalid(rest_of_line(text).len()),
        },
        Ok(Lexeme::Concept) => concept(text).unwrap_or(invalid(1)),
        Ok(Lexeme::Backslash) => match after_continuation(text) {
            Some(rest) => (TokenKind::Continuation, text.len() - rest.len(), false),
            None => invalid(1),
        },
        Err(()) => invalid(text.chars().next()?.len_utf8()),
    })
}

/// The text after a backslash that ends its line.
pub(crate) fn after_continuation(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?.trim_start_matches(is_space);
    rest.strip_prefix('\n').or(rest.is_empty().then_some(rest))
}

/// NLTK allows any white space between `%` and the name.
fn directive_length(text: &str) -> usize {
    let mut name = text[1..].trim_start_matches(is_space);
    while let Some(rest) = after_continuation(name) {
        name = rest.trim_start_matches(is_space);
    }
    match name.trim_start_matches(|letter: char| letter.is_ascii_alphabetic()) {
        rest if rest.len() == name.len() => 1,
        rest => text.len() - rest.len(),
    }
}

fn concept(text: &str) -> Option<Cut> {
    let inside = &text[1..];
    let quoted = quoted_length(inside).filter(|&length| inside[length..].starts_with('>'));
    let length = quoted.or_else(|| inside.find(['<', '>', '\n']))?;
    let is_closed = inside[length..].starts_with('>');
    is_closed.then_some((TokenKind::Concept, length + 2, quoted.is_some()))
}
