//! Each kind of input gives the same result however it was saved.

use kakari_formats::Encoding;

use crate::support::Scratch;

const GRAMMAR: &str = "\
S -> N:subject ^V [0.5] | PP ^V [0.5]
PP -> ^N @P
N -> 'Renée' | 'フクロウ' | 'ネズミ'
P -> 'が'
V -> 'sings' | '逃げる'
cooccur { 逃げる が: ネズミ 0.25 }
";
const WESTERN_GRAMMAR: &str = "S -> N:subject ^V\nN -> 'Renée' [0.5] | 'Zoë' [0.5]\nV -> 'sings'\n";
const KNP: &str = "\
# S-ID:1
* 1D
+ 1D
ネズミ ねずみ ネズミ 名詞 6 普通名詞 1 * 0 * 0 NIL
が が が 助詞 9 格助詞 1 * 0 * 0 NIL
* -1D
+ -1D
逃げる にげる 逃げる 動詞 2 * 0 母音動詞 1 基本形 2 NIL
EOS
";
const CABOCHA: &str = "\
* 0 1D 0/1 0.0
ネズミ\t名詞,一般,*,*,*,*,ネズミ,ネズミ,ネズミ
が\t助詞,格助詞,一般,*,*,*,が,ガ,ガ
* 1 -1D 0/0 0.0
逃げる\t動詞,自立,*,*,一段,基本形,逃げる,ニゲル,ニゲル
EOS
";
const CONLLU: &str = "\
# sent_id = 1
1\tネズミ\tネズミ\tN\t_\t_\t3\tnsubj\t_\t_
2\tが\tが\tP\t_\t_\t1\tcase\t_\t_
3\t逃げる\t逃げる\tV\t_\t_\t0\troot\t_\t_

";

/// The text as editors and systems save it, each with a name.
fn saved(text: &str) -> Vec<(String, Vec<u8>)> {
    let decomposed = [
        ("é", "e\u{301}"),
        ("が", "か\u{3099}"),
        ("ズ", "ス\u{3099}"),
    ];
    let respelt = [
        ("mark", format!("\u{feff}{text}")),
        ("CRLF", text.replace('\n', "\r\n")),
        ("no last line end", text.trim_end().to_owned()),
        ("blank lines around", format!("\n{text}\n\n")),
        ("trailing spaces", text.replace('\n', " \n")),
        ("tabs", text.replace(' ', "\t")),
        ("no-break spaces", text.replace(' ', "\u{a0}")),
        ("full-width spaces", text.replace(' ', "\u{3000}")),
        (
            "decomposed",
            decomposed
                .iter()
                .fold(text.to_owned(), |text, (one, two)| text.replace(one, two)),
        ),
    ];
    let mut variants: Vec<_> = respelt
        .map(|(name, text)| (name.to_owned(), text.into_bytes()))
        .into();
    for name in ["utf-16le", "utf-16be", "shift_jis", "euc-jp", "latin-1"] {
        let encoding: Encoding = name.parse().unwrap();
        for (mark, suffix) in [("", ""), ("\u{feff}", " with a mark")] {
            let bytes = encoding.encode(&format!("{mark}{text}"));
            variants.extend(bytes.map(|bytes| (format!("{name}{suffix}"), bytes)));
        }
    }
    variants
}

/// Runs a command on a clean `file` and on each variant of it, and compares what it prints.
#[track_caller]
fn assert_same(file: &str, text: &str, own: &[(&str, &str)], arguments: &[&str], expected: &str) {
    let scratch = Scratch::new();
    scratch
        .write("g.kkr", GRAMMAR)
        .write("gold.kkr", format!("{GRAMMAR}gold from \"in\"\n"));
    let clean = scratch.write(file, text).run(arguments);
    assert!(
        clean.status < 2 && clean.stdout.contains(expected),
        "{}{}",
        clean.stdout,
        clean.stderr
    );
    let own = own
        .iter()
        .map(|(from, to)| ((*to).to_owned(), text.replace(from, to).into_bytes()));
    for (name, bytes) in saved(text).into_iter().chain(own) {
        let run = scratch.write(file, bytes).run(arguments);
        assert_eq!(
            (run.status, &run.stdout),
            (clean.status, &clean.stdout),
            "{name}: {}",
            run.stderr
        );
    }
}

#[test]
fn grammars() {
    let respellings = [
        ("->", "→"),
        ("0.5", "0,5"),
        ("'sings'", "‘sings’"),
        ("'sings'", "“sings”"),
    ];
    let arguments = ["parse", "g.kkr", "Renée sings", "--format", "json"];
    assert_same(
        "g.kkr",
        WESTERN_GRAMMAR,
        &respellings,
        &arguments,
        "(N Renée)",
    );
    let arguments = ["parse", "g.kkr", "ネズミ が 逃げる", "--format", "json"];
    assert_same(
        "g.kkr",
        &GRAMMAR.replace("Renée", "Ann"),
        &[],
        &arguments,
        "-1.386",
    );
}

#[test]
fn sentences_and_corpora() {
    let arguments = ["parse", "g.kkr", "--input", "in", "--format", "brackets"];
    for text in [
        "ネズミ が 逃げる\nフクロウ が 逃げる\n",
        "ネズミ/N が/P 逃げる/V\n",
        "( (S (PP (N ネズミ) (P が))\n    (V 逃げる)) )\n",
        KNP,
        CABOCHA,
        CONLLU,
    ] {
        assert_same(
            "in",
            text,
            &[],
            &arguments,
            "(S (PP (N ネズミ) (P が)) (V 逃げる))",
        );
    }
    for text in [
        "Renée sings\n",
        "Renée/N sings/V\n",
        "(S (N Renée) (V sings))\n",
    ] {
        assert_same("in", text, &[], &arguments, "(S (N Renée) (V sings))");
    }
}

