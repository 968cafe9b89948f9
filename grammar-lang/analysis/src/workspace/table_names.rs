//! The distinct names in a grammar's tables, and where each stands. They are kept for as long as
//! the tables are, so after a keystroke the lints look at each name and not at each entry.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::{Arc, OnceLock};

use kakari_engine::{Attribute, Column};
use kakari_grammar::LoadedGrammar;
use kakari_syntax::{Prefer, StatementKind, SyntaxTree, Table, TableKind, Token, TokenKind};
use rustc_hash::FxHashMap;

use crate::{Analysis, FileId};

/// What a name is in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// A word that heads a row of `attach`, whose functions and fillers are not listed.
    CountedHead,
    /// Any other word that must be a lemma.
    Lemma,
    Function,
    Category,
    Concept,
    /// No name, but an entry that an earlier one overrides.
    Repeated,
}

const ROLES: [Role; 6] = [
    Role::CountedHead,
    Role::Lemma,
    Role::Function,
    Role::Category,
    Role::Concept,
    Role::Repeated,
];

/// The numbers of a table among those of its kind, of a row, and of a cell in that. The cells of
/// a row of entries are its head, its function and its fillers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cell {
    pub(crate) table: u32,
    pub(crate) row: u32,
    pub(crate) column: u32,
}

/// The column of a row's first filler.
pub(crate) const FILLERS: u32 = 2;

#[derive(Default)]
pub(crate) struct Names {
    by_role: [FxHashMap<Box<str>, Vec<Cell>>; ROLES.len()],
    /// Whether a row of `fuzzy` or `cooccur` names a word or concept, and `_` for its function.
    pub(crate) has_any_function: bool,
}

#[derive(Default)]
pub(super) struct TableNames {
    entries: Arc<OnceLock<Names>>,
    rows: Arc<OnceLock<Names>>,
}

impl TableNames {
    /// What still holds when `earlier`, whose names these are, is reloaded as `later`.
    pub(super) fn carried(&self, earlier: &LoadedGrammar, later: &LoadedGrammar) -> Self {
        let kept_if = |is_kept: bool, names: &Arc<OnceLock<Names>>| match is_kept {
            true => names.clone(),
            false => Arc::default(),
        };
        Self {
            entries: kept_if(later.keeps_entries_of(earlier), &self.entries),
            rows: kept_if(later.keeps_rows_of(earlier), &self.rows),
        }
    }
}

impl Analysis {
    /// The `fuzzy`, `cooccur` and `attach` tables in order.
    pub(crate) fn entry_tables(&self) -> impl Iterator<Item = (FileId, &Table)> {
        self.statements()
            .filter_map(|(file, statement)| match &statement.kind {
                StatementKind::Table(table) => Some((file, table)),
                _ => None,
            })
    }

    /// The `prefer` tables in order.
    pub(crate) fn prefer_tables(&self) -> impl Iterator<Item = (FileId, &Prefer)> {
        self.statements()
            .filter_map(|(file, statement)| match &statement.kind {
                StatementKind::Prefer(table) => Some((file, table)),
                _ => None,
            })
    }

    /// The names in the [`entry_tables`](Self::entry_tables).
    pub(crate) fn entry_names(&self) -> &Names {
        self.table_names
            .entries
            .get_or_init(|| Names::of_entries(self))
    }

    /// The names in the [`prefer_tables`](Self::prefer_tables).
    pub(crate) fn prefer_names(&self) -> &Names {
        self.table_names.rows.get_or_init(|| Names::of_rows(self))
    }
}

impl Names {
    pub(crate) fn with_role(&self, role: Role) -> impl Iterator<Item = &str> {
        self.by_role[role as usize].keys().map(|name| &**name)
    }

