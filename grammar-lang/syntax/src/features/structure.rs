//! Reads a feature structure. The notation has no tokens apart from its grammar: what `<`, `(` or
//! `-` begins depends on where it stands.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::cursor::{Cursor, Read, mistake, name_length, skip_blank, symbol_length};
use super::extent::opaque_length;
use super::{Feature, Members, Structure, Value, formula};
use crate::{Span, Token, TokenKind};

/// NLTK's limit too.
const MAX_DEPTH: usize = 100;

const EXAMPLE: &str = "write features like `[NUM=pl, PER=?p, +WH]`";
const ONLY_ATOMS: &str =
    "a set of values holds only names, numbers and `'text'`, as in `CASE=nom|acc` or `CASE=~gen`";

struct Reader<'a> {
    cursor: Cursor<'a>,
    tags: Vec<u32>,
    depth: usize,
}

/// What follows a category's name: brackets, a slash, or both.
pub(super) fn read(text: &str, span: Span) -> Read<Structure<'_>> {
    let mut reader = Reader {
        cursor: Cursor::new(text, span),
        tags: Vec::new(),
        depth: 0,
    };
    let structure = reader.structure(None)?;
    match reader.cursor.rest() {
        "" => Ok(structure),
        _ => Err(reader.cursor.expected("the end of the features", EXAMPLE)),
    }
}

