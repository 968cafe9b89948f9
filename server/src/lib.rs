//! The `kakari` command, for the executable and for the Python wheel, which has it in its module.
//!
//! Nothing here is promised to other programs: they want the crate `kakari-grammar`.
#![doc(hidden)]

mod cli;
mod compat;
mod lsp;

pub use cli::allocator::Allocator;
pub use cli::main;
pub use compat::*;
