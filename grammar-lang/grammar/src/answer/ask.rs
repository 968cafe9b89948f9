//! Asks the engine for what a question calls for, and for nothing more.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;

use kakari_engine::{Budget, Chart, Grammar, Parser, Ranking, Reading, Stopped};
use kakari_formats::{BadRecord, Format, Reader, Sentence};

use super::shares::Sample;
use super::{Answer, Failure, Question, Shares};
use crate::explanation::Explanation;
use crate::{LoadedGrammar, Words};

/// What a node of a reading costs until it has been printed.
const BYTES_FOR_A_NODE: usize = 160;

impl LoadedGrammar {
    /// The best reading of one sentence.
    pub fn parse(&self, text: &str) -> Answer {
        match self.sentence(text, None) {
            Ok(sentence) => self.answer(sentence, &Question::default(), &mut Parser::default()),
            Err(bad) => Answer::unreadable(bad, &Question::default()),
        }
    }

    /// The grammar for sentences of a format: `text` and `plain` override its `%input`.
    #[doc(hidden)]
    pub fn for_format(&self, format: Option<Format>) -> Self {
        match format {
            Some(Format::Text | Format::Plain) => {
                self.with_typed_text(format == Some(Format::Text))
            }
            _ => self.clone(),
        }
    }

    /// Reads text as one sentence. Without a format it is words or tagged words, whatever else it
    /// looks like.
    pub fn sentence(&self, text: &str, format: Option<Format>) -> Result<Sentence, BadRecord> {
        // From `"$(cat file)"`.
        let text = text.trim_start_matches('\u{feff}');
        if format.is_none() && !text.contains(['/', '_']) {
            return Ok(Sentence::from_words(text));
        }
        let one_line = text.replace(['\r', '\n'], " ");
        let is_line = matches!(format, None | Some(Format::Text));
        let mut reader = Reader::new(if is_line { &one_line } else { text }, format);
        reader.adapt_to(self.compiled());
        if format.is_none() && reader.format() != Format::Tagged {
            return Ok(Sentence::from_words(text));
        }
        reader.next().unwrap_or_else(|| Ok(Sentence::default()))
    }

    /// Answers a question about a sentence. Keep one parser for each thread.
    pub fn answer(
        &self,
        mut sentence: Sentence,
        question: &Question,
        parser: &mut Parser,
    ) -> Answer {
        let tokenizer = self.tokenizer();
        sentence.fit_to(self.compiled());
        tokenizer.mark_bunsetsu(&mut sentence);
        let words = tokenizer.words(&sentence, question.tags);
        let mut answer = Answer::new(sentence, words, question);
        guarded(&mut answer, parser, |answer, parser| {
            self.fill(answer, parser)
                .map_err(|stopped| Failure::Unfinished(self.describe_stop(stopped)))
        });
        guarded(&mut answer, parser, |answer, parser| {
            self.fall_back(answer, parser);
            Ok(())
        });
        answer
    }

    fn fill(&self, answer: &mut Answer, parser: &mut Parser) -> Result<(), Stopped> {
        let question = answer.question.clone();
        let chart = answer
            .words
            .chart(self.compiled(), parser, &question.budget)?;
        let (has_reading, best) = self.search(&chart, answer)?;
        if !has_reading {
            let (words, budget) = (&answer.words, &question.budget);
            let mut no_reading = self.no_reading(words, parser, budget);
            no_reading.add(self.binding_tags(&answer.sentence, words, parser, budget));
            answer.failure = Some(Failure::NoReading(Box::new(no_reading)));
            return Ok(());
        }
        answer.misreadings = self.misreadings(&answer.words);
        let other_cuts = answer.readings.iter().enumerate().filter(|(_, reading)| {
            best.as_ref()
                .is_some_and(|best| !reading.candidates().eq(best.candidates()))
        });
        if let Some(size) = question.estimate {
            let sample = self.sample(&answer.words, size.get(), parser, &question.budget)?;
            let shares = |cut| Shares::estimated(&sample, cut);
            answer.other_shares = other_cuts
                .map(|(index, cut)| (index, shares(cut)))
                .collect();
            answer.shares = best.as_ref().or(sample.readings.first()).map(shares);
        } else if question.wants_confidence() {
            let shares = |cut| chart.confidence_for(cut).map(Shares::summed);
            answer.shares = Some(
                best.as_ref()
                    .map_or_else(|| chart.confidence().map(Shares::summed), shares)?,
            );
            let others = other_cuts.map(|(index, cut)| Ok((index, shares(cut)?)));
            answer.other_shares = others.collect::<Result<_, Stopped>>()?;
        }
        if let (Some(shares), Some(threshold)) = (&mut answer.shares, question.threshold) {
            shares.open_below(threshold);
        }
        Ok(())
    }

