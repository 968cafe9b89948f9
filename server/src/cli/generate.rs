//! `kakari generate`.

use std::path::PathBuf;

use anyhow::{anyhow, bail};
use kakari_analysis::Analysis;
use kakari_analysis::explanation::Explanation;
use kakari_analysis::generate::{Ambiguity, NoSentence, Sampler, Sampling, find_ambiguity};
use kakari_engine::{Grammar, MAX_WORDS, Tree};
use kakari_formats::{draw, escape, number, penn};
use kakari_syntax::spell;

use super::{Common, Outcome, grammar, output, terminal};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A .kkr, .cfg, .pcfg or .fcfg file
    grammar: PathBuf,
    /// How many sentences to print
    #[arg(long, short = 'n', value_name = "N", default_value_t = 10)]
    count: usize,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The most words in a sentence
    #[arg(long, value_name = "N", default_value_t = 25)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=MAX_WORDS as i64))]
    max_words: u16,
    /// Make all alternatives equally likely, so that rare rules show too
    #[arg(long)]
    uniform: bool,
    /// Search for the shortest sentence that has two readings, and show both
    #[arg(long, conflicts_with_all = ["count", "uniform"])]
    ambiguous: bool,
    /// How to print a sentence [default: words; with --ambiguous, tree]
    #[arg(long, short)]
    format: Option<Output>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Output {
    /// Its words on a line
    Words,
    /// Its tree on a line, in Penn brackets
    Brackets,
    /// Its tree, drawn
    Tree,
}

pub(crate) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    let analysis = grammar::load(&args.grammar, common.encoding)?;
    if args.ambiguous {
        return show_ambiguity(args, &analysis, common);
    }
    let max_words = args.max_words.into();
    let sampling = Sampling {
        seed: args.seed,
        max_words,
        uniform: args.uniform,
    };
    let sampler = Sampler::new(analysis.grammar(), sampling).map_err(|reason| match reason {
        NoSentence::TooLong(_) => anyhow!("{reason}, and --max-words is {max_words}"),
        _ => reason.into(),
    })?;
    let format = args.format.unwrap_or(Output::Words);
    let (mut printed, mut loss) = (0, None);
    for tree in sampler.take(args.count) {
        output::print(format.write(&analysis.exported(&tree, false)))?;
        printed += 1;
        loss = loss.or_else(|| format.loss(&tree));
    }
    if let Some(loss) = loss {
        terminal::warn(loss);
    }
    let limit = number::counted(max_words, "word");
    let advice = if args.uniform {
        ""
    } else {
        "; --uniform also draws rare ones"
    };
    match printed {
        _ if printed == args.count => {}
        0 => bail!(
            "many draws gave no sentence of up to {limit} that the forbidden trees allow{advice}"
        ),
        _ => terminal::note(format_args!(
            "many draws gave no other sentence of up to {limit}{advice}"
        )),
    }
    Ok(Outcome::Clean)
}

fn show_ambiguity(args: &Args, analysis: &Analysis, common: &Common) -> anyhow::Result<Outcome> {
    let (grammar, max_words) = (analysis.grammar(), args.max_words.into());
    let progress = terminal::progress("Trying sentences of length", None);
    let on_length = |length| progress.set_position(length as u64);
    let ambiguity = find_ambiguity(grammar, max_words, &common.budget(), on_length)?;
    drop(progress);
    match ambiguity {
        Ambiguity::Found(readings) => {
            let ([best, second], format) = (&*readings, args.format.unwrap_or(Output::Tree));
            let trees = [best, second]
                .map(|it| format.write(&analysis.exported(&it.tree, false)))
                .concat();
            output::print_findings(match format {
                Output::Words => format.write(&best.tree),
                Output::Brackets => trees,
                Output::Tree => {
                    let explanation = Explanation::new(grammar, best, second).to_text(analysis);
                    format!("{}\n{trees}{explanation}", Output::Words.write(&best.tree))
                }
            })?;
            if let Some(loss) = format.loss(&best.tree) {
                terminal::warn(loss);
            }
            Ok(Outcome::Findings)
        }
        Ambiguity::NotFound { .. } if has_no_sentence(grammar) => {
            output::print("The grammar has no sentence: its start category derives no words.\n")?;
            Ok(Outcome::Clean)
        }
        Ambiguity::NotFound { words, sentences } => {
            let end = match words {
                MAX_WORDS => "Longer sentences cannot be parsed",
                _ if words < max_words => "Longer sentences are too many to try them all",
                _ => "A higher --max-words looks further",
            };
            output::print(format_args!(
                "No sentence of up to {} has two readings ({} tried). {end}.\n",
                number::counted(words, "word"),
                number::counted(sentences, "sentence pattern"),
            ))?;
            Ok(Outcome::Clean)
        }
    }
}

fn has_no_sentence(grammar: &Grammar) -> bool {
    let sampling = Sampling {
        seed: 0,
        max_words: 0,
        uniform: true,
    };
    matches!(
        Sampler::new(grammar, sampling),
        Err(NoSentence::Unproductive)
    )
}

impl Output {
    /// A warning about the first word that `parse` would not read back.
    fn loss(self, tree: &Tree) -> Option<String> {
        tree.words().find_map(|word| {
            let is_plain = || escape::terminal(word).split_whitespace().eq([word]);
            match self {
                _ if word.is_empty() => {
                    Some("the blank word '' was drawn, which no sentence can have".to_owned())
                }
                Self::Words if !is_plain() => Some(format!(
                    "the word {} does not read back from plain text; --format brackets keeps it",
                    spell::word(word)
                )),
                _ => None,
            }
        })
    }

    fn write(self, tree: &Tree) -> String {
        let text = match self {
            Self::Words => {
                escape::terminal(&tree.words().collect::<Vec<_>>().join(" ")).into_owned()
            }
            Self::Brackets => penn::write(tree),
            Self::Tree => draw::tree_within(tree, terminal::columns()),
        };
        text + "\n"
    }
}
