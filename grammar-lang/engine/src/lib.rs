//! Kakari's exact chart parser: forbidden trees, tables, ranking and confidence.

mod budget;
mod names;
mod tables;
mod token;
mod tree;
mod unknown;

pub use budget::{Budget, MAX_WORDS, Stopped};
pub use names::{CategoryId, PatternId, RuleId, WordId};
pub use tables::{
    AttachEstimate, Entry, EntryId, Evidence, Judgement, Key, Loan, Smoothing, SmoothingError,
    TableKind, Tables, TablesBuilder, Thesaurus,
};
pub use token::Token;
pub use tree::{Node, Tree, TreeBuilder};
pub use unknown::unknown_word_classes;
