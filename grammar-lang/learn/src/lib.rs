//! Learning and evaluation of Kakari grammars.

mod progress;

pub use progress::{Progress, Quiet};
