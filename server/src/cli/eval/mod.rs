//! `kakari eval`

mod report;
mod typed;

use std::path::PathBuf;

use clap::ValueEnum;
use kakari_learn::eval::{self, Evaluation, Measure, Settings};
use kakari_learn::tokens::Tags;

use super::learn::Bars;
use super::{Common, Outcome, grammar, input, output, terminal};

/// How many sentences whose search was cut short are named.
const STOPPED_SHOWN: usize = 20;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The grammar to measure
    grammar: PathBuf,
    /// Trees, dependencies or quadruples; or plain or tagged text, for its perplexity
    gold: PathBuf,
    /// How to print the figures
    #[arg(long, short, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Draw the coverage-accuracy and probability-accuracy curves
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Parse from the gold tags rather than from the words alone
    #[arg(long, visible_alias = "tags")]
    gold_tags: bool,
    /// The sums over all readings to take [default: all, unless they would take long]
    #[arg(long, value_enum, value_name = "SUM,…", value_delimiter = ',')]
    sums: Vec<Sum>,
    /// Parse from raw text, and score its cuts too: the corpus's own, or a line for each sentence
    #[arg(long, value_name = "FILE", conflicts_with_all = ["gold_tags", "sums", "plot"])]
    text: Option<Option<PathBuf>>,
    #[command(flatten)]
    corpus_options: input::CorpusOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Table,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Sum {
    Readings,
    Perplexity,
    Confidence,
    All,
    None,
}

const MEASURES: [(Sum, Measure, &str); 3] = [
    (Sum::Readings, Measure::Readings, "readings"),
    (Sum::Perplexity, Measure::Perplexity, "perplexity"),
    (Sum::Confidence, Measure::Confidence, "confidence"),
];

pub(crate) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    let analysis = grammar::load(&args.grammar, common.encoding)?;
    let grammar = grammar::for_format(&analysis, args.corpus_options.format);
    let corpus = input::read_corpus(
        &args.gold,
        args.corpus_options,
        Some(grammar.compiled()),
        common,
    )?;
    if let Some(file) = &args.text {
        return typed::run(args, file.as_deref(), grammar.compiled(), &corpus, common);
    }
    let settings = args.settings(common);
    let evaluation = eval::evaluate(
        grammar.compiled(),
        &corpus.sentences,
        &settings,
        &Bars::default(),
    );

    args.tell_of_gaps(
        &evaluation,
        corpus
            .sentences
            .iter()
            .flat_map(|it| &it.morphemes)
            .any(|it| it.tag.is_some()),
    );
    output::print(match args.format {
        Format::Table => report::table(&evaluation, corpus.skipped),
        Format::Json => format!("{}\n", report::json(&evaluation, corpus.skipped)),
    })?;
    if let Some(path) = &args.plot {
        anyhow::ensure!(
            !evaluation.coverage_accuracy.is_empty(),
            "there are no curves to plot: {} has no attachments to compare with this grammar's",
            input::name(&args.gold)
        );
        output::write_atomically(path, report::plot(&evaluation).as_bytes())?;
    }
    Ok(Outcome::Clean)
}

impl Args {
    fn settings(&self, common: &Common) -> Settings {
        let is_required = |sum| {
            let is_plotted = sum == Sum::Confidence && self.plot.is_some();
            is_plotted || self.sums.contains(&sum) || self.sums.contains(&Sum::All)
        };
        let required = MEASURES.into_iter().filter(|&(sum, ..)| is_required(sum));
        let mut settings = Settings::default();
        settings.required = required.map(|(_, measure, _)| measure).collect();
        settings.only_required = !self.sums.is_empty();
        settings.budget = common.budget();
        if self.gold_tags {
            settings.tags = Tags::Given;
        }
        settings
    }

    /// Says on standard error what the figures lack, and what would supply it.
    fn tell_of_gaps(&self, evaluation: &Evaluation, has_tags: bool) {
        let file = input::name(&self.gold);
        for (line, reason) in evaluation.stopped.iter().take(STOPPED_SHOWN) {
            terminal::warn(format_args!("{file}:{line}: {reason}"));
        }
        if has_tags && !self.gold_tags && 2 * evaluation.with_unknown_words > evaluation.sentences {
            terminal::note(
                "most sentences have a word that the grammar lacks; --gold-tags parses from their tags",
            );
        }
        if self.sums.is_empty() && !evaluation.left_out.is_empty() {
            let names = report::left_out(evaluation).join(",");
            terminal::note(format_args!(
                "sums over all readings would take long here; ask for them with --sums {names}"
            ));
        }
    }
}
