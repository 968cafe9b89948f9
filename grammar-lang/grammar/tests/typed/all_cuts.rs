//! An unspaced sentence against each of its cuts, parsed by itself.

use std::num::NonZeroUsize;
use std::ops::Range;

use kakari_grammar::engine::Reading;
use rand::prelude::*;

use crate::{ask, grammar};

const LETTERS: [char; 2] = ['東', '京'];
const ALL: usize = 5000;

fn random_word(random: &mut impl Rng, lengths: Range<usize>) -> String {
    (0..random.random_range(lengths))
        .map(|_| LETTERS.choose(random).unwrap())
        .collect()
}

fn random_grammar(random: &mut impl Rng) -> (String, Vec<String>) {
    let words: Vec<String> = (0..6).map(|_| random_word(random, 1..4)).collect();
    let mut text = "%rank probability\nS -> A:f ^B [0.3] | ^S A:g [0.2] | B [0.5]\n".to_owned();
    for word in &words {
        let (category, probability) = (
            ["A", "B"].choose(random).unwrap(),
            random.random_range(0.05..0.3),
        );
        text += &format!("{category} -> '{word}' [{probability}]\n");
    }
    text += &format!("forbid (S (A '{}') (B '{}'))\n", words[0], words[1]);
    text += &format!(
        "cooccur {{\n  {} g: {} 0.9\n  _ g: _ 0.2\n}}\n",
        words[2], words[3]
    );
    (text, words)
}

fn cuts(text: &str, words: &[String]) -> Vec<Vec<String>> {
    if text.is_empty() {
        return vec![Vec::new()];
    }
    let firsts = text
        .char_indices()
        .map(|(at, letter)| &text[..at + letter.len_utf8()]);
    let longer = |first: &str| {
        let rests = cuts(&text[first.len()..], words).into_iter();
        rests
            .map(|rest| [vec![first.to_owned()], rest].concat())
            .collect::<Vec<_>>()
    };
    firsts
        .filter(|first| words.iter().any(|word| word == first))
        .flat_map(longer)
        .collect()
}

/// Each word's characters, with those of its head.
fn dependencies(reading: &Reading) -> Vec<(Range<usize>, Option<Range<usize>>)> {
    let spans: Vec<_> = (reading.tree.words())
        .scan(0, |end, word| {
            Some(std::mem::replace(end, *end + word.chars().count())..*end)
        })
        .collect();
    let heads = reading
        .heads()
        .into_iter()
        .map(|head| head.map(|head| spans[head].clone()));
    spans.iter().cloned().zip(heads).collect()
}

#[test]
fn counts_rankings_and_confidences_are_those_of_all_cuts_together() {
    let mut contested = 0;
    for seed in 0..400 {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let (text, words) = random_grammar(&mut random);
        let (spaced, typed) = (grammar(&text), grammar(&format!("%input text\n{text}")));
        let sentence = random_word(&mut random, 4..8);
        let readings_of =
            |cut: Vec<String>| ask(&spaced, &cut.join(" "), |it| it.readings = ALL).readings;
        let mut expected: Vec<Reading> = cuts(&sentence, &words)
            .into_iter()
            .flat_map(readings_of)
            .collect();
        let weight = |reading: &Reading| reading.scores.log_probability().exp();
        expected.sort_by(|one, other| weight(other).total_cmp(&weight(one)));
        contested += usize::from(
            expected
                .iter()
                .any(|it| !it.tree.words().eq(expected[0].tree.words())),
        );
        let total: f64 = expected.iter().map(weight).sum();

        // An estimate from all readings is exact.
        for estimate in [None, NonZeroUsize::new(ALL)] {
            let answer = ask(&typed, &sentence, |question| {
                (question.readings, question.count) = (5, true);
                (question.confidence, question.estimate) = (true, estimate);
            });
            assert_eq!(
                answer.count,
                Some((expected.len() as u64).into()),
                "seed {seed}"
            );
            assert_eq!(answer.readings.len(), expected.len().min(5));
            for (rank, reading) in answer.readings.iter().enumerate() {
                assert!(
                    (weight(reading) / weight(&expected[rank]) - 1.0).abs() < 1e-9,
                    "seed {seed}"
                );
                assert!(
                    expected.iter().any(|it| it.tree == reading.tree),
                    "seed {seed}"
                );
                for (dependency, link) in dependencies(reading).iter().zip(answer.links(rank)) {
                    let holders = expected
                        .iter()
                        .filter(|it| dependencies(it).contains(dependency));
                    let share = holders.map(weight).sum::<f64>() / total;
                    assert!(
                        (link.confidence.unwrap() - share).abs() < 1e-9,
                        "seed {seed}"
                    );
                }
            }
        }
    }
    assert!(
        contested > 40,
        "only {contested} sentences had readings of several cuts"
    );
}
