//! All the ways to cut a sentence into words.

use std::ops::Range;

use crate::Token;

/// Words between numbered positions. Each path from 0 to the last position is one *cut* of the
/// sentence, and the readings of all cuts compete on one chart.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lattice {
    candidates: Vec<Candidate>,
}

/// A word that a cut of the sentence may have.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate {
    /// The word.
    pub token: Token,
    /// The positions before and after it. The word after it starts where it ends.
    pub span: Range<usize>,
    /// Multiplies the syntactic score of the readings that have it; from 0 to 1.
    pub factor: f64,
    /// Whether it takes part only if the rules make no tree without such words.
    pub is_reserve: bool,
}

impl Candidate {
    /// With a factor of 1, and not in reserve.
    pub fn new(token: Token, span: Range<usize>) -> Self {
        Self {
            token,
            span,
            factor: 1.0,
            is_reserve: false,
        }
    }
}

impl Lattice {
    /// A candidate with an empty span is on no cut.
    pub fn new(candidates: Vec<Candidate>) -> Self {
        Self { candidates }
    }

    /// The one cut that these words are.
    pub fn of_tokens(tokens: impl IntoIterator<Item = Token>) -> Self {
        let candidate = |(at, token)| Candidate::new(token, at..at + 1);
        Self::new(tokens.into_iter().enumerate().map(candidate).collect())
    }

    /// In the order in which they were given.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// The numbers of the candidates that are on some cut, in the order of their spans.
    pub(crate) fn on_cuts(&self, with_reserve: bool) -> Vec<usize> {
        let span = |number: usize| &self.candidates[number].span;
        let mut numbers: Vec<usize> = (0..self.candidates.len())
            .filter(|&number| with_reserve || !self.candidates[number].is_reserve)
            .filter(|&number| !span(number).is_empty())
            .collect();
        numbers.sort_by_key(|&number| (span(number).start, span(number).end));
        let mut reached = rustc_hash::FxHashSet::from_iter([0]);
        let mut leads_on = |from: usize, to: usize| {
            let is_reached = reached.contains(&from);
            reached.extend(is_reached.then_some(to));
            is_reached
        };
        numbers.retain(|&number| leads_on(span(number).start, span(number).end));
        let mut finishing = rustc_hash::FxHashSet::from_iter([self.end()]);
        numbers.reverse();
        numbers.retain(|&number| {
            let finishes = finishing.contains(&span(number).end);
            finishing.extend(finishes.then_some(span(number).start));
            finishes
        });
        numbers.reverse();
        numbers
    }

    pub(crate) fn end(&self) -> usize {
        let ends = self.candidates.iter().map(|candidate| candidate.span.end);
        ends.max().unwrap_or(0)
    }
}