impl<'a> Reader<'a> {
    fn structure(&mut self, category: Option<Token>) -> Read<Structure<'a>> {
        let mut features: Vec<Feature<'a>> = Vec::new();
        let opening = self.cursor.offset;
        if self.cursor.text[opening..].starts_with('[') {
            self.cursor.offset += 1;
            while !self.cursor.eat("]") {
                self.check_closed(opening)?;
                features.push(self.feature()?);
                self.separator(opening, "]", "put a comma between two features")?;
            }
            self.check_distinct(&features)?;
        }
        let slash = self.cursor.eat("/").then(|| self.slash()).transpose()?;
        Ok(Structure {
            category,
            features,
            slash: slash.map(Box::new),
        })
    }

    fn separator(&mut self, opening: usize, closing: &str, hint: &str) -> Read<()> {
        if self.cursor.eat(",") || self.cursor.rest().starts_with(closing) {
            return Ok(());
        }
        self.check_closed(opening)?;
        let hint = match self.cursor.rest().chars().next() {
            Some('|') => ONLY_ATOMS,
            Some('/') => {
                "a slash follows brackets here, as in `GAP=S[]/NP`; text with a `/` goes in quotes"
            }
            Some('.') => "a value with a `.` goes in quotes",
            _ => hint,
        };
        Err(self.cursor.expected(&format!("`,` or `{closing}`"), hint))
    }

    /// An unclosed bracket has taken the rest of its line.
    fn check_closed(&mut self, opening: usize) -> Read<()> {
        let rest = self.cursor.rest();
        if !rest.is_empty() && !rest.starts_with("-> ") {
            return Ok(());
        }
        let span = Span::new(opening, opening + 1);
        let message = format!("this `{}` is never closed", &self.cursor.text[span.range()]);
        Err(mistake(
            span,
            message,
            "close it on the same line, or end the line with `\\`",
        ))
    }

    fn check_distinct(&self, features: &[Feature<'a>]) -> Read<()> {
        let name = |feature: &Feature<'a>| feature.name.source(self.cursor.text);
        // A program that writes a large grammar sorts its features.
        if features.is_sorted_by(|one, next| name(one) < name(next)) {
            return Ok(());
        }
        let named = |feature: &Feature<'a>| (name(feature), feature.name.span);
        let mut names: Vec<(&str, Span)> = features.iter().map(named).collect();
        names.sort_unstable();
        match names.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(&[_, (name, span)]) => Err(mistake(
                span,
                format!("`{name}` is given twice"),
                "keep one of the two",
            )),
            _ => Ok(()),
        }
    }

    fn feature(&mut self) -> Read<Feature<'a>> {
        let sign = [true, false]
            .into_iter()
            .find(|&sign| self.cursor.eat(if sign { "+" } else { "-" }));
        let length = name_length(self.cursor.rest());
        if length == 0 {
            return Err(self.cursor.expected("the name of a feature", EXAMPLE));
        }
        let name = self.cursor.take(length, TokenKind::Feature);
        let value = match (sign, name.source(self.cursor.text)) {
            (Some(sign), _) => Value::Boolean(sign),
            _ if self.cursor.eat("->") => self.reference()?,
            (_, "*slash*") if self.cursor.eat("=") => self.slash()?,
            _ if self.cursor.eat("=") => self.value()?,
            (_, source) if self.cursor.rest().starts_with("!=") => {
                let hint = format!("`{source}=~value` is any value but that one");
                return Err(self.cursor.expected("`=`", &hint));
            }
            (_, source) => {
                let hint = format!(
                    "write `{source}=value`, `+{source}` or `-{source}`; a probability is a number, such as `[0.25]`"
                );
                return Err(mistake(
                    name.span,
                    format!("the feature `{source}` has no value"),
                    &hint,
                ));
            }
        };
        Ok(Feature { name, value })
    }

    fn reference(&mut self) -> Read<Value<'a>> {
        let hint =
            "write `(1)` before a structure, and then `->(1)` to share it within that category";
        let Some((tag, length)) = tag_at(self.cursor.rest()) else {
            return Err(self.cursor.expected("a number in round brackets", hint));
        };
        let span = self.cursor.take(length, TokenKind::Value).span;
        match self.tags.contains(&tag) {
            true => Ok(Value::Reference(tag)),
            false => Err(mistake(
                span,
                format!("no structure before this is marked `({tag})`"),
                hint,
            )),
        }
    }

    fn slash(&mut self) -> Read<Value<'a>> {
        let rest = self.cursor.rest();
        if !rest.starts_with('[') && tag_at(rest).is_none() && category_length(rest) == 0 {
            let hint = "write a gap like `VP/NP` or `VP/?x`";
            return Err(self.cursor.expected("a category after the slash", hint));
        }
        self.nested(Self::bracketed)
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Read<Value<'a>>) -> Read<Value<'a>> {
        if self.depth == MAX_DEPTH {
            let message = format!("features nest more than {MAX_DEPTH} deep here");
            return Err(mistake(
                Span::empty(self.cursor.offset),
                message,
                "make the structure flatter",
            ));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn value(&mut self) -> Read<Value<'a>> {
        let is_negated = self.cursor.eat("~");
        let mut atoms = Vec::new();
        loop {
            let rest = self.cursor.rest();
            if rest.starts_with('~') {
                let hint =
                    "one `~` before the first value excludes them all, as in `CASE=~gen|dat`";
                return Err(self.cursor.expected("a value", hint));
            }
            let is_member = is_negated || !atoms.is_empty();
            if is_member && rest.starts_with([']', ',', '|']) {
                return Err(self.cursor.expected("a value", ONLY_ATOMS));
            }
            let start = self.cursor.offset;
            let value = self.single_value()?;
            let span = Span::new(start, self.cursor.offset);
            let has_more = self.cursor.eat("|");
            match value {
                _ if !is_member && !has_more => return Ok(value),
                Value::Text(..) | Value::Integer(..) | Value::Boolean(_) | Value::None => {
                    atoms.push(value)
                }
                _ => {
                    return Err(mistake(
                        span,
                        "this cannot stand in a set of values",
                        ONLY_ATOMS,
                    ));
                }
            }
            match (has_more, is_negated) {
                (true, _) => {}
                (false, true) => return Ok(Value::NoneOf(atoms)),
                (false, false) => return Ok(Value::OneOf(atoms)),
            }
        }
    }

    fn single_value(&mut self) -> Read<Value<'a>> {
        let rest = self.cursor.rest();
        let untagged = tag_at(rest).map_or(rest, |(_, length)| skip_blank(&rest[length..]));
        let name = category_length(untagged);
        if untagged[name..].starts_with('[') {
            return self.nested(Self::bracketed);
        }
        let prefix = rest
            .bytes()
            .take(3)
            .take_while(|byte| b"uUrR".contains(byte))
            .count();
        match rest.as_bytes().first() {
            _ if prefix <= 2 && rest[prefix..].starts_with(['\'', '"']) => self.string(prefix),
            Some(b'(') => self.nested(|reader| reader.members(")").map(Value::Tuple)),
            Some(b'{') => self.nested(|reader| reader.members("}").map(Value::Set)),
            Some(b'<') => {
                let whole = self.opaque(0, "end the formula with `>`")?;
                let inside = Span::new(whole.start() + 1, whole.end() - 1);
                Ok(Value::Formula(
                    formula::read(self.cursor.text, inside)?.into(),
                ))
            }
            Some(b'?') if name > 0 => {
                Ok(Value::Variable(self.cursor.take(name, TokenKind::Variable)))
            }
            Some(b'-') if rest[1..].starts_with(|digit: char| digit.is_ascii_digit()) => {
                Ok(self.symbol(1 + symbol_length(&rest[1..])))
            }
            Some(b'+' | b'-') => Err(self
                .cursor
                .expected("a value", "the sign goes before the name, as in `+WH`")),
            _ if name > 0 => Ok(self.symbol(name)),
            _ => {
                let hint = "a value is a name, a number, `'text'`, a `?variable`, `[…]`, `(…)`, `{…}` or a `<formula>`";
                Err(self.cursor.expected("a value", hint))
            }
        }
    }

    fn symbol(&mut self, length: usize) -> Value<'a> {
        let token = self.cursor.take(length, TokenKind::Value);
        match token.source(self.cursor.text) {
            "True" => Value::Boolean(true),
            "False" => Value::Boolean(false),
            "None" => Value::None,
            source => match source.parse() {
                Ok(number) => Value::Integer(token, number),
                Err(_) => Value::Text(token, token.value(self.cursor.text)),
            },
        }
    }

    /// The string or formula that starts after `prefix` bytes.
    fn opaque(&mut self, prefix: usize, hint: &str) -> Read<Span> {
        let start = self.cursor.offset + prefix;
        let Some(length) = opaque_length(&self.cursor.text[start..]) else {
            let span = Span::new(start, start + 1);
            let message = format!("this `{}` is never closed", &self.cursor.text[span.range()]);
            return Err(mistake(span, message, hint));
        };
        Ok(self.cursor.take(prefix + length, TokenKind::Value).span)
    }

    fn string(&mut self, prefix: usize) -> Read<Value<'a>> {
        let span = self.opaque(prefix, "close it on the same line")?;
        let source = &self.cursor.text[span.range()];
        let inside = &source[prefix + 1..source.len() - 1];
        let text = match source[..prefix].contains(['r', 'R']) || !inside.contains('\\') {
            true if inside.is_ascii() => Cow::Borrowed(inside),
            true => inside.nfc().collect(),
            false => unescape(inside).nfc().collect(),
        };
        let token = Token {
            kind: TokenKind::Value,
            span,
            is_quoted: prefix == 0,
        };
        Ok(Value::Text(token, text))
    }

    /// A structure or a list, with its tag.
    fn bracketed(&mut self) -> Read<Value<'a>> {
        if let Some((tag, length)) = tag_at(self.cursor.rest()) {
            let span = self.cursor.take(length, TokenKind::Value).span;
            if self.tags.contains(&tag) {
                let hint = format!("write `->({tag})` to share that structure");
                return Err(mistake(
                    span,
                    format!("another structure is marked `({tag})`"),
                    &hint,
                ));
            }
            self.tags.push(tag);
            return Ok(Value::Tagged(tag, self.nested(Self::bracketed)?.into()));
        }
        let rest = self.cursor.rest();
        let kind = match rest.starts_with('?') {
            true => TokenKind::Variable,
            false => TokenKind::Category,
        };
        let category = Some(category_length(rest)).filter(|&length| length > 0);
        let category = category.map(|length| self.cursor.take(length, kind));
        if category.is_some() || rest.strip_prefix('[').is_none_or(starts_features) {
            return Ok(Value::Structure(self.structure(category)?.into()));
        }
        let (opening, mut members) = (self.cursor.take(1, kind).span.start(), Vec::new());
        while !self.cursor.eat("]") {
            self.check_closed(opening)?;
            members.push(match self.cursor.eat("->") {
                true => self.reference()?,
                false => self.value()?,
            });
            self.separator(opening, "]", "put a comma between the members of a list")?;
        }
        Ok(Value::List(members))
    }

    fn members(&mut self, closing: &str) -> Read<Members<'a>> {
        let (opening, mut members) = (self.cursor.offset, Members::default());
        self.cursor.offset += 1;
        let rest = self.cursor.rest();
        if rest
            .strip_prefix('/')
            .is_some_and(|rest| skip_blank(rest).starts_with(closing))
        {
            self.cursor.offset += 1;
        }
        while !self.cursor.eat(closing) {
            self.check_closed(opening)?;
            members.values.push(self.value()?);
            match self.cursor.eat("+") {
                true => members.are_joined = true,
                false => self.separator(opening, closing, "put `,` or `+` between the members")?,
            }
        }
        Ok(members)
    }
}

