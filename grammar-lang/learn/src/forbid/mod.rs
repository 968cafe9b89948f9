//! Forbidden trees learned from gold trees (Kuroiwa, Matsumoto and Sakaki).
//!
//! [`from_wrong_readings`] is the paper's method, which forbids each mistake in its most specific
//! form. [`generalised`] looks instead for a few small patterns that many sentences share. Both
//! work in the labels that the grammar shows, unless all gold trees are written in its own.

mod choices;
mod generalise;
mod held_out;
mod labels;
mod shapes;
mod soft;
mod specific;

use kakari_engine::{
    Budget, Chart, Count, GoldTree, Grammar, Parser, Pattern, Reading, Stopped, Token, Tree,
};
use kakari_formats::number;
use rayon::prelude::*;

pub use self::generalise::generalised;
pub use self::held_out::{Expected, Stage, growth};
use self::labels::PatternLabels;
use self::soft::SoftRow;
pub use self::specific::from_wrong_readings;
use crate::pattern_text;
use crate::writer::GrammarText;

/// The gold trees, none of which a learned pattern may block.
#[derive(Clone, Copy, Debug)]
pub struct Gold<'a> {
    trees: &'a [Tree],
    learned_from: usize,
}

/// How much to learn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The paper's method skips a sentence with more readings, since each can give a pattern.
    pub most_readings: u64,
    /// Generalising stops at this many patterns.
    pub most_patterns: usize,
    /// Generalising takes a pattern only if it is in wrong readings of this many sentences.
    /// Without it, the number follows the size of the treebank.
    pub least_sentences: Option<usize>,
    /// Generalising takes no more patterns than are expected to keep this share of new gold trees.
    pub least_kept: Option<f64>,
    /// Generalising finds what to expect by cross-validation over so many folds, if at least 2.
    pub folds: usize,
    /// What parsing one sentence may spend.
    pub budget: Budget,
}

/// Forbidden trees, with what was left out on the way to them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Learned {
    /// None of them matches a gold tree.
    pub forbidden: Vec<(Pattern, Reason)>,
    /// The patterns of wrong readings that contradict a gold tree, each with the first such tree.
    pub set_aside: Vec<(Pattern, usize)>,
    /// The gold trees that nothing was learned from, in order. No pattern blocks them either.
    pub skipped: Vec<(usize, Skip)>,
    /// What cross-validation expects of new gold trees, after generalising.
    pub expected: Option<Expected>,
    /// Whether the text has the rows of [`Self::soften`] as tables, rather than in a comment.
    pub applies_rows: bool,
    rows: Vec<SoftRow>,
}

/// Why a pattern is forbidden.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reason {
    /// It was first found in a wrong reading of this gold tree's words.
    WrongReadingOf(usize),
    /// What it removes from the sentences when it is the only pattern added.
    Removes {
        /// A reading that goes round a cycle of rules more than once is not counted.
        readings: f64,
        /// The sentences that those readings are of.
        sentences: usize,
    },
}

/// Why nothing was learned from a gold tree.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Skip {
    /// With the first phrase that no rule makes.
    #[error("the grammar has no rule for {0}")]
    Underivable(String),
    /// With the category of its root.
    #[error("its root is {0}, which is not the grammar's start category")]
    WrongRoot(String),
    /// The grammar forbids it as it is.
    #[error("a forbidden tree of the grammar already blocks it")]
    Blocked,
    /// It has more than [`Settings::most_readings`] readings.
    #[error("its number of readings is {0}, and the budget is {1}")]
    TooAmbiguous(Count, u64),
    /// Its chart, or the patterns in it, are too large to keep.
    #[error("its wrong readings are too large to keep")]
    TooLarge,
    /// Its words could not be parsed.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            most_readings: 10_000,
            most_patterns: 300,
            least_sentences: None,
            least_kept: None,
            folds: 10,
            budget: Budget::default(),
        }
    }
}

impl<'a> Gold<'a> {
    /// The first `learned_from` of `trees` are learned from. The rest are only kept from harm.
    pub fn new(trees: &'a [Tree], learned_from: usize) -> Self {
        Self {
            trees,
            learned_from: learned_from.min(trees.len()),
        }
    }

