//! The odds that a bunsetsu ends between two characters.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Script;

/// The most characters in a [`Clue`].
const LONGEST_CLUE: usize = 3;

/// Factors on the odds of a boundary. Those of all the clues that hold are multiplied.
#[derive(Clone, Debug, Default)]
pub struct Boundaries {
    /// The logarithms of the factors.
    clues: FxHashMap<Clue, f64>,
    log_prior: f64,
}

/// Up to three characters, or their scripts, at some distance from a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Clue {
    kind: ClueKind,
    offset: i8,
    /// Filled up with NUL.
    characters: [char; LONGEST_CLUE],
}

/// What a [`Clue`] looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ClueKind {
    /// A sign for the script of each character: one of `漢あアกA0・`.
    Script,
    /// The same, but hiragana and signs, which carry the grammar, stand for themselves.
    Shape,
    /// The characters themselves.
    Text,
}

impl ClueKind {
    /// Each kind with the name of its rows.
    pub const ALL: [(Self, &str); 3] = [
        (Self::Script, "script"),
        (Self::Shape, "shape"),
        (Self::Text, "text"),
    ];

    fn sign_of(self, character: char) -> char {
        match (self, Script::of(character)) {
            (Self::Text, _) | (Self::Shape, Script::Hiragana | Script::Sign) => character,
            _ if character == ' ' => ' ',
            (_, script) => script.sign(),
        }
    }
}

impl Clue {
    /// How many characters on each side of a gap are looked at.
    pub const REACH: usize = 4;

    /// The clue that starts `offset` characters after the gap: −1 is the last one before it.
    /// `None` if it is empty, too long or out of reach.
    pub fn new(kind: ClueKind, offset: isize, text: &str) -> Option<Self> {
        let written: Vec<char> = text.chars().collect();
        let (reach, length) = (Self::REACH as isize, written.len());
        let fits = (1..=LONGEST_CLUE).contains(&length)
            && (-reach..=reach - length as isize).contains(&offset);
        fits.then(|| Self::of(kind, offset, &written))
    }

    /// The clues that hold at the gap before `text[gap]`. Beyond the text there are spaces.
    pub fn around(text: &[char], gap: usize) -> impl Iterator<Item = Self> + use<> {
        let window: [char; 2 * Self::REACH] = std::array::from_fn(|index| {
            let character = (gap + index)
                .checked_sub(Self::REACH)
                .and_then(|at| text.get(at));
            character.copied().unwrap_or(' ')
        });
        ClueKind::ALL.into_iter().flat_map(move |(kind, _)| {
            let window = window.map(|character| kind.sign_of(character));
            (1..=LONGEST_CLUE).flat_map(move |length| {
                (0..=window.len() - length).map(move |start| {
                    let offset = start as isize - Self::REACH as isize;
                    Self::of(kind, offset, &window[start..start + length])
                })
            })
        })
    }

    /// What it looks at.
    pub fn kind(&self) -> ClueKind {
        self.kind
    }

    /// The characters that it looks at; 0 is the first after the gap.
    pub fn span(&self) -> Range<isize> {
        let length = self.characters.iter().filter(|&&it| it != '\0').count();
        self.offset.into()..isize::from(self.offset) + length as isize
    }

    /// What stands there.
    pub fn text(&self) -> String {
        self.characters.iter().filter(|&&it| it != '\0').collect()
    }

    fn of(kind: ClueKind, offset: isize, text: &[char]) -> Self {
        Self {
            kind,
            offset: offset as i8,
            characters: std::array::from_fn(|index| text.get(index).copied().unwrap_or('\0')),
        }
    }
}

impl Boundaries {
    /// Multiplies the odds where a clue holds, or without one everywhere.
    pub fn add(&mut self, clue: Option<Clue>, factor: f64) {
        *clue.map_or(&mut self.log_prior, |clue| {
            self.clues.entry(clue).or_default()
        }) += factor.ln();
    }

    /// Whether it has no clues.
    pub fn is_empty(&self) -> bool {
        self.clues.is_empty()
    }

    /// Whether a boundary before `text[gap]` is likelier than none.
    pub fn is_at(&self, text: &[char], gap: usize) -> bool {
        self.log_odds(text, gap) > 0.0
    }

    /// The logarithm of the odds of a boundary before `text[gap]`.
    pub fn log_odds(&self, text: &[char], gap: usize) -> f64 {
        let logs = Clue::around(text, gap).filter_map(|clue| self.clues.get(&clue));
        self.log_prior + logs.sum::<f64>()
    }
}
