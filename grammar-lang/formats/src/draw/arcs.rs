//! Dependencies as arcs beside a column of words.

use std::cmp::Reverse;

use super::{Joint, table};
use crate::Link;

/// A line for each word: the arc from its head, the word, its head's name, its function and its
/// confidence. A `?` marks a doubtful dependency, and stands for the head of an open one.
pub fn arcs(words: &[&str], links: &[Link]) -> String {
    let links = &links[..links.len().min(words.len())];
    let heads: Vec<Option<usize>> = (links.iter().enumerate())
        .map(|(word, link)| link.drawn_head(word, links.len()))
        .collect();
    let row = |(word, (joints, link)): (usize, (&Vec<Joint>, &Link))| {
        let lines: String = joints.iter().rev().map(|joint| joint.character()).collect();
        let tip = match heads[word] {
            Some(_) => '►',
            None if heads.contains(&Some(word)) => '─',
            None => ' ',
        };
        let head = match heads[word] {
            Some(head) => format!("→ {}", words[head]),
            None if link.open => "→ ?".into(),
            None => "root".into(),
        };
        let mark = if link.is_doubtful() { " ?" } else { "" };
        vec![
            format!("{lines}{tip} {}", words[word]),
            head,
            link.function.clone().unwrap_or_default(),
            link.confidence
                .map_or(String::new(), |share| format!("{share:.3}{mark}")),
        ]
    };
    table(
        &joints(&heads)
            .iter()
            .zip(links)
            .enumerate()
            .map(row)
            .collect::<Vec<_>>(),
    )
}

/// For each word, its cells from the word outwards. A head has one upright for all its
/// dependents, further out than theirs.
fn joints(heads: &[Option<usize>]) -> Vec<Vec<Joint>> {
    let count = heads.len();
    let depth = |word: usize| {
        std::iter::successors(heads[word], |&up| heads[up])
            .take(count)
            .count()
    };
    let mut deepest_first: Vec<usize> = (0..count).collect();
    deepest_first.sort_by_cached_key(|&word| Reverse(depth(word)));
    let mut rows: Vec<Vec<Joint>> = vec![Vec::new(); count];
    for head in deepest_first {
        let is_joined = |word: usize| word == head || heads[word] == Some(head);
        let first = (0..count).find(|&word| is_joined(word)).unwrap_or(head);
        let last = (0..count).rfind(|&word| is_joined(word)).unwrap_or(head);
        if first == last {
            continue;
        }
        let upright = rows[first..=last].iter().map(Vec::len).max().unwrap_or(0) + 1;
        for (word, row) in rows.iter_mut().enumerate().take(last + 1).skip(first) {
            row.resize(upright + 1, Joint::default());
            (row[upright].up, row[upright].down) = (word > first, word < last);
            if is_joined(word) {
                row[upright].right = true;
                for joint in &mut row[..upright] {
                    (joint.left, joint.right) = (true, true);
                }
            }
        }
    }
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    rows.iter_mut()
        .for_each(|row| row.resize(width, Joint::default()));
    rows
}
