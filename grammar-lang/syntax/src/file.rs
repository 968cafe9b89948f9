//! A parsed file, and parsing it again after an edit.

use std::borrow::Cow;
use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use crate::features::slashes_are_features;
use crate::lexer::is_space;
use crate::scanner::{Scanner, line_start};
use crate::shift::Shift;
use crate::spare::Statements;
use crate::{Span, Statement, StatementKind, Token, TokenKind, parser};

/// The text of a grammar file with its statements, comments and mistakes. Cloning is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxTree {
    text: Arc<str>,
    /// The text with a line feed at each line end; its offsets are the same.
    lines: Arc<str>,
    parts: Arc<Parts>,
    /// Whether `VP/NP` is a `VP` with a feature, unless the text says otherwise; and whether it is.
    usually_slashes: bool,
    slashes: bool,
}

/// A mistake in how something is written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// Where it is.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
}

impl SyntaxError {
    /// The message for a DRT box, which a file that has one has on most of its lines.
    pub const DRT_BOX: &str = "this formula has a DRT box, and Kakari reads none";
}

#[derive(Debug, Default, PartialEq)]
struct Parts {
    statements: Statements,
    comments: Vec<Span>,
    errors: Vec<SyntaxError>,
}

impl SyntaxTree {
    /// Reads a whole file.
    pub fn parse(text: impl Into<Arc<str>>) -> Self {
        Self::read(text.into(), false)
    }

    /// Reads a whole file of this name. In a `.fcfg` file, `VP/NP` is a `VP` with a slash feature.
    pub fn parse_as(path: impl AsRef<Path>, text: impl Into<Arc<str>>) -> Self {
        let extension = path.as_ref().extension().unwrap_or_default();
        Self::read(text.into(), extension.eq_ignore_ascii_case("fcfg"))
    }

    /// Reads other text as if it stood in this file.
    pub fn parse_alike(&self, text: impl Into<Arc<str>>) -> Self {
        Self::read(text.into(), self.slashes)
    }

    fn read(text: Arc<str>, usually_slashes: bool) -> Self {
        let lines = with_line_feeds(&text);
        let slashes = slashes_are_features(&lines).unwrap_or(usually_slashes);
        let mut parts = Parts::default();
        parts.read(Scanner::new(&lines, 0, slashes), |_| false);
        Self {
            text,
            lines,
            parts: Arc::new(parts),
            usually_slashes,
            slashes,
        }
    }

    /// The same as [`parse`](Self::parse), but reads only the statements near what has changed.
    pub fn reparse(&self, text: impl Into<Arc<str>>) -> Self {
        let text = text.into();
        if Arc::ptr_eq(&text, &self.text) || text == self.text {
            return self.clone();
        }
        let lines = with_line_feeds(&text);
        if slashes_are_features(&lines).unwrap_or(self.usually_slashes) != self.slashes {
            return Self::read(text, self.usually_slashes);
        }
        let (old, new) = (self.lines.as_bytes(), lines.as_bytes());
        let (prefix, suffix) = common_ends(old, new);
        let growth = new.len() as isize - old.len() as isize;

        let restart = self.restart_before(prefix);
        let mut parts = Parts::default();
        parts.copy(&self.parts, Span::new(0, restart), 0);
        let before_edit = |offset: usize| offset.wrapping_add_signed(-growth);
        let resumed = parts.read(Scanner::new(&lines, restart, self.slashes), |start| {
            let old_start = |statement: &Statement| statement.span.start();
            // Indentation matters, so the statement's whole line must be unchanged.
            let line = line_start(&lines, start);
            line >= new.len() - suffix
                && matches!(old[..before_edit(line)].last(), None | Some(b'\n'))
                && (self.statements())
                    .binary_search_by_key(&before_edit(start), old_start)
                    .is_ok()
        });
        if let Some(start) = resumed {
            let rest = Span::new(before_edit(start), usize::MAX);
            parts.copy(&self.parts, rest, growth);
        }
        Self {
            text,
            lines,
            parts: Arc::new(parts),
            ..*self
        }
    }

    /// Whether it was read as a `.fcfg` file.
    pub fn is_fcfg(&self) -> bool {
        self.usually_slashes
    }

    /// Whether `VP/NP` is a `VP` with a slash feature here, rather than a name.
    pub fn has_slash_features(&self) -> bool {
        self.slashes
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// A part of the text, as it is written.
    pub fn source(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// What a token says: without quotes, and in Unicode's composed form unless it is a path.
    pub fn value(&self, token: Token) -> Cow<'_, str> {
        token.value(&self.lines)
    }

    /// The statements in order.
    pub fn statements(&self) -> &[Statement] {
        self.parts.statements.all()
    }

    /// The statement that a cursor at `offset` touches.
    pub fn statement_at(&self, offset: usize) -> Option<&Statement> {
        let statements = self.statements();
        let index = statements.partition_point(|statement| statement.span.end() < offset);
        statements.get(index).filter(|at| at.span.touches(offset))
    }

    /// The mistakes in order.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.parts.errors
    }

