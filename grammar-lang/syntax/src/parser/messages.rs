//! Says what a mistake is, and where possible what caused it.

use super::{Mistake, span_of};
use crate::lexer::rest_of_line;
use crate::quoting::{is_curly, is_quote, needs_escape};
use crate::scanner::{DIRECTIVES, KEYWORDS, directive_name};
use crate::{Span, SyntaxError, Token, TokenKind, spell};

/// How many characters of the user's text a message repeats.
const QUOTED_LENGTH: usize = 40;

const DETACHED_FEATURES: &str =
    "features follow the name of a category with no space between: `NP[NUM=sg]`";

pub(super) fn error(
    span: Span,
    message: impl Into<String>,
    hint: impl Into<String>,
) -> SyntaxError {
    SyntaxError {
        span,
        message: message.into(),
        hint: Some(hint.into()),
    }
}

pub(super) fn describe(
    text: &str,
    tokens: &[Token],
    mistake: Mistake,
    example: &str,
) -> SyntaxError {
    let is_visible = |token: &&Token| token.kind != TokenKind::Newline;
    let at = mistake.at.min(tokens.len());
    let found = tokens.get(at).filter(is_visible);
    let previous = tokens[..at].last().filter(is_visible);
    if let Some(error) = found.and_then(|_| known_cause(text, tokens, at)) {
        return error;
    }
    if let Some(error) = decimal_comma(text, tokens, at) {
        return error;
    }
    let after = previous.map_or(String::new(), |at| format!(" after {}", shown(text, *at)));
    let message = match (mistake.expected, found.map(|found| shown(text, *found))) {
        (Some(expected), Some(found)) => format!("expected {expected}{after}, found {found}"),
        (Some(expected), None) => format!("expected {expected}{after}"),
        (None, Some(found)) => format!("{found} cannot stand{after} here"),
        (None, None) => format!("something is missing{after}"),
    };
    let span = found.or(previous).unwrap_or(&tokens[0]).span;
    error(span, message, format!("write it like `{example}`"))
}

fn known_cause(text: &str, tokens: &[Token], at: usize) -> Option<SyntaxError> {
    let found = tokens[at];
    let is_in_rule = tokens.iter().take(3).any(|at| at.kind == TokenKind::Arrow);
    let previous = tokens[..at].last().map(|token| token.kind);
    let source = shown(text, found);
    let is_in_paradigm = tokens.iter().any(|at| at.kind == TokenKind::Argument);
    let (message, hint) = match found.kind {
        TokenKind::Invalid | TokenKind::Repeat
            if is_in_paradigm && matches!(found.source(text), "?" | "*") =>
        {
            (
                format!("{source} has no meaning in a paradigm"),
                "write each form out, as in `stem | stem + 's'`",
            )
        }
        TokenKind::Invalid => return Some(invalid(text, tokens, at)),
        _ if !is_in_rule => return None,
        TokenKind::Probability
            if !matches!(previous, Some(TokenKind::Colon | TokenKind::Equals)) =>
        {
            if crate::number::read_probability(found.source(text)).is_some() {
                return None;
            }
            let hint = if found.source(text).contains(['=', '?']) {
                DETACHED_FEATURES
            } else {
                "write a number from 0 to 1, such as `[0.25]` or `[1e-5]`"
            };
            (format!("{source} is not a probability"), hint)
        }
        TokenKind::Arrow => (
            "this rule has a second arrow".to_owned(),
            "start each rule on a line of its own",
        ),
        TokenKind::Equals if previous == Some(TokenKind::Category) => (
            "only a word can have a lemma, and this is a category".to_owned(),
            "put the word in quotes, as in `'saw'=see`",
        ),
        TokenKind::Repeat => (
            format!("{source} cannot follow another of `?`, `*` and `+`"),
            "keep one of them",
        ),
        TokenKind::Comma => (
            format!("{source} has no meaning in a rule, except between the members of braces"),
            "put a space between children and `|` between alternatives; the word is `','`",
        ),
        TokenKind::Concept | TokenKind::Gap | TokenKind::Directive => {
            return Some(stray(text, found));
        }
        _ => return None,
    };
    Some(error(found.span, message, hint))
}

