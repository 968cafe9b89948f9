use kakari_formats::number::decimal;
use kakari_syntax::spell;

use super::Manual;
use crate::{Finding, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A number lies outside the range that its place allows.",
    explanation: "\
Probabilities, degrees and the tolerance of `%rank preference` are from 0 to 1. Counts and the
weights of `%rank weighted` are not negative. For a parameter of `%smooth`, the message gives the
range.",
    example: Some([
        "S -> 'yes' [60] | 'no' [0.4]\n",
        "S -> 'yes' [0.6] | 'no' [0.4]\n",
    ]),
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Quantity {
    Probability,
    Degree,
    Tolerance,
    Count,
    Weight,
}

pub(crate) fn check(place: Place, value: f64, quantity: Quantity) -> Option<Finding> {
    let (name, greatest) = match quantity {
        Quantity::Probability => ("probability", 1.0),
        Quantity::Degree => ("degree", 1.0),
        Quantity::Tolerance => ("tolerance", 1.0),
        Quantity::Count => ("count", f64::INFINITY),
        Quantity::Weight => ("weight", f64::INFINITY),
    };
    if (0.0..=greatest).contains(&value) {
        return None;
    }
    let range = if greatest == 1.0 {
        "from 0 to 1"
    } else {
        "0 or more"
    };
    let message = format!(
        "a {name} is {range}, but this one is {}",
        spell::number(value)
    );
    let hint = if (2.0..=100.0).contains(&value) {
        format!("for {value}%, write {}", decimal(value / 100.0))
    } else {
        format!("write a number that is {range}")
    };
    Some(Finding::new(Lint::OutOfRange, place, message).with_hint(hint))
}
