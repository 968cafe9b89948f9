//! Asks a sentence's chart for what a preview shows.

use kakari_engine::{
    Budget, Chart, Confidence, Count, Decision, Parser, PhraseConfidence, Reading, Stopped,
};

use super::claims::Labels;
use super::doubts::LEAST_OFFERED;
use crate::{Analysis, Example};

/// What the chart answered before it stopped, if it did.
#[derive(Default)]
pub(super) struct Found<'a> {
    pub(super) readings: Vec<Reading>,
    pub(super) count: Option<Count>,
    /// One for each cut that the readings have, by its candidates.
    confidences: Vec<(Vec<usize>, Confidence)>,
    pub(super) phrases: Option<(Labels<'a>, Vec<PhraseConfidence>)>,
    /// Whether only the decisions leave it without a reading.
    pub(super) is_overruled: bool,
    pub(super) stopped: Option<Stopped>,
}

impl<'a> Found<'a> {
    /// The `wanted` best readings with their sums or, for `None`, the best one alone.
    pub(super) fn search(
        analysis: &'a Analysis,
        example: &Example,
        decisions: &[Decision],
        wanted: Option<usize>,
        budget: &Budget,
    ) -> Self {
        let (mut found, mut parser) = (Self::default(), Parser::default());
        let chart = example.chart(analysis.grammar(), &mut parser, budget);
        let outcome = chart.and_then(|chart| {
            let chart = chart.decided(decisions);
            // The second is needed to say what decided for the first.
            for reading in chart.readings().take(wanted.map_or(1, |it| it.max(2))) {
                found.readings.push(reading?);
            }
            if found.readings.is_empty() {
                found.count = Some(0.into());
                found.is_overruled = !decisions.is_empty() && chart.decided(&[]).has_reading()?;
            } else if let Some(wanted) = wanted {
                // Pruned sums may be had where the whole forest is too large to count.
                let count = chart.count().map(|count| found.count = Some(count));
                found.sum(analysis, &chart, wanted).and(count)?;
            }
            Ok(())
        });
        found.stopped = outcome.err();
        found
    }

    pub(super) fn confidence_for(&self, reading: &Reading) -> Option<&Confidence> {
        let mut known = self.confidences.iter();
        let own = known.find(|(cut, _)| reading.candidates().eq(cut.iter().copied()));
        own.map(|(_, confidence)| confidence)
    }

    fn sum(
        &mut self,
        analysis: &'a Analysis,
        chart: &Chart<'_>,
        wanted: usize,
    ) -> Result<(), Stopped> {
        for reading in self.readings.iter().take(wanted) {
            // A formula that never stops reducing gets its note.
            analysis.grammar().features(reading)?;
            if self.confidence_for(reading).is_none() {
                let confidence = chart.confidence_for(reading)?;
                self.confidences
                    .push((reading.candidates().collect(), confidence));
            }
        }
        let has_shares = self
            .confidences
            .iter()
            .any(|(_, it)| !it.words().is_empty());
        if self.readings.len() > 1 && has_shares {
            let labels = Labels::new(analysis);
            let shares =
                chart.phrase_confidence(|category| labels.of(category), LEAST_OFFERED / 2.0)?;
            self.phrases = Some((labels, shares));
        }
        Ok(())
    }
}
