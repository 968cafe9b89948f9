//! NLTK's feature grammars with NLTK's answers, and the Alvey grammar with its published counts.

use serde_json::Value;

use crate::support::{Scratch, data};

/// The published count and ours, where they differ. NLTK 3.10 finds ours for all three.
const ALVEY_DEPARTURES: [(u64, u64); 3] = [(447, 375), (320, 360), (52, 62)];

/// Each answer becomes an example, so `check` compares the counts and the logical forms.
#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn every_count_and_logical_form_is_that_of_nltk() {
    let files = std::fs::read_dir(data("features"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let (mut grammars, mut forms) = (0, 0);
    for path in files.filter(|path| {
        path.extension()
            .is_some_and(|extension| extension == "jsonl")
    }) {
        let mut text = std::fs::read(path.with_extension("fcfg")).unwrap();
        let feature = if text.windows(3).any(|name| name == b"SEM") {
            "SEM"
        } else {
            "sem"
        };
        for line in std::fs::read_to_string(&path).unwrap().lines() {
            let answer: Value = serde_json::from_str(line).unwrap();
            let example = format!("\nparse \"{}\"", answer["sentence"].as_str().unwrap());
            text.extend(format!("{example} readings {}", answer["count"]).bytes());
            for form in answer["logic"].as_array().into_iter().flatten() {
                text.extend(format!("{example} [{feature}=<{}>]", form.as_str().unwrap()).bytes());
                forms += 1;
            }
        }
        let run = Scratch::new()
            .write("g.fcfg", text)
            .run(&["check", "--format", "short"]);
        let lints = ["error[", "no-reading", "wrong-", "search-cut-short"];
        assert!(
            run.status < 2 && !lints.iter().any(|lint| run.stdout.contains(lint)),
            "{path:?}\n{}",
            run.stdout
        );
        grammars += 1;
    }
    assert!(
        grammars >= 23 && forms >= 79,
        "{grammars} grammars, {forms} forms"
    );
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn alvey_has_its_published_counts() {
    let listed = std::fs::read(data("features/alvey_sentences.txt")).unwrap();
    let listed = String::from_utf8_lossy(&listed);
    let counted = listed.lines().filter_map(|line| {
        let (count, sentence) = line.split_once(':')?;
        Some((count.parse::<u64>().ok()?, sentence))
    });
    let (published, sentences): (Vec<u64>, Vec<&str>) = counted.unzip();
    let arguments = [
        "parse",
        &data("features/alvey.fcfg"),
        "--count",
        "--format",
        "json",
    ];
    let answers = Scratch::new()
        .run_with_input(&arguments, sentences.join("\n"))
        .json_lines();
    assert_eq!((published.len(), answers.len()), (229, 229));
    let found = answers
        .iter()
        .map(|answer| answer["count"].as_str().unwrap().parse().unwrap());
    let departures: Vec<(u64, u64)> = published
        .into_iter()
        .zip(found)
        .filter(|pair| pair.0 != pair.1)
        .collect();
    assert_eq!(departures, ALVEY_DEPARTURES);
}
