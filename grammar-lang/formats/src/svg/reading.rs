//! A reading: its tree above the words, and its dependencies below them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kakari_engine::{Node, Tree};

use super::folds::{FOLD_FONT, Folded, FoldedWord, can_fold, line_width};
use super::{BLUE, Canvas, GREY, INK, ORANGE, text_width};
use crate::layout::Layout;
use crate::{Link, escape};

const MARGIN: usize = 16;
const WORD_GAP: usize = 18;
const ROW: usize = 42;
/// A tree with more rows of phrases than this has them closer together.
const TALL_TREE: usize = 6;
const TIGHT_ROW: usize = 34;
const NOTE_ROW: usize = 15;
const ARC_ROW: usize = 14;
const CAPTION_ROW: usize = 28;
const FOLD_ROW: usize = 16;
/// A phrase of fewer words is folded only if it must be.
const LONG_PHRASE: usize = 5;

/// One reading of several in a drawing.
#[derive(Clone, Debug)]
pub struct Figure {
    /// A line above it, unless empty.
    pub caption: String,
    /// Its tree.
    pub tree: Tree,
    /// One for each word, or none for a tree without arcs.
    pub links: Vec<Link>,
}

/// A tree, and its dependencies as arcs that are paler the less confidence they have.
///
/// Each node is a `g.node` (`.phrase` or `.word`) whose `data-node` is its preorder number. Each
/// dependency is a `g.arc` (also `.doubtful`, `.open`) with `data-dependent` and `data-head`,
/// counted from 1.
pub fn reading(tree: &Tree, links: &[Link]) -> String {
    folded_reading(tree, links, &[])
}

/// [`reading`], with these nodes folded if they [can be](can_fold). The words of each are under a
/// triangle, in a `g.fold` with its `data-node`.
pub fn folded_reading(tree: &Tree, links: &[Link], folded: &[usize]) -> String {
    let mut canvas = Canvas::default();
    let folded = Folded::new(tree, links, |node| folded.contains(&node));
    let (width, height) = draw(&mut canvas, &folded);
    canvas.into_document(width, height, &tree.words().collect::<Vec<_>>().join(" "))
}

/// The nodes to fold for a drawing of this width and height, as far as that can be had. The largest phrases
/// are left open. The long phrases inside a folded one are folded too, so that it opens by steps.
pub fn folds_to_fit(tree: &Tree, links: &[Link], (width, height): (usize, usize)) -> Vec<usize> {
    let fits = |is_folded: &[bool]| {
        let size = draw(
            &mut Canvas::default(),
            &Folded::new(tree, links, |node| is_folded[node]),
        );
        size.0 <= width && size.1 <= height
    };
    if fits(&vec![false; tree.nodes().len()]) {
        return Vec::new();
    }
    let mut is_folded: Vec<bool> = tree.nodes().map(can_fold).collect();
    let folds_under = |top: Node<'_>| {
        let (mut found, mut below) = (Vec::new(), Vec::from_iter(top.children()));
        while let Some(node) = below.pop() {
            match can_fold(node) {
                true => found.push((node.span().len(), Reverse(node.index()))),
                false => below.extend(node.children()),
            }
        }
        found
    };
    let (mut due, mut folded) = (BinaryHeap::from(folds_under(tree.root())), Vec::new());
    while let Some((_, Reverse(number))) = due.pop() {
        is_folded[number] = false;
        if fits(&is_folded) {
            due.extend(folds_under(tree.node(number)));
        } else {
            is_folded[number] = true;
            let is_kept = |node: &Node<'_>| {
                can_fold(*node) && (node.index() == number || node.span().len() >= LONG_PHRASE)
            };
            folded.extend(
                tree.node(number)
                    .descendants()
                    .filter(is_kept)
                    .map(Node::index),
            );
        }
    }
    folded.sort_unstable();
    folded
}

