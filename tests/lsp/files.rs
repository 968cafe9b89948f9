//! Included files, the disk, and which files are grammars.

use std::fs;

use serde_json::{Value, json};

use crate::client::Editor;
use crate::{CONFLICT, assert_mentions};

const MAIN: &str = "S -> N 'runs'\n%include \"words/nouns.kkr\"\nparse \"Ann runs\"\n";
const NOUNS: &str = "N -> 'Ann' | 'Bo'\n";
const FILES: [(&str, &str); 2] = [("main.kkr", MAIN), ("words/nouns.kkr", NOUNS)];

#[test]
fn an_unsaved_included_file_counts_until_it_is_closed() {
    let mut editor = Editor::with_files(&FILES);
    editor.open("main.kkr");
    editor.open("words/nouns.kkr");
    editor.replace("words/nouns.kkr", "Ann", "Amy");
    editor.expect_findings("main.kkr", &["no-reading"]);
    editor.close("words/nouns.kkr");
    editor.expect_findings("main.kkr", &[]);
}

#[test]
fn an_included_file_is_part_of_its_includer_when_it_alone_is_open() {
    let rules = "VP -> V Adverb\n";
    let files = [
        (
            "main.kkr",
            "S -> VP\n%include \"a/middle.kkr\"\nV -> 'run'\n",
        ),
        ("a/middle.kkr", "%include \"../b/rules.kkr\"\n"),
        ("b/rules.kkr", rules),
    ];
    let mut editor = Editor::with_files(&files);
    editor.open("b/rules.kkr");
    editor.replace("b/rules.kkr", " Adverb", "");
    editor.expect_findings("b/rules.kkr", &[]);
    assert_mentions(&editor.hover("b/rules.kkr", "-> ‸V"), &["'run'"]);

    fs::remove_file(editor.folder.path("main.kkr")).unwrap();
    editor.expect_findings("b/rules.kkr", &["undefined-category"]);
}

#[test]
fn an_includer_nearby_is_found_without_a_workspace() {
    let mut editor = Editor::spawn(&FILES).initialize(json!({"rootUri": null}));
    editor.open("words/nouns.kkr");
    editor.replace("words/nouns.kkr", "Ann", "Amy");
    editor.expect_findings("main.kkr", &["no-reading"]);
    editor.close("words/nouns.kkr");
    editor.expect_findings("main.kkr", &[]);
}

#[test]
fn a_file_that_two_grammars_include_has_the_findings_and_fixes_of_both_once() {
    let [first, second] = ["S -> N\nVerbs -> 'v'\n", "S -> N\nVerb -> 'v'\nS -> Verb\n"]
        .map(|rules| format!("{rules}%include \"g.kkr\"\n"));
    let mut editor = Editor::with_files(&[
        ("a.kkr", &first),
        ("b.kkr", &second),
        ("g.kkr", "N -> 'n' | 'n'\nN -> Verbs\n"),
    ]);
    editor.open("g.kkr");
    editor.expect_findings("g.kkr", &["duplicate-rule", "undefined-category"]);
    let actions = editor.actions("g.kkr", "-> ‸Verbs");
    assert!(
        actions
            .iter()
            .any(|action| action["diagnostics"][0]["code"] == "undefined-category"),
        "{actions:?}"
    );
}

fn follows_the_disk(mut editor: Editor, report: impl Fn(&mut Editor)) {
    let (nouns, moved) = (
        editor.folder.path("words/nouns.kkr"),
        editor.folder.path("moved.kkr"),
    );
    let has_missing_file = |findings: &[Value]| {
        findings
            .iter()
            .any(|finding| finding["code"] == "missing-file")
    };
    editor.open("main.kkr");
    editor.expect_findings("main.kkr", &[]);

    fs::write(&nouns, "N -> 'Ann' | 'Ann'\n").unwrap();
    report(&mut editor);
    editor.expect_findings("words/nouns.kkr", &["duplicate-rule"]);

    fs::rename(&nouns, &moved).unwrap();
    report(&mut editor);
    editor.wait_for_findings("main.kkr", has_missing_file);
    editor.expect_findings("words/nouns.kkr", &[]);

    fs::rename(&moved, &nouns).unwrap();
    report(&mut editor);
    editor.expect_findings("main.kkr", &[]);
    editor.expect_findings("words/nouns.kkr", &["duplicate-rule"]);

    fs::remove_dir_all(nouns.parent().unwrap()).unwrap();
    report(&mut editor);
    editor.wait_for_findings("main.kkr", has_missing_file);
    editor.expect_findings("words/nouns.kkr", &[]);
}

