//! The server's life: damaged messages, cancellation, and the three ways to end.

use serde_json::{Value, json};

use crate::client::{Editor, merged, range};
use crate::{CONFLICT, TELESCOPE, assert_mentions, slow_grammar};

#[test]
fn a_session_from_open_to_exit() {
    let mut editor = Editor::with_grammar(TELESCOPE);
    assert_eq!(editor.capabilities["textDocumentSync"]["change"], 2);
    editor.expect_findings("g.kkr", &[]);

    editor.replace("g.kkr", "[0.6]", "[0.5]");
    editor.expect_findings("g.kkr", &["probability-sum"]);
    assert_mentions(
        &editor.hover("g.kkr", "NP:object [0.‸5]"),
        &["Probability **0.5**"],
    );
    assert!(
        editor
            .hints("g.kkr")
            .iter()
            .any(|(_, label)| label.contains("(PP? with"))
    );

    assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.exit_status(), 0);
}

#[test]
fn each_malformed_message_gets_an_error_and_the_server_lives_on() {
    let mut editor = Editor::with_grammar(CONFLICT);
    let expect_error = |editor: &mut Editor, id: Value, code: i64| {
        let reply = editor.wait_for(|message| message.get("error").is_some());
        assert_eq!(
            (&reply["id"], &reply["error"]["code"]),
            (&id, &json!(code)),
            "{reply}"
        );
        assert_mentions(&editor.hover("g.kkr", "'b‸oy'"), &["**0.5**"]);
    };
    let nested = "[".repeat(100_000);
    for not_json in [
        &b"{\"jsonrpc\": "[..],
        b"",
        b"\xff\xfe{}",
        nested.as_bytes(),
    ] {
        editor.send_body(not_json);
        expect_error(&mut editor, Value::Null, -32700);
    }
    for header in [
        "Content-Length: many",
        "Content-Length: -1",
        "Content-Length: 99999999999999",
        "Hello",
    ] {
        editor.send_bytes(format!("{header}\r\n\r\n{{}}"));
        expect_error(&mut editor, Value::Null, -32700);
    }
    for (body, id, code) in [
        (json!([]), Value::Null, -32600),
        (json!({"id": "a"}), json!("a"), -32600),
        (
            json!({"jsonrpc": "1.0", "id": "b", "method": "shutdown"}),
            json!("b"),
            -32600,
        ),
        (
            json!({"jsonrpc": "2.0", "id": "c", "method": 7}),
            json!("c"),
            -32600,
        ),
        (
            json!({"jsonrpc": "2.0", "id": "d", "method": "unknown"}),
            json!("d"),
            -32601,
        ),
        (
            json!({"jsonrpc": "2.0", "id": "e", "method": "$/unknown"}),
            json!("e"),
            -32601,
        ),
        (
            json!({"jsonrpc": "2.0", "id": "f", "method": "textDocument/hover"}),
            json!("f"),
            -32602,
        ),
        (
            json!({"jsonrpc": "2.0", "id": "g", "method": "textDocument/hover", "params": [1]}),
            json!("g"),
            -32602,
        ),
    ] {
        editor.send_body(body.to_string());
        expect_error(&mut editor, id, code);
    }
}

#[test]
fn a_notification_with_wrong_parameters_is_logged() {
    let mut editor = Editor::with_grammar(CONFLICT);
    editor.notify("textDocument/didChange", editor.document("g.kkr"));
    let logged = editor.wait_for(|message| message["method"] == "window/logMessage");
    assert_mentions(
        logged["params"]["message"].as_str().unwrap(),
        &["didChange", "version"],
    );
    editor.expect_findings("g.kkr", &["forbidden-blocks-gold"]);
}

#[test]
fn requests_out_of_turn_are_refused_or_empty() {
    let mut editor = Editor::spawn(&[("g.kkr", CONFLICT)]);
    let place = editor.place("g.kkr", "'b‸oy'");
    let early = editor.start_request("textDocument/hover", place.clone());
    assert_eq!(editor.reply(early)["error"]["code"], -32002);

    let mut editor = editor.initialize(json!({}));
    assert_eq!(
        editor.request("textDocument/hover", place.clone()),
        Value::Null
    );
    editor.request("shutdown", Value::Null);
    let late = editor.start_request("textDocument/hover", place);
    assert_eq!(editor.reply(late)["error"]["code"], -32600);
}

#[test]
fn a_request_is_answered_for_the_text_that_it_was_sent_at() {
    let mut editor = Editor::with_grammar("S -> 'a' [0.1] | 'b'\n");
    let ask_then_edit = |tenths: u32| {
        let id = editor.start_request("textDocument/hover", editor.place("g.kkr", "'‸a'"));
        editor.replace(
            "g.kkr",
            &format!("0.{tenths}"),
            &format!("0.{}", tenths + 1),
        );
        (id, tenths)
    };
    let asked: Vec<_> = (1..9).map(ask_then_edit).collect();
    for (id, tenths) in asked {
        assert_mentions(
            &editor.reply(id)["result"].to_string(),
            &[&format!("**0.{tenths}**")],
        );
    }
}

#[test]
fn slow_requests_end_when_cancelled_or_outdated_and_hold_up_no_hover() {
    let mut editor = Editor::with_grammar(&slow_grammar());
    let whole = json!({"range": range((0, 0), (9999, 0))});
    let params = merged(editor.document("g.kkr"), whole);
    let [cancelled, outdated] =
        [(); 2].map(|()| editor.start_request("textDocument/inlayHint", params.clone()));
    assert_mentions(&editor.hover("g.kkr", "'‸a'"), &["Probability"]);

    editor.notify("$/cancelRequest", json!({"id": 12345}));
    editor.notify("$/cancelRequest", json!({"id": cancelled}));
    assert_eq!(editor.reply(cancelled)["error"]["code"], -32800);
    editor.replace("g.kkr", "'a'", "'a' ");
    assert_eq!(editor.reply(outdated)["error"]["code"], -32801);
}

#[test]
fn the_server_leaves_on_exit_even_while_it_works() {
    let mut editor = Editor::with_grammar(&slow_grammar());
    editor.expect_findings("g.kkr", &[]);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.exit_status(), 1);
}

#[test]
fn the_server_leaves_when_its_input_is_closed() {
    for unfinished in ["", "Content-Len", "Content-Length: 50\r\n\r\n{"] {
        let mut editor = Editor::with_grammar(CONFLICT);
        editor.send_bytes(unfinished);
        editor.close_input();
        assert_eq!(editor.exit_status(), 1);
    }
}

#[test]
#[cfg(unix)]
fn the_server_leaves_when_the_editor_dies_although_its_input_stays_open() {
    let mut process = std::process::Command::new("sleep")
        .arg("600")
        .spawn()
        .unwrap();
    let mut editor = Editor::spawn(&[]).initialize(json!({"processId": process.id()}));
    process.kill().unwrap();
    process.wait().unwrap();
    assert_eq!(editor.exit_status(), 1);
}
