use kakari_engine::{Budget, Stopped};

use super::{Kind, Options, Preview, at};
use crate::Analysis;

/// `$0` marks the cursor.
fn preview_with(text: &str, options: &Options, budget: &Budget) -> Option<(Analysis, Preview)> {
    let analysis = Analysis::of_text(&text.replace("$0", ""));
    let cursor = text.find("$0").unwrap();
    let preview = at(&analysis, analysis.root(), cursor, options, budget).unwrap()?;
    Some((analysis, preview))
}

fn preview(text: &str) -> Preview {
    let found = preview_with(text, &Options::default(), &Budget::default());
    found.unwrap().1
}

fn labels(text: &str) -> Vec<String> {
    let readings = preview(text).readings.into_iter();
    readings.map(|reading| reading.label).collect()
}

const ATTACHMENT: &str = "
    VP -> ^V NP:object [0.6] | ^VP PP [0.4]
    NP -> 'ice' [0.4] | 'spoons' [0.4] | ^NP PP [0.2]
    PP -> @'with' ^NP
    V -> 'eat'
";

#[test]
fn the_text_ranks_and_draws_the_readings() {
    let shown = preview(&format!("{ATTACHMENT}parse \"eat ice $0with spoons\""));
    assert_eq!(shown.kind, Kind::Parse);
    assert_eq!(shown.count.as_deref(), Some("2"));
    let start = "\
eat ice with spoons
2 readings

#  fuzzy  semantic  syntactic  reading
1  1      1         0.0384*    with spoons → eat
2  1      1         0.0192*    with spoons → ice

The syntactic score decides: 0.0384 against 0.0192.

Reading 1: with spoons → eat
";
    assert!(shown.text.starts_with(start), "{}", shown.text);
    let second = shown.text.split_once("Reading 2").unwrap().1;
    assert!(second.contains("eat  ice  with  spoons") && second.contains("0.333 ?"));
}

#[test]
fn each_node_leads_to_its_rule() {
    let text = "文 -> 名詞 ^動詞\n名詞 -> '犬' | '猫🐈'\n動詞 -> '寝る'\nparse \"猫🐈 寝る$0\"";
    let (analysis, shown) = preview_with(text, &Options::default(), &Budget::default()).unwrap();
    let lines: Vec<&str> = shown.text.lines().collect();
    let source = analysis.file(analysis.root()).text();
    let links = shown.links.iter().map(|link| {
        let label = &lines[link.line][link.start..link.end];
        (label, &source[link.location.span.range()])
    });
    let expected = [
        ("文", "名詞 ^動詞"),
        ("名詞", "'猫🐈'"),
        ("猫🐈", "'猫🐈'"),
        ("動詞", "'寝る'"),
        ("寝る", "'寝る'"),
    ];
    assert_eq!(links.collect::<Vec<_>>(), expected);
    let root = &shown.readings[0].nodes[0];
    assert_eq!(root.rule.as_deref(), Some("文 -> 名詞 ^動詞"));
}

#[test]
fn only_the_lines_of_an_example_have_a_preview() {
    let has_preview =
        |text: &str| preview_with(text, &Options::default(), &Budget::default()).is_some();
    assert!(has_preview("S -> 'a'\n$0parse \"a\""));
    assert!(has_preview("S -> 'a'\nreject \"a a\" # too $0long"));
    assert!(has_preview("S -> 'a'\ngold (S\n$0 a)"));
    assert!(!has_preview("S -> $0'a'\nparse \"a\""));
    assert!(!has_preview("S -> 'a'\r\nparse \"a\"\r\n$0"));
    assert!(!has_preview("$0"));
}

#[test]
fn readings_with_the_same_attachments_are_told_apart_by_phrases_or_senses() {
    let phrases = "S -> A [0.6] | B [0.4]\nA -> 'x'\nB -> 'x'\n$0parse \"x\"";
    assert_eq!(labels(phrases), ["(A x)", "(B x)"]);
    let senses = "N -> 'bank'=shore [0.6] | 'bank'=lender [0.4]\n$0parse \"bank\"";
    assert_eq!(labels(senses), ["bank = shore", "bank = lender"]);
}

#[test]
fn all_readings_of_a_very_ambiguous_sentence_have_different_labels() {
    let text = format!(
        "{ATTACHMENT}$0parse \"eat ice{}\"",
        " with spoons".repeat(4)
    );
    let options = Options {
        readings: 100,
        ..Options::default()
    };
    let shown = preview_with(&text, &options, &Budget::default()).unwrap().1;
    let labels = shown.readings.iter().map(|reading| &reading.label);
    assert_eq!(labels.collect::<std::collections::HashSet<_>>().len(), 42);
}

#[test]
fn a_gold_tree_is_shown_even_if_it_is_not_among_the_best() {
    let gold = "$0gold (VP (V eat) (NP (NP ice) (PP with (NP spoons))))";
    let options = Options {
        readings: 1,
        ..Options::default()
    };
    let text = format!("{ATTACHMENT}{gold}");
    let shown = preview_with(&text, &options, &Budget::default()).unwrap().1;
    let readings = shown.readings.iter();
    let places: Vec<_> = readings.map(|one| (one.rank, one.gold)).collect();
    assert_eq!(places, [(Some(1), false), (None, true)]);
    assert_eq!(shown.headline, "2 readings, the best 1 listed");
    assert_eq!(shown.readings[0].decided_by, ["syntactic"]);
}

#[test]
fn the_note_says_what_is_amiss() {
    let note = |rest: &str| preview(&format!("{ATTACHMENT}{rest}")).note;
    assert_eq!(note("$0parse \"eat ice\""), None);
    assert!(note("$0parse \"eat soup\"").unwrap().contains("soup"));
    let blocked = note("forbid no-objects (VP V NP)\n$0gold (VP (V eat) (NP ice))");
    assert!(blocked.unwrap().contains("no-objects"));
    assert!(note("$0gold (VP (V eat))").unwrap().contains("VP -> V"));
    assert!(note("$0reject \"eat ice\"").unwrap().contains("reject"));
}

#[test]
fn a_search_that_is_cut_short_says_so() {
    let text = format!("S -> S S | 'a'\n$0parse \"{}\"", "a ".repeat(60));
    let small = Budget::default().with_bytes(1000);
    let shown = preview_with(&text, &Options::default(), &small).unwrap().1;
    assert_eq!(shown.count, None);
    assert!(shown.note.unwrap().contains("budget"));

    let analysis = Analysis::of_text("parse \"a\"\nS -> 'a'");
    small.cancel();
    let cancelled = at(&analysis, analysis.root(), 0, &Options::default(), &small);
    assert_eq!(cancelled.err(), Some(Stopped::Cancelled));
}

#[test]
fn a_cycle_of_rules_gives_the_best_of_infinitely_many() {
    let shown = preview("S -> S [0.5] | 'a' [0.5]\n$0parse \"a\"");
    assert_eq!(
        shown.headline,
        "Infinitely many readings, the best 10 listed"
    );
}