    /// The mistakes that start inside `span` or at its end.
    pub fn errors_in(&self, span: Span) -> &[SyntaxError] {
        let within = Span::new(span.start(), span.end() + 1);
        starting_in(self.errors(), within, |error| error.span)
    }

    /// The comments in order, each from its `#` to the end of its text.
    pub fn comments(&self) -> &[Span] {
        &self.parts.comments
    }

    /// All tokens in order.
    pub fn tokens(&self) -> Vec<Token> {
        self.tokens_in(Span::new(0, self.text.len()))
    }

    /// The tokens of every statement and comment that `span` touches, broken statements too.
    pub fn tokens_in(&self, span: Span) -> Vec<Token> {
        let mut tokens = Vec::new();
        let mut covered = span;
        let mut scanner = Scanner::new(&self.lines, 0, self.slashes);
        for statement in touching(self.statements(), span, |statement| statement.span) {
            covered = covered.to(statement.span);
            scanner.restart_at(statement.span.start());
            scanner.statement();
            let layout = scanner.layout().iter();
            tokens.extend(scanner.tokens());
            tokens.extend(layout.filter(|token| token.kind != TokenKind::Comment));
        }
        let comments = touching(self.comments(), covered, |comment| *comment);
        tokens.extend(comments.iter().map(|&span| Token {
            kind: TokenKind::Comment,
            span,
            is_quoted: false,
        }));
        tokens.sort_by_key(|token| token.span);
        tokens
    }

    /// The token that a cursor at `offset` touches. Between a name and a mark, it is the name.
    pub fn token_at(&self, offset: usize) -> Option<Token> {
        let tokens = self.tokens_in(Span::empty(offset));
        let touched = touching(&tokens, Span::empty(offset), |token| token.span);
        let visible = touched.iter().filter(|at| at.kind != TokenKind::Newline);
        visible.max_by_key(|token| token.kind.is_name()).copied()
    }

    /// How the first line ends: `"\n"`, `"\r\n"` or `"\r"`.
    pub fn line_end(&self) -> &'static str {
        match self.lines.find('\n') {
            Some(end) if self.text[end..].starts_with('\r') => "\r",
            Some(end) if self.text[..end].ends_with('\r') => "\r\n",
            _ => "\n",
        }
    }

    /// The lines that `span` is on, with the last one's line end.
    pub fn whole_lines(&self, span: Span) -> Span {
        let end = self.lines[span.end()..].find('\n');
        let end = end.map_or(self.lines.len(), |end| span.end() + end + 1);
        Span::new(line_start(&self.lines, span.start()), end)
    }

    /// Whether only white space stands before `offset` on its line.
    pub fn starts_line(&self, offset: usize) -> bool {
        let before = self.lines[..offset].trim_end_matches(is_space);
        before.is_empty() || before.ends_with('\n')
    }

    /// Whether it reads as a grammar, as a program's `.cfg` file does not: one statement is sound,
    /// and at least half are either sound or damaged rules.
    pub fn is_grammar(&self) -> bool {
        let kinds = self.statements().iter().map(|statement| &statement.kind);
        let mut known = kinds.filter(|kind| !matches!(kind, StatementKind::Broken));
        let is_sound = |kind: &StatementKind| !matches!(kind, StatementKind::Rule(rule) if rule.alternatives.is_empty());
        2 * known.clone().count() >= self.statements().len() && known.any(is_sound)
    }

    /// The text with a line feed at each line end.
    pub(crate) fn lines(&self) -> &str {
        &self.lines
    }

    /// A place before which no statement can depend on the text at `offset`. A statement looks at
    /// the first tokens of the next one, and an unclosed one looks past broken ones too. An
    /// unclosed quote looks past every line that ends in a backslash. A closed table looks no
    /// further than its last line, so typing below a large one does not read it again. An unclosed
    /// paradigm looks past all the rules below it.
    fn restart_before(&self, offset: usize) -> usize {
        let statements = self.statements();
        let touched = statements.partition_point(|statement| statement.span.start() <= offset);
        let mut earlier = statements[..touched].iter().rev().enumerate();
        let restart = earlier.find_map(|(distance, statement)| {
            let is_sound = distance > 0
                && self.errors_in(statement.span).is_empty()
                && !self.follows_backslash(statement.span.start());
            let after = self.after_closed_table(statement);
            (after.filter(|&after| after <= offset)).or(is_sound.then(|| statement.span.start()))
        });
        let mut errors = self.errors().iter();
        let unclosed = errors.find(|error| error.message == parser::UNCLOSED_PARADIGM);
        let unclosed = unclosed.and_then(|error| self.statement_at(error.span.start()));
        match (restart, unclosed.map(|statement| statement.span.start())) {
            (Some(restart), Some(unclosed)) if unclosed < restart => self.restart_before(unclosed),
            _ => restart.unwrap_or(0),
        }
    }

    /// Where the line after a table's closing brace starts.
    fn after_closed_table(&self, statement: &Statement) -> Option<usize> {
        use StatementKind::{Boundaries, Prefer, Table, Thesaurus};
        if !matches!(
            statement.kind,
            Table(_) | Prefer(_) | Thesaurus(_) | Boundaries(_)
        ) {
            return None;
        }
        let (span, after) = (
            statement.span,
            self.whole_lines(Span::empty(statement.span.end())).end(),
        );
        // After a mistake, a brace that does not start its line may be inside an unclosed quote.
        let is_closed = self.source(span).ends_with('}')
            && (self.errors_in(span).is_empty()
                || self.starts_line(span.end() - 1) && !self.follows_backslash(span.end() - 1));
        let is_ended = self.lines[..after].ends_with('\n') && !self.follows_backslash(after);
        (is_closed && is_ended).then_some(after)
    }

    fn follows_backslash(&self, offset: usize) -> bool {
        let above = &self.lines[..line_start(&self.lines, offset).saturating_sub(1)];
        above.trim_end_matches(is_space).ends_with('\\')
    }
}

