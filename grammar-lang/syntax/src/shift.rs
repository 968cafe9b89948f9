//! Moves the statements after an edit to their new offsets, which is cheaper than reading them.

use crate::paradigm::{Argument, Form, Paradigm, ParadigmRule, Piece, Spelling};
use crate::{
    Alternative, Child, Entry, Forbid, Number, Parameter, Prefer, PreferRow, Row, Rule, Setting,
    Span, Statement, StatementKind, SyntaxError, Table, TableKind, ThesaurusRow, Token,
};

pub(crate) trait Shift {
    fn shift(&mut self, by: isize);
}

macro_rules! shift_fields {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl Shift for $name {
            fn shift(&mut self, by: isize) {
                $(self.$field.shift(by);)*
            }
        }
    )*};
}

shift_fields! {
    Token { span }
    Number { span }
    SyntaxError { span }
    Statement { span, kind, features }
    Rule { category, alternatives }
    Alternative { span, children, probability }
    Child { span, symbol, features, lemma, function }
    Setting { name, parameters }
    Parameter { name, number }
    Table { kind, rows }
    Row { span, head, function, entries }
    Prefer { columns, rows }
    PreferRow { span, cells, factor }
    Entry { filler, number }
    ThesaurusRow { span, concept, children }
    Paradigm { name, arguments, rules }
    Argument { name, default }
    ParadigmRule { span, category, features, forms }
    Form { span, words, probability }
    Spelling { span, pieces }
    Piece { token }
}

impl Shift for Span {
    fn shift(&mut self, by: isize) {
        let moved = |offset: usize| offset.wrapping_add_signed(by);
        *self = Span::new(moved(self.start()), moved(self.end()));
    }
}

impl<T: Shift> Shift for [T] {
    fn shift(&mut self, by: isize) {
        self.iter_mut().for_each(|item| item.shift(by));
    }
}

impl<T: Shift> Shift for Option<T> {
    fn shift(&mut self, by: isize) {
        self.as_mut_slice().shift(by);
    }
}

impl Shift for TableKind {
    fn shift(&mut self, by: isize) {
        if let Self::Attach(category) = self {
            category.shift(by);
        }
    }
}

impl Shift for StatementKind {
    fn shift(&mut self, by: isize) {
        match self {
            Self::Rule(rule) => rule.shift(by),
            Self::Start(token)
            | Self::Include(token)
            | Self::GoldFrom(token)
            | Self::Reject(token) => token.shift(by),
            Self::Rank(setting) | Self::Smooth(setting) | Self::Confidence(setting) => {
                setting.shift(by)
            }
            Self::Table(table) => table.shift(by),
            Self::Paradigm(paradigm) => paradigm.shift(by),
            Self::Input(names) => names.shift(by),
            Self::Prefer(table) => table.shift(by),
            Self::Boundaries(rows) => rows.shift(by),
            Self::Thesaurus(rows) => rows.shift(by),
            Self::Forbid(Forbid { name, pattern }) => {
                name.shift(by);
                pattern.0.shift(by);
            }
            Self::Gold(tree) => tree.0.shift(by),
            Self::Parse { sentence, readings } => {
                sentence.shift(by);
                readings.shift(by);
            }
            Self::Guess { .. } | Self::Capitals { .. } => {}
            Self::Head(_) | Self::Slash | Self::Broken => {}
        }
    }
}
