//! The gold trees and sentences of a grammar.

mod gold;
mod marks;
mod outcome;

use std::borrow::Cow;
use std::ops::Range;

use kakari_engine::{
    Budget, Chart, Count, Features, Grammar, Parser, PatternId, Reading, Stopped, Token, WordKind,
};
use kakari_formats::{Reader, Sentence};
use kakari_grammar::{Tags, Tokenizer, Words};
use kakari_grammar::{gold_dependencies, read_features};
use kakari_syntax::{Span, StatementKind};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

pub use gold::Gold;
pub(crate) use gold::{Marks, label_parts};
pub(crate) use marks::marked;
pub use outcome::{CheckedExamples, GoldStatus, Outcome};
pub(crate) use outcome::{READINGS_SEARCHED, is_sentence};

use crate::lints::{empty_treebank, syntax_error};
use crate::{Analysis, FileId, Finding, Place};

/// A sentence, and what the grammar claims about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// Its statement, or its record in a treebank.
    pub place: Place,
    /// Its words. Of the cuts of typed text, they are the plainest.
    pub tokens: Vec<Token>,
    /// The claim.
    pub kind: ExampleKind,
    /// What the root of some reading must have.
    pub features: Option<Features>,
    /// For a sentence that was typed, all its cuts.
    typed: Option<Box<Words>>,
}

/// What an [`Example`] claims.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ExampleKind {
    /// This tree is a reading, and none outranks it.
    Gold(Gold),
    /// A best reading has these dependencies, which come from a corpus without trees.
    Dependencies {
        /// The tokens of each dependent, and those of its head. Both are words or bunsetsu.
        heads: Vec<(Range<usize>, Range<usize>)>,
    },
    /// It has a reading.
    Parse {
        /// Exactly this many.
        readings: Option<Count>,
    },
    /// It has no reading.
    Reject,
}

#[derive(Default)]
pub(crate) struct Examples {
    all: Vec<Example>,
    /// The numbers of the examples, sorted by their places.
    by_place: Vec<usize>,
    /// What is wrong with the treebanks themselves.
    pub(crate) problems: Vec<Finding>,
}

impl Analysis {
    /// All examples in order. Treebanks are read into trees when this is first called.
    pub fn examples(&self) -> &[Example] {
        &self.collected().all
    }

    /// The number of the example that a cursor touches.
    pub fn example_at(&self, file: FileId, offset: usize) -> Option<usize> {
        let Examples { all, by_place, .. } = self.collected();
        let is_before = |&index: &usize| {
            let place = all[index].place;
            (place.file, place.span.end()) < (file, offset)
        };
        let index = *by_place.get(by_place.partition_point(is_before))?;
        let place = all[index].place;
        (place.file == file && place.span.touches(offset)).then_some(index)
    }

    /// For each example, the rules and scores of its gold tree, if the rules make one.
    pub fn gold_derivations(&self) -> &[Option<Reading>] {
        if let Some(derivations) = self.derivations.get() {
            return derivations;
        }
        // These are kept, so no request may cut them short.
        let budget = kakari_engine::Budget::default();
        let derive = |example: &Example| {
            example
                .gold()?
                .derive(self.grammar(), &example.tokens, &budget)
        };
        // Computed outside the lock: a waiting thread of the pool could take up work that asks again.
        let derivations = self.examples().par_iter().map(derive).collect();
        self.derivations.get_or_init(|| derivations)
    }

    /// The examples whose gold trees a pattern blocks, each with the first node that it matches.
    pub(crate) fn gold_blocked_by(&self, pattern: PatternId) -> Vec<(&Example, usize)> {
        let alone = (self.grammar()).with_forbidden(vec![self.grammar().pattern(pattern).clone()]);
        let derived = self.examples().iter().zip(self.gold_derivations());
        let blocked = derived.filter_map(|(example, derivation)| {
            let matches = example
                .gold()?
                .forbidden_matches(&alone, derivation.as_ref());
            Some((example, matches.iter().map(|found| found.node).min()?))
        });
        blocked.collect()
    }

    pub(crate) fn collected(&self) -> &Examples {
        self.examples.get_or_init(|| Examples::of(self))
    }
}

impl Example {
    /// Its gold tree, if it has one.
    pub fn gold(&self) -> Option<&Gold> {
        match &self.kind {
            ExampleKind::Gold(gold) => Some(gold),
            _ => None,
        }
    }

