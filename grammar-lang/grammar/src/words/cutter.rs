//! Cuts typed text into the lattice of a grammar's words.

use std::collections::BTreeMap;
use std::ops::Range;

use kakari_engine::{Candidate, Grammar, Lattice, MAX_WORDS, Script, Token};

use super::Words;
use super::characters::Characters;
use super::guesses;
use super::joints::{Hyphens, Joints};

/// No sentence within the parser's limit has more characters, so a longer text is only split.
const MOST_CHARACTERS: usize = 40 * MAX_WORDS;

/// A span that may be a word.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) is_listed: bool,
    pub(super) is_reserve: bool,
    pub(super) factor: f64,
}

/// By start and end.
pub(super) type Edges = BTreeMap<(usize, usize), Edge>;

/// The characters that are in no listed word, then the number of words.
type Cost = (usize, usize);

impl Edge {
    const LISTED: Self = Self {
        is_listed: true,
        is_reserve: false,
        factor: 1.0,
    };
    pub(super) const GUESSED: Self = Self {
        is_listed: false,
        ..Self::LISTED
    };
    pub(super) const RESERVE: Self = Self {
        is_reserve: true,
        ..Self::GUESSED
    };
}

pub(super) fn cut<'a>(
    text: &'a Characters<'a>,
    grammar: &'a Grammar,
    hyphens: &'a dyn Fn() -> &'a Hyphens,
) -> Words {
    if text.len() > MOST_CHARACTERS {
        return along(text, &text.pieces());
    }
    let ends = |start: usize| {
        let lengths = grammar.words_starting(text.rest(start));
        lengths
            .filter_map(|bytes| text.after(start, bytes))
            .collect::<Vec<_>>()
    };
    let is_joint = Joints::find(text, grammar, hyphens, &ends);
    let mut edges = Edges::new();
    for start in (0..text.len()).filter(|&start| is_joint[start]) {
        for end in ends(start).into_iter().filter(|&end| is_joint[end]) {
            // The parser tries a word in other capitals only after guessing it.
            let is_listed = grammar.lists(&text.form(start..end));
            edges.insert(
                (start, end),
                if is_listed {
                    Edge::LISTED
                } else {
                    Edge::RESERVE
                },
            );
        }
    }
    let plainest = add_unlisted(text, &is_joint, &mut edges);
    guesses::add(text, grammar, &is_joint, &mut edges);

    let (mut candidates, mut spans) = (Vec::new(), Vec::new());
    let mut add = |typed: Range<usize>, positions: Range<usize>, edge: Edge| {
        let mut candidate = Candidate::new(Token::new(text.form(typed.clone())), positions);
        (candidate.factor, candidate.is_reserve) = (edge.factor, edge.is_reserve);
        candidates.push(candidate);
        spans.push(text.span(typed));
    };
    for (&(start, end), &edge) in &edges {
        add(start..end, start..end, edge);
    }
    // The stop of an abbreviation may end the sentence too.
    if let Some(last) = plainest
        .last()
        .filter(|last| last.len() > 1 && text.at(last.end - 1) == '.')
        && text.script(last.end - 2) == Script::Letter
        && !is_joint[last.end - 1]
        && grammar.lists(".")
    {
        add(last.clone(), last.start..last.end - 1, Edge::RESERVE);
        add(
            last.end - 1..last.end,
            last.end - 1..last.end,
            Edge::RESERVE,
        );
    }
    let has_choice = candidates.len() > plainest.len();
    Words {
        cuts: has_choice.then(|| (Lattice::new(candidates), spans)),
        ..along(text, &plainest)
    }
}

fn along(text: &Characters<'_>, cut: &[Range<usize>]) -> Words {
    Words {
        plainest: cut
            .iter()
            .map(|word| Token::new(text.form(word.clone())))
            .collect(),
        spans: cut.iter().map(|word| text.span(word.clone())).collect(),
        ..Words::default()
    }
}

/// Adds the words between joints that the cuts with the least unlisted text need, and gives the
/// shortest of those cuts. So *York* is not guessed beside a listed *New York*.
fn add_unlisted(text: &Characters<'_>, is_joint: &[bool], edges: &mut Edges) -> Vec<Range<usize>> {
    let listed = edges.iter().filter(|(_, edge)| edge.is_listed);
    let mut steps: Vec<(Range<usize>, usize)> =
        listed.map(|(&(start, end), _)| (start..end, 0)).collect();
    steps.extend(
        atoms(text, is_joint)
            .into_iter()
            .map(|atom| (atom.clone(), atom.len())),
    );
    steps.sort_by_key(|(step, unlisted)| (step.start, *unlisted));
    let mut before: Vec<Option<(Cost, usize)>> = vec![None; text.len() + 1];
    before[0] = Some(((0, 0), 0));
    for (number, (step, unlisted)) in steps.iter().enumerate() {
        if let Some((cost, _)) = before[step.start] {
            let cost = (cost.0 + unlisted, cost.1 + 1);
            if before[step.end].is_none_or(|(known, _)| cost <= known) {
                before[step.end] = Some((cost, number));
            }
        }
    }
    let least = |position: usize| before[position].map(|((unlisted, _), _)| unlisted);
    let mut is_on_best = vec![false; text.len() + 1];
    is_on_best[text.len()] = true;
    for (step, unlisted) in steps.iter().rev() {
        let is_best =
            is_on_best[step.end] && least(step.start).map(|it| it + unlisted) == least(step.end);
        is_on_best[step.start] |= is_best;
        if *unlisted > 0 && !guesses::is_cut_freely(text.script(step.start)) {
            let edge = edges.entry((step.start, step.end)).or_insert(Edge::RESERVE);
            edge.is_reserve &= !is_best;
        }
    }

    // Unlisted characters of one unspaced script make one word.
    let (mut cut, mut end, mut joins) = (Vec::<Range<usize>>::new(), text.len(), false);
    while let Some((_, number)) = before[end].filter(|_| end > 0) {
        let (step, unlisted) = &steps[number];
        let is_free = *unlisted > 0 && guesses::is_cut_freely(text.script(step.start));
        match cut.last_mut() {
            Some(next)
                if joins
                    && is_free
                    && !text.is_open(end)
                    && text.script(step.start) == text.script(end) =>
            {
                next.start = step.start
            }
            _ => cut.push(step.clone()),
        }
        (end, joins) = (step.start, is_free);
    }
    cut.reverse();
    for word in &cut {
        edges
            .entry((word.start, word.end))
            .or_insert(Edge::GUESSED)
            .is_reserve = false;
    }
    cut
}

/// The text from each joint to the next. A run of katakana is a loan word, and stays in one piece.
fn atoms(text: &Characters<'_>, is_joint: &[bool]) -> Vec<Range<usize>> {
    let is_within_loan = |at: usize| {
        !text.is_open(at) && [at - 1, at].map(|at| text.script(at)) == [Script::Katakana; 2]
    };
    let mut start = 0;
    let ends = (1..=text.len()).filter(|&end| is_joint[end] && !is_within_loan(end));
    ends.map(|end| std::mem::replace(&mut start, end)..end)
        .collect()
}
