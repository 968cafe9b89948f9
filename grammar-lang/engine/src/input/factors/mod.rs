//! A sentence's scores: a log factor for each category over a span, which includes the tag over a
//! word, and one for each dependency. `prefer` rows fill them.

mod cuts;
mod dependencies;
mod facts;
mod phrases;
mod values;

pub(crate) use cuts::{Cuts, Extent};
pub(crate) use dependencies::DependencyFactors;
pub(crate) use facts::{Facts, Sense, Target};
pub(crate) use phrases::PhraseFactors;
