//! `kakari learn rules`

use std::path::PathBuf;

use anyhow::{Context as _, ensure};
use kakari_formats::Format;
use kakari_learn::rules::{self, Context};

use super::{Bars, Output};
use crate::cli::{Common, Outcome, input, terminal};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Penn brackets, KNP, CaboCha or CoNLL-U
    treebank: PathBuf,
    #[command(flatten)]
    output: Output,
    /// Give categories both parent and sibling context, which parses best
    #[arg(long)]
    context: bool,
    /// Name its parent in each category: NP^S
    #[arg(long)]
    parent: bool,
    /// Split long rules into steps that remember this many siblings [with --context: 1]
    #[arg(long, value_name = "N")]
    siblings: Option<usize>,
    #[command(flatten)]
    corpus_options: input::CorpusOptions,
}

pub(super) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    let corpus = input::read_corpus(&args.treebank, args.corpus_options.format, common)?;
    let name = input::name(&args.treebank);
    ensure!(
        !matches!(
            corpus.format,
            Format::Plain | Format::Tagged | Format::Quadruples
        ),
        "{name} reads as {}, but rules are learned from Penn brackets, KNP, CaboCha or CoNLL-U",
        corpus.format
    );
    let mut context = Context::default();
    context.parent = args.parent || args.context;
    context.siblings = args.siblings.or(args.context.then_some(1));
    if context != Context::default() && rules::is_bunsetsu_treebank(&corpus.sentences) {
        terminal::warn(
            "a bunsetsu grammar has its own context; --context, --parent and --siblings have no effect",
        );
    }

    let learned = rules::learn(&corpus.sentences, context, &Bars::default());
    let mut skipped = input::Skipped::new(&args.treebank);
    for (line, reason) in learned.skipped {
        skipped.report(line, reason);
    }
    skipped.finish();
    let text = learned
        .text
        .with_context(|| format!("no sentence of {name} can be used"))?;
    args.output.write(text.as_bytes())?;
    Ok(Outcome::Clean)
}
