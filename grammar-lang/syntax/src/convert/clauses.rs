//! Prolog's definite clause grammars, as far as they are context-free: `np --> [the], n.`

use super::lines::is_open;
use super::{Alternative, Content, Line, Rule, Symbol};

const NOT_CONTEXT_FREE: &str = "only rules without arguments, goals or groups can be converted";

/// Whether rules end in a stop or go on after a comma, and there are lists of words.
pub(super) fn are_prolog(lines: &[&str]) -> bool {
    let rules = lines.iter().filter(|line| line.contains("-->"));
    let is_clause = |line: &&&str| without_comment(line).0.ends_with(['.', ',', ';', '>']);
    4 * rules.clone().filter(is_clause).count() > 3 * rules.count()
        && lines.iter().any(|line| line.contains(['[', ',']))
}

pub(super) fn read(lines: &mut [Line]) {
    let (mut clause, mut tokens) = (Vec::new(), Vec::new());
    for number in 0..lines.len() {
        if !is_open(&lines[number]) {
            continue;
        }
        let (text, comment) = without_comment(lines[number].source);
        lines[number].comment = comment;
        clause.push(number);
        tokens.extend(tokens_of(text));
        if tokens.pop_if(|last| *last == ".").is_some() {
            let mut rule = rule(&std::mem::take(&mut tokens));
            let is_read = rule.is_some();
            for number in clause.drain(..) {
                lines[number].content = match rule.take() {
                    Some(rule) => Content::Rule(rule),
                    None if is_read => Content::Nothing,
                    None => Content::Unread(NOT_CONTEXT_FREE),
                };
            }
        }
    }
}

fn without_comment(line: &str) -> (&str, Option<&str>) {
    let mut is_quoted = false;
    let comment = line.split_once(|character| {
        is_quoted ^= character == '\'';
        character == '%' && !is_quoted
    });
    comment.map_or((line, None), |(text, rest)| (text.trim_end(), Some(rest)))
}

fn tokens_of(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start();
        let first = text.chars().next()?;
        let length = match first {
            '\'' => quoted_length(text),
            _ if text.starts_with("-->") => 3,
            _ if is_in_atom(first) => text.find(|it| !is_in_atom(it)).unwrap_or(text.len()),
            _ => first.len_utf8(),
        };
        let token;
        (token, text) = text.split_at(length);
        Some(token)
    })
}

/// A quote inside is doubled, or follows a backslash.
fn quoted_length(text: &str) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while at < bytes.len() {
        match &bytes[at..] {
            [b'\'' | b'\\', b'\'', ..] => at += 2,
            [b'\'', ..] => return at + 1,
            _ => at += 1,
        }
    }
    text.len()
}

fn is_in_atom(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The text of an atom or a number. A variable has none.
fn atom(token: &str) -> Option<&str> {
    let is_plain =
        token.starts_with(|first: char| first.is_alphanumeric() && !first.is_uppercase());
    let quoted = token
        .strip_prefix('\'')
        .and_then(|it| it.strip_suffix('\''));
    quoted
        .filter(|it| !it.is_empty())
        .or(is_plain.then_some(token))
}

fn rule<'a>(tokens: &[&'a str]) -> Option<Rule<'a>> {
    let [category, "-->", body @ ..] = tokens else {
        return None;
    };
    let alternative = |tokens: &[&'a str]| {
        let (mut children, mut is_in_list) = (Vec::new(), false);
        for &token in tokens {
            match token {
                "," => {}
                "[" | "]" if is_in_list == (token == "]") => is_in_list = !is_in_list,
                _ if is_in_list => {
                    let word = atom(token)?.replace("\\'", "''").replace("''", "'");
                    children.push(Symbol::Word(word.into()));
                }
                _ => children.push(Symbol::Category(atom(token)?)),
            }
        }
        let weight = None;
        (!is_in_list).then_some(Alternative { children, weight })
    };
    let alternatives = body.split(|&token| token == ";" || token == "|");
    Some(Rule {
        category: atom(category)?,
        alternatives: alternatives.map(alternative).collect::<Option<_>>()?,
        is_continued: false,
    })
}
