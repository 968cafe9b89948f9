//! One pass over a corpus on all threads, with the same result for any number of them.

use std::sync::atomic::{AtomicUsize, Ordering};

use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;

use super::Form;
use super::dependency_chart::DependencyChart;
use super::model::Model;
use super::normal_chart::NormalChart;
use super::rows::{Aligned, Row};
use crate::Progress;

/// Sentences are handed out in batches that cost about this many words squared.
const BATCH_COST: usize = 8192;

/// Log probabilities are added up as whole multiples of the inverse of this.
const LOG_UNITS: f64 = (1u64 << 40) as f64;

/// The buffers of all threads, kept from one pass to the next.
#[derive(Debug)]
pub(super) struct Passes {
    arch: Arch,
    workers: Vec<Worker>,
}

#[derive(Debug, Default)]
struct Worker {
    dependency: DependencyChart,
    normal: NormalChart,
    counts: Aligned,
}

/// Expected counts, in the layout of the model.
///
/// Each term is rounded so that no sum needs rounding. The sums are then the same in any order,
/// and it does not matter which thread took which sentence.
pub(super) struct Counts<'a, const WIDTH: usize> {
    rows: &'a mut [Row<WIDTH>],
    /// A power of two above any count: adding it and taking it away again rounds a term.
    ceiling: f64,
}

impl<const WIDTH: usize> Counts<'_, WIDTH> {
    /// Adds the expected uses of a row of rules: their probabilities times the derivatives of
    /// the sentence's log probability by them.
    #[inline(always)]
    pub(super) fn add(&mut self, row: usize, rules: &Row<WIDTH>, derivatives: &Row<WIDTH>) {
        let mut counts = self.rows[row];
        for place in 0..WIDTH {
            counts[place] += (rules[place] * derivatives[place] + self.ceiling) - self.ceiling;
        }
        self.rows[row] = counts;
    }
}

impl Passes {
    pub(super) fn new(arch: Arch) -> Self {
        let workers = (0..rayon::current_num_threads()).map(|_| Worker::default());
        Self {
            arch,
            workers: workers.collect(),
        }
    }

    /// The log probability of `sentences`.
    pub(super) fn inside(
        &mut self,
        model: &Model,
        sentences: &[Vec<u32>],
        progress: &dyn Progress,
    ) -> f64 {
        self.run(model, sentences, None, progress)
    }

    /// The log probability of `sentences`, and how often each rule is expected in them.
    pub(super) fn inside_outside(
        &mut self,
        model: &Model,
        sentences: &[Vec<u32>],
        progress: &dyn Progress,
    ) -> (f64, &[f64]) {
        let words: usize = sentences.iter().map(Vec::len).sum();
        let ceiling = (words + 1).next_power_of_two() as f64;
        let log_probability = self.run(model, sentences, Some(ceiling), progress);
        let (first, others) = self.workers.split_first_mut().expect("there is a thread");
        let totals = first.counts.values_mut();
        for other in others {
            for (total, count) in totals.iter_mut().zip(other.counts.values()) {
                *total += count;
            }
        }
        (log_probability, totals)
    }

    fn run(
        &mut self,
        model: &Model,
        sentences: &[Vec<u32>],
        ceiling: Option<f64>,
        progress: &dyn Progress,
    ) -> f64 {
        let (batches, next) = (batches(sentences), AtomicUsize::new(0));
        let work = |worker: &mut Worker| {
            if ceiling.is_some() {
                let len = model.probabilities.values().len();
                worker.counts.scratch::<1>(len).fill([0.0]);
            }
            let mut total = 0;
            while let Some(sentences) = batches.get(next.fetch_add(1, Ordering::Relaxed)) {
                let batch = Batch {
                    worker,
                    model,
                    sentences,
                    ceiling,
                };
                total += batch.run(self.arch);
                progress.advance(sentences.len());
            }
            total
        };
        let total: i128 = self.workers.par_iter_mut().map(work).sum();
        total as f64 / LOG_UNITS
    }
}

fn batches(sentences: &[Vec<u32>]) -> Vec<&[Vec<u32>]> {
    let mut cost = 0;
    let ends_batch = |sentence: &Vec<u32>| {
        cost += sentence.len() * sentence.len();
        let is_full = cost >= BATCH_COST;
        if is_full {
            cost = 0;
        }
        is_full
    };
    sentences.split_inclusive(ends_batch).collect()
}

struct Batch<'a> {
    worker: &'a mut Worker,
    model: &'a Model,
    sentences: &'a [Vec<u32>],
    /// `None` if no counts are wanted.
    ceiling: Option<f64>,
}

struct AtWidth<'a, const WIDTH: usize>(Batch<'a>);

impl Batch<'_> {
    /// The log probability of the batch, in [`LOG_UNITS`].
    fn run(self, arch: Arch) -> i128 {
        match self.model.layout.width {
            8 => arch.dispatch(AtWidth::<8>(self)),
            12 => arch.dispatch(AtWidth::<12>(self)),
            16 => arch.dispatch(AtWidth::<16>(self)),
            24 => arch.dispatch(AtWidth::<24>(self)),
            32 => arch.dispatch(AtWidth::<32>(self)),
            48 => arch.dispatch(AtWidth::<48>(self)),
            64 => arch.dispatch(AtWidth::<64>(self)),
            96 => arch.dispatch(AtWidth::<96>(self)),
            _ => arch.dispatch(AtWidth::<128>(self)),
        }
    }
}

impl<const WIDTH: usize> WithSimd for AtWidth<'_, WIDTH> {
    type Output = i128;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> i128 {
        let Batch {
            worker,
            model,
            sentences,
            ceiling,
        } = self.0;
        let mut counts = ceiling.map(|ceiling| Counts::<WIDTH> {
            rows: worker.counts.scratch(model.layout.rows()),
            ceiling,
        });
        let mut total = 0;
        for sentence in sentences {
            let log_probability = match model.layout.form {
                Form::Dependency => worker.dependency.inside::<S, WIDTH>(simd, model, sentence),
                Form::ChomskyNormal => worker.normal.inside::<S, WIDTH>(simd, model, sentence),
            };
            total += i128::from((log_probability * LOG_UNITS) as i64);
            let Some(counts) = &mut counts else { continue };
            match model.layout.form {
                Form::Dependency => worker.dependency.outside(simd, model, sentence, counts),
                Form::ChomskyNormal => worker.normal.outside(simd, model, sentence, counts),
            }
        }
        total
    }
}
