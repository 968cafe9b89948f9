//! Results: to standard output, or to a file that is never left half written.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::Context;
use kakari_formats::escape;
pub(crate) use kakari_grammar::save::write_atomically;
use serde::Serialize;

use super::is_closed_pipe;

/// Writes to standard output. Where `print!` would panic, this returns the error.
pub(crate) fn print(text: impl Display) -> anyhow::Result<()> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text.to_string().as_bytes());
    written
        .and_then(|()| stdout.flush())
        .context("cannot write to standard output")
}

/// [`print()`] for a command whose exit status is its verdict. A reader that stops early, such as
/// `head`, must not turn a failure into a pass.
pub(crate) fn print_findings(text: impl Display) -> anyhow::Result<()> {
    match print(text) {
        Err(error) if is_closed_pipe(&error) => Ok(()),
        printed => printed,
    }
}

pub(crate) fn json_line(value: &impl Serialize) -> String {
    printable_json(serde_json::to_string(value))
}

pub(crate) fn indented_json(value: &impl Serialize) -> String {
    printable_json(serde_json::to_string_pretty(value))
}

fn printable_json(json: serde_json::Result<String>) -> String {
    escape::json(&json.expect("plain values are valid JSON")).into_owned() + "\n"
}
