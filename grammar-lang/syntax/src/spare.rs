//! Spare copies of large statements.
//!
//! Each version of a file owns its statements, since their spans differ. Copying a table of a
//! million entries takes a tenth as long as loading it, and moving one far less. So a version that
//! is dropped leaves its copy to the next.

use std::sync::{Arc, Mutex};

use crate::Statement;
use crate::shift::Shift;

/// A smaller statement is copied.
const LARGE_BYTES: usize = 1 << 12;

/// Holds at most one copy of a statement. All versions that have the statement share it.
#[derive(Clone, Debug, Default)]
struct Spare(Arc<Mutex<Option<Statement>>>);

/// Statements in order.
#[derive(Debug, Default)]
pub(crate) struct Statements {
    all: Vec<Statement>,
    /// For each large one, with its number.
    spares: Vec<(usize, Spare)>,
}

impl Statements {
    pub(crate) fn all(&self) -> &[Statement] {
        &self.all
    }

    pub(crate) fn push(&mut self, statement: Statement) {
        if statement.span.len() >= LARGE_BYTES {
            self.spares.push((self.all.len(), Spare::default()));
        }
        self.all.push(statement);
    }

    /// Adds those of `from` with these numbers, moved by so many bytes.
    pub(crate) fn copy(&mut self, from: &Self, numbers: std::ops::Range<usize>, by: isize) {
        let spares = from
            .spares
            .iter()
            .skip_while(|(number, _)| *number < numbers.start);
        let mut spares = spares.peekable();
        self.all.reserve(numbers.len());
        for number in numbers.clone() {
            let original = &from.all[number];
            let spare = spares
                .next_if(|(own, _)| *own == number)
                .map(|(_, spare)| spare);
            let left = spare.and_then(|spare| spare.0.lock().ok()?.take());
            let mut statement = left.unwrap_or_else(|| original.clone());
            match original.span.start() as isize + by - statement.span.start() as isize {
                0 => {}
                distance => statement.shift(distance),
            }
            self.spares
                .extend(spare.map(|spare| (self.all.len(), spare.clone())));
            self.all.push(statement);
        }
    }
}

impl Drop for Statements {
    fn drop(&mut self) {
        for (number, spare) in self.spares.drain(..).rev() {
            let statement = self.all.swap_remove(number);
            if let Ok(mut left) = spare.0.lock()
                && left.is_none()
            {
                *left = Some(statement);
            }
        }
    }
}

impl PartialEq for Statements {
    fn eq(&self, other: &Self) -> bool {
        self.all == other.all
    }
}