/// Several drawings like [`reading`]'s, one below the other.
pub fn readings(figures: &[Figure]) -> String {
    let mut canvas = Canvas::default();
    let (mut width, mut height) = (2 * MARGIN, 0);
    for figure in figures {
        if !figure.caption.is_empty() {
            height += CAPTION_ROW;
            let style =
                format!(r#"class="caption" text-anchor="start" font-size="12" fill="{GREY}""#);
            canvas.text(MARGIN, height - 4, style, &figure.caption);
            width = width.max(text_width(&figure.caption, 12) + 2 * MARGIN);
        }
        canvas.add(format_args!(
            r#"<g class="reading" transform="translate(0 {height})">"#
        ));
        let size = draw(
            &mut canvas,
            &Folded::new(&figure.tree, &figure.links, |_| false),
        );
        canvas.add("</g>");
        (width, height) = (width.max(size.0), height + size.1);
    }
    canvas.into_document(width, height.max(2 * MARGIN), "readings")
}

fn layout(folded: &Folded<'_>) -> Layout {
    Layout::new(&folded.tree, WORD_GAP, |node| {
        let link = folded
            .links
            .get(node.span().start)
            .filter(|_| node.is_word());
        let notes = link.into_iter().flat_map(notes).flatten();
        let lines = folded.lines_of(node).iter().map(|line| line_width(line));
        (notes.map(|note| text_width(&note, 11)).chain(lines))
            .fold(text_width(node.label(), 14), usize::max)
    })
}

/// Returns the width and height that it took.
fn draw(canvas: &mut Canvas, folded: &Folded<'_>) -> (usize, usize) {
    let (tree, layout) = (&folded.tree, layout(folded));
    let x = |node: Node<'_>| MARGIN + layout.centres[node.index()];
    let step = if layout.word_row > TALL_TREE {
        TIGHT_ROW
    } else {
        ROW
    };
    let baseline = |row: usize| MARGIN + 12 + row * step;
    let y = |node: Node<'_>| baseline(layout.rows[node.index()]);
    for node in tree.nodes() {
        let (number, lines) = (folded.numbers[node.index()], folded.lines_of(node));
        if let Some(parent) = node.parent() {
            if !lines.is_empty() {
                fold(canvas, number, lines, y(parent) + 6, (x(node), y(node)));
                continue;
            }
            // A branch bends on the row below its parent, so that it crosses no other.
            let bend = (x(node), y(parent) + step - 16);
            branch(canvas, (x(parent), y(parent) + 6), bend);
            if y(node) > y(parent) + step {
                branch(canvas, bend, (x(node), y(node) - 16));
            }
        }
        let (kind, style) = match node.is_word() {
            true => ("word", format!(r#"fill="{INK}""#)),
            false => ("phrase", format!(r#"fill="{BLUE}" font-weight="600""#)),
        };
        canvas.add(format_args!(
            r#"<g class="node {kind}" data-node="{number}">"#
        ));
        canvas.text(x(node), y(node), style, node.label());
        canvas.add("</g>");
    }
    let centres: Vec<usize> = tree.nodes().filter(|node| node.is_word()).map(x).collect();
    let end_of = |lines: usize| baseline(layout.word_row) + lines.saturating_sub(1) * FOLD_ROW;
    let ends: Vec<usize> = folded
        .units
        .iter()
        .map(|unit| end_of(unit.lines.len()))
        .collect();
    let lowest = ends.iter().copied().fold(end_of(0), usize::max);
    for (&x, &end) in centres.iter().zip(&ends).take(folded.links.len()) {
        if end < lowest {
            canvas.add(format_args!(
                r#"<path class="stem" d="M{x} {}V{}" stroke="{GREY}" stroke-dasharray="1 3"/>"#,
                end + 7,
                lowest + 3
            ));
        }
    }
    let bottom = arcs(canvas, folded, &centres, lowest);
    (layout.width + 2 * MARGIN, bottom + MARGIN)
}

/// A triangle from `top` down to the words, whose first line has its middle at `x` and `y`.
fn fold(
    canvas: &mut Canvas,
    node: usize,
    lines: &[Vec<FoldedWord<'_>>],
    top: usize,
    (x, y): (usize, usize),
) {
    let half = lines.iter().map(|line| line_width(line)).max().unwrap_or(0) * 9 / 20;
    canvas.add(format_args!(
        r#"<g class="fold" data-node="{node}" font-size="{FOLD_FONT}" fill="{INK}">
<path d="M{x} {top}L{} {}h{}z" fill="{GREY}" fill-opacity="0.12" stroke="{GREY}"/>"#,
        x.saturating_sub(half),
        y - 16,
        2 * half
    ));
    for (row, line) in lines.iter().enumerate() {
        let words = line
            .iter()
            .map(|word| match (escape::xml(word.form), word.is_doubtful) {
                (form, true) => {
                    format!(r#"<tspan class="doubtful" fill="{ORANGE}">{form}</tspan>"#)
                }
                (form, false) => form.into_owned(),
            });
        let (y, words) = (y + row * FOLD_ROW, Vec::from_iter(words).join(" "));
        canvas.add(format_args!(r#"<text x="{x}" y="{y}">{words}</text>"#));
    }
    canvas.add("</g>");
}

fn branch(canvas: &mut Canvas, (x1, y1): (usize, usize), (x2, y2): (usize, usize)) {
    canvas.add(format_args!(
        r#"<line class="branch" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" stroke="{GREY}"/>"#
    ));
}

/// What stands under a word: its function and its confidence.
fn notes(link: &Link) -> [Option<String>; 2] {
    let mark = if link.is_doubtful() { "?" } else { "" };
    [
        link.function.clone(),
        link.confidence.map(|share| format!("{share:.2}{mark}")),
    ]
}

/// Returns how far down they reach.
fn arcs(canvas: &mut Canvas, folded: &Folded<'_>, centres: &[usize], baseline: usize) -> usize {
    let (links, number) = (&folded.links, |unit: usize| folded.units[unit].word + 1);
    let note_rows = [0, 1].map(|row| links.iter().any(|link| notes(link)[row].is_some()));
    let note_baseline =
        |rows: usize| baseline + NOTE_ROW * note_rows[..rows].iter().filter(|&&row| row).count();
    let top = note_baseline(2) + 8;
    let heads: Vec<Option<usize>> = (links.iter().enumerate())
        .map(|(word, link)| link.drawn_head(word, links.len()))
        .collect();
    let depths: Vec<usize> = levels(&heads)
        .iter()
        .map(|level| top + 6 + level * ARC_ROW)
        .collect();
    for (word, link) in links.iter().enumerate() {
        let colour = if link.is_doubtful() { ORANGE } else { INK };
        let doubtful = if link.is_doubtful() { " doubtful" } else { "" };
        let (open, head) = match link.open {
            true => (" open", String::new()),
            false => (
                "",
                format!(r#" data-head="{}""#, heads[word].map_or(0, number)),
            ),
        };
        let dependent = number(word);
        canvas.add(format_args!(
            r#"<g class="arc{doubtful}{open}" data-dependent="{dependent}"{head}>"#
        ));
        for (row, note) in notes(link).iter().enumerate() {
            if let Some(note) = note {
                let colour = if link.is_doubtful() { ORANGE } else { GREY };
                let style = format!(r#"font-size="11" fill="{colour}""#);
                canvas.text(centres[word], note_baseline(row + 1), style, note);
            }
        }
        if let Some(head) = heads[word] {
            let opacity = 0.2 + 0.8 * link.confidence.unwrap_or(1.0);
            let (to, depth) = (centres[word], depths[word]);
            // It leaves its head a little to the side, clear of the arrow that comes in.
            let (from, turn) = if head < word {
                (centres[head] + 7, 5)
            } else {
                (centres[head] - 7, -5)
            };
            let (corner, end) = (depth - 5, to.saturating_add_signed(-turn));
            canvas.add(format_args!(
                r#"<path class="line" d="M{from} {top}V{corner}q0 5 {turn} 5H{end}q{turn} 0 {turn} -5V{}" fill="none" stroke="{colour}" stroke-width="1.4" opacity="{opacity:.2}"/>"#,
                top + 7
            ));
            canvas.add(format_args!(
                r#"<path class="tip" d="M{to} {top}l3.5 7h-7z" fill="{colour}" opacity="{opacity:.2}"/>"#
            ));
        }
        canvas.add("</g>");
    }
    depths.into_iter().max().unwrap_or(baseline)
}

/// For each word's arc, one more than the level of any shorter arc that shares a gap with it.
fn levels(heads: &[Option<usize>]) -> Vec<usize> {
    let gaps = |word: usize| heads[word].map_or(0..0, |head| head.min(word)..head.max(word));
    let mut shortest_first: Vec<usize> = (0..heads.len()).collect();
    shortest_first.sort_by_key(|&word| gaps(word).len());
    let (mut levels, mut taken) = (vec![0; heads.len()], vec![0; heads.len()]);
    for word in shortest_first {
        levels[word] = taken[gaps(word)].iter().max().map_or(0, |level| level + 1);
        taken[gaps(word)].fill(levels[word]);
    }
    levels
}
