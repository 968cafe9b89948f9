//! Many sentences: order, bad ones among them, and pipes.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::{SENTENCE, TELESCOPE, assert_has, with_grammar};

#[test]
fn any_number_of_threads_gives_the_same_bytes_in_input_order() {
    let scratch = with_grammar("S -> S S | 'a'");
    let lengths: Vec<usize> = (0..1500)
        .map(|line| if line % 500 == 0 { 60 } else { 1 + line % 7 })
        .collect();
    let text: String = lengths
        .iter()
        .map(|&length| "a ".repeat(length) + "\n")
        .collect();
    scratch.write("in.txt", &text);
    let arguments = |jobs| {
        [
            "parse", "g.kkr", "--format", "json", "--count", "--jobs", jobs,
        ]
    };
    let alone = scratch
        .run_with_input(&arguments("1"), &text)
        .expect_status(0);
    let found = alone
        .json_lines()
        .into_iter()
        .map(|answer| answer["tokens"].as_array().unwrap().len());
    assert!(found.eq(lengths));
    assert_eq!(
        scratch.run_with_input(&arguments("5"), &text).stdout,
        alone.stdout
    );
    assert_eq!(
        scratch
            .run(&[&arguments("3")[..], &["--input", "in.txt"]].concat())
            .stdout,
        alone.stdout
    );
}

#[test]
fn a_bad_sentence_gets_a_located_message_and_keeps_its_line() {
    let too_long = "a ".repeat(1001);
    let mut text = format!("I saw a unicorn\n\nsaw I\n{too_long}\n").into_bytes();
    text.extend(b"I \xff\nI saw a girl");
    let scratch = with_grammar(TELESCOPE);
    let run = scratch.write("in.txt", text).run(&[
        "parse",
        "g.kkr",
        "-i",
        "in.txt",
        "-f",
        "json",
        "--encoding",
        "utf-8",
    ]);
    let run = run.expect_status(1);
    let readings = run
        .json_lines()
        .into_iter()
        .map(|answer| answer["readings"].as_array().unwrap().len());
    assert!(readings.eq([0, 0, 0, 0, 1]));
    assert_has(
        &run.stderr,
        &[
            "in.txt:1: no reading",
            "unicorn",
            "in.txt:3: no reading",
            "in.txt:4: cut short: the sentence has 1001 words and the limit is 1000",
            "in.txt:5: the line is not valid UTF-8",
            "4 of 5 sentences",
        ],
    );
}

#[test]
fn a_bad_record_of_a_corpus_is_skipped_and_counted() {
    let trees = "(S (NP I) (VP saw a girl)\n(S (NP I) (VP saw a telescope))\n";
    let run =
        with_grammar(TELESCOPE).run_with_input(&["parse", "g.kkr", "--format", "json"], trees);
    let run = run.expect_status(1);
    assert_eq!(run.json()["tokens"][3], "telescope");
    assert_has(
        &run.stderr,
        &[
            "<stdin>:1: skipped: the tree that starts here is not closed",
            "1 record skipped",
        ],
    );
}

#[test]
fn each_line_of_a_slow_pipe_is_answered_before_the_next_is_sent() {
    let scratch = with_grammar(TELESCOPE);
    let mut command = scratch.command(&["parse", "g.kkr", "--format", "brackets", "--jobs", "3"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (noun, line_end) in [("girl", "\n"), ("telescope", "\r\n"), ("girl", "\n\n")].repeat(10) {
        stdin
            .write_all(format!("I saw a {noun}{line_end}").as_bytes())
            .unwrap();
        assert_has(&answers.next().unwrap().unwrap(), &[noun]);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_an_endless_batch_quietly() {
    let scratch = with_grammar(TELESCOPE);
    let mut command = scratch.command(&["parse", "g.kkr"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    while writeln!(stdin, "{SENTENCE}").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}
