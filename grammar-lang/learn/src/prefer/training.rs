//! The passes over a corpus, and the held-out sentences that say how many.

use std::sync::Arc;

use kakari_engine::{Budget, Column, Grammar, Parser, Preferences, Ranking};
use kakari_formats::Sentence;
use kakari_grammar::Tokenizer;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::cases::Case;
use super::rows::{Rows, rounded};
use super::{Accuracy, Fold, Settings, Tables};
use crate::eval::{self, Evaluation};
use crate::ftrl::Ftrl;
use crate::{Progress, Quiet, work};

const RATE: f32 = 0.1;
/// For each pass over [`REFERENCE_SENTENCES`] or more. Fewer are penalised less.
const PENALTY: f32 = 1.5;
const REFERENCE_SENTENCES: f32 = 3000.0;
const MOST_PASSES: usize = 20;
/// Training stops when a pass adds less than this share to what held-out sentences have gained.
const LEAST_GAIN: f64 = 0.004;
/// A corpus of up to so many sentences holds out each fold in turn, and a larger one only its last.
const SMALL_CORPUS: usize = 500;
/// Whole charts are kept up to this much [work](work::of_sums).
const WHOLE_CHARTS: f64 = 2e8;
/// Beyond that a chart keeps the readings within so many nats of the best.
const BEAM: f64 = 8.0;

/// Rows are thinned out in steps, to so many times their limit. After each, those that are left take
/// over the work of rows that said the same.
const THINNING: [usize; 3] = [4, 2, 1];

struct Trainer<'a> {
    folds: &'a [Fold<'a>],
    rows: Rows<'a>,
    /// By fold.
    cases: Vec<Vec<Case>>,
    skipped: Vec<usize>,
    settings: &'a Settings,
    progress: &'a dyn Progress,
}

