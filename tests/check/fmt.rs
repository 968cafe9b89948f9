use crate::encoded;
use crate::support::Scratch;

#[test]
fn check_lists_what_would_change_and_changes_nothing() {
    let scratch = Scratch::new();
    scratch
        .write("tidy.kkr", "S -> A\n")
        .write("deep/untidy.kkr", "S->A");
    let run = scratch.run(&["fmt", "--check"]).expect_status(1);
    assert_eq!(
        run.stdout.replace('\\', "/"),
        "deep/untidy.kkr is not formatted\n"
    );
    assert_eq!(scratch.read("deep/untidy.kkr"), "S->A");

    scratch.run(&["fmt"]).expect_status(0);
    assert_eq!(scratch.read("deep/untidy.kkr"), "S -> A\n");
    scratch.run(&["fmt", "--check"]).expect_status(0);
}

#[test]
fn encodings_and_line_ends_stay() {
    let scratch = Scratch::new();
    let japanese = "# これは日本語のコメントです。\r\n";
    for (encoding, mark, comment) in [
        ("latin-1", &b""[..], "# café déjà vu\n"),
        ("shift_jis", b"", japanese),
        ("euc-jp", b"", japanese),
        ("utf-16le", b"\xff\xfe", japanese),
        ("utf-8", b"\xef\xbb\xbf", japanese),
    ] {
        let line_end = &comment[comment.trim_end().len()..];
        let bytes = |rule| {
            [
                mark,
                &encoded(&format!("{comment}{rule}{line_end}"), encoding),
            ]
            .concat()
        };
        scratch
            .write("g.kkr", bytes("S->A"))
            .run(&["fmt", "g.kkr"])
            .expect_status(0);
        assert_eq!(
            std::fs::read(scratch.path("g.kkr")).unwrap(),
            bytes("S -> A"),
            "{encoding}"
        );
    }
}

#[test]
fn a_file_with_a_syntax_error_is_left_alone() {
    let scratch = Scratch::new();
    scratch.write("a.kkr", "S->A\nA->'a").write("b.kkr", "S->B");
    let run = scratch.run(&["fmt"]).expect_status(2);
    assert!(
        run.stderr.contains("a.kkr:2:4: this quote is never closed"),
        "{}",
        run.stderr
    );
    assert_eq!(
        [scratch.read("a.kkr"), scratch.read("b.kkr")],
        ["S->A\nA->'a", "S -> B\n"]
    );
}

#[test]
fn standard_input_goes_to_standard_output() {
    let run = Scratch::new().run_with_input(&["fmt", "-"], "S->A");
    assert_eq!(run.expect_status(0).stdout, "S -> A\n");
}

#[test]
fn a_hook_may_name_files_that_are_no_grammars() {
    let scratch = Scratch::new();
    scratch
        .write("g.cfg", "S->'a'\n")
        .write("setup.cfg", "[metadata]\nname = g\n");
    scratch
        .run(&["fmt", "--only-grammars", "g.cfg", "setup.cfg"])
        .expect_status(0);
    assert_eq!(scratch.read("g.cfg"), "S -> 'a'\n");
    scratch.run(&["fmt", "setup.cfg"]).expect_status(2);
}
