//! Turns written features into the engine's.

use std::sync::Arc;

use kakari_engine::{Binder, Connective, Features, Formula, Sequence, Value};
use kakari_syntax::features as written;
use kakari_syntax::{SyntaxTree, Token, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// Shares what is written alike, of which a large grammar has much.
#[derive(Default)]
pub(crate) struct Lowerer<'a> {
    names: FxHashSet<Arc<str>>,
    known: KnownFeatures,
    earlier: Option<&'a KnownFeatures>,
}

/// By their text, so that an edit does not make all of a grammar's features be read again.
#[derive(Default)]
pub(crate) struct KnownFeatures(FxHashMap<Arc<str>, Features>);

/// What a [`TokenKind::Features`] token says. One with a mistake says nothing.
pub fn read_features(syntax: &SyntaxTree, token: Token) -> Features {
    Lowerer::default().features(syntax, Some(token))
}

impl<'a> Lowerer<'a> {
    pub(crate) fn new(earlier: Option<&'a KnownFeatures>) -> Self {
        Self {
            earlier,
            ..Self::default()
        }
    }

    pub(crate) fn features(&mut self, syntax: &SyntaxTree, token: Option<Token>) -> Features {
        let Some(token) = token else {
            return Features::default();
        };
        let text = syntax.source(token.span);
        if let Some(known) = self.known.0.get(text) {
            return known.clone();
        }
        let (text, features) = match self
            .earlier
            .and_then(|earlier| earlier.0.get_key_value(text))
        {
            Some((text, features)) => (text.clone(), features.clone()),
            None => {
                let read = syntax
                    .features(token)
                    .map(|structure| self.structure(syntax, &structure));
                (text.into(), read.unwrap_or_default())
            }
        };
        self.known.0.insert(text, features.clone());
        features
    }

    pub(crate) fn finish(self) -> KnownFeatures {
        self.known
    }

    fn name(&mut self, text: &str) -> Arc<str> {
        self.names.get(text).cloned().unwrap_or_else(|| {
            let name = Arc::<str>::from(text);
            self.names.insert(name.clone());
            name
        })
    }

    fn structure(&mut self, syntax: &SyntaxTree, structure: &written::Structure<'_>) -> Features {
        let mut features = Vec::with_capacity(structure.features.len() + 1);
        if let Some(category) = structure.category {
            let name = self.name(&syntax.value(category));
            let value = match category.kind {
                TokenKind::Variable => Value::Variable(name),
                _ => Value::Text(name),
            };
            features.push((self.name(Features::CATEGORY), value));
        }
        for feature in &structure.features {
            features.push((
                self.name(&syntax.value(feature.name)),
                self.value(syntax, &feature.value),
            ));
        }
        if let Some(slash) = &structure.slash {
            features.push((self.name(Features::SLASH), self.value(syntax, slash)));
        }
        Features(features.into())
    }

    fn value(&mut self, syntax: &SyntaxTree, value: &written::Value<'_>) -> Value {
        let mut all = |members: &[written::Value<'_>]| {
            Vec::from_iter(members.iter().map(|member| self.value(syntax, member)))
        };
        let mut sequence = |kind, members| Value::Sequence(kind, all(members));
        match value {
            written::Value::OneOf(atoms) => Value::OneOf(all(atoms)),
            written::Value::NoneOf(atoms) => Value::NoneOf(all(atoms)),
            written::Value::List(members) => sequence(Sequence::List, members),
            written::Value::Tuple(members) if members.are_joined => {
                sequence(Sequence::Concatenation, &members.values)
            }
            written::Value::Tuple(members) => sequence(Sequence::Tuple, &members.values),
            written::Value::Set(members) if members.are_joined => {
                sequence(Sequence::Union, &members.values)
            }
            written::Value::Set(members) => sequence(Sequence::Set, &members.values),
            written::Value::Text(_, text) => Value::Text(self.name(text)),
            written::Value::Integer(_, number) => Value::Integer(*number),
            written::Value::Boolean(sign) => Value::Boolean(*sign),
            written::Value::Variable(name) => Value::Variable(self.name(&syntax.value(*name))),
            written::Value::Structure(inner) => Value::Structure(self.structure(syntax, inner)),
            written::Value::Formula(formula) => {
                Value::Formula(self.formula(syntax, formula).into())
            }
            written::Value::Tagged(tag, inner) => {
                Value::Tagged(*tag, self.value(syntax, inner).into())
            }
            written::Value::Reference(tag) => Value::Reference(*tag),
            _ => Value::None,
        }
    }

    fn formula(&mut self, syntax: &SyntaxTree, formula: &written::Formula) -> Formula {
        let mut both = |pair: &[written::Formula; 2]| {
            Box::new([
                self.formula(syntax, &pair[0]),
                self.formula(syntax, &pair[1]),
            ])
        };
        match formula {
            written::Formula::Apply(pair) => Formula::Apply(both(pair)),
            written::Formula::Join(sign, pair) => Formula::Join(connective(sign), both(pair)),
            written::Formula::Not(inner) => Formula::Not(self.formula(syntax, inner).into()),
            written::Formula::Bind(sign, name, body) => Formula::Bind(
                binder(sign),
                self.name(&syntax.value(*name)),
                self.formula(syntax, body).into(),
            ),
            written::Formula::Name(name) if name.kind == TokenKind::Variable => {
                Formula::Value(Value::Variable(self.name(&syntax.value(*name))))
            }
            written::Formula::Name(name) => Formula::Name(self.name(&syntax.value(*name))),
            _ => Formula::Value(Value::None),
        }
    }
}

fn connective(sign: &str) -> Connective {
    match sign {
        "&" => Connective::And,
        "|" => Connective::Or,
        "->" => Connective::Implies,
        "<->" => Connective::Iff,
        _ => Connective::Equals,
    }
}

fn binder(sign: &str) -> Binder {
    match sign {
        "exists" => Binder::Exists,
        "all" => Binder::All,
        "iota" => Binder::Iota,
        _ => Binder::Lambda,
    }
}
