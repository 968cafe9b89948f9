//! The number of trees, added up in the cells of the Viterbi table.
//!
//! A pass in doubles gives the size of the count, and the count itself if that is small. Otherwise a
//! second pass has integers of that size. Only cells that no whole tree uses can overflow them.

use num_bigint::BigUint;

use super::layout::{Layout, Term};
use super::values::add_row;
use crate::Stopped;
use crate::forest::Context;
use crate::viterbi::Viterbi;

/// Doubles hold every integer up to here.
const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

trait Cells {
    fn add_one(&mut self, cell: usize);

    fn add(&mut self, term: Term);

    fn add_cell(&mut self, target: usize, source: usize);
}

struct Doubles(Vec<f64>);

struct Integers {
    /// The digits of each cell in base 2⁶⁴, the lowest first.
    digits: Vec<u64>,
    width: usize,
}

/// `None` if the forest must answer instead: the grammar has a cycle or an empty phrase, or the count
/// is beyond doubles.
#[inline(always)]
pub(crate) fn count(context: Context<'_>, table: &Viterbi) -> Result<Option<BigUint>, Stopped> {
    let Some(layout) = Layout::new(context, table, None).filter(|it| it.closure.cycles.is_empty())
    else {
        return Ok(None);
    };
    let check =
        |width: usize| (context.budget).check(table.bytes() + table.cell_count() * 8 * width);
    check(1)?;
    let mut doubles = Doubles(vec![0.0; table.cell_count()]);
    add_up(&layout, &mut doubles)?;
    let size = std::mem::take(&mut doubles.0)[layout.root];
    if size < EXACT || !size.is_finite() {
        return Ok(size.is_finite().then(|| (size as u64).into()));
    }
    let width = (size.log2() + 1.0) as usize / 64 + 1;
    check(width)?;
    let digits = vec![0; table.cell_count() * width];
    let mut integers = Integers { digits, width };
    add_up(&layout, &mut integers)?;
    let digits = integers.digits[layout.root * width..][..width].iter();
    let bytes = Vec::from_iter(digits.flat_map(|digit| digit.to_le_bytes()));
    Ok(Some(BigUint::from_bytes_le(&bytes)))
}

#[inline(always)]
fn add_up(layout: &Layout<'_>, cells: &mut impl Cells) -> Result<(), Stopped> {
    let sentence = layout.context.sentence;
    for end in 1..=sentence.len() {
        let column = layout.column(end);
        for leaf in sentence.leaves_ending(end) {
            let rows = layout.table.rows(layout.program, leaf.node);
            cells.add_one(rows.cell(leaf.start as usize, end));
        }
        for start in (0..end).rev() {
            for &phrase in &column.phrases {
                for (_, _, above) in layout.unary_arcs(phrase, start..end) {
                    cells.add_cell(above, phrase.1 + start);
                }
            }
            layout.terms_of_phrases(
                &column,
                start,
                #[inline(always)]
                |term| cells.add(term),
            );
            layout.context.budget.check(0)?;
        }
        for &node in column.phrases.iter().chain(&column.unfinished) {
            layout.terms_of_unfinished(
                node,
                end,
                #[inline(always)]
                |term| cells.add(term),
            );
        }
    }
    Ok(())
}

impl Cells for Doubles {
    fn add_one(&mut self, cell: usize) {
        self.0[cell] += 1.0;
    }

    #[inline(always)]
    fn add(&mut self, term: Term) {
        let factor = term.right.map_or(1.0, |cell| self.0[cell]);
        add_row(&mut self.0, term.target, term.source, term.starts, factor);
    }

    #[inline(always)]
    fn add_cell(&mut self, target: usize, source: usize) {
        self.0[target] += self.0[source];
    }
}

impl Cells for Integers {
    /// Leaves come first, so this carries nothing.
    fn add_one(&mut self, cell: usize) {
        self.digits[cell * self.width] += 1;
    }

    #[inline(always)]
    fn add(&mut self, term: Term) {
        for place in 0..term.right.map_or(1, |_| self.width) {
            let factor = (term.right).map_or(1, |cell| self.digits[cell * self.width + place]);
            for start in 0..if factor == 0 { 0 } else { term.starts } {
                self.add_multiple(term.target + start, term.source + start, factor, place);
            }
        }
    }

    #[inline(always)]
    fn add_cell(&mut self, target: usize, source: usize) {
        self.add_multiple(target, source, 1, 0);
    }
}

impl Integers {
    /// Adds `source` times a digit in this place.
    #[inline(always)]
    fn add_multiple(&mut self, target: usize, source: usize, factor: u64, place: usize) {
        let (target, source, mut carry) = (target * self.width + place, source * self.width, 0);
        for at in 0..self.width - place {
            let (digit, sum) = (self.digits[source + at], self.digits[target + at]);
            (self.digits[target + at], carry) = digit.carrying_mul_add(factor, sum, carry);
        }
    }
}
