//! What goes with what, counted in gold analyses or in the confident parts of parsed text.
//!
//! This is Li's semantic probability (§3.5), and the use that the partial-parsing paper has for
//! confidence.

mod elements;
mod estimate;
mod text;

use std::collections::BTreeMap;

use kakari_engine::{Budget, Parser};
use kakari_formats::Sentence;
use kakari_grammar::LoadedGrammar;
use rayon::prelude::*;

use self::elements::Source;
pub(crate) use self::estimate::{Base, Estimator};
use crate::Progress;

/// So many sentences' case elements are held at a time, before they are counted.
const BATCH: usize = 4096;

/// Learned `prefer` tables have weighed much of the same evidence, and at full weight the ratios
/// make them worse. This was chosen on held-out training sentences.
const WEIGHT_BESIDE_TABLES: f64 = 0.2;

/// Which case elements count, and how much.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// If set, the corpus is parsed, and those of at least this confidence count. If not, those of
    /// its gold trees or dependencies do.
    pub threshold: Option<f64>,
    /// The power to which ratios are raised. Without it that is 1, or less if the grammar has
    /// `prefer` tables on dependencies.
    pub weight: Option<f64>,
    /// What one sentence may take.
    pub budget: Budget,
}

/// The case elements of a corpus.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Learned {
    /// The line of each sentence that could not be used, and why.
    pub skipped: Vec<(usize, String)>,
    counts: Counts,
    threshold: Option<f64>,
    weight: f64,
}

/// By head and function, how often each filler was seen.
#[derive(Clone, Debug, Default)]
pub(crate) struct Counts(BTreeMap<[String; 2], BTreeMap<String, u64>>);

/// Counts the case elements of a corpus, as the grammar analyses it.
pub fn learn(
    grammar: &LoadedGrammar,
    corpus: &[Sentence],
    settings: &Settings,
    progress: &dyn Progress,
) -> Learned {
    let source = Source::new(grammar, settings);
    let mut columns = grammar.compiled().preferences().tables().iter().flatten();
    let usual_weight = match columns.all(|column| column.is_of_phrase()) {
        true => 1.0,
        false => WEIGHT_BESIDE_TABLES,
    };
    let mut learned = Learned {
        threshold: settings.threshold,
        weight: settings.weight.unwrap_or(usual_weight),
        ..Learned::default()
    };
    progress.begin("Collecting case elements", corpus.len());
    for batch in corpus.chunks(BATCH) {
        let of_sentence = |parser: &mut Parser, sentence| {
            progress.advance(1);
            source.elements(sentence, parser)
        };
        let found = batch.par_iter().with_max_len(16);
        let found: Vec<_> = found.map_init(Parser::default, of_sentence).collect();
        for (sentence, elements) in batch.iter().zip(found) {
            match elements {
                Ok(elements) => elements.into_iter().for_each(|it| learned.counts.add(it)),
                Err(reason) => learned.skipped.push((sentence.line, reason)),
            }
        }
    }
    learned
}

impl Learned {
    /// How many case elements were counted.
    pub fn elements(&self) -> u64 {
        self.counts.0.values().flat_map(BTreeMap::values).sum()
    }

    /// How many of them differ.
    pub fn different_elements(&self) -> usize {
        self.counts.len()
    }
}

impl Counts {
    pub(crate) fn add(&mut self, [head, function, filler]: [String; 3]) {
        let fillers = self.0.entry([head, function]).or_default();
        *fillers.entry(filler).or_default() += 1;
    }

    /// The number of different case elements.
    pub(crate) fn len(&self) -> usize {
        self.0.values().map(BTreeMap::len).sum()
    }
}
