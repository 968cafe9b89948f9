//! `%guess`, `%capitals`, and how the second try is told.

use serde_json::{Value, json};

use super::{assert_has, parse, with_grammar};

const FISH: &str = "%input text
S -> N:subject ^V
N -> 'birds' | '<unk>'
V -> 'sing' | 'fish' | '<unk>'
";

const ESSEN: &str = "%input text
S -> 'wir' V 'das' N | N V
V -> 'essen'
N -> 'Essen' | 'eBooks'
";

fn answer(grammar: &str, sentence: &str) -> Value {
    parse(grammar, &[sentence, "--format", "json"])
        .json_lines()
        .remove(0)
}

fn accepts(grammar: &str, sentence: &str) -> bool {
    answer(grammar, sentence)["readings"] != json!([])
}

#[test]
fn a_listed_word_stays_in_its_categories_if_only_unlisted_ones_are_guessed() {
    let strict = format!("%guess unlisted\n{FISH}");
    assert!(accepts(FISH, "fish sing") && accepts(&strict, "owls sing"));
    assert!(!accepts(&strict, "fish sing") && !accepts(&strict, "Fish sing"));
    assert!(accepts(&format!("{strict}%guess any"), "fish sing"));
    assert_has(
        &parse("%guess all\nS -> 'a'", &["a"]).stderr,
        &["`unlisted` or `any`"],
    );
}

#[test]
fn with_exact_capitals_only_the_first_letter_may_differ() {
    let exact = format!("%capitals exact\n{ESSEN}");
    for sentence in ["Wir essen das Essen", "EBooks essen", "essen essen"] {
        assert!(accepts(&exact, sentence), "{sentence}");
    }
    for sentence in [
        "wir Essen das essen",
        "WIR essen das Essen",
        "wir essen Das Essen",
        "Ebooks essen",
    ] {
        assert!(!accepts(&exact, sentence), "{sentence}");
        assert!(
            accepts(&format!("{exact}%capitals loose"), sentence),
            "{sentence}"
        );
    }
}

#[test]
fn the_including_file_decides() {
    let scratch = with_grammar("%guess any\n%include \"strict.kkr\"\n");
    scratch.write("strict.kkr", format!("{FISH}%guess unlisted\n"));
    scratch
        .run(&["parse", "g.kkr", "fish sing"])
        .expect_status(0);
    scratch
        .run(&["parse", "strict.kkr", "fish sing"])
        .expect_status(1);
}

#[test]
fn the_second_try_takes_wider_classes() {
    let grammar = "%input text
S -> Name V
Name -> 'Mira' | '<unk:capital>' | '<unk>'
V -> 'sleeps' | '<unk:capital:er>'";
    let found = parse(grammar, &["Walter sleeps", "--count", "--format", "json"]).json_lines();
    assert_eq!(
        (&found[0]["count"], &found[0]["second_try"]),
        (&json!("1"), &json!([1]))
    );
    assert_eq!(answer(grammar, "Anna sleeps")["second_try"], Value::Null);
}

#[test]
fn no_wider_class_takes_a_plural_or_a_listed_word() {
    let grammar = "%input text
%guess unlisted
S -> 'the' Sg 'barks' | 'the' Pl 'bark' | Name
Sg -> 'dog' | '<unk>'
Pl -> 'dogs' | '<unk:lower:s>'
Name -> '<unk:capital>' | '<unk:lower:er>'";
    parse(grammar, &["the plumber barks"]).expect_status(0);
    for wrong in ["the wugs barks", "the The barks"] {
        parse(grammar, &[wrong]).expect_status(1);
    }
}

#[test]
fn every_format_names_the_words_of_the_second_try() {
    for (format, said) in [
        ("tree", "second try: fish"),
        ("arcs", "second try: fish"),
        ("svg", "second try: fish"),
        ("json", "\"second_try\":[1]"),
        ("conllu", "# second_try = fish\n"),
        ("knp", "# second_try = fish\n"),
    ] {
        assert_has(
            &parse(FISH, &["fish sing", "--format", format]).stdout,
            &[said],
        );
        assert!(
            !parse(FISH, &["owls sing", "--format", format])
                .stdout
                .contains("second")
        );
    }
    for format in ["brackets", "rows"] {
        let run = parse(FISH, &["birds sing", "fish sing", "--format", format]).expect_status(0);
        assert_has(&run.stderr, &["sentence 2: ", "second try", "`fish`"]);
        assert!(!run.stdout.contains("second") && !run.stderr.contains("sentence 1"));
    }
    let counted = parse(FISH, &["fish sing", "--count", "--nbest", "0"]);
    assert_has(&counted.stdout, &["second try: fish"]);
}

#[test]
fn a_second_try_does_not_fail_a_check() {
    let scratch = with_grammar(&format!("{FISH}parse \"fish sing\"\n"));
    let run = scratch
        .run(&["check", "g.kkr", "--format", "short"])
        .expect_status(0);
    assert_has(&run.stdout, &["second-try", "`fish`"]);
}
