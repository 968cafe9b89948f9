//! One table, indexed by head and function, and the search for its most specific entry.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::smallvec;

use super::thesaurus::{Lineage, Term, Thesaurus};
use super::{EntryId, TableKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Function(pub(super) u32);

impl Function {
    pub(super) const ANY: Self = Self(u32::MAX);
    /// Stands for every function that no table mentions.
    pub(super) const UNSEEN: Self = Self(u32::MAX - 1);
}

/// A case element.
#[derive(Clone, Copy, Debug)]
pub(super) struct Element {
    pub(super) head: Term,
    pub(super) function: Function,
    pub(super) filler: Term,
}

/// An entry as it was added.
#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub(super) id: EntryId,
    pub(super) kind: TableKind,
    pub(super) head: Term,
    pub(super) function: Function,
    pub(super) filler: Term,
    pub(super) value: f64,
}

impl Record {
    pub(super) fn is_default(&self) -> bool {
        (self.head, self.function, self.filler) == (Term::ANY, Function::ANY, Term::ANY)
    }

    pub(super) fn is_count(&self) -> bool {
        matches!(self.kind, TableKind::Attach(_)) && !self.is_default()
    }
}

/// The entries with one head, function and filler: the first, or the sum of their counts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub(super) filler: Term,
    pub(super) entry: EntryId,
    pub(super) value: f64,
}

/// A sum of counts, and the number of rows or cells that it is spread over.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub(super) total: f64,
    pub(super) kinds: u32,
}

/// The cells with one head and function.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) head: Term,
    pub(super) start: u32,
    pub(super) fillers: Tally,
}

/// Something that matches a case element. Of two with equally near heads, the lesser rank wins.
pub(super) struct Match<T> {
    pub(super) rank: (u32, EntryId),
    pub(super) found: T,
}

#[derive(Debug, Default)]
pub(super) struct Table {
    /// Sorted by head, function and filler.
    cells: Vec<Cell>,
    rows: FxHashMap<(Term, Function), Row>,
    heads: FxHashMap<Term, Tally>,
    functions: FxHashSet<Function>,
    has_concept_heads: bool,
    has_concept_fillers: bool,
    pub(super) default: Option<Cell>,
}

impl Table {
    pub(super) fn new(mut records: Vec<Record>) -> Self {
        records.sort_unstable_by_key(|it| (it.head, it.function, it.filler, it.id));
        let mut table = Self::default();
        for same in records.chunk_by(|a, b| (a.head, a.function) == (b.head, b.function)) {
            table.add_row(same);
        }
        table
    }

    /// The same counts under the head `_`. `regroup` gives each cell its function or drops it.
    pub(super) fn pooled(&self, regroup: impl Fn(Function, &Cell) -> Option<Function>) -> Self {
        let mut sums = FxHashMap::<(Function, Term), Cell>::default();
        let mut rows: Vec<_> = self.rows.iter().collect();
        rows.sort_unstable_by_key(|(_, row)| row.start);
        for (&(_, own), row) in rows {
            for cell in self.cells(row) {
                let Some(function) = regroup(own, cell) else {
                    continue;
                };
                sums.entry((function, cell.filler))
                    .and_modify(|sum| sum.value += cell.value)
                    .or_insert(*cell);
            }
        }
        let mut sums: Vec<_> = sums.into_iter().collect();
        sums.sort_unstable_by_key(|&(key, _)| key);
        let mut pooled = Self::default();
        for same in sums.chunk_by(|((a, _), _), ((b, _), _)| a == b) {
            let ((function, _), _) = same[0];
            pooled.push_row(Term::ANY, function, same.iter().map(|&(_, cell)| cell));
        }
        pooled
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.is_empty() && self.default.is_none()
    }

    pub(super) fn could_judge(&self, function: Function) -> bool {
        self.judges_without_entry(function) || self.functions.contains(&Function::ANY)
    }

    /// Whether the table mentions the function, or mentions none and has a default.
    pub(super) fn judges_without_entry(&self, function: Function) -> bool {
        let mentions_none = || self.functions.iter().all(|&it| it == Function::ANY);
        self.functions.contains(&function) || (self.default.is_some() && mentions_none())
    }

    pub(super) fn most_specific(&self, element: Element, thesaurus: &Thesaurus) -> Option<Cell> {
        let fillers = self.filler_keys(element.filler, thesaurus);
        self.search(element, thesaurus, |row| self.nearest_cell(row, &fillers))
    }

