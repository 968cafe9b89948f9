use crate::support::{Scratch, repository};
use crate::{encoded, listed, with_conflict};

#[test]
fn the_shipped_examples_are_clean() {
    let examples = repository("docs/examples");
    let run = Scratch::new().run(&["check", examples.to_str().unwrap()]);
    let run = run.expect_status(0);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}

#[test]
fn the_exit_status_follows_the_level() {
    let scratch = with_conflict();
    scratch
        .write("info.kkr", "S -> S | 'a'")
        .write("error.kkr", "S -> 'a");
    for (file, by_default, on_error) in [
        ("info.kkr", 0, 0),
        ("conflict.kkr", 1, 0),
        ("error.kkr", 1, 1),
    ] {
        scratch.run(&["check", file]).expect_status(by_default);
        scratch
            .run(&["check", file, "--fail-on", "error"])
            .expect_status(on_error);
    }
}

#[test]
fn the_nearest_kakari_toml_sets_levels() {
    let scratch = Scratch::new();
    scratch
        .write(
            "kakari.toml",
            "[lints]\nunary-cycle = \"error\"\nnope = \"allow\"",
        )
        .write("strict/deep/g.kkr", "S -> S | 'a'")
        .write("lenient/g.kkr", "S -> S | 'a'")
        .write("lenient/kakari.toml", "[lints]\nunary-cycle = \"allow\"");
    assert_eq!(
        listed(&scratch, &["--fail-on", "error"], 1),
        [
            "strict/deep/g.kkr:1 unary-cycle",
            "kakari.toml:3 bad-setting"
        ]
    );
}

#[test]
fn fix_keeps_encoding_line_ends_and_comments_in_every_file() {
    let scratch = Scratch::new();
    let lexicon =
        |rest| format!("# 名詞の辞書です。食べ物の名前を集めています。\r\n名詞 -> {rest}\r\n");
    scratch
        .write("g.kkr", "\u{feff}S -> 名詞 | 名詞\n%include \"words.kkr\"")
        .write(
            "words.kkr",
            encoded(&lexicon("'みかん' [0.2] | 'りんご' [0.6]"), "shift_jis"),
        );
    let run = scratch.run(&["check", "--fix", "g.kkr"]).expect_status(0);
    assert!(run.stderr.contains("fixed words.kkr"), "{}", run.stderr);
    assert_eq!(
        scratch.read("g.kkr"),
        "\u{feff}S -> 名詞\n%include \"words.kkr\""
    );
    assert_eq!(
        std::fs::read(scratch.path("words.kkr")).unwrap(),
        encoded(&lexicon("'みかん' [0.25] | 'りんご' [0.75]"), "shift_jis")
    );
}

#[test]
fn fix_leaves_what_needs_a_choice() {
    let scratch = Scratch::new();
    let text = "S -> Nuon\nNoun -> 'a' [0.1] | 'b\ngold (S c)\n";
    scratch.write("g.kkr", text);
    scratch.run(&["check", "--fix", "g.kkr"]).expect_status(1);
    assert_eq!(scratch.read("g.kkr"), text);
}

#[test]
fn fix_changes_a_shared_file_only_as_all_its_grammars_want() {
    let scratch = Scratch::new();
    let words = "N -> 'a' | 'b'\n";
    scratch
        .write("words.kkr", words)
        .write("verbs.kkr", "V -> 'v' | 'v'\n")
        .write(
            "one.kkr",
            "S -> N V\n%include \"words.kkr\"\n%include \"verbs.kkr\"\n",
        )
        .write(
            "two.kkr",
            "S -> N V | N V\nN -> 'a'\n%include \"words.kkr\"\n%include \"verbs.kkr\"\n",
        );
    let run = scratch.run(&["check", "--fix"]).expect_status(1);
    assert_eq!(scratch.read("words.kkr"), words);
    assert_eq!(scratch.read("verbs.kkr"), "V -> 'v'\n");
    assert!(scratch.read("two.kkr").starts_with("S -> N V\n"));
    assert!(
        run.stderr.contains("words.kkr is not fixed"),
        "{}",
        run.stderr
    );
    assert!(
        run.stdout.contains("found in checking two.kkr"),
        "{}",
        run.stdout
    );
}
