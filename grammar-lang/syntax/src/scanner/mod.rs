//! Finds where each statement ends, and gives its tokens their roles.
//!
//! The scanner accepts anything. It only has to stop a mistake, such as an unclosed bracket,
//! from swallowing the statements after it.

mod blocks;
mod paradigm;
mod shape;

pub(crate) use shape::{DIRECTIVES, KEYWORDS, Shape, directive_name, is_row};

use crate::lexer::{Mode, is_space, rest_of_line, token_at};
use crate::{Span, Token, TokenKind, features};

pub(crate) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    /// Whether a slash ends a category's name.
    slashes: bool,
    tokens: Vec<Token>,
    layout: Vec<Token>,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str, offset: usize, slashes: bool) -> Self {
        Self {
            text,
            offset,
            slashes,
            tokens: Vec::new(),
            layout: Vec::new(),
        }
    }

    pub(crate) fn text(&self) -> &'a str {
        self.text
    }

    pub(crate) fn restart_at(&mut self, offset: usize) {
        self.offset = offset;
    }

    /// The tokens of the last statement. A line end is among them only where it ends a row.
    pub(crate) fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The comments, line ends and backslashes since the start of the last statement.
    pub(crate) fn layout(&self) -> &[Token] {
        &self.layout
    }

    /// Moves past blank lines and comments, and gives the offset of the next statement.
    pub(crate) fn skip_to_statement(&mut self) -> Option<usize> {
        self.skip_lines();
        (self.offset < self.text.len()).then_some(self.offset)
    }

    /// Reads the statement that starts here. It has at least one token.
    pub(crate) fn statement(&mut self) -> Shape {
        self.tokens.clear();
        self.layout.clear();
        let (shape, first) = shape::at(self.text, self.offset, self.slashes);
        self.offset = first.span.end();
        self.push_with_features(first);
        match shape {
            Shape::Rule => self.rule(),
            Shape::Directive => self.directive(),
            Shape::Sentence => self.sentence(),
            Shape::GoldFrom => self.rest_as(TokenKind::Path),
            Shape::Gold => self.tree(Mode::Penn),
            Shape::Forbid => self.forbid(),
            Shape::Table | Shape::Thesaurus => self.table(shape),
            Shape::Prefer => self.prefer(),
            Shape::Paradigm => self.paradigm(),
            Shape::Unknown => self.unknown(),
        }
        shape
    }

    fn rule(&mut self) {
        let (text, slashes) = (self.text, self.slashes);
        let (mut depth, mut counted) = (0, 0);
        loop {
            self.rest_of_rule_line();
            depth = self.depth_after(depth, std::mem::replace(&mut counted, self.tokens.len()));
            let is_inside = |next: &str| {
                depth > 0 && shape::statement_at(text, text.len() - next.len(), slashes).is_none()
            };
            if !self.continue_if(|next| next.starts_with('|') || is_inside(next)) {
                return;
            }
        }
    }

    fn rest_of_rule_line(&mut self) {
        loop {
            let role = match self.last_kind() {
                TokenKind::Equals => Some(TokenKind::Lemma),
                TokenKind::Colon => Some(TokenKind::Function),
                _ => None,
            };
            let mode = role.map_or(Mode::Rule, |_| Mode::Label);
            let Some(token) = self.next_on_line(mode) else {
                return;
            };
            match role {
                Some(role) => self.push_as(token, role),
                None if self.is_repeat(token) => {
                    self.tokens.push(token.with_kind(TokenKind::Repeat))
                }
                None => self.push_with_features(token),
            }
        }
    }

    /// Whether it is a `?`, `*` or `+` at the end of a child or a bracket. `VP/?x` has none.
    fn is_repeat(&self, token: Token) -> bool {
        use TokenKind::{Category, Close, CloseBrace, Features, Function, Lemma, Repeat, Word};
        token.kind == TokenKind::Invalid
            && matches!(token.source(self.text), "?" | "*" | "+")
            && matches!(
                self.last_kind(),
                Category | Word | Features | Lemma | Function | Close | CloseBrace | Repeat
            )
            && self.tokens[self.tokens.len() - 1].span.end() == token.span.start()
            && !self.text[token.span.end()..].starts_with(char::is_alphanumeric)
    }

    /// How many brackets are open after the tokens from `first` on.
    fn depth_after(&self, before: usize, first: usize) -> usize {
        self.tokens[first..]
            .iter()
            .fold(before, |depth, token| match token.kind {
                TokenKind::Open | TokenKind::OpenBrace => depth + 1,
                TokenKind::Close | TokenKind::CloseBrace => depth.saturating_sub(1),
                _ => depth,
            })
    }

    /// Adds the token that was read last, and if it is a category, the features that follow it.
    #[inline]
    fn push_with_features(&mut self, token: Token) {
        if token.kind != TokenKind::Category {
            return self.tokens.push(token);
        }
        let (name, features) = features::after_name(self.text, token, self.slashes);
        self.tokens.push(name);
        // A backslash may continue the line between a name and its slash.
        self.offset = name.span.end();
        while features.is_some_and(|it| self.offset < it.span.start())
            && let Some(next) = token_at(self.text, self.offset, Mode::Rule)
            && next.kind == TokenKind::Continuation
        {
            self.layout.push(next);
            self.offset = next.span.end();
        }
        self.tokens.extend(features);
        self.offset = features.unwrap_or(name).span.end();
    }

    fn directive(&mut self) {
        match directive_name(self.tokens[0].source(self.text)) {
            "start" => self.rest_of_rule_line(),
            "include" => self.rest_as(TokenKind::Path),
            _ => self.rest_as(TokenKind::Keyword),
        }
    }

    fn sentence(&mut self) {
        self.rest_as(TokenKind::Sentence);
        let features = usize::from(self.last_kind() == TokenKind::Features);
        let end = self.tokens.len() - features;
        if let [.., keyword, count] = &mut self.tokens[..end]
            && keyword.source(self.text) == "readings"
            && count.kind == TokenKind::Keyword
        {
            count.kind = TokenKind::Number;
        }
    }

    /// Reads the line as keywords and numbers, with quoted text in the role `quoted`.
    fn rest_as(&mut self, quoted: TokenKind) {
        let is_numeric = |first: char| first.is_numeric() || matches!(first, '-' | '+' | '.' | '−');
        while let Some(token) = self.next_on_line(Mode::Label) {
            if quoted == TokenKind::Sentence
                && let Some(features) = features::bracket_token(self.text, token.span.start())
            {
                self.offset = features.span.end();
                self.tokens.push(features);
                continue;
            }
            let role = match token.source(self.text) {
                _ if token.is_quoted => quoted,
                source if source.starts_with(is_numeric) => TokenKind::Number,
                _ => TokenKind::Keyword,
            };
            self.push_as(token, role);
        }
    }

    /// A line that is no statement takes along the lines that would have belonged to it.
    fn unknown(&mut self) {
        let (text, slashes) = (self.text, self.slashes);
        let (mut depth, mut counted) = (0_usize, 0);
        loop {
            self.rest_of_rule_line();
            depth = self.depth_after(depth, std::mem::replace(&mut counted, self.tokens.len()));
            let belongs = |next: &str| {
                let start = text.len() - next.len();
                shape::statement_at(text, start, slashes).is_none()
                    && (depth > 0
                        || next.starts_with(['|', '(', ')', '{', '}'])
                        || is_row(text, start))
            };
            if !self.continue_if(belongs) {
                return;
            }
        }
    }

    /// Takes the next token before the end of the line, which a backslash puts off.
    fn next_on_line(&mut self, mode: Mode) -> Option<Token> {
        loop {
            let token = token_at(self.text, self.offset, mode)?;
            if token.kind == TokenKind::Newline {
                return None;
            }
            self.offset = token.span.end();
            match token.kind {
                TokenKind::Comment | TokenKind::Continuation => self.layout.push(token),
                _ => return Some(token),
            }
        }
    }

    /// Moves to the next line that has a token, if `belongs` accepts the text from there on.
    fn continue_if(&mut self, belongs: impl FnOnce(&str) -> bool) -> bool {
        let next = &self.text[next_token_start(self.text, self.offset)..];
        let goes_on = !next.is_empty() && belongs(next);
        if goes_on {
            self.skip_lines();
        }
        goes_on
    }

    fn skip_lines(&mut self) {
        while let Some((kind, span)) = layout_at(self.text, self.offset) {
            self.layout.push(Token {
                kind,
                span,
                is_quoted: false,
            });
            self.offset = span.end();
        }
        self.offset = skip_spaces(self.text, self.offset);
    }

    /// Adds a token, in this role if it is a name or a word.
    fn push_as(&mut self, token: Token, role: TokenKind) {
        self.tokens.push(token.with_kind_if_name(role));
    }

    fn last_kind(&self) -> TokenKind {
        self.tokens[self.tokens.len() - 1].kind
    }
}

pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |end| end + 1)
}

fn skip_spaces(text: &str, offset: usize) -> usize {
    text.len() - text[offset..].trim_start_matches(is_space).len()
}

fn layout_at(text: &str, offset: usize) -> Option<(TokenKind, Span)> {
    let start = skip_spaces(text, offset);
    let (kind, length) = match text.as_bytes().get(start)? {
        b'\n' => (TokenKind::Newline, 1),
        b'#' => (TokenKind::Comment, rest_of_line(&text[start..]).len()),
        _ => return None,
    };
    Some((kind, Span::new(start, start + length)))
}

/// The offset after any white space, line ends and comments.
fn next_token_start(text: &str, mut offset: usize) -> usize {
    while let Some((_, span)) = layout_at(text, offset) {
        offset = span.end();
    }
    skip_spaces(text, offset)
}
