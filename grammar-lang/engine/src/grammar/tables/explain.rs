//! The entries behind the tables' numbers, for people to read.

use super::attach::{Role, ratio};
use super::table::Element;
use super::{EntryId, Smoothing, TableKind, Tables};
use crate::grammar::names::CategoryId;

/// How one table came to its number for a case element.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Evidence {
    /// The table.
    pub kind: TableKind,
    /// The degree or probability that it gives.
    pub value: f64,
    /// The most specific entry that matches, or else the table's default, if it is used.
    pub entry: Option<EntryId>,
    /// The other entries that lend to the filler under smoothing, largest loan first.
    pub lenders: Vec<Loan>,
    /// The part of `value` that comes from the fillers of all heads, under `backoff`.
    pub backed_off: f64,
}

/// What one `attach` entry adds to the probability of another filler.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loan {
    /// The entry that lends.
    pub entry: EntryId,
    /// The probability that it adds.
    pub probability: f64,
}

/// What becomes of the count of an `attach` entry.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AttachEstimate<'a> {
    /// Its count, with those of entries that repeat it.
    pub count: f64,
    /// The sum of all counts of its head.
    pub total: f64,
    /// `count` over `total`.
    pub maximum_likelihood: f64,
    /// The probability of its own filler under the grammar's estimator.
    pub smoothed: f64,
    /// The words that it lends most to, and the probability that each gets from it.
    pub borrowers: Vec<(&'a str, f64)>,
}

impl Tables {
    /// The grounds of [`Tables::judge`], from each table that judges the case element.
    pub fn explain(
        &self,
        category: Option<CategoryId>,
        head: &str,
        function: &str,
        filler: &str,
    ) -> Vec<Evidence> {
        let element = self.element(head, function, filler);
        let written = [TableKind::Fuzzy, TableKind::Cooccur]
            .into_iter()
            .filter_map(|kind| {
                let (value, entry) = self.written(kind, element)?;
                Some(Evidence {
                    kind,
                    value,
                    entry,
                    lenders: Vec::new(),
                    backed_off: 0.0,
                })
            });
        let estimated = category.and_then(|category| self.explain_attach(category, element));
        written.chain(estimated).collect()
    }

    /// The estimates for an `attach` count, with at most `most_borrowers` of the words that it
    /// lends to. `None` for any other entry.
    pub fn estimate(&self, id: EntryId, most_borrowers: usize) -> Option<AttachEstimate<'_>> {
        let record = self
            .records
            .get(id.index())
            .filter(|record| record.is_count())?;
        let TableKind::Attach(category) = self.kind_of(record) else {
            return None;
        };
        let (table, thesaurus) = (self.attach.get(&category)?, &self.thesaurus);
        let row = table.counts.row(record.head, record.function)?;
        let count = table.counts.cell(row, record.filler)?.value;
        let total = table.counts.functions_of(record.head).total;
        let element = Element {
            head: record.head,
            function: record.function,
            filler: record.filler,
        };
        let basis = self.estimator.basis(table, element, thesaurus);

        let mut borrowers = Vec::new();
        if record.filler.is_word() && most_borrowers > 0 && self.smoothing() != Smoothing::None {
            let probability = basis.row.map_or(0.0, |(_, one_count)| count * one_count);
            let share = self.estimator.shares_with(record.filler, table, thesaurus);
            let others = thesaurus.words().filter(|&word| word != record.filler);
            let loans = others.map(|word| (word, probability * share(word, Role::Borrower)));
            borrowers.extend(loans.filter(|&(_, loan)| loan > 0.0));
            borrowers.sort_by(|a, b| b.1.total_cmp(&a.1));
        }
        let borrowers = borrowers.into_iter().take(most_borrowers);
        Some(AttachEstimate {
            count,
            total,
            maximum_likelihood: ratio(count, total),
            smoothed: basis.value,
            borrowers: borrowers
                .map(|(word, loan)| (thesaurus.name(word), loan))
                .collect(),
        })
    }

    fn explain_attach(&self, category: CategoryId, element: Element) -> Option<Evidence> {
        let (table, thesaurus) = (self.attach.get(&category)?, &self.thesaurus);
        let basis = self.estimator.basis(table, element, thesaurus);
        let mut lenders = Vec::new();
        if let Some((row, one_count)) = basis.row {
            self.estimator
                .loans_to(element.filler, table, &row, thesaurus, |cell, count| {
                    if cell.filler != element.filler && count > 0.0 {
                        lenders.push(Loan {
                            entry: cell.entry,
                            probability: count * one_count,
                        });
                    }
                });
        }
        lenders.sort_by(|a, b| {
            b.probability
                .total_cmp(&a.probability)
                .then(a.entry.cmp(&b.entry))
        });
        Some(Evidence {
            kind: TableKind::Attach(category),
            value: basis.value,
            entry: basis.entry,
            lenders,
            backed_off: basis.backed_off,
        })
    }
}