    /// The cells of the wanted names, in the order of the text.
    pub(crate) fn cells<'a>(
        &'a self,
        is_wanted: impl Fn(Role, &str) -> bool,
    ) -> Box<dyn Iterator<Item = (Cell, Role, &'a str)> + 'a> {
        let mut lists = Vec::new();
        for (role, names) in ROLES.into_iter().zip(&self.by_role) {
            let wanted = names.iter().filter(|(name, _)| is_wanted(role, name));
            lists.extend(
                wanted.map(|(name, cells)| Reverse((cells[0], role, &**name, &cells[1..]))),
            );
        }
        let mut lists = BinaryHeap::from(lists);
        Box::new(std::iter::from_fn(move || {
            let Reverse((cell, role, name, rest)) = lists.pop()?;
            let next = rest.split_first();
            lists.extend(next.map(|(&next, rest)| Reverse((next, role, name, rest))));
            Some((cell, role, name))
        }))
    }

    fn of_entries(analysis: &Analysis) -> Self {
        let (mut names, tables) = (Self::default(), analysis.grammar().tables());
        let mut ids = tables.entries().map(|(id, _)| id);
        for (table, (file, written)) in (0..).zip(analysis.entry_tables()) {
            let syntax = analysis.file(file).syntax();
            let has_counts = matches!(written.kind, TableKind::Attach(_));
            let unless_counts = |role| (!has_counts).then_some(role);
            for (row, line) in (0..).zip(&written.rows) {
                let cell = |column| Cell { table, row, column };
                let head = if has_counts {
                    Role::CountedHead
                } else {
                    Role::Lemma
                };
                names.add_token(Some(head), syntax, line.head, cell(0));
                names.add_token(
                    unless_counts(Role::Function),
                    syntax,
                    line.function,
                    cell(1),
                );
                for (column, entry) in (FILLERS..).zip(&line.entries) {
                    names.add_token(
                        unless_counts(Role::Lemma),
                        syntax,
                        entry.filler,
                        cell(column),
                    );
                    if ids.next().and_then(|id| tables.overridden_by(id)).is_some() {
                        names.add(Role::Repeated, "", cell(column));
                    }
                    let is_any = |token: Token| token.kind == TokenKind::Any;
                    names.has_any_function |= !has_counts
                        && is_any(line.function)
                        && !(is_any(line.head) && is_any(entry.filler));
                }
            }
        }
        names
    }

    fn of_rows(analysis: &Analysis) -> Self {
        let mut names = Self::default();
        for (table, (file, written)) in (0..).zip(analysis.prefer_tables()) {
            let syntax = analysis.file(file).syntax();
            let role = |&name: &Token| match syntax.value(name).parse() {
                Ok(Column::Category) => Some(Role::Category),
                Ok(Column::Function) => Some(Role::Function),
                Ok(Column::Word(_, Attribute::Lemma)) => Some(Role::Lemma),
                _ => None,
            };
            let roles: Vec<_> = written.columns.iter().map(role).collect();
            for (row, line) in (0..).zip(&written.rows) {
                for (column, (&token, &role)) in (0..).zip(line.cells.iter().zip(&roles)) {
                    let is_name = token.kind != TokenKind::Keyword;
                    if is_name && syntax.source(token.span) != Column::NONE {
                        names.add_token(role, syntax, token, Cell { table, row, column });
                    }
                }
            }
        }
        names
    }

    /// `role` is the one that it has unless it is a concept or `_`.
    fn add_token(&mut self, role: Option<Role>, syntax: &SyntaxTree, token: Token, cell: Cell) {
        match (token.kind, role) {
            (TokenKind::Concept, _) => self.add(Role::Concept, &syntax.value(token), cell),
            (TokenKind::Any, _) | (_, None) => {}
            (_, Some(role)) => self.add(role, &syntax.value(token), cell),
        }
    }

    fn add(&mut self, role: Role, name: &str, cell: Cell) {
        let names = &mut self.by_role[role as usize];
        match names.get_mut(name) {
            Some(cells) => cells.push(cell),
            None => _ = names.insert(name.into(), vec![cell]),
        }
    }
}

impl Cell {
    /// Its token, if it is a cell of these tables of entries.
    pub(crate) fn among_entries(self, tables: &[(FileId, &Table)]) -> (FileId, Token) {
        let (file, table) = tables[self.table as usize];
        let row = &table.rows[self.row as usize];
        match self.column {
            0 => (file, row.head),
            1 => (file, row.function),
            filler => (file, row.entries[(filler - FILLERS) as usize].filler),
        }
    }

    /// Its token, if it is a cell of these `prefer` tables.
    pub(crate) fn among_rows(self, tables: &[(FileId, &Prefer)]) -> (FileId, Token) {
        let (file, table) = tables[self.table as usize];
        (
            file,
            table.rows[self.row as usize].cells[self.column as usize],
        )
    }
}
