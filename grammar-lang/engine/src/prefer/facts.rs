//! What the columns of `prefer` tables hold in one sentence.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::cells::Cells;
use super::column::{CONSTANTS, COUNTS, LEFT, NO, NONE, RIGHT, YES, size};
use super::index::Lookup;
use super::values::{Interner, Value, letters, value};
use super::{ANY, Attribute, Column, Indexed, Labels, Place, Preferences, Subject};
use crate::sentence::{Lemma, Sentence};
use crate::{CategoryId, Grammar, Key};

type Values = SmallVec<[Value; 16]>;

/// A word as it may head a phrase: with one of its lemmas and, if tables ask, one of its tags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sense {
    /// A number in [`Sentence::words`].
    pub(crate) word: u32,
    pub(crate) tag: Option<CategoryId>,
}

/// Something that rows may match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Judged {
    Dependency {
        dependent: Lemma,
        head: Lemma,
        function: Value,
    },
    Phrase {
        category: CategoryId,
        start: u16,
        end: u16,
    },
}

/// Where a sentence has several cuts, distances and neighbours are those of one: the *reference*
/// cut, which has the best factors and then the fewest words.
#[derive(Debug)]
pub(crate) struct Facts {
    pub(super) preferences: Arc<Preferences>,
    /// As in the [`Interner`] that numbered the values.
    texts: String,
    ends: Vec<usize>,
    /// By value, its number in the rows.
    in_rows: Vec<u32>,
    reference: Vec<Word>,
    /// The word beyond either end of the sentence.
    nothing: Word,
    /// By position, the word of the reference cut that has it.
    places: Vec<usize>,
    /// By the sentence's lemmas, each of which is one sense.
    senses: Vec<Word>,
    /// The values of the functions: those that rules give, then the lemmas.
    functions: Vec<Value>,
}

#[derive(Clone, Debug, Default)]
struct Word {
    values: [Value; Attribute::ALL.len()],
    concepts: Vec<Value>,
    span: Range<usize>,
}

