//! The functions that a grammar's rules can give.

use kakari_engine::{CategoryId, Child, Grammar, Rule, Symbol};
use rustc_hash::FxHashSet;

use crate::graph::{category, upward};
use crate::near::SpellChecker;

pub(crate) struct Functions<'a> {
    /// Those written after `:`, and then the lemmas that can head an `@` child. Some come twice.
    pub(crate) names: Vec<&'a str>,
    /// Those that a phrase can bring along from its `@` child or its head.
    brought: FxHashSet<&'a str>,
    /// By category, whether it can bring one.
    brings_one: Vec<bool>,
    /// Whether an unknown word can head an `@` child, and so be a function.
    pub(crate) is_open: bool,
}

impl<'a> Functions<'a> {
    pub(crate) fn of(grammar: &'a Grammar) -> Self {
        let rules = || grammar.rules().map(|(_, rule)| rule);
        let head = |rule: &'a Rule| rule.children.get(rule.head);
        let written = |child: &'a Child| child.function.as_deref();
        let mut marked =
            Vec::from_iter(rules().filter_map(|rule| rule.children.get(rule.function_child?)));
        let (mut lemmas, mut seen, mut is_open) = (Vec::new(), FxHashSet::default(), false);
        while let Some(child) = marked.pop() {
            match child.symbol {
                Symbol::Word(word) if grammar.is_word_class(word) => is_open = true,
                Symbol::Word(word) => {
                    lemmas.push(child.lemma.as_deref().unwrap_or(grammar.word_name(word)))
                }
                Symbol::Category(below) if seen.insert(below) => {
                    let rules = grammar.rules_of(below).iter().rev();
                    marked.extend(rules.filter_map(|&rule| head(grammar.rule(rule))));
                }
                Symbol::Category(_) => {}
            }
        }
        let needs = |rule: &'a Rule| {
            let has_own = rule.function_child.is_some() || head(rule)?.function.is_some();
            match has_own {
                true => Some(None),
                false => category(head(rule)?).map(Some),
            }
        };
        let of_heads = rules().filter_map(head).filter_map(written);
        let of_children = rules().flat_map(|rule| &rule.children).filter_map(written);
        Self {
            brought: of_heads.chain(lemmas.iter().copied()).collect(),
            names: of_children.chain(lemmas).collect(),
            brings_one: upward(grammar, [], needs),
            is_open,
        }
    }

    pub(crate) fn has(&self, function: &str) -> bool {
        self.names.contains(&function)
    }

    /// Whether a phrase can have the function where the rule above it gives none.
    pub(crate) fn can_bring(&self, phrase: CategoryId, function: &str) -> bool {
        self.brings_one[phrase.index()] && (self.is_open || self.brought.contains(function))
    }

    pub(crate) fn nearest(&self, function: &str) -> Option<&'a str> {
        SpellChecker::new(self.names.iter().copied()).nearest(function)
    }
}
