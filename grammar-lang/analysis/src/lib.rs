//! Findings, hovers, previews and fixes for a workspace of Kakari grammars.
