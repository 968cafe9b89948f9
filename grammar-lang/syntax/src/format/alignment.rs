//! Which rules and rows line up with one another.

use std::iter::Peekable;
use std::vec;

use unicode_width::UnicodeWidthStr;

use crate::lexer::is_space;
use crate::{Span, StatementKind, SyntaxTree, Table, Token, features};

/// A longer run of rows is not aligned, because one long word would push all the others aside.
const MOST_ROWS_ALIGNED: usize = 50;

/// A left side with more features than this does not push the arrows of the other rules aside.
const WIDEST_WITH_FEATURES: usize = 40;

/// The start of each rule and row, with the width that its label is padded to. A label is a
/// category, or all of a row up to and with its colon.
pub(super) struct Labels(Peekable<vec::IntoIter<(usize, usize)>>);

impl Labels {
    pub(super) fn of(file: &SyntaxTree) -> Self {
        let width = |token: Token| file.source(token.span).width();
        let left_width = |category: Token, features: Option<Token>| {
            let tidied = |features: Token| features::tidy(file.source(features.span)).width();
            let own = width(category) + features.map_or(0, tidied);
            let is_aligned = features.is_none() || own <= WIDEST_WITH_FEATURES;
            if is_aligned { own } else { 0 }
        };
        let mut labels = Vec::new();
        let is_rule = |kind: &StatementKind| matches!(kind, StatementKind::Rule(_));
        for statements in file
            .statements()
            .chunk_by(|a, b| is_rule(&a.kind) && is_rule(&b.kind))
        {
            let mut most_aligned = MOST_ROWS_ALIGNED;
            let mut items = Vec::new();
            for statement in statements {
                match &statement.kind {
                    StatementKind::Rule(rule) => {
                        most_aligned = usize::MAX;
                        items.push((
                            statement.span,
                            left_width(rule.category, statement.features),
                        ));
                    }
                    StatementKind::Table(Table { rows, .. }) | StatementKind::Boundaries(rows) => {
                        items.extend(rows.iter().map(|row| {
                            (row.span, width(row.head) + " :".len() + width(row.function))
                        }))
                    }
                    StatementKind::Prefer(table) => items.extend(table.rows.iter().map(|row| {
                        (
                            row.span,
                            row.cells.iter().map(|&cell| width(cell) + 1).sum(),
                        )
                    })),
                    StatementKind::Paradigm(paradigm) => {
                        most_aligned = usize::MAX;
                        let rules = paradigm.rules.iter();
                        items.extend(
                            rules.map(|it| (it.span, left_width(it.category, it.features))),
                        );
                    }
                    StatementKind::Thesaurus(rows) => {
                        items.extend(rows.iter().map(|row| (row.span, width(row.concept) + 1)));
                    }
                    _ => {}
                }
            }
            for run in items.chunk_by(|a, b| !has_blank_line_between(file, a.0, b.0)) {
                let widest = run.iter().map(|&(_, width)| width).max();
                let widest = widest.filter(|_| run.len() <= most_aligned).unwrap_or(0);
                labels.extend(run.iter().map(|(span, _)| (span.start(), widest)));
            }
        }
        Self(labels.into_iter().peekable())
    }

    /// The width for the rule or row that starts here, if one does. Offsets must come in order.
    pub(super) fn width_at(&mut self, offset: usize) -> Option<usize> {
        while self.0.next_if(|&(start, _)| start < offset).is_some() {}
        self.0
            .next_if(|&(start, _)| start == offset)
            .map(|(_, width)| width)
    }
}

fn has_blank_line_between(file: &SyntaxTree, above: Span, below: Span) -> bool {
    let mut lines = file.lines()[above.end()..below.start()].split('\n');
    lines.next();
    lines.next_back();
    lines.any(|line| line.chars().all(is_space))
}
