//! The language server, driven through the real executable as an editor drives it.

#[path = "../support/mod.rs"]
mod support;

mod abilities;
mod actions;
mod annotations;
mod client;
mod completion;
mod features;
mod files;
mod findings;
mod indentation;
mod navigation;
mod positions;
mod prefer;
mod preview;
mod protocol;
mod typed;

const TELESCOPE: &str = include_str!("../../docs/examples/telescope.kkr");
const MIKAN: &str = include_str!("../../docs/examples/mikan.kkr");
const CONFLICT: &str = include_str!("../grammars/conflict.kkr");

/// A grammar with so many long, ambiguous examples that no test sees their check finish.
fn slow_grammar() -> String {
    let example = format!("parse \"{}\"\n", "a ".repeat(200));
    format!("S -> S S | S S S | 'a'\n{}", example.repeat(2000))
}

/// The line, from 0, on which a piece of a text starts.
fn line_of(text: &str, piece: &str) -> u64 {
    text[..text.find(piece).unwrap()].matches('\n').count() as u64
}

#[track_caller]
fn assert_mentions(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(text.contains(piece), "no {piece:?} in:\n{text}");
    }
}
