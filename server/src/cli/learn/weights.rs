//! `kakari learn weights`

use std::path::PathBuf;

use anyhow::ensure;
use kakari_formats::Sentence;
use kakari_learn::tokens::{Tags, Tokenizer};
use kakari_learn::weights::{self, Settings};

use super::{Bars, Output};
use crate::cli::{Common, Outcome, grammar, input, terminal};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The grammar whose probabilities are re-estimated
    grammar: PathBuf,
    /// Sentences, one a line, or any corpus
    text: PathBuf,
    #[command(flatten)]
    output: Output,
    /// The most passes to make
    #[arg(long, value_name = "N", default_value_t = Settings::default().passes)]
    passes: usize,
    /// A count added to each rule, so that unused ones do not fall to 0
    #[arg(long, value_name = "COUNT", default_value_t = Settings::default().smoothing)]
    smoothing: f64,
    /// Show the likelihood at every pass
    #[arg(long, short)]
    verbose: bool,
    #[command(flatten)]
    corpus_options: input::CorpusOptions,
}

pub(super) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    ensure!(
        (0.0..=1e9).contains(&args.smoothing),
        "--smoothing must be a count from 0 to 1e9, not {}",
        args.smoothing
    );
    let analysis = grammar::load(&args.grammar, common.encoding)?;
    let encoding = match args.grammar.is_file() {
        true => input::read_text(&args.grammar, common.encoding)?.encoding,
        false => common.encoding.unwrap_or_default(),
    };
    let corpus = input::read_corpus(&args.text, args.corpus_options.format, common)?.sentences;
    let relink = args.output.path_finder()?;

    let tokenizer = Tokenizer::new(analysis.grammar());
    let tokens = |sentence: &Sentence| match sentence.tree {
        Some(_) => tokenizer.tokens(sentence, Tags::Hidden),
        None => tokenizer.tokens(sentence, Tags::Given),
    };
    let sentences: Vec<_> = corpus.iter().map(tokens).collect();
    let mut settings = Settings::default();
    settings.passes = args.passes;
    settings.smoothing = args.smoothing;
    settings.budget = common.budget();
    let learned = weights::learn(analysis.grammar(), &sentences, &settings, &Bars::default());

    let skipped = learned.skipped.iter();
    let skipped = skipped.map(|(index, why)| (corpus[*index].line, why));
    super::report_skipped(&args.text, skipped, corpus.len())?;
    let last = learned.log_likelihoods.len() - 1;
    for (pass, log_likelihood) in learned.log_likelihoods.iter().enumerate() {
        if args.verbose || pass == 0 || pass == last {
            terminal::note(format_args!(
                "pass {pass}: log likelihood {log_likelihood:.3}"
            ));
        }
    }
    let rules = analysis.grammar().rules().zip(&learned.probabilities);
    let unused = rules.filter(|((_, rule), new)| rule.probability > 0.0 && **new == 0.0);
    if let unused @ 1.. = unused.count() {
        terminal::note(format_args!(
            "rules that no sentence uses, now at 0: {unused}; --smoothing keeps them"
        ));
    }

    let reweighted = analysis.reweighted(&learned.probabilities, &relink);
    for file in reweighted.copied {
        let path = analysis.file(file).path().display();
        terminal::note(format_args!(
            "{path} has new numbers, so it is copied in and not included"
        ));
    }
    let bytes = encoding.encode(&reweighted.text).unwrap_or_else(|error| {
        terminal::warn(format_args!("writing UTF-8, because {error}"));
        reweighted.text.clone().into_bytes()
    });
    args.output.write(&bytes)?;
    Ok(Outcome::Clean)
}
