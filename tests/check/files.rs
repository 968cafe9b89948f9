use crate::support::Scratch;
use crate::{encoded, listed};

const WRONG: &str = "S -> Nope\n";

#[test]
fn a_folder_gives_its_grammars_less_the_ignored_ones() {
    let scratch = Scratch::new();
    for name in [
        "a.kkr",
        "deep/b.pcfg",
        "deep/c.cfg",
        "build/d.kkr",
        "deep/old.kkr",
        ".hidden/e.kkr",
        "f.txt",
    ] {
        scratch.write(name, WRONG);
    }
    scratch
        .write(".gitignore", "build/\n")
        .write("deep/.gitignore", "old.*\n")
        .write("setup.cfg", "[metadata]\nname = x\n")
        .write("binary.cfg", b"\0\x01\x02\x03\0\0\xff");
    let expected =
        ["a.kkr", "deep/b.pcfg", "deep/c.cfg"].map(|at| format!("{at}:1 undefined-category"));
    assert_eq!(listed(&scratch, &[], 1), expected);
    assert_eq!(listed(&scratch, &[".", "a.kkr", "deep"], 1), expected);
    assert_eq!(
        listed(&scratch, &["build/d.kkr"], 1),
        ["build/d.kkr:1 undefined-category"]
    );
}

#[test]
fn an_included_file_is_checked_as_a_part_and_only_once() {
    let scratch = Scratch::new();
    scratch
        .write("a-words.kkr", "N -> 'a' | 'a' | Extra\n")
        .write("one.kkr", "S -> N\nExtra -> 'b'\n%include \"a-words.kkr\"")
        .write(
            "two/two.kkr",
            "S -> N N\nExtra -> 'c'\n%include \"../a-words.kkr\"",
        );
    assert_eq!(listed(&scratch, &[], 1), ["a-words.kkr:1 duplicate-rule"]);
}

#[test]
fn a_cycle_of_includes_in_a_folder_is_still_checked() {
    let scratch = Scratch::new();
    scratch
        .write("a.kkr", "S -> 'a'\n%include \"b.kkr\"")
        .write("b.kkr", "%include \"a.kkr\"");
    assert_eq!(listed(&scratch, &[], 1), ["b.kkr:1 include-cycle"]);
}

#[test]
fn an_unreadable_root_is_status_2_and_the_others_are_checked() {
    let scratch = Scratch::new();
    scratch
        .write("binary.kkr", b"\x7fELF\x02\x01\x01\0\0\0\0\0\x03")
        .write("g.kkr", WRONG);
    let run = scratch.run(&[
        "check",
        "--format",
        "short",
        "missing.kkr",
        "binary.kkr",
        "g.kkr",
    ]);
    let run = run.expect_status(2);
    assert!(
        run.stdout
            .starts_with("g.kkr:1:6: warning[undefined-category]"),
        "{}",
        run.stdout
    );
    assert!(
        run.stderr.contains("cannot read missing.kkr"),
        "{}",
        run.stderr
    );
    assert!(
        run.stderr
            .contains("cannot read binary.kkr: this is a binary file"),
        "{}",
        run.stderr
    );
}

#[test]
fn an_unreadable_include_is_a_located_finding() {
    let scratch = Scratch::new();
    scratch
        .write("binary", b"\x7fELF\x02\x01\x01\0\0\0\0\0\x03")
        .write("folder/file", "")
        .write(
            "g.kkr",
            "S -> 'a'\n%include \"binary\"\n%include \"folder\"",
        );
    let run = scratch
        .run(&["check", "--format", "short", "g.kkr"])
        .expect_status(1);
    assert_eq!(
        run.stdout,
        "g.kkr:2:10: error[missing-file]: cannot read `binary`: this is a binary file, not text\n\
         g.kkr:3:10: error[missing-file]: cannot read `folder`: it is a folder, not a file\n"
    );
}