    /// What is parsed. A program may have changed the tokens.
    pub(crate) fn words(&self) -> Cow<'_, Words> {
        match self.typed.as_deref() {
            Some(words) if words.plainest() == self.tokens => Cow::Borrowed(words),
            _ => Cow::Owned(self.tokens.clone().into()),
        }
    }

    pub(crate) fn chart<'a>(
        &self,
        grammar: &'a Grammar,
        parser: &'a mut Parser,
        budget: &Budget,
    ) -> Result<Chart<'a>, Stopped> {
        self.words().chart(grammar, parser, budget)
    }

    /// The same claim at another place, with a typed sentence as another grammar reads it.
    pub(crate) fn read_by(&self, tokenizer: &Tokenizer, place: Place) -> Self {
        match self.words().typed() {
            Some(typed) => Self {
                features: self.features.clone(),
                ..Self::of_sentence(
                    tokenizer.words(&Sentence::from_words(typed), Tags::Hidden),
                    place,
                    self.kind.clone(),
                )
            },
            None => Self {
                place,
                ..self.clone()
            },
        }
    }

    /// Its words, or the pieces that were typed, which are the same under every grammar.
    pub(crate) fn forms(&self) -> Vec<&str> {
        match self.typed.as_deref().and_then(Words::typed) {
            Some(typed) => typed.split_whitespace().collect(),
            None => self
                .tokens
                .iter()
                .map(|token| token.form.as_str())
                .collect(),
        }
    }

    fn of_sentence(words: Words, place: Place, kind: ExampleKind) -> Self {
        Self {
            place,
            tokens: words.tokens(None),
            kind,
            features: None,
            typed: words.typed().is_some().then(|| Box::new(words)),
        }
    }

    /// A corpus's tree or dependencies are gold. A sentence with neither must have a reading.
    pub(crate) fn of_record(
        tokenizer: &Tokenizer,
        mut sentence: Sentence,
        tags: Tags,
        place: Place,
        from: Option<Place>,
    ) -> Self {
        if sentence.tree.is_some() && tokenizer.word_kind() == WordKind::Bunsetsu {
            // The label over a bunsetsu is no part of speech, and must not be read as one.
            sentence
                .morphemes
                .iter_mut()
                .for_each(|word| word.tag = None);
        }
        let words = tokenizer.words(&sentence, tags);
        let heads = gold_dependencies(&sentence, tokenizer);
        let kind = match sentence.tree {
            Some(tree) => ExampleKind::Gold(Gold {
                tree,
                nodes: sentence.node_spans.into_iter().map(Span::from).collect(),
                from,
                marks: Marks::default(),
            }),
            None if heads.is_empty() => ExampleKind::Parse { readings: None },
            None => ExampleKind::Dependencies { heads },
        };
        Self::of_sentence(words, place, kind)
    }

    /// The place of a node of its gold tree, or else its own.
    pub(crate) fn node_place(&self, node: usize) -> Place {
        let span = self.gold().and_then(|gold| gold.nodes.get(node));
        span.map_or(self.place, |&span| Place::new(self.place.file, span))
    }
}

impl Examples {
    fn of(analysis: &Analysis) -> Self {
        let mut examples = Self::default();
        let tokenizer = analysis.tokenizer();
        let mut treebanks = FxHashSet::default();
        for (file, statement) in analysis.statements() {
            let (place, syntax) = (
                Place::new(file, statement.span),
                analysis.file(file).syntax(),
            );
            let of_sentence = |sentence, kind| {
                let text = syntax.value(sentence);
                let sentence = analysis
                    .sentence(&text, None)
                    .unwrap_or_else(|_| Sentence::from_words(&text));
                Example::of_sentence(tokenizer.words(&sentence, Tags::Given), place, kind)
            };
            match statement.kind {
                StatementKind::Parse { sentence, readings } => {
                    let readings = readings.map(|count| read_count(syntax.source(count.span)));
                    examples.all.push(Example {
                        features: statement
                            .features
                            .map(|stated| read_features(syntax, stated)),
                        ..of_sentence(sentence, ExampleKind::Parse { readings })
                    });
                }
                StatementKind::Reject(sentence) => {
                    examples
                        .all
                        .push(of_sentence(sentence, ExampleKind::Reject));
                }
                StatementKind::Gold(ref brackets) => {
                    let Some((tree, marks)) = gold::read(analysis.grammar(), syntax, brackets)
                    else {
                        continue;
                    };
                    let mut sentence = Sentence::from_tree(tree);
                    let nodes = brackets.nodes().into_iter();
                    sentence.node_spans = nodes.map(|node| node.span.range()).collect();
                    let mut example =
                        Example::of_record(&tokenizer, sentence, Tags::Hidden, place, None);
                    if let ExampleKind::Gold(gold) = &mut example.kind {
                        gold.marks = marks;
                    }
                    examples.all.push(example);
                }
                StatementKind::GoldFrom(path) => {
                    let treebank = analysis.find_treebank(file, path);
                    if let Some(treebank) = treebank.filter(|&new| treebanks.insert(new)) {
                        examples.add_treebank(
                            analysis,
                            &tokenizer,
                            treebank,
                            place,
                            &syntax.value(path),
                        );
                    }
                }
                _ => {}
            }
        }
        examples.by_place = (0..examples.all.len()).collect();
        examples
            .by_place
            .sort_by_key(|&index| examples.all[index].place);
        examples
    }

    fn add_treebank(
        &mut self,
        analysis: &Analysis,
        tokenizer: &Tokenizer,
        file: FileId,
        from: Place,
        name: &str,
    ) {
        let mut reader = Reader::new(analysis.file(file).text(), None);
        reader.adapt_to(analysis.grammar());
        let mut records = reader.peekable();
        if records.peek().is_none() {
            self.problems.push(empty_treebank::finding(from, name));
        }
        for record in records {
            match record {
                Ok(mut sentence) => {
                    sentence.fit_to(analysis.grammar());
                    let place = Place::new(file, sentence.span.clone().into());
                    self.all.push(Example::of_record(
                        tokenizer,
                        sentence,
                        Tags::Hidden,
                        place,
                        Some(from),
                    ));
                }
                Err(bad) => self
                    .problems
                    .push(syntax_error::in_treebank(file, &bad, from)),
            }
        }
    }
}

/// The word outside a run of words that a reading attaches the run to.
pub(crate) fn attachment_of(reading: &Reading, words: &Range<usize>) -> Option<usize> {
    let heads = reading.dependencies.get(words.clone())?.iter();
    heads
        .filter_map(|word| word.head)
        .rfind(|head| !words.contains(head))
}

fn read_count(digits: &str) -> Count {
    digits.parse().map_or(Count::Infinite, Count::Finite)
}
