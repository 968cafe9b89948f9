//! Decoding, reading, writing and drawing, through the crate's public functions.

mod decoding;
mod dependencies;
mod dialects;
mod drawings;
mod round_trips;
mod running_text;
mod small_readers;
mod tables;
mod trees;

use kakari_formats::Reader;

/// Each record's words, or the line and message of its fault.
fn records(text: &str) -> Vec<String> {
    let describe = |record| match record {
        Ok(sentence) => kakari_formats::Sentence::words(&sentence)
            .collect::<Vec<_>>()
            .join("|"),
        Err(kakari_formats::BadRecord { line, message, .. }) => format!("{line}: {message}"),
    };
    Reader::new(text, None).map(describe).collect()
}