/// Among table entries `1,5` could be two of them, or a thousand and five, so it is not guessed.
fn decimal_comma(text: &str, tokens: &[Token], at: usize) -> Option<SyntaxError> {
    let near = &tokens[at.saturating_sub(3)..tokens.len().min(at + 2)];
    let is_digits = |token: &Token| token.source(text).chars().all(char::is_numeric);
    let number = near.windows(3).find(|three| {
        (three[0].kind, three[1].kind) == (TokenKind::Number, TokenKind::Comma)
            && is_digits(&three[0])
            && is_digits(&three[2])
            && span_of(three).len() == three.iter().map(|token| token.span.len()).sum()
    })?;
    let [whole, comma, fraction] = [0, 1, 2].map(|index| number[index].source(text));
    Some(error(
        span_of(number),
        format!("`{whole}{comma}{fraction}` has a decimal comma"),
        format!("write `{whole}.{fraction}`, and write thousands with no separator"),
    ))
}

/// The mistake of the [`TokenKind::Invalid`] token with the number `at`.
pub(super) fn invalid(text: &str, tokens: &[Token], at: usize) -> SyntaxError {
    let token = tokens[at];
    let source = token.source(text);
    let first = source.chars().next().unwrap_or_default();
    let follows_name = tokens[..at].last().is_some_and(|previous| {
        previous.kind == TokenKind::Category && previous.span.end() == token.span.start()
    });
    let (message, hint) = match first {
        '?' if follows_name && text[..token.span.start()].ends_with('/') => (
            "a slash is part of a category's name in this file",
            "add the line `%slash feature`, or name the file `.fcfg`",
        ),
        '?' if text[token.span.end()..].starts_with(char::is_alphabetic) => (
            "a variable cannot stand for a category",
            "write a rule for each category, or give them one name and a feature such as `CAT=?c`",
        ),
        '?' | '*' | '+'
            if tokens[..at]
                .last()
                .is_some_and(|it| it.kind != TokenKind::Arrow && it.kind != TokenKind::Bar)
                && tokens[..at].iter().any(|it| it.kind == TokenKind::Arrow) =>
        {
            (
                "`?`, `*` and `+` stand right after a child or a bracket, and before a space",
                "write it like `Det? Adj* (NP:object)+`, or put it in quotes if it is a word",
            )
        }
        '`' => (
            "this backtick is never closed",
            "end the name with a backtick",
        ),
        '\'' | '"' if source.contains(is_curly) => (
            "this straight quote is never closed: a curly quote does not close it",
            "use the same straight quote at both ends",
        ),
        '\'' if follows_name => (
            "this quote is never closed",
            "a word with an apostrophe goes in double quotes, and a category with one in backticks",
        ),
        '\'' | '"' => ("this quote is never closed", "close it on the same line"),
        _ if is_quote(first) => (
            "this curly quote is never closed",
            "use the same straight quote at both ends",
        ),
        '\\' if source.len() > 1 => (
            "this text has an unknown escape, or its quote is never closed",
            r"the escapes are \n, \r, \t, \u{…}, and a backslash before a quote or a backslash",
        ),
        '\\' => (
            "a backslash continues a statement only at the end of one of its lines",
            "remove it, or put it in quotes if it is a word",
        ),
        '[' => (
            "this `[` is never closed",
            "write a probability like `[0.25]`",
        ),
        '<' => ("this `<` is never closed", "write a concept like `<food>`"),
        _ => return stray(text, token),
    };
    error(token.span, message, hint)
}

fn stray(text: &str, token: Token) -> SyntaxError {
    let source = token.source(text);
    let first = source.chars().next().unwrap_or_default();
    let (message, hint) = match first {
        '！'..='～' => {
            let ascii = char::from_u32(first as u32 - 0xfee0).unwrap_or(first);
            let message = format!("`{first}` is a full-width character");
            (message, format!("write `{ascii}`"))
        }
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' => {
            invisible(first)
        }
        _ if needs_escape(first) => invisible(first),
        _ => {
            // The lexer stops at the first odd character, but the user wrote a whole name.
            let rest = text[token.span.start()..].split(char::is_whitespace).next();
            let name: String = rest.unwrap_or(source).chars().take(QUOTED_LENGTH).collect();
            let (word, category) = (spell::word(&name), spell::category(&name));
            (
                format!("{} cannot stand here without quotes", shown(text, token)),
                format!("write {word} for a word, or {category} for a category"),
            )
        }
    };
    error(token.span, message, hint)
}

fn invisible(character: char) -> (String, String) {
    let message = format!(
        "there is an invisible character here, U+{:04X}",
        character as u32
    );
    (message, "delete it".to_owned())
}