/// Learns rows for these tables. All folds' grammars must have the same `prefer` tables so far.
pub(crate) fn train(
    folds: &[Fold<'_>],
    templates: &[Vec<Column>],
    settings: &Settings,
    progress: &dyn Progress,
) -> Tables {
    let Some(last) = folds.last() else {
        return Tables::default();
    };
    let mut trainer = Trainer {
        folds,
        rows: Rows::new(templates, last.grammar.preferences().tables().len()),
        cases: Vec::new(),
        skipped: Vec::new(),
        settings,
        progress,
    };
    let sentences = || folds.iter().flat_map(|fold| &fold.sentences);
    let held_out: Vec<usize> = match sentences().count() {
        ..=1 => Vec::new(),
        2..=SMALL_CORPUS => (0..folds.len()).collect(),
        _ => vec![folds.len() - 1],
    };
    let length = |sentence: &&Sentence| {
        if sentence.bunsetsu.is_empty() {
            sentence.morphemes.len()
        } else {
            sentence.bunsetsu.len()
        }
    };
    let is_whole = work::of_sums(&last.grammar, sentences().map(length)) <= WHOLE_CHARTS;
    trainer.cut_charts(if is_whole { f64::INFINITY } else { BEAM });
    let (mut passes, mut trials) = trainer.until_no_gain(&held_out);
    if let Some(most) = settings.most_rows {
        for times in THINNING {
            let model = (trials.first().cloned()).unwrap_or_else(|| trainer.on_all(passes));
            if trainer.keep_strongest(&model, most.saturating_mul(times)) {
                (passes, trials) = trainer.until_no_gain(&held_out);
            }
        }
    }
    let ranking = last.grammar.ranking();
    let with_tables = |ranking: Ranking| {
        trainer.evaluate(&held_out, |grammar, place| {
            let rows = trainer.with_rows(&rounded(trials[place].weights()));
            grammar.with_ranking(ranking).with_preferences(rows)
        })
    };
    let before = trainer.evaluate(&held_out, |grammar, _| grammar.clone());
    let after = with_tables(ranking);
    let by_probability = (ranking != Ranking::Probability)
        .then(|| share(&with_tables(Ranking::Probability)))
        .flatten();
    let weights = rounded(trainer.on_all(passes).weights());
    let preferences = trainer.rows.added_to(&Preferences::default(), &weights);
    Tables {
        accuracy: (share(&before).zip(share(&after))).map(|shares| Accuracy {
            is_of_brackets: after.iter().any(|it| it.brackets.is_some()),
            sentences: after.iter().map(|it| it.sentences).sum(),
            before: shares.0,
            after: shares.1,
            rows: preferences.rows().len(),
        }),
        by_probability,
        skipped: trainer.skipped,
        preferences,
    }
}

impl Trainer<'_> {
    /// Parses the corpus, and numbers the rows that its likely and gold readings suggest.
    fn cut_charts(&mut self, beam: f64) {
        let size = |fold: &Fold<'_>| fold.sentences.len() + fold.variants.len();
        self.progress
            .begin("Parsing", self.folds.iter().map(size).sum());
        let preferences = self.with_rows(&[]);
        for fold in self.folds {
            let grammar = fold.grammar.with_preferences(preferences.clone());
            let tokenizer = Tokenizer::new(&grammar);
            let case = |parser: &mut Parser, sentence: &&Sentence| {
                self.progress.advance(1);
                Case::new(
                    &grammar,
                    &tokenizer,
                    sentence,
                    beam,
                    parser,
                    &self.settings.budget,
                )
            };
            let sentences = fold.sentences.par_iter().chain(&fold.variants);
            let cases: Vec<Option<Case>> = sentences
                .with_max_len(16)
                .map_init(Parser::default, case)
                .collect();
            let failed = fold
                .sentences
                .iter()
                .zip(&cases)
                .filter(|(_, case)| case.is_none());
            self.skipped
                .extend(failed.map(|(sentence, _)| sentence.line));
            self.cases.push(cases.into_iter().flatten().collect());
        }
        self.skipped.sort_unstable();
        for case in self.cases.iter().flatten() {
            self.rows.add(&case.chart, |part| case.is_likely[part]);
        }
        let cases = self.cases.par_iter_mut().flatten();
        cases.for_each(|case| case.matches = self.rows.matches(&case.chart));
    }

    /// One model for each held-out fold, all stopped after the same number of passes.
    fn until_no_gain(&mut self, held_out: &[usize]) -> (usize, Vec<Ftrl>) {
        let mut models =
            vec![Ftrl::new(self.rows.len(), self.settings.rate.unwrap_or(RATE)); held_out.len()];
        self.progress.begin("Learning factors", MOST_PASSES);
        let first = self.likelihood(held_out, &models);
        let mut best = first;
        for pass in 0..MOST_PASSES {
            let mut next = models.clone();
            for (model, &fold) in next.iter_mut().zip(held_out) {
                self.pass(model, pass, Some(fold));
            }
            self.progress.advance(1);
            let likelihood = self.likelihood(held_out, &next);
            if pass > 0 && likelihood <= best {
                return (pass, models);
            }
            let is_enough = likelihood - best <= LEAST_GAIN * (likelihood - first);
            (models, best) = (next, likelihood);
            if is_enough {
                return (pass + 1, models);
            }
        }
        (MOST_PASSES, models)
    }

    fn on_all(&mut self, passes: usize) -> Ftrl {
        let mut model = Ftrl::new(self.rows.len(), self.settings.rate.unwrap_or(RATE));
        self.progress.begin("Learning from all sentences", passes);
        for pass in 0..passes {
            self.pass(&mut model, pass, None);
            self.progress.advance(1);
        }
        model
    }

    fn pass(&mut self, model: &mut Ftrl, number: usize, left_out: Option<usize>) {
        let folds = self
            .cases
            .iter_mut()
            .enumerate()
            .filter(|&(fold, _)| Some(fold) != left_out);
        let mut cases: Vec<&mut Case> = folds.flat_map(|(_, cases)| cases).collect();
        cases.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(number as u64));
        model.begin_pass(PENALTY * (cases.len() as f32 / REFERENCE_SENTENCES).sqrt().min(1.0));
        for case in cases {
            case.teach(model, &self.settings.budget);
        }
    }

    fn likelihood(&mut self, held_out: &[usize], models: &[Ftrl]) -> f64 {
        let budget: &Budget = &self.settings.budget;
        let of_fold = |(&fold, model): (&usize, &Ftrl)| {
            let each = self.cases[fold]
                .par_iter_mut()
                .filter_map(|case| Some(case.expect(model, budget)?.0));
            // Summed in order, so that the number of threads changes nothing.
            each.collect::<Vec<f64>>().iter().sum::<f64>()
        };
        held_out.iter().zip(models).map(of_fold).sum()
    }

    /// Leaves only the rows that matter most to a model. Tells whether it had more.
    fn keep_strongest(&mut self, model: &Ftrl, most: usize) -> bool {
        let mut order: Vec<usize> = (0..self.rows.len()).collect();
        order.sort_by(|&one, &other| model.importance(other).total_cmp(&model.importance(one)));
        let mut is_kept = vec![false; order.len()];
        order.iter().take(most).for_each(|&row| is_kept[row] = true);
        self.cases
            .par_iter_mut()
            .flatten()
            .for_each(|case| case.matches.retain(|row| is_kept[row as usize]));
        order
            .get(most)
            .is_some_and(|&next| model.importance(next) > 0.0)
    }

    /// Parses the held-out folds as `eval` does. `grammar_for` is given each one's grammar, and its
    /// place among them.
    fn evaluate(
        &self,
        held_out: &[usize],
        grammar_for: impl Fn(&Grammar, usize) -> Grammar,
    ) -> Vec<Evaluation> {
        let settings = eval::Settings {
            only_required: true,
            budget: self.settings.budget.clone(),
            ..eval::Settings::default()
        };
        let folds = held_out.iter().map(|&fold| &self.folds[fold]);
        let evaluate = |(place, fold): (usize, &Fold<'_>)| {
            let sentences = Vec::from_iter(fold.sentences.iter().copied().cloned());
            let grammar = grammar_for(&fold.grammar, place);
            eval::evaluate(&grammar, &sentences, &settings, &Quiet)
        };
        folds.enumerate().map(evaluate).collect()
    }

    fn with_rows(&self, weights: &[f32]) -> Arc<Preferences> {
        Arc::new(
            self.rows
                .added_to(self.folds[0].grammar.preferences(), weights),
        )
    }
}

/// Bracket F1 over all of them or, without gold trees, the share of attachments that are right.
fn share(all: &[Evaluation]) -> Option<f64> {
    let brackets = all.iter().filter_map(|it| it.brackets);
    let attachments = all.iter().filter_map(|it| it.attachments);
    match brackets.reduce(eval::Brackets::plus) {
        Some(brackets) => Some(brackets.f1()),
        None => Some(attachments.reduce(eval::Attachments::plus)?.accuracy()),
    }
}
