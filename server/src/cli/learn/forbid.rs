//! `kakari learn forbid`

use std::path::{Path, PathBuf};

use anyhow::Context;
use kakari_analysis::{Analysis, ExampleKind};
use kakari_engine::Tree;
use kakari_formats::Format;
use kakari_learn::forbid::{self, Gold, Settings};
use kakari_learn::pattern_text;

use super::{Bars, Output};
use crate::cli::{Common, Outcome, input, terminal};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The grammar, which the output includes
    grammar: PathBuf,
    /// Gold trees in Penn brackets or NEGRA export
    gold: PathBuf,
    #[command(flatten)]
    output: Output,
    /// Find a few small patterns that many sentences share
    #[arg(long, alias = "generalize")]
    generalise: bool,
    /// Skip a sentence with more readings than this
    #[arg(long, value_name = "N", conflicts_with = "generalise")]
    #[arg(default_value_t = Settings::default().most_readings)]
    max_readings: u64,
    /// Stop generalising at this many patterns
    #[arg(long, value_name = "N", requires = "generalise")]
    #[arg(default_value_t = Settings::default().most_patterns)]
    max_patterns: usize,
    /// Take only patterns that are wrong in this many sentences [default: 1 in 80]
    #[arg(long, value_name = "N", requires = "generalise")]
    min_sentences: Option<usize>,
    #[command(flatten)]
    corpus_options: input::CorpusOptions,
}

pub(super) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    args.output.ensure_spares(&args.gold)?;
    let (analysis, include) = args.output.load_included(&args.grammar, common)?;
    let grammar = analysis.grammar();

    let (mut trees, lines) = read_trees(args, &analysis, common)?;
    let mut places: Vec<String> = (lines.iter())
        .map(|line| format!("{}:{line}", file_name(&args.gold)))
        .collect();
    for example in analysis.examples() {
        if let ExampleKind::Gold(gold) = &example.kind {
            trees.push(gold.tree.clone());
            places.push(file_name(Path::new(&analysis.describe(example.place))));
        }
    }

    let mut settings = Settings::default();
    settings.most_readings = args.max_readings;
    settings.most_patterns = args.max_patterns;
    settings.least_sentences = args.min_sentences;
    settings.budget = common.budget();
    let method = match args.generalise {
        true => forbid::generalised,
        false => forbid::from_wrong_readings,
    };
    let gold = Gold::new(&trees, lines.len());
    let learned = method(grammar, gold, &settings, &Bars::default());

    let skipped = learned
        .skipped
        .iter()
        .map(|(tree, why)| (lines[*tree], why));
    super::report_skipped(&args.gold, skipped, lines.len())?;
    for (pattern, tree) in &learned.set_aside {
        let (place, pattern) = (&places[*tree], pattern_text(grammar, pattern));
        terminal::note(format_args!(
            "{place}: set aside, as it contradicts this gold tree: {pattern}"
        ));
    }
    let (forbidden, set_aside) = (learned.forbidden.len(), learned.set_aside.len());
    match args.generalise {
        true => terminal::note(format_args!("forbidden trees: {forbidden}")),
        false => terminal::note(format_args!(
            "forbidden trees: {forbidden}; set aside: {set_aside}"
        )),
    }
    let text = learned.text(grammar, &include, &|tree| places[tree].clone());
    args.output.write(text.as_bytes())?;
    Ok(Outcome::Clean)
}

/// The trees of a treebank as the grammar spells them, and their lines.
fn read_trees(
    args: &Args,
    analysis: &Analysis,
    common: &Common,
) -> anyhow::Result<(Vec<Tree>, Vec<usize>)> {
    let path = &args.gold;
    let corpus = input::read_corpus(path, args.corpus_options, Some(analysis.grammar()), common)?;
    let (name, format) = (input::name(path), corpus.format);
    let trees = corpus.sentences.into_iter().map(|mut sentence| {
        sentence.fit_to(analysis.grammar());
        Some((sentence.tree?, sentence.line))
    });
    let trees: Option<_> = trees.collect();
    trees.with_context(|| {
        format!(
            "{name} is {format}, and gold trees must be {}",
            Format::Penn
        )
    })
}

/// Without its folders, so that the output is the same wherever the files are kept.
fn file_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy().into_owned()
}