impl Facts {
    pub(crate) fn new<'a>(grammar: &'a Grammar, sentence: &'a Sentence) -> Self {
        let (preferences, network) = (&grammar.preferences, grammar.network());
        let mut attributes: Vec<Attribute> = (preferences.columns.iter().flatten())
            .filter_map(|column| match column {
                Column::Word(_, attribute) => Some(*attribute),
                _ => None,
            })
            .collect();
        attributes.sort_unstable();
        attributes.dedup();
        let mut names = Interner::with_capacity(sentence.words.len() * attributes.len());
        let mut describe = |number: usize, lemma: &'a str, tag: Option<CategoryId>| {
            let (token, mut word) = (&sentence.words[number].token, Word::default());
            let tag = tag.map(|tag| network.labels().name(grammar, tag));
            let letters = letters(&token.form);
            for &attribute in &attributes {
                let value = value(attribute, token, letters, lemma, &tag);
                word.values[attribute as usize] = names.intern(value);
            }
            if attributes.contains(&Attribute::Concept) {
                let above = grammar.tables().thesaurus().ancestors(Key::Word(lemma));
                word.concepts.extend(
                    above
                        .iter()
                        .map(|(concept, _)| names.intern(format!("<{concept}>").into())),
                );
            }
            word.span = sentence.words[number].span.clone();
            word
        };
        let reference: Vec<Word> = (sentence.reference_cut().into_iter())
            .map(|number| {
                let (lemma, tag) = network.labels().likeliest(grammar, sentence, number);
                describe(number, lemma, tag)
            })
            .collect();
        let is_own_place = |sense: &Sense| {
            sentence.has_one_cut() && sentence.leaves_at(sense.word as usize).count() == 1
        };
        let senses = (0..)
            .zip(&sentence.senses)
            .map(|(lemma, sense)| match is_own_place(sense) {
                true => reference[sense.word as usize].clone(),
                false => describe(sense.word as usize, sentence.lemmas.name(lemma), sense.tag),
            });
        let senses = senses.collect();
        let mut functions = Vec::new();
        if preferences.names_functions() {
            for names_of_functions in [&network.functions, &sentence.lemmas] {
                let all =
                    (0..names_of_functions.len() as u32).map(|at| names_of_functions.name(at));
                functions.extend(all.map(|function| names.intern(function.into())));
            }
        }
        let mut places = Vec::new();
        for (place, word) in reference.iter().enumerate() {
            places.resize(word.span.end, place);
        }
        places.resize(sentence.len() + 1, reference.len());
        let mut facts = Self {
            preferences: preferences.clone(),
            in_rows: Vec::new(),
            texts: names.texts,
            ends: names.ends,
            reference,
            nothing: Word::default(),
            places,
            senses,
            functions,
        };
        facts.in_rows = facts.numbered(|text| preferences.values.find(text));
        facts
    }

    /// The value of a function: by its number among those that rules give, and then among lemmas.
    pub(crate) fn function(&self, number: Option<usize>) -> Value {
        *number
            .and_then(|number| self.functions.get(number))
            .unwrap_or(&NONE)
    }

    pub(super) fn name(&self, value: Value) -> &str {
        let own = (value as usize).checked_sub(CONSTANTS.len());
        own.map_or_else(
            || CONSTANTS[value as usize],
            |own| &self.texts[self.ends[own]..self.ends[own + 1]],
        )
    }

    /// By value, the number that `find` gives it, or [`ANY`].
    pub(super) fn numbered(&self, mut find: impl FnMut(&str) -> Option<u32>) -> Vec<u32> {
        let all = 0..(CONSTANTS.len() + self.ends.len() - 1) as Value;
        all.map(|value| find(self.name(value)).unwrap_or(ANY))
            .collect()
    }

    pub(super) fn sense_count(&self) -> usize {
        self.senses.len()
    }

    pub(super) fn span_of(&self, sense: Lemma) -> Range<usize> {
        self.senses[sense as usize].span.clone()
    }

    /// The logarithm of the factor of a dependency.
    pub(crate) fn log_of(&self, dependency: Judged) -> f64 {
        let mut log = 0.0;
        self.visit_rows(dependency, None, |row| log += row.log);
        log
    }

    /// Visits the rows that match, category or function included. A phrase needs the labels.
    pub(super) fn visit_rows(
        &self,
        judged: Judged,
        labels: Option<&Labels>,
        mut visit: impl FnMut(&Indexed),
    ) {
        let (subjects, [own, label]): (&[Subject], _) = match judged {
            Judged::Dependency { function, .. } => (
                &[Subject::Dependency],
                [0, self.preferences.slot(self.name(function))],
            ),
            Judged::Phrase { category, .. } => (
                &[Subject::Start, Subject::End, Subject::Span],
                labels.map_or([0, 0], |it| it.slots[category.index()]),
            ),
        };
        let mut lookup = Lookup::default();
        for &subject in subjects {
            self.matching(judged, subject, &mut lookup, |row| {
                if [0, own, label].contains(&row.slot) {
                    visit(row);
                }
            });
        }
    }

    /// Visits the rows about a subject that match, whatever their category or function.
    #[inline]
    pub(super) fn matching(
        &self,
        judged: Judged,
        subject: Subject,
        lookup: &mut Lookup,
        visit: impl FnMut(&Indexed),
    ) {
        let indexes = self.preferences.indexes_of(subject);
        if !indexes.is_empty() {
            self.fill(&mut lookup.cells, judged, &self.in_rows);
        }
        lookup.visit(indexes, visit);
    }

    /// Gives `cells`, for each column of its kind, the numbers of its values that have one.
    pub(super) fn fill(&self, cells: &mut Cells, judged: Judged, numbers: &[u32]) {
        let number = |value: &Value| numbers[*value as usize];
        let (before, after) = (|start| self.before(start), |end| self.after(end));
        cells.clear();
        let columns = self
            .preferences
            .columns_of(matches!(judged, Judged::Phrase { .. }));
        match judged {
            Judged::Phrase { start, end, .. } => {
                let (start, end) = (usize::from(start), usize::from(end));
                let length = size(self.places[end - 1] + 1 - self.places[start]);
                for &column in columns {
                    let values = match column {
                        Column::Word(Place::First, attribute) => after(start).of(attribute),
                        Column::Word(Place::Last, attribute) => before(end).of(attribute),
                        Column::Word(Place::Before, attribute) => before(start).of(attribute),
                        Column::Word(Place::After, attribute) => after(end).of(attribute),
                        Column::Length => std::slice::from_ref(&length),
                        _ => &[],
                    };
                    cells.push(values.iter().map(number));
                }
            }
            Judged::Dependency {
                dependent, head, ..
            } => {
                let pair = self.pair(dependent, head);
                let mut between = Values::new();
                for &column in columns {
                    match column {
                        Column::Word(Place::Between, attribute) => {
                            pair.gather_between(attribute, &mut between);
                            cells.push(between.iter().map(number));
                        }
                        _ => {
                            pair.with_values(column, |values| cells.push(values.iter().map(number)))
                        }
                    }
                }
            }
        }
    }

    #[inline]
    fn before(&self, start: usize) -> &Word {
        let word = start.checked_sub(1).map(|last| self.places[last]);
        word.and_then(|word| self.reference.get(word))
            .unwrap_or(&self.nothing)
    }

    #[inline]
    fn after(&self, end: usize) -> &Word {
        self.reference
            .get(self.places[end])
            .unwrap_or(&self.nothing)
    }

    #[inline]
    fn pair(&self, dependent: Lemma, head: Lemma) -> Pair<'_> {
        let [dependent, head] = [dependent, head].map(|sense| &self.senses[sense as usize]);
        let is_left = head.span.start < dependent.span.start;
        let (first, last) = match is_left {
            true => (head, dependent),
            false => (dependent, head),
        };
        let between = self.places[first.span.end - 1] + 1..self.places[last.span.start];
        let around = |word: &Word| [self.before(word.span.start), self.after(word.span.end)];
        Pair {
            dependent,
            head,
            around_dependent: around(dependent),
            around_head: around(head),
            between: self.reference.get(between).unwrap_or_default(),
            is_left,
        }
    }
}

