//! Columns in both encodings, line ends, and positions that name no character.

use serde_json::{Value, json};

use crate::client::{Editor, merged};
use crate::{CONFLICT, MIKAN, TELESCOPE, assert_mentions};

fn editor_in(encoding: &str, text: &str) -> Editor {
    let capabilities = json!({"general": {"positionEncodings": [encoding]}});
    let mut editor =
        Editor::spawn(&[("g.kkr", text)]).initialize(json!({"capabilities": capabilities}));
    assert_eq!(editor.capabilities["positionEncoding"], encoding);
    editor.open("g.kkr");
    editor
}

#[test]
fn columns_after_japanese_and_emoji_are_right_with_either_line_end() {
    for (encoding, column) in [("utf-16", 15), ("utf-8", 23)] {
        for line_end in ["\n", "\r\n"] {
            let mut editor = editor_in(
                encoding,
                &["# 😀", "文 -> '😀' '係り' 未定", ""].join(line_end),
            );
            let range = &editor.expect_findings("g.kkr", &["undefined-category"])[0]["range"];
            assert_eq!(range["start"], json!({"line": 1, "character": column}));
            assert_eq!(editor.covered("g.kkr", range), "未定");

            editor.replace("g.kkr", "未定", "'🎉' [0.25] | '傘'");
            editor.expect_findings("g.kkr", &[]);
            assert_mentions(&editor.hover("g.kkr", "'‸傘'"), &["**0.75**"]);
        }
    }
}

#[test]
fn edits_past_the_end_or_inside_a_character_are_clamped() {
    for (encoding, inside_emoji) in [("utf-16", 7), ("utf-8", 8)] {
        let mut editor = editor_in(encoding, "S -> '😀'\r\n");
        let insert = |line, column, text| {
            let position = json!({"line": line, "character": column});
            json!({"range": {"start": position, "end": position}, "text": text})
        };
        let changes = [
            insert(0, inside_emoji, "a"),
            insert(0, 999, " | B"),
            insert(99, 0, "B -> 'b'"),
        ];
        let document = json!({"uri": editor.uri("g.kkr"), "version": 2});
        editor.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
        assert_mentions(
            &editor.hover("g.kkr", "‸S"),
            &["S -> 'a😀' [0.5]\nS -> B [0.5]"],
        );
        let published = editor.wait_for(|message| message["params"]["version"] == 2);
        assert_eq!(published["params"]["diagnostics"], json!([]));
    }
}

#[test]
fn half_a_surrogate_pair_keeps_its_column() {
    let mut editor = Editor::with_files(&[]);
    let document =
        json!({"uri": "untitled:1", "languageId": "kakari", "version": 1, "text": "S -> 'HALF' X"});
    let message = json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": document}});
    editor.send_body(message.to_string().replace("HALF", r"\ud83d"));
    let published = editor.wait_for(|message| message["params"]["version"] == 1);
    assert_eq!(
        published["params"]["diagnostics"][0]["range"]["start"]["character"],
        9
    );
}

/// The grammars are cut off at many places, as while they are typed.
#[test]
fn every_request_is_answered_at_any_position_in_any_text() {
    let methods = [
        "hover",
        "definition",
        "references",
        "documentHighlight",
        "prepareRename",
        "completion",
        "codeAction",
        "inlayHint",
        "semanticTokens/range",
    ];
    let whole_file = [
        "documentSymbol",
        "foldingRange",
        "documentLink",
        "codeLens",
        "formatting",
        "semanticTokens/full",
    ];
    let mut editor = editor_in("utf-8", "");
    for grammar in [TELESCOPE, MIKAN, CONFLICT] {
        let grammar = grammar.replace('\n', "\r\n");
        for cut in (0..grammar.len())
            .step_by(13)
            .map(|cut| grammar.floor_char_boundary(cut))
        {
            editor.open_text("g.kkr", &grammar[..cut]);
            let last_line = grammar[..cut].matches('\n').count();
            for (line, column) in [
                (last_line, 999),
                (last_line.saturating_sub(1), cut % 30),
                (last_line + 9, 0),
            ] {
                let position = json!({"line": line, "character": column});
                let params = json!({
                    "position": position,
                    "range": {"start": position, "end": {"line": last_line, "character": 3}},
                    "context": {"includeDeclaration": true, "diagnostics": [], "triggerKind": 1},
                });
                for method in methods {
                    editor.ask(method, "g.kkr", params.clone());
                }
                editor.request("kakari/preview", merged(editor.document("g.kkr"), params));
            }
            for method in whole_file {
                let answer = editor.ask(
                    method,
                    "g.kkr",
                    json!({"options": {"tabSize": 2, "insertSpaces": true}}),
                );
                assert_ne!(answer, Value::Null, "{method}");
            }
            editor
                .received
                .retain(|message| message["method"] == "window/logMessage");
        }
    }
    assert_eq!(editor.received, [] as [Value; 0]);
}
