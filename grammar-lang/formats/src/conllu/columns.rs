//! Which columns a file has: the usual ten, or those that CoNLL-U Plus declares.

use std::borrow::Cow;

use super::{FORM, ID, MISC, Row, key_and_value};

const NAMES: Row<&str> = [
    "ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC",
];

/// The names of a file's columns.
pub(crate) struct Columns(Vec<String>);

impl Default for Columns {
    fn default() -> Self {
        Self(NAMES.map(str::to_owned).into())
    }
}

impl Columns {
    /// From a comment `# global.columns = ID FORM …`.
    pub(crate) fn declared_by(line: &str) -> Option<Self> {
        let (key, names) = key_and_value(line);
        let is_declaration = line.trim_start().starts_with('#') && key == "global.columns";
        is_declaration.then(|| Self(names.split_whitespace().map(str::to_owned).collect()))
    }

    /// The usual ten, for the row that comes after so many words. A project's own columns become
    /// items of MISC.
    pub(super) fn row<'a>(&self, line: &'a str, words: usize) -> Result<Row<Cow<'a, str>>, String> {
        let mut row: Row<Option<Cow<'_, str>>> = Row::default();
        let mut own = Vec::new();
        for (name, value) in self.0.iter().zip(split(line, self.0.len())?) {
            match NAMES.iter().position(|usual| usual == name) {
                Some(column) => row[column] = Some(value.into()),
                None if matches!(value, "_" | "*" | "") => {}
                None => own.push(format!("{name}={value}")),
            }
        }
        if row[FORM].is_none() {
            return Err("`global.columns` names no column FORM".into());
        }
        row[ID].get_or_insert_with(|| (words + 1).to_string().into());
        if !own.is_empty() {
            let usual = row[MISC].take().filter(|misc| misc != "_");
            own.splice(..0, usual.map(Cow::into_owned));
            row[MISC] = Some(own.join("|").into());
        }
        Ok(row.map(|value| value.unwrap_or("_".into())))
    }

    /// Whether a line that starts with `#` may be the row of that word.
    pub(super) fn is_row_of_hash(&self, line: &str) -> bool {
        self.0.first().is_some_and(|name| name != NAMES[ID])
            && line.split('\t').count() == self.0.len()
            && line.contains('\t')
    }
}

/// Splits at tabs or, where an editor has turned them into spaces, at those.
pub(super) fn split(line: &str, expected: usize) -> Result<Vec<&str>, String> {
    let at_tabs = Vec::from_iter(line.trim().split('\t').map(trim));
    let found = at_tabs.len();
    if found == expected {
        return Ok(at_tabs);
    }
    Some(Vec::from_iter(line.split_whitespace()))
        .filter(|at_spaces| at_spaces.len() == expected)
        .ok_or_else(|| format!("expected {expected} columns separated by tabs, found {found}"))
}

/// A full-width space is a word in Japanese corpora.
fn trim(column: &str) -> &str {
    Some(column.trim())
        .filter(|text| !text.is_empty())
        .unwrap_or(column)
}
