//! A table of a million counts over a thesaurus of WordNet's size: the time to build it and to
//! judge case elements with each estimator, and the memory that it takes.

use std::hint::black_box;
use std::time::Instant;

use kakari_engine::{GrammarBuilder, Key, Smoothing, TableKind, TablesBuilder};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// WordNet has about as many noun synsets, nouns, second hypernyms and further senses.
const CONCEPTS: usize = 82_000;
const WORDS: usize = 118_000;
const SECOND_PARENTS: usize = 2_200;
const FURTHER_SENSES: usize = 28_000;
/// The table that Tomiura and Hitaka reckon with in §3.1.
const HEADS: usize = 5_000;
const FUNCTIONS: [&str; 4] = ["が", "を", "に", "で"];
const FILLERS: usize = 50;
const QUERIES: u32 = 100;

fn main() {
    let names = |count: usize| Vec::from_iter((0..count).map(|number| number.to_string()));
    let (concepts, words) = (names(CONCEPTS), names(WORDS));
    let category = GrammarBuilder::default().category("PP");
    let backoff = Smoothing::new("backoff", &[]).expect("it has defaults");
    let kernel = Smoothing::new("kernel", &[]).expect("it has defaults");
    for senses in [0, FURTHER_SENSES] {
        println!("with {senses} further senses:");
        for smoothing in [
            Smoothing::None,
            kernel,
            Smoothing::Interpolate([0.25; 4]),
            backoff,
        ] {
            let random = &mut ChaCha8Rng::seed_from_u64(1);
            let started = Instant::now();
            let mut builder = TablesBuilder::default();
            builder.smoothing(smoothing);
            for link in 1..CONCEPTS + SECOND_PARENTS {
                let child = if link < CONCEPTS {
                    link
                } else {
                    random.random_range(1..CONCEPTS)
                };
                builder.thesaurus_link(
                    &concepts[random.random_range(0..child)],
                    Key::Concept(&concepts[child]),
                );
            }
            for word in words.iter().chain(&words[..senses]) {
                builder.thesaurus_link(pick(&concepts, random), Key::Word(word));
            }
            for (head, function) in words[..HEADS]
                .iter()
                .flat_map(|head| FUNCTIONS.map(|it| (head, it)))
            {
                for _ in 0..FILLERS {
                    let filler = Key::Word(pick(&words, random));
                    builder.entry(
                        TableKind::Attach(category),
                        Key::Word(head),
                        Some(function),
                        filler,
                        1.0,
                    );
                }
            }
            let tables = builder.build();
            let built = started.elapsed();

            let judge = |queries: u32| {
                let random = &mut ChaCha8Rng::seed_from_u64(u64::from(queries));
                let started = Instant::now();
                for _ in 0..queries {
                    let (head, filler) = (pick(&words[..HEADS], random), pick(&words, random));
                    black_box(tables.judge(Some(category), head, FUNCTIONS[0], filler));
                }
                started.elapsed() / queries
            };
            let (first, fresh, again) = (judge(1), judge(QUERIES), judge(QUERIES));
            println!(
                "  {smoothing}: built in {built:.0?}; first query {first:.1?}, a new one {fresh:.1?}, a repeated one {again:.1?}"
            );
        }
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("peak memory: {}", peak.trim());
    }
}

fn pick<'a>(names: &'a [String], random: &mut ChaCha8Rng) -> &'a str {
    names.choose(random).expect("there are names")
}