#[test]
fn treebanks_of_gold_trees() {
    let trees = "(S (PP (N ネズミ) (P が))\n   (V 逃げる))\n";
    assert_same(
        "in",
        trees,
        &[],
        &["check", "gold.kkr", "--format", "json"],
        "[]",
    );
}

#[test]
fn a_grammar_s_own_traces_load_again() {
    let scratch = Scratch::new();
    let rules = "S -> NP ^VP\nNP -> 'we' | `-NONE-`\n`-NONE-` -> '*' |\nVP -> 'go'\n";
    scratch.write("g.kkr", rules);
    let trees = scratch.run(&["generate", "g.kkr", "--format", "brackets"]);
    assert_eq!(trees.stdout.matches("-NONE-").count(), 2);
    scratch.write("own.ptb", &trees.stdout);
    let again = scratch.run(&["parse", "g.kkr", "--input", "own.ptb", "-f", "brackets"]);
    assert_eq!(again.stdout, trees.stdout);

    scratch.write("other.ptb", "(S (NP we) (VP go (NP (-NONE- *T*-1))))");
    let gold = "gold from \"own.ptb\"\ngold from \"other.ptb\"\n";
    scratch.write("g.kkr", format!("{rules}{gold}"));
    assert_eq!(
        scratch.run(&["check", "g.kkr", "-f", "json"]).stdout,
        "[]\n"
    );
}

#[test]
fn quadruples() {
    let arguments = ["parse", "g.kkr", "--input", "in", "--format", "json"];
    let expected = r#"["met","Renée","at","noon"]"#;
    assert_same(
        "in",
        "1 met Renée at noon V\n2 ate rice with beans N\n",
        &[],
        &arguments,
        expected,
    );
}

#[test]
fn rating_sheets() {
    let sheet = "head,function,filler,rating\n逃げる,が,ネズミ,5\n逃げる,が,ネズミ,4\n逃げる,が,フクロウ,2\n";
    let respellings = [
        (",", ";"),
        (",", "\t"),
        (",", ", "),
        ("head,", "Ratings\n\nhead,"),
        ("4\n", "4\n,,,\n"),
        (",4", ",\"4,0\""),
    ];
    assert_same(
        "in",
        sheet,
        &respellings,
        &["learn", "fuzzy", "in", "-o", "-"],
        "ネズミ 0.875",
    );
}

#[test]
fn an_encoding_can_be_named() {
    let scratch = Scratch::new();
    let polish: Encoding = "iso-8859-2".parse().unwrap();
    scratch.write("g.kkr", polish.encode("S -> 'żaba'").unwrap());
    scratch.run(&["parse", "g.kkr", "żaba"]).expect_status(1);
    scratch
        .run(&["parse", "g.kkr", "żaba", "--encoding", "iso-8859-2"])
        .expect_status(0);
    let wrong = scratch
        .run(&["parse", "g.kkr", "żaba", "--encoding", "utf-8"])
        .expect_status(2);
    assert!(
        wrong.stderr.contains("line 1 is not valid UTF-8"),
        "{}",
        wrong.stderr
    );
    scratch
        .run(&["parse", "g.kkr", "żaba", "--encoding", "klingon"])
        .expect_status(2);
}

#[test]
fn what_is_not_text_is_refused_by_name_and_cause() {
    let scratch = Scratch::new();
    scratch
        .write("g.kkr", GRAMMAR)
        .write("folder/a", "")
        .write("image", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR");
    scratch.write("sheet.xlsx", b"PK\x03\x04\x14\0");
    for (file, cause) in [
        ("missing", "such file"),
        ("folder", "folder"),
        ("image", "binary"),
        ("sheet.xlsx", "zip"),
    ] {
        for arguments in [
            &["parse", file, "a"][..],
            &["parse", "g.kkr", "--input", file],
        ] {
            let message = scratch.run(arguments).expect_status(2).stderr;
            assert!(
                message.contains(file) && message.contains(cause),
                "{message}"
            );
        }
    }
}

#[test]
fn a_guessed_encoding_is_named_once_for_each_file() {
    let scratch = Scratch::new();
    let chinese: Encoding = "gbk".parse().unwrap();
    scratch
        .write("g.kkr", "S -> N\n%include \"words.kkr\"\n")
        .write("words.kkr", chinese.encode("\nN -> '看见'").unwrap())
        .write("in", chinese.encode("看见\n").unwrap());
    let arguments = ["diff", "g.kkr", "g.kkr", "--input", "in"];
    let warnings = scratch.run(&arguments).stderr;
    let places = warnings
        .lines()
        .map(|line| line.split(": the encoding is a guess").next().unwrap());
    assert!(
        places.eq(["warning: words.kkr:2", "warning: in:1"]),
        "{warnings}"
    );
    let named = scratch.run(&[&arguments[..], &["--encoding", "gbk"]].concat());
    assert_eq!(named.stderr, "");
}

#[test]
fn a_grammar_in_utf_8_reads_a_corpus_in_a_named_encoding() {
    let scratch = Scratch::new();
    for name in ["shift_jis", "euc-jp", "gbk"] {
        let corpus = name.parse::<Encoding>().unwrap().encode("ネズミ が 逃げる");
        scratch.write("g.kkr", GRAMMAR).write("in", corpus.unwrap());
        let run = scratch.run(&["parse", "g.kkr", "--input", "in", "--encoding", name]);
        assert_eq!(run.expect_status(0).stderr, "");
    }
}

#[test]
fn the_wave_dash_of_shift_jis_is_either_one() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", b"S -> '\x82\xcb\x81\x60'");
    scratch
        .run(&["parse", "g.kkr", "ね〜", "\u{feff}ね～"])
        .expect_status(0);
}
