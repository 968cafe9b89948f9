//! The readers of sentences and treebanks.

use kakari_formats::{Format, Link, Reader, Sentence, conllu, draw, knp, penn, svg};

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

/// KNP, written again.
pub fn knp(bytes: &[u8]) {
    bunsetsu(bytes, Format::Knp);
}

/// CaboCha, written again as KNP.
pub fn cabocha(bytes: &[u8]) {
    bunsetsu(bytes, Format::Cabocha);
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

/// Plain and tagged sentences, and the recognition of every format.
pub fn lines(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    sentences(&text, None);
    let lengths = |format| {
        let sentences = sentences(&text, Some(format)).into_iter();
        Vec::from_iter(sentences.map(|sentence| (sentence.line, sentence.morphemes.len())))
    };
    assert_eq!(lengths(Format::Plain), lengths(Format::Tagged));
}

/// Quadruples.
pub fn quadruples(bytes: &[u8]) {
    for sentence in sentences(&String::from_utf8_lossy(bytes), Some(Format::Quadruples)) {
        assert!(sentence.morphemes.len() == 4 && sentence.attachment.is_some());
    }
}

fn bunsetsu(bytes: &[u8], format: Format) {
    for sentence in sentences(&String::from_utf8_lossy(bytes), Some(format)) {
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

fn reread(sentence: &Sentence, written: &str, format: Format) -> Sentence {
    let mut records = Reader::new(written, Some(format));
    let again = records.next().unwrap().unwrap();
    assert_eq!(
        Vec::from_iter(again.words()),
        Vec::from_iter(sentence.words())
    );
    again
}
