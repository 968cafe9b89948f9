//! `kakari learn`: a command for each method, and what they share.

mod attach;
mod dependency;
mod rules;

use std::path::PathBuf;
use std::sync::OnceLock;

use indicatif::ProgressBar;
use kakari_learn::Progress;

use super::{Common, Outcome, output, terminal};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    method: Method,
}

#[derive(clap::Subcommand)]
enum Method {
    /// Learn a grammar with heads and functions from a treebank
    Rules(rules::Args),
    /// Learn where prepositional phrases attach, from quadruples and WordNet
    Attach(attach::Args),
    /// Learn a dependency grammar from tagged words, as a language model
    Dependency(dependency::Args),
}

#[derive(clap::Args)]
struct Output {
    /// The grammar to write, or - for standard output
    #[arg(long = "output", short = 'o', id = "output", value_name = "OUT.kkr")]
    path: PathBuf,
}

/// Shows the stages of a learner one after another, on a terminal only.
#[derive(Default)]
pub(crate) struct Bars(OnceLock<ProgressBar>);

pub(crate) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    match &args.method {
        Method::Rules(args) => rules::run(args, common),
        Method::Attach(args) => attach::run(args, common),
        Method::Dependency(args) => dependency::run(args, common),
    }
}

impl Output {
    fn write(&self, bytes: &[u8]) -> anyhow::Result<()> {
        output::write_atomically(&self.path, bytes)?;
        if !self.is_standard_output() {
            terminal::note(format_args!("wrote {}", self.path.display()));
        }
        Ok(())
    }

    fn is_standard_output(&self) -> bool {
        self.path.as_os_str() == "-"
    }
}

impl Progress for Bars {
    fn begin(&self, stage: &str, steps: usize) {
        let bar = self
            .0
            .get_or_init(|| terminal::progress(stage, Some(steps)));
        bar.reset();
        bar.set_length(steps as u64);
        bar.set_message(stage.to_owned());
    }

    fn advance(&self, steps: usize) {
        if let Some(bar) = self.0.get() {
            bar.inc(steps as u64);
        }
    }
}
