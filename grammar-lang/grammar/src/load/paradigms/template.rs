//! One paradigm, ready to spell the forms of its entries.

use std::borrow::Cow;

use kakari_engine::Features;
use kakari_formats::nfc;
use kakari_formats::number::decimal;
use kakari_syntax::{self as syntax, Alternative, Paradigm, Span, SyntaxTree, TokenKind, spell};
use rustc_hash::FxHashMap;

use super::Merged;
use crate::features::Lowerer;
use crate::load::fault::{Quantity, out_of_range};
use crate::{Fault, FaultKind, FileId, Place};

/// In bytes. Each default may double the one before it.
const LONGEST_WORD: usize = 1000;

pub(super) struct Template {
    name: String,
    /// Of its name.
    pub(super) place: Place,
    /// Its number among the statements of its file.
    pub(super) statement: usize,
    syntax: SyntaxTree,
    arguments: Vec<(String, Option<Spelling>)>,
    pub(super) forms: Vec<Form>,
}

pub(super) struct Form {
    /// The numbers of its rule, and of the alternative in it.
    pub(super) path: [usize; 2],
    pub(super) category: String,
    /// Of its category and features.
    left_side: Span,
    features: Features,
    pub(super) words: Vec<Spelling>,
    pub(super) head: Option<usize>,
    /// Its part of what an entry has in this category.
    pub(super) share: f64,
}

pub(super) struct Spelling {
    span: Span,
    /// With whether each is taken off.
    pieces: Vec<(Piece, bool)>,
}

enum Piece {
    Argument(usize),
    Text(String),
}

impl Template {
    pub(super) fn new(
        (file, statement): (FileId, usize),
        syntax: &SyntaxTree,
        paradigm: &Paradigm,
        lowerer: &mut Lowerer,
        errors: &mut Vec<Fault>,
    ) -> Self {
        let spelling = |written: &syntax::Spelling| Spelling::new(syntax, paradigm, written);
        let mut forms = Vec::new();
        // By category, the sum of the written shares and how many forms have none.
        let mut sums = FxHashMap::<String, (f64, f64)>::default();
        for (number, rule) in paradigm.rules.iter().enumerate() {
            let category = syntax.value(rule.category).into_owned();
            for (part, form) in rule.forms.iter().enumerate() {
                let share = form.probability.map_or(0.0, |share| {
                    let place = Place::new(file, share.span);
                    errors.extend(out_of_range(place, share.value, Quantity::Probability));
                    share.value.clamp(0.0, 1.0)
                });
                let (written, implied) = sums.entry(category.clone()).or_default();
                *written += share;
                *implied += f64::from(form.probability.is_none());
                forms.push(Form {
                    path: [number, part],
                    category: category.clone(),
                    left_side: (rule.category.span).to(rule.features.unwrap_or(rule.category).span),
                    features: lowerer.features(syntax, rule.features),
                    words: form.words.iter().map(spelling).collect(),
                    head: form.head,
                    share,
                });
            }
        }
        let start = errors.len();
        for (category, &sum) in &sums {
            errors.extend(excess(file, syntax, paradigm, category, sum));
        }
        errors[start..].sort_by_key(|fault| fault.place);
        for form in &mut forms {
            let ([rule, part], (written, implied)) = (form.path, sums[&form.category]);
            if paradigm.rules[rule].forms[part].probability.is_none() {
                form.share = (1.0 - written).max(0.0) / implied;
            } else if written > 1.0 || implied == 0.0 && written > 0.0 {
                form.share /= written;
            }
        }
        let arguments = paradigm.arguments.iter().map(|argument| {
            let name = syntax.value(argument.name).into_owned();
            (name, argument.default.as_ref().map(spelling))
        });
        Self {
            name: syntax.value(paradigm.name).into_owned(),
            place: Place::new(file, paradigm.name.span),
            statement,
            syntax: syntax.clone(),
            arguments: arguments.collect(),
            forms,
        }
    }

    pub(super) fn merge(&self, entry: &Features) -> Merged {
        let forms = self.forms.iter().enumerate();
        let merged = forms.map(|(index, form)| form.features.merged(entry).ok_or(index));
        merged.collect()
    }

    pub(super) fn clash(&self, place: Place, entry: &Features, form: usize) -> Fault {
        let form = &self.forms[form];
        let mut alone = entry.0.iter().map(|pair| Features([pair.clone()].into()));
        let blamed = alone.find(|own| form.features.merged(own).is_none());
        let message = format!(
            "`{}` clashes with `{}` in the paradigm `{}`",
            blamed.as_ref().unwrap_or(entry),
            self.syntax.source(form.left_side),
            self.name
        );
        let rule = Place::new(self.place.file, form.left_side);
        Fault::new(FaultKind::BadParadigm, place, message)
            .with_hint("a word that lacks some of the forms needs a paradigm without them")
            .with_related([(rule, "the entry's features must unify with these")])
    }

