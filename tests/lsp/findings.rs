//! Findings as the user types.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::client::{Editor, range};
use crate::{CONFLICT, MIKAN, TELESCOPE, assert_mentions, line_of, slow_grammar};

/// Waits until the server's findings for the buffer are those that `check` gives for its text.
#[track_caller]
fn expect_the_findings_of_check(editor: &mut Editor) -> Vec<Value> {
    editor.folder.write("g.kkr", editor.text("g.kkr"));
    let report = editor
        .folder
        .run(&["check", "g.kkr", "--format", "json"])
        .json();
    let first_line = |message: &Value| message.as_str().unwrap().lines().next().map(str::to_owned);
    let sorted = |mut summaries: Vec<Value>| {
        summaries.sort_by_key(Value::to_string);
        summaries
    };
    let of_check = |finding: &Value| {
        let related = finding["related"]
            .as_array()
            .unwrap()
            .iter()
            .map(|related| json!([related["line"], related["message"]]));
        json!([
            finding["code"],
            finding["line"],
            finding["end_line"],
            first_line(&finding["message"]),
            Value::from_iter(related)
        ])
    };
    let of_server = |finding: &Value| {
        let line = |position: &Value| position["line"].as_u64().unwrap() + 1;
        let related = finding["relatedInformation"]
            .as_array()
            .into_iter()
            .flatten();
        let related = related.map(|related| {
            json!([
                line(&related["location"]["range"]["start"]),
                related["message"]
            ])
        });
        let range = &finding["range"];
        json!([
            finding["code"],
            line(&range["start"]),
            line(&range["end"]),
            first_line(&finding["message"]),
            Value::from_iter(related)
        ])
    };
    let expected = sorted(report.as_array().unwrap().iter().map(of_check).collect());
    editor.wait_for_findings("g.kkr", |findings| {
        sorted(findings.iter().map(of_server).collect()) == expected
    })
}

#[test]
fn the_conflict_is_a_warning_on_the_pattern_with_the_gold_node_related() {
    let mut editor = Editor::with_grammar(CONFLICT);
    let finding = &editor.expect_findings("g.kkr", &["forbidden-blocks-gold"])[0];
    assert_eq!(
        (&finding["severity"], &finding["source"]),
        (&json!(2), &json!("kakari"))
    );
    assert_eq!(
        finding["range"]["start"]["line"],
        line_of(CONFLICT, "forbid participle-on-object")
    );
    let related = &finding["relatedInformation"][0]["location"];
    assert!(
        editor
            .covered("g.kkr", &related["range"])
            .starts_with("(VP (V has)")
    );

    editor.replace("g.kkr", "forbid participle-on-object", "# ");
    editor.expect_findings("g.kkr", &[]);
}

#[test]
fn five_mistakes_give_five_findings_and_the_rest_still_works() {
    let mistakes = "A -> 'open\n%rank\nB -> [x]\nforbid (\n??\n";
    let mut editor = Editor::with_grammar(&format!("{mistakes}{TELESCOPE}"));
    let findings = expect_the_findings_of_check(&mut editor);
    assert_eq!(
        findings
            .iter()
            .filter(|finding| finding["code"] == "syntax-error")
            .count(),
        5
    );
    assert_mentions(&editor.hover("g.kkr", "[0.‸6]"), &["**0.6**"]);
    assert_mentions(&editor.hover("g.kkr", "parse \"I ‸saw"), &["2 readings"]);
}

