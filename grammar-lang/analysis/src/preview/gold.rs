//! Writes a reading into the grammar as a gold tree.

use kakari_engine::{Budget, Node, Reading, Tree};
use kakari_formats::display_width;
use kakari_syntax::spell;

use crate::examples::{Marks, marked};
use crate::{Analysis, Edit, Example};

const LINE_WIDTH: usize = 88;
/// A taller tree has its lines filled.
const MOST_LINES: usize = 15;
/// How many better derivations of the same tree are looked for.
const MOST_RIVALS: usize = 10;

/// Adds the reading's shown tree under the example's line, with the functions or features that
/// tell it from the `others` and from any better reading with that tree.
pub(crate) fn edit(
    analysis: &Analysis,
    example: &Example,
    reading: &Reading,
    others: &[Reading],
    budget: &Budget,
) -> Edit {
    let (grammar, tokens) = (analysis.grammar(), example.words().tokens(Some(reading)));
    let mut better = Vec::new();
    loop {
        let (tree, marks) = marked(analysis, reading, others.iter().chain(&better));
        let best = grammar.derive_gold(&marks.on(&tree), &tokens, budget);
        let is_new = |best: &Reading| best.rules != reading.rules && !better.contains(best);
        match best {
            Ok(Ok(best)) if is_new(&best) && better.len() < MOST_RIVALS => better.push(best),
            _ => return analysis.insert_after(example.place, &gold_statement(&tree, &marks)),
        }
    }
}

pub(crate) fn on_one_line(tree: &Tree, marks: &Marks) -> String {
    Writer {
        marks,
        width: usize::MAX,
        hangs: false,
        fills: false,
    }
    .write(tree, "")
}

/// In the first layout that keeps to the width and the height, or else the nearest. The formatter
/// keeps them all.
fn gold_statement(tree: &Tree, marks: &Marks) -> String {
    let layouts = [(false, false), (true, false), (false, true), (true, true)];
    let texts = layouts.map(|(hangs, fills)| {
        Writer {
            marks,
            width: LINE_WIDTH,
            hangs,
            fills,
        }
        .write(tree, "gold ")
    });
    let size = |text: &String| {
        let width = text.lines().map(display_width).fold(LINE_WIDTH, usize::max);
        (width, text.lines().count().max(MOST_LINES))
    };
    texts.into_iter().min_by_key(size).unwrap_or_default()
}

/// A phrase that does not fit on its line has its children stacked under the first.
struct Writer<'a> {
    marks: &'a Marks,
    width: usize,
    /// Whether they stand under the phrase's label instead. Deep trees otherwise drift to the right.
    hangs: bool,
    /// Whether children that fit share a line.
    fills: bool,
}

impl Writer<'_> {
    fn write(&self, tree: &Tree, keyword: &str) -> String {
        let mut text = String::from(keyword);
        let column_of = |text: &str| display_width(text.rsplit('\n').next().unwrap_or_default());
        // Whether the last phrase that was closed took several lines.
        let mut was_stacked = false;
        // For each open phrase: its last node, and its children's column if they are stacked.
        let mut open: Vec<(usize, Option<usize>)> = Vec::new();
        for node in tree.nodes() {
            let is_first_child = node
                .parent()
                .is_some_and(|up| up.index() + 1 == node.index());
            match open.last() {
                Some(_)
                    if self.fills
                        && !is_first_child
                        && !was_stacked
                        && column_of(&text) + 1 + self.flat_width(node) + closing(node)
                            <= self.width =>
                {
                    text.push(' ')
                }
                Some(&(_, Some(column))) if self.hangs || !is_first_child => {
                    text += &format!("\n{:column$}", "")
                }
                Some(_) => text.push(' '),
                None => {}
            }
            if node.is_word() {
                text += &self.spelling(node);
            } else {
                let column = column_of(&text);
                let label = self.spelling(node);
                // Past the right margin, stacking would only make the lines longer.
                let has_phrases = node.children().any(|child| !child.is_word());
                let stacks = column < self.width
                    && column + self.flat_width(node) + closing(node) > self.width
                    && (has_phrases || !self.hangs);
                let indent = if self.hangs {
                    2
                } else {
                    display_width(&label) + 2
                };
                let last = node.index() + node.descendants().len() - 1;
                open.push((last, stacks.then(|| column + indent)));
                text += &format!("({label}");
            }
            was_stacked = false;
            while let Some((_, stacked)) = open.pop_if(|(last, _)| *last == node.index()) {
                was_stacked = stacked.is_some();
                text.push(')');
            }
        }
        text
    }

    fn flat_width(&self, top: Node<'_>) -> usize {
        let with_spacing = |node: Node<'_>| {
            display_width(&self.spelling(node)) + if node.is_word() { 1 } else { 3 }
        };
        top.descendants().map(with_spacing).sum::<usize>() - 1
    }

    fn spelling(&self, node: Node<'_>) -> String {
        match node.is_word() {
            true => spell::gold_word(node.label()).into_owned(),
            false => {
                spell::gold_category(node.label()).into_owned() + &self.marks.text(node.index())
            }
        }
    }
}

/// How many phrases above a node end with it.
fn closing(node: Node<'_>) -> usize {
    let end = |node: Node<'_>| node.index() + node.descendants().len();
    let above = std::iter::successors(node.parent(), |phrase| phrase.parent());
    above.take_while(|&phrase| end(phrase) == end(node)).count()
}
