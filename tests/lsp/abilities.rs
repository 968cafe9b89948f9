//! Editors that can do less, or that keep less strictly to the protocol.

use serde_json::{Value, json};

use crate::client::Editor;
use crate::{TELESCOPE, assert_mentions};

const MISSPELT: &str = "S -> Nown ^Nown\nNoun -> '*owl*'\nattach Noun { _ _: _ 1 }\n";

fn editor_with(capabilities: Value) -> Editor {
    let mut editor =
        Editor::spawn(&[("g.kkr", MISSPELT)]).initialize(json!({"capabilities": capabilities}));
    editor.open("g.kkr");
    editor
}

#[test]
fn settings_that_are_not_ours_leave_the_initialisation_options_in_force() {
    let options = json!({"inlayHints": {"probabilities": false, "goldRanks": false}});
    let mut editor = Editor::spawn(&[("g.kkr", TELESCOPE)])
        .initialize(json!({"initializationOptions": options}));
    editor.open("g.kkr");
    for (settings, hints) in [
        (json!({}), 1),
        (json!(null), 1),
        (json!({"pylsp": {"plugins": {}}}), 1),
        (json!({"kakari": {"inlayHints": {"goldRanks": true}}}), 2),
        (json!({}), 2),
        (json!({"kakari": null}), 2),
        (json!({"kakari": {"codeLens": false}}), 1),
    ] {
        editor.notify(
            "workspace/didChangeConfiguration",
            json!({"settings": settings}),
        );
        assert_eq!(editor.hints("g.kkr").len(), hints, "{settings}");
    }
}

#[test]
fn a_plain_hover_has_no_markup_and_keeps_the_words() {
    for hover in [
        json!({}),
        json!({"contentFormat": ["plaintext", "markdown"]}),
    ] {
        let mut editor = editor_with(json!({"textDocument": {"hover": hover}}));
        let contents = &editor.ask_at("hover", "g.kkr", "'*o‸wl", json!({}))["contents"];
        let text = contents["value"].as_str().unwrap();
        assert_eq!(contents["kind"], "plaintext");
        assert_mentions(text, &["Noun -> '*owl*'", "Probability 1"]);
        assert!(!text.contains('`') && !text.contains("**"), "{text}");
    }
}

#[test]
fn without_literals_an_action_is_a_command_that_applies_its_edit() {
    let mut editor =
        editor_with(json!({"textDocument": {"codeAction": {}}, "workspace": {"applyEdit": true}}));
    assert_eq!(editor.capabilities["codeActionProvider"], true);
    let command = editor.actions("g.kkr", "N‸own").swap_remove(0);
    assert_eq!(
        (&command["title"], command.get("edit")),
        (&json!("Change to `Noun`"), None)
    );
    editor.request("workspace/executeCommand", command);
    let asked = editor.wait_for(|message| message["method"] == "workspace/applyEdit");
    editor.apply(&asked["params"]["edit"]);
    editor.expect_findings("g.kkr", &[]);
}

#[test]
fn edits_name_the_version_of_an_open_file_and_none_of_a_closed_one() {
    let files = [
        ("g.kkr", "%include \"words.kkr\"\nS -> Nown N\n"),
        ("words.kkr", "N -> 'a'\nNoun -> 'b'\n"),
    ];
    let capabilities = json!({"workspace": {"workspaceEdit": {"documentChanges": true}}});
    let mut editor = Editor::spawn(&files).initialize(json!({"capabilities": capabilities}));
    editor.open("g.kkr");
    editor.replace("g.kkr", "S ->", "S  ->");
    let versions = |edit: &Value| {
        assert!(edit.get("changes").is_none());
        let changes = edit["documentChanges"].as_array().unwrap().iter();
        Value::from_iter(changes.map(|change| change["textDocument"]["version"].clone()))
    };
    let renamed = editor.ask_at("rename", "g.kkr", "Nown N‸", json!({"newName": "Name"}));
    assert_eq!(versions(&renamed), json!([2, null]));
    assert_eq!(
        versions(&editor.actions("g.kkr", "N‸own")[0]["edit"]),
        json!([2])
    );
}

#[test]
fn symbols_and_findings_have_only_what_the_editor_lists() {
    for (is_able, kinds, table) in [
        (false, json!({}), 18),
        (true, json!({"valueSet": Vec::from_iter(1..=26)}), 23),
    ] {
        let symbols = json!({"symbolKind": kinds});
        let text = json!({"documentSymbol": symbols, "publishDiagnostics": {"relatedInformation": is_able}});
        let mut editor =
            editor_with(json!({"textDocument": text, "workspace": {"symbol": symbols}}));
        assert_eq!(
            editor.ask("documentSymbol", "g.kkr", json!({}))[2]["kind"],
            table
        );
        assert_eq!(
            editor.request("workspace/symbol", json!({"query": "attach"}))[0]["kind"],
            table
        );
        let findings = editor.wait_for_findings("g.kkr", |findings| !findings.is_empty());
        assert_eq!(findings[0].get("relatedInformation").is_some(), is_able);
    }
}

#[test]
fn a_folder_may_be_named_with_raw_brackets_and_spaces() {
    for field in ["rootUri", "workspaceFolders"] {
        let editor = Editor::spawn(&[("[文 1]/g.kkr", "Owl -> 'a'\n")]);
        let uri = format!("file://{}", editor.folder.path("[文 1]").display());
        let mut editor = editor.initialize(match field {
            "rootUri" => json!({"rootUri": uri}),
            _ => json!({"rootUri": "", "workspaceFolders": [{"uri": uri, "name": "g"}]}),
        });
        let found = editor.request("workspace/symbol", json!({"query": "Owl"}));
        assert_eq!(editor.name(&found[0]["location"]["uri"]), "[文 1]/g.kkr");
    }
}