#[test]
fn findings_follow_the_disk_when_the_editor_watches_it() {
    let capabilities =
        json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let mut editor = Editor::spawn(&FILES).initialize(json!({"capabilities": capabilities}));
    let registration = editor.wait_for(|message| message["method"] == "client/registerCapability");
    assert_mentions(&registration.to_string(), &["kkr", "kakari.toml"]);
    follows_the_disk(editor, |editor| {
        let changes = json!([{"uri": editor.uri("words/nouns.kkr"), "type": 2}]);
        editor.notify(
            "workspace/didChangeWatchedFiles",
            json!({"changes": changes}),
        );
    });
}

#[test]
fn findings_follow_the_disk_when_the_editor_does_not_watch_it() {
    follows_the_disk(Editor::with_files(&FILES), |_| {});
}

#[test]
fn the_disk_never_overrides_a_buffer() {
    let mut editor = Editor::with_files(&FILES);
    editor.open("main.kkr");
    editor.open_text("words/nouns.kkr", "N -> 'Ann' | 'Unsaved' | 'Cy' | 'Di'\n");
    let changes = |kind| json!({"changes": [{"uri": editor.uri("words/nouns.kkr"), "type": kind}]});
    let (changed, deleted) = (changes(2), changes(3));

    editor.folder.write("words/nouns.kkr", "N -> 'Other'\n");
    editor.notify("workspace/didChangeWatchedFiles", changed);
    assert_mentions(&editor.hover("main.kkr", "-> ‸N"), &["'Unsaved'"]);
    fs::remove_dir_all(editor.folder.path("words")).unwrap();
    editor.notify("workspace/didChangeWatchedFiles", deleted);
    assert_mentions(&editor.hover("main.kkr", "-> ‸N"), &["'Unsaved'"]);
}

#[test]
fn unreadable_includes_and_cycles_are_located_findings() {
    let files = [
        (
            "g.kkr",
            "S -> 'a'\n%include \"binary.kkr\"\n%include \"folder\"\n%include \"loop.kkr\"\n",
        ),
        ("loop.kkr", "%include \"g.kkr\"\n"),
        ("folder/x", ""),
    ];
    let mut editor = Editor::with_files(&files);
    editor
        .folder
        .write("binary.kkr", b"\x7fELF\0\0\x01\0\x02\x03");
    editor.open("g.kkr");
    editor.expect_findings("g.kkr", &["missing-file", "missing-file"]);
    let cycle = editor.wait_for_findings("loop.kkr", |findings| findings.len() == 1);
    assert_eq!(cycle[0]["severity"], 1);
}

#[test]
fn findings_point_into_a_treebank_in_its_own_encoding() {
    let mut editor =
        Editor::with_files(&[("g.kkr", "S -> N N\nN -> 'é'\ngold from \"trees.ptb\"\n")]);
    editor
        .folder
        .write("trees.ptb", b"(S (N \xe9) (N \xe9))\n(S (N \xe9) (N b))\n");
    editor.open("g.kkr");
    let findings = editor.expect_findings("trees.ptb", &["gold-not-derivable"]);
    assert_eq!(findings[0]["range"]["start"]["line"], 1);
    assert!(
        editor
            .hints("g.kkr")
            .contains(&(2, "1 of 2 gold trees at rank 1".to_owned()))
    );
}

#[test]
fn lint_levels_are_obeyed_and_watched() {
    let mut editor = Editor::with_grammar(CONFLICT);
    editor.expect_findings("g.kkr", &["forbidden-blocks-gold"]);
    editor.folder.write(
        "kakari.toml",
        "[lints]\nforbidden-blocks-gold = \"error\"\n",
    );
    editor.wait_for_findings("g.kkr", |findings| {
        findings.len() == 1 && findings[0]["severity"] == 1
    });
    editor.folder.write(
        "kakari.toml",
        "[lints]\nforbidden-blocks-gold = \"allow\"\n",
    );
    editor.expect_findings("g.kkr", &[]);
    fs::remove_file(editor.folder.path("kakari.toml")).unwrap();
    editor.expect_findings("g.kkr", &["forbidden-blocks-gold"]);

    editor.replace(
        "g.kkr",
        "forbid participle-on",
        "# kakari: allow(forbidden-blocks-gold)\nforbid participle-on",
    );
    editor.expect_findings("g.kkr", &[]);
}

