//! What must hold for any bytes. The fuzz targets call these, and so does the test that replays
//! `seeds/`, where each input that once failed is kept.

use kakari_formats::wordnet::{PartOfSpeech, WordNet};
use kakari_formats::{Format, Link, Reader, Sentence, conllu, csv, decode, draw, knp, penn, svg};
use kakari_syntax::{SyntaxTree, format};

/// The grammar parser and the formatter.
pub fn grammar(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let file = SyntaxTree::parse(&*text);
    for error in file.errors() {
        assert!(text.get(error.span.range()).is_some());
    }
    for token in file.tokens() {
        file.value(token);
    }
    let formatted = SyntaxTree::parse(format(&file));
    assert_eq!(format(&formatted), formatted.text());
    assert_eq!(formatted.errors().is_empty(), file.errors().is_empty());
    assert_eq!(formatted.statements().len(), file.statements().len());

    let half = SyntaxTree::parse(&text[..text.floor_char_boundary(text.len() / 2)]);
    assert_eq!(half.reparse(&*text).tokens(), file.tokens());
}

/// Penn brackets, written again and drawn.
pub fn penn(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for mut sentence in sentences(&text, Some(Format::Penn)) {
        let tree = sentence.tree.as_ref().unwrap();
        assert_eq!(sentence.node_spans.len(), tree.nodes().len());
        for span in &sentence.node_spans {
            assert!(text.get(span.clone()).is_some());
        }
        assert_eq!(penn::read_tree(&penn::write(tree)).as_ref(), Ok(tree));
        draw::tree_within(tree, 60);
        svg::reading(tree, &[]);
        sentence.relabel(penn::category);
    }
}

/// KNP and CaboCha, written again as KNP.
pub fn knp(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for format in [Format::Knp, Format::Cabocha] {
        for sentence in sentences(&text, Some(format)) {
            let links = links(sentence.bunsetsu.iter().map(|bunsetsu| bunsetsu.head));
            let again = reread(&sentence, &knp::write(&sentence, &links), Format::Knp);
            for (before, after) in sentence.bunsetsu.iter().zip(&again.bunsetsu) {
                assert_eq!(
                    (&before.morphemes, before.head),
                    (&after.morphemes, after.head)
                );
            }
        }
    }
}

/// CoNLL-U, written again and drawn.
pub fn conllu(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for sentence in sentences(&text, Some(Format::Conllu)) {
        let links = links(sentence.heads.iter().flatten().copied());
        let again = reread(&sentence, &conllu::write(&sentence, &links), Format::Conllu);
        assert_eq!(again.heads, sentence.heads);
        draw::arcs(&sentence.words().collect::<Vec<_>>(), &links);
    }
}

/// Decoding, recognition, and the small readers: lines of text, quadruples, CSV and WordNet.
pub fn text(bytes: &[u8]) {
    if let Ok(reader) = Reader::streaming(bytes, None, None) {
        reader.for_each(drop);
    }
    let Ok(decoded) = decode(bytes, None) else {
        return;
    };
    let text = decoded.text;
    if let Ok(saved) = decoded.encoding.encode(&text) {
        assert_eq!(decode(&saved, Some(decoded.encoding)).unwrap().text, text);
    }
    for format in [None, Some(Format::Tagged), Some(Format::Quadruples)] {
        sentences(&text, format);
    }
    for row in csv::read_rows(&text) {
        csv::number(&row.cells[0]);
    }
    if let Ok(wordnet) = WordNet::read(|_| Ok(text.clone())) {
        let lemma = |word| wordnet.lemma(word, PartOfSpeech::Noun);
        for lemma in text.split_whitespace().filter_map(lemma) {
            for &sense in wordnet.senses(&lemma, PartOfSpeech::Noun) {
                wordnet.name(sense);
            }
        }
    }
}

/// The good records, after checking that all records point into the text.
fn sentences(text: &str, format: Option<Format>) -> Vec<Sentence> {
    let checked = Reader::new(text, format).inspect(|record| {
        let span = record
            .as_ref()
            .map_or_else(|bad| &bad.span, |good| &good.span);
        assert!(text.get(span.clone()).is_some());
    });
    checked.flatten().collect()
}

fn links(heads: impl Iterator<Item = Option<usize>>) -> Vec<Link> {
    let link = |head| Link {
        head,
        ..Link::default()
    };
    heads.map(link).collect()
}

/// Control characters are spelt out when they are written; all other words stay as they are.
fn reread(sentence: &Sentence, written: &str, format: Format) -> Sentence {
    let mut records = Reader::new(written, Some(format));
    let again = records.next().unwrap().unwrap();
    let printable = sentence.words().map(kakari_formats::escape::terminal);
    let expected: Vec<_> = printable
        .map(|word| kakari_formats::nfc(&word).into_owned())
        .collect();
    assert_eq!(again.words().collect::<Vec<_>>(), expected);
    again
}
