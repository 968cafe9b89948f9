//! Statements that run over many lines: trees in round brackets and tables in braces.

use super::{Scanner, Shape, line_start, shape};
use crate::lexer::{Mode, rest_of_line};
use crate::{Span, Token, TokenKind, features, gold_label};

impl Scanner<'_> {
    pub(super) fn forbid(&mut self) {
        if let Some(token) = self.next_on_line(Mode::Label) {
            self.push_as(token, TokenKind::PatternName);
        }
        self.tree(Mode::Rule);
    }

    /// Reads until the brackets balance. If they never do, the tree ends before the first line
    /// that does not look like a part of it.
    pub(super) fn tree(&mut self, mode: Mode) {
        let (text, slashes) = (self.text, self.slashes);
        let indentation = |offset| offset - line_start(text, offset);
        let own_indentation = indentation(self.tokens[0].span.start());
        let mut depth = usize::from(self.last_kind() == TokenKind::Open);
        let mut doubtful = None;
        loop {
            depth = self.rest_of_tree_line(mode, depth);
            let line_end = (self.offset, self.tokens.len(), self.layout.len());
            let belongs = |next: &str| {
                let start = text.len() - next.len();
                let has_bracket = next.starts_with(['(', ')']);
                if has_bracket || depth == 0 {
                    return has_bracket;
                }
                if indentation(start) <= own_indentation {
                    doubtful.get_or_insert(line_end);
                }
                shape::statement_at(text, start, slashes)
                    .is_none_or(|shape| shape != Shape::Rule && doubtful.is_none())
            };
            if !self.continue_if(belongs) {
                break;
            }
        }
        if let Some((offset, tokens, layout)) = doubtful.filter(|_| depth > 0) {
            self.offset = offset;
            self.tokens.truncate(tokens);
            self.layout.truncate(layout);
        }
    }

    fn rest_of_tree_line(&mut self, mode: Mode, mut depth: usize) -> usize {
        let mut closes_at = 0;
        loop {
            let is_function = mode == Mode::Rule && self.last_kind() == TokenKind::Colon;
            let next = self.next_on_line(if is_function { Mode::Label } else { mode });
            let Some(token) = next else { return depth };
            let source = token.source(self.text);
            let token = match token.kind {
                TokenKind::Open => {
                    depth += 1;
                    token
                }
                TokenKind::Close => {
                    depth = depth.saturating_sub(1);
                    token
                }
                _ if is_function => token.with_kind_if_name(TokenKind::Function),
                _ if mode == Mode::Rule && source == "_" => {
                    let features = features::bracket_token(self.text, self.offset);
                    self.offset = features.unwrap_or(token).span.end();
                    self.tokens.push(token.with_kind(TokenKind::Any));
                    self.tokens.extend(features);
                    continue;
                }
                _ if mode == Mode::Rule => {
                    self.push_with_features(token);
                    continue;
                }
                _ if self.last_kind() == TokenKind::Open => {
                    let label = gold_label::label_at(self.text, token);
                    self.offset = label.span.end();
                    label
                }
                _ if source.starts_with('#') && self.take_comment(token, depth, &mut closes_at) => {
                    continue;
                }
                _ => token.with_kind(TokenKind::Word),
            };
            self.tokens.push(token);
        }
    }

    /// In Penn brackets `#` is also a word. It starts a comment outside the tree, and after a
    /// `)` if the rest of the line closes no bracket. `closes_at` remembers where the line does.
    fn take_comment(&mut self, hash: Token, depth: usize, closes_at: &mut usize) -> bool {
        let start = hash.span.start();
        if depth > 0 {
            if self.last_kind() != TokenKind::Close || start < *closes_at {
                return false;
            }
            let mut line = self.text[start..].bytes().take_while(|&byte| byte != b'\n');
            let mut open = 0_isize;
            let closing = line.position(|byte| {
                open += isize::from(byte == b'(') - isize::from(byte == b')');
                open < 0
            });
            if let Some(closing) = closing {
                *closes_at = start + closing;
                return false;
            }
        }
        self.offset = start + rest_of_line(&self.text[start..]).len();
        let span = Span::new(start, self.offset);
        let comment = Token { span, ..hash };
        self.layout.push(comment.with_kind(TokenKind::Comment));
        true
    }

    /// Reads to the closing brace or, if there is none, to the next statement.
    pub(super) fn table(&mut self, table: Shape) {
        let (text, slashes) = (self.text, self.slashes);
        while self.last_kind() != TokenKind::OpenBrace {
            if let Some(token) = self.next_on_line(Mode::Rule) {
                self.tokens.push(token);
            } else if !self.continue_if(|next| next.starts_with('{')) {
                break;
            }
        }
        let mut has_colon = false;
        loop {
            while let Some(token) = self.next_on_line(Mode::Cell) {
                has_colon |= token.kind == TokenKind::Colon;
                self.push_cell(token, table, has_colon);
                if token.kind == TokenKind::CloseBrace {
                    return self.rest_of_rule_line();
                }
            }
            let is_open = matches!(self.last_kind(), TokenKind::Comma | TokenKind::Colon);
            let (mut ends_row, layout) = (false, self.layout.len());
            let belongs = |next: &str| {
                let start = text.len() - next.len();
                let is_row = shape::is_row(text, start);
                ends_row = is_row || !(is_open || next.starts_with([',', '，', '、']));
                is_row || shape::statement_at(text, start, slashes).is_none()
            };
            if !self.continue_if(belongs) {
                return;
            }
            if ends_row {
                has_colon = false;
                self.tokens.push(self.layout.remove(layout));
            }
        }
    }

    /// As [`Self::table`], but the heading names the columns, and each row is one line.
    pub(super) fn prefer(&mut self) {
        let (text, slashes) = (self.text, self.slashes);
        let mut roles = Vec::new();
        while self.last_kind() != TokenKind::OpenBrace {
            if let Some(token) = self.next_on_line(Mode::Label) {
                roles.extend(
                    token
                        .kind
                        .is_name()
                        .then(|| role_of_column(token.source(text))),
                );
                self.push_as(token, TokenKind::Keyword);
            } else if !self.continue_if(|next| next.starts_with('{')) {
                break;
            }
        }
        loop {
            let (mut cells, mut has_colon) = (roles.iter().copied(), false);
            while let Some(token) = self.next_on_line(Mode::Cell) {
                has_colon |= token.kind == TokenKind::Colon;
                let role = cells.next().unwrap_or(TokenKind::Keyword);
                self.push_as(
                    token,
                    match role {
                        _ if has_colon => TokenKind::Number,
                        _ if token.source(text) == "_" => TokenKind::Any,
                        role => role,
                    },
                );
                if token.kind == TokenKind::CloseBrace {
                    return self.rest_of_rule_line();
                }
            }
            let layout = self.layout.len();
            let belongs = |next: &str| {
                let start = text.len() - next.len();
                shape::is_row_of(text, start, roles.len())
                    || shape::statement_at(text, start, slashes).is_none()
            };
            if !self.continue_if(belongs) {
                return;
            }
            self.tokens.push(self.layout.remove(layout));
        }
    }

    fn push_cell(&mut self, token: Token, table: Shape, has_colon: bool) {
        let starts_part = matches!(
            self.last_kind(),
            TokenKind::OpenBrace | TokenKind::Newline | TokenKind::Colon | TokenKind::Comma
        );
        let role = match (starts_part || table == Shape::Thesaurus, has_colon) {
            _ if token.source(self.text) == "_" => TokenKind::Any,
            (true, _) => TokenKind::Word,
            (false, false) => TokenKind::Function,
            (false, true) => TokenKind::Number,
        };
        self.push_as(token, role);
    }
}

/// A cell that holds no name of the grammar is a keyword, which renaming leaves alone.
fn role_of_column(name: &str) -> TokenKind {
    let has = |part| name.split('.').any(|own| own == part);
    if has("category") {
        TokenKind::Category
    } else if has("function") {
        TokenKind::Function
    } else if (has("word") || has("lemma"))
        && !has("agree")
        && !(has("between") && (has("head") || has("dependent")))
    {
        TokenKind::Word
    } else {
        TokenKind::Keyword
    }
}
