//! What the columns of `prefer` tables hold in one sentence.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::column::{CONSTANTS, COUNTS, LEFT, NO, NONE, RIGHT, YES, size};
use super::{ANY, Attribute, Column, Indexed, MAX_COLUMNS, Place, Preferences, RowKey, packed};
use crate::names::Names;
use crate::sentence::{Lemma, Sentence};
use crate::unknown::{ending, shape};
use crate::{CategoryId, Grammar, Key, Script, Token};

/// A value's number within one sentence. The constants come first.
pub(super) type Value = u32;
pub(super) type Values = SmallVec<[Value; 4]>;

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
    names: Names,
    /// By value, its number in the rows.
    in_rows: Vec<u32>,
    reference: Vec<Word>,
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
    concepts: Values,
    span: Range<usize>,
}

impl Facts {
    pub(crate) fn new(grammar: &Grammar, sentence: &Sentence) -> Self {
        let (preferences, network) = (&grammar.preferences, grammar.network());
        let mut attributes: Vec<Attribute> = (preferences.columns.iter())
            .filter_map(|column| match column {
                Column::Word(_, attribute) => Some(*attribute),
                _ => None,
            })
            .collect();
        attributes.sort_unstable();
        attributes.dedup();
        let mut names = Names::default();
        let mut describe = |number: usize, lemma: &str, tag: Option<CategoryId>| {
            let (token, mut word) = (&sentence.words[number].token, Word::default());
            let tag = tag.map(|tag| network.labels().name(grammar, tag));
            let mut value_of = |text: &str| intern(&mut names, text);
            for &attribute in &attributes {
                word.values[attribute as usize] =
                    value_of(&value(attribute, token, lemma, tag.as_deref()));
            }
            if attributes.contains(&Attribute::Concept) {
                let above = grammar.tables().thesaurus().ancestors(Key::Word(lemma));
                word.concepts.extend(
                    above
                        .iter()
                        .map(|(concept, _)| value_of(&format!("<{concept}>"))),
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
                functions.extend(all.map(|function| intern(&mut names, function)));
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
            names,
            reference,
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
            |own| self.names.name(own as u32),
        )
    }

    /// By value, the number that `find` gives it, or [`ANY`].
    pub(super) fn numbered(&self, mut find: impl FnMut(&str) -> Option<u32>) -> Vec<u32> {
        let all = 0..(CONSTANTS.len() + self.names.len()) as Value;
        all.map(|value| find(self.name(value)).unwrap_or(ANY))
            .collect()
    }

    pub(super) fn sense_count(&self) -> usize {
        self.senses.len()
    }

    pub(super) fn span_of(&self, sense: Lemma) -> Range<usize> {
        self.senses[sense as usize].span.clone()
    }

    /// Visits the rows that match, whatever their category or function.
    pub(super) fn matching(&self, judged: Judged, mut visit: impl FnMut(&Indexed)) {
        let is_of_phrase = matches!(judged, Judged::Phrase { .. });
        let cells = self.cells(judged, &self.in_rows);
        for index in self
            .preferences
            .indexes
            .iter()
            .filter(|index| index.is_of_phrase == is_of_phrase)
        {
            for_each_key(&index.columns, &cells, |key| {
                index
                    .rows
                    .get(&packed(key))
                    .into_iter()
                    .flatten()
                    .for_each(&mut visit)
            });
        }
    }

    /// For each of [`Preferences::columns`], the numbers of its values that have one.
    pub(super) fn cells(&self, judged: Judged, numbers: &[u32]) -> Vec<Values> {
        let cell = |&column: &Column| {
            let mut values = self.values(judged, column);
            values.retain(|value| {
                *value = numbers[*value as usize];
                *value != ANY
            });
            values
        };
        self.preferences.columns.iter().map(cell).collect()
    }

    #[inline]
    fn values(&self, judged: Judged, column: Column) -> Values {
        let one = |value| Values::from_slice(&[value]);
        let of = |word: Option<&Word>, attribute| {
            word.map_or_else(|| one(NONE), |word| Values::from_slice(word.of(attribute)))
        };
        let before = |start: usize| self.reference.get(self.places[start.checked_sub(1)?]);
        let after = |end: usize| self.reference.get(self.places[end]);
        let (dependent, head) = match judged {
            _ if column.is_of_phrase() != matches!(judged, Judged::Phrase { .. }) => {
                return Values::new();
            }
            Judged::Phrase { start, end, .. } => {
                let (start, end) = (usize::from(start), usize::from(end));
                return match column {
                    Column::Word(Place::First, attribute) => of(after(start), attribute),
                    Column::Word(Place::Last, attribute) => of(before(end), attribute),
                    Column::Word(Place::Before, attribute) => of(before(start), attribute),
                    Column::Word(_, attribute) => of(after(end), attribute),
                    _ => one(size(self.places[end - 1] + 1 - self.places[start])),
                };
            }
            Judged::Dependency {
                dependent, head, ..
            } => (
                &self.senses[dependent as usize],
                &self.senses[head as usize],
            ),
        };
        let is_left = head.span.start < dependent.span.start;
        let (first, last) = if is_left {
            (head, dependent)
        } else {
            (dependent, head)
        };
        let between = self.places[first.span.end - 1] + 1..self.places[last.span.start];
        let between = self.reference.get(between).unwrap_or_default();
        let Column::Word(place, attribute) = column else {
            return one(match column {
                Column::Distance => size(between.len() + 1),
                _ if is_left => LEFT,
                _ => RIGHT,
            });
        };
        let like = |word: &Word| {
            one(COUNTS[between
                .iter()
                .filter(|other| other.agrees(word, attribute))
                .take(2)
                .count()])
        };
        match place {
            Place::Dependent => of(Some(dependent), attribute),
            Place::Head => of(Some(head), attribute),
            Place::BeforeDependent => of(before(dependent.span.start), attribute),
            Place::AfterDependent => of(after(dependent.span.end), attribute),
            Place::BeforeHead => of(before(head.span.start), attribute),
            Place::AfterHead => of(after(head.span.end), attribute),
            Place::LikeDependent => like(dependent),
            Place::LikeHead => like(head),
            Place::Agree => one(if dependent.agrees(head, attribute) {
                YES
            } else {
                NO
            }),
            _ => {
                let all = between.iter().flat_map(|word| word.of(attribute));
                let mut values: Values = all.copied().filter(|&value| value != NONE).collect();
                values.sort_unstable();
                values.dedup();
                if values.is_empty() { one(NONE) } else { values }
            }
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

/// Visits each way to take one value from each of these cells.
#[inline]
pub(super) fn for_each_key(columns: &[usize], cells: &[Values], mut visit: impl FnMut(&RowKey)) {
    let (mut key, mut choices) = (RowKey::default(), [0; MAX_COLUMNS]);
    for (value, &column) in key.iter_mut().zip(columns) {
        let Some(&first) = cells[column].first() else {
            return;
        };
        *value = first;
    }
    loop {
        visit(&key);
        let can_advance = |&at: &usize| choices[at] + 1 < cells[columns[at]].len();
        let Some(next) = (0..columns.len()).find(can_advance) else {
            return;
        };
        choices[..next].fill(0);
        choices[next] += 1;
        for at in 0..=next {
            key[at] = cells[columns[at]][choices[at]];
        }
    }
}

fn intern(names: &mut Names, text: &str) -> Value {
    match text {
        "" => NONE,
        _ => CONSTANTS.len() as Value + names.intern(text),
    }
}

/// Empty if the word lacks it.
fn value<'a>(
    attribute: Attribute,
    token: &'a Token,
    lemma: &'a str,
    tag: Option<&'a str>,
) -> Cow<'a, str> {
    if let Some((_, given)) = token.facts.iter().find(|(own, _)| *own == attribute) {
        return given.into();
    }
    let form = token.form.as_str();
    let is_sign = |character: char| Script::of(character) == Script::Sign;
    let letters = Some(form.trim_matches(is_sign))
        .filter(|letters| !letters.is_empty())
        .unwrap_or(form);
    let last = |text: &'a str, count: usize| {
        text.char_indices()
            .nth_back(count - 1)
            .map_or(text, |(at, _)| &text[at..])
    };
    let lowered = |text: &'a str| match text.contains(char::is_uppercase) {
        true => Cow::Owned(text.to_lowercase()),
        false => Cow::Borrowed(text),
    };
    match attribute {
        Attribute::Word => lowered(form),
        Attribute::Lemma => lemma.into(),
        Attribute::Tag => tag.or(token.tag.as_deref()).unwrap_or("").into(),
        Attribute::Ending => ending(form).unwrap_or("").into(),
        Attribute::Punctuation => Some(last(form, 1))
            .filter(|sign| sign.starts_with(is_sign))
            .unwrap_or("")
            .into(),
        Attribute::Bracket => {
            let count =
                |brackets: &str| form.chars().filter(|&sign| brackets.contains(sign)).count();
            match count("([{「『（〈《【［“").cmp(&count(")]}」』）〉》】］”")) {
                std::cmp::Ordering::Greater => "open".into(),
                std::cmp::Ordering::Less => "close".into(),
                std::cmp::Ordering::Equal => "".into(),
            }
        }
        Attribute::Shape if letters.contains(|letter| Script::of(letter).is_unspaced()) => {
            let mut scripts: Vec<char> = letters
                .chars()
                .map(|letter| Script::of(letter).sign())
                .collect();
            scripts.dedup();
            String::from_iter(&scripts[scripts.len().saturating_sub(3)..]).into()
        }
        Attribute::Shape => shape(form).into(),
        Attribute::Prefix => lowered(&letters[..letters.ceil_char_boundary(1)]),
        Attribute::Suffix1 => lowered(last(letters, 1)),
        Attribute::Suffix2 => lowered(last(letters, 2)),
        Attribute::Suffix3 => lowered(last(letters, 3)),
        Attribute::LemmaEnd => last(lemma, 1).into(),
        Attribute::Subtag | Attribute::Opening | Attribute::Particles | Attribute::Concept => {
            "".into()
        }
    }
}
