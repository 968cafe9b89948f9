//! Asks the engine for what the options call for, and for nothing more.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock};

use kakari_analysis::Analysis;
use kakari_analysis::explanation::Explanation;
use kakari_engine::{
    Budget, CategoryId, Chart, Confidence, Count, Estimate, Grammar, Parser, Ranking, Reading,
    Stopped, Token, estimate_confidence,
};
use kakari_formats::{Format, Link, Sentence};
use kakari_learn::tokens::Tokenizer;

use super::Args;

/// What a node of a reading costs until it has been printed.
const BYTES_FOR_A_NODE: usize = 160;
/// A confidence that misses the threshold by no more than rounding reaches it.
const ROUNDING: f64 = 1e-9;

pub(super) struct Answerer<'a> {
    pub(super) args: &'a Args,
    pub(super) analysis: &'a Analysis,
    tokenizer: Tokenizer<'a>,
    budget: Budget,
    /// For `--estimate`: the grammar ranked by probability, and the same without its tables.
    by_probability: [OnceLock<Grammar>; 2],
}

/// All that is known of one sentence. What was found before a search stopped is still exact.
#[derive(Default)]
pub(super) struct Answer {
    pub(super) sentence: Sentence,
    pub(super) tokens: Vec<Token>,
    pub(super) count: Option<Count>,
    pub(super) readings: Vec<Reading>,
    pub(super) shares: Option<Shares>,
    pub(super) explanation: Option<Explanation>,
    pub(super) failure: Option<Failure>,
}

/// Why an answer is missing or incomplete.
pub(super) enum Failure {
    Unreadable(String),
    NoReading(String),
    Unfinished(String),
}

/// The confidence of a sentence's dependencies.
pub(super) struct Shares {
    pub(super) log_probability: f64,
    /// Each word's most confident head, open if it is below the threshold.
    pub(super) links: Vec<Link>,
    /// The category of the phrase that each word heads as a dependent.
    pub(super) categories: Vec<Option<CategoryId>>,
    method: Method,
}

enum Method {
    Exact(Confidence),
    Estimated(Estimate),
}

impl<'a> Answerer<'a> {
    pub(super) fn new(args: &'a Args, analysis: &'a Analysis, budget: Budget) -> Self {
        Self {
            args,
            analysis,
            tokenizer: Tokenizer::new(analysis.grammar()),
            budget,
            by_probability: Default::default(),
        }
    }

    pub(super) fn answer(
        &self,
        mut sentence: Sentence,
        format: Format,
        parser: &mut Parser,
    ) -> Answer {
        sentence.fit_to(self.analysis.grammar());
        let mut answer = Answer {
            tokens: self
                .tokenizer
                .tokens(&sentence, self.args.reading.tags(format)),
            sentence,
            ..Answer::default()
        };
        let reason = match panic::catch_unwind(AssertUnwindSafe(|| self.fill(&mut answer, parser)))
        {
            Ok(Ok(())) => return answer,
            Ok(Err(stopped)) => stopped.to_string(),
            Err(_) => "Kakari failed through a fault of its own".into(),
        };
        // Its buffers have grown as far as the budget allows.
        *parser = Parser::default();
        answer.failure = Some(Failure::Unfinished(reason));
        answer
    }

    fn fill(&self, answer: &mut Answer, parser: &mut Parser) -> Result<(), Stopped> {
        let (args, grammar) = (self.args, self.analysis.grammar());
        let has_reading = {
            let chart = parser.parse(grammar, &answer.tokens, &self.budget)?;
            self.ask(&chart, answer)?
        };
        if !has_reading {
            let reason = self
                .analysis
                .why_no_reading(&answer.tokens, parser, &self.budget);
            answer.failure = Some(Failure::NoReading(reason));
        } else if let Some(readings) = args.estimate {
            answer.shares = Some(self.estimate(&answer.tokens, readings.get(), parser)?);
        }
        if let (Some(shares), Some(threshold)) = (&mut answer.shares, args.threshold()) {
            for link in &mut shares.links {
                link.open = link
                    .confidence
                    .is_none_or(|share| share + ROUNDING < threshold);
                link.function.take_if(|_| link.open);
            }
        }
        Ok(())
    }

    /// Returns whether there is a reading.
    fn ask(&self, chart: &Chart<'_>, answer: &mut Answer) -> Result<bool, Stopped> {
        let (args, shown) = (self.args, self.args.readings_shown());
        let wanted = if args.explain { shown.max(2) } else { shown };
        let searched = self.take_readings(chart, wanted, &mut answer.readings);
        let is_found = !answer.readings.is_empty();
        if let (true, [best, second, ..]) = (args.explain, &answer.readings[..]) {
            answer.explanation = Some(Explanation::new(self.analysis.grammar(), best, second));
        }
        answer.readings.truncate(shown);
        if args.count {
            answer.count = Some(chart.count()?);
        }
        searched?;
        let has_reading = match &answer.count {
            _ if wanted > 0 => is_found,
            Some(count) => !count.is_zero(),
            None => chart.has_reading()?,
        };
        if has_reading && args.wants_confidence() && args.estimate.is_none() {
            answer.shares = Some(Shares::exact(chart.confidence()?));
        }
        Ok(has_reading)
    }

