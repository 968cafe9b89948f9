//! The exact number of readings.

use std::fmt;

use num_bigint::BigUint;

use crate::Stopped;
use crate::forest::{Context, Forest};

/// How many readings a sentence has.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    /// Exactly this many.
    Finite(BigUint),
    /// A cycle of rules can be taken any number of times.
    Infinite,
}

impl Count {
    /// Beyond so many readings, a hint or a comparison can do without their exact number.
    #[doc(hidden)]
    pub const MANY: u64 = 1_000_000;

    /// Whether there is no reading.
    pub fn is_zero(&self) -> bool {
        self.to_u64() == Some(0)
    }

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        match self {
            Self::Finite(count) => count.try_into().ok(),
            Self::Infinite => None,
        }
    }

    /// The nearest float, which may be infinity.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Finite(count) => {
                let digits = count.iter_u32_digits().rev();
                digits.fold(0.0, |high, digit| high * 2f64.powi(32) + f64::from(digit))
            }
            Self::Infinite => f64::INFINITY,
        }
    }

    pub(crate) fn of(forest: &Forest, context: Context<'_>) -> Result<Self, Stopped> {
        if !forest.components.cycles.is_empty() {
            return Ok(Self::Infinite);
        }
        let mut counts = vec![BigUint::ZERO; forest.items.len()];
        for &item in &forest.components.order {
            let mut sum = BigUint::ZERO;
            for edge in forest.edges_of(item) {
                let count = |tail: Option<u32>| tail.map(|tail| &counts[tail as usize]);
                match (count(edge.left()), count(edge.right())) {
                    (Some(left), Some(right)) => sum += left * right,
                    (Some(only), None) | (None, Some(only)) => sum += only,
                    (None, None) => sum += 1u32,
                }
            }
            counts[item as usize] = sum;
            context.budget.check(0)?;
        }
        Ok(Self::Finite(counts.swap_remove(forest.root as usize)))
    }
}

impl From<u64> for Count {
    fn from(count: u64) -> Self {
        Self::Finite(count.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(formatter),
            Self::Infinite => formatter.pad("infinite"),
        }
    }
}
