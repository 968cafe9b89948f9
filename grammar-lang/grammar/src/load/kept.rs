//! Keeps what was built from tables for as long as their text stays the same, wherever it moves.

use kakari_syntax::{Span, Statement, SyntaxTree};

use crate::{Fault, FileId, Place};

/// A table, by its file and its number among that file's statements.
#[derive(Clone)]
pub(super) struct Written {
    pub(super) file: FileId,
    pub(super) index: usize,
    pub(super) syntax: SyntaxTree,
}

/// What some tables make together, and what is wrong in each.
pub(super) struct Kept<T> {
    pub(super) tables: Vec<Written>,
    pub(super) built: T,
    faults: Vec<Vec<Fault>>,
}

/// Where the entries or rows of some tables stand in them.
pub(super) struct Cells<Id> {
    /// By id: the numbers of a row, and of an entry in it.
    paths: Vec<(Id, [u32; 2])>,
    /// By table: the first id that it could have.
    starts: Vec<usize>,
}

impl Written {
    pub(super) fn statement(&self) -> &Statement {
        &self.syntax.statements()[self.index]
    }

    fn reads_as(&self, other: &Self) -> bool {
        let [own_text, other_text] = [self, other].map(|it| it.syntax.source(it.statement().span));
        // A carriage return ends lines only in a file that has no line feed.
        let ends_lines = |table: &Self| table.syntax.line_end() == "\r";
        std::ptr::eq(own_text, other_text)
            || own_text == other_text && ends_lines(self) == ends_lines(other)
    }

    /// The same fault in this table, which reads as `earlier`.
    fn carry(&self, fault: &Fault, earlier: &Self) -> Fault {
        let [from, to] = [earlier, self].map(|table| table.statement().span.start());
        let span = fault.place.span;
        let span = Span::new(span.start() - from + to, span.end() - from + to);
        Fault {
            place: Place::new(self.file, span),
            ..fault.clone()
        }
    }
}

impl<T: Clone> Kept<T> {
    /// `build` gives the faults of each table too. It is called only if `earlier` has other tables.
    pub(super) fn new(
        tables: Vec<Written>,
        earlier: Option<&Self>,
        build: impl FnOnce(&[Written]) -> (T, Vec<Vec<Fault>>),
    ) -> Self {
        let is_same = |earlier: &&Self| {
            tables.len() == earlier.tables.len()
                && (tables.iter().zip(&earlier.tables)).all(|(now, then)| now.reads_as(then))
        };
        let (built, faults) = match earlier.filter(is_same) {
            None => build(&tables),
            Some(earlier) => {
                let pairs = tables.iter().zip(&earlier.tables).zip(&earlier.faults);
                let faults = pairs.map(|((now, then), faults)| {
                    faults.iter().map(|fault| now.carry(fault, then)).collect()
                });
                (earlier.built.clone(), faults.collect())
            }
        };
        Self {
            tables,
            built,
            faults,
        }
    }

    pub(super) fn faults(&self) -> impl Iterator<Item = Fault> {
        self.faults.iter().flatten().cloned()
    }

    /// The number of the table that a cursor touches.
    pub(super) fn table_at(&self, file: FileId, offset: usize) -> Option<usize> {
        let is_touched =
            |table: &Written| table.file == file && table.statement().span.touches(offset);
        self.tables.iter().position(is_touched)
    }
}

impl<Id: Copy> Cells<Id> {
    pub(super) fn new() -> Self {
        Self {
            paths: Vec::new(),
            starts: Vec::new(),
        }
    }

    pub(super) fn start_table(&mut self) {
        self.starts.push(self.paths.len());
    }

    /// Ids must come in order.
    pub(super) fn push(&mut self, id: Id, path: [usize; 2]) {
        self.paths.push((id, path.map(|number| number as u32)));
    }

    /// The numbers of the table, row and entry of the id with this index.
    pub(super) fn path(&self, index: usize) -> [usize; 3] {
        let table = self.starts.partition_point(|&start| start <= index) - 1;
        let (_, [row, entry]) = self.paths[index];
        [table, row as usize, entry as usize]
    }

    /// The last one in a table that a cursor touches.
    pub(super) fn at(&self, table: usize, offset: usize, span: impl Fn(Id) -> Span) -> Option<Id> {
        let end = self
            .starts
            .get(table + 1)
            .copied()
            .unwrap_or(self.paths.len());
        let own = &self.paths[self.starts[table]..end];
        let &(id, _) = own[..own.partition_point(|&(id, _)| span(id).start() <= offset)].last()?;
        span(id).touches(offset).then_some(id)
    }
}
