//! What the columns of `prefer` tables hold in one sentence.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::cuts::{Cuts, Extent, NO_WORD, Seam};
use super::phrases::PhraseFactors;
use super::values::{Interner, Value, letters, value};
use crate::grammar::prefer::cells::Cells;
use crate::grammar::prefer::column::{CONSTANTS, COUNTS, LEFT, NO, NONE, RIGHT, YES, size};
use crate::grammar::prefer::index::{Indexed, Lookup, Subject};
use crate::grammar::prefer::{ANY, Slots};
use crate::input::{Leaf, Lemma, Sentence};
use crate::{Attribute, CategoryId, Column, Grammar, Key, Place, Preferences, row_label};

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
pub(crate) enum Target {
    Dependency {
        dependent: Lemma,
        head: Lemma,
        function: Value,
    },
    Phrase {
        category: CategoryId,
        extent: Extent,
    },
}

#[derive(Debug)]
pub(crate) struct Facts {
    pub(crate) preferences: Arc<Preferences>,
    /// As in the [`Interner`] that numbered the values.
    texts: String,
    ends: Vec<usize>,
    /// By value, its number in the rows.
    in_rows: Vec<u32>,
    /// Each word of the sentence with its likeliest lemma and tag.
    words: Vec<Word>,
    /// The word beyond either end of the sentence.
    nothing: Word,
    /// `None` if the sentence has one cut.
    pub(crate) cuts: Option<Cuts>,
    /// By the sentence's lemmas, each of which is one sense.
    senses: Vec<Word>,
    /// The values of the functions: those that rules give, then the lemmas.
    functions: Vec<Value>,
}

