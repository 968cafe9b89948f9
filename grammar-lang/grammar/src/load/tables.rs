//! What `fuzzy`, `cooccur`, `attach` and `thesaurus` mean.

use std::sync::Arc;

use kakari_engine::{CategoryId, EntryId, Key, Smoothing, TableKind, Tables, TablesBuilder};
use kakari_syntax::{self as syntax, StatementKind, SyntaxTree, Token, TokenKind};
use rustc_hash::FxHashMap;

use super::fault::{Quantity, out_of_range};
use super::kept::{Cells, Kept, Written};
use crate::{Fault, Place};

/// The engine's tables, with where their entries are written.
#[derive(Clone)]
pub(super) struct Entries {
    pub(super) tables: Arc<Tables>,
    pub(super) cells: Arc<Cells<EntryId>>,
    pub(super) has_cycle: bool,
    /// That of each `attach` table, in order.
    categories: Vec<CategoryId>,
}

/// `categories` has that of each `attach` table.
pub(super) fn lower(
    written: Vec<Written>,
    categories: Vec<CategoryId>,
    smoothing: Smoothing,
    earlier: Option<&Kept<Entries>>,
) -> Kept<Entries> {
    let mut kept = Kept::new(written, earlier, |written| build(written, &categories));
    let Entries {
        tables,
        categories: known,
        ..
    } = &mut kept.built;
    let numbers: FxHashMap<_, _> = known.iter().zip(&categories).collect();
    *tables = Arc::new(tables.adapted(|category| *numbers[&category], smoothing));
    *known = categories;
    kept
}

fn build(written: &[Written], categories: &[CategoryId]) -> (Entries, Vec<Vec<Fault>>) {
    let (mut builder, mut cells) = (TablesBuilder::default(), Cells::new());
    let (mut faults, mut attached) = (Vec::new(), categories.iter());
    for at in written {
        cells.start_table();
        faults.push(match &at.statement().kind {
            StatementKind::Table(table) => {
                let kind = match table.kind {
                    syntax::TableKind::Fuzzy => TableKind::Fuzzy,
                    syntax::TableKind::Cooccur => TableKind::Cooccur,
                    syntax::TableKind::Attach(_) => {
                        TableKind::Attach(*attached.next().expect("each has its category"))
                    }
                };
                add_table(&mut builder, &mut cells, at, kind, &table.rows)
            }
            StatementKind::Thesaurus(rows) => {
                add_thesaurus(&mut builder, &at.syntax, rows);
                Vec::new()
            }
            _ => unreachable!("only these are given"),
        });
    }
    let tables = builder.build();
    let entries = Entries {
        has_cycle: !tables.thesaurus().cycles().is_empty(),
        tables: Arc::new(tables),
        cells: Arc::new(cells),
        categories: categories.to_vec(),
    };
    (entries, faults)
}

fn add_table(
    builder: &mut TablesBuilder,
    cells: &mut Cells<EntryId>,
    at: &Written,
    kind: TableKind,
    rows: &[syntax::Row],
) -> Vec<Fault> {
    let mut faults = Vec::new();
    for (row_index, row) in rows.iter().enumerate() {
        let (head, function) = (at.syntax.value(row.head), at.syntax.value(row.function));
        let head = key(row.head, &head);
        let function = (row.function.kind != TokenKind::Any).then_some(&*function);
        for (entry_index, entry) in row.entries.iter().enumerate() {
            let filler = at.syntax.value(entry.filler);
            let filler = key(entry.filler, &filler);
            let quantity = match (kind, head, function, filler) {
                (TableKind::Fuzzy, ..) => Quantity::Degree,
                (TableKind::Cooccur, ..) | (_, Key::Any, None, Key::Any) => Quantity::Probability,
                _ => Quantity::Count,
            };
            let (place, value) = (Place::new(at.file, entry.number.span), entry.number.value);
            faults.extend(out_of_range(place, value, quantity));
            let id = builder.entry(kind, head, function, filler, value);
            cells.push(id, [row_index, entry_index]);
        }
    }
    faults
}

fn add_thesaurus(builder: &mut TablesBuilder, syntax: &SyntaxTree, rows: &[syntax::ThesaurusRow]) {
    for row in rows {
        let concept = syntax.value(row.concept);
        builder.concept(&concept);
        for &child in &row.children {
            builder.thesaurus_link(&concept, key(child, &syntax.value(child)));
        }
    }
}

fn key(token: Token, value: &str) -> Key<'_> {
    match token.kind {
        TokenKind::Any => Key::Any,
        TokenKind::Concept => Key::Concept(value),
        _ => Key::Word(value),
    }
}
