//! What else new forbidden trees would remove.

use kakari_engine::{Budget, Count, Grammar, Parser, Pattern, Stopped, Token};
use kakari_formats::escape;

use super::unless_cancelled;
use crate::generate::containing::Containing;
use crate::lints::disabled_rule::{Uses, named};
use crate::{Analysis, Example};

/// How many short sentences are parsed with and without the patterns.
const MOST_SENTENCES: usize = 60;
/// Logarithms of sums that differ by no more than this are equal.
const ROUNDING: f64 = 1e-6;

pub(super) struct SideEffects<'a> {
    analysis: &'a Analysis,
    uses: Uses<'a>,
    containing: Containing<'a>,
}

/// What a sentence loses.
#[derive(Clone, Copy, Default, PartialEq)]
enum Loss {
    #[default]
    Nothing,
    SomeReading,
    LastReading,
}

impl<'a> SideEffects<'a> {
    pub(super) fn new(analysis: &'a Analysis) -> Self {
        Self {
            analysis,
            uses: Uses::of(analysis.grammar()),
            containing: Containing::new(analysis.grammar()),
        }
    }

    /// As a clause. `stricter` is the grammar with the patterns, which are meant for `example`.
    pub(super) fn describe(
        &self,
        patterns: &[Pattern],
        stricter: &Grammar,
        example: &Example,
        budget: &Budget,
    ) -> Result<String, Stopped> {
        let mut sentences = self.containing.sentences(patterns);
        sentences.retain(|words| {
            !words
                .iter()
                .eq(example.tokens.iter().map(|token| &token.form))
        });
        let (mut parser, mut worst) = (Parser::default(), None);
        for words in sentences.iter().take(MOST_SENTENCES) {
            let tokens = Vec::from_iter(words.iter().map(Token::new));
            match unless_cancelled(self.loss(&tokens, stricter, &mut parser, budget))? {
                Loss::Nothing => {}
                Loss::SomeReading => _ = worst.get_or_insert((Loss::SomeReading, words)),
                Loss::LastReading => {
                    worst = Some((Loss::LastReading, words));
                    break;
                }
            }
        }
        let sentence = worst.map(|(loss, words)| {
            let words = escape::terminal(&words.join(" ")).into_owned();
            match loss {
                Loss::LastReading => format!("\"{words}\" loses its last reading"),
                _ => format!("\"{words}\" loses a reading but keeps another"),
            }
        });
        let rules = Vec::from_iter(
            patterns
                .iter()
                .flat_map(|pattern| self.uses.disabled_by(pattern)),
        );
        let rules =
            (!rules.is_empty()).then(|| format!("disables {}", named(self.analysis, &rules)));
        Ok(match (rules, sentence) {
            (Some(rules), Some(sentence)) => format!("{rules}, and {sentence}"),
            (rules, sentence) => (rules.or(sentence))
                .unwrap_or("no other short sentence was found to lose a reading".to_owned()),
        })
    }

    fn loss(
        &self,
        tokens: &[Token],
        stricter: &Grammar,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Result<Loss, Stopped> {
        let mut readings = |grammar| -> Result<(Count, f64), Stopped> {
            let chart = parser.parse(grammar, tokens, budget)?;
            // Among infinitely many readings, only their sum shows that some are gone.
            Ok(match chart.count()? {
                Count::Infinite => (Count::Infinite, chart.log_probability()?),
                count => (count, 0.0),
            })
        };
        let (before, sum_before) = readings(self.analysis.grammar())?;
        Ok(match readings(stricter)? {
            (after, sum) if after == before && sum >= sum_before - ROUNDING => Loss::Nothing,
            (after, _) if after.is_zero() => Loss::LastReading,
            _ => Loss::SomeReading,
        })
    }
}
