//! Feature structures and logical forms, in NLTK's notation.
//!
//! All that follows a category's name is one [`TokenKind::Features`] token, and
//! [`SyntaxTree::features`] reads it when it is asked for.

mod cursor;
mod extent;
mod formula;
mod structure;

use std::borrow::Cow;

pub(crate) use extent::{after_name, bracket_token, slashes_are_features, tidy};

#[cfg(doc)]
use crate::TokenKind;
use crate::{Span, SyntaxError, SyntaxTree, Token};

/// `NP[NUM=?n, +WH]/NP`
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Structure<'a> {
    /// The name or variable before the brackets of an inner structure.
    pub category: Option<Token>,
    /// What is between the brackets.
    pub features: Vec<Feature<'a>>,
    /// What follows the slash.
    pub slash: Option<Box<Value<'a>>>,
}

/// `NUM=pl`, `+WH` or `AGR->(1)`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Feature<'a> {
    /// Its name, without a sign.
    pub name: Token,
    /// Its value.
    pub value: Value<'a>,
}

/// The value of a [`Feature`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// `pl` or `'pl'`, and what it says.
    Text(Token, Cow<'a, str>),
    /// `3`
    Integer(Token, i64),
    /// `+`, `-`, `True` or `False`
    Boolean(bool),
    /// `None`
    None,
    /// `?n`
    Variable(Token),
    /// `[PER=3]`
    Structure(Box<Structure<'a>>),
    /// `[a, b]`
    List(Vec<Value<'a>>),
    /// `(a, b)`, or with a `+` in it.
    Tuple(Members<'a>),
    /// `{a, b}`, or with a `+` in it.
    Set(Members<'a>),
    /// `<\x.owl(x)>`
    Formula(Box<Formula>),
    /// `(1)[PER=3]`
    Tagged(u32, Box<Value<'a>>),
    /// `->(1)`
    Reference(u32),
    /// `nom|acc`
    OneOf(Vec<Value<'a>>),
    /// `~gen|dat`
    NoneOf(Vec<Value<'a>>),
}

/// What a tuple or a set holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Members<'a> {
    /// From left to right.
    pub values: Vec<Value<'a>>,
    /// Whether a `+` joins them.
    pub are_joined: bool,
}

/// A logical form.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Formula {
    /// A constant, a variable of the logic, or a [`TokenKind::Variable`].
    Name(Token),
    /// A function and one argument.
    Apply(Box<[Formula; 2]>),
    /// `-P`
    Not(Box<Formula>),
    /// Two formulas with a sign between them, in its usual spelling: `&`, `|`, `->`, `<->` or `=`.
    Join(&'static str, Box<[Formula; 2]>),
    /// `\`, `exists`, `all` or `iota`, with its variable and its body.
    Bind(&'static str, Token, Box<Formula>),
}

/// A name in a [`Structure`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mention<'a> {
    /// A [`TokenKind::Feature`], [`TokenKind::Value`], [`TokenKind::Variable`],
    /// [`TokenKind::Constant`] or [`TokenKind::Category`].
    pub token: Token,
    /// What it says.
    pub text: Cow<'a, str>,
    /// The feature in whose value it stands.
    pub within: Option<Token>,
}

impl SyntaxTree {
    /// What a [`TokenKind::Features`] token says. `None` if it has a mistake.
    pub fn features(&self, token: Token) -> Option<Structure<'_>> {
        structure::read(self.lines(), token.span).ok()
    }

    /// The names in a [`TokenKind::Features`] token, from left to right.
    pub fn mentions(&self, token: Token) -> Vec<Mention<'_>> {
        let mut mentions = Mentions {
            file: self,
            found: Vec::new(),
        };
        if let Some(structure) = self.features(token) {
            mentions.structure(&structure, None);
        }
        mentions.found
    }
}

/// The mistake in a [`TokenKind::Features`] token.
pub(crate) fn mistake(text: &str, span: Span) -> Option<SyntaxError> {
    structure::read(text, span).err().map(|error| *error)
}

/// Whether the text reads as one feature's name.
pub(crate) fn is_feature_name(text: &str) -> bool {
    !text.is_empty() && !text.starts_with('+') && cursor::name_length(text) == text.len()
}

/// Whether the text reads as itself without quotes.
pub(crate) fn is_symbol(text: &str) -> bool {
    !text.is_empty()
        && cursor::symbol_length(text) == text.len()
        && !matches!(text, "True" | "False" | "None")
}

struct Mentions<'a> {
    file: &'a SyntaxTree,
    found: Vec<Mention<'a>>,
}

impl<'a> Mentions<'a> {
    fn add(&mut self, token: Token, within: Option<Token>) {
        let text = self.file.value(token);
        self.found.push(Mention {
            token,
            text,
            within,
        });
    }

    fn structure(&mut self, structure: &Structure<'a>, within: Option<Token>) {
        if let Some(category) = structure.category {
            self.add(category, within);
        }
        for feature in &structure.features {
            self.add(feature.name, within);
            self.value(&feature.value, Some(feature.name));
        }
        if let Some(slash) = &structure.slash {
            self.value(slash, None);
        }
    }

    fn value(&mut self, value: &Value<'a>, within: Option<Token>) {
        match value {
            Value::Text(token, text) => self.found.push(Mention {
                token: *token,
                text: text.clone(),
                within,
            }),
            Value::Integer(token, _) | Value::Variable(token) => self.add(*token, within),
            Value::Structure(inner) => self.structure(inner, within),
            Value::List(values)
            | Value::OneOf(values)
            | Value::NoneOf(values)
            | Value::Tuple(Members { values, .. })
            | Value::Set(Members { values, .. }) => {
                values.iter().for_each(|value| self.value(value, within));
            }
            Value::Formula(formula) => self.formula(formula, within),
            Value::Tagged(_, inner) => self.value(inner, within),
            Value::Boolean(_) | Value::None | Value::Reference(_) => {}
        }
    }

    fn formula(&mut self, formula: &Formula, within: Option<Token>) {
        match formula {
            Formula::Name(token) => self.add(*token, within),
            Formula::Apply(pair) | Formula::Join(_, pair) => {
                pair.iter().for_each(|side| self.formula(side, within));
            }
            Formula::Not(inner) => self.formula(inner, within),
            Formula::Bind(_, variable, body) => {
                self.add(*variable, within);
                self.formula(body, within);
            }
        }
    }
}
