//! The tables and their estimators, against known values and a naive implementation.

mod known_values;
mod naive;
mod random;
mod squared_error;

use kakari_engine::{CategoryId, GrammarBuilder};

/// The category of the dependents that the tests' `attach` tables judge.
fn phrase() -> CategoryId {
    GrammarBuilder::default().category("PP")
}

#[track_caller]
fn assert_close(found: f64, expected: f64, what: impl std::fmt::Debug) {
    let is_close = (found - expected).abs() <= 1e-9 * expected.abs();
    assert!(is_close, "{found} is not {expected}: {what:?}");
}
