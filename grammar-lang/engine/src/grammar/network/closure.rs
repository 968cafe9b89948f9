//! Plain probabilities for summing over the Viterbi table, with each unary cycle solved once.

use std::ops::Range;

use super::Network;
use crate::Budget;
use crate::util::linear::Feedback;

/// Applying a cycle's closure to a span costs the square of its size.
const LARGEST_CYCLE: usize = 200;

pub(crate) struct Closure {
    /// By arc.
    pub(crate) probabilities: Vec<f64>,
    /// One for each of the program's cycles.
    pub(crate) cycles: Vec<Cycle>,
}

pub(crate) struct Cycle {
    pub(crate) ranks: Range<u32>,
    /// In row i and column j, the total probability of the unary chains from j up to i.
    pub(crate) chains: Vec<f64>,
}

impl Closure {
    /// `None` if the grammar has empty phrases, or a cycle that is too large or diverges.
    pub(super) fn new(network: &Network) -> Option<Self> {
        let (program, budget) = (&network.program, Budget::default());
        if program.has_empty_phrases {
            return None;
        }
        let probabilities = network
            .arcs
            .iter()
            .map(|arc| arc.weight.linear.in_units_of(0));
        let probabilities: Vec<f64> = probabilities.collect();
        let mut cycles = Vec::new();
        for ranks in &program.cycles {
            let size = Some(ranks.len()).filter(|&size| size <= LARGEST_CYCLE)?;
            let mut feedback = Feedback::new(size, &budget).ok()?;
            let mut chains = vec![0.0; size * size];
            for (column, rank) in ranks.clone().enumerate() {
                chains[column * size + column] = 1.0;
                for lift in program.eager_lifts[rank]
                    .iter()
                    .filter(|lift| ranks.contains(&lift.to))
                {
                    let row = (lift.to - ranks.start) as usize;
                    feedback.add(row, column, probabilities[lift.arc as usize]);
                }
            }
            feedback.solve(&mut chains, &budget).ok()?;
            cycles.push(Cycle {
                ranks: ranks.clone(),
                chains,
            });
        }
        Some(Self {
            probabilities,
            cycles,
        })
    }
}
