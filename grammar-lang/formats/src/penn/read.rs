//! Reads a treebank, going on after a tree whose brackets do not match.

use std::collections::VecDeque;
use std::ops::Range;

use kakari_engine::TreeBuilder;

use super::pieces::{self, Kind, Piece};
use super::{ROOT, Traces, unescape_label, unescape_word};
use crate::encoding::{Line, Lines};
use crate::reader::too_long;
use crate::{BadRecord, MAX_RECORD_BYTES, Sentence, nfc};

/// How many lines an unindented tree may take before its first line counts as unclosed.
const UNINDENTED_LINES: usize = 300;
/// The same after a first line that closes nothing, and so is no tree that lacks a bracket. It
/// allows three lines for each word of the longest sentence.
const LINES_AFTER_OPENING: usize = 3 * kakari_engine::MAX_WORDS;

#[derive(Default)]
pub(crate) struct Trees {
    /// Read but not yet taken: a line may hold several.
    waiting: VecDeque<Result<Sentence, BadRecord>>,
    pub(crate) traces: Traces,
}

/// Whether it is a comment between trees, or the Penn Treebank's copyright banner.
pub(crate) fn is_comment(line: &str) -> bool {
    ["#", ";;", "*x*"]
        .iter()
        .any(|sign| line.trim_start().starts_with(sign))
}

/// Whether it could be a line of a treebank. `( 1 + 2 )` and `(see above) it is` are sentences.
pub(crate) fn is_line(line: &str) -> bool {
    let line = line.trim();
    let Some(inner) = line.strip_prefix('(') else {
        return !line.is_empty() && line.chars().all(|c| c == ')' || c.is_whitespace());
    };
    let label = inner.trim_start().trim_start_matches('(');
    let is_open = line.matches('(').count() > line.matches(')').count();
    let is_spaced_tree =
        line.matches(") )").count() > 0 && label.trim().starts_with(char::is_uppercase);
    let is_attached =
        !inner.starts_with(char::is_whitespace) || inner.trim_start().starts_with('(');
    let has_label = is_attached && !label.starts_with(char::is_whitespace);
    (has_label || is_spaced_tree) && (line.ends_with(')') || is_open)
}

impl Trees {
    pub(crate) fn next(&mut self, lines: &mut Lines<'_>) -> Option<Result<Sentence, BadRecord>> {
        while self.waiting.is_empty() {
            let is_filler = |line: &Line| line.is_blank() || is_comment(&line.text);
            let first = lines.find(|line| !is_filler(line))?;
            match gather(&first, lines) {
                Ok(pieces) => self.add_trees(&pieces),
                Err(bad) => self.waiting.push_back(Err(bad)),
            }
        }
        self.waiting.pop_front()
    }

    fn add_trees(&mut self, pieces: &[Piece]) {
        let (mut start, mut depth) = (0, 0);
        for (index, piece) in pieces.iter().enumerate() {
            match piece.kind {
                Kind::Open => depth += 1,
                Kind::Close if depth > 0 => depth -= 1,
                Kind::Text if depth > 0 => {}
                Kind::Close | Kind::Text => {
                    // What came before is no tree either, only the part before a stray bracket.
                    self.waiting.clear();
                    let message = match piece.kind {
                        Kind::Close => "this `)` closes nothing".into(),
                        _ => format!("`{}` stands outside the brackets of a tree", piece.text),
                    };
                    return self.waiting.push_back(Err(bad_at(piece, message)));
                }
            }
            if depth == 0 {
                self.waiting
                    .push_back(sentence(&pieces[start..=index], &self.traces));
                start = index + 1;
            }
        }
        if depth > 0 {
            let message = format!("the tree that starts here is not closed: it lacks {depth} `)`");
            self.waiting.push_back(Err(bad_at(&pieces[start], message)));
        }
    }
}

