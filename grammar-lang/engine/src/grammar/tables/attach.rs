//! P(filler, function | head), estimated on demand from the counts of an `attach` table.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::cache::Cache;
use super::distance::Nearness;
use super::interpolation::Classes;
use super::table::{Cell, Element, Function, Match, Row, Table, Tally};
use super::thesaurus::{Lineage, Term, Thesaurus};
use super::{EntryId, Smoothing};

/// How many smoothed counts each table remembers: at most about 2 MB of them.
const REMEMBERED_COUNTS: usize = 100_000;

#[derive(Debug)]
pub(super) struct AttachTable {
    pub(super) counts: Arc<Table>,
    /// By a row's start and a filler: what the row's words keep for it or lend to it.
    smoothed: Cache<(u32, Term), f64>,
    /// The number of words in the thesaurus or among the fillers.
    vocabulary: OnceLock<usize>,
    /// The counts without their heads, and those of words without their functions too.
    pools: OnceLock<[Table; 2]>,
}

impl AttachTable {
    pub(super) fn new(counts: Arc<Table>) -> Self {
        Self {
            counts,
            smoothed: Cache::new(REMEMBERED_COUNTS),
            vocabulary: OnceLock::new(),
            pools: OnceLock::new(),
        }
    }

    fn vocabulary(&self, thesaurus: &Thesaurus) -> f64 {
        *self.vocabulary.get_or_init(|| {
            let fillers = self.counts.fillers();
            let outside = fillers.filter(|&filler| filler.is_word() && !thesaurus.has(filler));
            outside.collect::<FxHashSet<_>>().len() + thesaurus.words().count()
        }) as f64
    }

    fn pools(&self) -> &[Table; 2] {
        self.pools.get_or_init(|| {
            let by_function = self.counts.pooled(|function, _| Some(function));
            let by_nothing =
                by_function.pooled(|_, cell| cell.filler.is_word().then_some(Function::ANY));
            [by_function, by_nothing]
        })
    }
}

/// An estimate, and what it rests on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Basis {
    pub(super) value: f64,
    pub(super) entry: Option<EntryId>,
    /// The row whose counts were used, and the probability that one count in it is worth.
    pub(super) row: Option<(Row, f64)>,
    pub(super) backed_off: f64,
}

#[derive(Debug, Default)]
pub(super) struct Estimator {
    smoothing: Smoothing,
    nearness: OnceLock<Nearness>,
    classes: OnceLock<Classes>,
}

impl Estimator {
    pub(super) fn new(smoothing: Smoothing) -> Self {
        Self {
            smoothing,
            ..Self::default()
        }
    }

    pub(super) fn smoothing(&self) -> Smoothing {
        self.smoothing
    }

    pub(super) fn basis(
        &self,
        table: &AttachTable,
        element: Element,
        thesaurus: &Thesaurus,
    ) -> Basis {
        let counts = &table.counts;
        let keys = counts.filler_keys(element.filler, thesaurus);
        let estimate = match self.smoothing {
            Smoothing::Backoff {
                functions, fillers, ..
            } => self.backed_off(table, element, &keys, [functions, fillers], thesaurus),
            _ => counts.search(element, thesaurus, |row| {
                let Match {
                    rank,
                    found: (count, entry),
                } = self.smoothed_count(table, row, &keys, thesaurus)?;
                let total = counts.functions_of(row.head).total;
                let found = Basis {
                    value: ratio(count, total).min(1.0),
                    entry,
                    row: Some((*row, ratio(1.0, total))),
                    backed_off: 0.0,
                };
                Some(Match { rank, found })
            }),
        };
        estimate.unwrap_or_else(|| Basis {
            value: counts.default.map_or(0.0, |cell| cell.value),
            entry: counts.default.map(|cell| cell.entry),
            ..Basis::default()
        })
    }

