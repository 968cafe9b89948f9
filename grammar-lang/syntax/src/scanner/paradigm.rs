//! Paradigms: a heading with arguments, and rules in braces.

use super::{Scanner, Shape, line_start, shape};
use crate::lexer::Mode;
use crate::{Span, Token, TokenKind};

impl Scanner<'_> {
    /// Reads to the closing brace. If there is none, the paradigm ends before the first line that
    /// is not indented.
    pub(super) fn paradigm(&mut self) {
        let (text, slashes) = (self.text, self.slashes);
        let indentation = |offset| offset - line_start(text, offset);
        let own_indentation = indentation(self.tokens[0].span.start());
        self.paradigm_heading();
        let (mut doubtful, mut has_arrow) = (None, false);
        while !self.rest_of_paradigm_line(&mut has_arrow) {
            let line_end = (self.offset, self.tokens.len(), self.layout.len());
            let mut starts_rule = false;
            let belongs = |next: &str| {
                let start = text.len() - next.len();
                starts_rule = !next.starts_with(['|', '+', '-']);
                if starts_rule && indentation(start) <= own_indentation {
                    doubtful.get_or_insert(line_end);
                }
                shape::statement_at(text, start, slashes).is_none_or(|shape| shape == Shape::Rule)
            };
            if !self.continue_if(belongs) {
                if let Some((offset, tokens, layout)) = doubtful {
                    self.offset = offset;
                    self.tokens.truncate(tokens);
                    self.layout.truncate(layout);
                }
                return;
            }
            if starts_rule {
                has_arrow = false;
                self.tokens.push(self.layout.remove(line_end.2));
            }
        }
        self.rest_of_rule_line();
    }

    fn paradigm_heading(&mut self) {
        let (text, slashes) = (self.text, self.slashes);
        let mut is_open = false;
        while self.last_kind() != TokenKind::OpenBrace {
            if let Some(token) = self.next_on_line(Mode::Rule) {
                is_open =
                    token.kind == TokenKind::Open || is_open && token.kind != TokenKind::Close;
                match self.tokens.len() {
                    1 => self.tokens.push(token),
                    _ => self.push_piece(token),
                }
            } else if !self.continue_if(|next| {
                let start = text.len() - next.len();
                next.starts_with('{')
                    || is_open && shape::statement_at(text, start, slashes).is_none()
            }) {
                break;
            }
        }
    }

    /// Whether the line has closed the paradigm.
    fn rest_of_paradigm_line(&mut self, has_arrow: &mut bool) -> bool {
        let mut depth = 0;
        while let Some(mut token) = self.next_on_line(Mode::Rule) {
            if *has_arrow {
                self.push_piece(token);
            } else {
                let arrow = token.source(self.text).find("->");
                if let Some(length) = arrow.filter(|&length| length > 0 && !token.is_quoted) {
                    token.span = Span::new(token.span.start(), token.span.start() + length);
                    self.offset = token.span.end();
                }
                self.push_with_features(token);
            }
            match token.kind {
                TokenKind::Arrow => *has_arrow = true,
                TokenKind::OpenBrace => depth += 1,
                TokenKind::CloseBrace if depth == 0 => return true,
                TokenKind::CloseBrace => depth -= 1,
                _ => {}
            }
        }
        false
    }

    /// An argument's name may have a hyphen within it, but one at its end is the sign `-`.
    fn push_piece(&mut self, mut token: Token) {
        let source = token.source(self.text);
        if matches!(source, "+" | "-") {
            token.kind = TokenKind::Sign;
        } else if token.kind == TokenKind::Category {
            self.offset = token.span.start() + source.trim_end_matches('-').len();
            token.span = Span::new(token.span.start(), self.offset);
            token.kind = TokenKind::Argument;
        }
        self.tokens.push(token);
    }
}
