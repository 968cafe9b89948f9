//! Finds the name that a misspelt one was meant to be.

use std::cell::Cell;

use kakari_engine::Grammar;

/// How many known names one checker compares with in all. A file with thousands of unknown names
/// has another trouble than spelling, and must not be slow for it.
const MOST_COMPARISONS: usize = 5_000_000;

pub struct SpellChecker<'a> {
    /// Each name with its length and the set of its letters, which rule most names out.
    known: Vec<(&'a str, usize, u64)>,
    comparisons: Cell<usize>,
}

impl<'a> SpellChecker<'a> {
    pub fn new(known: impl IntoIterator<Item = &'a str>) -> Self {
        let entry = |name: &'a str| (name, name.chars().count(), letters(name));
        Self {
            known: known.into_iter().map(entry).collect(),
            comparisons: Cell::new(0),
        }
    }

    /// The known name that differs only in case, or by the fewest slips if those are few.
    pub fn nearest(&self, name: &str) -> Option<&'a str> {
        self.comparisons.update(|done| done + self.known.len());
        let (length, own_letters) = (name.chars().count(), letters(name));
        if self.comparisons.get() > MOST_COMPARISONS || length > 200 {
            return None;
        }
        let most_slips = (length / 3).clamp(1, 2).min(length.saturating_sub(1));
        let lower_case = name.to_lowercase();
        let candidates = self
            .known
            .iter()
            .filter_map(|&(known, known_length, letters)| {
                let new_letters = (letters ^ own_letters).count_ones() as usize;
                if known == name
                    || length.abs_diff(known_length) > most_slips
                    || new_letters > 2 * most_slips
                    || unmatched_letters(name, known) > 2 * most_slips
                {
                    return None;
                }
                let slips = slips(&lower_case, &known.to_lowercase());
                let starts_otherwise = known.chars().next() != name.chars().next();
                (slips <= most_slips).then_some(((slips, new_letters, starts_otherwise), known))
            });
        candidates
            .min_by_key(|&(rank, _)| rank)
            .map(|(_, known)| known)
    }
}

/// The word of a grammar that an unknown one may have been meant to be.
pub fn near_word<'a>(grammar: &'a Grammar, form: &str) -> Option<&'a str> {
    SpellChecker::new(grammar.words().map(|word| grammar.word_name(word))).nearest(form)
}

/// `; did you mean `name`?`, to end a message with.
pub fn did_you_mean(name: Option<&str>) -> String {
    name.map_or(String::new(), |name| format!("; did you mean `{name}`?"))
}

fn letters(name: &str) -> u64 {
    name.chars().fold(0, |set, letter| set | 1 << class(letter))
}

/// A slip leaves at most two letters without a partner in the other name.
fn unmatched_letters(one: &str, other: &str) -> usize {
    let mut surplus = [0_i16; 64];
    one.chars().for_each(|letter| surplus[class(letter)] += 1);
    other.chars().for_each(|letter| surplus[class(letter)] -= 1);
    surplus
        .iter()
        .map(|count| usize::from(count.unsigned_abs()))
        .sum()
}

fn class(letter: char) -> usize {
    letter.to_ascii_uppercase() as usize % 64
}

/// Long names mostly share their ends, and the distance is quadratic in the rest.
pub fn slips(one: &str, other: &str) -> usize {
    fn shared(one: impl Iterator<Item = char>, other: impl Iterator<Item = char>) -> usize {
        let same = one.zip(other).take_while(|(one, other)| one == other);
        same.map(|(letter, _)| letter.len_utf8()).sum()
    }
    let start = shared(one.chars(), other.chars());
    let (one, other) = (&one[start..], &other[start..]);
    let end = shared(one.chars().rev(), other.chars().rev());
    strsim::osa_distance(&one[..one.len() - end], &other[..other.len() - end])
}
