//! Plain text that keeps to a width and a length, and knows what its pieces stand for.

use std::ops::Range;

use kakari_formats::{display_width, draw, escape};

use super::{Link, ShownNode, Spot, Subject};

const MOST_LINES: usize = 150;

#[derive(Clone)]
pub(super) struct Page {
    pub(super) text: String,
    pub(super) links: Vec<Link>,
    pub(super) spots: Vec<Spot>,
    pub(super) columns: usize,
    lines: usize,
    /// The bytes of the last line that were not clipped away.
    shown: usize,
}

impl Page {
    pub(super) fn new(columns: usize) -> Self {
        Self {
            text: String::new(),
            links: Vec::new(),
            spots: Vec::new(),
            columns: columns.max(1),
            lines: 0,
            shown: 0,
        }
    }

    /// How many lines are left.
    pub(super) fn room(&self) -> usize {
        MOST_LINES - self.lines
    }

    pub(super) fn line(&mut self, line: &str) {
        self.shown = 0;
        if self.room() > 0 {
            let line = escape::terminal(line);
            let clipped = draw::clipped(&line, self.columns);
            self.shown = match clipped == line {
                true => line.len(),
                false => clipped.len() - '…'.len_utf8(),
            };
            self.text.extend([&clipped, "\n"]);
            self.lines += 1;
        }
    }

    /// A line that stands for one thing.
    pub(super) fn line_for(&mut self, line: &str, subject: Option<Subject>) {
        self.line(line);
        self.mark(0..self.shown, subject);
    }

    /// Broken to fit the columns: at spaces, and within a word that is wider than a line.
    pub(super) fn paragraph(&mut self, text: &str, most_lines: usize) {
        let text = escape::terminal(text);
        let mut rest = &text[..];
        for _ in 1..most_lines {
            if display_width(rest) <= self.columns {
                break;
            }
            let mut ends = rest.char_indices().map(|(at, _)| at).skip(1);
            let first = ends.next().unwrap_or(rest.len());
            let ends = ends.take_while(|&end| display_width(&rest[..end]) <= self.columns);
            let widest = ends.last().unwrap_or(first);
            let end = match rest[widest..].starts_with(' ') {
                true => widest,
                false => rest[..widest]
                    .rfind(' ')
                    .filter(|&at| at > 0)
                    .unwrap_or(widest),
            };
            self.line(&rest[..end]);
            rest = rest[end..].trim_start_matches(' ');
        }
        self.line(rest);
    }

    /// A drawn tree, with the bytes of each node's label in it.
    pub(super) fn tree(
        &mut self,
        (text, labels): &(String, Vec<Range<usize>>),
        nodes: &[ShownNode],
    ) {
        let (mut start, mut placed) = (0, Vec::new());
        for line in text.lines() {
            self.line(line);
            for (number, label) in labels.iter().enumerate() {
                if start <= label.start
                    && label.start < label.end
                    && label.end <= start + self.shown
                {
                    placed.push((
                        number,
                        self.lines - 1,
                        label.start - start..label.end - start,
                    ));
                }
            }
            start += line.len() + 1;
        }
        placed.sort_by_key(|&(number, ..)| number);
        for (number, line, bytes) in placed {
            let node = &nodes[number];
            self.links.extend(node.location.map(|location| Link {
                line,
                start: bytes.start,
                end: bytes.end,
                location,
                features: node.features.clone(),
            }));
            let subject = node.claim.clone().map(Subject::Drawn);
            self.spots.extend(subject.map(|subject| Spot {
                line,
                bytes,
                subject,
            }));
        }
    }

    fn mark(&mut self, bytes: Range<usize>, subject: Option<Subject>) {
        let subject = subject.filter(|_| !bytes.is_empty());
        self.spots.extend(subject.map(|subject| Spot {
            line: self.lines - 1,
            bytes,
            subject,
        }));
    }
}
