//! How much a search may spend, and why it stopped.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::RuleId;

/// The most words that a sentence may have.
pub const MAX_WORDS: usize = 1000;

/// Limits on the work for one sentence. Clones share their cancellation.
#[derive(Clone, Debug)]
pub struct Budget {
    bytes: usize,
    cancelled: Arc<AtomicBool>,
}

/// Why there is no exact answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// [`Budget::cancel`] was called.
    #[error("the search was cancelled")]
    Cancelled,
    /// The sentence has more than [`MAX_WORDS`] words.
    #[error("the sentence has {0} words and the limit is {MAX_WORDS}")]
    TooLong(usize),
    /// The chart or the search outgrew this many bytes.
    #[error("the search needs more than its budget of {} MB", .0 >> 20)]
    OverBudget(usize),
    /// The sum over all readings is infinite.
    #[error(
        "the probabilities around a cycle of rules add up to 1 or more, so the readings have no finite sum"
    )]
    Diverges,
    /// The features that this rule makes keep growing.
    #[error("the features that a rule makes grow without end")]
    Grows(RuleId),
    /// A formula of this rule has no normal form, or none of a sane size.
    #[error("a rule makes a formula that never stops reducing")]
    NeverReduces(RuleId),
    /// So many derivations of a gold tree lack the features that it states, and there are more.
    #[error("none of the tree's {0} best derivations has the features that it states")]
    TooManyDerivations(usize),
}

impl Stopped {
    /// The rule that is at fault, if one is.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Grows(rule) | Self::NeverReduces(rule) => Some(rule),
            _ => None,
        }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            bytes: 768 << 20,
            cancelled: Arc::default(),
        }
    }
}

impl Budget {
    /// The same cancellation with another limit on memory, which bounds the time too.
    pub fn with_bytes(&self, bytes: usize) -> Self {
        Self {
            bytes,
            ..self.clone()
        }
    }

    /// The limit on memory.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Stops every search that runs under this budget or a clone of it.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether [`Budget::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    pub(crate) fn check(&self, bytes_used: usize) -> Result<(), Stopped> {
        if self.is_cancelled() {
            Err(Stopped::Cancelled)
        } else if bytes_used > self.bytes {
            Err(Stopped::OverBudget(self.bytes))
        } else {
            Ok(())
        }
    }
}
