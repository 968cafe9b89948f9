//! Reads a logical form, with NLTK's signs and its order of precedence.

use super::Formula;
use super::cursor::{Cursor, Read, mistake};
use crate::lexer::is_space;
use crate::{Span, Token, TokenKind};

/// Twice NLTK's limit.
const MAX_DEPTH: usize = 400;

const EXAMPLE: &str = r"write a formula like `<\x.(owl(x) & hunt(x))>` or `<?verb(?object)>`";

/// The longer of two signs that start alike comes first.
const SIGNS: [&str; 17] = [
    "<->", "<=>", "->", "=>", "==", "!=", "\\", ".", "(", ")", ",", "-", "!", "&", "^", "|", "=",
];

/// From the loosest to the tightest. The body of a quantifier ends before `&`, and that of a
/// lambda or a negation before anything.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Whole,
    Iff,
    Implies,
    Or,
    And,
    Equals,
    Apply,
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    whole: Span,
    depth: usize,
}

/// A formula and its height.
type Part = (Formula, usize);

/// `span` is what stands between `<` and `>`.
pub(super) fn read(text: &str, span: Span) -> Read<Formula> {
    let mut reader = Reader {
        cursor: Cursor::new(text, span),
        whole: Span::new(span.start() - 1, span.end() + 1),
        depth: 0,
    };
    if text[span.range()].contains('[') {
        let hint = "Kakari's logical forms are first-order: write the box `([x], [owl(x)])` as `exists x.owl(x)`";
        return Err(mistake(reader.whole, crate::SyntaxError::DRT_BOX, hint));
    }
    let (formula, _) = reader.formula(Level::Whole)?;
    match reader.peek() {
        "" => Ok(without_app(formula, text)),
        _ => Err(reader.cursor.expected("the end of the formula", EXAMPLE)),
    }
}

/// Older grammars write `<?f(?x)>` as `<app(?f, ?x)>`.
fn without_app(formula: Formula, text: &str) -> Formula {
    if let Formula::Apply(outer) = &formula
        && let [Formula::Apply(inner), Formula::Name(argument)] = &**outer
        && let [Formula::Name(name), Formula::Name(function)] = &**inner
        && name.source(text) == "app"
        && [function, argument]
            .iter()
            .all(|variable| variable.source(text).starts_with('?'))
    {
        return Formula::Apply([*function, *argument].map(Formula::Name).into());
    }
    formula
}

impl<'a> Reader<'a> {
    /// The next sign or name.
    fn peek(&mut self) -> &'a str {
        let rest = self.cursor.rest();
        let sign_at = |text: &str| SIGNS.into_iter().find(|sign| text.starts_with(sign));
        let ends_name = |&(at, character): &(usize, char)| {
            !character.is_ascii_alphanumeric()
                && (is_space(character) || sign_at(&rest[at..]).is_some())
        };
        match rest.char_indices().find(ends_name) {
            Some((0, _)) => sign_at(rest).unwrap_or_default(),
            end => &rest[..end.map_or(rest.len(), |(at, _)| at)],
        }
    }

    fn skip(&mut self) {
        self.cursor.offset += self.peek().len();
    }

    fn name(&mut self) -> Option<Token> {
        let name = self.peek();
        let is_sign = SIGNS.contains(&name)
            || name == "not"
            || binder(name).is_some()
            || connective(name).is_some();
        let kind = match name.starts_with(['?', '@']) {
            true => TokenKind::Variable,
            false => TokenKind::Constant,
        };
        (!is_sign && !name.is_empty()).then(|| self.cursor.take(name.len(), kind))
    }

    /// A formula whose signs all bind more tightly than `level`.
    fn formula(&mut self, level: Level) -> Read<Part> {
        self.depth = self.checked(self.depth + 1)?;
        let mut left = self.operand()?;
        loop {
            let next = self.peek();
            left = match connective(next) {
                None if next == "(" && level < Level::Apply => self.arguments(left)?,
                Some((sign, own)) if level < own => {
                    self.skip();
                    let right = self.formula(own)?;
                    let height = self.checked(2 + left.1.max(right.1))?;
                    let joined = Formula::Join(sign, [left.0, right.0].into());
                    match next {
                        "!=" => (Formula::Not(joined.into()), height),
                        _ => (joined, height - 1),
                    }
                }
                _ => break,
            };
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operand(&mut self) -> Read<Part> {
        if let Some(name) = self.name() {
            let name = (Formula::Name(name), 1);
            return match self.peek() {
                "(" => self.arguments(name),
                _ => Ok(name),
            };
        }
        match self.peek() {
            "(" => {
                self.skip();
                let inner = self.formula(Level::Whole)?;
                self.close().map(|()| inner)
            }
            "-" | "!" | "not" => {
                self.skip();
                let (inner, height) = self.formula(Level::Apply)?;
                Ok((Formula::Not(inner.into()), self.checked(height + 1)?))
            }
            sign => match binder(sign) {
                Some(binder) => self.bound(binder),
                None => Err(self.cursor.expected("a name or a formula", EXAMPLE)),
            },
        }
    }

    fn bound(&mut self, binder: &'static str) -> Read<Part> {
        self.skip();
        let variables: Vec<Token> = std::iter::from_fn(|| self.name()).collect();
        if let Some(variable) = variables
            .iter()
            .find(|name| name.kind == TokenKind::Variable)
        {
            let hint = "bind a variable of the logic, such as `x`, and put a `.` after it";
            return Err(mistake(
                variable.span,
                format!("`{binder}` cannot bind a feature's variable"),
                hint,
            ));
        }
        if variables.is_empty() {
            return Err(self
                .cursor
                .expected(&format!("a variable after `{binder}`"), EXAMPLE));
        }
        self.cursor.eat(".");
        let (body, height) = self.formula(if binder == "\\" {
            Level::Apply
        } else {
            Level::And
        })?;
        let height = self.checked(height + variables.len())?;
        let bind = |body: Formula, variable| Formula::Bind(binder, variable, body.into());
        Ok((variables.into_iter().rfold(body, bind), height))
    }

    fn arguments(&mut self, mut function: Part) -> Read<Part> {
        loop {
            self.skip();
            let argument = self.formula(Level::Whole)?;
            let height = self.checked(1 + function.1.max(argument.1))?;
            function = (Formula::Apply([function.0, argument.0].into()), height);
            if self.peek() != "," {
                return self.close().map(|()| function);
            }
        }
    }

    fn close(&mut self) -> Read<()> {
        match self.cursor.eat(")") {
            true => Ok(()),
            false => Err(self.cursor.expected("`)`", EXAMPLE)),
        }
    }

    fn checked(&self, depth: usize) -> Read<usize> {
        if depth <= MAX_DEPTH {
            return Ok(depth);
        }
        let message = format!("this formula nests more than {MAX_DEPTH} deep");
        Err(mistake(self.whole, message, "make it flatter"))
    }
}

fn binder(sign: &str) -> Option<&'static str> {
    match sign {
        "\\" => Some("\\"),
        "exists" | "exist" | "some" => Some("exists"),
        "all" | "forall" => Some("all"),
        "iota" => Some("iota"),
        _ => None,
    }
}

fn connective(sign: &str) -> Option<(&'static str, Level)> {
    match sign {
        "=" | "==" | "!=" => Some(("=", Level::Equals)),
        "&" | "^" | "and" => Some(("&", Level::And)),
        "|" | "or" => Some(("|", Level::Or)),
        "->" | "=>" | "implies" => Some(("->", Level::Implies)),
        "<->" | "<=>" | "iff" => Some(("<->", Level::Iff)),
        _ => None,
    }
}
