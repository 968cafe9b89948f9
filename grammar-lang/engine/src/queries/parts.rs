//! The dependencies and phrases that `prefer` tables judge: in one reading, and in a whole chart
//! for the methods that learn such tables.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::forest::{Context, Forest};
use crate::grammar::network::Weight;
use crate::grammar::prefer::cells::Cells;
use crate::input::factors::{Facts, Target};
use crate::input::{Leaf, Sentence};
use crate::queries::sums::{Inside, expected_judgements};
use crate::{Budget, CategoryId, Grammar, Reading, Stopped};
use crate::{MAX_COLUMNS, RowId, RowKey};
use crate::{row_label, treebank_label};

/// Something that a row can match. Positions are those of a reading's words, from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum JudgedPart {
    /// One word's dependence on another.
    Dependency {
        /// The head word of the dependent.
        dependent: usize,
        /// The word that it depends on.
        head: usize,
    },
    /// A phrase.
    Phrase {
        /// Its category, or another that differs only in a context that no row names.
        category: CategoryId,
        /// Its words.
        span: Range<usize>,
    },
}

/// A row that matches in a reading, and where.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PreferredRow {
    /// The row.
    pub row: RowId,
    /// What it matches.
    pub part: JudgedPart,
}

/// What a reading keeps in order to name its rows when asked.
#[derive(Clone, Debug)]
pub(crate) struct Preferred {
    facts: Arc<Facts>,
    parts: Vec<Target>,
    /// The chart's position before each word.
    starts: Vec<usize>,
}

impl PartialEq for Preferred {
    fn eq(&self, other: &Self) -> bool {
        self.parts == other.parts
    }
}

impl Preferred {
    pub(crate) fn new(context: Context<'_>, parts: Vec<Target>, leaves: &[&Leaf]) -> Self {
        Self {
            facts: context.sentence.facts(context.grammar).clone(),
            starts: leaves.iter().map(|leaf| leaf.start as usize).collect(),
            parts,
        }
    }
}

impl Reading {
    /// Each use of a `prefer` row in it. `grammar` must be the one that it was found with.
    pub fn preferred_rows(&self, grammar: &Grammar) -> Vec<PreferredRow> {
        let Some(Preferred {
            facts,
            parts,
            starts,
        }) = self.preferred.as_deref()
        else {
            return Vec::new();
        };
        let rows_of = |&target: &Target| {
            let part = public(target, facts, |position| {
                starts.partition_point(|&start| start < position)
            });
            let (slots, mut rows) = (grammar.network().slots(), Vec::new());
            facts.visit_rows(target, Some(slots), |it| rows.push(it.row));
            rows.into_iter().map(move |row| PreferredRow {
                row,
                part: part.clone(),
            })
        };
        parts.iter().flat_map(rows_of).collect()
    }
}

fn public(target: Target, facts: &Facts, word_at: impl Fn(usize) -> usize) -> JudgedPart {
    match target {
        Target::Dependency {
            dependent, head, ..
        } => JudgedPart::Dependency {
            dependent: word_at(facts.span_of(dependent).start),
            head: word_at(facts.span_of(head).start),
        },
        Target::Phrase { category, extent } => {
            let span = facts.span_of_extent(extent);
            JudgedPart::Phrase {
                category,
                span: word_at(span.start)..word_at(span.end),
            }
        }
    }
}

/// A sentence's readings, packed, with a factor of its own on each part that the grammar's
/// `prefer` tables could judge. It outlives its parser, so a learner can weigh it again and again.
pub struct PartChart {
    grammar: Grammar,
    sentence: Sentence,
    forest: Forest,
    /// The number of each part's judgement in the forest, with the weight that the grammar gave it.
    parts: Vec<(u32, Target, f64)>,
}

impl PartChart {
    pub(crate) fn new(grammar: &Grammar, mut sentence: Sentence, mut forest: Forest) -> Self {
        sentence.forget_factors();
        forest.compact();
        let judgements = (0..).zip(&forest.judgements);
        let parts =
            judgements.filter_map(|(number, it)| Some((number, it.preferred?.0, it.semantic.log)));
        Self {
            parts: parts.collect(),
            grammar: grammar.clone(),
            sentence,
            forest,
        }
    }

    /// The parts in order. One dependency may come several times, with other functions or senses.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = JudgedPart> {
        let facts = self.sentence.facts(&self.grammar);
        self.parts
            .iter()
            .map(|&(_, target, _)| public(target, facts, |position| position))
    }

    /// Visits each wanted part's number with each of these tables and each row that would match there.
    /// `number` numbers the values, and rows with a value that it does not know are passed over.
    pub fn rows(
        &self,
        tables: Range<usize>,
        is_wanted: impl Fn(usize) -> bool,
        mut number: impl FnMut(&str) -> Option<u32>,
        mut visit: impl FnMut(usize, usize, &RowKey),
    ) {
        let (facts, preferences) = (
            self.sentence.facts(&self.grammar),
            &self.grammar.preferences,
        );
        let numbers = facts.numbered(&mut number);
        let layout = |table: usize| {
            let columns = &preferences.tables()[table];
            (
                table,
                columns[0].is_of_phrase(),
                columns
                    .iter()
                    .map(|&it| preferences.number_of(it))
                    .collect(),
            )
        };
        let layouts: Vec<(usize, bool, SmallVec<[usize; MAX_COLUMNS]>)> =
            tables.map(layout).collect();
        let mut cells = Cells::default();
        for (part, &(_, target, _)) in self
            .parts
            .iter()
            .enumerate()
            .filter(|&(part, _)| is_wanted(part))
        {
            facts.fill(&mut cells, target, &numbers);
            let mut selectors = SmallVec::<[u32; 2]>::new();
            match target {
                Target::Dependency { function, .. } => {
                    selectors.extend(number(facts.name(function)))
                }
                Target::Phrase { category, .. } => {
                    let name = self.grammar.category_name(category);
                    selectors.extend(number(&row_label(name)));
                    // The steps of binarised rules are too many to have rows of their own.
                    if treebank_label(name).is_some_and(|label| label != name) {
                        selectors.extend(number(name));
                    }
                }
            }
            cells.push(selectors.into_iter());
            let is_of_phrase = matches!(target, Target::Phrase { .. });
            for (table, _, columns) in layouts.iter().filter(|layout| layout.1 == is_of_phrase) {
                cells.for_each_key(columns, |key| visit(part, *table, key));
            }
        }
    }

    /// With these logarithms added to those of the parts' factors: the logarithm of the sum over
    /// all readings, and how often each part occurs on average. The second is the gradient of the
    /// first. Panics unless there is one for each part.
    pub fn expect(&mut self, logs: &[f64], budget: &Budget) -> Result<(f64, Vec<f64>), Stopped> {
        assert_eq!(logs.len(), self.parts.len());
        for (&(number, _, own), added) in self.parts.iter().zip(logs) {
            self.forest.judgements[number as usize].semantic = Weight::of_log(own + added);
        }
        let context = Context {
            grammar: &self.grammar,
            network: self.grammar.network(),
            sentence: &self.sentence,
            budget,
        };
        let inside = Inside::new(&self.forest, context)?;
        let uses = expected_judgements(&inside)?;
        let uses = self.parts.iter().map(|&(number, ..)| uses[number as usize]);
        Ok((inside.log_total(), uses.collect()))
    }
}
