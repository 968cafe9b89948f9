//! Formulas with de Bruijn's indices for their bound variables, so that beta reduction cannot
//! capture one, and formulas that differ only in those names are equal.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Binder, Connective, Endless, Formula, MAX_DEPTH, Value};

/// How many signs the reduction of one formula may write.
const MAX_WORK: usize = 2_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Term {
    Name(Arc<str>),
    /// The variable of the binder that is this many binders further out.
    Bound(u32),
    /// A feature's value, by its place in a list that goes with the term.
    Hole(u32),
    Apply(Box<[Term; 2]>),
    Not(Box<Term>),
    Join(Connective, Box<[Term; 2]>),
    Bind(Binder, Label<Arc<str>>, Box<Term>),
}

/// What a variable was called. It is only for showing, so all labels are equal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label<T>(pub(super) T);

impl<T> PartialEq for Label<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Label<T> {}

impl<T> Hash for Label<T> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<T> Ord for Label<T> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<T> PartialOrd for Label<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// How far inside a term a walk is.
#[derive(Clone, Copy, Default)]
pub(super) struct Depth {
    nodes: usize,
    binders: u32,
}

/// The work that has gone into one formula.
#[derive(Default)]
pub(super) struct Reducer {
    work: usize,
}

impl Term {
    /// The formula's values are added to `holes`.
    pub(super) fn of<'a>(formula: &'a Formula, holes: &mut Vec<&'a Value>) -> Self {
        Self::within(formula, &mut Vec::new(), holes)
    }

    fn within<'a>(
        formula: &'a Formula,
        scope: &mut Vec<&'a str>,
        holes: &mut Vec<&'a Value>,
    ) -> Self {
        let mut both = |pair: &'a [Formula; 2]| {
            Box::new(pair.each_ref().map(|side| Self::within(side, scope, holes)))
        };
        match formula {
            Formula::Apply(pair) => Self::Apply(both(pair)),
            Formula::Join(connective, pair) => Self::Join(*connective, both(pair)),
            Formula::Not(inner) => Self::Not(Self::within(inner, scope, holes).into()),
            Formula::Name(name) => match scope.iter().rev().position(|bound| *bound == &**name) {
                Some(index) => Self::Bound(index as u32),
                None => Self::Name(name.clone()),
            },
            Formula::Value(value) => {
                let known = holes.iter().position(|known| *known == value);
                Self::Hole(known.unwrap_or_else(|| {
                    holes.push(value);
                    holes.len() - 1
                }) as u32)
            }
            Formula::Bind(binder, name, body) => {
                scope.push(name);
                let body = Self::within(body, scope, holes);
                scope.pop();
                Self::Bind(*binder, Label(name.clone()), body.into())
            }
        }
    }

    /// A bound variable keeps the name that it was written with, unless that would capture another.
    pub(super) fn to_formula(&self, holes: &[Value]) -> Formula {
        self.named(&mut Vec::new(), holes)
    }

    fn named(&self, scope: &mut Vec<Arc<str>>, holes: &[Value]) -> Formula {
        let mut both =
            |pair: &[Self; 2]| Box::new(pair.each_ref().map(|side| side.named(scope, holes)));
        match self {
            Self::Apply(pair) => Formula::Apply(both(pair)),
            Self::Join(connective, pair) => Formula::Join(*connective, both(pair)),
            Self::Not(inner) => Formula::Not(inner.named(scope, holes).into()),
            Self::Name(name) => Formula::Name(name.clone()),
            Self::Bound(index) => Formula::Name(scope[scope.len() - 1 - *index as usize].clone()),
            Self::Hole(hole) => Formula::Value(holes[*hole as usize].clone()),
            Self::Bind(binder, Label(written), body) => {
                let name = unused_name(written, &body.free_names(scope));
                scope.push(name.clone());
                let body = body.named(scope, holes);
                scope.pop();
                Formula::Bind(*binder, name, body.into())
            }
        }
    }

    /// Of the body of a binder that is not yet in `scope`.
    fn free_names<'a>(&'a self, scope: &'a [Arc<str>]) -> FxHashSet<&'a str> {
        let (mut names, mut to_do) = (FxHashSet::default(), vec![(self, 1)]);
        while let Some((term, binders)) = to_do.pop() {
            match term {
                Self::Name(name) => _ = names.insert(&**name),
                Self::Bound(index) if *index >= binders => {
                    names.insert(&*scope[scope.len() - 1 - (index - binders) as usize]);
                }
                Self::Bound(_) | Self::Hole(_) => {}
                Self::Apply(pair) | Self::Join(_, pair) => {
                    to_do.extend(pair.iter().map(|side| (side, binders)));
                }
                Self::Not(inner) => to_do.push((inner, binders)),
                Self::Bind(_, _, body) => to_do.push((body, binders + 1)),
            }
        }
        names
    }

    /// Whether the two are equal but for the brackets within chains of `&` or of `|`, which NLTK's
    /// notation does not show.
    pub(super) fn prints_like(&self, other: &Self) -> bool {
        match (self, other) {
            (
                Self::Join(own @ (Connective::And | Connective::Or), _),
                Self::Join(connective, _),
            ) if own == connective => {
                let (ones, others) = (self.chain(*own), other.chain(*own));
                ones.len() == others.len()
                    && ones
                        .iter()
                        .zip(others)
                        .all(|(one, other)| one.prints_like(other))
            }
            (Self::Join(own, _), Self::Join(connective, _)) if own != connective => false,
            (Self::Apply(ones), Self::Apply(others))
            | (Self::Join(_, ones), Self::Join(_, others)) => {
                ones[0].prints_like(&others[0]) && ones[1].prints_like(&others[1])
            }
            (Self::Not(one), Self::Not(other)) => one.prints_like(other),
            (Self::Bind(own, _, one), Self::Bind(binder, _, other)) => {
                own == binder && one.prints_like(other)
            }
            _ => self == other,
        }
    }

    fn chain(&self, connective: Connective) -> Vec<&Self> {
        let (mut members, mut to_do) = (Vec::new(), vec![self]);
        while let Some(term) = to_do.pop() {
            match term {
                Self::Join(own, pair) if *own == connective => to_do.extend(pair.iter()),
                _ => members.push(term),
            }
        }
        members
    }

    /// How many signs it has.
    pub(super) fn size(&self) -> usize {
        1 + match self {
            Self::Name(_) | Self::Bound(_) | Self::Hole(_) => 0,
            Self::Apply(pair) | Self::Join(_, pair) => pair[0].size() + pair[1].size(),
            Self::Not(inner) | Self::Bind(_, _, inner) => inner.size(),
        }
    }
}

