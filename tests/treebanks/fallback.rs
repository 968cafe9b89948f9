//! `parse --fallback`.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Run, Scratch};

const OWLS: &str = "S -> NP:subject ^VP\nNP -> D:det ^N | N\nVP -> V | ^V NP:object\n\
    D -> 'the'\nN -> 'owls' | 'mice'\nV -> 'hunt'\n";

fn parse(grammar: &str, text: &str, options: &[&str]) -> Run {
    let scratch = Scratch::new();
    scratch.write("g.kkr", grammar);
    scratch.run_with_input(&[&["parse", "g.kkr", "--fallback"], options].concat(), text)
}

fn brackets(grammar: &str, text: &str) -> String {
    let run = parse(grammar, text, &["-f", "brackets"]).expect_status(0);
    run.stdout.trim_end().into()
}

#[test]
fn a_sentence_without_a_reading_gets_its_largest_phrases() {
    assert_eq!(
        brackets(OWLS, "owls hunt\nsadly the owls hunt the"),
        "(S (NP (N owls)) (VP (V hunt)))\n\
         (FALLBACK (X sadly) (S (NP (D the) (N owls)) (VP (V hunt))) (D the))"
    );
}

#[test]
fn every_format_has_the_tree_and_marks_it() {
    for (format, pieces) in [
        ("tree", ["fallback: its largest phrases", "FALLBACK"]),
        ("arcs", ["fallback: its largest phrases", "subject"]),
        ("svg", ["fallback: its largest phrases", "FALLBACK"]),
        (
            "conllu",
            ["# fallback = yes\n", "1\tso\t_\tX\t_\t_\t3\tdep\t"],
        ),
        ("knp", ["# fallback = yes\n* 2D\n", "* -1D\n"]),
    ] {
        let run = parse(OWLS, "so owls hunt", &["-f", format]).expect_status(0);
        assert!(
            pieces.iter().all(|it| run.stdout.contains(it)),
            "{}",
            run.stdout
        );
        assert!(run.stderr.contains("no reading: unknown word `so`"));
        let run = parse(OWLS, "owls hunt", &["-f", format]);
        assert!(!run.stdout.to_lowercase().contains("fallback"));
    }
    let answer = parse(OWLS, "so owls hunt", &["-f", "json"]).json();
    assert_eq!(answer["readings"], serde_json::json!([]));
    let links = answer["fallback"]["dependencies"].as_array().unwrap();
    assert!(
        links
            .iter()
            .map(|link| link["head"].as_u64().unwrap())
            .eq([3, 3, 0])
    );
    assert_eq!(links[1]["function"], "subject");
}

#[test]
fn no_phrase_of_it_is_forbidden() {
    let grammar = format!("%start TOP\nTOP -> S\n{OWLS}");
    assert_eq!(
        brackets(&format!("{grammar}forbid (TOP S)"), "owls hunt"),
        "(FALLBACK (S (NP (N owls)) (VP (V hunt))))"
    );
    assert_eq!(
        brackets(&format!("{grammar}forbid (S NP VP)"), "owls hunt mice"),
        "(FALLBACK (NP (N owls)) (VP (V hunt) (NP (N mice))))"
    );
}

#[test]
fn a_sentence_past_the_limit_is_taken_in_parts() {
    let run = parse(
        "S -> 'owls' 'hunt'",
        &"owls hunt ".repeat(502),
        &["-f", "brackets"],
    )
    .expect_status(1);
    assert!(run.stderr.contains("cut short"));
    assert_eq!(run.stdout.matches("(S ").count(), 502);
}

#[test]
fn unspaced_text_is_cut_as_its_phrases_are() {
    let grammar = "%input text\nS -> PP V\nPP -> N P\nN -> '梟' | '梟が鳴'\nP -> 'が'\nV -> '鳴く'";
    assert_eq!(
        brackets(grammar, "夜梟が鳴く"),
        "(FALLBACK (X 夜) (S (PP (N 梟) (P が)) (V 鳴く)))"
    );
}

#[test]
fn any_text_gets_one_tree_over_all_its_letters() {
    let grammar = "%input text\nS -> A ^B | E ^B B\nE ->\nA -> 'あ' | 'あい' | A A\n\
        B -> 'いう' | 'う' | ^B 'え' | 'う え'\nforbid (A A (A A A))\nforbid (B (B B 'え') 'え')";
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let letters = ["あ", "い", "う", "え", "お", " ", "。"];
    let lines = Vec::from_iter((0..300).map(|_| {
        let length = random.random_range(0..9);
        let letter = |_| *letters.choose(&mut random).unwrap();
        String::from_iter((0..length).map(letter)) + "う"
    }));
    let answers = parse(grammar, &lines.join("\n"), &["-f", "json"])
        .expect_status(0)
        .json_lines();
    let mut fallbacks = 0;
    for (line, answer) in lines.iter().zip(&answers) {
        let Some(fallback) = answer.get("fallback") else {
            continue;
        };
        fallbacks += 1;
        let tree = kakari_formats::penn::read_tree(fallback["tree"].as_str().unwrap()).unwrap();
        assert_eq!(
            String::from_iter(tree.words()).replace(' ', ""),
            line.replace(' ', "")
        );
        assert!(answer["tokens"].as_array().unwrap().iter().eq(tree.words()));
        let links = fallback["dependencies"].as_array().unwrap();
        assert_eq!(links.len(), tree.words().count());
        assert_eq!(links.iter().filter(|link| link["head"] == 0).count(), 1);
    }
    assert!(answers.len() == lines.len() && fallbacks > 200);
}
