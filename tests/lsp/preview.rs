//! Long sentences in the preview, hovers and hints; decisions and folds over the protocol.

use kakari_formats::display_width;
use serde_json::{Value, json};

use crate::assert_mentions;
use crate::client::{Editor, merged};

const ATTACHMENT: &str = "\
VP -> ^V NP:object [0.6] | ^VP PP [0.4]
NP -> 'ice' [0.4] | 'spoons' [0.4] | ^NP PP [0.2]
PP -> @'with' ^NP
V -> 'eat'
";

/// With 6,564,120,420 readings.
fn forty_words() -> String {
    format!(
        "{ATTACHMENT}parse \"eat ice{}\"\n",
        " with spoons".repeat(19)
    )
}

fn preview(editor: &mut Editor, more: Value) -> Value {
    editor.request(
        "kakari/preview",
        merged(editor.place("g.kkr", "‸parse"), more),
    )
}

#[test]
fn decisions_lead_to_a_reading_that_is_kept_as_gold() {
    let mut editor = Editor::with_grammar(&forty_words());
    let (mut decisions, mut counts) = (Vec::new(), Vec::new());
    let last = loop {
        let shown = preview(&mut editor, json!({"decisions": decisions}));
        counts.push(shown["count"].as_str().unwrap().parse::<u64>().unwrap());
        let Some(choice) = shown["doubts"][0]["choices"]
            .as_array()
            .and_then(|all| all.last())
        else {
            break shown;
        };
        decisions.push(
            json!({"sentence": shown["sentence"], "claim": choice["claim"], "accepted": true}),
        );
    };
    assert_eq!((counts[0], counts[counts.len() - 1]), (6_564_120_420, 1));
    assert!(
        counts.is_sorted_by(|earlier, later| earlier > later),
        "{counts:?}"
    );

    editor.apply(&last["readings"][0]["keep"]);
    let kept = editor.request("kakari/preview", editor.place("g.kkr", "‸gold"));
    let gold = kept["readings"].as_array().unwrap().last().unwrap();
    assert_eq!(
        (&gold["gold"], &gold["brackets"]),
        (&json!(true), &last["readings"][0]["brackets"])
    );
    let again = preview(&mut editor, json!({"decisions": decisions}));
    assert_eq!(again["readings"][0]["keep"], Value::Null);
}

#[test]
fn claims_that_name_nothing_hold_of_no_reading() {
    let mut editor = Editor::with_grammar(&format!("{ATTACHMENT}parse \"eat ice with spoons\""));
    let sentence = preview(&mut editor, json!({}))["sentence"].clone();
    let span = |start: usize, end: usize| json!({"start": start, "end": end});
    for claim in [
        json!({"kind": "phrase", "category": "NP", "span": span(3, 1)}),
        json!({"kind": "phrase", "category": "NP", "span": span(1, 99)}),
        json!({"kind": "phrase", "category": "XP", "span": span(1, 2)}),
        json!({"kind": "dependency", "word": span(1, 2), "head": span(1, 2)}),
        json!({"kind": "dependency", "word": span(7, 8), "head": null}),
    ] {
        for (accepted, count) in [(true, "0"), (false, "2")] {
            let decision = json!({"sentence": sentence, "claim": claim, "accepted": accepted});
            assert_eq!(
                preview(&mut editor, json!({"decisions": [decision]}))["count"],
                count,
                "{claim}"
            );
        }
    }
}

