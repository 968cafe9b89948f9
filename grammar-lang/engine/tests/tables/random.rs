//! Seeded random tables over thesauri with several parents, islands and cycles.

use kakari_engine::{Key, Smoothing, TableKind};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::naive::{Entry, Naive};
use crate::{assert_close, phrase};

const WORDS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];
/// A concept may have the name of a word.
const CONCEPTS: [&str; 7] = ["a", "B", "C", "D", "E", "F", "G"];
const FUNCTIONS: [&str; 3] = ["on", "in", "at"];

/// If not `is_general`, there is one `attach` table, of words alone.
fn cases(
    count: u64,
    is_general: bool,
    smoothing: fn(&mut ChaCha8Rng) -> Smoothing,
) -> impl Iterator<Item = Naive> {
    (0..count).map(move |seed| {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let key = |random: &mut ChaCha8Rng, choices: u32| match random.random_range(0..choices) {
            0 | 1 => Key::Word(WORDS.choose(random).unwrap()),
            2 | 3 => Key::Concept(CONCEPTS.choose(random).unwrap()),
            _ => Key::Any,
        };
        let links = (0..random.random_range(0..20))
            .map(|_| (*CONCEPTS.choose(random).unwrap(), key(random, 4)));
        let links = links.collect();
        let kinds = [
            TableKind::Attach(phrase()),
            TableKind::Fuzzy,
            TableKind::Cooccur,
        ];
        let (kinds, keys) = if is_general {
            (&kinds[..], 6)
        } else {
            (&kinds[..1], 2)
        };
        let entries = (0..random.random_range(1..30)).map(|_| Entry {
            kind: *kinds.choose(random).unwrap(),
            head: key(random, keys),
            function: FUNCTIONS[..2]
                .choose(random)
                .copied()
                .filter(|_| !is_general || random.random_bool(0.7)),
            filler: key(random, keys),
            value: random.random_range(0.01..1.0),
        });
        Naive {
            links,
            entries: entries.collect(),
            smoothing: smoothing(random),
        }
    })
}

fn elements() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    let with_head = |head| {
        FUNCTIONS
            .into_iter()
            .flat_map(move |function| WORDS.map(|filler| (head, function, filler)))
    };
    WORDS[..4].iter().copied().flat_map(with_head)
}

fn kernel(random: &mut ChaCha8Rng) -> Smoothing {
    Smoothing::Kernel {
        keep: random.random_range(0.1..1.0),
        decay: random.random_range(1.1..5.0),
    }
}

fn interpolate(_: &mut ChaCha8Rng) -> Smoothing {
    Smoothing::Interpolate([0.4, 0.3, 0.2, 0.1])
}

fn backoff(_: &mut ChaCha8Rng) -> Smoothing {
    Smoothing::new("backoff", &[]).unwrap()
}

#[test]
fn the_most_specific_entry_wins() {
    for naive in cases(300, true, |_| Smoothing::None) {
        let tables = naive.tables();
        for element @ (head, function, filler) in elements() {
            let value = |kind| naive.unsmoothed(kind, Key::Word(head), function, Key::Word(filler));
            let judgement = tables.judge(Some(phrase()), head, function, filler);
            assert_eq!(
                judgement.fuzzy,
                value(TableKind::Fuzzy),
                "{element:?} {naive:?}"
            );
            let semantic = value(TableKind::Cooccur) * value(TableKind::Attach(phrase()));
            assert_close(judgement.semantic, semantic, (element, &naive));
        }
    }
}

#[test]
fn kernel_and_interpolation_follow_their_definitions() {
    for naive in cases(400, false, kernel).chain(cases(150, false, interpolate)) {
        let tables = naive.tables();
        for element @ (head, function, filler) in elements() {
            let found = tables
                .judge(Some(phrase()), head, function, filler)
                .semantic;
            let expected = naive.smoothed(Key::Word(head), function, Key::Word(filler));
            assert_close(found, expected, (element, &naive));
        }
    }
}

#[test]
fn each_estimator_shares_out_exactly_one() {
    for naive in [kernel, interpolate, backoff]
        .into_iter()
        .flat_map(|smoothing| cases(100, false, smoothing))
    {
        let tables = naive.tables();
        let Key::Word(head) = naive.entries[0].head else {
            unreachable!()
        };
        let mut functions = Vec::from_iter(naive.entries.iter().filter_map(|it| it.function));
        let mut fillers = Vec::from_iter(
            WORDS
                .into_iter()
                .filter(|word| naive.vocabulary().contains(&Key::Word(word))),
        );
        functions.sort_unstable();
        functions.dedup();
        let mut heads = vec![head];
        if let Smoothing::Backoff { .. } = naive.smoothing {
            // It keeps a share for one more function and one more filler, and for any head.
            for names in [&mut functions, &mut fillers, &mut heads] {
                names.push("unseen");
            }
        }
        for head in heads {
            let pairs = functions
                .iter()
                .flat_map(|function| fillers.iter().map(move |filler| (function, filler)));
            let values = pairs.map(|(function, filler)| {
                tables
                    .judge(Some(phrase()), head, function, filler)
                    .semantic
            });
            assert_close(values.sum(), 1.0, &naive);
        }
    }
}

#[test]
fn backoff_leaves_nothing_at_zero() {
    for naive in cases(100, false, backoff) {
        let tables = naive.tables();
        for element @ (head, function, filler) in elements() {
            let value = tables
                .judge(Some(phrase()), head, function, filler)
                .semantic;
            assert!(value > 0.0 && value < 1.0, "{element:?} {naive:?}");
        }
    }
}

#[test]
fn explanations_add_up_to_the_judgement() {
    for naive in [kernel, interpolate, backoff]
        .into_iter()
        .flat_map(|smoothing| cases(100, true, smoothing))
    {
        let tables = naive.tables();
        for element @ (head, function, filler) in elements() {
            let evidence = tables.explain(Some(phrase()), head, function, filler);
            let product = evidence
                .iter()
                .filter(|it| it.kind != TableKind::Fuzzy)
                .map(|it| it.value)
                .product();
            assert_close(
                product,
                tables
                    .judge(Some(phrase()), head, function, filler)
                    .semantic,
                element,
            );
            for it in evidence
                .iter()
                .filter(|it| matches!(it.kind, TableKind::Attach(_)) && it.entry.is_none())
            {
                let lent: f64 = it.lenders.iter().map(|loan| loan.probability).sum();
                assert_close(lent + it.backed_off, it.value, (element, &naive));
            }
        }
    }
}

#[test]
fn distances_and_cycles_are_those_of_the_graph() {
    for naive in cases(500, false, |_| Smoothing::None) {
        let tables = naive.tables();
        let thesaurus = tables.thesaurus();
        for &(_, from) in &naive.links {
            let steps = naive.steps_from(from, true);
            for &(_, to) in &naive.links {
                assert_eq!(
                    thesaurus.distance(from, to),
                    steps.get(&to).copied(),
                    "{naive:?}"
                );
            }
        }
        let closes_cycle = |&(concept, child): &(_, _)| {
            naive
                .steps_from(Key::Concept(concept), false)
                .contains_key(&child)
        };
        assert_eq!(
            thesaurus.cycles().is_empty(),
            !naive.links.iter().any(closes_cycle),
            "{naive:?}"
        );
        for cycle in thesaurus.cycles() {
            for (concept, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                assert!(
                    thesaurus.children(concept).contains(&Key::Concept(next)),
                    "{naive:?}"
                );
            }
        }
    }
}
