//! Feature grammars, through the real executable.

mod commands;
mod limits;
mod notation;
mod paradigms;
mod public;
mod sets;
mod shown;
#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;
use support::{Run, Scratch};

/// Parses with a grammar that is saved as `name`.
fn parse(name: &str, grammar: &str, sentences: &[&str]) -> Run {
    let options = [
        "parse", name, "--format", "json", "--count", "--nbest", "20",
    ];
    Scratch::new()
        .write(name, grammar)
        .run(&[&options, sentences].concat())
}

/// The features of the only reading.
#[track_caller]
fn features(grammar: &str, sentence: &str) -> Value {
    let answer = parse("g.fcfg", grammar, &[sentence])
        .expect_status(0)
        .json();
    assert_eq!(answer["count"], "1", "{answer}");
    answer["readings"][0]["features"].clone()
}

#[track_caller]
fn counts(name: &str, grammar: &str, sentences: &[&str]) -> Vec<String> {
    let run = parse(name, grammar, sentences);
    assert!(run.status < 2, "{}", run.stderr);
    let count = |answer: &Value| answer["count"].as_str().unwrap().to_owned();
    run.json_lines().iter().map(count).collect()
}

#[track_caller]
fn error(grammar: &str, sentence: &str) -> String {
    let answer = parse("g.fcfg", grammar, &[sentence])
        .expect_status(1)
        .json();
    answer["error"].as_str().unwrap().to_owned()
}