#[test]
fn a_drawing_is_folded_to_a_width_and_unfolded() {
    let mut editor = Editor::with_grammar(&forty_words());
    let reading = preview(&mut editor, json!({"quick": true}))["readings"][0].clone();
    let mut draw = |more: Value| {
        editor.request(
            "kakari/draw",
            merged(json!({"figure": reading["figure"]}), more),
        )
    };
    let width = |drawn: &Value| -> usize {
        let (_, rest) = drawn["svg"]
            .as_str()
            .unwrap()
            .split_once("width=\"")
            .unwrap();
        rest[..rest.find('"').unwrap()].parse().unwrap()
    };
    let fitted = draw(json!({"width": 680}));
    assert!(
        width(&reading) > 2000 && (400..=680).contains(&width(&fitted)),
        "{fitted}"
    );
    let low = draw(json!({"width": 680, "height": 200}));
    assert!(width(&low) < width(&fitted), "{low}");
    assert_eq!(draw(json!({"folded": fitted["folded"]})), fitted);
    assert_eq!(draw(json!({"folded": [0, 9999]}))["svg"], reading["svg"]);

    let figure = json!({"nodes": [["S", 2], ["a", null]], "links": []});
    let id = editor.start_request("kakari/draw", json!({"figure": figure}));
    assert_mentions(&editor.reply(id)["error"].to_string(), &["not one tree"]);
}

#[test]
fn hovers_and_hints_on_forty_words_are_short() {
    let mut editor = Editor::with_grammar(&forty_words());
    let second = preview(&mut editor, json!({}))["readings"][9].clone();
    editor.apply(&second["keep"]);
    for place in ["‸parse", "‸gold"] {
        let hover = editor.hover("g.kkr", place);
        let rows = hover
            .lines()
            .map(|line| display_width(line).div_ceil(88).max(1));
        assert!(
            rows.sum::<usize>() <= 25 && hover.contains("```"),
            "{hover}"
        );
    }
    let hover = editor.hover("g.kkr", "‸parse");
    assert_mentions(&hover, &["times as likely", "**Doubtful**"]);
    let hints = editor.hints("g.kkr");
    assert!(
        hints.iter().all(|(_, label)| display_width(label) <= 60),
        "{hints:?}"
    );
    assert!(
        hints
            .iter()
            .any(|(_, label)| label.starts_with("6564120420 readings: with spoons → ")),
        "{hints:?}"
    );
}

#[test]
fn nothing_is_said_twice() {
    let lines = "parse \"eat ice\" readings 1\nparse \"eat spoons\" readings 2\nparse \"ice\" readings 0\nparse \"eat soup\"\n";
    let mut editor = Editor::with_grammar(&format!("{ATTACHMENT}{lines}"));
    let hints = editor
        .hints("g.kkr")
        .into_iter()
        .filter(|&(line, _)| line > 3);
    let expected = [
        (4, "(VP eat ice)"),
        (5, "1 reading: (VP eat spoons)"),
        (7, "no reading"),
    ];
    assert_eq!(
        Vec::from_iter(hints),
        expected.map(|(line, label)| (line, label.to_owned()))
    );
    // The finding has the cause.
    assert_eq!(
        editor.hover("g.kkr", "eat ‸soup"),
        "The sentence has **no reading**."
    );
}

#[test]
fn the_preview_gives_the_bound_of_pruned_confidences() {
    let rules = "S -> ^S S [0.3] | S ^S [1e-4] | ^S S S [1e-5] | T T [1e-6] | 'a' [0.6]\nT -> S S [0.1] | U U | 'a'\nU -> T S | S T | 'a'\n";
    let text = format!("%rank probability\n{rules}parse \"{}\"\n", "a ".repeat(40));
    let exact = preview(&mut Editor::with_grammar(&text), json!({}));
    assert_eq!(
        (&exact["errorBound"], &exact["pruning"]),
        (&json!(0.0), &Value::Null)
    );
    let text = format!("%confidence pruned within=0.01\n{text}");
    let pruned = preview(&mut Editor::with_grammar(&text), json!({}));
    let bound = pruned["errorBound"].as_f64().unwrap();
    assert!(bound > 0.0 && bound <= 0.01, "{bound}");
    let sentence = pruned["pruning"].as_str().unwrap();
    let shown: f64 = sentence.split([' ', ':']).nth(3).unwrap().parse().unwrap();
    assert!((bound..bound * 1.11).contains(&shown), "{sentence}");
    assert_mentions(pruned["text"].as_str().unwrap(), &[sentence]);
}
