//! The `kakari` command, for the executable and for the Python wheel, which has it in its module.
//!
//! Nothing here is promised to other programs: they want the crate `kakari-grammar`.
#![doc(hidden)]

mod cli;
mod lsp;

pub use cli::allocator::Allocator;
pub use cli::batch::{Supply, in_order};
pub use cli::check::{Report, findings};
pub use cli::grammar::for_format;
pub use cli::main;
pub use cli::output::write_atomically;
pub use cli::parse::caption;
pub use cli::resources::{STACK_BYTES, budget, threads};