#[test]
fn an_untitled_buffer_is_a_grammar_that_can_include_the_workspace() {
    let mut editor = Editor::with_files(&FILES);
    editor.open_text("untitled:Untitled-1", CONFLICT);
    editor.open_text("untitled:Untitled-2", MAIN);
    let finding = &editor.expect_findings("untitled:Untitled-1", &["forbidden-blocks-gold"])[0];
    assert_eq!(
        finding["relatedInformation"][0]["location"]["uri"],
        "untitled:Untitled-1"
    );
    assert_mentions(
        &editor.hover("untitled:Untitled-2", "\"‸Ann"),
        &["1 reading"],
    );
    editor.close("untitled:Untitled-1");
    editor.expect_findings("untitled:Untitled-1", &[]);
}

#[test]
fn paths_may_have_spaces_and_any_script_and_uris_any_spelling() {
    let (main, words) = ("my 文法 100%/a b#1.kkr", "my 文法 100%/語 %41.kkr");
    let mut editor = Editor::with_files(&[
        (main, "S -> N\n%include \"語 %41.kkr\"\n"),
        (words, "N -> 'a' | X\n"),
    ]);
    editor.open(main);
    editor.expect_findings(words, &["undefined-category"]);

    // An editor's own spelling of a URI is the one that it gets back.
    let respelt = editor
        .uri(words)
        .replace("%E8%AA%9E", "%e8%aa%9e")
        .replace(".kkr", "%2Ekkr");
    editor.open_text(&respelt, "N -> 'a' | 'a'\n");
    editor.expect_findings(&respelt, &["duplicate-rule"]);
    assert_eq!(
        editor.ask_at("definition", main, "-> ‸N", json!({}))[0]["uri"],
        respelt
    );

    let unescaped = format!("{}新しい file.kkr", editor.uri(""));
    editor.open_text(&unescaped, "S -> 'x'\n");
    assert_mentions(&editor.hover(&unescaped, "'‸x'"), &["**1**"]);
}

#[test]
#[cfg(unix)]
fn a_buffer_is_found_through_a_symbolic_link() {
    let mut editor = Editor::with_files(&FILES);
    std::os::unix::fs::symlink("words", editor.folder.path("link")).unwrap();
    editor.open("main.kkr");
    editor.open_text("link/nouns.kkr", "N -> 'Amy'\n");
    editor.expect_findings("main.kkr", &["no-reading"]);
}

#[test]
fn a_cfg_file_is_claimed_only_if_it_reads_as_a_grammar_or_the_user_asks() {
    let mut editor = Editor::with_files(&[
        ("toy.cfg", "S -> NP\n"),
        ("setup.cfg", "[metadata]\nname = toy\n"),
    ]);
    editor.open("toy.cfg");
    editor.open("setup.cfg");
    editor.expect_findings("toy.cfg", &["undefined-category"]);
    editor.expect_findings("setup.cfg", &[]);
    assert_eq!(
        editor.ask(
            "formatting",
            "setup.cfg",
            json!({"options": {"tabSize": 2, "insertSpaces": true}})
        ),
        Value::Null
    );
    assert_eq!(
        editor.request(
            "kakari/isGrammar",
            json!({"text": editor.text("setup.cfg")})
        ),
        false
    );

    editor.replace("toy.cfg", "->", "-");
    editor.expect_findings("toy.cfg", &["syntax-error"]);

    editor.request(
        "workspace/executeCommand",
        json!({"command": "kakari.claim", "arguments": [editor.uri("setup.cfg")]}),
    );
    editor.wait_for_findings("setup.cfg", |findings| !findings.is_empty());
    editor.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"kakari": {"cfg": "never"}}}),
    );
    editor.expect_findings("toy.cfg", &[]);
}