    /// What `look` finds in the most specific row in which it finds anything. The head counts
    /// first, then the function, then the rank that `look` gives.
    pub(super) fn search<T>(
        &self,
        element: Element,
        thesaurus: &Thesaurus,
        look: impl Fn(&Row) -> Option<Match<T>>,
    ) -> Option<T> {
        let heads = self.head_keys(element.head, thesaurus);
        heads.chunk_by(|a, b| a.1 == b.1).find_map(|equally_near| {
            [element.function, Function::ANY]
                .into_iter()
                .find_map(|function| {
                    let rows = equally_near
                        .iter()
                        .filter_map(|&(head, _)| self.row(head, function));
                    Some(rows.filter_map(&look).min_by_key(|it| it.rank)?.found)
                })
        })
    }

    /// The cell of the row for the nearest of the `fillers`.
    pub(super) fn nearest_cell(&self, row: &Row, fillers: &Lineage) -> Option<Match<Cell>> {
        let matches = fillers.iter().filter_map(|&(filler, steps)| {
            let found = *self.cell(row, filler)?;
            let rank = (steps, found.entry);
            Some(Match { rank, found })
        });
        matches.min_by_key(|it| it.rank)
    }

    pub(super) fn head_keys(&self, head: Term, thesaurus: &Thesaurus) -> Lineage {
        keys(head, self.has_concept_heads, thesaurus)
    }

    pub(super) fn filler_keys(&self, filler: Term, thesaurus: &Thesaurus) -> Lineage {
        keys(filler, self.has_concept_fillers, thesaurus)
    }

    pub(super) fn row(&self, head: Term, function: Function) -> Option<&Row> {
        self.rows.get(&(head, function))
    }

    pub(super) fn cells(&self, row: &Row) -> &[Cell] {
        &self.cells[row.start as usize..][..row.fillers.kinds as usize]
    }

    pub(super) fn cell(&self, row: &Row, filler: Term) -> Option<&Cell> {
        let cells = self.cells(row);
        let place = cells.binary_search_by_key(&filler, |cell| cell.filler);
        Some(&cells[place.ok()?])
    }

    /// The counts of a head over all its functions.
    pub(super) fn functions_of(&self, head: Term) -> Tally {
        self.heads.get(&head).copied().unwrap_or_default()
    }

    pub(super) fn fillers(&self) -> impl Iterator<Item = Term> {
        self.cells.iter().map(|cell| cell.filler)
    }

    fn add_row(&mut self, records: &[Record]) {
        let merge = |same: &[Record]| Cell {
            filler: same[0].filler,
            entry: same[0].id,
            value: if same[0].is_count() {
                same.iter().map(|record| record.value).sum()
            } else {
                same[0].value
            },
        };
        let (entries, defaults) = records.split_at(records.partition_point(|it| !it.is_default()));
        if !defaults.is_empty() {
            self.default = Some(merge(defaults));
        }
        if let Some(first) = entries.first() {
            let cells = entries.chunk_by(|a, b| a.filler == b.filler).map(merge);
            self.push_row(first.head, first.function, cells);
        }
    }

    fn push_row(&mut self, head: Term, function: Function, cells: impl Iterator<Item = Cell>) {
        let is_concept = |term: Term| !term.is_word() && term != Term::ANY;
        let start = self.cells.len();
        self.cells.extend(cells);
        let cells = &self.cells[start..];
        let fillers = Tally {
            total: cells.iter().map(|cell| cell.value).sum(),
            kinds: cells.len() as u32,
        };
        self.has_concept_heads |= is_concept(head);
        self.has_concept_fillers |= cells.iter().any(|cell| is_concept(cell.filler));
        let functions = self.heads.entry(head).or_default();
        functions.total += fillers.total;
        functions.kinds += 1;
        self.functions.insert(function);
        let start = start as u32;
        self.rows.insert(
            (head, function),
            Row {
                head,
                start,
                fillers,
            },
        );
    }
}

/// The keys that match a term, most specific first.
fn keys(term: Term, with_concepts: bool, thesaurus: &Thesaurus) -> Lineage {
    let mut keys = if with_concepts {
        thesaurus.lineage(term)
    } else {
        smallvec![(term, 0)]
    };
    keys.push((Term::ANY, u32::MAX - 1));
    keys
}
