//! The ways in which treebanks depart from Penn's brackets, and how each is brought back to them.

use std::fmt;
use std::str::FromStr;

use super::category;
use super::pieces::{Kind, Piece};

/// The name of the dialect without any habit.
const PENN: &str = "penn";

/// How a treebank departs from Penn's brackets. The default does not.
///
/// It is spelt as the names of its habits with commas between them, or as `penn`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dialect([bool; Habit::ALL.len()]);

/// A name that is no dialect's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown dialect; give {PENN}, or any of {}", Habit::ALL.map(Habit::name).join(", "))]
#[non_exhaustive]
pub struct UnknownDialect;

#[derive(Clone, Copy)]
pub(super) enum Habit {
    CorpusSearch,
    WordLemma,
    TagWordLemma,
    BracketedWords,
    BarePunctuation,
}

impl Habit {
    pub(super) const ALL: [Self; 5] = [
        Self::CorpusSearch,
        Self::WordLemma,
        Self::TagWordLemma,
        Self::BracketedWords,
        Self::BarePunctuation,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::CorpusSearch => "corpussearch",
            Self::WordLemma => "word-lemma",
            Self::TagWordLemma => "tag-word-lemma",
            Self::BracketedWords => "bracketed-words",
            Self::BarePunctuation => "bare-punctuation",
        }
    }

    fn assumption(self) -> &'static str {
        match self {
            Self::CorpusSearch => "CorpusSearch's ID, CODE and empty elements are no words",
            Self::WordLemma => "a leaf is `word-lemma`",
            Self::TagWordLemma => "a leaf is `(tag word lemma)`",
            Self::BracketedWords => "each word stands in brackets of its own",
            Self::BarePunctuation => "punctuation such as `(.)` is a word",
        }
    }
}

impl Dialect {
    /// What reading it takes for granted, each as a clause.
    pub fn assumptions(self) -> impl Iterator<Item = &'static str> {
        self.habits().map(Habit::assumption)
    }

    pub(super) fn with(has: impl Fn(Habit) -> bool) -> Self {
        Self(Habit::ALL.map(has))
    }

    pub(super) fn has(self, habit: Habit) -> bool {
        self.0[habit as usize]
    }

    /// One tree in Penn's own spelling, with a [`Kind::Trace`] for whatever is no word, and the
    /// sentence's name.
    pub(super) fn respell(self, tree: &[Piece]) -> (Vec<Piece>, Option<String>) {
        let (mut respelt, mut id) = (Vec::new(), None);
        let mut labels: Vec<&str> = Vec::new();
        let mut rest = tree;
        while let [piece, after @ ..] = rest {
            let parent = labels.last().copied().unwrap_or_default();
            let label = after.first().filter(|next| next.kind == Kind::Text);
            let taken = match piece.kind {
                Kind::Open if self.is_note(label, labels.len()) => {
                    if let [_, label, name, ..] = rest
                        && label.text == "ID"
                    {
                        id = Some(name.text.clone()).filter(|name| !name.is_empty());
                    }
                    respelt.push(piece.with_kind(Kind::Trace));
                    phrase_length(rest)
                }
                Kind::Open => match leaf(rest) {
                    Some(leaf) => {
                        self.respell_leaf(leaf, labels.last().copied(), &mut respelt);
                        leaf.len()
                    }
                    None => {
                        labels.push(label.map_or("", |label| &label.text));
                        respelt.push(piece.clone());
                        respelt.extend(label.map(|label| self.label(label)));
                        1 + usize::from(label.is_some())
                    }
                },
                Kind::Text => {
                    respelt.push(self.word(piece, parent));
                    1
                }
                Kind::Close | Kind::Trace => {
                    labels.pop();
                    respelt.push(piece.clone());
                    1
                }
            };
            rest = &rest[taken..];
        }
        (respelt, id)
    }

    fn habits(self) -> impl Iterator<Item = Habit> {
        Habit::ALL.into_iter().filter(move |&habit| self.has(habit))
    }

    fn is_note(self, label: Option<&Piece>, depth: usize) -> bool {
        self.has(Habit::CorpusSearch)
            && label.is_some_and(|label| match category(&label.text) {
                "CODE" | "METADATA" => true,
                "ID" | "VERSION" => depth <= 1,
                _ => false,
            })
    }

    fn respell_leaf(self, leaf: &[Piece], parent: Option<&str>, respelt: &mut Vec<Piece>) {
        let [open, label, words @ .., close] = leaf else {
            return respelt.extend_from_slice(leaf);
        };
        if let Some(tag) = parent.filter(|tag| self.has(Habit::BracketedWords) && !tag.is_empty()) {
            return respelt.push(self.word(&joined(&leaf[1..leaf.len() - 1]), tag));
        }
        respelt.extend([open.clone(), self.label(label)]);
        if words.is_empty() {
            let is_word = self.has(Habit::BarePunctuation) && is_punctuation(&label.text);
            respelt.extend(is_word.then(|| label.clone()));
        } else if self.has(Habit::TagWordLemma) && words.len().is_multiple_of(2) {
            let (form, lemma) = words.split_at(words.len() / 2);
            respelt.push(Piece {
                lemma: Some(joined(lemma).text),
                ..joined(form)
            });
        } else {
            respelt.extend(words.iter().map(|word| self.word(word, &label.text)));
        }
        respelt.push(close.clone());
    }

    /// Keyaki notes what a phrase refers to after a semicolon: `NP;{OWL}`.
    fn label(self, label: &Piece) -> Piece {
        let mut label = label.clone();
        if self.has(Habit::CorpusSearch)
            && let Some(end @ 1..) = label.text.find(';')
        {
            label.text.truncate(end);
        }
        label
    }

    fn word(self, word: &Piece, tag: &str) -> Piece {
        let has_bare_traces = [
            Habit::CorpusSearch,
            Habit::BracketedWords,
            Habit::TagWordLemma,
        ];
        if has_bare_traces.iter().any(|&habit| self.has(habit)) && is_empty_element(&word.text, tag)
        {
            return word.with_kind(Kind::Trace);
        }
        let mut word = word.clone();
        if self.has(Habit::WordLemma) {
            // IcePaHC's way to write a hyphen that parts nothing.
            let spell = |text: &str| text.replace("<dash/>", "-");
            (word.text, word.lemma) = match split_lemma(&word.text) {
                Some((form, lemma)) => (spell(form), Some(spell(lemma))),
                None => (spell(&word.text), None),
            };
        }
        word
    }
}