    /// Calls `receive` with each cell of a row and the count that it keeps for, or lends to, `word`.
    pub(super) fn loans_to(
        &self,
        word: Term,
        table: &AttachTable,
        row: &Row,
        thesaurus: &Thesaurus,
        mut receive: impl FnMut(&Cell, f64),
    ) {
        let lenders = table
            .counts
            .cells(row)
            .iter()
            .filter(|cell| cell.filler.is_word());
        if let (Some((_, nearness)), true) = (self.kernel(thesaurus), thesaurus.has(word)) {
            nearness.prepare(
                lenders.clone().map(|cell| cell.filler),
                thesaurus.distances(),
            );
        }
        let share = self.shares_with(word, table, thesaurus);
        for cell in lenders {
            receive(cell, cell.value * share(cell.filler, Role::Lender));
        }
    }

    /// A function that gives the share of a count that passes between `word` and another word:
    /// k(x, y) of Tomiura and Hitaka's definition 1. Interpolation has that form too.
    pub(super) fn shares_with<'a>(
        &'a self,
        word: Term,
        table: &'a AttachTable,
        thesaurus: &'a Thesaurus,
    ) -> Box<dyn Fn(Term, Role) -> f64 + 'a> {
        let same = move |other| f64::from(u8::from(other == word));
        if let Some((keep, nearness)) = self.kernel(thesaurus) {
            let distances = thesaurus.distances();
            let distance = distances.measure_from(word);
            return Box::new(move |other, role| {
                let around = |lender| nearness.around(lender, distances);
                if other == word {
                    return if around(word) > 0.0 { keep } else { 1.0 };
                }
                distance(other).map_or(0.0, |distance| {
                    let (lender, _) = role.lender_and_borrower(other, word);
                    (1.0 - keep) * ratio(nearness.at(distance), around(lender))
                })
            });
        }
        let Smoothing::Interpolate([own, parent, grandparent, any]) = self.smoothing else {
            return Box::new(move |other, _| same(other));
        };
        let classes = self.classes.get_or_init(|| Classes::new(thesaurus));
        let of_word = Classes::of(word, thesaurus);
        let to_any_word = ratio(any, table.vocabulary(thesaurus));
        Box::new(move |other, role| {
            let of_other = Classes::of(other, thesaurus);
            let (lender, borrower) = role.lender_and_borrower(&of_other, &of_word);
            let [by_parent, by_grandparent] = classes.passed(lender, borrower);
            own * same(other) + parent * by_parent + grandparent * by_grandparent + to_any_word
        })
    }

    /// The kernel's w and its sums, if the estimator uses a kernel that lends anything.
    fn kernel(&self, thesaurus: &Thesaurus) -> Option<(f64, &Nearness)> {
        match self.smoothing {
            Smoothing::Kernel { keep, decay } | Smoothing::Backoff { keep, decay, .. }
                if keep < 1.0 =>
            {
                let nearness = || Nearness::new(thesaurus.distances(), decay);
                Some((keep, self.nearness.get_or_init(nearness)))
            }
            _ => None,
        }
    }

    /// The count of the most specific cell for the first of `keys`, and that cell's entry. Words
    /// lend to each other, while a concept or `_` gives its whole count to each word that it matches.
    fn smoothed_count(
        &self,
        table: &AttachTable,
        row: &Row,
        keys: &Lineage,
        thesaurus: &Thesaurus,
    ) -> Option<Match<(f64, Option<EntryId>)>> {
        let (filler, _) = keys[0];
        let nearest = table.counts.nearest_cell(row, keys);
        let is_smoothed = filler.is_word()
            && match self.smoothing {
                Smoothing::None => false,
                Smoothing::Interpolate(_) => true,
                Smoothing::Kernel { .. } | Smoothing::Backoff { .. } => thesaurus.has(filler),
            };
        let mut count = match &nearest {
            Some(Match { found, .. }) if !(is_smoothed && found.filler == filler) => found.value,
            _ => 0.0,
        };
        if is_smoothed {
            count += table.smoothed.get_or_compute((row.start, filler), || {
                let mut sum = 0.0;
                self.loans_to(filler, table, row, thesaurus, |_, loan| sum += loan);
                sum
            });
        }
        match nearest {
            Some(Match { rank, found }) => Some(Match {
                rank,
                found: (count, Some(found.entry)),
            }),
            None if count > 0.0 => {
                let first = table
                    .counts
                    .cells(row)
                    .iter()
                    .map(|cell| cell.entry)
                    .min()?;
                Some(Match {
                    rank: (u32::MAX, first),
                    found: (count, None),
                })
            }
            None => None,
        }
    }

    /// P(function | head) × P(filler | function, head). Each factor is interpolated, in the manner
    /// of Witten and Bell, with the same estimate over all heads, and in the end with an even one.
    fn backed_off(
        &self,
        table: &AttachTable,
        element: Element,
        keys: &Lineage,
        [function_weight, filler_weight]: [f64; 2],
        thesaurus: &Thesaurus,
    ) -> Option<Basis> {
        let counts = &table.counts;
        let [by_function, by_nothing] = table.pools();
        if by_function.is_empty() {
            return None;
        }
        let row_of = |table: &Table, head| {
            let row = table.row(head, element.function);
            row.or_else(|| table.row(head, Function::ANY)).copied()
        };
        let tally = |row: Option<Row>| row.map(|row| row.fillers).unwrap_or_default();
        let count_in = |table: &Table, row: Option<Row>| {
            let cell = row.and_then(|row| table.nearest_cell(&row, keys));
            cell.map_or(0.0, |cell| cell.found.value)
        };

        let pooled_row = row_of(by_function, Term::ANY);
        let all_functions = by_function.functions_of(Term::ANY);
        let any_function = 1.0 / f64::from(all_functions.kinds + 1);
        let pooled_function =
            Mix::new(all_functions, 1.0).of(tally(pooled_row).total, any_function);
        let any_filler = 1.0 / (table.vocabulary(thesaurus) + 1.0);
        let all_fillers = row_of(by_nothing, Term::ANY);
        let bare_filler =
            Mix::new(tally(all_fillers), 1.0).of(count_in(by_nothing, all_fillers), any_filler);
        let pooled_filler = Mix::new(tally(pooled_row), filler_weight)
            .of(count_in(by_function, pooled_row), bare_filler);

        // Of equally near heads with counts, one that has the function is the better witness.
        let heads = counts.head_keys(element.head, thesaurus).into_iter();
        let head = heads
            .filter(|&(head, _)| counts.functions_of(head).kinds > 0)
            .min_by_key(|&(head, steps)| (steps, row_of(counts, head).is_none()))
            .map_or(Term::UNSEEN, |(head, _)| head);
        let row = row_of(counts, head);
        let function_mix = Mix::new(counts.functions_of(head), function_weight);
        let function = function_mix.of(tally(row).total, pooled_function);
        let filler_mix = Mix::new(tally(row), filler_weight);
        let (count, entry) = row
            .and_then(|row| self.smoothed_count(table, &row, keys, thesaurus))
            .map_or((0.0, None), |smoothed| smoothed.found);
        let value = (function * filler_mix.of(count, pooled_filler)).min(1.0);
        let one_count = function * filler_mix.one_count;
        Some(Basis {
            value,
            entry,
            row: row.map(|row| (row, one_count)),
            backed_off: function * filler_mix.rest * pooled_filler,
        })
    }
}

/// The part that the other word plays in [`Estimator::shares_with`].
#[derive(Clone, Copy)]
pub(super) enum Role {
    Lender,
    Borrower,
}

impl Role {
    fn lender_and_borrower<T>(self, other: T, word: T) -> (T, T) {
        match self {
            Self::Lender => (other, word),
            Self::Borrower => (word, other),
        }
    }
}

/// How a relative frequency and a coarser estimate are weighed against each other.
struct Mix {
    one_count: f64,
    rest: f64,
}

impl Mix {
    /// The coarser estimate counts as `weight` observations for each kind of outcome seen.
    fn new(seen: Tally, weight: f64) -> Self {
        let reserved = weight * f64::from(seen.kinds.max(1));
        let one_count = (seen.total + reserved).recip();
        Self {
            one_count,
            rest: reserved * one_count,
        }
    }

    fn of(&self, count: f64, coarser: f64) -> f64 {
        count * self.one_count + self.rest * coarser
    }
}

pub(super) fn ratio(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}
