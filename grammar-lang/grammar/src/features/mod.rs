//! Features between the text and the engine, and as people and programs are shown them.

mod clash;
mod json;
mod lower;
mod matrix;
mod roles;

pub use json::features_to_json;
pub use lower::read_features;
pub(crate) use lower::{KnownFeatures, Lowerer};
pub use matrix::feature_matrix;
pub use roles::{MarkedTree, Roles, written as written_features};
