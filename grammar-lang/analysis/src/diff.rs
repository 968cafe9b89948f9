//! What a change to a grammar does to sentences.

use std::cmp::Ordering;

use kakari_engine::{Budget, Count, Parser, Stopped, Tree};
use kakari_formats::Sentence;
use kakari_learn::tokens::{Tags, Tokenizer};
use kakari_syntax::Span;
use rustc_hash::FxHashMap;

use crate::{Analysis, Example, ExampleKind, GoldStatus, Outcome, Place};

/// Two versions of a grammar, ready to be compared on any number of sentences.
pub struct Comparison<'a> {
    versions: [(&'a Analysis, Tokenizer<'a>); 2],
}

/// A sentence with what is expected of it.
#[derive(Clone, Debug)]
pub struct Case {
    place: String,
    /// For the old grammar and for the new: the same claims, and at least one.
    examples: [Vec<Example>; 2],
}

/// A sentence on which the two versions differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The file and line that it comes from.
    pub place: String,
    /// Its words, separated by spaces.
    pub sentence: String,
    /// What changed, the gravest first. Never empty.
    pub kinds: Vec<ChangeKind>,
    /// What the old grammar makes of it.
    pub old: Result<Parsed, Stopped>,
    /// What the new grammar makes of it.
    pub new: Result<Parsed, Stopped>,
}

/// What one version makes of a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The number of readings.
    pub count: Count,
    /// The best one.
    pub best: Option<Tree>,
    /// By example.
    holds: Vec<bool>,
}

/// The ways in which a sentence can change, from the gravest down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ChangeKind {
    /// Its gold tree or gold heads were the best reading and no longer are.
    GoldBroken,
    /// Its `reject` or `parse … readings` statement held and no longer does.
    ExampleBroken,
    /// It had a reading and has none, although no `reject` asks for that.
    Lost,
    /// Only the new grammar runs out of budget on it.
    CutShort,
    /// Its gold tree or gold heads have become the best reading.
    GoldFixed,
    /// Its `reject` or `parse … readings` statement has come to hold.
    ExampleFixed,
    /// It had no reading and has one.
    Gained,
    /// Its best reading is another tree.
    OtherBest,
    /// It has more readings.
    MoreAmbiguous,
    /// It has fewer readings, but some.
    LessAmbiguous,
    /// The old grammar runs out of budget on it, so nothing is known of the change.
    NotCompared,
}

impl<'a> Comparison<'a> {
    /// Compares `new` with `old`.
    pub fn new(old: &'a Analysis, new: &'a Analysis) -> Self {
        Self {
            versions: [old, new].map(|analysis| (analysis, Tokenizer::new(analysis.grammar()))),
        }
    }

    /// The sentences of both versions' examples, each once. Where both speak of a sentence, the
    /// new version says what is expected: changing an example on purpose is no regression.
    pub fn examples(&self) -> Vec<Case> {
        let mut cases: Vec<Case> = Vec::new();
        let mut by_words: FxHashMap<Vec<&str>, usize> = FxHashMap::default();
        for (analysis, _) in self.versions.iter().rev() {
            let settled = cases.len();
            for example in analysis.examples() {
                let words = example.tokens.iter().map(|token| token.form.as_str());
                let index = *by_words.entry(words.collect()).or_insert(cases.len());
                if index == cases.len() {
                    cases.push(Case {
                        place: analysis.describe(example.place),
                        examples: Default::default(),
                    });
                }
                if index >= settled {
                    for ((version, _), examples) in
                        self.versions.iter().zip(&mut cases[index].examples)
                    {
                        examples.push(Example {
                            place: nowhere(version),
                            ..example.clone()
                        });
                    }
                }
            }
        }
        cases
    }

    /// A sentence of a corpus. Its tree or its heads, if it has them, are its gold reading.
    pub fn case(&self, place: String, sentence: &Sentence, tags: Tags) -> Case {
        let examples = self.versions.each_ref().map(|(analysis, tokenizer)| {
            let mut sentence = sentence.clone();
            sentence.fit_to(analysis.grammar());
            vec![Example::of_record(
                tokenizer,
                sentence,
                tags,
                nowhere(analysis),
                None,
            )]
        });
        Case { place, examples }
    }

