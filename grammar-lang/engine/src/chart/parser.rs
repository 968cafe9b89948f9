//! Fills the table for a sentence, trying wider guesses if the rules make no tree.

use std::cell::{OnceCell, RefCell};

use pulp::Arch;

use super::{Chart, Parser};
use crate::features::{self, Parsed, Steps};
use crate::forest::Context;
use crate::sentence::{Sentence, Try};
use crate::viterbi::{self, ABSENT, Viterbi};
use crate::{Budget, CategoryId, Grammar, Lattice, MAX_WORDS, Stopped, Token};

impl Default for Parser {
    /// With the best vector instructions that the processor has.
    fn default() -> Self {
        Self {
            table: Viterbi::default(),
            scratch: viterbi::Scratch::default(),
            cells: RefCell::default(),
            totals: RefCell::default(),
            automaton: RefCell::default(),
            steps: RefCell::default(),
            instructions: Arch::new(),
        }
    }
}

impl Parser {
    /// A parser that keeps to the instructions that every processor has. Its results are the same.
    pub fn portable() -> Self {
        Self {
            instructions: Arch::Scalar,
            ..Self::default()
        }
    }

    /// Fills the chart of a sentence. An unknown word is no error: the chart has no reading.
    pub fn parse<'a>(
        &'a mut self,
        grammar: &'a Grammar,
        tokens: &[Token],
        budget: &Budget,
    ) -> Result<Chart<'a>, Stopped> {
        if tokens.len() > MAX_WORDS {
            return Err(Stopped::TooLong(tokens.len()));
        }
        self.chart(grammar, budget, |attempt| {
            Sentence::of_tokens(grammar, tokens, attempt)
        })
    }

    /// Fills one chart for all the cuts of a sentence. [`MAX_WORDS`] limits the number of places
    /// at which a word may end.
    pub fn parse_lattice<'a>(
        &'a mut self,
        grammar: &'a Grammar,
        lattice: &Lattice,
        budget: &Budget,
    ) -> Result<Chart<'a>, Stopped> {
        self.chart(grammar, budget, |attempt| {
            Sentence::of_lattice(grammar, lattice, attempt)
        })
    }

    fn chart<'a>(
        &'a mut self,
        grammar: &'a Grammar,
        budget: &Budget,
        read: impl Fn(Try) -> Sentence,
    ) -> Result<Chart<'a>, Stopped> {
        let (mut sentence, mut unified) = (read(Try::First), None);
        if !sentence.has_reserve {
            self.fill(grammar, &sentence, budget)?;
        } else if !self.attempt(grammar, &sentence, budget, &mut unified)? {
            let (second, mut own) = (read(Try::Second), None);
            if second.len() <= MAX_WORDS && self.attempt(grammar, &second, budget, &mut own)? {
                (sentence, unified) = (second, own);
            } else {
                // What is left of a failure should show the words as they are listed.
                self.fill(grammar, &sentence, budget)?;
            }
        }
        Ok(Chart {
            parser: self,
            grammar,
            sentence,
            budget: budget.clone(),
            unified: unified.map_or_else(OnceCell::new, OnceCell::from),
            decided: Default::default(),
            pruned: OnceCell::new(),
            whole_forests: Default::default(),
        })
    }

    /// Fills the table, and tells whether the rules with their features make a tree of the whole
    /// sentence. What the features allow is left in `unified`.
    pub(crate) fn attempt(
        &mut self,
        grammar: &Grammar,
        sentence: &Sentence,
        budget: &Budget,
        unified: &mut Option<Parsed>,
    ) -> Result<bool, Stopped> {
        let has_tree = self.fill(grammar, sentence, budget)?;
        if !has_tree || !grammar.has_features() {
            return Ok(has_tree);
        }
        let context = Context {
            grammar,
            network: grammar.network(),
            sentence,
            budget,
        };
        let parsed = features::parse(context, Steps::reuse(self.steps.get_mut(), grammar), None)?;
        Ok(unified.insert(parsed).forest.is_some())
    }

    /// Fills the table, and tells whether the bare rules make a tree of the whole sentence.
    fn fill(
        &mut self,
        grammar: &Grammar,
        sentence: &Sentence,
        budget: &Budget,
    ) -> Result<bool, Stopped> {
        if sentence.len() > MAX_WORDS {
            return Err(Stopped::TooLong(sentence.len()));
        }
        let context = Context {
            grammar,
            network: grammar.network(),
            sentence,
            budget,
        };
        self.table
            .fill(&mut self.scratch, context, self.instructions)?;
        Ok(self.has_tree(grammar, sentence))
    }

    /// Whatever its features.
    pub(super) fn has_tree(&self, grammar: &Grammar, sentence: &Sentence) -> bool {
        let program = &grammar.network().program;
        let score = |start: CategoryId| self.table.rows(program, start.0).score(0, sentence.len());
        grammar.start().is_some_and(|start| score(start) > ABSENT)
    }
}
