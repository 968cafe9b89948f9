//! Confidence, its estimate, partial parses and confident case elements.

use serde_json::{Value, json};

use crate::support::Scratch;
use crate::{SENTENCE, TELESCOPE, assert_has, assert_near, parse, with_grammar};

fn answer(grammar: &str, options: &[&str]) -> Value {
    parse(
        grammar,
        &[&[SENTENCE, "--format", "json"], options].concat(),
    )
    .expect_status(0)
    .json()
}

#[test]
fn each_word_gets_its_most_confident_head() {
    let answer = answer(TELESCOPE, &["--confidence"]);
    assert_near(
        &answer["log_prob"],
        (0.012 * 0.00225 + 0.096 * 0.0045f64).ln(),
    );
    let dependencies = answer["dependencies"].as_array().unwrap();
    assert!(
        dependencies
            .iter()
            .map(|word| &word["head"])
            .eq([2, 0, 4, 2, 7, 7, 2].iter())
    );
    assert_eq!(dependencies[6]["function"], "with");
    assert_near(&dependencies[6]["confidence"], 16.0 / 17.0);
}

#[test]
fn a_threshold_leaves_doubtful_dependencies_open() {
    let heads = |threshold| {
        let answer = answer(TELESCOPE, &["--threshold", threshold]);
        answer["dependencies"]
            .as_array()
            .unwrap()
            .iter()
            .map(|word| word["head"].clone())
            .collect::<Value>()
    };
    assert_eq!(heads("0.94"), json!([2, 0, 4, 2, 7, 7, 2]));
    assert_eq!(heads("1"), json!([2, 0, 4, 2, 7, 7, null]));
    for (format, open) in [
        ("arcs", "→ ?"),
        (
            "conllu",
            "7\ttelescope\ttelescope\t_\tN\t_\t_\t_\t_\tConfidence=0.9412",
        ),
        ("knp", "* -1D <open><confidence:0.9412>"),
        ("svg", "class=\"arc doubtful open\" data-dependent=\"7\""),
    ] {
        assert_has(
            &parse(
                TELESCOPE,
                &[SENTENCE, "--threshold", "0,95", "--format", format],
            )
            .stdout,
            &[open],
        );
    }
    parse(TELESCOPE, &[SENTENCE, "--threshold", "95"]).expect_status(2);
}

#[test]
fn the_estimate_takes_the_likeliest_readings_and_bounds_its_error() {
    let from_one = answer(TELESCOPE, &["--estimate", "1"]);
    let telescope = &from_one["dependencies"][6];
    assert_eq!(telescope["head"], 2);
    assert_near(&telescope["confidence"], 1.0);
    assert_near(&telescope["bounds"][0], 16.0 / 17.0);
    assert_near(&from_one["error_bound"], 1.0 / 17.0);

    let from_all = answer(TELESCOPE, &["--estimate", "50"]);
    assert_near(&from_all["dependencies"][6]["confidence"], 16.0 / 17.0);
    assert_near(&from_all["error_bound"], 0.0);
}

#[test]
fn syntax_alone_counts_where_the_tables_give_every_reading_zero() {
    let grammar = TELESCOPE.replace("subject: i 0.3", "subject: i 0");
    for options in [&["--confidence"][..], &["--estimate", "2"]] {
        let answer = answer(&grammar, options);
        assert_eq!(answer["log_prob"], json!(null));
        assert_near(&answer["dependencies"][6]["confidence"], 2.0 / 3.0);
    }
}

#[test]
fn confident_case_elements_are_tables_that_load_again() {
    let scratch = with_grammar(TELESCOPE);
    let rows = |threshold| {
        let arguments = [
            "parse",
            "g.kkr",
            SENTENCE,
            "I saw a girl",
            "--format",
            "rows",
            "--threshold",
            threshold,
        ];
        scratch.run(&arguments).expect_status(0).stdout
    };
    let expected = "\nattach NP {\n  see object: girl 2\n  see subject: i 2\n}\n\nattach PP {\n  see with: telescope 1\n}\n";
    assert!(rows("0.9").ends_with(expected), "{}", rows("0.9"));
    assert!(!rows("0.99").contains("telescope"));

    scratch
        .write("rows.kkr", rows("0.9"))
        .write("both.kkr", "%include \"g.kkr\"\n%include \"rows.kkr\"");
    let sure = scratch
        .run(&[
            "parse",
            "both.kkr",
            SENTENCE,
            "--format",
            "json",
            "--confidence",
        ])
        .json();
    assert_near(&sure["dependencies"][6]["confidence"], 1.0);
}

#[test]
fn a_sum_that_diverges_is_not_passed_off_as_a_number() {
    let run = parse(
        "S -> S [1] | 'a' [1]",
        &["a", "--format", "json", "--confidence"],
    )
    .expect_status(1);
    assert_eq!(
        (&run.json()["cut_short"], &run.json()["log_prob"]),
        (&json!(true), &json!(null))
    );
    assert_has(&run.stderr, &["sentence 1: cut short", "no finite sum"]);
}

#[test]
fn rows_spell_any_word() {
    let scratch = with_grammar(
        "S -> 'eat' `N:`:object\n`N:` -> '_' | '<a>' | '#' | '1,5' | '}' | 'a:b' | \"it's\"\n",
    );
    let sentences = "eat _\neat <a>\neat #\neat 1,5\neat }\neat a:b\neat it's\n";
    let rows = scratch
        .run_with_input(&["parse", "g.kkr", "--format", "rows"], sentences)
        .stdout;
    scratch.write("g.kkr", scratch.read("g.kkr") + &rows);
    let answers = scratch
        .run_with_input(&["parse", "g.kkr", "--format", "json"], sentences)
        .json_lines();
    assert_eq!(answers.len(), 7);
    for answer in answers {
        assert_near(&answer["readings"][0]["semantic_log_prob"], -7f64.ln());
    }
}

#[test]
fn pruning_is_asked_for_by_the_grammar_and_shows_its_bound() {
    let scratch = Scratch::new();
    let rules = "S -> ^S A [0.5] | A ^S [0.0000001] | ^S S [0.0000001] | A\nA -> 'a'\n";
    let sentence = ["a"; 70].join(" ");
    let run = |directive: &str, options: &[&str]| {
        scratch.write("g.kkr", format!("{directive}\n{rules}"));
        scratch.run(&[&["parse", "g.kkr", &sentence, "--confidence"], options].concat())
    };
    let answer =
        |directive, flags: &[&str]| run(directive, &[&["-f", "json"], flags].concat()).json();
    let (exact, pruned) = (
        answer("", &[]),
        answer("%confidence pruned within=0.05", &[]),
    );
    assert!(exact.get("error_bound").is_none());
    assert_eq!(answer("%confidence pruned", &["--exact"]), exact);
    let bound = pruned["error_bound"].as_f64().unwrap();
    assert!(bound > 0.0 && bound <= 0.05, "{bound}");
    for word in 0..70 {
        let [one, other] =
            [&exact, &pruned].map(|it| it["dependencies"][word]["confidence"].as_f64().unwrap());
        assert!((one - other).abs() <= bound);
    }
    assert!(
        run("%confidence pruned", &[])
            .stdout
            .contains("confidences estimated to within ")
    );
    for (directive, message) in [
        ("%confidence pruned within=2", "less than 1"),
        ("%confidence roughly", "cannot be `roughly`"),
    ] {
        assert!(
            run(directive, &[])
                .expect_status(2)
                .stderr
                .contains(message)
        );
    }
}