    fn labels(self, grammar: &Grammar) -> PatternLabels<'_> {
        PatternLabels::new(grammar, &self.trees[..self.learned_from])
    }

    /// For each pattern, the trees that it matches, in order.
    fn contradictions(self, grammar: &Grammar, patterns: &[Pattern]) -> Vec<Vec<usize>> {
        let grammar = grammar.with_forbidden(patterns.to_vec());
        let matches = self.trees.par_iter();
        let matches: Vec<_> = matches
            .map(|tree| grammar.forbidden_matches(tree))
            .collect();
        let mut trees = vec![Vec::new(); patterns.len()];
        for (tree, matches) in matches.iter().enumerate() {
            for found in matches {
                trees[found.pattern.index()].push(tree);
            }
        }
        trees
    }
}

impl Learned {
    /// Whether the patterns are the paper's.
    fn is_specific(&self) -> bool {
        matches!(self.forbidden.first(), Some((_, Reason::WrongReadingOf(_))))
    }

    /// The grammar with these forbidden trees beside its own.
    fn applied_to(&self, grammar: &Grammar) -> Grammar {
        let own = grammar.forbidden().map(|(_, pattern)| pattern);
        let all = own.chain(self.forbidden.iter().map(|(pattern, _)| pattern));
        grammar.with_forbidden(all.cloned().collect())
    }

    /// A grammar that includes the file at `include` and adds the patterns. `place` says where a
    /// gold tree is written.
    pub fn text(
        &self,
        grammar: &Grammar,
        include: &str,
        place: &dyn Fn(usize) -> String,
    ) -> String {
        let mut text = GrammarText::default();
        text.comment("Forbidden trees learned from gold trees, of which they block none.");
        if let Some(expected) = self.expected {
            text.comment(&expected.to_string());
        }
        if self.is_specific() {
            // The paper's method keeps a pattern even if a smaller one lies within it.
            text.comment("kakari: allow(redundant-forbidden)");
        }
        text.blank_line();
        text.extend(grammar, include);
        let mut last_reason = None;
        for (pattern, reason) in &self.forbidden {
            if last_reason.replace(reason) != Some(reason) {
                text.blank_line();
                text.comment(&match *reason {
                    Reason::WrongReadingOf(tree) => format!("Wrong in {}", place(tree)),
                    Reason::Removes {
                        readings,
                        sentences,
                    } => format!(
                        "Readings removed: {}. Sentences: {sentences}.",
                        number::decimal(readings)
                    ),
                });
            }
            text.forbid(grammar, pattern);
        }
        self.write_rows(grammar, &mut text);
        if !self.set_aside.is_empty() {
            text.blank_line();
            text.comment("Set aside, because each contradicts a gold tree:");
        }
        for (pattern, tree) in &self.set_aside {
            let pattern = pattern_text(grammar, pattern);
            text.comment(&format!("{pattern} is right in {}", place(*tree)));
        }
        text.finish()
    }
}

/// The chart of a gold tree's words and the tree's own derivation, if that is one of its readings.
fn parse<'a>(
    parser: &'a mut Parser,
    grammar: &'a Grammar,
    gold: &Tree,
    budget: &Budget,
) -> Result<(Chart<'a>, Reading), Skip> {
    let tokens: Vec<Token> = gold.words().map(Token::new).collect();
    let derived = grammar.derive_gold(&GoldTree::new(gold.clone()), &tokens, budget)?;
    let reading = derived.map_err(|underivable| {
        let phrase = gold.node(underivable.nodes.first().copied().unwrap_or(0));
        let children: Vec<_> = phrase.children().map(|child| child.label()).collect();
        Skip::Underivable(format!("({} {})", phrase.label(), children.join(" ")))
    })?;
    if grammar.find_category(reading.tree.root().label()) != grammar.start() {
        return Err(Skip::WrongRoot(gold.root().label().to_owned()));
    }
    if !grammar.forbidden_matches_in(&reading).is_empty() {
        return Err(Skip::Blocked);
    }
    Ok((parser.parse(grammar, &tokens, budget)?, reading))
}
