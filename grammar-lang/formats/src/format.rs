//! The formats of corpora, and how each is known by its content.

use std::fmt;
use std::str::FromStr;

use crate::encoding::Lines;
use crate::{conllu, knp, penn, text};

/// How many lines, other than comments, are looked at.
const SAMPLE_LINES: usize = 50;
/// How much text is looked at, comments included.
const SAMPLE_BYTES: usize = 1 << 20;

/// A format of corpora.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Trees in Penn brackets.
    Penn,
    /// Bunsetsu dependencies as KNP and the Kyoto corpora write them.
    Knp,
    /// Bunsetsu dependencies as `cabocha -f1` writes them.
    Cabocha,
    /// Word dependencies as Universal Dependencies writes them.
    Conllu,
    /// Lines of verb, noun, preposition, noun and `V` or `N`.
    Quadruples,
    /// A sentence of `word/TAG` on each line.
    Tagged,
    /// A sentence on each line.
    Plain,
    /// A sentence on each line, as people type it. It is read as [`Self::Plain`] is, for a grammar
    /// to cut into words, and is never recognised by itself.
    Text,
    /// Words with their features as MeCab writes them.
    Mecab,
}

/// A name that is no format's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown format; the formats are {}", Format::ALL.map(Format::name).join(", "))]
#[non_exhaustive]
pub struct UnknownFormat;

impl Format {
    const ALL: [Self; 9] = [
        Self::Penn,
        Self::Knp,
        Self::Cabocha,
        Self::Mecab,
        Self::Conllu,
        Self::Quadruples,
        Self::Tagged,
        Self::Plain,
        Self::Text,
    ];

    /// All the formats.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter()
    }

    /// The format that the first lines of a text are in. Any text is at least `Plain`.
    pub fn recognise(text: &str) -> Self {
        Self::of_lines(&mut Lines::of_text(text), |_| false)
    }

    /// The name that [`str::parse`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Penn => "penn",
            Self::Knp => "knp",
            Self::Cabocha => "cabocha",
            Self::Conllu => "conllu",
            Self::Quadruples => "quadruples",
            Self::Tagged => "tagged",
            Self::Plain => "plain",
            Self::Text => "text",
            Self::Mecab => "mecab",
        }
    }

    /// Waits for one line that tells something, and looks at as many more as have arrived.
    pub(crate) fn of_lines(lines: &mut Lines<'_>, is_word: impl Fn(&str) -> bool) -> Self {
        let mut sample: Vec<String> = Vec::new();
        let mut is_ended = false;
        for skip in 0.. {
            if sample.len() == SAMPLE_LINES || !(sample.is_empty() || lines.has_ready(skip)) {
                break;
            }
            match lines.peek(skip).filter(|line| line.offset < SAMPLE_BYTES) {
                Some(line) if line.is_blank() || penn::is_comment(&line.text) => {}
                // MeCab answers an empty line with `EOS` alone, which three formats share.
                Some(line) if sample.is_empty() && knp::is_end(line) => is_ended = true,
                Some(line) => sample.push(line.text.clone()),
                None => break,
            }
        }
        if is_ended && sample.is_empty() {
            sample.push("EOS".into());
        }
        let half_are = |test: &dyn Fn(&str) -> bool| {
            let count = sample.iter().filter(|line| test(line)).count();
            count > 0 && count * 2 >= sample.len()
        };
        let has_features = sample.iter().any(|line| knp::is_cabocha_line(line));
        if half_are(&|line| line.split_whitespace().all(&is_word)) {
            Self::Plain
        } else if half_are(&conllu::is_row) {
            Self::Conllu
        } else if half_are(&|line| knp::is_cabocha_line(line) || has_features && line == "EOS") {
            match sample.iter().any(|line| knp::is_marker(line)) {
                true => Self::Cabocha,
                false => Self::Mecab,
            }
        } else if half_are(&knp::is_knp_line) {
            Self::Knp
        } else if half_are(&penn::is_line) {
            Self::Penn
        } else if half_are(&text::is_quadruple) {
            Self::Quadruples
        } else if half_are(&text::is_tagged) {
            Self::Tagged
        } else {
            Self::Plain
        }
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        let format = Self::all().find(|format| format.name().eq_ignore_ascii_case(name));
        format.ok_or(UnknownFormat)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Penn => "Penn brackets",
            Self::Knp => "KNP",
            Self::Cabocha => "CaboCha",
            Self::Conllu => "CoNLL-U",
            Self::Quadruples => "quadruples",
            Self::Tagged => "tagged text",
            Self::Plain => "plain text",
            Self::Text => "typed text",
            Self::Mecab => "MeCab",
        })
    }
}
