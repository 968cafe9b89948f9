//! A reading: its tree above the words, and its dependencies below them.

use kakari_engine::{Node, Tree};

use super::{BLUE, Canvas, GREY, INK, ORANGE, text_width};
use crate::Link;
use crate::layout::Layout;

const MARGIN: usize = 16;
const WORD_GAP: usize = 18;
const ROW: usize = 42;
const NOTE_ROW: usize = 15;
const ARC_ROW: usize = 14;
const CAPTION_ROW: usize = 28;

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
    let mut canvas = Canvas::default();
    let (width, height) = draw(&mut canvas, tree, links);
    canvas.into_document(width, height, &tree.words().collect::<Vec<_>>().join(" "))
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
        let size = draw(&mut canvas, &figure.tree, &figure.links);
        canvas.add("</g>");
        (width, height) = (width.max(size.0), height + size.1);
    }
    canvas.into_document(width, height.max(2 * MARGIN), "readings")
}

/// Returns the width and height that it took.
fn draw(canvas: &mut Canvas, tree: &Tree, links: &[Link]) -> (usize, usize) {
    let links = &links[..links.len().min(tree.root().span().end)];
    let layout = Layout::new(tree, WORD_GAP, |node| {
        let link = links.get(node.span().start).filter(|_| node.is_word());
        let notes = link.into_iter().flat_map(notes).flatten();
        notes.fold(text_width(node.label(), 14), |most, note| {
            most.max(text_width(&note, 11))
        })
    });
    let x = |node: Node<'_>| MARGIN + layout.centres[node.index()];
    let baseline = |row: usize| MARGIN + 12 + row * ROW;
    let y = |node: Node<'_>| baseline(layout.rows[node.index()]);
    for node in tree.nodes() {
        if let Some(parent) = node.parent() {
            // A branch bends on the row below its parent, so that it crosses no other.
            let bend = (x(node), y(parent) + ROW - 16);
            branch(canvas, (x(parent), y(parent) + 6), bend);
            if y(node) > y(parent) + ROW {
                branch(canvas, bend, (x(node), y(node) - 16));
            }
        }
        let (kind, style) = match node.is_word() {
            true => ("word", format!(r#"fill="{INK}""#)),
            false => ("phrase", format!(r#"fill="{BLUE}" font-weight="600""#)),
        };
        canvas.add(format_args!(
            r#"<g class="node {kind}" data-node="{}">"#,
            node.index()
        ));
        canvas.text(x(node), y(node), style, node.label());
        canvas.add("</g>");
    }
    let centres: Vec<usize> = tree.nodes().filter(|node| node.is_word()).map(x).collect();
    let bottom = arcs(canvas, links, &centres, baseline(layout.word_row));
    (layout.width + 2 * MARGIN, bottom + MARGIN)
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
fn arcs(canvas: &mut Canvas, links: &[Link], centres: &[usize], baseline: usize) -> usize {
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
                format!(r#" data-head="{}""#, heads[word].map_or(0, |head| head + 1)),
            ),
        };
        let dependent = word + 1;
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
