//! The parser and formatter of Kakari's grammar language.
