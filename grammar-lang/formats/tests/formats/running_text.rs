use kakari_engine::{GrammarBuilder, Input};
use kakari_formats::{Format, Reader, Sentence};

fn first(text: &str, format: Option<Format>) -> Sentence {
    Reader::new(text, format).next().unwrap().unwrap()
}

#[test]
fn only_a_typed_line_is_kept_as_written() {
    let typed = " Rene\u{301}e  sings. ";
    for format in [None, Some(Format::Plain), Some(Format::Text)] {
        let sentence = first(&format!("\u{feff}{typed}\r\n"), format);
        assert_eq!(sentence.written.as_deref(), Some(typed));
        assert_eq!(sentence.running_text(), sentence.written);
        assert!(sentence.words().eq(["Renée", "sings."]));
    }
    for corpus in ["owls/NNS hunt/VBP", "(S (N owls) (V hunt))"] {
        assert_eq!(first(corpus, None).running_text(), None);
    }
}

#[test]
fn a_corpus_tells_the_text_that_it_was_cut_from() {
    let rows = "1-2 au _ _ _ _ _ _ _ _\n1 à _ _ _ _ 3 _ _ _\n2 le _ _ _ _ 3 _ _ _\n\
        3 marché _ _ _ _ 0 _ _ SpaceAfter=No\n4 . _ _ _ _ 3 _ _ _\n";
    for (corpus, text) in [
        (rows, "au marché."),
        (&format!("# text = au  marché.\n{rows}"), "au  marché."),
        (
            "梟\t名詞,一般,*,*,*,*,梟,*,*\nだ\t助動詞,*,*,*,*,*,だ,*,*\nEOS",
            "梟だ",
        ),
    ] {
        let sentence = first(corpus, None);
        assert_eq!(sentence.running_text().as_deref(), Some(text));
        assert_eq!(sentence.written, None);
    }
}

#[test]
fn mecab_is_read_with_each_dictionary() {
    for line in [
        "鳴い\t動詞,*,子音動詞カ行,連用形,鳴く,ない,代表表記:鳴く/なく",
        "鳴い\t動詞,自立,*,*,五段・カ行イ音便,連用形,鳴く,ナイ,ナイ",
        "鳴い\t動詞,一般,*,*,五段-カ行,連用形,ナク,鳴く,鳴い,ナイ,鳴く,ナク,和,\"0,2\"",
        "鳴い\tナイ\tナク\t鳴く\t動詞-一般\t五段-カ行\t連用形\t0",
        "鳴い\tナイ\t鳴く\t動詞-自立\t五段・カ行イ音便\t連用形",
    ] {
        let text = format!("EOS\n{line}\nEOS\nEOS\nEOS\n");
        assert_eq!(Format::recognise(&text), Format::Mecab, "{line}");
        let word = first(&text, None).morphemes.remove(0);
        let read = [word.lemma, word.tag, word.inflection].map(Option::unwrap);
        assert_eq!(read, ["鳴く", "動詞", "連用形"]);
    }
}

#[test]
fn what_people_type_is_not_taken_for_a_corpus() {
    let mut builder = GrammarBuilder::default();
    builder.category("NP");
    builder.word("or");
    builder.word("O");
    let mut input = Input::default();
    input.is_text = true;
    let grammar = builder.build().with_input(input);
    let format = |text| {
        let mut reader = Reader::new(text, None);
        reader.adapt_to(&grammar);
        reader.format()
    };
    for typed in [
        "A/Bテストをした。",
        "and/or",
        "I/O",
        "he/she and/or",
        "https://example.org/Owls",
        "(a) first",
        "(a) first (b)",
        "(Owls hunt at night.)",
        "(see above",
        "We shall take plan V",
        "私は 梟,鷹,鷲,鳶,隼,烏 が好き",
    ] {
        assert_eq!(format(typed), Format::Plain, "{typed}");
    }
    for (corpus, expected) in [
        ("owls/NP", Format::Tagged),
        ("owls/NNS hunt/VBP", Format::Tagged),
        ("the/at owl/nn hunts/vbz", Format::Tagged),
        ("(NP-SBJ owls)", Format::Penn),
        ("(X (Y owls))", Format::Penn),
        ("(X\n  (Y owls))", Format::Penn),
    ] {
        assert_eq!(format(corpus), expected, "{corpus}");
    }
}