/// `x`, or else `x1`, `x2`…, which NLTK takes for variables of the same kind.
pub(super) fn unused_name(written: &Arc<str>, taken: &FxHashSet<&str>) -> Arc<str> {
    if !taken.contains(&**written) {
        return written.clone();
    }
    let stem = written.trim_end_matches(|sign: char| sign.is_ascii_digit());
    let mut names = (1..).map(|number: usize| format!("{stem}{number}"));
    let unused = names.find(|name| !taken.contains(name.as_str()));
    unused.expect("the numbers do not end").into()
}

impl Depth {
    fn inside(self, binders: u32) -> Self {
        Self {
            nodes: self.nodes + 1,
            binders: self.binders + binders,
        }
    }
}

type Replace<'a> = dyn FnMut(&mut Reducer, &Term, Depth) -> Result<Term, Endless> + 'a;

impl Reducer {
    /// A copy in which `replace` has chosen what stands for each name, variable and hole.
    pub(super) fn copy(
        &mut self,
        term: &Term,
        depth: Depth,
        replace: &mut Replace<'_>,
    ) -> Result<Term, Endless> {
        self.spend(depth.nodes)?;
        let mut inner = |term, binders| self.copy(term, depth.inside(binders), replace);
        Ok(match term {
            Term::Apply(pair) => Term::Apply([inner(&pair[0], 0)?, inner(&pair[1], 0)?].into()),
            Term::Join(connective, pair) => Term::Join(
                *connective,
                [inner(&pair[0], 0)?, inner(&pair[1], 0)?].into(),
            ),
            Term::Not(negated) => Term::Not(inner(negated, 0)?.into()),
            Term::Bind(binder, label, body) => {
                Term::Bind(*binder, label.clone(), inner(body, 1)?.into())
            }
            Term::Name(_) | Term::Bound(_) | Term::Hole(_) => replace(self, term, depth)?,
        })
    }

    /// Reduces the outermost application first, which finds the normal form if there is one.
    pub(super) fn normal_form(&mut self, term: Term) -> Result<Term, Endless> {
        self.reduce(term, 0)
    }

    fn reduce(&mut self, mut term: Term, depth: usize) -> Result<Term, Endless> {
        let mut arguments: Vec<Term> = Vec::new();
        let inner = loop {
            let inner = depth + arguments.len() + 1;
            self.spend(inner)?;
            term = match term {
                Term::Apply(pair) => {
                    let [function, argument] = *pair;
                    arguments.push(argument);
                    function
                }
                Term::Bind(Binder::Lambda, _, body) if !arguments.is_empty() => {
                    let argument = arguments.pop().expect("there is an argument");
                    self.substitute(&body, &argument)?
                }
                _ => break inner,
            };
        };
        match &mut term {
            Term::Not(part) | Term::Bind(_, _, part) => self.reduce_in_place(part, inner)?,
            Term::Join(_, pair) => {
                self.reduce_in_place(&mut pair[0], inner)?;
                self.reduce_in_place(&mut pair[1], inner)?;
            }
            _ => {}
        }
        while let Some(argument) = arguments.pop() {
            let argument = self.reduce(argument, depth + arguments.len() + 1)?;
            term = Term::Apply([term, argument].into());
        }
        Ok(term)
    }

    fn reduce_in_place(&mut self, term: &mut Term, depth: usize) -> Result<(), Endless> {
        *term = self.reduce(std::mem::replace(term, Term::Bound(0)), depth)?;
        Ok(())
    }

    /// The body of a lambda, with the argument for its variable.
    fn substitute(&mut self, body: &Term, argument: &Term) -> Result<Term, Endless> {
        self.copy(
            body,
            Depth::default(),
            &mut |reducer, leaf, at| match *leaf {
                Term::Bound(index) if index == at.binders => {
                    reducer.copy(argument, at, &mut |_, leaf, inner| match *leaf {
                        Term::Bound(index) if index >= inner.binders - at.binders => {
                            Ok(Term::Bound(index + at.binders))
                        }
                        _ => Ok(leaf.clone()),
                    })
                }
                Term::Bound(index) if index > at.binders => Ok(Term::Bound(index - 1)),
                _ => Ok(leaf.clone()),
            },
        )
    }

    /// Counts a formula in a hole as one level, so that one that holds itself is stopped.
    pub(super) fn copy_into_hole(
        &mut self,
        term: &Term,
        depth: Depth,
        replace: &mut Replace<'_>,
    ) -> Result<Term, Endless> {
        self.copy(term, depth.inside(0), replace)
    }

    fn spend(&mut self, depth: usize) -> Result<(), Endless> {
        self.work += 1;
        match self.work > MAX_WORK || depth > MAX_DEPTH {
            true => Err(Endless::Formula),
            false => Ok(()),
        }
    }
}
