//! A small editor that drives `kakari lsp` over standard input and output.

mod messages;

use std::collections::HashMap;
use std::io::BufReader;
use std::path::Path;
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{Receiver, channel};

use serde_json::{Value, json};
use tower_lsp_server::ls_types::Uri;

use self::messages::read_message;
use crate::support::Scratch;

pub(crate) struct Editor {
    pub(crate) folder: Scratch,
    /// Everything that the server has sent so far.
    pub(crate) received: Vec<Value>,
    pub(crate) capabilities: Value,
    server: Child,
    input: Option<ChildStdin>,
    messages: Receiver<Value>,
    buffers: HashMap<String, Buffer>,
    last_id: i64,
}

struct Buffer {
    text: String,
    version: i64,
}

impl Editor {
    /// An editor with no optional capabilities, on a folder with these files.
    pub(crate) fn with_files(files: &[(&str, &str)]) -> Self {
        Self::spawn(files).initialize(json!({}))
    }

    /// The same with one file, `g.kkr`, which is open.
    pub(crate) fn with_grammar(text: &str) -> Self {
        let mut editor = Self::with_files(&[("g.kkr", text)]);
        editor.open("g.kkr");
        editor
    }

    /// Starts the server and sends nothing.
    pub(crate) fn spawn(files: &[(&str, &str)]) -> Self {
        let folder = Scratch::new();
        for (name, text) in files {
            folder.write(name, text);
        }
        let mut command = folder.command(&["lsp", "--stdio"]);
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output))
                .try_for_each(|message| sender.send(message))
        });
        Self {
            folder,
            received: Vec::new(),
            capabilities: Value::Null,
            input: server.stdin.take(),
            server,
            messages,
            buffers: HashMap::new(),
            last_id: 0,
        }
    }

    /// `overrides` replace fields of the `initialize` request.
    pub(crate) fn initialize(mut self, overrides: Value) -> Self {
        let params = json!({"processId": null, "rootUri": self.uri(""), "capabilities": {}});
        self.capabilities =
            self.request("initialize", merged(params, overrides))["capabilities"].take();
        self.notify("initialized", json!({}));
        self
    }

    /// The URI of a file in the folder. A name with a colon is a URI already.
    pub(crate) fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            name.to_owned()
        } else {
            file_uri(&self.folder.path(name))
        }
    }

    /// The name in the folder of a URI from the server.
    pub(crate) fn name(&self, uri: &Value) -> String {
        let uri: Uri = uri.as_str().unwrap().parse().unwrap();
        let (path, folder) = (uri.to_file_path().unwrap(), self.folder.path(""));
        path.strip_prefix(folder)
            .map_or(uri.as_str().to_owned(), |name| name.display().to_string())
    }

    /// The buffer if the file is open, else the file.
    pub(crate) fn text(&self, name: &str) -> String {
        self.buffers
            .get(name)
            .map_or_else(|| self.folder.read(name), |buffer| buffer.text.clone())
    }

    pub(crate) fn open(&mut self, name: &str) {
        self.open_text(name, &self.folder.read(name));
    }

    pub(crate) fn open_text(&mut self, name: &str, text: &str) {
        self.buffers.insert(
            name.to_owned(),
            Buffer {
                text: text.to_owned(),
                version: 1,
            },
        );
        let document =
            json!({"uri": self.uri(name), "languageId": "kakari", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub(crate) fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", self.document(name));
    }

    /// Replaces the first `old` in a buffer.
    pub(crate) fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self
            .text(name)
            .find(old)
            .unwrap_or_else(|| panic!("no {old:?} in {name}"));
        self.edit(name, start..start + old.len(), new);
    }

    /// Replaces a byte range of a buffer with an incremental change.
    pub(crate) fn edit(&mut self, name: &str, range: std::ops::Range<usize>, new: &str) {
        let (start, end) = (
            self.position(name, range.start),
            self.position(name, range.end),
        );
        let uri = self.uri(name);
        let buffer = self.buffers.get_mut(name).unwrap();
        buffer.text.replace_range(range, new);
        buffer.version += 1;
        let params = json!({
            "textDocument": {"uri": uri, "version": buffer.version},
            "contentChanges": [{"range": {"start": start, "end": end}, "text": new}],
        });
        self.notify("textDocument/didChange", params);
    }

    /// Applies a `WorkspaceEdit`, opening the files that it changes.
    pub(crate) fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            self.apply_text_edits(&self.name(&json!(uri)), edits);
        }
    }

    pub(crate) fn apply_text_edits(&mut self, name: &str, edits: &Value) {
        if !self.buffers.contains_key(name) {
            self.open(name);
        }
        let edits = edits.as_array().unwrap().iter();
        let mut edits: Vec<_> = edits
            .map(|edit| (self.offsets(name, &edit["range"]), edit))
            .collect();
        edits.sort_by_key(|(range, _)| range.start);
        for (range, edit) in edits.into_iter().rev() {
            self.edit(name, range, edit["newText"].as_str().unwrap());
        }
    }

    pub(crate) fn document(&self, name: &str) -> Value {
        json!({"textDocument": {"uri": self.uri(name)}})
    }

    /// The parameters for the place of the `‸` in `marked`, a piece of the file's text.
    pub(crate) fn place(&self, name: &str, marked: &str) -> Value {
        let piece = marked.replace('‸', "");
        let start = self
            .text(name)
            .find(&piece)
            .unwrap_or_else(|| panic!("no {piece:?} in {name}"));
        let position = self.position(name, start + marked.find('‸').unwrap_or(0));
        merged(self.document(name), json!({"position": position}))
    }

    /// A `textDocument/` request at a place.
    pub(crate) fn ask_at(&mut self, method: &str, name: &str, marked: &str, more: Value) -> Value {
        self.request(
            &format!("textDocument/{method}"),
            merged(self.place(name, marked), more),
        )
    }

    /// A `textDocument/` request about a whole file.
    pub(crate) fn ask(&mut self, method: &str, name: &str, more: Value) -> Value {
        self.request(
            &format!("textDocument/{method}"),
            merged(self.document(name), more),
        )
    }

    #[track_caller]
    pub(crate) fn hover(&mut self, name: &str, marked: &str) -> String {
        let hover = self.ask_at("hover", name, marked, json!({}));
        hover["contents"]["value"]
            .as_str()
            .unwrap_or_else(|| panic!("no hover at {marked}"))
            .to_owned()
    }

    /// Each inlay hint's line, from 0, and label.
    pub(crate) fn hints(&mut self, name: &str) -> Vec<(u64, String)> {
        let whole = range((0, 0), (1 << 30, 0));
        let hints = self.ask("inlayHint", name, json!({"range": whole}));
        let line_and_label = |hint: &Value| {
            (
                hint["position"]["line"].as_u64().unwrap(),
                hint["label"].as_str().unwrap().to_owned(),
            )
        };
        hints
            .as_array()
            .unwrap()
            .iter()
            .map(line_and_label)
            .collect()
    }

    pub(crate) fn actions(&mut self, name: &str, marked: &str) -> Vec<Value> {
        let position = &self.place(name, marked)["position"];
        let params =
            json!({"range": {"start": position, "end": position}, "context": {"diagnostics": []}});
        self.ask("codeAction", name, params)
            .as_array()
            .cloned()
            .unwrap_or_default()
    }

    /// Waits until the newest findings of the file's newest text have just these lints.
    #[track_caller]
    pub(crate) fn expect_findings(&mut self, name: &str, lints: &[&str]) -> Vec<Value> {
        self.wait_for_findings(name, |findings| {
            findings
                .iter()
                .map(|finding| finding["code"].as_str().unwrap())
                .eq(lints.iter().copied())
        })
    }

    #[track_caller]
    pub(crate) fn wait_for_findings(
        &mut self,
        name: &str,
        wanted: impl Fn(&[Value]) -> bool,
    ) -> Vec<Value> {
        let version = self.buffers.get(name).map(|buffer| buffer.version);
        loop {
            let newest = self.publications(name).last().cloned();
            if let Some(newest) = &newest
                && newest["version"].as_i64() == version
                && let findings = newest["diagnostics"].as_array().unwrap()
                && wanted(findings)
            {
                return findings.clone();
            }
            assert!(
                self.receive(),
                "the findings of {name} stayed {:#}",
                json!(newest)
            );
        }
    }

    /// The parameters of each `publishDiagnostics` for a file so far.
    pub(crate) fn publications(&self, name: &str) -> impl DoubleEndedIterator<Item = &Value> {
        let uri = self.uri(name);
        let all = self
            .received
            .iter()
            .filter(|message| message["method"] == "textDocument/publishDiagnostics");
        all.map(|message| &message["params"])
            .filter(move |params| params["uri"] == uri)
    }

    /// The text of a file that a protocol range covers.
    pub(crate) fn covered(&self, name: &str, range: &Value) -> String {
        self.text(name)[self.offsets(name, range)].to_owned()
    }

    fn width(&self, text: &str) -> usize {
        if self.capabilities["positionEncoding"] == "utf-8" {
            text.len()
        } else {
            text.encode_utf16().count()
        }
    }

    fn position(&self, name: &str, offset: usize) -> Value {
        let before = &self.text(name)[..offset];
        let column = self.width(before.rsplit('\n').next().unwrap());
        json!({"line": before.matches('\n').count(), "character": column})
    }

    fn offsets(&self, name: &str, range: &Value) -> std::ops::Range<usize> {
        let text = self.text(name);
        let offset = |position: &Value| {
            let [line, column] =
                ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
            let mut ends = (start..=text.len()).filter(|&end| text.is_char_boundary(end));
            ends.find(|&end| self.width(&text[start..end]) == column)
                .expect("a position between characters")
        };
        offset(&range["start"])..offset(&range["end"])
    }
}

/// The protocol's range between two pairs of a line and a column.
pub(crate) fn range(start: (u64, u64), end: (u64, u64)) -> Value {
    let position = |(line, column)| json!({"line": line, "character": column});
    json!({"start": position(start), "end": position(end)})
}

/// An object with the fields of both; those of `more` win.
pub(crate) fn merged(mut object: Value, more: Value) -> Value {
    object
        .as_object_mut()
        .unwrap()
        .extend(more.as_object().unwrap().clone());
    object
}

fn file_uri(path: &Path) -> String {
    Uri::from_file_path(path).unwrap().as_str().to_owned()
}
