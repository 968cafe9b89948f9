//! A language, an exact parser and a language server for natural-language grammars.

mod cli;
mod lsp;

use std::process::ExitCode;

fn main() -> ExitCode {
    cli::main()
}
