//! The classes of words with the same parent or grandparent: constraints C1 and C2 of Tomiura
//! and Hitaka's formula 27.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::thesaurus::{Term, Thesaurus};

/// The words that lie this many steps below a term.
type Class = (Term, u8);

/// The classes of one word at one level, sorted, with the share of its mass that each gets.
pub(super) type Shares = SmallVec<[(Class, f64); 4]>;

#[derive(Debug)]
pub(super) struct Classes {
    sizes: [FxHashMap<Class, u32>; 2],
}

impl Classes {
    pub(super) fn new(thesaurus: &Thesaurus) -> Self {
        let mut sizes = [FxHashMap::default(), FxHashMap::default()];
        for word in thesaurus.words() {
            for (sizes, shares) in sizes.iter_mut().zip(Self::of(word, thesaurus)) {
                for (class, _) in shares {
                    *sizes.entry(class).or_default() += 1;
                }
            }
        }
        Self { sizes }
    }

    /// The classes of a word by parent and by grandparent.
    pub(super) fn of(word: Term, thesaurus: &Thesaurus) -> [Shares; 2] {
        let by_parent = step_up(&smallvec![((word, 0), 1.0)], thesaurus);
        let by_grandparent = step_up(&by_parent, thesaurus);
        [by_parent, by_grandparent]
    }

    /// At each level, the part of the lender's mass that ends at the borrower, when every class
    /// spreads what it gets evenly over its words.
    pub(super) fn passed(&self, lender: &[Shares; 2], borrower: &[Shares; 2]) -> [f64; 2] {
        std::array::from_fn(|level| {
            let is_shared = |class| {
                borrower[level]
                    .binary_search_by_key(class, |it| it.0)
                    .is_ok()
            };
            let size = |class| {
                self.sizes[level]
                    .get(class)
                    .map_or(1.0, |&size| f64::from(size))
            };
            let shared = lender[level].iter().filter(|(class, _)| is_shared(class));
            shared.map(|(class, share)| share / size(class)).sum()
        })
    }
}

/// Several parents share a mass evenly. Where there is no parent, it stays in its class.
fn step_up(shares: &Shares, thesaurus: &Thesaurus) -> Shares {
    let mut higher = Shares::new();
    for &((term, steps), share) in shares {
        match thesaurus.above(term) {
            [] => higher.push(((term, steps), share)),
            parents => {
                let share = share / parents.len() as f64;
                higher.extend(parents.iter().map(|&parent| ((parent, steps + 1), share)));
            }
        }
    }
    higher.sort_by_key(|&(class, _)| class);
    higher.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        if is_same {
            first.1 += later.1;
        }
        is_same
    });
    higher
}
