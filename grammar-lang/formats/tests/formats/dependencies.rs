use kakari_formats::{Format, Link, Morpheme, Reader, Sentence, conllu, knp};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::records;

const OWL: &str = "\
# S-ID:owl-1 KNP:5.0
* 1D
+ 1D <rel type=\"ガ\"/>
梟 ふくろう 梟 名詞 6 普通名詞 1 * 0 * 0 NIL
が が が 助詞 9 格助詞 1 * 0 * 0 NIL
* -1D
+ -1D
鳴いた ないた 鳴く 動詞 2 * 0 子音動詞カ行 2 タ形 10 NIL
EOS
";

fn first(text: &str) -> Sentence {
    Reader::new(text, None).next().unwrap().unwrap()
}

fn bunsetsu(sentence: &Sentence) -> Vec<(String, Option<usize>)> {
    let units = sentence.bunsetsu.iter();
    units
        .map(|unit| (sentence.text(unit.morphemes.clone()), unit.head))
        .collect()
}

fn links(heads: &[Option<usize>]) -> Vec<Link> {
    heads
        .iter()
        .map(|&head| Link {
            head,
            ..Link::default()
        })
        .collect()
}

/// CoNLL-U from rows of number, form, head and MISC.
fn table(rows: &[&str]) -> String {
    let row = |row: &&str| match row.split(' ').collect::<Vec<_>>()[..] {
        [id, form, head, misc] => format!("{id}\t{form}\t_\tX\t_\t_\t{head}\tdep\t_\t{misc}\n"),
        _ => format!("{row}\n"),
    };
    rows.iter().map(row).collect()
}

#[test]
fn every_japanese_format_gives_the_same_sentence() {
    let kyoto = "* 0 1D\n梟 ふくろう * 名詞 普通名詞 * *\nが が * 助詞 格助詞 * *\n\
        * 1 -1D\n鳴いた ないた 鳴く 動詞 * 子音動詞カ行 タ形\nEOS\n";
    let cabocha = "* 0 1D 0/1 0.0\n梟\t名詞,一般,*,*,*,*,梟,フクロウ,フクロー\tO\nが\t助詞,格助詞,一般,*,*,*,が,ガ,ガ\n\
        * 1 -1D 0/0 0.0\n鳴いた\t動詞,*,子音動詞カ行,タ形,鳴く,ないた,*\nEOS\n";
    let heads = links(&[Some(1), None]);
    for (text, format) in [
        (OWL, Format::Knp),
        (
            &OWL.replace(' ', "\u{3000}").replace("EOS\n", ""),
            Format::Knp,
        ),
        (kyoto, Format::Knp),
        (cabocha, Format::Cabocha),
        (&knp::write(&first(cabocha), &heads), Format::Knp),
        (&conllu::write(&first(OWL), &heads), Format::Conllu),
    ] {
        assert_eq!(Format::recognise(text), format, "{text}");
        let sentence = first(text);
        assert_eq!(
            bunsetsu(&sentence),
            [("梟が".into(), Some(1)), ("鳴いた".into(), None)],
            "{text}"
        );
        assert_eq!(sentence.morphemes[1].fine_tag.as_deref(), Some("格助詞"));
        assert_eq!(sentence.morphemes[2].lemma.as_deref(), Some("鳴く"));
    }
}

#[test]
fn knp_words_may_look_like_markers() {
    for word in ["*", "+", "#", "@", "EOS", "1", "\u{3000}", "New York"] {
        let text = OWL.replace("が が が", &[word; 3].join(" "));
        assert_eq!(records(&text), [format!("梟|{word}|鳴いた")]);
        let written = knp::write(&first(&text), &links(&[Some(1), None]));
        assert_eq!(records(&written), records(&text));
    }
    let alternative = "@ 蛾 が 蛾 名詞 6 普通名詞 1 * 0 * 0 NIL\n* -1D";
    assert_eq!(
        records(&OWL.replace("* -1D", alternative)),
        ["梟|が|鳴いた"]
    );
}

#[test]
fn a_bad_knp_sentence_costs_only_itself() {
    for (from, to, message) in [
        (
            "* 1D",
            "* 7D",
            "2: the head is bunsetsu 7, but the last is 1",
        ),
        ("* 1D", "* 0D", "2: this bunsetsu is its own head"),
        ("* 1D", "* 1D\n* 1D", "2: this bunsetsu has no words"),
        ("助詞 9 格助詞 1 * 0 * 0 NIL", "", "5: expected a bunsetsu"),
        ("EOS\n", "", "1: the sentence that starts here has no `EOS`"),
    ] {
        let found = records(&(OWL.replace(from, to) + OWL + OWL));
        assert!(found[0].starts_with(message), "{found:?}");
        assert_eq!(found[1..], ["梟|が|鳴いた"; 2]);
    }
}

