//! Whether a category has all that a pattern or an example states.

use rustc_hash::FxHashMap;

use super::term::{Reducer, Term};
use super::{Features, Formula, Sequence, Value};

impl Features {
    /// Whether `other` has each of these features with the same value. An inner structure may
    /// have more features there, a variable stands for any one value, and a set of values for any
    /// part of itself. Formulas are compared after reduction, whatever their bound variables are called.
    pub fn subsumes(&self, other: &Self) -> bool {
        let mut comparison = Comparison {
            whole: other,
            variables: FxHashMap::default(),
            tags: FxHashMap::default(),
        };
        comparison.structures(self, other)
    }

    /// Whether `other` has only other atoms for one of these features, which no rule above can change.
    pub(crate) fn contradicts(&self, other: &Self) -> bool {
        self.0
            .iter()
            .any(|(name, stated)| match (stated, other.get(name)) {
                (Value::Structure(stated), Some(Value::Structure(found))) => {
                    stated.contradicts(found)
                }
                (_, Some(found)) => (stated.choice().zip(found.choice()))
                    .is_some_and(|(stated, found)| !stated.overlaps(&found)),
                (_, None) => false,
            })
    }
}

struct Comparison<'a> {
    whole: &'a Features,
    variables: FxHashMap<&'a str, &'a Value>,
    tags: FxHashMap<u32, &'a Value>,
}

impl<'a> Comparison<'a> {
    fn structures(&mut self, stated: &'a Features, found: &'a Features) -> bool {
        let mut features = stated.0.iter();
        features.all(|(name, value)| found.get(name).is_some_and(|own| self.values(value, own)))
    }

    fn values(&mut self, stated: &'a Value, found: &'a Value) -> bool {
        let found = self.whole.resolve(found);
        match (stated, found) {
            (Value::Variable(name), _) => {
                let earlier = *self.variables.entry(name).or_insert(found);
                are_equal(earlier, found)
            }
            (Value::Tagged(tag, inner), _) => {
                self.tags.insert(*tag, found);
                self.values(inner, found)
            }
            (Value::Reference(tag), _) => self
                .tags
                .get(tag)
                .is_some_and(|own| std::ptr::eq(*own, found)),
            (Value::Structure(stated), Value::Structure(found)) => self.structures(stated, found),
            (Value::Sequence(kind, stated), Value::Sequence(own, found)) if kind == own => {
                self.sequences(*kind, stated, found)
            }
            (Value::Formula(stated), Value::Formula(found)) => same_shape(stated, found)
                .is_some_and(|holes| {
                    holes
                        .into_iter()
                        .all(|(stated, found)| self.values(stated, found))
                }),
            (Value::OneOf(_) | Value::NoneOf(_), _) => (stated.choice().zip(found.choice()))
                .is_some_and(|(stated, found)| stated.includes(&found)),
            _ => stated == found,
        }
    }

    fn sequences(&mut self, kind: Sequence, stated: &'a [Value], found: &'a [Value]) -> bool {
        if stated.len() != found.len() {
            return false;
        }
        if !matches!(kind, Sequence::Set | Sequence::Union) {
            return stated
                .iter()
                .zip(found)
                .all(|(one, other)| self.values(one, other));
        }
        let mut unmatched: Vec<&Value> = found.iter().collect();
        stated.iter().all(|member| {
            let place = unmatched.iter().position(|own| {
                let before = self.variables.clone();
                self.values(member, own) || {
                    self.variables = before;
                    false
                }
            });
            place.map(|place| unmatched.swap_remove(place)).is_some()
        })
    }
}

fn are_equal(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Formula(one), Value::Formula(other)) => same_shape(one, other)
            .is_some_and(|holes| holes.iter().all(|(one, other)| one == other)),
        _ => one == other,
    }
}

/// The pairs of values in two formulas that are otherwise equal.
fn same_shape<'a>(stated: &'a Formula, found: &'a Formula) -> Option<Vec<(&'a Value, &'a Value)>> {
    let (mut stated_holes, mut found_holes) = (Vec::new(), Vec::new());
    let reduced = Reducer::default().normal_form(Term::of(stated, &mut stated_holes));
    reduced
        .ok()?
        .prints_like(&Term::of(found, &mut found_holes))
        .then(|| stated_holes.into_iter().zip(found_holes).collect())
}
