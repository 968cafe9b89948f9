//! Past a limit, the refusal is clear and costs one sentence or file, within 2 GB of address space.

use std::fs::File;

use crate::shell;
use crate::support::{Run, Scratch};

fn capped(scratch: &Scratch, line: &str) -> Run {
    shell(scratch, &format!("ulimit -v 2097152; {line}"))
}

#[test]
fn a_huge_file_is_refused() {
    let scratch = Scratch::new();
    File::create(scratch.path("huge"))
        .unwrap()
        .set_len(3 << 30)
        .unwrap();
    for command in [
        "parse huge a",
        "learn rules huge -o out.kkr",
        "fmt huge",
        "check huge",
    ] {
        let run = capped(&scratch, &format!("kakari {command}")).expect_status(2);
        assert!(run.stderr.contains("limit of"), "{command}: {}", run.stderr);
    }
}

#[test]
fn an_endless_stream_of_zeros_is_refused() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", "S -> 'a'");
    for command in ["parse /dev/zero a", "parse g.kkr < /dev/zero"] {
        let run = capped(&scratch, &format!("kakari {command}")).expect_status(2);
        assert!(
            run.stderr.contains("binary") || run.stderr.contains("not a regular file"),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn an_endless_corpus_is_refused_before_memory_runs_out() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", "S -> 'a'");
    let endless = format!("yes '{}'", "a ".repeat(300));
    let run = capped(&scratch, &format!("{endless} | kakari eval g.kkr -")).expect_status(2);
    assert!(
        run.stderr.contains("fills the limit of 512 MB"),
        "{}",
        run.stderr
    );
}

#[test]
fn running_out_of_memory_is_an_error_and_no_crash() {
    let scratch = Scratch::new();
    let run = shell(
        &scratch,
        "ulimit -v 262144; yes '# comment' | kakari parse - a",
    )
    .expect_status(2);
    let cause =
        "out of memory after opening <stdin>: the input is too large for the limit of 256 MB";
    assert!(run.stderr.contains(cause), "{}", run.stderr);
}

#[test]
fn a_grammar_too_large_for_the_memory_costs_only_itself() {
    let scratch = Scratch::new();
    let lexicon = |words| String::from_iter((0..words).map(|n| format!("N -> 'w{n}'\n")));
    scratch
        .write("a-huge.kkr", "S -> N\n%include \"huge-words.kkr\"\n")
        .write("huge-words.kkr", lexicon(1_500_000))
        .write("large.kkr", lexicon(60_000) + "N->Nope\n");
    for (command, left_out) in [
        ("check -f short", "a-huge.kkr"),
        ("fmt --check", "huge-words.kkr"),
    ] {
        let run = shell(&scratch, &format!("ulimit -v 327680; kakari {command}")).expect_status(2);
        assert!(
            run.stdout.starts_with("large.kkr"),
            "{command}: {}",
            run.stdout
        );
        let refusal = format!(
            "error: {left_out} is too large for the limit of 320 MB of memory, and is left out\n"
        );
        assert_eq!(run.stderr, refusal);
    }
}

#[test]
fn more_threads_than_fit_are_not_started() {
    let scratch = Scratch::new();
    scratch
        .write("g.kkr", "S -> S S | 'a'")
        .write("in", "a a a\n".repeat(500));
    let run = capped(
        &scratch,
        "kakari parse g.kkr --input in --format brackets --jobs 200",
    );
    assert_eq!(run.expect_status(0).stdout.lines().count(), 500);
}

#[test]
fn a_sentence_too_large_for_its_chart_costs_only_itself() {
    let scratch = Scratch::new();
    let categories: String = (0..2000)
        .map(|n| format!("S -> A{n} S\nA{n} -> S A{n} | 'a'\n"))
        .collect();
    scratch.write("g.kkr", format!("S -> 'a'\n{categories}"));
    scratch.write(
        "in",
        format!("{0}\n{0}\n{1}\na\n", "a ".repeat(900), "a ".repeat(100_000)),
    );
    let run = capped(
        &scratch,
        "kakari parse g.kkr --input in --format json --count --jobs 2",
    )
    .expect_status(1);
    let answers = run.json_lines();
    assert!(
        answers[..3]
            .iter()
            .all(|answer| answer["cut_short"] == true && answer["count"].is_null())
    );
    assert_eq!(answers[3]["count"], "1");
    for message in [
        "in:2: cut short: the search needs more than its budget",
        "in:3: cut short: the sentence has 100000 words",
    ] {
        assert!(run.stderr.contains(message), "{}", run.stderr);
    }
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let scratch = Scratch::new();
    let tree = format!("{}a{}", "(S ".repeat(50_000), ")".repeat(50_000));
    scratch
        .write("g.kkr", "S -> S | 'a'\n")
        .write("deep.ptb", &tree);
    scratch.write("inline.kkr", format!("S -> S | 'a'\ngold {tree}\n"));
    scratch.write("from.kkr", "S -> S | 'a'\ngold from \"deep.ptb\"\n");
    capped(&scratch, "kakari parse g.kkr --input deep.ptb").expect_status(0);
    for grammar in ["inline.kkr", "from.kkr"] {
        capped(&scratch, &format!("kakari check {grammar} --format short")).expect_status(1);
    }

    let chain: String = (0..5000).map(|n| format!("A{n} -> A{}\n", n + 1)).collect();
    scratch.write("chain.kkr", chain + "A5000 -> 'a'\n");
    for command in [
        "parse chain.kkr a --confidence",
        "generate chain.kkr --format tree",
    ] {
        assert!(
            capped(&scratch, &format!("kakari {command}"))
                .expect_status(0)
                .stdout
                .contains("A5000")
        );
    }
}
