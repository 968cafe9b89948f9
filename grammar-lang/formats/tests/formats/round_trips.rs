//! What the CoNLL-U writer keeps of its input.

use kakari_formats::{Link, Morpheme, Reader, Sentence, conllu};

const RECORD: &str = "\
# newdoc id = d
# sent_id = a
# a remark
# text = Va  au marché\u{200f}.
# text_en = Go to the market.
1\tVa\t_\tVERB\t_\tMood=Imp\t0\troot\t0:root\tGloss=go|Lone
1.1\ttoi\t_\t_\t_\t_\t_\t_\t1:nsubj\t_
2-3\tau\t_\t_\t_\t_\t_\t_\t_\t_
2\tà\tà\tADP\t_\t_\t4\tcase\t4:case\t_
3\tle\tle\tDET\tdét-m\t_\t4\tdet\t4:det\t_
4\tmarché\u{202c}\tmarché\t_\t名詞-一般\t_\t1\tobl\t1:obl\tSpaceAfter=No
5\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_

";

fn first(text: &str) -> Sentence {
    Reader::new(text, None).next().unwrap().unwrap()
}

fn own_links(sentence: &Sentence) -> Vec<Link> {
    let words = sentence
        .morphemes
        .iter()
        .zip(sentence.heads.iter().flatten());
    let link = |(word, &head): (&Morpheme, _)| Link {
        head,
        function: word.relation.clone(),
        lemma: Some(word.form.clone()),
        ..Link::default()
    };
    words.map(link).collect()
}

#[test]
fn all_that_a_parser_does_not_decide_comes_back() {
    let mut sentence = first(RECORD);
    let links = own_links(&sentence);
    assert_eq!(conllu::write(&sentence, &links), RECORD);

    sentence.id = Some("a-2".into());
    let second = RECORD.replace("# newdoc id = d\n# sent_id = a", "# sent_id = a-2");
    assert_eq!(conllu::write(&sentence, &links), second);
}

#[test]
fn typed_text_keeps_its_spacing() {
    let mut sentence = Sentence::from_words(" \"New York\"  didn't. ");
    sentence.morphemes = ["\"", "New York", "\"", "did", "n't", "."]
        .map(Morpheme::new)
        .into();
    let text = conllu::write(&sentence, &[]);
    let mut lines = text.trim_end().lines();
    assert_eq!(lines.next(), Some("# text = \"New York\"  didn't."));
    let is_joined = lines.map(|row| row.ends_with("\tSpaceAfter=No"));
    assert!(
        is_joined.eq([true, true, false, true, true, false]),
        "{text}"
    );

    sentence.morphemes = ["other", "words"].map(Morpheme::new).into();
    assert!(conllu::write(&sentence, &[]).starts_with("# text = other words\n"));
}

#[test]
fn japanese_tags_go_in_xpos_and_a_space_gets_a_code() {
    let knp = first(
        "雨 あめ 雨 名詞 6 普通名詞 1 * 0 * 0 NIL\n　 　 　 特殊 1 空白 6 * 0 * 0 NIL\nEOS\n",
    );
    let text = conllu::write(&knp, &[]);
    assert_eq!(
        Vec::from_iter(text.trim_end().lines()),
        [
            "# text = 雨\\u{3000}",
            "1\t雨\t雨\t_\t名詞-普通名詞\t_\t_\t_\t_\tSpaceAfter=No",
            "2\t\\u{3000}\t\\u{3000}\t_\t特殊-空白\t_\t_\t_\t_\tEscaped=Yes",
        ]
    );
    assert_eq!(conllu::write(&first(&text), &[]), text);
}

#[test]
fn a_sentence_without_words_is_a_record_that_holds_none() {
    let mut sentence = Sentence::default();
    sentence.id = Some("1".into());
    let text = conllu::write(&sentence, &[]);
    let mut reader = Reader::new(&text, None);
    assert_eq!((reader.next(), reader.records_without_words()), (None, 1));
}
