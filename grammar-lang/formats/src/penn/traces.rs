//! Finds the traces of a tree, which are no words of its sentence.

use std::ops::Range;

use kakari_engine::{Grammar, Symbol};
use rustc_hash::FxHashSet;

use super::pieces::{Kind, Piece};
use super::unescape_word;
use crate::nfc;

const NONE: &str = "-NONE-";

/// Tells a treebank's traces from the phrases that a grammar itself calls `-NONE-`.
#[derive(Default)]
pub(crate) struct Traces {
    /// The words of the grammar's rules for `-NONE-`, if it has that category.
    own_words: Option<FxHashSet<String>>,
}

impl Traces {
    pub(crate) fn besides_those_of(grammar: &Grammar) -> Self {
        let words_of = |category| {
            let rules = grammar.rules_of(category).iter();
            let children = rules.flat_map(|&rule| &grammar.rule(rule).children);
            let words = children.filter_map(|child| match child.symbol {
                Symbol::Word(word) => Some(unescape_word(grammar.word_name(word)).into_owned()),
                Symbol::Category(_) => None,
            });
            words.collect()
        };
        let category = grammar.find_category(NONE);
        let defined = category.filter(|&category| !grammar.rules_of(category).is_empty());
        Self {
            own_words: defined.map(words_of),
        }
    }

    /// Marks the pieces of traces, and of the phrases that hold nothing else.
    pub(super) fn mark(&self, pieces: &[Piece]) -> Vec<bool> {
        struct OpenPhrase {
            start: usize,
            has_trace: bool,
            has_other: bool,
        }
        let mut dropped: Vec<Range<usize>> = Vec::new();
        let mut open: Vec<OpenPhrase> = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            let is_trace = match piece.kind {
                Kind::Open => {
                    open.push(OpenPhrase {
                        start: index,
                        has_trace: false,
                        has_other: false,
                    });
                    continue;
                }
                Kind::Text if pieces[index - 1].kind == Kind::Open => continue,
                Kind::Text => false,
                Kind::Trace => {
                    dropped.push(index..index + 1);
                    true
                }
                Kind::Close => open.pop().is_some_and(|phrase| {
                    let is_trace = self.is_trace(&pieces[phrase.start..=index])
                        || phrase.has_trace && !phrase.has_other;
                    if is_trace {
                        while dropped.pop_if(|inner| inner.start > phrase.start).is_some() {}
                        dropped.push(phrase.start..index + 1);
                    }
                    is_trace
                }),
            };
            if let Some(parent) = open.last_mut() {
                parent.has_trace |= is_trace;
                parent.has_other |= !is_trace;
            }
        }
        let mut is_dropped = vec![false; pieces.len()];
        for range in dropped {
            is_dropped[range].fill(true);
        }
        is_dropped
    }

    /// `phrase` runs from an opening bracket to its closing one.
    fn is_trace(&self, phrase: &[Piece]) -> bool {
        let is_own = |words: &FxHashSet<String>| {
            phrase[2].kind != Kind::Text || words.contains(&*nfc(&unescape_word(&phrase[2].text)))
        };
        phrase[1].text == NONE && !self.own_words.as_ref().is_some_and(is_own)
    }
}
