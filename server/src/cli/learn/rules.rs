//! `kakari learn rules`

use std::path::PathBuf;

use anyhow::{Context as _, ensure};
use kakari_formats::Format;
use kakari_learn::rules::{self, Settings};

use super::{Bars, Output};
use crate::cli::{Common, Outcome, input, terminal};

#[derive(clap::Args)]
pub(super) struct Args {
    /// a treebank: Penn brackets, NEGRA export, KNP, CaboCha, CoNLL-U or Malt-TAB
    treebank: PathBuf,
    #[command(flatten)]
    output: Output,
    /// Parent and sibling context, with finer Penn categories: this parses best
    #[arg(long)]
    context: bool,
    /// Name its parent in each category: NP^S
    #[arg(long)]
    parent: bool,
    /// Split long rules into steps that remember this many siblings [with --context: 1]
    #[arg(long, value_name = "N")]
    siblings: Option<usize>,
    /// How many of the commonest prepositions the attach counts tell apart; more is slower to parse
    #[arg(long, value_name = "N", default_value_t = Settings::default().prepositions)]
    prepositions: usize,
    #[command(flatten)]
    corpus_options: input::CorpusOptions,
}

pub(super) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    args.output.ensure_spares(&args.treebank)?;
    let corpus = input::read_corpus(&args.treebank, args.corpus_options, None, common)?;
    let name = input::name(&args.treebank);
    ensure!(
        !matches!(
            corpus.format,
            Format::Plain | Format::Text | Format::Tagged | Format::Mecab | Format::Quadruples
        ),
        "{name} reads as {}, but rules are learned from Penn brackets, KNP, CaboCha or CoNLL-U",
        corpus.format
    );
    let mut settings = Settings::default();
    settings.context.parent = args.parent || args.context;
    settings.context.siblings = args.siblings.or(args.context.then_some(1));
    settings.context.refined = args.context;
    settings.prepositions = args.prepositions;
    if settings != Settings::default() && rules::is_bunsetsu_treebank(&corpus.sentences) {
        terminal::warn("the options for phrase grammars have no effect on a bunsetsu grammar");
    }

    let learned = rules::learn(&corpus.sentences, settings, &Bars::default());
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