/// The number and the length of `(1)`.
fn tag_at(text: &str) -> Option<(u32, usize)> {
    let inside = text.strip_prefix('(')?;
    let digits = inside.bytes().take_while(u8::is_ascii_digit).count();
    inside[digits..].strip_prefix(')')?;
    Some((inside[..digits].parse().ok()?, digits + 2))
}

/// Of a name or a variable.
fn category_length(text: &str) -> usize {
    let name = text.strip_prefix('?').unwrap_or(text);
    match symbol_length(name) {
        0 => 0,
        length => length + text.len() - name.len(),
    }
}

/// Whether what follows a `[` is features rather than the members of a list.
fn starts_features(inside: &str) -> bool {
    let inside = skip_blank(inside);
    if let Some(signed) = inside.strip_prefix(['+', '-']) {
        return name_length(signed) > 0;
    }
    let after_name = skip_blank(&inside[name_length(inside)..]);
    inside.starts_with(']') || after_name.starts_with('=') || after_name.starts_with("->")
}

/// Python's escapes. As there, an unknown one keeps its backslash.
fn unescape(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(backslash) = text.find('\\') {
        plain.push_str(&text[..backslash]);
        let (continued, escape) = (skip_blank(&text[backslash..]), &text[backslash + 1..]);
        let code = |digits: usize| {
            let number = u32::from_str_radix(escape.get(1..=digits)?, 16).ok()?;
            Some((char::from_u32(number)?, 1 + digits))
        };
        let known = match escape.chars().next() {
            _ if continued.len() <= escape.len() => {
                plain.truncate(plain.trim_end().len());
                Some((' ', escape.len() - continued.len()))
            }
            Some(literal @ ('\\' | '\'' | '"')) => Some((literal, 1)),
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some('x') => code(2),
            Some('u') => code(4),
            Some('U') => code(8),
            _ => None,
        };
        let (character, length) = known.unwrap_or(('\\', 0));
        plain.push(character);
        text = &escape[length..];
    }
    plain + text
}
