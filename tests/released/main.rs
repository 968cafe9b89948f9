//! The two promises of a release: programs written against it keep working, and what users stored
//! with it opens. Each release has a folder, named after its commit, which the scripts here recorded.

#[path = "../lsp/client/mod.rs"]
#[allow(dead_code, reason = "these tests only send requests")]
mod client;
#[path = "../support/mod.rs"]
mod support;

// Their test is that they compile.
#[rustfmt::skip]
#[path = "8c519f9/api.rs"]
mod api_8c519f9;
#[rustfmt::skip]
#[path = "f2eedd9/api.rs"]
mod api_f2eedd9;
mod compare;

use std::path::Path;

use serde_json::{Value, json};

use crate::client::{Editor, merged};
use crate::compare::{differences, rows};
use crate::support::{Scratch, repository};

const RELEASES: [&str; 2] = ["8c519f9", "f2eedd9"];

#[test]
fn commands_answer_as_the_release_did() {
    let mut broken = Vec::new();
    for (release, released) in records("answers.jsonl") {
        let folder = Scratch::new();
        copy_files(&folder, release, Path::new(""));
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
        let asked = format!("{release}: {}", arguments.join(" "));
        broken.extend(differences(&asked, &released, &now));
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
    for (release, released) in records("flags.jsonl") {
        let command = strings(&released["command"]);
        for flag in strings(&released["flags"]) {
            assert_eq!(status(&command, flag), 0, "{release}: {command:?} {flag}");
        }
    }
}

#[test]
fn the_server_answers_as_the_release_did() {
    let mut broken = Vec::new();
    for (release, released) in records("requests.jsonl") {
        let [file, method] = ["file", "method"].map(|key| released[key].as_str().unwrap());
        let editor = Editor::spawn(&[]);
        copy_files(&editor.folder, release, Path::new(""));
        let settings = &released["settings"];
        let mut editor = editor.initialize(json!({"initializationOptions": settings}));
        let (uri, text) = (editor.uri(file), editor.text(file));
        let opened = json!({"uri": uri, "languageId": "ini", "version": 1, "text": text});
        editor.notify("textDocument/didOpen", json!({"textDocument": opened}));
        let mut params = merged(editor.document(file), released["params"].clone());
        if let Some(first) = released.get("preview") {
            let first = merged(editor.document(file), first.clone());
            fill(&mut params, &editor.request("kakari/preview", first));
        }
        let result = editor.request(method, params).to_string();
        let now = serde_json::from_str(&result.replace(uri.strip_suffix(file).unwrap(), ""));
        let asked = format!(
            "{release}: {method} {settings} {} in {file}",
            released["params"]
        );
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

/// Each line of each release's file of this name, with the release.
fn records(name: &str) -> impl Iterator<Item = (&'static str, Value)> {
    RELEASES.into_iter().flat_map(move |release| {
        let path = repository(&format!("tests/released/{release}/{name}"));
        let text = std::fs::read_to_string(path).unwrap();
        let record = |line| (release, serde_json::from_str(line).unwrap());
        Vec::from_iter(text.lines().map(record))
    })
}

/// Replaces each `{"$preview": POINTER}` by that part of today's preview, since an editor hands
/// claims and figures back without looking into them.
fn fill(params: &mut Value, preview: &Value) {
    if let Some(pointer) = params["$preview"].as_str() {
        let part = preview.pointer(pointer);
        *params = part.unwrap_or_else(|| panic!("{pointer} is gone")).clone();
    } else if let Value::Object(fields) = params {
        fields.values_mut().for_each(|field| fill(field, preview));
    } else if let Value::Array(items) = params {
        items.iter_mut().for_each(|item| fill(item, preview));
    }
}

fn strings(array: &Value) -> Vec<&str> {
    let items = array.as_array().unwrap().iter();
    items.map(|item| item.as_str().unwrap()).collect()
}

fn copy_files(to: &Scratch, release: &str, folder: &Path) {
    let files = repository(&format!("tests/released/{release}/files"));
    for entry in std::fs::read_dir(files.join(folder)).unwrap() {
        let entry = entry.unwrap();
        let name = folder.join(entry.file_name());
        if entry.path().is_dir() {
            copy_files(to, release, &name);
        } else {
            to.write(name.to_str().unwrap(), std::fs::read(entry.path()).unwrap());
        }
    }
}
