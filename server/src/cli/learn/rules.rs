//! `kakari learn rules`

use std::path::PathBuf;

use anyhow::{Context as _, ensure};
use kakari_formats::Format;
use kakari_learn::rules::{self, Settings};

use super::{Bars, Output};
use crate::cli::{Common, Outcome, input, terminal};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A treebank: Penn brackets, NEGRA export, KNP, CaboCha, CoNLL-U or Malt-TAB
    treebank: PathBuf,
    #[command(flatten)]
    output: Output,
    /// Parent and sibling context, with finer Penn categories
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
    /// Learn `prefer` tables on phrases and tags too: this parses best, and takes minutes [implies --context]
    #[arg(long, conflicts_with = "prepositions")]
    prefer: bool,
    /// The most rows of all `prefer` tables together
    #[arg(long, visible_alias = "max-rows", value_name = "N")]
    rows: Option<usize>,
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
        "{name} reads as {}, but rules are learned from Penn brackets, NEGRA export, KNP, CaboCha, CoNLL-U or Malt-TAB",
        corpus.format
    );
    let mut settings = Settings::default();
    let is_bunsetsu = rules::is_bunsetsu_treebank(&corpus.sentences);
    let context =
        args.context || (args.prefer && !is_bunsetsu && !args.parent && args.siblings.is_none());
    settings.context.parent = args.parent || context;
    settings.context.siblings = args.siblings.or(context.then_some(1));
    settings.context.refined = context;
    settings.prepositions = args.prepositions;
    if settings != Settings::default() && is_bunsetsu {
        terminal::warn("the options for phrase grammars have no effect on a bunsetsu grammar");
    }

    ensure!(
        args.rows.is_none() || args.prefer || is_bunsetsu,
        "--rows limits the tables of --prefer"
    );
    (settings.prefer, settings.most_rows) = (args.prefer, args.rows);

    let learned = rules::learn(&corpus.sentences, settings, &Bars::default());
    let mut skipped = input::Skipped::new(&args.treebank);
    for (line, reason) in learned.skipped {
        skipped.report(line, reason);
    }
    skipped.finish();
    let text = learned
        .text
        .with_context(|| format!("no sentence of {name} can be used"))?;
    learned.accuracy.inspect(super::prefer::report);
    args.output.write(text.as_bytes())?;
    Ok(Outcome::Clean)
}
