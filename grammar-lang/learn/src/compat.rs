//! What has moved to other crates, under the paths that a release had for it.

pub use kakari_grammar::{
    FUNCTION_TAGS, Progress, Quiet, WordClasses, child_text, gold_dependencies, pattern_text,
};

/// Turns a corpus's sentence into the tokens that a grammar expects.
pub mod tokens {
    pub use kakari_grammar::{Tags, Tokenizer};
}
