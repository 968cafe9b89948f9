//! Features between the text and the engine, and as people and programs are shown them.

mod clash;
mod json;
mod lower;
mod matrix;

pub use json::features_to_json;
pub(crate) use lower::Lowerer;
pub use lower::read_features;
pub use matrix::feature_matrix;
