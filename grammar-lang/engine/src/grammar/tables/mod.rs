//! The tables that judge case elements, and the thesaurus that generalises them.

mod attach;
mod builder;
mod cache;
mod distance;
mod explain;
mod interpolation;
mod smoothing;
mod table;
mod thesaurus;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use builder::TablesBuilder;
pub use explain::{AttachEstimate, Evidence, Loan};
pub use smoothing::{Smoothing, SmoothingError};
pub use thesaurus::Thesaurus;

use self::attach::{AttachTable, Estimator};
use self::table::{Element, Function, Record, Table};
use self::thesaurus::Term;
use crate::grammar::names::{CategoryId, Names};

/// The degree of a case element that the fuzzy table judges but has no entry for.
const UNKNOWN_DEGREE: f64 = 0.5;

/// What stands as the head or the filler of an entry, or in a row of the thesaurus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key<'a> {
    /// A word, by its lemma.
    Word(&'a str),
    /// Every word below this concept of the thesaurus.
    Concept(&'a str),
    /// Any word.
    Any,
}

/// The table that an entry belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TableKind {
    /// Degrees from 0 to 1.
    Fuzzy,
    /// P(filler | head, function), as written.
    Cooccur,
    /// Counts, from which P(filler, function | head) is estimated for dependents of a category.
    Attach(CategoryId),
}

/// One number in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EntryId(u32);

impl EntryId {
    /// Its place in the order of addition, from 0 and without gaps.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An entry as it was added.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry<'a> {
    /// Its table.
    pub kind: TableKind,
    /// The heads that it matches.
    pub head: Key<'a>,
    /// The function that it matches, or `None` for any.
    pub function: Option<&'a str>,
    /// The fillers that it matches.
    pub filler: Key<'a>,
    /// The degree, probability or count.
    pub value: f64,
}

/// What the tables say of one case element. A table that does not judge it scores 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Judgement {
    /// Its degree in the fuzzy table.
    pub fuzzy: f64,
    /// The product of its `cooccur` and `attach` probabilities.
    pub semantic: f64,
}

/// All the tables of a grammar, with its thesaurus and its estimator.
///
/// ```
/// use kakari_engine::{Key, TableKind, TablesBuilder};
///
/// let mut builder = TablesBuilder::default();
/// builder.thesaurus_link("fruit", Key::Word("pear"));
/// builder.entry(TableKind::Fuzzy, Key::Word("eat"), Some("object"), Key::Concept("fruit"), 0.9);
/// let tables = builder.build();
/// assert_eq!(tables.judge(None, "eat", "object", "pear").fuzzy, 0.9);
/// assert_eq!(tables.judge(None, "eat", "object", "fork").fuzzy, 0.5);
/// ```
#[derive(Debug, Default)]
pub struct Tables {
    records: Arc<Vec<Record>>,
    functions: Arc<Names>,
    thesaurus: Arc<Thesaurus>,
    fuzzy: Arc<Table>,
    cooccur: Arc<Table>,
    attach: FxHashMap<CategoryId, Arc<AttachTable>>,
    estimator: Arc<Estimator>,
    /// Today's number for each category in `records`.
    categories: FxHashMap<CategoryId, CategoryId>,
}

impl Tables {
    /// The same entries, shared and not copied, for a grammar that may number its categories
    /// otherwise or have another estimator. `renumber` must keep different categories apart.
    pub fn adapted(
        &self,
        renumber: impl Fn(CategoryId) -> CategoryId,
        smoothing: Smoothing,
    ) -> Self {
        let keeps_estimates = smoothing == self.smoothing();
        let attach = self.attach.iter().map(|(&category, table)| {
            let table = match keeps_estimates {
                true => table.clone(),
                false => Arc::new(AttachTable::new(table.counts.clone())),
            };
            (renumber(category), table)
        });
        let categories = self.categories.iter();
        Self {
            records: self.records.clone(),
            functions: self.functions.clone(),
            thesaurus: self.thesaurus.clone(),
            fuzzy: self.fuzzy.clone(),
            cooccur: self.cooccur.clone(),
            attach: attach.collect(),
            estimator: match keeps_estimates {
                true => self.estimator.clone(),
                false => Arc::new(Estimator::new(smoothing)),
            },
            categories: (categories.map(|(&added, &now)| (added, renumber(now)))).collect(),
        }
    }

