//! Decoding, rating sheets and WordNet.

use kakari_analysis::Analysis;
use kakari_formats::wordnet::{PartOfSpeech, WordNet};
use kakari_formats::{Decoded, Reader, decode};
use kakari_learn::fuzzy;

/// Bytes as a stream and as a whole file, saved again.
pub fn decoding(bytes: &[u8]) {
    if let Ok(reader) = Reader::streaming(bytes, None, None) {
        reader.for_each(drop);
    }
    let Ok(Decoded { text, encoding }) = decode(bytes, None) else {
        return;
    };
    let Ok(saved) = encoding.encode(&text) else {
        return;
    };
    let again = decode(&saved, Some(encoding)).unwrap();
    if again.text != text {
        // A character with two codes gets the usual one, and that can make the bytes valid UTF-8.
        assert_eq!(again.text.as_bytes(), saved);
        assert!(encoding.encode_file(&text, Some(encoding)).is_err());
    }
    if saved == bytes {
        assert_eq!(encoding.encode_file(&text, None), Ok(saved));
    }
}

/// A rating sheet, and the grammar that is learned from it.
pub fn sheet(bytes: &[u8]) {
    let learned = fuzzy::learn(&String::from_utf8_lossy(bytes), &Default::default());
    for (_, degree) in &learned.degrees {
        assert!((0.0..=1.0).contains(degree), "{degree}");
    }
    assert_eq!(Analysis::of_text(&learned.text()).errors(), []);
}

/// WordNet, with the same text in each of its files.
pub fn wordnet(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let Ok(wordnet) = WordNet::read(|_| Ok(text.to_string())) else {
        return;
    };
    for part in [PartOfSpeech::Noun, PartOfSpeech::Verb] {
        let lemma = |word| wordnet.lemma(word, part);
        for lemma in text.split_whitespace().filter_map(lemma) {
            for &sense in wordnet.senses(&lemma, part) {
                for &synset in wordnet.hypernyms(sense).iter().chain([&sense]) {
                    assert!(!wordnet.name(synset).is_empty());
                }
            }
        }
    }
}
