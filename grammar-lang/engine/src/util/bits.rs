//! Sets of small numbers, as slices of words that the caller lays out.

use std::ops::Range;

pub(crate) fn words_for(members: usize) -> usize {
    members.div_ceil(64)
}

#[inline(always)]
pub(crate) fn insert(set: &mut [u64], member: u32) {
    set[member as usize / 64] |= 1 << (member % 64);
}

#[inline(always)]
pub(crate) fn contains(set: &[u64], member: u32) -> bool {
    set[member as usize / 64] >> (member % 64) & 1 == 1
}

/// How many members are smaller than `member`.
pub(crate) fn rank(set: &[u64], member: u32) -> u32 {
    let (before, rest) = set.split_at(member as usize / 64);
    let below = rest[0] & ((1 << (member % 64)) - 1);
    before.iter().map(|word| word.count_ones()).sum::<u32>() + below.count_ones()
}

/// Removes and returns the smallest member that is at least `from`.
#[inline(always)]
pub(crate) fn take_next(set: &mut [u64], from: u32) -> Option<u32> {
    let mut index = from as usize / 64;
    let mut word = set.get(index)? & (u64::MAX << (from % 64));
    while word == 0 {
        index += 1;
        word = *set.get(index)?;
    }
    set[index] ^= word & word.wrapping_neg();
    Some(index as u32 * 64 + word.trailing_zeros())
}

pub(crate) fn members(set: &[u64]) -> impl Iterator<Item = u32> {
    (0..).zip(set).flat_map(|(index, &word)| ones(index, word))
}

/// The members held by a set's word number `index`.
#[inline(always)]
pub(crate) fn ones(index: usize, mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(index as u32 * 64 + bit)
    })
}

/// The members in a range, which may not reach past the set's last word.
#[inline(always)]
pub(crate) fn members_within(set: &[u64], range: Range<usize>) -> impl Iterator<Item = u32> {
    (range.start / 64..range.end.div_ceil(64)).flat_map(move |index| {
        let from = |bound: usize| {
            let skipped = bound.saturating_sub(index * 64) as u32;
            u64::MAX.checked_shl(skipped).unwrap_or(0)
        };
        ones(index, set[index] & from(range.start) & !from(range.end))
    })
}
