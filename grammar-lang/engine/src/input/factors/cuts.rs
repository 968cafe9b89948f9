//! Which words stand next to which, in a sentence that can be cut into words in several ways.
//!
//! A row on a phrase sees the reading's own words. So a phrase runs from *seam* to seam: a position
//! together with the word on either side of it. Words that no row tells apart make one seam.

use std::hash::Hash;
use std::ops::{Range, RangeInclusive};

use rustc_hash::FxHashMap;

use crate::grammar::prefer::column::LONGEST_TOLD_APART;
use crate::input::Sentence;
use crate::util::groups::Groups;

/// Stands for the word beyond either end of the sentence.
pub(super) const NO_WORD: u32 = u32::MAX;

/// All that rows can see of where a phrase lies. With one cut, a seam's number is its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Extent {
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// Its words, as far as rows count them.
    pub(crate) length: u8,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Seam {
    pub(super) position: usize,
    /// The word before it and the word after it, by their numbers in the sentence.
    pub(super) words: [u32; 2],
}

#[derive(Debug)]
pub(crate) struct Cuts {
    seams: Vec<Seam>,
    seams_at: Groups<u32>,
    /// By word, the one that stands for it before a seam, and after one.
    alike: Vec<[u32; 2]>,
    spans: Vec<Range<usize>>,
    /// No row tells a longer phrase from one of this length. 0 if none counts words.
    longest: u8,
    /// By start and end, the fewest and the most words between them, if rows count words.
    lengths: Vec<Vec<Option<[u8; 2]>>>,
    /// By start and end, the last word of the plainest way between them, if rows judge dependencies.
    plainest: Vec<Vec<Option<u32>>>,
}

impl Extent {
    /// In a sentence with one cut.
    pub(crate) fn of_span(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
            length: (end - start).min(LONGEST_TOLD_APART.into()) as u8,
        }
    }

    /// That of a phrase without words.
    pub(crate) fn at_seam(seam: u32) -> Self {
        Self::of_span(seam as usize, seam as usize)
    }
}

impl Cuts {
    /// `seen` gives what rows see of a word that stands before a seam (0) or after one (1).
    pub(super) fn new<K: Hash + Eq>(
        sentence: &Sentence,
        seen: impl Fn(usize, usize) -> K,
        longest: u8,
    ) -> Self {
        let positions = sentence.len() + 1;
        let mut sides = vec![[Vec::new(), Vec::new()]; positions];
        sides[0][0].push(NO_WORD);
        sides[sentence.len()][1].push(NO_WORD);
        let mut firsts = FxHashMap::default();
        let alike = sentence.words.iter().enumerate().map(|(number, word)| {
            [(0, word.span.end), (1, word.span.start)].map(|(side, position)| {
                let first = firsts.entry((side, position, seen(number, side)));
                *first.or_insert_with(|| {
                    sides[position][side].push(number as u32);
                    number as u32
                })
            })
        });
        let alike = alike.collect();
        let mut seams = Vec::new();
        for (position, [befores, afters]) in sides.iter().enumerate() {
            let pairs = (befores.iter()).flat_map(|&one| afters.iter().map(move |&two| [one, two]));
            seams.extend(pairs.map(|words| Seam { position, words }));
        }
        let by_position = (0..).zip(&seams).map(|(id, it)| (it.position as u32, id));
        let starts = |are_needed: bool| 0..if are_needed { positions } else { 0 };
        Self {
            seams_at: Groups::new(positions, by_position),
            seams,
            alike,
            spans: sentence.words.iter().map(|it| it.span.clone()).collect(),
            longest,
            lengths: Vec::from_iter(
                starts(longest > 0).map(|at| lengths_from(sentence, at, longest)),
            ),
            plainest: (starts(!sentence.senses.is_empty()))
                .map(|start| sentence.plainest_last_words(start))
                .collect(),
        }
    }

    pub(super) fn seam(&self, seam: u32) -> Seam {
        self.seams[seam as usize]
    }

    /// The sentence's last position.
    pub(super) fn end(&self) -> usize {
        self.seams.last().map_or(0, |seam| seam.position)
    }

    pub(super) fn seam_count(&self) -> usize {
        self.seams.len()
    }

    pub(crate) fn seams_at(&self, position: usize) -> &[u32] {
        &self.seams_at[position as u32]
    }

    /// By seam, whether a cut that has only these words can pass through it.
    pub(crate) fn seams_among(&self, words: impl Iterator<Item = u32>) -> Vec<bool> {
        let mut occurs = vec![[false; 2]; self.alike.len()];
        for word in words {
            for side in [0, 1] {
                occurs[self.alike[word as usize][side] as usize][side] = true;
            }
        }
        let has = |seam: &Seam, side: usize| {
            (occurs.get(seam.words[side] as usize)).is_none_or(|sides| sides[side])
        };
        Vec::from_iter(self.seams.iter().map(|it| has(it, 0) && has(it, 1)))
    }

    /// One for each pair of neighbours that a word can have.
    pub(crate) fn extents_of_word(&self, word: u32) -> impl Iterator<Item = Extent> {
        let beside = move |position, side: usize| {
            let own = self.alike[word as usize][side];
            let seams = self.seams_at(position).iter().copied();
            seams.filter(move |&seam| self.seam(seam).words[side] == own)
        };
        let (span, length) = (&self.spans[word as usize], self.longest.min(1));
        beside(span.start, 1).flat_map(move |start| {
            beside(span.end, 0).map(move |end| Extent { start, end, length })
        })
    }

    /// Two runs of words as one, unless they meet in different seams.
    pub(crate) fn join(&self, first: Extent, next: Extent) -> Option<Extent> {
        (first.end == next.start).then(|| Extent {
            length: (first.length + next.length).min(self.longest),
            end: next.end,
            ..first
        })
    }

    /// Every extent that a phrase over this span can have, and perhaps more. There is one at least.
    pub(super) fn extents_over(&self, start: usize, end: usize) -> impl Iterator<Item = Extent> {
        let (lengths, ends) = (self.lengths_over(start, end), self.seams_at(end));
        let seams = self.seams_at(start).iter();
        let seams = seams.flat_map(move |&start| ends.iter().map(move |&end| (start, end)));
        seams.flat_map(move |(start, end)| {
            (lengths.clone()).map(move |length| Extent { start, end, length })
        })
    }

    /// Whether rows see the same in all phrases over this span.
    pub(crate) fn agree_over(&self, start: usize, end: usize) -> bool {
        self.extents_over(start, end).nth(1).is_none()
    }

    /// The words of the plainest way from one position to another, last first.
    pub(super) fn plainest_way(&self, start: usize, end: usize) -> impl Iterator<Item = u32> {
        let last_words = &self.plainest[start];
        std::iter::successors(last_words[end], move |&word| {
            last_words[self.spans[word as usize].start]
        })
    }

    fn lengths_over(&self, start: usize, end: usize) -> RangeInclusive<u8> {
        let known = self.lengths.get(start).and_then(|by_end| by_end[end]);
        let [fewest, most] = known.unwrap_or_default();
        fewest..=most
    }
}

fn lengths_from(sentence: &Sentence, start: usize, longest: u8) -> Vec<Option<[u8; 2]>> {
    let mut lengths = vec![None; sentence.len() + 1];
    lengths[start] = Some([0, 0]);
    for word in &sentence.words {
        if let Some(before) = lengths[word.span.start] {
            let own = before.map(|length: u8| (length + 1).min(longest));
            let known = lengths[word.span.end].unwrap_or(own);
            lengths[word.span.end] = Some([known[0].min(own[0]), known[1].max(own[1])]);
        }
    }
    lengths
}
