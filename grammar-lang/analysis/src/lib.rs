//! Findings, hovers, previews and fixes for a workspace of Kakari grammars.
//!
//! An [`Analysis`] is a grammar with the files that it was read from. Its findings come in two
//! stages: those of the grammar itself, which are quick, and those of its examples, which need
//! parsing.
//!
//! ```
//! use kakari_analysis::{Analysis, Lint, automatic_edits};
//! use kakari_engine::Budget;
//!
//! let analysis = Analysis::of_text("S -> 'yes' [0.6] | 'no' [0.6]\nparse \"maybe\"");
//! let findings = analysis.grammar_findings();
//! assert_eq!(findings[0].message, "the probabilities of `S` add up to 1.2, not 1");
//! assert!(analysis.edited(&automatic_edits(&findings)).grammar_findings().is_empty());
//!
//! let examples = analysis.check_examples(&Budget::default())?;
//! assert_eq!(examples.findings[0].lint, Lint::NoReading);
//! # Ok::<(), kakari_engine::Stopped>(())
//! ```

pub mod actions;
mod compat;
pub mod diff;
mod examples;
mod feature_uses;
mod finding;
mod fixes;
mod functions;
pub mod generate;
mod graph;
pub mod ide;
mod lints;
pub mod preview;
#[doc(hidden)]
pub mod report;
mod reweighted;
mod settings;
mod workspace;

pub use compat::{
    Disk, EntrySource, FileId, FileSource, Overlay, PatternSource, Place, Position, ReadError,
    RuleSource, SourceFile, explanation,
};
pub use examples::{CheckedExamples, Example, ExampleKind, Gold, GoldStatus, Outcome};
pub use finding::{Edit, Finding, Fix, Related, Severity, apply_edits, automatic_edits};
use kakari_grammar::near;
pub use lints::{Lint, Manual};
pub use reweighted::Reweighted;
pub use workspace::Analysis;
