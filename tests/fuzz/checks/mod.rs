//! What must hold for any bytes. The fuzz targets call these, and so does the test that replays
//! `seeds/`, where each input that once failed is kept.

mod corpora;
mod grammars;
mod others;

pub use corpora::{cabocha, conllu, dialects, knp, lines, malt, mecab, negra, penn, quadruples};
pub use grammars::{analysis, conversion, grammar, settings};
pub use others::{decoding, sheet, wordnet};
