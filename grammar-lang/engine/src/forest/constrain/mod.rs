//! The stages that only remove derivations.

mod decisions;
mod forbidden;
mod tree;

pub(super) use decisions::decide;
pub(super) use forbidden::forbid;
pub(super) use tree::Run;
pub(crate) use tree::{GivenTree, keep_tree};