impl Parts {
    /// Reads statements until `is_known` accepts where one starts, and gives that.
    fn read(&mut self, mut scanner: Scanner, is_known: impl Fn(usize) -> bool) -> Option<usize> {
        let mut sound_features = HashSet::new();
        loop {
            let next = scanner.skip_to_statement();
            let comments = scanner.layout().iter();
            let comments = comments.filter(|token| token.kind == TokenKind::Comment);
            self.comments.extend(comments.map(|token| token.span));
            if is_known(next?) {
                return next;
            }
            let shape = scanner.statement();
            let statement = parser::statement(
                scanner.text(),
                shape,
                scanner.tokens(),
                &mut sound_features,
                &mut self.errors,
            );
            self.statements.push(statement);
        }
    }

    fn copy(&mut self, from: &Self, span: Span, by: isize) {
        fn append<T: Clone + Shift>(to: &mut Vec<T>, items: &[T], by: isize) {
            to.extend(items.iter().cloned().map(|mut item| {
                item.shift(by);
                item
            }));
        }
        let before =
            |offset| (from.statements.all()).partition_point(|it| it.span.start() < offset);
        (self.statements).copy(
            &from.statements,
            before(span.start())..before(span.end()),
            by,
        );
        let comments = starting_in(&from.comments, span, |comment| *comment);
        append(&mut self.comments, comments, by);
        let errors = starting_in(&from.errors, span, |error| error.span);
        append(&mut self.errors, errors, by);
    }
}

fn starting_in<T>(items: &[T], span: Span, span_of: impl Fn(&T) -> Span) -> &[T] {
    let before = |offset| items.partition_point(|item| span_of(item).start() < offset);
    &items[before(span.start())..before(span.end())]
}

fn touching<T>(items: &[T], span: Span, span_of: impl Fn(&T) -> Span) -> &[T] {
    let rest = &items[items.partition_point(|item| span_of(item).end() < span.start())..];
    &rest[..rest.partition_point(|item| span_of(item).start() <= span.end())]
}

/// NLTK takes a carriage return for white space, so it ends lines only where nothing else does.
fn with_line_feeds(text: &Arc<str>) -> Arc<str> {
    if text.contains('\n') || !text.contains('\r') {
        text.clone()
    } else {
        text.replace('\r', "\n").into()
    }
}

/// How many bytes the two share at the start, and then at the end.
pub fn common_ends(old: &[u8], new: &[u8]) -> (usize, usize) {
    const BLOCK: usize = 256;
    fn equal<T: PartialEq>(a: impl Iterator<Item = T>, b: impl Iterator<Item = T>) -> usize {
        a.zip(b).take_while(|(a, b)| a == b).count()
    }
    let blocks = BLOCK * equal(old.chunks_exact(BLOCK), new.chunks_exact(BLOCK));
    let prefix = blocks + equal(old[blocks..].iter(), new[blocks..].iter());
    let (old, new) = (&old[prefix..], &new[prefix..]);
    let blocks = BLOCK * equal(old.rchunks_exact(BLOCK), new.rchunks_exact(BLOCK));
    let (old, new) = (&old[..old.len() - blocks], &new[..new.len() - blocks]);
    (prefix, blocks + equal(old.iter().rev(), new.iter().rev()))
}
