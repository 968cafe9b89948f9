//! A sentence: its lattice of words, what has been decided about it, and its factors.

pub(crate) mod decision;
pub(crate) mod factors;
pub(crate) mod gold;
pub(crate) mod lattice;
mod leaves;
mod sentence;
pub(crate) mod token;

pub(crate) use leaves::Leaf;
pub(crate) use sentence::{Lemma, Sentence, Try};
