//! The values that the columns have for one dependency or phrase, and the keys that they make.

use std::ops::Range;

use super::{ANY, MAX_COLUMNS, RowKey};

/// By column. Most columns have one value, and the buffers serve part after part.
#[derive(Default)]
pub(crate) struct Cells {
    cells: Vec<Cell>,
    others: Vec<u32>,
}

struct Cell {
    /// [`ANY`] if there is none.
    first: u32,
    others: Range<u32>,
}

impl Cells {
    pub(crate) fn clear(&mut self) {
        self.cells.clear();
        self.others.clear();
    }

    /// Adds the next column. [`ANY`] is no value.
    #[inline(always)]
    pub(crate) fn push(&mut self, values: impl Iterator<Item = u32>) {
        let (mut first, start) = (ANY, self.others.len() as u32);
        for value in values {
            if first == ANY {
                first = value;
            } else if value != ANY {
                self.others.push(value);
            }
        }
        let others = start..self.others.len() as u32;
        self.cells.push(Cell { first, others });
    }

    /// Visits each way to take one value from each of these columns.
    #[inline(always)]
    pub(crate) fn for_each_key(&self, columns: &[usize], mut visit: impl FnMut(&RowKey)) {
        let (mut key, mut has_none, mut has_others) = (RowKey::default(), false, false);
        for (value, &column) in key.iter_mut().zip(columns) {
            let cell = &self.cells[column];
            *value = cell.first;
            has_none |= cell.first == ANY;
            has_others |= !cell.others.is_empty();
        }
        if has_none {
            return;
        }
        let mut taken = [0; MAX_COLUMNS];
        loop {
            visit(&key);
            if !has_others || !self.advance(columns, &mut taken, &mut key) {
                return;
            }
        }
    }

    /// Counts on, with a digit for each column. Tells whether there was another key.
    fn advance(&self, columns: &[usize], taken: &mut RowKey, key: &mut RowKey) -> bool {
        for (at, &column) in columns.iter().enumerate() {
            let cell = &self.cells[column];
            let next = cell.others.start + taken[at];
            if next < cell.others.end {
                (key[at], taken[at]) = (self.others[next as usize], taken[at] + 1);
                return true;
            }
            (key[at], taken[at]) = (cell.first, 0);
        }
        false
    }
}
