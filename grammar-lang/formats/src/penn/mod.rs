//! Trees in Penn brackets.

mod between;
mod dialect;
mod evidence;
mod fit;
mod pieces;
mod read;
mod spelling;
mod traces;

use kakari_engine::{Node, Tree};

use crate::{BadRecord, Format, Reader};

pub(crate) use between::Comments;
pub use dialect::{Dialect, UnknownDialect};
pub(crate) use dialect::{is_evident_trace, is_punctuation};
pub(crate) use read::{Trees, is_evident_line, is_line};
pub use spelling::{unescape_label, unescape_word};
pub(crate) use traces::Traces;

/// The label that an unlabelled root is given.
pub(crate) const ROOT: &str = "ROOT";

/// The first tree of a text, in no [`Dialect`].
pub fn read_tree(text: &str) -> Result<Tree, BadRecord> {
    let mut reader = Reader::new(text, Some(Format::Penn));
    reader.set_dialect(Dialect::default());
    let first = reader.next().transpose()?;
    first.and_then(|sentence| sentence.tree).ok_or(BadRecord {
        line: 1,
        span: 0..text.len(),
        message: "expected a tree in brackets".into(),
    })
}

/// A tree on one line, spelt so that it is read again as the same tree. A phrase `-NONE-` also
/// needs [`Reader::adapt_to`].
pub fn write(tree: &Tree) -> String {
    write_node(tree.root())
}

/// A phrase or word as [`write()`] spells it.
pub fn write_node(top: Node<'_>) -> String {
    let mut text = String::new();
    for step in walk(top) {
        match step {
            Step::Enter(node) => {
                if node.index() != top.index() {
                    text.push(' ');
                }
                if node.is_word() {
                    text.push_str(&spelling::escape_word(node.label()));
                } else {
                    text.push('(');
                    text.push_str(&spelling::escape_label(node.label()));
                }
            }
            Step::Leave(node) => {
                // `(LS (a))` is a tagged word, so an empty phrase like it needs a space.
                let is_only_node = node.parent().is_some_and(|up| up.descendants().len() == 2);
                if is_only_node && pieces::could_be_bracketed_word(node.label()) {
                    text.push(' ');
                }
                text.push(')');
            }
        }
    }
    text
}

/// A label without its function tags and indices: `NP` for `NP-SBJ-1` and `NP=2`.
pub fn category(label: &str) -> &str {
    // `-LRB-` and `-NONE-` are categories.
    match label.find(['-', '=']) {
        Some(end) if end > 0 && !label.ends_with('-') => &label[..end],
        _ => label,
    }
}

/// The function tags of a label: `LOC` and `CLR` for `PP-LOC-CLR-2`.
pub fn function_tags(label: &str) -> impl Iterator<Item = &str> {
    let parts = label[category(label).len()..].split(['-', '=']);
    parts.filter(|part| !part.bytes().all(|byte| byte.is_ascii_digit()))
}

/// One step of a walk around a tree. Words are entered but not left.
enum Step<'a> {
    Enter(Node<'a>),
    Leave(Node<'a>),
}

/// The steps in the order of the brackets, without recursion.
fn walk(top: Node<'_>) -> impl Iterator<Item = Step<'_>> {
    let mut nodes = top.descendants().peekable();
    let mut open: Vec<Node<'_>> = Vec::new();
    std::iter::from_fn(move || {
        let innermost = open.last().map(|phrase| phrase.index());
        let is_inside =
            |node: &Node<'_>| innermost.is_none() || node.parent().map(Node::index) == innermost;
        match nodes.next_if(is_inside) {
            Some(node) => {
                open.extend((!node.is_word()).then_some(node));
                Some(Step::Enter(node))
            }
            None => open.pop().map(Step::Leave),
        }
    })
}
