//! Sentences that a grammar accepts: random ones, and the shortest with two readings.

mod ambiguous;
pub(crate) mod containing;
mod sample;
mod shortest;
mod unifying;

pub use ambiguous::{Ambiguity, find_ambiguity};
pub use sample::{NoSentence, Sampler, Sampling};