/// The pieces of the lines that belong with `first`.
fn gather(first: &Line, lines: &mut Lines<'_>) -> Result<Vec<Piece>, BadRecord> {
    let fault = |line: &Line| Some(BadRecord::on(line, line.fault.as_ref()?));
    let mut bad = fault(first);
    let mut pieces = Vec::new();
    let mut depth = pieces::cut(first, &mut pieces);
    let (mut taken, mut is_indented, mut is_unindented) = (1, false, false);
    // A tree on one line is answered at once, without waiting for the next.
    while (depth > 0 || taken > 1 || lines.has_ready(0))
        && let Some(next) = lines.peek(0)
    {
        let is_deeper = !next.is_blank() && indentation(next) > indentation(first);
        let could_start_tree = !is_deeper && next.text.trim_start().starts_with('(');
        let goes_on = match depth > 0 {
            false => is_deeper && taken < UNINDENTED_LINES,
            true if !could_start_tree || is_unindented => true,
            true => {
                is_unindented = !is_indented && closes_soon(first, depth, lines);
                is_unindented
            }
        };
        let Some(line) = goes_on.then(|| lines.next()).flatten() else {
            break;
        };
        taken += 1;
        is_indented |= is_deeper;
        bad = bad.or_else(|| fault(&line));
        if line.end() - first.offset > MAX_RECORD_BYTES {
            bad = bad.or_else(|| Some(too_long(first)));
            pieces.clear();
        }
        depth += pieces::cut(&line, &mut pieces);
    }
    if let Some(bad) = bad {
        return Err(bad);
    }
    if depth < 0 {
        pieces::absorb_closing_brackets(&mut pieces, depth.unsigned_abs());
    }
    Ok(pieces)
}

/// Whether the lines ahead close an open tree, as they do if the treebank has no indentation,
/// before a blank line or another root.
fn closes_soon(first: &Line, mut depth: isize, lines: &mut Lines<'_>) -> bool {
    let roots = ["(ROOT", "(TOP", "( (", "(("];
    let root = roots
        .iter()
        .find(|root| first.text.trim_start().starts_with(**root));
    let most_lines = if first.text.contains(')') {
        UNINDENTED_LINES
    } else {
        LINES_AFTER_OPENING
    };
    for skip in 0..most_lines {
        // No treebank nests so deeply without indenting, and each unclosed line looks ahead anew.
        if skip > UNINDENTED_LINES && depth > UNINDENTED_LINES.cast_signed() {
            break;
        }
        let Some(line) = lines.peek(skip) else { break };
        let is_root = root.is_some_and(|root| line.text.trim_start().starts_with(root));
        if line.is_blank() || is_root || line.end() - first.offset > MAX_RECORD_BYTES {
            break;
        }
        let count = |bracket: char| line.text.matches(bracket).count().cast_signed();
        depth += count('(') - count(')');
        if depth <= 0 {
            return true;
        }
    }
    false
}

fn indentation(line: &Line) -> usize {
    line.text.chars().take_while(|c| c.is_whitespace()).count()
}

/// The sentence of one tree whose brackets match.
fn sentence(pieces: &[Piece], traces: &Traces) -> Result<Sentence, BadRecord> {
    let is_dropped = traces.mark(pieces);
    if is_dropped[0] {
        return Err(bad_at(&pieces[0], "this tree has nothing but traces"));
    }
    let mut builder = TreeBuilder::default();
    let mut spans: Vec<Range<usize>> = Vec::new();
    let mut open = Vec::new();
    for (index, piece) in pieces
        .iter()
        .enumerate()
        .filter(|(index, _)| !is_dropped[*index])
    {
        match piece.kind {
            Kind::Open => {
                match &pieces[index + 1] {
                    label if label.kind == Kind::Text => {
                        builder.open(&nfc(&unescape_label(&label.text)))
                    }
                    child if child.kind == Kind::Open && index == 0 => builder.open(ROOT),
                    _ => return Err(bad_at(piece, "this `(` has no category after it")),
                }
                open.push(spans.len());
                spans.push(piece.span.clone());
            }
            Kind::Close => {
                builder.close();
                if let Some(node) = open.pop() {
                    spans[node].end = piece.span.end;
                }
            }
            Kind::Text if pieces[index - 1].kind == Kind::Open => {}
            Kind::Text => {
                builder.word(&nfc(&unescape_word(&piece.text)));
                spans.push(piece.span.clone());
            }
        }
    }
    let tree = builder
        .finish()
        .ok_or_else(|| bad_at(&pieces[0], "expected a tree"))?;
    let mut sentence = Sentence {
        line: pieces[0].line,
        span: spans[0].clone(),
        ..Sentence::default()
    };
    sentence.set_tree(tree, spans);
    Ok(sentence)
}

fn bad_at(piece: &Piece, message: impl Into<String>) -> BadRecord {
    BadRecord {
        line: piece.line,
        span: piece.span.clone(),
        message: message.into(),
    }
}
