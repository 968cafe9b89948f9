//! The spans of unspaced text that may be words which the grammar does not list.

use std::ops::Range;

use kakari_engine::{Grammar, Script};

use super::characters::Characters;
use super::cutter::{Edge, Edges};

/// The most characters of a guess that does not lie between two listed words.
const LONGEST: usize = 8;
/// The most kana of the ending after a word's kanji.
const LONGEST_ENDING: usize = 3;
/// A class has one probability for words of any length, so a long guess would beat the listed words
/// that it swallows. It pays this for each of their characters.
const SWALLOWED: f64 = 1e-3;
/// How many characters a guess may swallow without being held in reserve.
const MOST_SWALLOWED: usize = 2;
/// So many letters of Thai say about as much as one kanji or kana.
const THAI_LETTERS: usize = 2;

/// Whether an unlisted word may end after any character of this script.
pub(super) fn is_cut_freely(script: Script) -> bool {
    script.is_unspaced() && script != Script::Katakana
}

struct Guesser<'a> {
    text: &'a Characters<'a>,
    /// By character, whether some listed word has it.
    is_covered: Vec<bool>,
    /// By position, whether some listed word starts or ends there.
    meets_word: Vec<bool>,
}

pub(super) fn add(text: &Characters<'_>, grammar: &Grammar, is_joint: &[bool], edges: &mut Edges) {
    let mut guesser = Guesser {
        text,
        is_covered: vec![false; text.len()],
        meets_word: vec![false; text.len() + 1],
    };
    for (&(start, end), _) in edges.iter().filter(|(_, edge)| edge.is_listed) {
        guesser.is_covered[start..end].fill(true);
        (guesser.meets_word[start], guesser.meets_word[end]) = (true, true);
    }
    let has_spaces = (1..text.len()).any(|position| text.is_open(position));
    for start in (0..text.len()).filter(|&at| is_joint[at] && is_cut_freely(text.script(at))) {
        for (end, ending) in guesser.ends(start).filter(|&(end, _)| is_joint[end]) {
            let is_whole_piece = has_spaces && text.is_open(start) && text.is_open(end);
            let edge = guesser.edge(start..end, ending, is_whole_piece);
            if let Some(edge) = edge.filter(|_| grammar.can_guess(&text.form(start..end))) {
                edges.entry((start, end)).or_insert(edge);
            }
        }
    }
}

impl Guesser<'_> {
    /// A word is in one script, or is kanji with an ending in kana. Gives each end with the length
    /// of that ending.
    fn ends(&self, start: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (text, script) = (self.text, self.text.script(start));
        let run = |from: usize, script, most| {
            let alike = (from..text.len()).take(most);
            alike
                .take_while(|&at| text.script(at) == script && (at == start || !text.is_open(at)))
                .count()
        };
        let stem = run(start, script, 2 * LONGEST);
        let ending = if script == Script::Han {
            run(start + stem, Script::Hiragana, LONGEST_ENDING)
        } else {
            0
        };
        (1..=stem + ending).map(move |length| (start + length, length.saturating_sub(stem)))
    }

    fn edge(&self, span: Range<usize>, ending: usize, is_whole_piece: bool) -> Option<Edge> {
        let (text, script) = (self.text, self.text.script(span.start));
        let covered = |span: Range<usize>| self.is_covered[span].iter().filter(|&&is| is).count();
        let stem = span.start..span.end - ending;
        let has_news = covered(stem.clone()) < stem.len();
        if is_whole_piece && ending == 0 && has_news && span.len() <= LONGEST {
            return Some(Edge::GUESSED);
        }
        let per_character = if script == Script::Thai {
            THAI_LETTERS
        } else {
            1
        };
        let swallowed = covered(span.clone()).div_ceil(per_character);
        let is_edge = |at: usize| {
            text.is_open(at) || self.meets_word[at] || text.script(at - 1) != text.script(at)
        };
        // A kana at the edge that is a word by itself is most likely a particle.
        let takes_particle = [span.start, span.end - 1]
            .iter()
            .any(|&at| self.is_covered[at] && text.script(at) == Script::Hiragana);
        let is_likely = covered(span.clone()) < span.len()
            && is_edge(span.start)
            && is_edge(span.end)
            && swallowed <= MOST_SWALLOWED
            && !takes_particle
            && (script != Script::Hiragana || span.len() > 1);
        let is_possible = span.len() <= LONGEST
            && match script {
                Script::Hiragana => span.len() > if has_news { 1 } else { 2 },
                _ => ending == 0 || covered(span.clone()) < span.len(),
            };
        (is_likely || is_possible).then(|| Edge {
            is_reserve: !is_likely,
            factor: SWALLOWED.powi(swallowed as i32),
            ..Edge::GUESSED
        })
    }
}
