//! The difference between two versions of a text, as one replacement.

use kakari_syntax::{Span, common_ends};

/// A longer replacement is not searched for the text that was inside it.
const MOST_SEARCHED_BYTES: usize = 1 << 18;

/// The one part of a text that differs in its next version.
#[derive(Clone, Copy, Debug)]
pub struct TextChange<'a> {
    old: &'a str,
    new: &'a str,
    removed: Span,
    inserted: Span,
}

impl<'a> TextChange<'a> {
    /// Compares two versions.
    pub fn between(old: &'a str, new: &'a str) -> Self {
        let (prefix, suffix) = common_ends(old.as_bytes(), new.as_bytes());
        let start = old.floor_char_boundary(prefix);
        let end = old.ceil_char_boundary(old.len() - suffix);
        Self {
            old,
            new,
            removed: Span::new(start, end),
            inserted: Span::new(start, new.len() - (old.len() - end)),
        }
    }

    /// What is replaced in the old text, and by what.
    pub fn replacement(&self) -> (Span, &'a str) {
        (self.removed, &self.new[self.inserted.range()])
    }

    /// Where a part of the old text is in the new one, if it is still there.
    pub fn follow(&self, span: Span) -> Option<Span> {
        let shifted = |offset| offset - self.removed.end() + self.inserted.end();
        if span.end() <= self.removed.start() {
            Some(span)
        } else if span.start() >= self.removed.end() {
            Some(Span::new(shifted(span.start()), shifted(span.end())))
        } else if span.covers(self.removed) && span != self.removed {
            Some(Span::new(span.start(), shifted(span.end())))
        } else if self.inserted.len() <= MOST_SEARCHED_BYTES {
            // Two distant edits make one change, with untouched text between them.
            let found = self.replacement().1.find(&self.old[span.range()])?;
            let start = self.inserted.start() + found;
            Some(Span::new(start, start + span.len()))
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_follows_its_text() {
        let old = "係 (gold tree) 傘";
        let span = Span::new(4, 15);
        let follow =
            |new: &'static str| Some(&new[TextChange::between(old, new).follow(span)?.range()]);
        for new in [
            "係係 (gold tree) 傘",
            "俄 (gold tree) 傘",
            "係 (gold tree)",
            "(gold tree) 傘!",
        ] {
            assert_eq!(follow(new), Some("(gold tree)"), "{new}");
        }
        assert_eq!(follow("係 (gold leaf tree) 傘"), Some("(gold leaf tree)"));
        assert_eq!(follow("係  傘"), None);
    }
}
