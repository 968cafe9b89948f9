//! Measures a grammar against a corpus.
//!
//! A sentence without a reading counts as wrong. What readings that tie disagree on is undecided.

mod attachments;
mod brackets;
mod curves;
mod judge;
mod typed;

use kakari_engine::{Budget, Grammar, Parser, Stopped};
use kakari_formats::Sentence;
use rayon::prelude::*;

pub use self::attachments::Attachments;
pub use self::brackets::Brackets;
pub use self::curves::{CalibrationBin, CoveragePoint};
pub use kakari_grammar::gold_dependencies;

pub use self::typed::{TextEvaluation, evaluate_text};

use self::judge::{Judge, Outcome};
use crate::Progress;
use crate::tokens::Tags;

/// The figures that need a sum over all readings, which can cost far more than the best one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The mean number of readings.
    Readings,
    /// The perplexity.
    Perplexity,
    /// The coverage-accuracy and calibration curves.
    Confidence,
}

/// How to evaluate.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// Whether the parser sees the gold tags.
    pub tags: Tags,
    /// The sums to take whatever they cost.
    pub required: Vec<Measure>,
    /// Whether to leave out the other sums even where they are cheap.
    pub only_required: bool,
    /// What one sentence may take.
    pub budget: Budget,
}

/// The figures that apply to a grammar and a corpus. Shares are from 0 to 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// The number of sentences.
    pub sentences: usize,
    /// How many have a reading.
    pub parsed: usize,
    /// How many have a word that the grammar lacks.
    pub with_unknown_words: usize,
    /// The line of each sentence for which a search was cut short, and why.
    pub stopped: Vec<(usize, Stopped)>,
    /// The sums that apply, but were left out for their cost.
    pub left_out: Vec<Measure>,
    /// Over all sentences whose readings could be counted. It may be infinite.
    pub mean_readings: Option<f64>,
    /// The share of the sentences whose gold analysis is among the readings.
    pub gold_kept: Option<f64>,
    /// The share whose best reading has all the gold brackets, or all the gold attachments.
    pub exact: Option<f64>,
    /// The labelled brackets of the best readings.
    pub brackets: Option<Brackets>,
    /// The attachments of the best readings.
    pub attachments: Option<Attachments>,
    /// The accuracy of the most confident attachments, at each per cent of coverage.
    pub coverage_accuracy: Vec<CoveragePoint>,
    /// The accuracy in each tenth of the range of confidence that has any attachments.
    pub calibration: Vec<CalibrationBin>,
    /// How well the grammar predicts the sentences.
    pub perplexity: Option<Perplexity>,
}

/// The probability of a corpus.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Perplexity {
    /// The natural logarithm of the probability of all sentences that have any.
    pub log_probability: f64,
    /// Their words, and one more for the end of each.
    pub events: usize,
    /// The number of the other sentences.
    pub without_probability: usize,
}

impl Perplexity {
    /// `None` if no sentence has any probability.
    pub fn value(&self) -> Option<f64> {
        (self.events > 0).then(|| (-self.log_probability / self.events as f64).exp())
    }
}

/// Parses each sentence and compares the result with whatever the corpus says of it.
pub fn evaluate(
    grammar: &Grammar,
    corpus: &[Sentence],
    settings: &Settings,
    progress: &dyn Progress,
) -> Evaluation {
    let judge = Judge::new(grammar, corpus, settings);
    progress.begin("Evaluating", corpus.len());
    // Long sentences cost far more than short ones, so threads must be able to share out any run.
    let outcomes: Vec<Outcome> = (corpus.par_iter().with_max_len(16))
        .map_init(Parser::default, |parser, sentence| {
            let outcome = judge.outcome(sentence, parser);
            progress.advance(1);
            outcome
        })
        .collect();

    let count = |test: fn(&Outcome) -> bool| outcomes.iter().filter(|it| test(it)).count();
    let share = |field: fn(&Outcome) -> Option<bool>| {
        mean(outcomes.iter().filter_map(field).map(f64::from))
    };
    let stopped = corpus
        .iter()
        .zip(&outcomes)
        .filter_map(|(sentence, it)| Some((sentence.line, it.stopped?)));
    let guesses: Vec<_> = outcomes
        .iter()
        .flat_map(|it| &it.guesses)
        .copied()
        .collect();
    let attachments = outcomes
        .iter()
        .filter_map(|it| it.attachments)
        .reduce(Attachments::plus);
    Evaluation {
        sentences: corpus.len(),
        parsed: count(|it| it.has_reading),
        with_unknown_words: count(|it| it.has_unknown_word),
        stopped: stopped.collect(),
        left_out: judge.left_out(),
        mean_readings: mean(outcomes.iter().filter_map(|it| it.readings)),
        gold_kept: share(|it| it.is_gold_kept),
        exact: share(|it| it.is_exact),
        brackets: outcomes
            .iter()
            .filter_map(|it| it.brackets)
            .reduce(Brackets::plus),
        attachments: attachments.filter(|attachments| attachments.total > 0),
        coverage_accuracy: curves::coverage_accuracy(&guesses),
        calibration: curves::calibration(&guesses),
        perplexity: judge
            .takes(Measure::Perplexity)
            .then(|| perplexity(&outcomes)),
    }
}

fn perplexity(outcomes: &[Outcome]) -> Perplexity {
    let mut perplexity = Perplexity::default();
    for outcome in outcomes {
        match outcome.log_probability.filter(|it| it.is_finite()) {
            Some(log_probability) => {
                perplexity.log_probability += log_probability;
                perplexity.events += outcome.words + 1;
            }
            None => perplexity.without_probability += 1,
        }
    }
    perplexity
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0_u32), |(sum, count), value| (sum + value, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}

/// 0 if there is no whole.
fn ratio(part: usize, whole: usize) -> f64 {
    part as f64 / whole.max(1) as f64
}
