//! The largest phrases of a sentence that has no reading.

use std::ops::Range;

use super::{ABSENT, Viterbi};
use crate::CategoryId;
use crate::grammar::network::{Kind, Network};

/// The best cover of the words up to some position.
#[derive(Clone, Copy)]
struct Cover {
    /// Words left out, then phrases used: fewer is better.
    cost: (usize, usize),
    last: Option<CategoryId>,
    last_start: usize,
}

impl Viterbi {
    pub(crate) fn cover(&self, network: &Network, words: usize) -> Vec<(CategoryId, Range<usize>)> {
        let program = &network.program;
        let mut categories: Vec<CategoryId> = self
            .nodes(program)
            .filter_map(|node| match network.kind(node) {
                Kind::Category(category) => Some(category),
                _ => None,
            })
            .collect();
        // Of a chain of unary rules, the top tells most about how far the parse got.
        categories.sort_by_key(|category| std::cmp::Reverse(program.ranks[category.index()]));
        cover(words, |end| {
            categories.iter().flat_map(move |&category| {
                let rows = self.rows(program, category.0);
                let starts = (0..end)
                    .rev()
                    .filter(move |&start| rows.score(start, end) > ABSENT);
                starts.map(move |start| (category, start))
            })
        })
    }
}

/// `ending_at` gives the phrases that end at a position, with their starts. Of equals, the first is taken.
pub(crate) fn cover<I: Iterator<Item = (CategoryId, usize)>>(
    words: usize,
    ending_at: impl Fn(usize) -> I,
) -> Vec<(CategoryId, Range<usize>)> {
    let mut covers = vec![Cover {
        cost: (0, 0),
        last: None,
        last_start: 0,
    }];
    for end in 1..=words {
        let (left_out, phrases) = covers[end - 1].cost;
        let mut best = Cover {
            cost: (left_out + 1, phrases),
            last: None,
            last_start: end - 1,
        };
        for (category, start) in ending_at(end) {
            let cost = (covers[start].cost.0, covers[start].cost.1 + 1);
            if cost < best.cost {
                best = Cover {
                    cost,
                    last: Some(category),
                    last_start: start,
                };
            }
        }
        covers.push(best);
    }
    let (mut phrases, mut end) = (Vec::new(), words);
    while end > 0 {
        let Cover {
            last, last_start, ..
        } = covers[end];
        phrases.extend(last.map(|category| (category, last_start..end)));
        end = last_start;
    }
    phrases.reverse();
    phrases
}