    /// Parses a sentence with both versions. `None` if nothing changed.
    pub fn change(&self, case: &Case, parser: &mut Parser, budget: &Budget) -> Option<Change> {
        let [old, new] = [0, 1].map(|version| {
            Parsed::new(
                self.versions[version].0,
                &case.examples[version],
                parser,
                budget,
            )
        });
        let examples = &case.examples[1];
        let kinds = match (&old, &new) {
            (Ok(old), Ok(new)) => kinds(old, new, examples),
            (Ok(_), Err(_)) => vec![ChangeKind::CutShort],
            (Err(_), _) => vec![ChangeKind::NotCompared],
        };
        let words: Vec<&str> = examples[0]
            .tokens
            .iter()
            .map(|token| token.form.as_str())
            .collect();
        (!kinds.is_empty()).then(|| Change {
            place: case.place.clone(),
            sentence: words.join(" "),
            kinds,
            old,
            new,
        })
    }
}

impl Change {
    /// Whether something that worked no longer does.
    pub fn is_regression(&self) -> bool {
        self.kinds.iter().any(|kind| kind.is_regression())
    }
}

impl ChangeKind {
    /// Whether it makes a change a regression.
    pub fn is_regression(self) -> bool {
        self <= Self::CutShort
    }

    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::GoldBroken => "gold broken",
            Self::ExampleBroken => "example broken",
            Self::Lost => "lost",
            Self::CutShort => "cut short",
            Self::GoldFixed => "gold fixed",
            Self::ExampleFixed => "example fixed",
            Self::Gained => "gained",
            Self::OtherBest => "another best reading",
            Self::MoreAmbiguous => "more ambiguous",
            Self::LessAmbiguous => "less ambiguous",
            Self::NotCompared => "not compared",
        }
    }
}

impl Parsed {
    fn new(
        analysis: &Analysis,
        examples: &[Example],
        parser: &mut Parser,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let (mut last, mut held) = (Outcome::default(), Vec::new());
        for example in examples {
            last = analysis.outcome(example, parser, budget);
            last.stopped.map_or(Ok(()), Err)?;
            held.push(holds(example, &last));
        }
        Ok(Self {
            count: last.count.unwrap_or(0.into()),
            best: last.best.map(|best| best.tree),
            holds: held,
        })
    }
}

/// A place in the grammar's own file, where an example is parsed and counted in full.
fn nowhere(analysis: &Analysis) -> Place {
    Place::new(analysis.root(), Span::empty(0))
}

/// A plain `parse` claims no more than that its sentence is not lost.
fn holds(example: &Example, outcome: &Outcome) -> bool {
    match (&example.kind, &outcome.gold) {
        (ExampleKind::Parse { readings }, _) => readings.is_none() || *readings == outcome.count,
        (ExampleKind::Reject, _) => outcome.best.is_none(),
        (
            _,
            Some(
                GoldStatus::Ranked { .. }
                | GoldStatus::Attached {
                    reading: Some(_), ..
                },
            ),
        ) => outcome.winner_over_gold().is_none(),
        _ => false,
    }
}

fn kinds(old: &Parsed, new: &Parsed, examples: &[Example]) -> Vec<ChangeKind> {
    let mut kinds = Vec::new();
    for ((example, held), holds) in examples.iter().zip(&old.holds).zip(&new.holds) {
        let is_gold = !matches!(
            example.kind,
            ExampleKind::Parse { .. } | ExampleKind::Reject
        );
        kinds.extend(match (is_gold, holds) {
            _ if held == holds => None,
            (true, true) => Some(ChangeKind::GoldFixed),
            (true, false) => Some(ChangeKind::GoldBroken),
            (false, true) => Some(ChangeKind::ExampleFixed),
            (false, false) => Some(ChangeKind::ExampleBroken),
        });
    }
    match (&old.best, &new.best) {
        (None, None) => {}
        (None, Some(_)) => kinds.push(ChangeKind::Gained),
        (Some(_), None) if kinds.contains(&ChangeKind::ExampleFixed) => {}
        (Some(_), None) => kinds.push(ChangeKind::Lost),
        (Some(old_best), Some(new_best)) => {
            kinds.extend((old_best != new_best).then_some(ChangeKind::OtherBest));
            kinds.extend(match new.count.cmp(&old.count) {
                Ordering::Greater => Some(ChangeKind::MoreAmbiguous),
                Ordering::Less => Some(ChangeKind::LessAmbiguous),
                Ordering::Equal => None,
            });
        }
    }
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}