#[test]
fn a_burst_of_edits_ends_in_the_findings_of_a_fresh_open_and_of_check() {
    let pieces = [
        "", "", "\n", " ", "(", ")", "'", "|", "NP", "傘", "😀", "->", "[0.5]", "#", "{", "gold ",
    ];
    for (seed, grammar) in [TELESCOPE, MIKAN, CONFLICT].into_iter().enumerate() {
        let mut random = ChaCha8Rng::seed_from_u64(seed as u64);
        let mut editor = Editor::with_grammar(grammar);
        for round in 0..500 {
            let text = editor.text("g.kkr");
            let start = text.floor_char_boundary(random.random_range(0..=text.len()));
            let end = text.floor_char_boundary(start + random.random_range(0..5));
            let piece = pieces.choose(&mut random).unwrap();
            editor.edit("g.kkr", start..end, piece);
            // Most edits are undone, so that the text stays a grammar.
            let restored = if round % 50 == 0 {
                piece
            } else {
                &text[start..end]
            };
            editor.edit("g.kkr", start..start + piece.len(), restored);
        }
        let findings = expect_the_findings_of_check(&mut editor);
        assert!(!findings.is_empty());
        let versions = editor
            .publications("g.kkr")
            .map(|published| published["version"].as_i64());
        assert!(versions.is_sorted());

        editor.close("g.kkr");
        editor.expect_findings("g.kkr", &[]);
        editor.open("g.kkr");
        editor.wait_for_findings("g.kkr", |fresh| fresh == findings);
    }
}

#[test]
fn grammar_findings_do_not_wait_for_examples_and_stale_checks_are_dropped() {
    let mut editor = Editor::with_grammar(&slow_grammar());
    editor.replace("g.kkr", "'a'", "'a' | Missing");
    editor.expect_findings("g.kkr", &["undefined-category"]);

    editor.edit(
        "g.kkr",
        0..editor.text("g.kkr").len(),
        "S -> 'a'\nreject \"a\"\n",
    );
    editor.expect_findings("g.kkr", &["accepted-reject"]);
}

#[test]
fn example_findings_stay_up_and_move_with_the_text_until_new_ones_are_ready() {
    let mut editor = Editor::with_grammar("S -> S S | S S S | 'a'\n\nreject \"a a\"\n");
    editor.expect_findings("g.kkr", &["accepted-reject"]);
    editor.received.clear();

    let slow = slow_grammar();
    editor.replace("g.kkr", "\n\n", &slow[slow.find('\n').unwrap()..]);
    editor.expect_findings("g.kkr", &["accepted-reject"]);
    editor.replace("g.kkr", "'a'", "'a' | Missing\n");
    let findings = editor.expect_findings("g.kkr", &["undefined-category", "accepted-reject"]);
    assert_mentions(
        &editor.covered("g.kkr", &findings[1]["range"]),
        &["\"a a\""],
    );
    assert!(
        editor
            .publications("g.kkr")
            .all(|published| published.to_string().contains("accepted-reject"))
    );
}

#[test]
fn a_file_that_is_opened_again_gets_its_findings_again() {
    let mut editor = Editor::with_grammar(CONFLICT);
    for _ in 0..20 {
        editor.expect_findings("g.kkr", &["forbidden-blocks-gold"]);
        editor.received.clear();
        editor.close("g.kkr");
        editor.open("g.kkr");
    }
}

#[test]
fn several_changes_in_one_message_apply_in_order() {
    let mut editor = Editor::with_grammar("");
    let at = |column| range((0, column), (0, column));
    let changes =
        json!([{"text": "S -> A"}, {"range": at(6), "text": "B"}, {"range": at(7), "text": "C"}]);
    let document = json!({"uri": editor.uri("g.kkr"), "version": 2});
    editor.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": changes}),
    );
    let published = editor.wait_for(|message| message["params"]["version"] == 2);
    assert_mentions(&published.to_string(), &["undefined-category", "ABC"]);
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn a_large_nltk_grammar_has_the_findings_of_check_and_hovers() {
    let bytes = std::fs::read(crate::support::data("nltk/atis.cfg")).unwrap();
    let text: String = bytes.into_iter().map(char::from).collect();
    let mut editor = Editor::with_grammar(&format!(
        "{text}\nparse \"show me northwest flights to detroit .\"\n"
    ));
    expect_the_findings_of_check(&mut editor);
    assert_mentions(&editor.hover("g.kkr", "parse \"‸show"), &["17 readings"]);
}
