//! Passes until the held-out sentences stop gaining.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::model::{Layout, Model};
use super::pass::Passes;
use super::tied::Tied;
use super::{Pass, Settings, perplexity};
use crate::{Progress, Quiet};

/// Training ends after this many passes in a row without a gain. Inside-outside often crosses
/// a plateau before it gains again.
const PATIENCE: usize = 20;

/// The share by which perplexity must fall to count as a gain.
const LEAST_GAIN: f64 = 1e-4;

/// Both for a tied model, which starts near its optimum.
const TIED_PATIENCE: usize = 4;
const TIED_LEAST_GAIN: f64 = 1e-3;

/// Passes over all sentences at the end, so that the held-out ones are learned from too.
const CLOSING_PASSES: usize = 5;

/// Trains on `sentences`, which it reorders, and gives the model with a record of its passes.
/// With `groups`, the part of speech of each word, the model is tied.
pub(super) fn train(
    layout: Layout,
    sentences: &mut [Vec<u32>],
    groups: Option<&[usize]>,
    settings: &Settings,
    progress: &dyn Progress,
) -> (Model, Vec<Pass>) {
    sentences.shuffle(&mut ChaCha8Rng::seed_from_u64(settings.seed));
    let (held_out, training) =
        sentences.split_at_mut((sentences.len() as f64 * settings.held_out) as usize);
    // With the longest first, no thread is left alone with one at the end of a pass.
    held_out.sort_by_key(|sentence| std::cmp::Reverse(sentence.len()));
    training.sort_by_key(|sentence| std::cmp::Reverse(sentence.len()));
    let (held_out, training) = (&*held_out, &*training);
    let (mut model, patience, least_gain) = match groups {
        Some(groups) => {
            let first = Tied::first(layout, training, groups, settings.seed);
            (Model::tied(layout, first), TIED_PATIENCE, TIED_LEAST_GAIN)
        }
        None => {
            let first = Model::random(layout, &[held_out, training].concat(), settings.seed);
            (first, PATIENCE, LEAST_GAIN)
        }
    };
    let closing_passes = match held_out {
        [] => 0,
        _ => CLOSING_PASSES.min(settings.passes),
    };

    let mut passes = Passes::new(pulp::Arch::new());
    let mut history = Vec::new();
    let mut best = Vec::new();
    let (mut best_perplexity, mut passes_without_gain) = (f64::INFINITY, 0);
    while history.len() < settings.passes && passes_without_gain < patience {
        let mut pass = improve(
            &mut model,
            &mut passes,
            training,
            &history,
            settings,
            progress,
        );
        if !held_out.is_empty() {
            let log_probability = passes.inside(&model, held_out, &Quiet);
            pass.held_out_perplexity = Some(perplexity(log_probability, held_out));
        }
        let judged = pass.held_out_perplexity.unwrap_or(pass.perplexity);
        passes_without_gain += 1;
        if judged < best_perplexity * (1.0 - least_gain) {
            (best_perplexity, passes_without_gain) = (judged, 0);
            if !held_out.is_empty() {
                model.probabilities.values().clone_into(&mut best);
            }
        }
        history.push(pass);
    }

    if !best.is_empty() {
        model.restore(&best);
    }
    for _ in 0..closing_passes {
        let pass = improve(
            &mut model,
            &mut passes,
            sentences,
            &history,
            settings,
            progress,
        );
        history.push(pass);
    }
    (model, history)
}

fn improve(
    model: &mut Model,
    passes: &mut Passes,
    sentences: &[Vec<u32>],
    history: &[Pass],
    settings: &Settings,
    progress: &dyn Progress,
) -> Pass {
    let mut stage = format!("Pass {}", history.len() + 1);
    if let Some(last) = history.last() {
        let perplexity = last.held_out_perplexity.unwrap_or(last.perplexity);
        stage += &format!(", perplexity {perplexity:.1}");
    }
    progress.begin(&stage, sentences.len());
    let (log_probability, counts) = passes.inside_outside(model, sentences, progress);
    model.re_estimate(counts, settings.smoothing);
    Pass {
        log_probability,
        perplexity: perplexity(log_probability, sentences),
        held_out_perplexity: None,
    }
}
