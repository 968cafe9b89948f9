//! Collects entries and thesaurus links, and indexes them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::attach::{AttachTable, Estimator};
use super::table::{Function, Record, Table};
use super::thesaurus::ThesaurusBuilder;
use super::{EntryId, Key, Smoothing, TableKind, Tables};
use crate::grammar::names::Names;

/// Keeps the sum of any number of counts finite.
const GREATEST_COUNT: f64 = 1e200;

/// Builds [`Tables`].
#[derive(Debug, Default)]
pub struct TablesBuilder {
    records: Vec<Record>,
    functions: Names,
    thesaurus: ThesaurusBuilder,
    smoothing: Smoothing,
}

impl TablesBuilder {
    /// Adds an entry. Without a `function` it matches any. A value out of range is clamped.
    ///
    /// The entry with no head, function or filler is the table's default. In an `attach` table
    /// that is a probability, where every other entry is a count.
    pub fn entry(
        &mut self,
        kind: TableKind,
        head: Key<'_>,
        function: Option<&str>,
        filler: Key<'_>,
        value: f64,
    ) -> EntryId {
        let id = EntryId(self.records.len() as u32);
        let mut record = Record {
            id,
            kind,
            head: self.thesaurus.intern(head),
            function: function.map_or(Function::ANY, |name| Function(self.functions.intern(name))),
            filler: self.thesaurus.intern(filler),
            value: 0.0,
        };
        if value > 0.0 {
            record.value = value.min(if record.is_count() {
                GREATEST_COUNT
            } else {
                1.0
            });
        }
        self.records.push(record);
        id
    }

    /// Adds a concept to the thesaurus, even if nothing is below it.
    pub fn concept(&mut self, concept: &str) {
        self.thesaurus.link(concept, Key::Any);
    }

    /// Puts a word or a concept directly below `concept`.
    pub fn thesaurus_link(&mut self, concept: &str, child: Key<'_>) {
        self.thesaurus.link(concept, child);
    }

    /// Picks the estimator of the `attach` tables.
    pub fn smoothing(&mut self, smoothing: Smoothing) {
        self.smoothing = smoothing;
    }

    /// Indexes the entries. Nothing is estimated until it is asked for.
    pub fn build(self) -> Tables {
        let mut by_kind = BTreeMap::<TableKind, Vec<Record>>::new();
        for record in &self.records {
            by_kind.entry(record.kind).or_default().push(*record);
        }
        let mut tables = Tables {
            records: Arc::new(self.records),
            functions: Arc::new(self.functions),
            thesaurus: Arc::new(self.thesaurus.build()),
            estimator: Arc::new(Estimator::new(self.smoothing)),
            ..Tables::default()
        };
        for (kind, records) in by_kind {
            let table = Arc::new(Table::new(records));
            match kind {
                TableKind::Fuzzy => tables.fuzzy = table,
                TableKind::Cooccur => tables.cooccur = table,
                TableKind::Attach(category) => {
                    tables
                        .attach
                        .insert(category, Arc::new(AttachTable::new(table)));
                    tables.categories.insert(category, category);
                }
            }
        }
        tables
    }
}
