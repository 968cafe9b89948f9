//! Fits the model so that each sentence's gold dependencies are probable given its bunsetsu.
//!
//! The gradient of that conditional likelihood is the gold features less the expected ones, which
//! inside-outside finds. The steps are AdaGrad's.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::model::{Model, State};
use crate::Progress;

const PASSES: usize = 5;
const LEARNING_RATE: f64 = 0.06;
/// A smaller gradient is not worth its update.
const NEGLIGIBLE: f64 = 1e-3;

/// A sentence whose dependencies all point forward and do not cross.
pub(super) struct Example {
    pub(super) classes: Vec<usize>,
    pub(super) heads: Vec<Option<usize>>,
}

type ByState = [f64; State::ALL.len()];

pub(super) fn train(model: &mut Model<'_>, examples: &[Example], progress: &dyn Progress) {
    let mut order: Vec<_> = examples.iter().collect();
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut squares = vec![1.0; model.weights.len()];
    let mut updates = Vec::new();
    progress.begin("Training", PASSES * examples.len());
    for _ in 0..PASSES {
        order.shuffle(&mut random);
        for example in &order {
            for (dependent, head, state, surplus) in surpluses(model, example) {
                let features =
                    model.features(example.classes[dependent], example.classes[head], state);
                updates.extend(
                    features
                        .into_iter()
                        .flatten()
                        .map(|&it| (it as usize, surplus)),
                );
            }
            for (feature, surplus) in updates.drain(..) {
                squares[feature] += surplus * surplus;
                model.weights[feature] -= LEARNING_RATE * surplus / f64::sqrt(squares[feature]);
            }
            progress.advance(1);
        }
    }
}

/// For each dependent, head and state: how much more the model expects it than the gold tree has it.
fn surpluses(model: &Model<'_>, example: &Example) -> Vec<(usize, usize, State, f64)> {
    let mut expected = expectations(model, &example.classes);
    let size = example.classes.len();
    let mut states = vec![State::Bare; size];
    for (dependent, head) in example.heads.iter().enumerate().rev() {
        if let Some(head) = *head {
            expected[dependent * size + head][states[head] as usize] -= 1.0;
            states[head] = states[head].after(model.members[example.classes[dependent]].group);
        }
    }
    let cells = expected.into_iter().enumerate().flat_map(|(cell, shares)| {
        State::ALL.map(|state| (cell / size, cell % size, state, shares[state as usize]))
    });
    cells
        .filter(|(.., surplus)| surplus.is_finite() && surplus.abs() > NEGLIGIBLE)
        .collect()
}

/// The probability of each dependency, by dependent × head and the head's state before it.
///
/// The last bunsetsu of a span is its head, so the same layout serves for spans.
fn expectations(model: &Model<'_>, classes: &[usize]) -> Vec<ByState> {
    let size = classes.len();
    let table = || vec![ByState::default(); size * size];
    let next = |state: State, dependent: usize| {
        state.after(model.members[classes[dependent]].group) as usize
    };
    let (mut weights, mut inside, mut whole) = (table(), table(), vec![0.0; size * size]);
    for head in 0..size {
        inside[head * size + head][State::Bare as usize] = 1.0;
        whole[head * size + head] = 1.0;
        for dependent in (0..head).rev() {
            let (arc, rest) = (dependent * size + head, (dependent + 1) * size + head);
            for state in State::ALL {
                let before = inside[rest][state as usize];
                if before > 0.0 {
                    let features = model.features(classes[dependent], classes[head], state);
                    let weight = features.map(|it| model.score(it)).iter().sum::<f64>().exp();
                    weights[arc][state as usize] = weight;
                    for start in 0..=dependent {
                        inside[start * size + head][next(state, dependent)] +=
                            whole[start * size + dependent] * weight * before;
                    }
                }
            }
            whole[arc] = inside[arc].iter().sum();
        }
    }

    let (mut shares, mut outside, mut outside_whole) = (table(), table(), vec![0.0; size * size]);
    outside_whole[size - 1] = whole[size - 1].recip();
    for head in (0..size).rev() {
        for start in 0..head {
            let span = start * size + head;
            let around = outside[span].map(|unfinished| unfinished + outside_whole[span]);
            for dependent in start..head {
                let (arc, rest) = (dependent * size + head, (dependent + 1) * size + head);
                let phrase = start * size + dependent;
                for (index, state) in State::ALL.into_iter().enumerate() {
                    let through = around[next(state, dependent)] * weights[arc][index];
                    outside_whole[phrase] += through * inside[rest][index];
                    outside[rest][index] += through * whole[phrase];
                    shares[arc][index] += through * whole[phrase] * inside[rest][index];
                }
            }
        }
    }
    shares
}