pub(super) fn unknown_directive(text: &str, directive: Token) -> SyntaxError {
    let hint = match nearest(directive_name(directive.source(text)), DIRECTIVES) {
        Some(name) => format!("did you mean `%{name}`?"),
        None => format!("the directives are `%{}`", DIRECTIVES.join("`, `%")),
    };
    let message = format!("there is no directive {}", shown(text, directive));
    error(directive.span, message, hint)
}

pub(super) fn unknown_statement(text: &str, tokens: &[Token]) -> SyntaxError {
    let first = tokens[0];
    let name = shown(text, first);
    let line = rest_of_line(&text[first.span.start()..]);
    let on_line = |token: &&Token| token.span.start() < first.span.start() + line.len();
    let kinds = tokens.iter().take_while(on_line).map(|token| token.kind);
    let arrow = kinds.clone().position(|kind| kind == TokenKind::Arrow);
    let after_name = line
        .get(first.span.len()..)
        .unwrap_or_default()
        .trim_start();
    let wrong_arrows = [
        "-->", "==>", "=>", "::=", ":=", "- >", "–>", "—>", "－＞", "⇒", "=", ">",
    ];
    let wrong_arrow = wrong_arrows
        .into_iter()
        .find(|at| after_name.starts_with(at));
    let keyword = nearest(first.source(text), KEYWORDS.map(|(keyword, _)| keyword));

    let (message, hint): (String, String) = match (first.kind, wrong_arrow, keyword) {
        (TokenKind::Category, Some(arrow), _) => (
            format!("expected `->` after {name}, found `{arrow}`"),
            "the arrow of a rule is `->`".into(),
        ),
        (TokenKind::Category, _, Some(keyword)) if arrow.is_none() => (
            format!("no statement starts with {name}"),
            format!("did you mean `{keyword}`?"),
        ),
        (TokenKind::Category | TokenKind::Invalid, ..) => {
            let is_invalid = |kind| kind == TokenKind::Invalid;
            if let Some(at) = kinds.clone().take(2).position(is_invalid) {
                return invalid(text, tokens, at);
            }
            let hint = match arrow {
                Some(_) if after_name.starts_with('[') => DETACHED_FEATURES,
                None if line.starts_with("//") => "a comment starts with `#`",
                Some(_) => "one category stands before the arrow, and it has no marks",
                None if crate::scanner::is_row(text, first.span.start()) => {
                    "if this is a row, it belongs between the braces of a table"
                }
                None => "write a rule like `S -> NP VP`; a line that continues one starts with `|`",
            };
            (format!("expected `->` after {name}"), hint.into())
        }
        (TokenKind::Probability, ..) if arrow.is_some() => (
            "this rule has no category".into(),
            "write a name before the features, as in `NP[NUM=sg]`".into(),
        ),
        (TokenKind::Bar, ..) => (
            "this `|` has no rule to continue".into(),
            "put the line right after its rule, or start it with `Category ->`".into(),
        ),
        (TokenKind::Arrow, ..) => (
            "this rule has no category".into(),
            "write the category before the arrow".into(),
        ),
        (TokenKind::Close | TokenKind::CloseBrace, ..) => {
            (format!("this {name} closes nothing"), "remove it".into())
        }
        (TokenKind::Open, ..) => (
            "a tree cannot stand alone".into(),
            "write `gold` or `forbid` before it".into(),
        ),
        _ => (
            format!("no statement starts with {name}"),
            "a rule starts with a category, as in `S -> NP VP`, and a comment with `#`".into(),
        ),
    };
    error(first.span, message, hint)
}

fn nearest<const N: usize>(name: &str, known: [&'static str; N]) -> Option<&'static str> {
    let name = name
        .chars()
        .take(QUOTED_LENGTH)
        .collect::<String>()
        .to_lowercase();
    let is_near = |known: &&str| strsim::osa_distance(&name, known) <= known.len().div_ceil(5);
    known.into_iter().find(is_near)
}

fn shown(text: &str, token: Token) -> String {
    let mut characters = token.source(text).chars();
    let start: String = characters.by_ref().take(QUOTED_LENGTH).collect();
    let ellipsis = if characters.next().is_some() {
        "…"
    } else {
        ""
    };
    if start.starts_with('`') {
        format!("{start}{ellipsis}")
    } else {
        format!("`{start}{ellipsis}`")
    }
}
