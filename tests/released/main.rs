//! The two promises of a release: programs written against it keep working, and what users stored
//! with it opens. The files here were recorded from release 0.1.0 by the two scripts beside them.

#[path = "../lsp/client/mod.rs"]
#[allow(dead_code, reason = "these tests only send requests")]
mod client;
#[path = "../support/mod.rs"]
mod support;

// Its test is that it compiles.
#[rustfmt::skip]
mod api;
mod compare;

use std::path::Path;

use serde_json::{Value, json};

use crate::client::{Editor, merged};
use crate::compare::{differences, rows};
use crate::support::{Scratch, repository};

#[test]
fn commands_answer_as_the_release_did() {
    let mut broken = Vec::new();
    for released in records(include_str!("answers.jsonl")) {
        let folder = Scratch::new();
        copy_files(&folder, Path::new(""));
        let arguments = strings(&released["arguments"]);
        let run = folder.run(&arguments);
        let values = serde_json::Deserializer::from_str(&run.stdout).into_iter();
        let mut released = released.clone();
        let mut now = json!({
            "arguments": arguments,
            "status": run.status,
            "text": run.stdout,
            "json": values.map_while(Result::ok).collect::<Vec<Value>>(),
        });
        if let Some(text) = released["rows"].as_str() {
            (released["rows"], now["rows"]) = (rows(text), rows(&run.stdout));
        }
        broken.extend(differences(&arguments.join(" "), &released, &now));
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn every_released_flag_is_accepted() {
    let folder = Scratch::new();
    // Arguments are read in order, so a bad one before `--help` is still refused.
    let status = |command: &[&str], flag: &str| {
        let flag: Vec<&str> = flag.split(' ').collect();
        folder.run(&[command, &flag, &["--help"]].concat()).status
    };
    assert_eq!(status(&["parse"], "--no-such-flag"), 2);
    assert_eq!(status(&["parse"], "--format no-such-format"), 2);
    for released in records(include_str!("flags.jsonl")) {
        let command = strings(&released["command"]);
        for flag in strings(&released["flags"]) {
            assert_eq!(status(&command, flag), 0, "{command:?} {flag}");
        }
    }
}

#[test]
fn the_server_answers_as_the_release_did() {
    let mut broken = Vec::new();
    for released in records(include_str!("requests.jsonl")) {
        let [file, method] = ["file", "method"].map(|key| released[key].as_str().unwrap());
        let editor = Editor::spawn(&[]);
        copy_files(&editor.folder, Path::new(""));
        let mut editor = editor.initialize(json!({"initializationOptions": released["settings"]}));
        let (uri, text) = (editor.uri(file), editor.text(file));
        let opened = json!({"uri": uri, "languageId": "ini", "version": 1, "text": text});
        editor.notify("textDocument/didOpen", json!({"textDocument": opened}));
        let params = merged(editor.document(file), released["params"].clone());
        let result = editor.request(method, params).to_string();
        let now = serde_json::from_str(&result.replace(uri.strip_suffix(file).unwrap(), ""));
        let asked = format!("{method} {} in {file}", released["settings"]);
        broken.extend(differences(&asked, &released["result"], &now.unwrap()));
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn the_server_keeps_its_command() {
    let mut editor = Editor::with_grammar("S -> 'a'\n");
    let params = json!({"command": "kakari.claim", "arguments": [editor.uri("g.kkr")]});
    assert_eq!(
        editor.request("workspace/executeCommand", params),
        Value::Null
    );
}

fn records(lines: &str) -> impl Iterator<Item = Value> {
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
}

fn strings(array: &Value) -> Vec<&str> {
    let items = array.as_array().unwrap().iter();
    items.map(|item| item.as_str().unwrap()).collect()
}

fn copy_files(to: &Scratch, folder: &Path) {
    for entry in std::fs::read_dir(repository("tests/released/files").join(folder)).unwrap() {
        let entry = entry.unwrap();
        let name = folder.join(entry.file_name());
        if entry.path().is_dir() {
            copy_files(to, &name);
        } else {
            to.write(name.to_str().unwrap(), std::fs::read(entry.path()).unwrap());
        }
    }
}
