//! Kakari's exact chart parser: forbidden trees, tables, ranking and confidence.
//!
//! It parses with any context-free grammar, and knows nothing of grammar files: build a
//! [`Grammar`], give a [`Parser`] a sentence, and ask the [`Chart`].
//!
//! ```
//! use kakari_engine::{Budget, Child, GrammarBuilder, Parser, Rule, Symbol, Token};
//!
//! // S -> S S [0.4] | 'a' [0.6]
//! let mut builder = GrammarBuilder::default();
//! let sentence = builder.category("S");
//! let phrase = Child::new(Symbol::Category(sentence));
//! let word = Child::new(Symbol::Word(builder.word("a")));
//! builder.rule(Rule::new(sentence, vec![phrase.clone(), phrase], 0.4));
//! builder.rule(Rule::new(sentence, vec![word], 0.6));
//! let grammar = builder.build();
//!
//! let mut parser = Parser::default();
//! let chart = parser.parse(&grammar, &Token::split("a a a a"), &Budget::default())?;
//! assert_eq!(chart.count()?.to_string(), "5");
//! assert!(chart.best()?.is_some_and(|reading| reading.tied));
//! # Ok::<(), kakari_engine::Stopped>(())
//! ```

mod budget;
mod chart;
mod count;
mod decision;
mod derive;
mod features;
mod forbid;
mod forest;
mod grammar;
mod input;
mod labels;
mod lattice;
mod names;
mod network;
mod packed;
mod prefer;
mod pruning;
mod ranking;
mod reading;
mod readings;
mod rule;
mod search;
mod sentence;
mod spelling;
mod sums;
mod tables;
mod token;
mod tree;
mod unknown;
mod util;
mod viterbi;

pub use budget::{Budget, MAX_WORDS, Stopped};
pub use chart::{Chart, Parser, Rank};
pub use count::Count;
pub use decision::{Claim, Decision};
pub use derive::Underivable;
pub use features::{
    Binder, Clash, ClashSide, Connective, Expansion, Features, Formula, Goal, Moment, NearReading,
    Sequence, Unusable, Value,
};
pub use forbid::{Pattern, PatternMatch, PatternPart};
pub use grammar::{Grammar, GrammarBuilder};
pub use input::{Boundaries, Clue, ClueKind, Input, Script, WordKind};
pub use labels::treebank_label;
pub use lattice::{Candidate, Lattice};
pub use names::{CategoryId, PatternId, RuleId, WordId};
pub use packed::{PackedChart, PackedPhrase, Part, Way};
pub use prefer::{
    Attribute, Column, JudgedPart, MAX_COLUMNS, PartChart, Place, PreferRow, Preferences,
    PreferredRow, RowId, RowKey, UnknownColumn, row_label,
};
pub use ranking::{Ranking, Scores, Verdict};
pub use reading::{CaseElement, Dependency, Reading};
pub use rule::{Child, Rule, Symbol};
pub use sums::{Confidence, ConfidentHead, Estimate, PhraseConfidence, estimate_confidence};
pub use tables::{
    AttachEstimate, Entry, EntryId, Evidence, Judgement, Key, Loan, Smoothing, SmoothingError,
    TableKind, Tables, TablesBuilder, Thesaurus,
};
pub use token::Token;
pub use tree::{Node, Tree, TreeBuilder};
pub use unknown::unknown_word_classes;