impl FromStr for Dialect {
    type Err = UnknownDialect;

    fn from_str(names: &str) -> Result<Self, UnknownDialect> {
        let mut dialect = Self::default();
        for name in names.split(',').map(str::trim) {
            let is_named = |habit: &Habit| habit.name().eq_ignore_ascii_case(name);
            match Habit::ALL.into_iter().find(is_named) {
                Some(habit) => dialect.0[habit as usize] = true,
                None if name.eq_ignore_ascii_case(PENN) => {}
                None => return Err(UnknownDialect),
            }
        }
        Ok(dialect)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = Vec::from_iter(self.habits().map(Habit::name)).join(",");
        formatter.write_str(if names.is_empty() { PENN } else { &names })
    }
}

pub(crate) fn is_punctuation(text: &str) -> bool {
    !text.contains(char::is_alphanumeric)
}

/// `*T*-1`, `*pro*`, `*`, a comment `{COM:…}` or a silent `0`, unless the tag says that it is a
/// sign or a number.
pub(super) fn is_empty_element(word: &str, tag: &str) -> bool {
    let tag = category(tag).to_ascii_uppercase();
    let is_sign = ["PU", "PUNC", "PUNCT", "SYM", "Z"].contains(&&*tag) || is_punctuation(&tag);
    match word {
        "0" => !["CD", "Z"].contains(&&*tag) && !tag.starts_with("NUM"),
        _ if word.starts_with('*') => !(is_sign && is_punctuation(word)),
        _ => word.starts_with("{COM:"),
    }
}

/// An empty element that no language has as a word.
pub(crate) fn is_evident_trace(word: &str) -> bool {
    let names = ["*T*", "*ICH*", "*pro*", "*PRO*", "*con*", "*exp*", "*arb*"];
    names.iter().any(|name| word.starts_with(name))
}

/// Both halves may have hyphens of their own. They mostly start alike and have as many.
pub(super) fn split_lemma(leaf: &str) -> Option<(&str, &str)> {
    let hyphens = leaf.match_indices('-').map(|(at, _)| at);
    let inner = Vec::from_iter(hyphens.filter(|&at| at > 0 && at + 1 < leaf.len()));
    let (_, &at) = inner.iter().enumerate().min_by_key(|&(index, &at)| {
        let off_centre = (2 * index + 1).abs_diff(inner.len());
        (!start_alike(leaf, &leaf[at + 1..]), off_centre)
    })?;
    Some((&leaf[..at], &leaf[at + 1..]))
}

pub(super) fn start_alike(word: &str, lemma: &str) -> bool {
    let initial = |text: &str| text.chars().flat_map(char::to_lowercase).next();
    initial(word) == initial(lemma)
}

/// The phrase at the start of `pieces`, if it holds no other.
fn leaf(pieces: &[Piece]) -> Option<&[Piece]> {
    let end = 1 + pieces[1..].iter().position(|it| it.kind != Kind::Text)?;
    (pieces[end].kind == Kind::Close).then(|| &pieces[..=end])
}

fn phrase_length(pieces: &[Piece]) -> usize {
    let mut depth = 0;
    let end = pieces.iter().position(|piece| {
        depth += piece.kind.depth();
        depth == 0
    });
    end.map_or(pieces.len(), |end| end + 1)
}

/// One word of several pieces, with spaces between them.
fn joined(parts: &[Piece]) -> Piece {
    Piece {
        text: Vec::from_iter(parts.iter().map(|part| part.text.as_str())).join(" "),
        span: parts[0].span.start..parts[parts.len() - 1].span.end,
        ..parts[0].clone()
    }
}
