//! The formatter's output, line by line.

use unicode_width::UnicodeWidthStr;

/// The spaces between the longest line of a run and the comments that end its lines.
const COMMENT_GAP: usize = 2;

#[derive(Default)]
pub(super) struct Page<'a> {
    lines: Vec<Line<'a>>,
    current: Line<'a>,
}

#[derive(Default)]
struct Line<'a> {
    code: String,
    /// The display width of the code.
    width: usize,
    comment: &'a str,
    end: &'a str,
}

impl<'a> Page<'a> {
    pub(super) fn is_at_line_start(&self) -> bool {
        self.current.code.is_empty()
    }

    pub(super) fn column(&self) -> usize {
        self.current.width
    }

    pub(super) fn push(&mut self, text: &str) {
        self.current.code.push_str(text);
        self.current.width += text.width();
    }

    pub(super) fn pad_to(&mut self, column: usize) {
        self.push(&" ".repeat(column.saturating_sub(self.column())));
    }

    /// Sets the comment that follows the code of this line.
    pub(super) fn comment(&mut self, comment: &'a str) {
        self.current.comment = comment;
    }

    /// Blank lines at the top are dropped, and several in a row become one.
    pub(super) fn end_line(&mut self, end: &'a str) {
        let follows_blank = self.lines.last().is_none_or(|last| last.code.is_empty());
        if !(self.is_at_line_start() && follows_blank) {
            let line = std::mem::take(&mut self.current);
            self.lines.push(Line { end, ..line });
        }
    }

    pub(super) fn finish(mut self, last_end: &'a str) -> String {
        self.end_line(last_end);
        self.lines.pop_if(|last| last.code.is_empty());
        let mut text = String::new();
        for run in self
            .lines
            .chunk_by(|a, b| !a.comment.is_empty() && !b.comment.is_empty())
        {
            let widest = run.iter().map(|line| line.width).max().unwrap_or(0);
            for line in run {
                let gap = if line.comment.is_empty() {
                    0
                } else {
                    widest - line.width + COMMENT_GAP
                };
                text.extend([&line.code, &" ".repeat(gap), line.comment, line.end]);
            }
        }
        text
    }
}
