//! What a change to a grammar does to sentences.

use std::cmp::Ordering;

use kakari_engine::{Budget, Count, Dependency, Features, Parser, Stopped, Tree};
use kakari_formats::Sentence;
use kakari_grammar::{Tags, Tokenizer};
use kakari_syntax::Span;
use rustc_hash::{FxHashMap, FxHashSet};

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

/// What two versions make of a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Compared {
    /// They differ, or one of them could not parse it.
    Changed(Box<Change>),
    /// They agree, and do what is expected.
    Holds,
    /// They agree, and neither has the reading, gold reading or count that is expected.
    Fails,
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
    /// Whether it comes from a corpus of dependencies, where heads count and phrases do not.
    pub is_about_heads: bool,
}

/// What one version makes of a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The number of readings.
    pub count: Count,
    /// If not, there are more than `count`, and it would have taken long to count them all.
    #[doc(hidden)]
    pub is_counted: bool,
    /// The best one, with any hidden categories.
    pub best: Option<Tree>,
    /// The best one as it is shown, which is what is compared.
    #[doc(hidden)]
    pub shown: Option<Tree>,
    /// What each word of the best one depends on.
    pub dependencies: Vec<Dependency>,
    /// In a grammar with features, those of its root.
    pub features: Option<Features>,
    /// Whether another reading is as good.
    pub is_tied: bool,
    /// By example.
    standings: Vec<Standing>,
}

/// How an example fares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Standing {
    Holds,
    /// Its gold reading is a reading, but not the best.
    Outranked,
    /// Its gold heads are in none of the best readings, and the rest were not searched.
    Buried,
    /// Its gold reading is no reading, or its count is wrong.
    Fails,
}

/// The ways in which a sentence can change, from the gravest down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ChangeKind {
    /// Its gold tree or gold heads were the best reading and no longer are, or were a reading and
    /// are none.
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
    /// Its best reading has another tree, or other heads, functions or senses.
    OtherBest,
    /// It has more readings.
    MoreAmbiguous,
    /// It has fewer readings, but some.
    LessAmbiguous,
    /// The old grammar runs out of budget on it, so nothing is known of the change.
    NotCompared,
    /// Its best reading has the same tree, and other features or another logical form at its root.
    OtherFeatures,
}

impl<'a> Comparison<'a> {
    /// Compares `new` with `old`.
    pub fn new(old: &'a Analysis, new: &'a Analysis) -> Self {
        Self {
            versions: [old, new].map(|analysis| (analysis, analysis.tokenizer())),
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
                let index = *by_words.entry(example.forms()).or_insert(cases.len());
                if index == cases.len() {
                    cases.push(Case {
                        place: analysis.describe(example.place),
                        examples: Default::default(),
                    });
                }
                if index >= settled {
                    for ((version, tokenizer), examples) in
                        self.versions.iter().zip(&mut cases[index].examples)
                    {
                        examples.push(example.read_by(tokenizer, nowhere(version)));
                    }
                }
            }
        }
        cases
    }

    /// How many examples only the new version has, and how many only the old one.
    pub fn examples_added_and_removed(&self) -> (usize, usize) {
        let [old, new] = self
            .versions
            .each_ref()
            .map(|(analysis, _)| FxHashSet::from_iter(analysis.examples().iter().map(claim)));
        (new.difference(&old).count(), old.difference(&new).count())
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
        match self.compare(case, parser, budget) {
            Compared::Changed(change) => Some(*change),
            Compared::Holds | Compared::Fails => None,
        }
    }

    /// Parses a sentence with both versions.
    pub fn compare(&self, case: &Case, parser: &mut Parser, budget: &Budget) -> Compared {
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
        match new {
            Ok(new) if kinds.is_empty() && new.is_as_expected(examples) => Compared::Holds,
            _ if kinds.is_empty() => Compared::Fails,
            _ => Compared::Changed(Box::new(Change {
                place: case.place.clone(),
                sentence: examples[0].forms().join(" "),
                is_about_heads: is_about_heads(examples),
                kinds,
                old,
                new,
            })),
        }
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
            Self::OtherFeatures => "other features",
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
        let (mut last, mut standings) = (Outcome::default(), Vec::new());
        for example in examples {
            last = analysis.outcome(example, parser, budget);
            last.stopped.map_or(Ok(()), Err)?;
            standings.push(standing(example, &last));
        }
        let is_tied = last.best.as_ref().is_some_and(|best| best.tied);
        let (best, dependencies) = last.best.map(|best| (best.tree, best.dependencies)).unzip();
        Ok(Self {
            is_counted: last.count.is_some(),
            count: last.count.unwrap_or(Count::MANY.into()),
            shown: best.as_ref().map(|best| analysis.shown(best).tree),
            best: best.map(|best| analysis.grammar().flattened(&best).into_owned()),
            dependencies: dependencies.unwrap_or_default(),
            features: last.features,
            is_tied,
            standings,
        })
    }

    fn is_as_expected(&self, examples: &[Example]) -> bool {
        let wants_reading =
            |example: &Example| matches!(example.kind, ExampleKind::Parse { readings: None });
        self.standings
            .iter()
            .all(|&standing| standing == Standing::Holds)
            && (self.best.is_some() || !examples.iter().any(wants_reading))
    }

    /// A lemma that changes where there is nothing to choose is only another name.
    fn has_best_of(&self, other: &Self, is_about_heads: bool) -> bool {
        let has_choice = self.count > 1.into() && other.count > 1.into();
        // A function that comes from `@` is a lemma too.
        let is_renamed = |own: &Dependency, theirs: &Dependency| {
            let mut words = self.dependencies.iter().zip(&other.dependencies);
            words.any(|(new, old)| {
                own.function.as_ref() == Some(&new.lemma)
                    && theirs.function.as_ref() == Some(&old.lemma)
            })
        };
        let mut pairs = self.dependencies.iter().zip(&other.dependencies);
        (is_about_heads || self.shown == other.shown)
            && pairs.all(|(own, other)| {
                own.head == other.head
                    && (!has_choice || own.lemma == other.lemma)
                    && (own.function == other.function || !has_choice && is_renamed(own, other))
            })
    }
}

