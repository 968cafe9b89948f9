//! What stands between the trees of a treebank.

/// Follows the comments of a treebank from line to line.
#[derive(Default)]
pub(crate) struct Comments {
    /// What will end the block of CorpusSearch's that is open.
    awaited: Option<&'static str>,
}

impl Comments {
    /// Whether the next line is a comment or a part of one.
    pub(crate) fn include(&mut self, line: &str) -> bool {
        let line = line.trim();
        match (self.awaited, line) {
            (Some(end), _) if line.ends_with(end) => self.awaited = None,
            (Some(_), _) => {}
            (None, "/*") => self.awaited = Some("*/"),
            (None, "/~*") => self.awaited = Some("*~/"),
            (None, _) => return is_comment(line),
        }
        true
    }

    pub(super) fn is_open(&self) -> bool {
        self.awaited.is_some()
    }
}

/// Whether it is a comment of one line, or the Penn Treebank's copyright banner.
pub(super) fn is_comment(line: &str) -> bool {
    ["#", ";;", "*x*"]
        .iter()
        .any(|sign| line.trim_start().starts_with(sign))
}

/// The name that stands before a tree with a tab after it, and the rest of the line.
pub(super) fn split_id(line: &str) -> (Option<&str>, &str) {
    let is_name = |name: &str| {
        name.contains(|c: char| c.is_ascii_digit())
            && !name.contains(|c: char| c.is_whitespace() || matches!(c, '(' | ')'))
    };
    match line.split_once('\t') {
        Some((name, tree)) if is_name(name) && tree.starts_with('(') => (Some(name), tree),
        _ => (None, line),
    }
}