#[derive(Clone, Debug, Default)]
struct Word {
    values: [Value; Attribute::ALL.len()],
    concepts: Vec<Value>,
    /// Its number in the sentence.
    number: u32,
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
            let tag = tag.map(|tag| row_label(grammar.category_name(tag)));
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
            (word.number, word.span) = (number as u32, sentence.words[number].span.clone());
            word
        };
        let words: Vec<Word> = (0..sentence.words.len())
            .map(|number| {
                let (lemma, tag) = likeliest(grammar, sentence, number);
                describe(number, lemma, tag)
            })
            .collect();
        let is_own_place = |sense: &Sense| {
            sentence.has_one_cut() && sentence.leaves_at(sense.word as usize).count() == 1
        };
        let senses = (0..)
            .zip(&sentence.senses)
            .map(|(lemma, sense)| match is_own_place(sense) {
                true => words[sense.word as usize].clone(),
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
        let mut facts = Self {
            preferences: preferences.clone(),
            in_rows: Vec::new(),
            texts: names.texts,
            ends: names.ends,
            words,
            nothing: Word::default(),
            cuts: None,
            senses,
            functions,
        };
        facts.in_rows = facts.numbered(|text| preferences.values.find(text));
        if !sentence.has_one_cut() {
            let seen = |word, side| facts.seen_beside_seam(word, side);
            facts.cuts = Some(Cuts::new(sentence, seen, preferences.longest_told_apart));
        }
        facts
    }

    /// The values that rows on phrases can see in a word before a seam (0), or after one (1).
    fn seen_beside_seam(&self, word: usize, side: usize) -> Vec<Vec<u32>> {
        let places = [[Place::Last, Place::Before], [Place::First, Place::After]][side];
        let seen = |column: &Column| match *column {
            Column::Word(place, attribute) if places.contains(&place) => {
                let values = self.words[word].of(attribute).iter();
                Some(values.map(|&it| self.in_rows[it as usize]).collect())
            }
            _ => None,
        };
        let columns = self.preferences.columns_of(true).iter();
        columns.filter_map(seen).collect()
    }

    /// The positions of a phrase.
    pub(crate) fn span_of_extent(&self, extent: Extent) -> Range<usize> {
        self.seam(extent.start).position..self.seam(extent.end).position
    }

    /// The value of a function: by its number among those that rules give, and then among lemmas.
    pub(crate) fn function(&self, number: Option<usize>) -> Value {
        *number
            .and_then(|number| self.functions.get(number))
            .unwrap_or(&NONE)
    }

    pub(crate) fn name(&self, value: Value) -> &str {
        let own = (value as usize).checked_sub(CONSTANTS.len());
        own.map_or_else(
            || CONSTANTS[value as usize],
            |own| &self.texts[self.ends[own]..self.ends[own + 1]],
        )
    }

    /// By value, the number that `find` gives it, or [`ANY`].
    pub(crate) fn numbered(&self, mut find: impl FnMut(&str) -> Option<u32>) -> Vec<u32> {
        let all = 0..(CONSTANTS.len() + self.ends.len() - 1) as Value;
        all.map(|value| find(self.name(value)).unwrap_or(ANY))
            .collect()
    }

    pub(crate) fn sense_count(&self) -> usize {
        self.senses.len()
    }

    pub(crate) fn span_of(&self, sense: Lemma) -> Range<usize> {
        self.senses[sense as usize].span.clone()
    }

    /// The logarithm of the product of the rows that match. A phrase needs the slots.
    pub(crate) fn log_of(&self, target: Target, slots: Option<&Slots>) -> f64 {
        let mut log = PhraseFactors::UNMATCHED;
        self.visit_rows(target, slots, |row| log += row.log);
        log
    }

    /// Visits the rows that match, category or function included. A phrase needs the slots.
    pub(crate) fn visit_rows(
        &self,
        target: Target,
        slots: Option<&Slots>,
        mut visit: impl FnMut(&Indexed),
    ) {
        let (subjects, [own, label]): (&[Subject], _) = match target {
            Target::Dependency { function, .. } => (
                &[Subject::Dependency],
                [0, self.preferences.slot(self.name(function))],
            ),
            Target::Phrase { category, .. } => (
                &[Subject::Start, Subject::End, Subject::Span],
                slots
                    .and_then(|it| it.of[category.index()])
                    .unwrap_or_default(),
            ),
        };
        let mut lookup = Lookup::default();
        for &subject in subjects {
            self.matching(target, subject, &mut lookup, |row| {
                if [0, own, label].contains(&row.slot) {
                    visit(row);
                }
            });
        }
    }

    /// Visits the rows about a subject that match, whatever their category or function.
    #[inline]
    pub(crate) fn matching(
        &self,
        target: Target,
        subject: Subject,
        lookup: &mut Lookup,
        visit: impl FnMut(&Indexed),
    ) {
        let indexes = self.preferences.indexes_of(subject);
        if !indexes.is_empty() {
            self.fill(&mut lookup.cells, target, &self.in_rows);
        }
        lookup.visit(indexes, visit);
    }

    /// Gives `cells`, for each column of its kind, the numbers of its values that have one.
    pub(crate) fn fill(&self, cells: &mut Cells, target: Target, numbers: &[u32]) {
        let number = |value: &Value| numbers[*value as usize];
        cells.clear();
        let columns = self
            .preferences
            .columns_of(matches!(target, Target::Phrase { .. }));
        match target {
            Target::Phrase { extent, .. } => {
                let [[before, first], [last, after]] = [extent.start, extent.end]
                    .map(|seam| self.seam(seam).words.map(|word| self.word(word)));
                let length = size(extent.length.into());
                for &column in columns {
                    let values = match column {
                        Column::Word(Place::First, attribute) => first.of(attribute),
                        Column::Word(Place::Last, attribute) => last.of(attribute),
                        Column::Word(Place::Before, attribute) => before.of(attribute),
                        Column::Word(Place::After, attribute) => after.of(attribute),
                        Column::Length => std::slice::from_ref(&length),
                        _ => &[],
                    };
                    cells.push(values.iter().map(number));
                }
            }
            Target::Dependency {
                dependent, head, ..
            } => {
                let mut copied = Vec::new();
                let pair = self.pair(dependent, head, &mut copied);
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
    fn seam(&self, seam: u32) -> Seam {
        let of_one_cut = Seam {
            position: seam as usize,
            words: [seam.checked_sub(1).unwrap_or(NO_WORD), seam],
        };
        self.cuts.as_ref().map_or(of_one_cut, |it| it.seam(seam))
    }

    #[inline]
    fn word(&self, number: u32) -> &Word {
        self.words.get(number as usize).unwrap_or(&self.nothing)
    }

    /// Among several cuts, the other words are those of the plainest one that has these two.
    /// `copied` then holds the words between them.
    #[inline]
    fn pair<'a>(&'a self, dependent: Lemma, head: Lemma, copied: &'a mut Vec<Word>) -> Pair<'a> {
        let [dependent, head] = [dependent, head].map(|sense| &self.senses[sense as usize]);
        let is_left = head.span.start < dependent.span.start;
        let (first, last) = match is_left {
            true => (head, dependent),
            false => (dependent, head),
        };
        let (between, [around_first, around_last]) = match &self.cuts {
            None => (
                self.words
                    .get(first.span.end..last.span.start)
                    .unwrap_or_default(),
                [first, last].map(|it| [self.seam(it.number).words[0], it.number + 1]),
            ),
            Some(cuts) => {
                let inner = || cuts.plainest_way(first.span.end, last.span.start);
                copied.extend(inner().map(|word| self.word(word).clone()));
                let before = cuts.plainest_way(0, first.span.start).next();
                let after = cuts.plainest_way(last.span.end, cuts.end()).last();
                let around = [
                    [before, inner().last().or(Some(last.number))],
                    [inner().next().or(Some(first.number)), after],
                ];
                (
                    &copied[..],
                    around.map(|two| two.map(|it| it.unwrap_or(NO_WORD))),
                )
            }
        };
        let [around_head, around_dependent] = match is_left {
            true => [around_first, around_last],
            false => [around_last, around_first],
        };
        Pair {
            dependent,
            head,
            around_dependent: around_dependent.map(|word| self.word(word)),
            around_head: around_head.map(|word| self.word(word)),
            between,
            is_left,
        }
    }
}

/// The lemma and the tag that a word most often has, whatever its sentence.
fn likeliest<'a>(
    grammar: &Grammar,
    sentence: &'a Sentence,
    word: usize,
) -> (&'a str, Option<CategoryId>) {
    let slots = grammar.network().slots();
    let leaves = sentence
        .leaves_at(sentence.words[word].span.start)
        .map(|(_, leaf)| leaf);
    let leaves: Vec<&Leaf> = leaves.filter(|leaf| leaf.token as usize == word).collect();
    let tag = |leaf: &Leaf| slots.alike.get(leaf.node as usize).copied();
    let weight = |leaf: &Leaf| slots.frequency(grammar, leaf.node) * leaf.weight.log.exp();
    let of_tag = |own: &Leaf| {
        leaves
            .iter()
            .filter(|leaf| tag(leaf) == tag(own))
            .map(|leaf| weight(leaf))
            .sum::<f64>()
    };
    let best = match leaves[..] {
        [only] => Some(only),
        _ => leaves
            .iter()
            .rev()
            .copied()
            .max_by(|one, other| of_tag(one).total_cmp(&of_tag(other))),
    };
    let lemma = best.map_or(&sentence.words[word].token.form[..], |leaf| {
        sentence.lemmas.name(leaf.lemma)
    });
    (lemma, best.and_then(tag))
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