    /// The lemma of an entry, and the words of all its forms.
    pub(super) fn spell<'a>(
        &self,
        file: FileId,
        syntax: &'a SyntaxTree,
        entry: &Alternative,
    ) -> Result<(Cow<'a, str>, Vec<String>), Box<Fault>> {
        let fail = |span, message: String, hint: &str, related: (Span, &'static str)| {
            let related = (Place::new(self.place.file, related.0), related.1);
            let fault = Fault::new(FaultKind::BadParadigm, Place::new(file, span), message);
            Box::new(fault.with_hint(hint).with_related([related]))
        };
        let defined = (self.place.span, "the paradigm is defined here");
        let (name, given) = (&self.name, &entry.children);
        let is_bare = |child: &&syntax::Child| {
            child.symbol.kind == TokenKind::Word && child.span == child.symbol.span
        };
        if let Some(odd) = given.iter().find(|child| !is_bare(child)) {
            let message = format!("an entry of the paradigm `{name}` has only words in quotes");
            let word = spell::word(&syntax.value(odd.symbol)).into_owned();
            let hint = format!("write {word}; the first word of an entry is its lemma");
            return Err(fail(odd.span, message, &hint, defined));
        }
        if entry.expression.is_some() {
            let message = format!("an entry of the paradigm `{name}` has only words in quotes");
            return Err(fail(
                entry.span,
                message,
                "write each entry out, with `|` between them",
                defined,
            ));
        }
        if let Some(extra) = given.get(self.arguments.len()) {
            let names = crate::wording::list(self.arguments.iter().map(|it| &it.0));
            let count = given.len();
            let message = format!("`{name}` takes only {names}, but this entry has {count} words");
            let span = extra.span.to(given[count - 1].span);
            return Err(fail(span, message, "put `|` between entries", defined));
        }
        let mut values = Vec::from_iter(given.iter().map(|word| syntax.value(word.symbol)));
        let misspelt = |spelling: &Spelling, (message, hint): (String, &str)| {
            fail(
                entry.span,
                message,
                hint,
                (spelling.span, "the word is made here"),
            )
        };
        for (argument, default) in &self.arguments[given.len()..] {
            let Some(default) = default else {
                let message = format!("this entry lacks the argument `{argument}` of `{name}`");
                let hint = "add the word, or give the argument a default";
                return Err(fail(entry.span, message, hint, defined));
            };
            let value = default.text(&values).map_err(|cause| {
                let hint = format!("give `{argument}` in the entry, or use another paradigm");
                misspelt(default, (self.explain(default, &cause), &hint))
            })?;
            values.push(value.into());
        }
        let mut words = Vec::with_capacity(self.forms.len());
        for spelling in self.forms.iter().flat_map(|form| &form.words) {
            let word = spelling
                .text(&values)
                .and_then(|word| match word.is_empty() {
                    true => Err("the word would be empty".to_owned()),
                    false => Ok(word),
                });
            let hint = "correct the entry, or use another paradigm";
            words.push(
                word.map_err(|cause| misspelt(spelling, (self.explain(spelling, &cause), hint)))?,
            );
        }
        Ok((values.swap_remove(0), words))
    }

    fn explain(&self, spelling: &Spelling, cause: &str) -> String {
        let written = self.syntax.source(spelling.span);
        format!("`{}` cannot make `{written}`: {cause}", self.name)
    }
}

/// The fault of a category's shares, if they are too great or leave nothing for its other forms.
fn excess(
    file: FileId,
    syntax: &SyntaxTree,
    paradigm: &Paradigm,
    category: &str,
    (written, implied): (f64, f64),
) -> Option<Fault> {
    let rules = (paradigm.rules.iter()).filter(|rule| syntax.value(rule.category) == category);
    let shares = Vec::from_iter(
        rules
            .flat_map(|rule| &rule.forms)
            .filter_map(|it| it.probability),
    );
    // That has its own fault.
    if shares.iter().any(|it| !(0.0..=1.0).contains(&it.value)) {
        return None;
    }
    // Rounded numbers pass, as they do in rules.
    let message = if written > 1.01 + 1e-9 {
        let sum = decimal(written);
        format!("the shares of `{category}` in this paradigm add up to {sum}, more than 1")
    } else if written > 1.0 - 1e-9 && implied > 0.0 {
        format!(
            "the shares of `{category}` in this paradigm leave nothing for the forms without one"
        )
    } else {
        return None;
    };
    let place = Place::new(file, shares.last()?.span);
    let hint = "lower them: an entry's forms of one category divide 1 among them";
    Some(Fault::new(FaultKind::BadParadigm, place, message).with_hint(hint))
}

impl Spelling {
    fn new(syntax: &SyntaxTree, paradigm: &Paradigm, written: &syntax::Spelling) -> Self {
        let piece = |written: &syntax::Piece| {
            let text = syntax.value(written.token);
            let is_named = |it: &syntax::Argument| {
                written.token.kind == TokenKind::Argument && syntax.value(it.name) == text
            };
            let argument = paradigm.arguments.iter().position(is_named);
            let piece = argument.map_or_else(|| Piece::Text(text.to_string()), Piece::Argument);
            (piece, written.is_removed)
        };
        Self {
            span: written.span,
            pieces: written.pieces.iter().map(piece).collect(),
        }
    }

    /// The word, or why there is none.
    fn text(&self, arguments: &[Cow<str>]) -> Result<String, String> {
        let mut word = String::new();
        for (piece, is_removed) in &self.pieces {
            let text: &str = match piece {
                Piece::Argument(number) => &arguments[*number],
                Piece::Text(text) => text,
            };
            if *is_removed {
                let stem = word.strip_suffix(text).map(str::len);
                word.truncate(stem.ok_or_else(|| format!("`{word}` does not end in `{text}`"))?);
            } else if word.len() + text.len() > LONGEST_WORD {
                return Err(format!(
                    "the word would have more than {LONGEST_WORD} bytes"
                ));
            } else {
                word.push_str(text);
            }
        }
        // An ending may start with a combining mark.
        Ok(match nfc(&word) {
            Cow::Owned(composed) => composed,
            Cow::Borrowed(_) => word,
        })
    }
}
