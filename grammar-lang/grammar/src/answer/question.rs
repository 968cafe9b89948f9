//! What is asked about a sentence.

use std::num::NonZeroUsize;

use kakari_engine::Budget;
use kakari_formats::Format;

use crate::{Decision, Tags};

/// What to work out for a sentence; nothing more is. The default asks for the best reading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question {
    /// How many of the best readings. With 0 none is looked for.
    pub readings: usize,
    /// Whether to count all readings.
    pub count: bool,
    /// Whether to give each dependency its share of all readings.
    pub confidence: bool,
    /// Estimates those shares from so many of the likeliest readings alone.
    pub estimate: Option<NonZeroUsize>,
    /// Leaves open each dependency whose confidence is below this.
    pub threshold: Option<f64>,
    /// Whether to say what decided between the two best readings.
    pub explain: bool,
    /// Whether a sentence without a reading gets a tree of its largest phrases.
    pub fallback: bool,
    /// Whether [JSON](crate::Answer::to_json) gives the features and the function of every node.
    pub show_features: bool,
    /// Readings, counts and confidences are of the readings that agree with all of these.
    pub decisions: Vec<Decision>,
    /// Whether the sentence's parts of speech bind the parser.
    pub tags: Tags,
    /// What the search may spend.
    pub budget: Budget,
    /// With confidences, also asks for the phrases that have more than this share of the readings.
    #[doc(hidden)]
    pub least_phrase_share: Option<f64>,
    /// Leaves out a count of over a million that would take long.
    #[doc(hidden)]
    pub counts_quickly: bool,
    pub(super) format: Option<Format>,
}

impl Default for Question {
    fn default() -> Self {
        Self {
            readings: 1,
            count: false,
            confidence: false,
            estimate: None,
            threshold: None,
            explain: false,
            fallback: false,
            show_features: false,
            decisions: Vec::new(),
            tags: Tags::Given,
            budget: Budget::default(),
            least_phrase_share: None,
            counts_quickly: false,
            format: None,
        }
    }
}

impl Question {
    /// The default question about sentences in a format, as `--input-format` names it. `Text` and
    /// `Plain` override the grammar's `%input`, and [`tags`](Self::tags) is as the format has it.
    pub fn in_format(format: Format) -> Self {
        Self {
            format: Some(format),
            tags: Tags::usual_in(format),
            ..Self::default()
        }
    }

    pub(super) fn wants_confidence(&self) -> bool {
        self.confidence || self.estimate.is_some() || self.threshold.is_some()
    }
}