#[test]
fn files_as_people_save_them_give_the_same_findings() {
    let text = "# 日本語の小さな文法です。\n文 -> 名詞 'が' 動司\n名詞 -> 'ぶどう'\nreject \"ぶどう が\"\n";
    let scratch = Scratch::new();
    let check = |bytes: Vec<u8>| {
        scratch
            .write("g.kkr", bytes)
            .run(&["check", "--format", "short", "g.kkr"])
            .stdout
    };
    let clean = check(text.into());
    assert!(
        clean.starts_with("g.kkr:2:13: warning[undefined-category]"),
        "{clean}"
    );
    for bytes in [
        format!("\u{feff}{text}").into(),
        [vec![0xff, 0xfe], encoded(text, "utf-16le")].concat(),
        encoded(text, "shift_jis"),
        encoded(text, "euc-jp"),
        text.replace('\n', "\r\n").trim_end().into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\u{3000}").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replace("ぶ", "ふ\u{3099}").into(),
        text.replace("-> ", "→  ")
            .replace(" '", " ‘")
            .replace('\'', "’")
            .into(),
    ] {
        assert_eq!(check(bytes), clean);
    }
}

#[test]
fn the_encoding_can_be_named() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", encoded("S -> Ы", "koi8-r"));
    let run = scratch
        .run(&["check", "--encoding", "koi8-r", "g.kkr"])
        .expect_status(1);
    assert!(run.stdout.contains("no rule defines `Ы`"), "{}", run.stdout);
}

#[test]
fn standard_input_is_a_grammar() {
    let run = Scratch::new().run_with_input(&["check", "--format", "short", "-"], WRONG);
    assert!(run.expect_status(1).stdout.starts_with("<stdin>:1:6: "));
}

#[test]
fn a_gitignore_above_the_repository_hides_nothing() {
    let scratch = Scratch::new();
    scratch
        .write(".gitignore", "*\n")
        .write("repo/.git/HEAD", "")
        .write("repo/.gitignore", "old.kkr\n")
        .write("repo/sub/old.kkr", WRONG)
        .write("repo/sub/g.kkr", WRONG);
    assert_eq!(
        listed(&scratch, &["repo/sub"], 1),
        ["repo/sub/g.kkr:1 undefined-category"]
    );
}

#[test]
fn a_damaged_grammar_in_a_folder_does_not_pass_unseen() {
    let scratch = Scratch::new();
    scratch.write("open/g.cfg", "S -> A B\nA -> 'a\nB -> 'b\n");
    assert_eq!(listed(&scratch, &["open"], 1).len(), 2);
    let text = "S -> 'これ' 'は' 'ぶんぽう'\n# ";
    scratch.write("bytes/g.cfg", [text.as_bytes(), b"\xff\n"].concat());
    let run = scratch.run(&["check", "bytes"]).expect_status(2);
    assert!(run.stderr.contains("line 2 is not valid"), "{}", run.stderr);
}

#[test]
fn a_part_that_is_named_alone_is_checked_and_fixed_within_its_grammar() {
    let scratch = Scratch::new();
    let main = "S -> N V | N V\nExtra -> 'b'\n%include \"parts/words.kkr\"\n";
    scratch.write("main.kkr", main).write(
        "parts/words.kkr",
        "N -> 'a' | Extra\nV -> 'v' | 'v'\nSpare -> 's'\n",
    );
    let in_words = [
        "parts/words.kkr:2 duplicate-rule",
        "parts/words.kkr:3 unreachable-category",
    ];
    assert_eq!(listed(&scratch, &["parts/words.kkr"], 1), in_words);
    assert_eq!(
        listed(&scratch, &["--fix", "parts/words.kkr"], 0),
        in_words[1..]
    );
    assert_eq!(scratch.read("main.kkr"), main);
}

#[test]
fn a_whole_grammar_is_checked_without_its_extension() {
    let scratch = Scratch::new();
    scratch
        .write("base.kkr", "S -> 'a'\nreject \"a a\"\n")
        .write("more.kkr", "%include \"base.kkr\"\nS -> 'a' 'a'\n");
    let run = scratch.run(&["check", "base.kkr"]).expect_status(0);
    assert!(
        run.stderr.contains("as a part of more.kkr"),
        "{}",
        run.stderr
    );
    assert_eq!(listed(&scratch, &[], 1), ["base.kkr:2 accepted-reject"]);
}
