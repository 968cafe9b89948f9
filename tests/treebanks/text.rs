//! `eval --text`, and what a grammar declares about its words.

use serde_json::json;

use crate::support::{Scratch, data};
use crate::{assert_figures, figure, knp};

const GRAMMAR: &str = "%input text
ROOT -> S
S -> NP VP Stop
NP -> N | N N
VP -> V
N -> 'New York' [0.9] | 'New' | 'York' | 'owls'
V -> 'sleeps' | 'hunt'
Stop -> '.'
";
const GOLD: &str = "\
(ROOT (S (NP (N New) (N York)) (VP (V sleeps)) (. .)))
(ROOT (S (NP (N Owls)) (VP (V hunt)) (. .)))
";

#[test]
fn words_and_brackets_are_scored_by_their_characters() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", GRAMMAR).write("gold.ptb", GOLD);
    scratch.write("text.txt", "New York sleeps.\r\n\r\nOwls hunt.");
    let figures = scratch.evaluate("gold.ptb", &["--text", "text.txt"]);
    assert_figures(
        &figures,
        &[
            ("word_precision", 5.0 / 6.0),
            ("word_recall", 5.0 / 7.0),
            ("bracket_f1", 1.0),
        ],
    );

    scratch.write("text.txt", "New York sleeps.\nSomething else entirely\n");
    let figures = scratch.evaluate("gold.ptb", &["--text", "text.txt"]);
    assert_figures(&figures, &[("unaligned", 1.0), ("word_recall", 2.0 / 7.0)]);

    scratch.write("text.txt", "Owls hunt.\n");
    for (options, message) in [
        (&["--text", "text.txt"][..], "each needs one line"),
        (&["--text"], "give it with --text FILE"),
    ] {
        let run = scratch.run(&[&["eval", "g.kkr", "gold.ptb"], options].concat());
        assert!(run.expect_status(2).stderr.contains(message));
    }
}

#[test]
fn a_corpus_is_never_cut_again_and_the_format_overrides_the_directive() {
    let scratch = Scratch::new();
    let rules = "S -> W S | W\nW -> 'owls' | ',' | '<unk>'\n";
    scratch
        .write("g.kkr", format!("%input text\n{rules}"))
        .write("plain.kkr", rules);
    let tokens = |grammar, input, options: &[&str]| {
        let arguments = [&["parse", grammar, "--format", "json"], options].concat();
        scratch
            .run_with_input(&arguments, input)
            .expect_status(0)
            .json()["tokens"]
            .clone()
    };
    assert_eq!(tokens("g.kkr", "owls,\n", &[]), json!(["owls", ","]));
    assert_eq!(tokens("g.kkr", "(S (W owls,))\n", &[]), json!(["owls,"]));
    assert_eq!(
        tokens("g.kkr", "owls,\n", &["--input-format", "plain"]),
        json!(["owls,"])
    );
    assert_eq!(tokens("plain.kkr", "owls,\n", &[]), json!(["owls,"]));
    assert_eq!(
        tokens("plain.kkr", "owls,\n", &["--input-format", "text"]),
        json!(["owls", ","])
    );
}

#[test]
fn a_word_of_a_language_model_does_not_make_a_grammar_one() {
    let scratch = Scratch::new();
    scratch.write(
        "g.kkr",
        "S -> N ^V\nN -> '猫' | '<unk:function>' | '<unk>'\nV -> '鳴く'\n",
    );
    scratch.write("gold.knp", knp("1 猫:名詞 / -1 鳴く:動詞"));
    assert_figures(&scratch.evaluate("gold.knp", &[]), &[("accuracy", 1.0)]);
    scratch.write(
        "g.kkr",
        "%input classes\n".to_owned() + &scratch.read("g.kkr"),
    );
    assert_eq!(scratch.evaluate("gold.knp", &[]).get("accuracy"), None);
}

#[test]
fn an_analysers_words_are_grouped_into_bunsetsu_with_or_without_a_table() {
    let scratch = Scratch::new();
    let corpus = knp("2 猫:名詞 が:助詞 / 2 魚:名詞 を:助詞 / -1 食べる:動詞:基本形");
    scratch
        .write("train.knp", corpus.repeat(10))
        .learn(&["rules", "train.knp"]);
    let learned = scratch.read("g.kkr");
    scratch.write(
        "rules.kkr",
        &learned[..learned.find("boundaries {").unwrap()],
    );
    let words = [
        ("犬", "名詞"),
        ("が", "助詞"),
        ("肉", "名詞"),
        ("を", "助詞"),
        ("食べる", "動詞"),
    ];
    let mecab = words
        .map(|(form, tag)| format!("{form}\t{tag},*,*,*,{form},*,*\n"))
        .concat()
        + "EOS\n";
    for grammar in ["g.kkr", "rules.kkr"] {
        let answer = scratch
            .run_with_input(&["parse", grammar, "--format", "json"], &mecab)
            .json();
        assert_eq!(
            answer["tokens"],
            json!(["犬が", "肉を", "食べる"]),
            "{grammar}"
        );
    }
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn english_text_is_cut_as_its_treebank_is() {
    let scratch = Scratch::new();
    scratch.learn(&["rules", &data("gum/train.ptb")]);
    let from_words = scratch.evaluate(&data("gum/dev.ptb"), &["--sums", "none"]);
    let from_text = scratch.evaluate(&data("gum/dev.ptb"), &["--text", &data("gum/dev.txt")]);
    assert!(figure(&from_text, "word_f1") >= 0.991, "{from_text}");
    assert!(
        figure(&from_text, "bracket_f1") >= figure(&from_words, "bracket_f1") - 0.015,
        "{from_text}"
    );

    let treebank = std::fs::read_to_string(data("gum/dev.ptb")).unwrap();
    let sentences = kakari_formats::Reader::new(&treebank, None).map(Result::unwrap);
    let words: Vec<Vec<String>> = sentences
        .map(|it| it.words().map(str::to_owned).collect())
        .collect();
    let lines: String = words.iter().map(|words| words.join(" ") + "\n").collect();
    let answers = scratch
        .run_with_input(&["parse", "g.kkr", "--format", "json"], lines)
        .json_lines();
    let unchanged = answers
        .iter()
        .zip(&words)
        .filter(|(answer, words)| answer["tokens"] == json!(words));
    assert!(unchanged.count() * 100 >= words.len() * 99);
}
