//! The executable against published parse counts and probabilities, and against values worked
//! out from the definitions for the shipped examples.

#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;
use support::{Scratch, data, repository};

const TELESCOPE: &str = "I saw a girl with a telescope";

fn parse(grammar: &str, sentence: &str) -> Value {
    let options = [
        "--format",
        "json",
        "--count",
        "--confidence",
        "--nbest",
        "5",
    ];
    let arguments = [&["parse", "grammar.kkr", sentence][..], &options].concat();
    Scratch::new()
        .write("grammar.kkr", grammar)
        .run(&arguments)
        .json()
}

fn shipped(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

fn without_lines(text: &str, start: &str) -> String {
    let kept = text.lines().filter(|line| !line.starts_with(start));
    kept.flat_map(|line| [line, "\n"]).collect()
}

/// Fuzzy, semantic and syntactic, as plain numbers.
fn scores(reading: &Value) -> [f64; 3] {
    let plain = |field: &str| reading[field].as_f64().map_or(0.0, f64::exp);
    [
        reading["fuzzy"].as_f64().unwrap(),
        plain("semantic_log_prob"),
        plain("syntactic_log_prob"),
    ]
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    let is_near = found
        .iter()
        .zip(expected)
        .all(|(found, expected)| (found - expected).abs() < tolerance);
    assert!(
        is_near && found.len() == expected.len(),
        "{found:?} is not {expected:?}"
    );
}

#[test]
fn the_telescope_goes_to_the_girl_or_to_seeing_as_the_ranking_says() {
    let (on_girl, on_saw) = ([1.0, 0.012, 0.00225], [0.9, 0.096, 0.0045]);
    let grammar = without_lines(&shipped("docs/examples/telescope.kkr"), "%rank");
    for (ranking, expected) in [
        ("", [on_girl, on_saw]),
        ("%rank preference tolerance=0.09", [on_girl, on_saw]),
        ("%rank preference tolerance=0.1", [on_saw, on_girl]),
        ("%rank probability", [on_saw, on_girl]),
        ("%rank weighted 5 3 2", [on_girl, on_saw]),
        ("%rank weighted 1 3 2", [on_saw, on_girl]),
    ] {
        let result = parse(&format!("{ranking}\n{grammar}"), TELESCOPE);
        assert_eq!(result["count"], "2");
        let found: Vec<f64> = result["readings"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(scores)
            .collect();
        assert_near(&found, expected.as_flattened(), 1e-9);
    }
}

#[test]
fn the_telescope_depends_on_seeing_in_16_parts_of_17() {
    let result = parse(&shipped("docs/examples/telescope.kkr"), TELESCOPE);
    let telescope = &result["dependencies"][6];
    assert_eq!([&telescope["dependent"], &telescope["head"]], [7, 2]);
    assert_eq!(telescope["function"], "with");
    let found =
        [&telescope["confidence"], &result["log_prob"]].map(|number| number.as_f64().unwrap());
    assert_near(
        &found,
        &[16.0 / 17.0, (0.012 * 0.00225 + 0.096 * 0.0045f64).ln()],
        1e-9,
    );
}

#[test]
fn each_forbidden_tree_of_the_conflict_removes_one_reading() {
    let both = shipped("tests/grammars/conflict.kkr");
    let first = without_lines(&both, "forbid participle-on-object");
    for (grammar, count) in [
        (&without_lines(&both, "forbid"), "2"),
        (&first, "1"),
        (&both, "0"),
    ] {
        assert_eq!(
            parse(grammar, "the boy who has cars painted blue is smart")["count"],
            count
        );
    }
}

#[test]
fn an_unseen_filler_borrows_from_its_neighbours() {
    let grammar = shipped("docs/examples/mikan.kkr");
    let semantic = |grammar: &str, sentence| scores(&parse(grammar, sentence)["readings"][0])[1];
    let found = [
        semantic(&grammar, "ミカン を 食べた"),
        semantic(&grammar, "フォーク で リンゴ を 食べる"),
        semantic(&without_lines(&grammar, "%smooth"), "ミカン を 食べた"),
    ];
    assert_near(&found, &[0.3 / 7.0, 0.01125, 0.0], 1e-9);
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn atis_and_commandtalk_have_their_published_parse_counts() {
    for (name, sentences) in [("atis", 98), ("commandtalk", 162)] {
        let listing = std::fs::read(data(&format!("nltk/{name}_sentences.txt"))).unwrap();
        let listing = without_lines(&String::from_utf8_lossy(&listing), "#");
        let (expected, input): (Vec<&str>, Vec<&str>) = listing
            .lines()
            .filter_map(|line| line.split_once(" : "))
            .unzip();
        let arguments = [
            "parse",
            &data(&format!("nltk/{name}.cfg")),
            "--count",
            "--format",
            "json",
        ];
        let results = Scratch::new()
            .run_with_input(&arguments, input.join("\n"))
            .json_lines();
        let found: Vec<&str> = results
            .iter()
            .map(|result| result["count"].as_str().unwrap())
            .collect();
        assert_eq!(found.len(), sentences);
        assert_eq!(found, expected);
    }
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn the_treebank_grammar_gives_the_reference_log_probabilities() {
    let (grammar, input) = (data("gum/tags.pcfg"), data("gum/dev.tags"));
    let arguments = [
        "parse",
        &grammar,
        "--input",
        &input,
        "--confidence",
        "--format",
        "json",
    ];
    let results = Scratch::new().run(&arguments).expect_status(0).json_lines();
    let reference = std::fs::read_to_string(data("gum/dev.logprob")).unwrap();
    assert_eq!(results.len(), 380);
    for (result, line) in results.iter().zip(reference.lines()) {
        let expected: Vec<f64> = line
            .split('\t')
            .map(|number| number.parse().unwrap())
            .collect();
        let found = [
            &result["readings"][0]["syntactic_log_prob"],
            &result["log_prob"],
        ];
        assert_near(
            &found.map(|number| number.as_f64().unwrap()),
            &expected,
            1e-6,
        );
    }
}
