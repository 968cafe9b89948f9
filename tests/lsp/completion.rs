//! Completion that knows its place.

use serde_json::{Value, json};

use crate::client::Editor;

const RULES: &str = "%include \"words.kkr\"\nS -> NP:subject ^V | S PP\nPP -> @P ^NP\n";
const WORDS: &str = "NP -> 'Ann' | \"o'clock\"\nV -> 'ran'=run\nP -> 'at'\n\
                     `,` -> ','\nthesaurus { <person>: Ann }\n";
const CATEGORIES: &[&str] = &[",", "NP", "P", "PP", "S", "V"];
const ALL_WORDS: &[&str] = &[",", "Ann", "at", "o'clock", "ran"];

/// The items offered at the `‸` of a last line.
fn offers(editor: &mut Editor, line: &str) -> Vec<Value> {
    editor.open_text("g.kkr", &format!("{RULES}{}\n", line.replace('‸', "")));
    let list = editor.ask_at("completion", "g.kkr", &format!("{RULES}{line}"), json!({}));
    list["items"].as_array().cloned().unwrap_or_default()
}

fn editor() -> Editor {
    Editor::with_files(&[("words.kkr", WORDS), ("more/verbs.kkr", "")])
}

#[test]
fn each_place_offers_its_own_kind() {
    let mut editor = editor();
    for (line, expected) in [
        ("S -> ‸", CATEGORIES),
        ("S -> V ^N‸", CATEGORIES),
        ("  | ‸", CATEGORIES),
        ("%start ‸", CATEGORIES),
        ("attach ‸", CATEGORIES),
        ("forbid (S ‸", CATEGORIES),
        ("gold (S (NP Ann)\n        (‸))", CATEGORIES),
        ("S -> '‸", ALL_WORDS),
        ("forbid x (S \"‸\")", ALL_WORDS),
        ("gold (S (NP ‸", ALL_WORDS),
        ("parse \"Ann r‸\"", ALL_WORDS),
        ("reject \"‸", ALL_WORDS),
        ("S -> V:‸", &["at", "subject"]),
        ("forbid (_ _:‸", &["at", "subject"]),
        ("gold (S (NP:s‸", &["at", "subject"]),
        ("fuzzy {\n  run ‸\n}", &["at", "subject"]),
        ("V -> 'ran'=‸", &[",", "Ann", "at", "o'clock", "run"]),
        (
            "fuzzy {\n  ‸\n}",
            &[",", "<person>", "Ann", "at", "o'clock", "run"],
        ),
        ("attach PP {\n  run at: Ann 1, <‸\n}", &["<person>"]),
        (
            "%‸",
            &[
                "%capitals",
                "%confidence",
                "%guess",
                "%head",
                "%include",
                "%input",
                "%rank",
                "%slash",
                "%smooth",
                "%start",
            ],
        ),
        ("%guess ‸", &["any", "unlisted"]),
        ("%capitals ‸", &["exact", "loose"]),
        ("%head ‸", &["left", "right"]),
        ("%rank p‸", &["preference", "probability", "weighted"]),
        ("%smooth kernel keep=0.9 ‸", &["decay", "keep"]),
        ("%include \"‸\"", &["more/verbs.kkr", "words.kkr"]),
        ("parse \"Ann ran\" ‸", &["readings"]),
        ("S -> 'ran'‸", &[]),
        ("S -> V # ‸", &[]),
        ("# S -> ‸", &[]),
        ("S -> V [0.‸", &[]),
        ("fuzzy { run at: Ann ‸", &[]),
    ] {
        let items = offers(&mut editor, line);
        let mut labels: Vec<_> = items
            .iter()
            .map(|item| item["label"].as_str().unwrap())
            .collect();
        labels.sort_unstable();
        assert_eq!(labels, expected, "{line}");
    }
    assert_eq!(offers(&mut editor, "gold (S (V ‸")[0]["label"], "ran");
    assert_eq!(offers(&mut editor, "‸")[0]["label"], "parse");
}

#[test]
fn an_item_is_spelt_for_its_place_and_replaces_what_was_typed() {
    let mut editor = editor();
    for (line, label, expected) in [
        ("S -> '係' ‸", ",", "S -> '係' `,`"),
        ("S -> 'o‸' V", "o'clock", "S -> \"o'clock\" V"),
        ("S -> 'A‸", "Ann", "S -> 'Ann'"),
        ("S -> P‸Q V", "PP", "S -> PP V"),
        ("gold (S (‸))", ",", "gold (S (,))"),
        ("parse \"Ann r‸\"", "ran", "parse \"Ann ran\""),
        ("fuzzy { <p‸> }", "<person>", "fuzzy { <person> }"),
        ("%st‸", "%start", "%start"),
    ] {
        let items = offers(&mut editor, line);
        let item = items
            .iter()
            .find(|item| item["label"] == label)
            .unwrap_or_else(|| panic!("{line}"));
        editor.apply_text_edits("g.kkr", &json!([item["textEdit"]]));
        assert_eq!(editor.text("g.kkr"), format!("{RULES}{expected}\n"));
    }
}

#[test]
fn a_large_lexicon_is_narrowed_by_what_was_typed() {
    let lexicon: String = (0..2000)
        .map(|number| format!("W -> 'w{number}'\n"))
        .collect();
    let mut editor = Editor::with_grammar(&format!("{lexicon}parse \"w1999\"\n"));
    let list = editor.ask_at("completion", "g.kkr", "\"w1999‸\"", json!({}));
    assert_eq!(
        (&list["isIncomplete"], &list["items"][0]["label"]),
        (&json!(true), &json!("w1999"))
    );
}

#[test]
fn items_can_be_filtered_by_any_editor() {
    let mut editor = Editor::with_grammar("S -> P 名\nPP -> 'a'\n固有名詞 -> 'b'\n名詞 -> 'c'\n");
    let mut filters = |marked| {
        let items = editor.ask_at("completion", "g.kkr", marked, json!({}))["items"].take();
        Value::from_iter(
            items
                .as_array()
                .unwrap()
                .iter()
                .map(|item| item["filterText"].clone()),
        )
    };
    assert_eq!(filters("-> P‸"), json!(["PP", "S", "固有名詞", "名詞"]));
    assert_eq!(filters("P 名‸"), json!(["名詞", "固有名詞"]));
}
