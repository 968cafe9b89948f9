//! Learning and evaluation of Kakari grammars.