    /// Whether there is no entry, so that every case element scores 1.
    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// Scores a case element whose dependent is a phrase of `category`, or a bare word.
    pub fn judge(
        &self,
        category: Option<CategoryId>,
        head: &str,
        function: &str,
        filler: &str,
    ) -> Judgement {
        let element = self.element(head, function, filler);
        let written = |kind| self.written(kind, element).map_or(1.0, |(value, _)| value);
        let attach = category
            .and_then(|category| self.attach.get(&category))
            .map_or(1.0, |table| {
                self.estimator.basis(table, element, &self.thesaurus).value
            });
        Judgement {
            fuzzy: written(TableKind::Fuzzy),
            semantic: written(TableKind::Cooccur) * attach,
        }
    }

    /// The estimator of the `attach` tables.
    pub fn smoothing(&self) -> Smoothing {
        self.estimator.smoothing()
    }

    /// The thesaurus, which may be empty.
    pub fn thesaurus(&self) -> &Thesaurus {
        &self.thesaurus
    }

    /// All entries in the order of addition.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (EntryId, Entry<'_>)> {
        (0..self.records.len() as u32).map(|index| (EntryId(index), self.entry(EntryId(index))))
    }

    /// One entry. Panics if the id belongs to other tables.
    pub fn entry(&self, id: EntryId) -> Entry<'_> {
        let record = &self.records[id.index()];
        Entry {
            kind: self.kind_of(record),
            head: self.thesaurus.key(record.head),
            function: (record.function != Function::ANY)
                .then(|| self.functions.name(record.function.0)),
            filler: self.thesaurus.key(record.filler),
            value: record.value,
        }
    }

    /// The earlier entry with the same keys that wins over this one. Counts add up instead.
    pub fn overridden_by(&self, id: EntryId) -> Option<EntryId> {
        let record = &self.records[id.index()];
        let table = self.table(self.kind_of(record))?;
        let first = match record.kind {
            _ if record.is_default() => table.default?,
            TableKind::Attach(_) => return None,
            _ => *table.cell(table.row(record.head, record.function)?, record.filler)?,
        };
        (first.entry != id).then_some(first.entry)
    }

    /// Whether `fuzzy` or `cooccur` could judge any case element.
    pub(crate) fn judges_some_function(&self) -> bool {
        !self.fuzzy.is_empty() || !self.cooccur.is_empty()
    }

    /// Whether `fuzzy` or `cooccur` could judge a case element with this function.
    pub(crate) fn judges_function(&self, function: &str) -> bool {
        let function = self.function(function);
        [&self.fuzzy, &self.cooccur]
            .iter()
            .any(|table| table.could_judge(function))
    }

    /// Whether any entry has this very function.
    pub(crate) fn names_function(&self, function: &str) -> bool {
        self.functions.find(function).is_some()
    }

    /// Whether there are entries, and each has `_` for its filler.
    pub(crate) fn ignores_fillers(&self) -> bool {
        !self.is_empty() && self.records.iter().all(|it| it.filler == Term::ANY)
    }

    /// Whether any entry or the thesaurus has this word. All the others score alike.
    pub(crate) fn names_word(&self, word: &str) -> bool {
        self.thesaurus.term(Key::Word(word)) != Term::UNSEEN || self.names_function(word)
    }

    /// Whether an `attach` table judges dependents of this category.
    pub(crate) fn judges_category(&self, category: CategoryId) -> bool {
        self.attach.contains_key(&category)
    }

    /// The number that `fuzzy` or `cooccur` gives and the entry behind it, if the table judges.
    fn written(&self, kind: TableKind, element: Element) -> Option<(f64, Option<EntryId>)> {
        let table = self.table(kind)?;
        if !table.could_judge(element.function) {
            return None;
        }
        let cell = match table.most_specific(element, &self.thesaurus) {
            None if !table.judges_without_entry(element.function) => return None,
            cell => cell.or(table.default),
        };
        let without_entry = match kind {
            TableKind::Fuzzy => UNKNOWN_DEGREE,
            _ => 0.0,
        };
        Some(cell.map_or((without_entry, None), |cell| (cell.value, Some(cell.entry))))
    }

    fn kind_of(&self, record: &Record) -> TableKind {
        match record.kind {
            TableKind::Attach(added) => TableKind::Attach(self.categories[&added]),
            kind => kind,
        }
    }

    fn table(&self, kind: TableKind) -> Option<&Table> {
        match kind {
            TableKind::Fuzzy => Some(&self.fuzzy),
            TableKind::Cooccur => Some(&self.cooccur),
            TableKind::Attach(category) => Some(&self.attach.get(&category)?.counts),
        }
    }

    fn element(&self, head: &str, function: &str, filler: &str) -> Element {
        Element {
            head: self.thesaurus.term(Key::Word(head)),
            function: self.function(function),
            filler: self.thesaurus.term(Key::Word(filler)),
        }
    }

    fn function(&self, name: &str) -> Function {
        self.functions.find(name).map_or(Function::UNSEEN, Function)
    }
}
