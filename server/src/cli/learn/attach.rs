//! `kakari learn attach`

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use anyhow::Context;
use kakari_formats::wordnet::WordNet;
use kakari_formats::{DecodeError, Format, read_text};
use kakari_learn::attach::{self, Estimator};

use super::{Bars, Output};
use crate::cli::{Common, Outcome, input};

#[derive(clap::Args)]
pub(super) struct Args {
    /// On each line: verb, noun, preposition, noun, and V or N for the attachment
    quadruples: PathBuf,
    #[command(flatten)]
    output: Output,
    /// The folder of WordNet's database files, such as /usr/share/wordnet
    #[arg(long, value_name = "WORDNET_DIR")]
    thesaurus: PathBuf,
    /// The estimator
    #[arg(long, value_enum, value_name = "KIND", default_value_t = Smooth::Backoff)]
    smooth: Smooth,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Smooth {
    /// Maximum likelihood
    None,
    /// Each noun lends to its neighbours in the thesaurus
    Kernel,
    /// Word, parent, grandparent and any word, weighted by deleted interpolation
    Interpolate,
    /// The kernel, backed off so that nothing is undecided
    Backoff,
}

pub(super) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    args.output.ensure_spares(&args.quadruples)?;
    let options = input::CorpusOptions {
        format: Some(Format::Quadruples),
        dialect: None,
    };
    let corpus = input::read_corpus(&args.quadruples, options, None, common)?;
    let wordnet = read_wordnet(&args.thesaurus)?;
    let estimator = match args.smooth {
        Smooth::None => Estimator::None,
        Smooth::Kernel => Estimator::Kernel,
        Smooth::Interpolate => Estimator::Interpolate,
        Smooth::Backoff => Estimator::Backoff,
    };
    let text = attach::learn(&corpus.sentences, &wordnet, estimator, &Bars::default());
    let text =
        text.with_context(|| format!("{} has no quadruples", input::name(&args.quadruples)))?;
    args.output.write(text.as_bytes())?;
    Ok(Outcome::Clean)
}

fn read_wordnet(folder: &Path) -> anyhow::Result<WordNet> {
    // WordNet's own archive keeps the database one folder down.
    let inner = folder.join("dict");
    let folder = if inner.join("data.noun").exists() {
        &inner
    } else {
        folder
    };
    let read = |name: &str| {
        let decoded = read_text(File::open(folder.join(name))?, None);
        Ok(decoded.map_err(io::Error::other::<DecodeError>)?.text)
    };
    let wordnet =
        WordNet::read(read).with_context(|| format!("{} holds no WordNet", folder.display()))?;
    for same_file in wordnet.skipped().chunk_by(|a, b| a.0 == b.0) {
        let mut skipped = input::Skipped::new(&folder.join(same_file[0].0));
        same_file
            .iter()
            .for_each(|(_, bad)| skipped.report(bad.line, bad));
        skipped.finish();
    }
    Ok(wordnet)
}
