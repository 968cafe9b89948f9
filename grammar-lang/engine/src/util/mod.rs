//! Small data structures and numerics that know nothing of grammars.

pub(crate) mod bits;
pub(crate) mod components;
pub(crate) mod groups;
pub(crate) mod linear;
pub(crate) mod numbered;
pub(crate) mod wide;
