//! `kakari completions`.

use clap::builder::PossibleValuesParser;
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use kakari_analysis::Lint;

use super::{Cli, Outcome, output};

const ENCODINGS: [&str; 6] = [
    "utf-8",
    "utf-16le",
    "utf-16be",
    "shift_jis",
    "euc-jp",
    "latin-1",
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The shell that will load the script
    shell: Shell,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let mut script = Vec::new();
    // These arguments take more than a list, or give a better error than one would.
    let lints = Lint::ALL.iter().map(|lint| lint.code());
    let with_lints = |explain: Command| {
        explain.mut_arg("lint", |lint| {
            lint.value_parser(PossibleValuesParser::new(lints))
        })
    };
    let mut command = Cli::command()
        .mut_arg("encoding", |encoding| encoding.value_parser(ENCODINGS))
        .mut_subcommand("explain", with_lints);
    clap_complete::generate(args.shell, &mut command, "kakari", &mut script);
    output::print(String::from_utf8_lossy(&script))?;
    Ok(Outcome::Clean)
}
