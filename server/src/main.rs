//! A language, an exact parser and a language server for natural-language grammars.

use std::env;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: kakari::Allocator = kakari::Allocator;

fn main() -> ExitCode {
    let launcher = env::current_exe().into_iter().map(Into::into);
    kakari::main(launcher.collect(), env::args_os()).into()
}
