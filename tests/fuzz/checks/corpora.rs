//! The readers of sentences and treebanks.

use kakari_formats::{Format, Link, Reader, Sentence, conllu, draw, knp, penn, svg};

/// Penn brackets, written again and drawn.
pub fn penn(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    trees(&text, sentences(&text, Some(Format::Penn)));
}

/// Penn brackets in each dialect, and in all at once.
pub fn dialects(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let all = "corpussearch,word-lemma,tag-word-lemma,bracketed-words,bare-punctuation";
    for dialect in all.split(',').chain([all]) {
        let mut reader = Reader::new(&text, Some(Format::Penn));
        reader.set_dialect(dialect.parse().unwrap());
        trees(&text, good_records(&text, reader));
    }
}

/// NEGRA export, whose words must keep the order of their lines.
pub fn negra(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for sentence in sentences(&text, Some(Format::Negra)) {
        let nodes = sentence.tree.as_ref().unwrap().nodes();
        assert_eq!(sentence.node_spans.len(), nodes.len());
        let starts = nodes
            .filter(|node| node.is_word())
            .map(|word| sentence.node_spans[word.index()].start);
        assert!(starts.is_sorted_by(|one, next| one < next));
    }
}

/// Malt-TAB, written again as CoNLL-U.
pub fn malt(bytes: &[u8]) {
    dependencies(bytes, Format::Malt);
}

/// MeCab's output, written again as KNP and as CoNLL-U.
pub fn mecab(bytes: &[u8]) {
    bunsetsu(bytes, Format::Mecab);
    for sentence in sentences(&String::from_utf8_lossy(bytes), Some(Format::Mecab)) {
        reread(&sentence, &conllu::write(&sentence, &[]), Format::Conllu);
    }
}

fn trees(text: &str, sentences: Vec<Sentence>) {
    for mut sentence in sentences {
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

/// CoNLL-U and CoNLL-U Plus, written again and drawn.
pub fn conllu(bytes: &[u8]) {
    dependencies(bytes, Format::Conllu);
}

fn dependencies(bytes: &[u8], format: Format) {
    let text = String::from_utf8_lossy(bytes);
    for sentence in sentences(&text, Some(format)) {
        let links = links(sentence.heads.iter().flatten().copied());
        let again = reread(&sentence, &conllu::write(&sentence, &links), Format::Conllu);
        assert_eq!(again.heads, sentence.heads);
        draw::arcs(&sentence.words().collect::<Vec<_>>(), &links);
    }
}

/// Plain and tagged sentences, and the recognition of every format.
pub fn lines(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    kakari_formats::suspicions(&sentences(&text, None));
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

fn sentences(text: &str, format: Option<Format>) -> Vec<Sentence> {
    good_records(text, Reader::new(text, format))
}

/// All records must point into the text.
fn good_records(text: &str, reader: Reader<'_>) -> Vec<Sentence> {
    let checked = reader.inspect(|record| {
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
