//! What is read from a forest: the best readings, their number, and sums over them.

pub(crate) mod best_first;
pub(crate) mod count;
pub(crate) mod derive;
pub(crate) mod nbest;
pub(crate) mod packed;
pub(crate) mod parts;
pub(crate) mod pruning;
pub(crate) mod rank;
pub(crate) mod ranking;
pub(crate) mod reading;
pub(crate) mod sums;
