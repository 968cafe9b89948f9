//! Kakari's exact chart parser: forbidden trees, tables, ranking and confidence.