/// What an example says, wherever and however it is written.
fn claim(example: &Example) -> (Vec<&str>, Option<&Tree>, String) {
    let (tree, expected) = match &example.kind {
        ExampleKind::Gold(gold) => (Some(&gold.tree), format!("{:?}", gold.marks)),
        other => (None, format!("{other:?} {:?}", example.features)),
    };
    (example.forms(), tree, expected)
}

fn is_about_heads(examples: &[Example]) -> bool {
    examples
        .iter()
        .all(|example| matches!(example.kind, ExampleKind::Dependencies { .. }))
}

/// A place in the grammar's own file, where an example is parsed and counted in full.
fn nowhere(analysis: &Analysis) -> Place {
    Place::new(analysis.root(), Span::empty(0))
}

/// A plain `parse` claims no more than that its sentence is not lost.
fn standing(example: &Example, outcome: &Outcome) -> Standing {
    let holds_if = |holds| {
        if holds {
            Standing::Holds
        } else {
            Standing::Fails
        }
    };
    match (&example.kind, &outcome.gold) {
        (ExampleKind::Parse { readings }, _) => {
            let has_features = example.features.is_none()
                || outcome.best.is_some() && !outcome.lacks_stated_features;
            holds_if(has_features && (readings.is_none() || *readings == outcome.count))
        }
        (ExampleKind::Reject, _) => holds_if(outcome.best.is_none()),
        (
            _,
            Some(
                GoldStatus::Ranked { .. }
                | GoldStatus::Attached {
                    reading: Some(_), ..
                },
            ),
        ) => outcome
            .winner_over_gold()
            .map_or(Standing::Holds, |_| Standing::Outranked),
        (
            _,
            Some(GoldStatus::Attached {
                is_exhaustive: false,
                ..
            }),
        ) => Standing::Buried,
        _ => Standing::Fails,
    }
}

fn kinds(old: &Parsed, new: &Parsed, examples: &[Example]) -> Vec<ChangeKind> {
    let mut kinds = Vec::new();
    for ((example, before), after) in examples.iter().zip(&old.standings).zip(&new.standings) {
        let (broken, fixed) = match example.kind {
            ExampleKind::Parse { .. } | ExampleKind::Reject => {
                (ChangeKind::ExampleBroken, ChangeKind::ExampleFixed)
            }
            _ => (ChangeKind::GoldBroken, ChangeKind::GoldFixed),
        };
        kinds.extend(match (before, after) {
            _ if before == after => None,
            (_, Standing::Holds) => Some(fixed),
            (Standing::Holds, _) | (Standing::Outranked, Standing::Fails) => Some(broken),
            _ => None,
        });
    }
    match (&old.best, &new.best) {
        (None, None) => {}
        (None, Some(_)) => kinds.push(ChangeKind::Gained),
        (Some(_), None) if kinds.contains(&ChangeKind::ExampleFixed) => {}
        (Some(_), None) => kinds.push(ChangeKind::Lost),
        (Some(_), Some(_)) => {
            let is_same = new.has_best_of(old, is_about_heads(examples));
            kinds.extend((!is_same).then_some(ChangeKind::OtherBest));
            if let (true, Some(old), Some(new)) = (is_same, &old.features, &new.features) {
                kinds.extend(
                    (!old.subsumes(new) || !new.subsumes(old)).then_some(ChangeKind::OtherFeatures),
                );
            }
            let is_known = |it: &Parsed| it.is_counted && it.count <= Count::MANY.into();
            let is_comparable = old.is_counted && new.is_counted || is_known(old) || is_known(new);
            let size = |it: &Parsed| (it.count.clone(), !it.is_counted);
            kinds.extend(match size(new).cmp(&size(old)) {
                _ if !is_comparable => None,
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
