//! Prints features and formulas as NLTK does, so that its readers take them back.

use std::fmt::{self, Display, Formatter, Write};

use super::{Binder, Connective, Features, Formula, Sequence, Value};

impl Display for Features {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let category = self.get(Self::CATEGORY);
        match category {
            Some(Value::Text(name) | Value::Variable(name)) => out.write_str(name)?,
            Some(other) => other.fmt(out)?,
            None => {}
        }
        let is_plain = |name: &str| name != Self::CATEGORY && name != Self::SLASH;
        let mut opening = "[";
        for (name, value) in self.0.iter().filter(|(name, _)| is_plain(name)) {
            out.write_str(std::mem::replace(&mut opening, ", "))?;
            match value {
                Value::Boolean(true) => write!(out, "+{name}")?,
                Value::Boolean(false) => write!(out, "-{name}")?,
                Value::Reference(_) => write!(out, "{name}{value}")?,
                _ => write!(out, "{name}={value}")?,
            }
        }
        out.write_str(if opening == "[" { "[]" } else { "]" })?;
        self.get(Self::SLASH)
            .map_or(Ok(()), |slash| write!(out, "/{slash}"))
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write_text(text, out),
            Self::Integer(number) => write!(out, "{number}"),
            Self::Boolean(true) => out.write_str("True"),
            Self::Boolean(false) => out.write_str("False"),
            Self::None => out.write_str("None"),
            Self::Variable(name) => out.write_str(name),
            Self::Structure(features) => features.fmt(out),
            Self::Sequence(kind, members) => write_sequence(*kind, members, out),
            Self::Formula(formula) => write!(out, "<{formula}>"),
            Self::Tagged(tag, value) => write!(out, "({tag}){value}"),
            Self::Reference(tag) => write!(out, "->({tag})"),
            Self::OneOf(atoms) => write_choice("", atoms, out),
            Self::NoneOf(atoms) => write_choice("~", atoms, out),
        }
    }
}

fn write_text(text: &str, out: &mut Formatter<'_>) -> fmt::Result {
    let is_symbol = text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text
            .chars()
            .all(|sign| sign.is_alphanumeric() || sign == '_')
        && !matches!(text, "True" | "False" | "None");
    if is_symbol {
        return out.write_str(text);
    }
    out.write_char('\'')?;
    for sign in text.chars() {
        match sign {
            '\'' | '\\' => write!(out, "\\{sign}")?,
            _ if sign.is_control() => write!(out, "\\x{:02x}", u32::from(sign))?,
            _ => out.write_char(sign)?,
        }
    }
    out.write_char('\'')
}

fn write_choice(sign: &str, atoms: &[Value], out: &mut Formatter<'_>) -> fmt::Result {
    let signs = std::iter::once(sign).chain(std::iter::repeat("|"));
    signs
        .zip(atoms)
        .try_for_each(|(sign, atom)| write!(out, "{sign}{atom}"))
}

fn write_sequence(kind: Sequence, members: &[Value], out: &mut Formatter<'_>) -> fmt::Result {
    let (opening, separator, closing) = match kind {
        Sequence::List => ("[", ", ", "]"),
        Sequence::Tuple => ("(", ", ", ")"),
        Sequence::Concatenation => ("(", " + ", ")"),
        Sequence::Set if members.is_empty() => ("{/", "", "}"),
        Sequence::Set => ("{", ", ", "}"),
        Sequence::Union => ("{", " + ", "}"),
    };
    out.write_str(opening)?;
    for (index, member) in members.iter().enumerate() {
        out.write_str(if index == 0 { "" } else { separator })?;
        member.fmt(out)?;
    }
    out.write_str(closing)
}

impl Display for Formula {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => out.write_str(name),
            Self::Value(value) => value.fmt(out),
            Self::Apply(_) => self.write_application(out),
            Self::Not(inner) => write!(out, "-{inner}"),
            Self::Join(connective, pair) => {
                out.write_char('(')?;
                write_joined(*connective, pair, out)?;
                out.write_char(')')
            }
            Self::Bind(binder, name, body) => {
                out.write_str(match binder {
                    Binder::Lambda => "\\",
                    Binder::Exists => "exists ",
                    Binder::All => "all ",
                    Binder::Iota => "iota ",
                })?;
                out.write_str(name)?;
                let mut body = &**body;
                while let Self::Bind(next, name, inner) = body
                    && next == binder
                {
                    write!(out, " {name}")?;
                    body = inner;
                }
                out.write_char('.')?;
                body.fmt(out)
            }
        }
    }
}

impl Formula {
    fn write_application(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (mut function, mut arguments) = (self, Vec::new());
        while let Self::Apply(pair) = function {
            arguments.push(&pair[1]);
            function = &pair[0];
        }
        match function {
            Self::Not(_) | Self::Bind(..) => write!(out, "({function})")?,
            _ => function.fmt(out)?,
        }
        for (index, argument) in arguments.iter().rev().enumerate() {
            out.write_char(if index == 0 { '(' } else { ',' })?;
            argument.fmt(out)?;
        }
        out.write_char(')')
    }
}

/// A chain of `&`, or of `|`, has only one pair of brackets.
fn write_joined(
    connective: Connective,
    pair: &[Formula; 2],
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let (sign, is_chained) = match connective {
        Connective::And => (" & ", true),
        Connective::Or => (" | ", true),
        Connective::Implies => (" -> ", false),
        Connective::Iff => (" <-> ", false),
        Connective::Equals => (" = ", false),
    };
    for (before, side) in ["", sign].into_iter().zip(pair) {
        out.write_str(before)?;
        match side {
            Formula::Join(inner, pair) if is_chained && *inner == connective => {
                write_joined(connective, pair, out)?;
            }
            _ => side.fmt(out)?,
        }
    }
    Ok(())
}
