//! Tomiura and Hitaka's grammar for prepositional attachment (§4), learned from quadruples.

mod compare;
mod counts;
mod factors;
mod rules;
mod tuning;
mod words;

use kakari_engine::Smoothing;
use kakari_formats::wordnet::WordNet;
use kakari_formats::{Attachment, Sentence};

pub use self::compare::{Comparison, Subset, compare};
use self::counts::{Counts, NO_PHRASE, NO_PHRASE_COUNT};
use self::words::{Hierarchy, Quadruple};
use crate::Progress;
use crate::writer::GrammarText;

/// The estimator that the grammar is to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Estimator {
    /// Maximum likelihood.
    None,
    /// The paper's kernel, with its w and R.
    Kernel,
    /// Its formula 27, with weights found by deleted interpolation.
    Interpolate,
    /// The kernel backed off, with a probability for each head of taking a phrase at all.
    #[default]
    Backoff,
    /// No counts, but `prefer` tables over the words and their concepts.
    Factors,
}

/// The grammar file for some quadruples, with their counts and the part of WordNet above their
/// nouns. `None` if none of the sentences is a quadruple.
pub fn learn(
    sentences: &[Sentence],
    wordnet: &WordNet,
    estimator: Estimator,
    progress: &dyn Progress,
) -> Option<String> {
    let read = |sentence| Quadruple::new(sentence, wordnet);
    let quadruples: Vec<_> = sentences.iter().filter_map(read).collect();
    if quadruples.is_empty() {
        return None;
    }
    let hierarchy = Hierarchy::new(&quadruples, wordnet);
    let with_defaults = |name| Smoothing::new(name, &[]).ok();
    let smoothing = match estimator {
        Estimator::None | Estimator::Factors => Smoothing::None,
        Estimator::Kernel => with_defaults("kernel")?,
        Estimator::Backoff => with_defaults("backoff")?,
        Estimator::Interpolate => tuning::interpolation(&quadruples, &hierarchy, progress),
    };
    let rule_probabilities = match estimator {
        Estimator::Backoff => {
            tuning::rule_probabilities(&quadruples, &hierarchy, smoothing, progress)
        }
        _ => rules::relative_frequencies(&quadruples),
    };

    let mut text = GrammarText::default();
    text.comment(&format!(
        "Prepositional attachment, learned from {} quadruples.",
        quadruples.len()
    ));
    if estimator != Estimator::Factors {
        text.comment("A head seen once also counts as UNKNOWN, which stands for all unseen words.");
    }
    if estimator == Estimator::Backoff {
        text.comment(&format!(
            "Each time that a head takes no phrase counts {NO_PHRASE_COUNT} under {NO_PHRASE}."
        ));
    }
    text.start(rules::START);
    text.directive("%input quadruples");
    text.directive("%rank probability");
    if estimator != Estimator::Factors {
        text.directive(&format!("%smooth {smoothing}"));
    }
    text.blank_line();
    let grammar = rules::grammar(&quadruples, wordnet, rule_probabilities);
    text.rules(&grammar);
    if estimator == Estimator::Factors {
        factors::write(&grammar, &hierarchy, sentences, progress, &mut text);
    } else {
        Counts::new(quadruples.iter(), estimator == Estimator::Backoff).write(&mut text);
    }
    text.comment("The concepts are synsets of WordNet (Princeton University), under its licence.");
    text.thesaurus(hierarchy.rows());
    Some(text.finish())
}

/// Whatever comes in pairs here is in this order.
const SITES: [Attachment; 2] = [Attachment::Verb, Attachment::Noun];
