//! CoNLL-U in and out. `tests/integrations` gives the same files to UD's own tools.

use crate::readers::case;
use crate::support::{Run, Scratch};

fn parse(grammar: &str, corpus: &str, options: &[&str]) -> Run {
    let arguments = ["parse", &case(grammar), "-i", &case(corpus), "-f", "conllu"];
    Scratch::new().run(&[&arguments, options].concat())
}

fn column(run: &Run, column: usize) -> Vec<&str> {
    let rows = run.stdout.lines().filter(|line| !line.starts_with('#'));
    rows.filter_map(|row| row.split('\t').nth(column)).collect()
}

#[test]
fn what_the_parser_does_not_decide_comes_back() {
    let run = parse("french.kkr", "french.conllu", &[]).expect_status(0);
    assert_eq!(
        run.stdout,
        std::fs::read_to_string(case("french.conllu")).unwrap()
    );
}

#[test]
fn uas_counts_the_root_too() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", "S -> W | W ^S\nW -> '<unk>'");
    let figures = scratch.evaluate(&case("two-roots.conll"), &[]);
    // Every word hangs from the last, which is a root in the corpus too.
    crate::assert_figures(&figures, &[("accuracy", 0.0), ("uas", 1.0 / 3.0)]);
    assert_eq!(
        scratch.evaluate(&case("negra.export"), &[]).get("uas"),
        None
    );
}

#[test]
fn a_fallback_gives_every_word_a_head() {
    let run = parse("french.kkr", "french-unknown.conllu", &[]).expect_status(1);
    assert_eq!(column(&run, 6), ["_"; 6]);
    let run = parse("french.kkr", "french-unknown.conllu", &["--fallback"]).expect_status(0);
    assert_eq!(column(&run, 6), ["2", "0", "5", "5", "2", "2"]);
    assert!(run.stdout.contains("# fallback = yes\n"));
}

#[test]
fn tags_that_are_not_universal_go_in_xpos() {
    let run = parse("space.kkr", "space.knp", &[]).expect_status(0);
    assert_eq!(column(&run, 1), ["雨", "\\u{3000}", "降る"]);
    assert_eq!(column(&run, 3), ["_"; 3]);
    assert_eq!(column(&run, 4), ["名詞-普通名詞", "特殊-空白", "動詞"]);

    let scratch = Scratch::new();
    scratch.write("g.kkr", "S -> NOUN V\nNOUN -> 'owls'\nV -> 'hunt'");
    let run = scratch.run(&["parse", "g.kkr", "owls hunt", "-f", "conllu"]);
    assert_eq!(
        [column(&run, 3), column(&run, 4)],
        [["NOUN", "_"], ["_", "V"]]
    );
}

#[test]
fn a_tag_that_binds_the_parser_is_named() {
    let stderr = parse("tags.cfg", "tags.conllu", &[])
        .expect_status(1)
        .stderr;
    for piece in ["`hunt` is tagged NOUN and not VERB", "`--tags ignore`"] {
        assert!(stderr.contains(piece), "{stderr}");
    }
    let run = parse("tags.cfg", "tags.conllu", &["--tags", "ignore"]).expect_status(0);
    assert_eq!(column(&run, 3), ["NOUN", "VERB"]);
    let hopeless = Scratch::new().run(&["parse", &case("tags.cfg"), "hunt/NOUN hunt/NOUN"]);
    assert!(!hopeless.expect_status(1).stderr.contains("--tags"));
}

#[test]
fn a_grammar_without_a_lexicon_parses_tagged_words() {
    let parse =
        |text| Scratch::new().run(&["parse", &case("tags-only.cfg"), text, "-f", "brackets"]);
    let run = parse("a/DT yak/NN hums/VBZ").expect_status(0);
    assert_eq!(run.stdout, "(S (NP (DT a) (NN yak)) (VP (VBZ hums)))\n");
    parse("a/DT yak/VBZ hums/VBZ").expect_status(1);
}
