//! A tree with some phrases folded: each is then one unit, with its words in a few short lines.

use std::ops::Range;

use kakari_engine::{Node, Tree, TreeBuilder};

use super::text_width;
use crate::Link;

/// The font size of a folded phrase's words.
pub(super) const FOLD_FONT: usize = 13;
const MOST_LINES: usize = 5;
const LINE_WIDTHS: Range<usize> = 70..150;

/// What is drawn of a tree.
pub(super) struct Folded<'a> {
    /// A folded phrase has one word, without a label.
    pub(super) tree: Tree,
    /// For each of its nodes, the number in the whole tree. A fold's word has that of its phrase.
    pub(super) numbers: Vec<usize>,
    /// One for each of its words.
    pub(super) units: Vec<Unit<'a>>,
    /// One for each unit, or none. Heads are units.
    pub(super) links: Vec<Link>,
}

pub(super) struct Unit<'a> {
    /// The position of the word that its link is for.
    pub(super) word: usize,
    /// Empty for a plain word.
    pub(super) lines: Vec<Vec<FoldedWord<'a>>>,
}

#[derive(Clone, Copy)]
pub(super) struct FoldedWord<'a> {
    pub(super) form: &'a str,
    pub(super) is_doubtful: bool,
}

/// Whether it is the largest phrase over two or more words that are not the whole sentence.
pub fn can_fold(node: Node<'_>) -> bool {
    node.span().len() > 1 && node.parent().is_some_and(|up| up.span() != node.span())
}

impl<'a> Folded<'a> {
    pub(super) fn new(whole: &'a Tree, links: &[Link], is_folded: impl Fn(usize) -> bool) -> Self {
        let (mut builder, mut numbers, mut units) =
            (TreeBuilder::default(), Vec::new(), Vec::new());
        let (mut ends, mut hidden_until, mut unit_of) = (Vec::new(), 0, Vec::new());
        for node in whole.nodes() {
            if node.index() < hidden_until {
                continue;
            }
            while ends.pop_if(|&mut end| end <= node.index()).is_some() {
                builder.close();
            }
            numbers.push(node.index());
            let end = node.index() + node.descendants().len();
            if node.is_word() {
                builder.word(node.label());
                units.push(Unit {
                    word: node.span().start,
                    lines: Vec::new(),
                });
            } else {
                builder.open(node.label());
                ends.push(end);
                if !(can_fold(node) && is_folded(node.index())) {
                    continue;
                }
                builder.word("");
                numbers.push(node.index());
                units.push(Unit::of_phrase(node, links));
                hidden_until = end;
            }
            unit_of.resize(node.span().end, units.len() - 1);
        }
        let link_of = |unit: &Unit<'_>| {
            let link = links.get(unit.word)?;
            Some(Link {
                head: link.head.and_then(|head| unit_of.get(head).copied()),
                ..link.clone()
            })
        };
        Self {
            tree: builder.finish().expect("the root is kept"),
            links: units.iter().map_while(link_of).collect(),
            numbers,
            units,
        }
    }

    /// The lines of a node that stands for a folded phrase's words.
    pub(super) fn lines_of(&self, node: Node<'_>) -> &[Vec<FoldedWord<'a>>] {
        match node.is_word() {
            true => &self.units[node.span().start].lines,
            false => &[],
        }
    }
}

impl<'a> Unit<'a> {
    fn of_phrase(phrase: Node<'a>, links: &[Link]) -> Self {
        let span = phrase.span();
        let leaves = |&word: &usize| {
            let head = links.get(word).and_then(|link| link.head);
            head.is_none_or(|head| !span.contains(&head))
        };
        let words = phrase
            .words()
            .zip(span.clone())
            .map(|(form, word)| FoldedWord {
                form,
                is_doubtful: links.get(word).is_some_and(stands_out),
            });
        Self {
            word: span.clone().find(leaves).unwrap_or(span.start),
            lines: wrapped(&Vec::from_iter(words)),
        }
    }
}

/// In a tree without arcs every word is open, and only those with a note matter.
fn stands_out(link: &Link) -> bool {
    link.is_doubtful() && (!link.open || link.function.is_some())
}

pub(super) fn line_width(line: &[FoldedWord<'_>]) -> usize {
    let widths = line.iter().map(|word| text_width(word.form, FOLD_FONT));
    widths.sum::<usize>() + line.len().saturating_sub(1) * text_width(" ", FOLD_FONT)
}

/// A phrase that is too long loses its middle.
fn wrapped<'a>(words: &[FoldedWord<'a>]) -> Vec<Vec<FoldedWord<'a>>> {
    let width = (line_width(words) / (MOST_LINES - 2)).clamp(LINE_WIDTHS.start, LINE_WIDTHS.end);
    let mut lines: Vec<Vec<FoldedWord<'a>>> = Vec::new();
    for &word in words {
        match lines.last_mut() {
            Some(line) if line_width(&[&line[..], &[word]].concat()) <= width => line.push(word),
            _ => lines.push(vec![word]),
        }
    }
    if lines.len() > MOST_LINES {
        let gap = FoldedWord {
            form: "…",
            is_doubtful: false,
        };
        lines.splice(MOST_LINES - 2..lines.len() - 1, [vec![gap]]);
    }
    lines
}