/// The words that the columns of one dependency look at.
struct Pair<'a> {
    dependent: &'a Word,
    head: &'a Word,
    around_dependent: [&'a Word; 2],
    around_head: [&'a Word; 2],
    between: &'a [Word],
    is_left: bool,
}

impl Pair<'_> {
    #[inline(always)]
    fn with_values(&self, column: Column, take: impl FnOnce(&[Value])) {
        let like = |word: &Word, attribute| {
            let alike = self.between.iter().filter(|it| it.agrees(word, attribute));
            COUNTS[alike.take(2).count()]
        };
        let one = match column {
            Column::Word(place, attribute) => match place {
                Place::Dependent => return take(self.dependent.of(attribute)),
                Place::Head => return take(self.head.of(attribute)),
                Place::BeforeDependent => return take(self.around_dependent[0].of(attribute)),
                Place::AfterDependent => return take(self.around_dependent[1].of(attribute)),
                Place::BeforeHead => return take(self.around_head[0].of(attribute)),
                Place::AfterHead => return take(self.around_head[1].of(attribute)),
                Place::LikeDependent => like(self.dependent, attribute),
                Place::LikeHead => like(self.head, attribute),
                Place::Agree if self.dependent.agrees(self.head, attribute) => YES,
                Place::Agree => NO,
                _ => return take(&[]),
            },
            Column::Distance => size(self.between.len() + 1),
            Column::Direction if self.is_left => LEFT,
            Column::Direction => RIGHT,
            _ => return take(&[]),
        };
        take(&[one]);
    }

    #[inline]
    fn gather_between(&self, attribute: Attribute, values: &mut Values) {
        values.clear();
        for &value in self.between.iter().flat_map(|word| word.of(attribute)) {
            if let (true, Err(place)) = (value != NONE, values.binary_search(&value)) {
                values.insert(place, value);
            }
        }
        if values.is_empty() {
            values.push(NONE);
        }
    }
}

impl Word {
    #[inline]
    fn of(&self, attribute: Attribute) -> &[Value] {
        match attribute {
            Attribute::Concept if !self.concepts.is_empty() => &self.concepts,
            _ => std::slice::from_ref(&self.values[attribute as usize]),
        }
    }

    /// Of concepts, the nearest must be the same. A fact that both lack is no agreement.
    #[inline]
    fn agrees(&self, other: &Self, attribute: Attribute) -> bool {
        let own = self.of(attribute)[0];
        own != NONE && own == other.of(attribute)[0]
    }
}
