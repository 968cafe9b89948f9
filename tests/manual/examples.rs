//! The grammars in `docs/examples` are what the manual says they are.

use kakari_analysis::{Analysis, Disk, Example};
use kakari_engine::Symbol;
use serde_json::{Value, json};

use crate::support::{Scratch, repository};

fn example(name: &str) -> String {
    repository("docs/examples").join(name).display().to_string()
}

#[test]
fn they_have_no_findings_and_are_formatted() {
    let (scratch, all) = (Scratch::new(), example(""));
    let findings = scratch.run(&["check", &all, "--format", "json"]);
    assert_eq!(findings.json(), json!([]));
    scratch.run(&["fmt", "--check", &all]).expect_status(0);
}

#[test]
fn lis_sentences_are_decided_as_he_says() {
    // The sentence, the word that the last noun depends on, and the score that decides.
    let cases = [
        ("Time flies like an arrow", "flies", "fuzzy"),
        ("I ate an icecream with a spoon", "ate", "fuzzy"),
        ("I ate an icecream with chocolate", "icecream", "fuzzy"),
        ("I ate an icecream with my friends", "ate", "fuzzy"),
        ("I ate an icecream with my finger", "ate", "fuzzy"),
        ("I ate an icecream with scraps", "icecream", "fuzzy"),
        ("I ate an icecream with my cat", "ate", "fuzzy"),
        ("He killed a girl with a knife", "killed", "semantic"),
        ("John phoned a man in Chicago", "man", "syntactic"),
    ];
    let (scratch, grammar) = (Scratch::new(), example("li.kkr"));
    let gold_trees = std::fs::read_to_string(&grammar).unwrap();
    let gold_trees = gold_trees.split_whitespace().collect::<Vec<_>>().join(" ");
    for (sentence, head, score) in cases {
        let parse = |more: &[&str]| scratch.run(&[&["parse", &grammar, sentence], more].concat());
        let readings = parse(&["--format", "json", "--nbest", "2"]).json()["readings"].take();
        let is_gold = gold_trees.contains(readings[0]["tree"].as_str().unwrap());
        assert!(is_gold, "{sentence}");

        let value = |reading: &Value, field: &str| reading[field].as_f64().unwrap();
        let fields = ["fuzzy", "semantic_log_prob", "syntactic_log_prob"].into_iter();
        let mut leads = fields.map(|field| {
            (
                field,
                value(&readings[0], field) - value(&readings[1], field),
            )
        });
        let (field, lead) = leads.find(|(_, lead)| lead.abs() > 1e-9).unwrap();
        assert!(
            field.starts_with(score) && lead > 0.0,
            "{sentence}: {field}"
        );

        let table = parse(&["--format", "conllu"]).stdout;
        let last_word = table.trim_end().lines().last().unwrap();
        let position: usize = last_word.split('\t').nth(6).unwrap().parse().unwrap();
        assert_eq!(sentence.split(' ').nth(position - 1), Some(head));
    }
}

#[test]
fn the_large_grammars_are_large_and_use_every_construct() {
    let constructs = [
        "%start",
        "%head",
        "%include",
        "%rank",
        "%smooth",
        " ^",
        " @",
        "'=",
        " [0.",
        " |\n",
        " \\\n",
        "`",
        "fuzzy {",
        "cooccur {",
        "attach ",
        "thesaurus {",
        "_ _: _",
        "\nforbid (",
        "...",
        "\ngold from",
        "\nparse",
        "readings",
        "\nreject",
        "model-labelled",
    ];
    for name in ["english.kkr", "japanese.kkr"] {
        let analysis = Analysis::load(example(name).as_ref(), &Disk::default()).unwrap();
        let rules = || analysis.grammar().rules().map(|(_, rule)| rule);
        let is_word = |child: &kakari_engine::Child| matches!(child.symbol, Symbol::Word(_));
        let phrase_rules = rules().filter(|rule| !rule.children.iter().all(is_word));
        assert!(phrase_rules.count() >= 150, "{name}");
        assert!(analysis.examples().iter().filter_map(Example::gold).count() >= 40);

        let mut children = rules().flat_map(|rule| &rule.children);
        assert!(children.any(|child| child.function.is_some()), "{name}");
        assert!(name != "english.kkr" || analysis.grammar().has_features());
        let text: String = analysis.files().map(|(_, file)| file.text()).collect();
        for construct in constructs {
            assert!(text.contains(construct), "{name} lacks {construct:?}");
        }
    }
}
