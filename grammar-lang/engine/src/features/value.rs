//! Feature structures and logical forms as callers write and read them.

use std::sync::Arc;

/// A feature structure, such as `[NUM=pl, +TRANS]`. It prints in NLTK's notation. Clones share it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Features(pub Arc<[(Arc<str>, Value)]>);

/// What a feature can be.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Value {
    /// `pl` or `'pl'`
    Text(Arc<str>),
    /// `3`
    Integer(i64),
    /// That of `+TRANS` or `-TRANS`.
    Boolean(bool),
    /// `None`
    None,
    /// `?n`, or `@x` in a formula, with its sign. It is the same throughout one rule.
    Variable(Arc<str>),
    /// `[PER=3]`
    Structure(Features),
    /// Several values in brackets.
    Sequence(Sequence, Vec<Value>),
    /// `<\x.owl(x)>`
    Formula(Box<Formula>),
    /// `(1)[PER=3]`: a structure, list or set of values that a [`Value::Reference`] shares.
    Tagged(u32, Box<Value>),
    /// `->(1)`: the value with this tag in the same category.
    Reference(u32),
    /// `nom|acc`: one of these atoms, which are texts, integers, booleans or `None`.
    OneOf(Vec<Value>),
    /// `~gen|dat`: any atom but these.
    NoneOf(Vec<Value>),
}

/// The kinds of [`Value::Sequence`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Sequence {
    /// `[a, b]`, which unifies member by member. The other kinds must be equal.
    List,
    /// `(a, b)`
    Tuple,
    /// `(?a + ?b)`, which becomes one tuple when its variables have values.
    Concatenation,
    /// `{a, b}`
    Set,
    /// `{?a + ?b}`, which becomes one set when its variables have values.
    Union,
}

/// A logical form: a term of the untyped lambda calculus with first-order signs.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Formula {
    /// A constant, or a variable of the logic.
    Name(Arc<str>),
    /// A feature's variable, or a value that has taken its place and is no formula.
    Value(Value),
    /// A function and one argument: `see(x,y)` is `see(x)` applied to `y`.
    Apply(Box<[Formula; 2]>),
    /// `-P`
    Not(Box<Formula>),
    /// `P & Q`
    Join(Connective, Box<[Formula; 2]>),
    /// `\x.P` or `all x.P`
    Bind(Binder, Arc<str>, Box<Formula>),
}

/// What stands between two formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Connective {
    /// `&`
    And,
    /// `|`
    Or,
    /// `->`
    Implies,
    /// `<->`
    Iff,
    /// `=`
    Equals,
}

/// What binds a variable of the logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Binder {
    /// `\`
    Lambda,
    /// `exists`
    Exists,
    /// `all`
    All,
    /// `iota`
    Iota,
}

impl Features {
    /// NLTK's name for the category of an inner structure: the `NP` of `GAP=NP[NUM=pl]`.
    pub const CATEGORY: &str = "*type*";
    /// NLTK's name for what follows a slash. A structure that has it unifies with none that
    /// lacks it.
    pub const SLASH: &str = "*slash*";

    /// One feature's value.
    pub fn get(&self, name: &str) -> Option<&Value> {
        let feature = self.0.iter().find(|(own, _)| **own == *name);
        feature.map(|(_, value)| value)
    }

    /// Whether it has no feature.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value that `value` shares, if it is tagged or a reference into this structure.
    pub fn resolve<'a>(&'a self, value: &'a Value) -> &'a Value {
        match value {
            Value::Tagged(_, inner) => inner,
            Value::Reference(tag) => {
                let mut to_do: Vec<&Value> = self.0.iter().map(|(_, value)| value).collect();
                while let Some(next) = to_do.pop() {
                    match next {
                        Value::Tagged(own, inner) if own == tag => return inner,
                        Value::Tagged(_, inner) => to_do.push(inner),
                        Value::Structure(inner) => to_do.extend(inner.0.iter().map(|pair| &pair.1)),
                        Value::Sequence(_, members) => to_do.extend(members),
                        _ => {}
                    }
                }
                value
            }
            _ => value,
        }
    }

    /// The value at the end of a path of features. A list's members go by their numbers.
    pub fn at(&self, path: &[Arc<str>]) -> Option<&Value> {
        let (first, rest) = path.split_first()?;
        let first = self.resolve(self.get(first)?);
        rest.iter().try_fold(first, |value, name| {
            Some(self.resolve(match value {
                Value::Structure(inner) => inner.get(name)?,
                Value::Sequence(Sequence::List, members) => {
                    members.get(name.parse::<usize>().ok()?)?
                }
                _ => return None,
            }))
        })
    }
}
