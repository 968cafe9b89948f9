//! `learn attach` with a WordNet of a few synsets.

use crate::support::Scratch;
use crate::{assert_figures, figure};

/// Each noun with the number of its hypernym.
const NOUNS: [(&str, Option<usize>); 9] = [
    ("entity", None),
    ("tool", Some(0)),
    ("food", Some(0)),
    ("fork", Some(1)),
    ("spoon", Some(1)),
    ("rice", Some(2)),
    ("bean", Some(2)),
    ("pea", Some(2)),
    ("planet", Some(0)),
];

const TRAINING: &str = "\
1 eats rice with forks V
2 eat rice with fork V
3 eat rice with beans N
4 eat rice with bean N
5 eat spoon of peas N
";
/// Neither filler was seen after `with`.
const UNSEEN: &str = "1 eat rice with spoon V\n2 eats rice with peas N\n";

fn prepared() -> Scratch {
    let (mut data, mut index) = (String::new(), String::new());
    for (number, (noun, hypernym)) in NOUNS.into_iter().enumerate() {
        let pointers = hypernym.map_or("000".to_owned(), |it| format!("001 @ {it:08} n 0000"));
        data += &format!("{number:08} 03 n 01 {noun} 0 {pointers} | a gloss\n");
        index += &format!("{noun} n 1 0 1 0 {number:08}\n");
    }
    let scratch = Scratch::new();
    scratch
        .write("wordnet/data.noun", data)
        .write("wordnet/index.noun", index)
        .write(
            "wordnet/data.verb",
            "00000000 29 v 01 eat 0 000 00 | a gloss\n",
        )
        .write("wordnet/index.verb", "eat v 1 0 1 0 00000000\n")
        .write("unseen", UNSEEN);
    scratch
}

fn learned(training: &str, estimator: &str) -> Scratch {
    let scratch = prepared();
    scratch.write("training", training);
    scratch.learn(&[
        "attach",
        "training",
        "--thesaurus",
        "wordnet",
        "--smooth",
        estimator,
    ]);
    scratch
}

#[test]
fn smoothing_decides_what_maximum_likelihood_cannot() {
    assert_figures(
        &learned(TRAINING, "none").evaluate("unseen", &[]),
        &[("accuracy", 0.0), ("undecided", 1.0)],
    );
    for estimator in ["kernel", "interpolate"] {
        assert_figures(
            &learned(TRAINING, estimator).evaluate("unseen", &[]),
            &[("accuracy", 1.0)],
        );
    }
}

#[test]
fn the_grammar_has_lemmas_counts_and_only_the_concepts_that_it_needs() {
    let scratch = learned(TRAINING, "kernel");
    scratch.assert_grammar_has(&[
        "%smooth kernel keep=0.9 decay=2",
        "'forks'=fork",
        "eat with: fork 2",
        "<tool.n.01>: fork, spoon",
    ]);
    assert!(!scratch.read("g.kkr").contains("planet"));
    assert!(
        scratch
            .best_tree("eat rice with spoon")
            .contains("(PP^VP (P with)")
    );
}

#[test]
fn backoff_decides_even_among_unknown_words() {
    let scratch = learned(TRAINING, "backoff");
    scratch.write(
        "strange",
        "1 rice eat beneath Mars N\n2 polish 12 with forks V\n3 polish jars of jam N\n",
    );
    let figures = scratch.evaluate("strange", &[]);
    assert_figures(
        &figures,
        &[
            ("parsed", 3.0),
            ("undecided", 0.0),
            ("without_probability", 0.0),
        ],
    );
    assert!(
        scratch
            .best_tree("polish jars of peas")
            .contains("(PP^NP (P of)")
    );
    assert_eq!(figure(&scratch.evaluate("training", &[]), "accuracy"), 1.0);
}

#[test]
fn deleted_interpolation_trusts_the_level_that_predicts_held_out_fillers() {
    let heaviest = |fillers: &[&str]| {
        let line = |filler: &&str| {
            format!(
                "1 eat rice with {filler} V
"
            )
        };
        let known_nouns = "2 eat bean at pea V
3 eat pea in bean V
4 eat spoon on fork V
";
        let training = fillers.iter().map(line).collect::<String>() + known_nouns;
        let scratch = learned(&training, "interpolate");
        let text = scratch.read("g.kkr");
        let weights = text
            .lines()
            .find_map(|line| line.strip_prefix("%smooth interpolate "))
            .unwrap();
        let weights: Vec<f64> = weights
            .split(' ')
            .map(|weight| weight.parse().unwrap())
            .collect();
        (0..4)
            .max_by(|&a, &b| weights[a].total_cmp(&weights[b]))
            .unwrap()
    };
    assert_eq!(heaviest(&["bean"; 3]), 0);
    assert_eq!(heaviest(&["bean", "pea", "rice"]), 1);
}

#[test]
fn a_folder_without_wordnet_is_named() {
    let scratch = prepared();
    scratch.write("training", TRAINING);
    let run = scratch.run(&[
        "learn",
        "attach",
        "training",
        "--thesaurus",
        "elsewhere",
        "-o",
        "g.kkr",
    ]);
    let stderr = run.expect_status(2).stderr;
    assert!(
        stderr.contains("elsewhere") && stderr.contains("data.noun"),
        "{stderr}"
    );
}

#[test]
fn prefer_tables_reach_unseen_fillers_through_their_concepts() {
    let scratch = prepared();
    scratch.write("training", TRAINING.repeat(10));
    scratch.learn(&["attach", "training", "--thesaurus", "wordnet", "--prefer"]);
    assert!(!scratch.read("g.kkr").contains("attach PP"));
    assert_figures(&scratch.evaluate("unseen", &[]), &[("accuracy", 1.0)]);
}

#[test]
fn the_comparison_has_the_preposition_alone_and_the_cases_by_frequency() {
    let scratch = prepared();
    // `with` ties and so goes to the verb. `eat` and `rice` each took it twice, and `pea` never.
    let new = "1 eat rice with fork V\n2 eat rice with bean V\n3 eat rice with pea N\n4 eat pea of rice N\n";
    scratch.write("training", TRAINING).write("new", new);
    let line = "learn attach training --thesaurus wordnet --smooth none --compare new -o g.kkr";
    let table = scratch
        .run(&Vec::from_iter(line.split(' ')))
        .expect_status(0)
        .stdout;
    let rows = table
        .lines()
        .map(|row| Vec::from_iter(row.split_whitespace()).join(" "));
    assert_eq!(
        Vec::from_iter(rows.skip(1).take(5)),
        [
            "all 4 25.0% 25.0% 50.0% 50.0% 75.0% 100.0%",
            "both heads seen 3 33.3% 33.3% 33.3% 50.0% 66.7% 100.0%",
            "F ≥ 1 3 33.3% 33.3% 33.3% 50.0% 66.7% 100.0%",
            "F ≥ 2 3 33.3% 33.3% 33.3% 50.0% 66.7% 100.0%",
            "",
        ]
    );
}
