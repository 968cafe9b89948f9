//! Random expressions, and the runs of children that they stand for, found without an automaton.

use std::collections::BTreeSet;

use rand::{Rng, RngExt};

/// The most words of a sentence. Runs are cut one child after that.
pub(crate) const LONGEST: usize = 4;

const CHILDREN: [&str; 6] = ["A", "B", "(A:x | B)", "(B:x | A:x)", "'a'", "S"];

pub(crate) type Run = Vec<&'static str>;

pub(crate) enum Expression {
    Child(&'static str),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    AnyOrder(Vec<Expression>),
    Repeated(Box<Expression>, char),
}

use Expression::{AnyOrder, Child, Choice, Repeated, Sequence};

impl Expression {
    pub(crate) fn with_head(random: &mut impl Rng) -> Self {
        let mut parts = vec![Self::part(random, 1), Self::part(random, 2)];
        parts.insert(random.random_range(0..3), Child("^H"));
        [Sequence, Sequence, AnyOrder][random.random_range(0..3)](parts)
    }

    fn part(random: &mut impl Rng, depth: usize) -> Self {
        let inner = if depth == 0 || random.random_bool(0.5) {
            Child(CHILDREN[random.random_range(0..CHILDREN.len())])
        } else {
            let parts = Vec::from_iter((0..2).map(|_| Self::part(random, depth - 1)));
            [Sequence, Choice, AnyOrder][random.random_range(0..3)](parts)
        };
        match ['?', '*', '*', '+'].get(random.random_range(0..5)) {
            Some(&sign) => Repeated(inner.into(), sign),
            None => inner,
        }
    }

    pub(crate) fn text(&self) -> String {
        let joined = |parts: &[Self], by| Vec::from_iter(parts.iter().map(Self::text)).join(by);
        match self {
            Child(child) => (*child).to_owned(),
            Sequence(parts) => joined(parts, " "),
            Choice(parts) => format!("({})", joined(parts, " | ")),
            AnyOrder(parts) => format!("{{{}}}", joined(parts, ", ")),
            Repeated(part, sign) => format!("({}){sign}", part.text()),
        }
    }

    pub(crate) fn runs(&self) -> BTreeSet<Run> {
        match self {
            Child(child) => (child
                .trim_matches(['(', ')'])
                .split(" | ")
                .map(|it| vec![it]))
            .collect(),
            Sequence(parts) => (parts.iter()).fold(nothing(), |runs, it| then(&runs, &it.runs())),
            Choice(parts) => parts.iter().flat_map(Self::runs).collect(),
            Repeated(part, '?') => &part.runs() | &nothing(),
            Repeated(part, '*') => any_number(&part.runs()),
            Repeated(part, _) => then(&part.runs(), &any_number(&part.runs())),
            AnyOrder(members) => {
                let (mut once, mut turns) = (Vec::new(), BTreeSet::new());
                for member in members {
                    match member {
                        Repeated(part, sign @ ('*' | '+')) => {
                            turns.extend(part.runs());
                            once.extend((*sign == '+').then(|| part.runs()));
                        }
                        _ => once.push(member.runs()),
                    }
                }
                in_any_order(&once, &any_number(&turns))
            }
        }
    }
}

fn nothing() -> BTreeSet<Run> {
    BTreeSet::from([Vec::new()])
}

fn then(firsts: &BTreeSet<Run>, seconds: &BTreeSet<Run>) -> BTreeSet<Run> {
    let mut runs = BTreeSet::new();
    for length in 0..=LONGEST + 1 {
        let room = LONGEST + 1 - length;
        let ends = BTreeSet::from_iter(seconds.iter().map(|it| &it[..it.len().min(room)]));
        for first in firsts.iter().filter(|it| it.len() == length) {
            runs.extend(ends.iter().map(|end| [first, *end].concat()));
        }
    }
    runs
}

fn any_number(turns: &BTreeSet<Run>) -> BTreeSet<Run> {
    (0..=LONGEST).fold(nothing(), |runs, _| &then(turns, &runs) | &nothing())
}

fn in_any_order(members: &[BTreeSet<Run>], between: &BTreeSet<Run>) -> BTreeSet<Run> {
    if members.is_empty() {
        return between.clone();
    }
    let starting_with = |first: usize| {
        let others = [&members[..first], &members[first + 1..]].concat();
        then(
            &then(between, &members[first]),
            &in_any_order(&others, between),
        )
    };
    (0..members.len()).flat_map(starting_with).collect()
}
