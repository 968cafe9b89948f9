//! A language, an exact parser and a language server for natural-language grammars.

fn main() {}
