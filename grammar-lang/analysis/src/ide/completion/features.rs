//! Offers within the features of a category, which are not yet closed and so cannot be read.

use std::collections::BTreeMap;

use kakari_engine::{Grammar, Value};
use kakari_syntax::spell;

use super::{Completion, CompletionKind};
use crate::feature_uses;

/// What may be written within features.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum InFeatures {
    Name {
        category: String,
        /// The feature whose structure is open.
        within: Option<String>,
        has_sign: bool,
    },
    Value(String),
    /// One of those of the statement.
    Variable(Vec<String>),
    Gap,
}

/// What is expected after `typed`, the features as far as the cursor, and how many bytes of it
/// have been typed. `statement` is the whole statement's text.
pub(super) fn expected(
    category: &str,
    typed: &str,
    statement: &str,
) -> Option<(InFeatures, usize)> {
    let before = typed.trim_end_matches(is_letter);
    if let Some(before) = before.strip_suffix('?') {
        return Some((
            InFeatures::Variable(variables(statement)),
            typed.len() - before.len(),
        ));
    }
    let (open, length) = (open_brackets(before), typed.len() - before.len());
    let before = before.trim_end();
    let expected = match (open.last(), before.chars().next_back()?) {
        (None | Some(('[', _)), '/') => InFeatures::Gap,
        (Some(('[', _)), '=') => InFeatures::Value(feature_before(before)?.to_owned()),
        (Some(('[', _)), '|' | '~') => {
            let name = &before[..=before.rfind('=')?];
            InFeatures::Value(feature_before(name)?.to_owned())
        }
        (Some(&('[', within)), last @ ('[' | ',' | '+' | '-')) => InFeatures::Name {
            category: category.to_owned(),
            within: within.map(str::to_owned),
            has_sign: matches!(last, '+' | '-'),
        },
        _ => return None,
    };
    Some((expected, length))
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The brackets, strings and formulas that are open, each with the feature whose value it starts.
fn open_brackets(text: &str) -> Vec<(char, Option<&str>)> {
    let mut open: Vec<(char, Option<&str>)> = Vec::new();
    for (at, character) in text.char_indices() {
        match (open.last().map(|last| last.0), character) {
            (Some('<'), '>') if !text[..at].ends_with(['-', '=']) => _ = open.pop(),
            (Some(quote @ ('\'' | '"')), _) if quote == character => _ = open.pop(),
            (Some('<' | '\'' | '"'), _) => {}
            (_, '[' | '(' | '{' | '<' | '\'' | '"') => {
                let untyped =
                    text[..at].trim_end_matches(|sign| is_letter(sign) || "()".contains(sign));
                open.push((character, feature_before(untyped.trim_end())));
            }
            (_, ']' | ')' | '}') => _ = open.pop(),
            _ => {}
        }
    }
    open
}

/// The name before the `=` that ends the text.
fn feature_before(text: &str) -> Option<&str> {
    let name = text.strip_suffix('=')?.trim_end();
    name.rsplit(|sign: char| sign.is_whitespace() || "[,".contains(sign))
        .next()
}

fn variables(statement: &str) -> Vec<String> {
    let names = statement
        .split('?')
        .skip(1)
        .filter_map(|rest| rest.split(|sign| !is_letter(sign)).next());
    let mut names: Vec<String> = names
        .filter(|name| !name.is_empty())
        .map(|name| format!("?{name}"))
        .collect();
    names.sort();
    names.dedup();
    names
}

pub(super) fn candidates(grammar: &Grammar, expected: &InFeatures) -> Vec<Completion> {
    match expected {
        InFeatures::Name {
            category,
            within,
            has_sign,
        } => names(grammar, category, within.as_deref(), *has_sign),
        InFeatures::Value(feature) => {
            let values = feature_uses::atoms(grammar, feature).into_iter();
            values
                .map(|value| Completion::new(CompletionKind::Word, &value, &value, None))
                .collect()
        }
        InFeatures::Variable(names) => names
            .iter()
            .map(|name| Completion::new(CompletionKind::Word, name, name, None))
            .collect(),
        InFeatures::Gap => {
            let names = grammar
                .categories()
                .filter(|&category| !grammar.is_any(category))
                .map(|category| grammar.category_name(category));
            let names = names.filter(|name| spell::feature_value(name) == *name);
            names
                .map(|name| Completion::new(CompletionKind::Category, name, name, None))
                .collect()
        }
    }
}

/// The features that the place already has elsewhere come first.
fn names(
    grammar: &Grammar,
    category: &str,
    within: Option<&str>,
    has_sign: bool,
) -> Vec<Completion> {
    let category = grammar.find_category(category);
    let mut known = BTreeMap::<&str, (bool, bool)>::new();
    feature_uses::for_each(grammar, |own| {
        if own.is_named() {
            let (is_own, is_boolean) = known.entry(own.name).or_default();
            *is_own |= own.within == within && (within.is_some() || Some(own.category) == category);
            *is_boolean |= matches!(own.value, Value::Boolean(_));
        }
    });
    let mut known: Vec<_> = known.into_iter().collect();
    known.sort_by_key(|(_, (is_own, _))| !is_own);
    let mut items = Vec::new();
    for (name, (is_own, is_boolean)) in known {
        let detail = (!is_own).then_some("used elsewhere");
        let mut offer = |label: &str, text: &str| {
            items.push(Completion::new(
                CompletionKind::Function,
                label,
                text,
                detail,
            ))
        };
        match (is_boolean, has_sign) {
            (true, true) => offer(name, name),
            (true, false) => [format!("+{name}"), format!("-{name}")]
                .iter()
                .for_each(|signed| offer(signed, signed)),
            (false, false) => offer(name, &format!("{name}=")),
            (false, true) => {}
        }
    }
    items
}