    /// Finds the readings and their number. Tells whether there is one and, if readings may differ
    /// in their words, gives the best.
    fn search(
        &self,
        chart: &Chart<'_>,
        answer: &mut Answer,
    ) -> Result<(bool, Option<Reading>), Stopped> {
        let Question {
            readings: shown,
            explain,
            count,
            ..
        } = answer.question;
        let has_cuts = answer.words.has_cuts();
        let wanted = shown.max(if explain { 2 } else { usize::from(has_cuts) });
        let searched = take_readings(chart, wanted, &answer.question.budget, &mut answer.readings);
        let is_found = !answer.readings.is_empty();
        if let (true, [best, second, ..]) = (explain, &answer.readings[..]) {
            answer.explanation = Some(Explanation::new(self.compiled(), best, second));
        }
        answer.take_words_of_best();
        let best = answer.readings.first().filter(|_| has_cuts).cloned();
        answer.readings.truncate(shown);
        if self.compiled().has_features() {
            for reading in &answer.readings {
                answer
                    .features
                    .push(self.compiled().features(reading)?.swap_remove(0));
            }
        }
        if count {
            answer.count = Some(chart.count()?);
        }
        searched?;
        let has_reading = match &answer.count {
            _ if wanted > 0 => is_found,
            Some(count) => !count.is_zero(),
            None => chart.has_reading()?,
        };
        Ok((has_reading, best))
    }

    /// As with exact confidence, syntax alone counts where the tables give every reading 0.
    fn sample(
        &self,
        words: &Words,
        size: usize,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Result<Sample, Stopped> {
        let mut likeliest = |grammar: &Grammar| {
            let grammar = grammar.with_ranking(Ranking::Probability);
            let chart = words.chart(&grammar, parser, budget)?;
            let mut readings = Vec::new();
            take_readings(&chart, size, budget, &mut readings)?;
            Ok((readings, chart.log_probability()?))
        };
        let (mut readings, log_probability) = likeliest(self.compiled())?;
        let mut log_total = log_probability;
        if log_total == f64::NEG_INFINITY {
            let without_tables = || {
                self.compiled()
                    .with_tables(Arc::default())
                    .with_preferences(Arc::default())
            };
            (readings, log_total) = likeliest(self.without_tables.get_or_init(without_tables))?;
        }
        Ok(Sample {
            readings,
            log_total,
            log_probability,
        })
    }
}

/// Does a part of the work. If that stops or panics, the answer says so.
fn guarded(
    answer: &mut Answer,
    parser: &mut Parser,
    work: impl FnOnce(&mut Answer, &mut Parser) -> Result<(), Failure>,
) {
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(answer, parser)));
    if let Err(failure) = outcome.unwrap_or(Err(Failure::Internal)) {
        // Its buffers have grown as far as the budget allows.
        *parser = Parser::default();
        answer.failure = Some(failure);
    }
}

fn take_readings(
    chart: &Chart<'_>,
    wanted: usize,
    budget: &Budget,
    into: &mut Vec<Reading>,
) -> Result<(), Stopped> {
    let mut bytes = 0;
    for reading in chart.readings().take(wanted) {
        if bytes > budget.bytes() {
            return Err(Stopped::OverBudget(budget.bytes()));
        }
        let reading = reading?;
        bytes += reading.tree.nodes().len() * BYTES_FOR_A_NODE;
        into.push(reading);
    }
    Ok(())
}
