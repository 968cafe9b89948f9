//! A language model learned from tagged words alone, by inside-outside.
//!
//! The grammar is Yaginuma, Ito, Katoh and Kohda's. Over categories α and β, its rules are
//! α → β α, where β depends on α; α → c for a content word; and α → β f for a function word.

mod clusters;
mod dependency_chart;
mod model;
mod ngram;
mod normal_chart;
mod pass;
mod prefix;
mod rows;
#[cfg(test)]
mod tests;
mod text;
mod tied;
mod tied_rules;
mod training;
mod words;

use kakari_formats::Sentence;
use rayon::prelude::*;

use self::model::{Layout, Model};
use self::ngram::{Discounting, NGrams};
use self::pass::Passes;
use self::prefix::Predictor;
use self::words::encode;
pub use crate::compat::{FUNCTION_TAGS, WordClasses};
use crate::{Progress, Quiet};

/// The most categories that a model may have.
pub const MAX_CATEGORIES: usize = rows::WIDTHS[rows::WIDTHS.len() - 1];

/// The shapes that the rules have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// α → β α, α → c and α → β f. A pass is quadratic in the categories.
    Dependency,
    /// α → β γ and α → w. A pass is cubic in the categories.
    ChomskyNormal,
}

/// What to learn, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The shapes of the rules.
    pub form: Form,
    /// From 1 to [`MAX_CATEGORIES`], the category of a sentence among them.
    pub categories: usize,
    /// Picks the first probabilities and the held-out sentences.
    pub seed: u64,
    /// The most passes to make while looking for the place to stop.
    pub passes: usize,
    /// How many uses of a word weigh as much as what is typical of its class. 0 gives maximum
    /// likelihood.
    pub smoothing: f64,
    /// The share of the sentences that decide when to stop, from 0 up to but not including 1.
    pub held_out: f64,
    /// A word seen less often becomes the unknown word of its class.
    pub least_count: usize,
    /// The parts of speech of function words.
    pub function_tags: Vec<String>,
    /// Whether a dependency grammar starts from word classes, has tied rules, and takes the
    /// punctuation that follows words for function words. It can then use many more categories.
    pub tied: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            form: Form::Dependency,
            categories: 12,
            seed: 1,
            passes: 300,
            smoothing: 4.0,
            held_out: 0.1,
            least_count: 2,
            function_tags: FUNCTION_TAGS.map(String::from).into(),
            tied: false,
        }
    }
}

/// Why nothing was learned.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// [`Settings::categories`] is out of range.
    #[error("the number of categories must be from 1 to {MAX_CATEGORIES}, not {0}")]
    Categories(usize),
    /// [`Settings::smoothing`] is out of range.
    #[error("the smoothing must be a count from 0 to 1000, not {0}")]
    Smoothing(f64),
    /// [`Settings::held_out`] is out of range.
    #[error("the held-out share must be at least 0 and less than 1, not {0}")]
    HeldOut(f64),
    /// The corpus has no words.
    #[error("there is no sentence to learn from")]
    Empty,
}

/// What one pass of inside-outside found.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pass {
    /// Of the sentences that it learned from, as it began.
    pub log_probability: f64,
    /// Of the same.
    pub perplexity: f64,
    /// Of the held-out sentences, as it ended. `None` if it held none out.
    pub held_out_perplexity: Option<f64>,
}

/// How well one model predicts a corpus.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// What kind of model it is.
    pub model: String,
    /// Its rules or n-grams.
    pub parameters: usize,
    /// For each word, the end of a sentence counting as one.
    pub perplexity: f64,
}

/// A trained model.
#[derive(Debug)]
pub struct Learned {
    model: Model,
    words: WordClasses,
    sentences: Vec<Vec<u32>>,
    passes: Vec<Pass>,
    seed: u64,
}

