//! Text decoding, corpus readers and drawings for Kakari.