#[test]
fn conllu_keeps_to_the_basic_tree() {
    let text = table(&[
        "#sent_id=7",
        "1-2 del _ _",
        "1 de 3 _",
        "2 el 3 _",
        "2.1 x _ _",
        "3 mar 0 _",
    ]);
    for text in [&text, &text.replace('\t', "  ")] {
        let sentence = first(text);
        assert!(sentence.words().eq(["de", "el", "mar"]));
        assert_eq!(sentence.heads, Some(vec![Some(2), Some(2), None]));
        assert_eq!(sentence.id.as_deref(), Some("7"));
    }
}

#[test]
fn a_bad_conllu_sentence_costs_only_itself() {
    for (row, message) in [
        ("2 b 1 _", "1: this word's heads lead back to it in a cycle"),
        ("2 b 9 _", "2: the head is word 9, but the last is 2"),
        ("2 b x _", "2: the head `x` is not a word's number"),
        ("3 b 0 _", "2: expected word number 2, not `3`"),
        ("2\tb", "2: expected 10 columns separated by tabs, found 2"),
    ] {
        assert_eq!(
            records(&table(&["1 a 2 _", row, "", "1 c 0 _"])),
            [message, "c"]
        );
    }
}

#[test]
fn whatever_is_written_reads_again_with_the_same_words_and_heads() {
    let forms = [
        "*", "+", "#", "@", "EOS", "_", "1", "2D", "-1D", "S-ID:1", "a b", "\\", "\u{3000}", "梟",
    ];
    let awkward = [
        " ", "\t", "\n", "\u{1b}", "\u{202b}", "\u{feff}", "\u{a0}", "␣", "u{41}",
    ];
    let parts = [&forms[..], &awkward].concat();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for round in 0..2000 {
        let length = random.random_range(1..6);
        let mut sentence = Sentence::default();
        let mut form = || -> String {
            let part = |_| *parts.choose(&mut random).unwrap();
            (0..=round % 3).map(part).collect()
        };
        sentence.morphemes = (0..length).map(|_| Morpheme::new(&form())).collect();
        let later = |word| (word + 1 < length).then(|| random.random_range(word + 1..length));
        let heads: Vec<Option<usize>> = (0..length).map(later).collect();

        let text = conllu::write(&sentence, &links(&heads));
        assert!(first(&text).words().eq(sentence.words()), "{text}");
        assert_eq!(first(&text).heads.as_ref(), Some(&heads));

        let text = knp::write(&sentence, &links(&heads));
        let expected: Vec<_> = sentence.words().map(str::to_owned).zip(heads).collect();
        assert_eq!(bunsetsu(&first(&text)), expected, "{text}");
    }
}

#[test]
fn only_a_line_that_says_so_has_codes() {
    let mut sentence = Sentence::default();
    sentence.morphemes = ["\\u{41}", "\\\u{1b}"].map(Morpheme::new).into();
    let links = links(&[Some(1), None]);
    let rows = [
        "1\t\\u{41}\t_\t_\t_\t_\t2\tdep\t_\t_",
        "2\t\\u{5c}\\u{1b}\t_\t_\t_\t_\t0\troot\t_\tEscaped=Yes",
    ];
    let text = conllu::write(&sentence, &links);
    assert_eq!(text.trim_end().lines().skip(1).collect::<Vec<_>>(), rows);
    assert_eq!(conllu::write(&first(&text), &links), text);

    let text = knp::write(&sentence, &links);
    let marked = Vec::from_iter(text.lines().filter(|line| line.ends_with(" <escaped>")));
    assert!(matches!(marked[..], [line] if line.starts_with("\\u{5c}\\u{1b} ")));
    assert_eq!(knp::write(&first(&text), &links), text);
}

#[test]
fn any_space_separates_the_fields_of_a_word() {
    for lines in [
        "* -1D\nパン ぱん パン 名詞 6 普通名詞 1 * 0 * 0 NIL",
        "* 0 -1D\nパン ぱん * 名詞 普通名詞 * *",
        "* 0 -1D 0/0 0.0\nパン 名詞,一般,*,*,*,*,パン,パン,パン",
    ] {
        for space in ["\t", "\u{a0}", "\u{3000}"] {
            let text = format!("{lines}\nEOS\n").replace(' ', space);
            assert_eq!(records(&text), ["パン"], "{text}");
        }
    }
}

#[test]
fn indentation_is_no_part_of_a_word() {
    for indentation in ["    ", "\u{3000}"] {
        for lines in [
            [
                "* 0 -1D 0/0 0.0",
                "パン\t名詞,一般,*,*,*,*,パン,パン,パン",
                "EOS",
            ],
            [
                "* -1D",
                "パン ぱん パン 名詞 6 普通名詞 1 * 0 * 0 NIL",
                "EOS",
            ],
        ] {
            let text = lines.map(|line| format!("{indentation}{line}\n")).concat();
            assert_eq!(records(&text), ["パン"], "{text}");
        }
    }
}
