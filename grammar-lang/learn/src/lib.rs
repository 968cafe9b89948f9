//! Learning and evaluation of Kakari grammars.
//!
//! Each module is one method. It takes sentences as [`kakari_formats`] reads them, and gives the
//! text of a grammar. The work is shared out over rayon's threads, and the result does not
//! depend on their number.
//!
//! ```
//! use kakari_formats::Reader;
//! use kakari_learn::{Quiet, dependency};
//!
//! let tagged = "猫/名詞 が/助詞 鳴く/動詞\n犬/名詞 が/助詞 鳴く/動詞\n";
//! let corpus = Reader::new(tagged, None).collect::<Result<Vec<_>, _>>()?;
//!
//! let mut settings = dependency::Settings::default();
//! settings.categories = 2;
//! let learned = dependency::learn(&corpus, &settings, &Quiet)?;
//! assert!(learned.text().contains("X1 @'が' ["));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod attach;
mod compat;
pub mod cooccur;
pub mod dependency;
pub mod eval;
pub mod forbid;
mod ftrl;
pub mod fuzzy;
mod gold;
pub mod partial;
pub mod prefer;
pub mod rules;
pub mod weights;
mod work;
mod writer;

pub use compat::{Progress, Quiet, child_text, pattern_text, tokens};
