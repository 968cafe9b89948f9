//! The variables that several categories of one alternative share. Its hidden steps carry each of
//! them in a feature of the same name.

use std::collections::BTreeMap;
use std::sync::Arc;

use kakari_engine::{Features, Value};
use kakari_syntax::{Expression, Token, TokenKind};

use super::{Regular, TooLarge};

/// A set of the shared variables, by their numbers.
pub(super) type Variables = u128;

pub(super) struct Scopes<'a> {
    names: Vec<Arc<str>>,
    /// Each repetition that has variables of its own, which are fresh on each turn.
    repetitions: Vec<(&'a Expression, Variables)>,
    /// All of those variables.
    pub(super) of_turns: Variables,
}

impl<'a> Scopes<'a> {
    pub(super) fn of(regular: &Regular<'a>) -> Result<Self, TooLarge> {
        // The left side counts as a child that lies in no repetition.
        let mut places = BTreeMap::<String, Vec<usize>>::new();
        let written = regular.alternative.children.iter().map(|it| it.features);
        for (place, features) in written.chain([regular.left]).enumerate() {
            let mentions = features.map(|it: Token| regular.syntax.mentions(it));
            for mention in mentions
                .into_iter()
                .flatten()
                .filter(|it| it.token.kind == TokenKind::Variable)
            {
                let own = places.entry(mention.text.to_string()).or_default();
                own.extend((own.last() != Some(&place)).then_some(place));
            }
        }
        places.retain(|_, own| own.len() > 1);
        if places.len() > Variables::BITS as usize {
            return Err(TooLarge);
        }
        let mut scopes = Self {
            names: places.keys().map(|name| name.as_str().into()).collect(),
            repetitions: Vec::new(),
            of_turns: 0,
        };
        for (number, own) in places.values().enumerate() {
            if let Some(repetition) = innermost_repetition(regular.expression, own) {
                scopes.repetitions.push((repetition, 1 << number));
                scopes.of_turns |= 1 << number;
            }
        }
        Ok(scopes)
    }

    pub(super) fn of_turn(&self, repetition: &Expression) -> Variables {
        let own = self
            .repetitions
            .iter()
            .filter(|it| std::ptr::eq(it.0, repetition));
        own.fold(0, |all, it| all | it.1)
    }

    /// The features of a step.
    pub(super) fn carried(&self, left_out: Variables) -> Features {
        let kept = self
            .names
            .iter()
            .enumerate()
            .filter(|(number, _)| left_out >> number & 1 == 0);
        Features(
            kept.map(|(_, name)| (name.clone(), Value::Variable(name.clone())))
                .collect(),
        )
    }
}

/// The smallest part with a `*` or a `+` that has the children at all these places.
fn innermost_repetition<'a>(
    expression: &'a Expression,
    places: &[usize],
) -> Option<&'a Expression> {
    let mut inside = 0;
    expression.visit_children(&mut |place| inside += usize::from(places.contains(&place)));
    let recurs = matches!(expression, Expression::Repeated(_, repeat) if repeat.may_recur);
    let mut deeper = expression
        .parts()
        .iter()
        .filter_map(|part| innermost_repetition(part, places));
    (inside == places.len()).then(|| deeper.next().or(recurs.then_some(expression)))?
}