/// Trains a model on the tagged words of `corpus`. The result depends on the corpus and the
/// settings, and not on the number of threads.
pub fn learn(
    corpus: &[Sentence],
    settings: &Settings,
    progress: &dyn Progress,
) -> Result<Learned, Error> {
    if !(0.0..=1000.0).contains(&settings.smoothing) {
        return Err(Error::Smoothing(settings.smoothing));
    }
    if !(0.0..1.0).contains(&settings.held_out) {
        return Err(Error::HeldOut(settings.held_out));
    }
    let is_tied = settings.tied && settings.form == Form::Dependency;
    let mut words = words::count(corpus, settings, is_tied);
    if settings.form == Form::ChomskyNormal {
        words = words.standing_alone();
    }
    let categories = settings.categories;
    let layout = Layout::new(
        settings.form,
        categories,
        words.function_words(),
        words.word_count(),
    )
    .ok_or(Error::Categories(categories))?;
    let mut sentences = encode(&words, corpus);
    if sentences.is_empty() {
        return Err(Error::Empty);
    }
    let groups = is_tied.then(|| words::groups(&words, corpus));
    let (model, passes) = training::train(
        layout,
        &mut sentences,
        groups.as_deref(),
        settings,
        progress,
    );
    Ok(Learned {
        model,
        words,
        sentences,
        passes,
        seed: settings.seed,
    })
}

impl Learned {
    /// The passes that were made, in order.
    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    /// How many function words it has, not counting the unknown one. Normal form has none.
    pub fn function_words(&self) -> usize {
        self.words.function_words() - 1
    }

    /// The perplexity of `corpus` under the model, and then under bigram and trigram models of
    /// the same training sentences and words. For a dependency grammar, last comes the even
    /// mixture of it and the Kneser-Ney trigram.
    pub fn compare(&self, corpus: &[Sentence]) -> Vec<Comparison> {
        let (layout, corpus) = (self.model.layout, encode(&self.words, corpus));
        let log_probability = Passes::new(pulp::Arch::new()).inside(&self.model, &corpus, &Quiet);
        let mut comparisons = vec![Comparison {
            model: format!("{}, {} categories", self.name(), layout.categories),
            parameters: self.parameters(),
            perplexity: perplexity(log_probability, &corpus),
        }];
        for (order, gram) in [(2, "bigram"), (3, "trigram")] {
            for (discounting, authors) in [
                (Discounting::WittenBell, "Witten-Bell"),
                (Discounting::KneserNey, "Kneser-Ney"),
            ] {
                let model =
                    NGrams::new(order, discounting, &self.sentences, self.words.word_count());
                let each = corpus.iter().map(|words| model.log_probability(words));
                comparisons.push(Comparison {
                    model: format!("{gram}, {authors}"),
                    parameters: model.parameters(),
                    perplexity: perplexity(each.sum(), &corpus),
                });
            }
        }
        if layout.form == Form::Dependency {
            let parameters = comparisons[0].parameters;
            comparisons.push(self.mixture(&corpus, parameters));
        }
        comparisons
    }

    fn mixture(&self, corpus: &[Vec<u32>], own_parameters: usize) -> Comparison {
        let words = self.words.word_count();
        let trigram = NGrams::new(3, Discounting::KneserNey, &self.sentences, words);
        let grammar = Predictor::new(&self.model);
        let of_sentence = |sentence: &Vec<u32>| {
            let both = grammar.predictions(sentence).into_iter();
            let both = both.zip(trigram.predictions(sentence));
            both.map(|(one, other)| one.midpoint(other).ln()).sum()
        };
        let each: Vec<f64> = corpus.par_iter().map(of_sentence).collect();
        Comparison {
            model: "half grammar, half Kneser-Ney trigram".to_owned(),
            parameters: own_parameters + trigram.parameters(),
            perplexity: perplexity(each.iter().sum(), corpus),
        }
    }
}

fn perplexity(log_probability: f64, sentences: &[Vec<u32>]) -> f64 {
    let predictions: usize = sentences.iter().map(|words| words.len() + 1).sum();
    (-log_probability / predictions as f64).exp()
}
