//! Asks for what a preview shows.

use kakari_engine::{Budget, Parser};
use kakari_grammar::{Answer, Decision, Failure, Question, Words};

use super::doubts::LEAST_OFFERED;
use crate::Analysis;

/// The `wanted` best readings with their sums or, for `None`, the best one alone.
pub(super) fn ask(
    analysis: &Analysis,
    words: &Words,
    decisions: Vec<Decision>,
    wanted: Option<usize>,
    budget: &Budget,
) -> Answer {
    let mut question = Question::default();
    // The second is needed to say what decided for the first.
    question.readings = wanted.map_or(1, |wanted| wanted.max(2));
    (question.count, question.confidence) = (wanted.is_some(), wanted.is_some());
    question.counts_quickly = true;
    question.least_phrase_share = Some(LEAST_OFFERED / 2.0);
    (question.decisions, question.budget) = (decisions, budget.clone());
    let mut answer = analysis.answer_words(words.clone(), &question, &mut Parser::default());
    if let Some(Failure::NoReading(_)) = answer.failure {
        answer.count = Some(0.into());
    }
    answer
}
