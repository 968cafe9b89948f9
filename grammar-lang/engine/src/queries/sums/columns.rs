//! The heads that confidence tells apart: the words of one cut, and all other words in runs.

use std::ops::Range;

use crate::input::{Leaf, Sentence};

/// A column for each word of the cut, and after it one for the other words that start within it.
/// With one cut, a column is a position.
pub(crate) struct Columns {
    /// The number in the sentence, and the column, of each word of the cut.
    pub(super) cut: Vec<(u32, usize)>,
    by_word: Vec<usize>,
    /// By position, the columns of the words that start there or near it.
    by_position: Vec<Range<usize>>,
    pub(super) len: usize,
}

impl Columns {
    /// `is_in_cut` is asked of the words' numbers in the lattice.
    pub(crate) fn of_cut(sentence: &Sentence, is_in_cut: impl Fn(usize) -> bool) -> Self {
        let mut columns = Self {
            cut: Vec::new(),
            by_word: vec![0; sentence.words.len()],
            by_position: Vec::new(),
            len: 0,
        };
        let first_at = |position| {
            sentence
                .words
                .partition_point(|word| word.span.start < position)
        };
        for (number, word) in sentence.words.iter().enumerate() {
            if word.span.start == columns.by_position.len() && is_in_cut(word.candidate) {
                let (own, within) = (
                    columns.len,
                    first_at(word.span.start)..first_at(word.span.end),
                );
                columns.len += within.len().min(2);
                columns.by_word[within].fill(own + 1);
                columns.by_word[number] = own;
                columns.by_position.resize(word.span.end, own..columns.len);
                columns.cut.push((number as u32, own));
            }
        }
        columns
    }

    /// Whether the words that were named are a whole cut of this sentence.
    pub(super) fn cover(&self, sentence: &Sentence) -> bool {
        self.by_position.len() == sentence.len()
    }

    #[inline]
    pub(super) fn of(&self, leaf: &Leaf) -> usize {
        self.by_word[leaf.token as usize]
    }

    /// The first column that a word from this position on can have.
    #[inline]
    pub(super) fn from(&self, position: usize) -> usize {
        self.by_position
            .get(position)
            .map_or(self.len, |near| near.start)
    }

    /// The columns that the words of a span, which is not empty, can have.
    #[inline]
    pub(super) fn within(&self, span: Range<usize>) -> Range<usize> {
        self.from(span.start)..self.by_position[span.end - 1].end
    }
}
