//! What has moved to other crates, under the paths that a release had for it.

pub use kakari_analysis::report::{Report, findings};
use kakari_formats::Format;
use kakari_grammar::LoadedGrammar;
pub use kakari_grammar::batch::{Supply, in_order};
pub use kakari_grammar::limits::{STACK_BYTES, budget, threads};
pub use kakari_grammar::save::write_atomically;
pub use kakari_grammar::wording::caption;

pub fn for_format(grammar: &LoadedGrammar, format: Option<Format>) -> LoadedGrammar {
    grammar.for_format(format)
}