    fn take_readings(
        &self,
        chart: &Chart<'_>,
        wanted: usize,
        into: &mut Vec<Reading>,
    ) -> Result<(), Stopped> {
        let mut bytes = 0;
        for reading in chart.readings().take(wanted) {
            if bytes > self.budget.bytes() {
                return Err(Stopped::OverBudget(self.budget.bytes()));
            }
            let reading = reading?;
            bytes += reading.tree.nodes().len() * BYTES_FOR_A_NODE;
            into.push(reading);
        }
        Ok(())
    }

    /// As with exact confidence, syntax alone counts where the tables give every reading 0.
    fn estimate(
        &self,
        tokens: &[Token],
        count: usize,
        parser: &mut Parser,
    ) -> Result<Shares, Stopped> {
        let [with_tables, without_tables] = &self.by_probability;
        let grammar =
            with_tables.get_or_init(|| self.analysis.grammar().with_ranking(Ranking::Probability));
        let mut likeliest = |grammar: &Grammar| {
            let chart = parser.parse(grammar, tokens, &self.budget)?;
            let mut readings = Vec::new();
            self.take_readings(&chart, count, &mut readings)?;
            Ok((readings, chart.log_probability()?))
        };
        let (mut readings, log_probability) = likeliest(grammar)?;
        let mut log_total = log_probability;
        if log_total == f64::NEG_INFINITY {
            (readings, log_total) =
                likeliest(without_tables.get_or_init(|| grammar.with_tables(Arc::default())))?;
        }
        let weighted = |reading: &Reading| (reading.heads(), reading.scores.log_probability());
        let estimate = estimate_confidence(
            &readings.iter().map(weighted).collect::<Vec<_>>(),
            Some(log_total),
        );
        Ok(Shares::estimated(estimate, &readings, log_probability))
    }
}

impl Answer {
    pub(super) fn words(&self) -> Vec<&str> {
        self.tokens
            .iter()
            .map(|token| token.form.as_str())
            .collect()
    }

    /// The dependencies to show for a reading: its own, or under a threshold the partial parse.
    pub(super) fn links(&self, reading: &Reading, args: &Args) -> Vec<Link> {
        let mut links = Link::all_of(reading, None);
        match &self.shares {
            Some(shares) if shares.links.is_empty() => {}
            Some(shares) if args.threshold.is_some() => links.clone_from(&shares.links),
            Some(shares) => {
                for (word, link) in links.iter_mut().enumerate() {
                    link.confidence = Some(shares.of(word, link.head));
                }
            }
            None => {}
        }
        links
    }
}

impl Failure {
    pub(super) fn message(&self) -> String {
        match self {
            Self::Unreadable(reason) => reason.clone(),
            Self::NoReading(reason) => format!("no reading: {reason}"),
            Self::Unfinished(reason) => format!("cut short: {reason}"),
        }
    }
}

impl Shares {
    pub(super) fn estimate(&self) -> Option<&Estimate> {
        match &self.method {
            Method::Estimated(estimate) => Some(estimate),
            Method::Exact(_) => None,
        }
    }

    fn of(&self, dependent: usize, head: Option<usize>) -> f64 {
        match &self.method {
            Method::Exact(confidence) => confidence.of(dependent, head),
            Method::Estimated(estimate) => estimate.of(dependent, head),
        }
    }

    fn exact(confidence: Confidence) -> Self {
        let words = confidence.words().iter().map(|word| {
            let link = Link {
                head: word.head,
                function: word.function.clone(),
                lemma: Some(word.lemma.clone()),
                confidence: Some(word.confidence),
                open: false,
            };
            (link, word.category)
        });
        let (links, categories) = words.unzip();
        Self {
            log_probability: confidence.log_probability(),
            links,
            categories,
            method: Method::Exact(confidence),
        }
    }

    /// Each word takes its function from the likeliest reading that gives it its head.
    fn estimated(estimate: Estimate, readings: &[Reading], log_probability: f64) -> Self {
        let possible = readings
            .first()
            .filter(|best| best.scores.log_probability().is_finite());
        let words = (0..possible.map_or(0, |best| best.dependencies.len())).map(|word| {
            let (head, share) = estimate.most_confident(word);
            let witness = readings
                .iter()
                .find(|reading| reading.dependencies[word].head == head);
            let witness = witness.unwrap_or(&readings[0]);
            let link = Link {
                head,
                function: witness.dependencies[word].function.clone(),
                lemma: Some(witness.dependencies[word].lemma.clone()),
                confidence: Some(share),
                open: false,
            };
            let element = witness
                .case_elements
                .iter()
                .find(|element| element.filler_position == word);
            (link, element.and_then(|element| element.category))
        });
        let (links, categories) = words.unzip();
        Self {
            log_probability,
            links,
            categories,
            method: Method::Estimated(estimate),
        }
    }
}
