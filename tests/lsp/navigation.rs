//! Names and structure, across included files.

use serde_json::{Value, json};

use crate::client::{Editor, merged, range};
use crate::{MIKAN, assert_mentions, line_of};

const MAIN: &str = "\
%start S
%include \"nouns.kkr\"
S -> NP 'runs' | NP:agent ^'NP'  # NP
attach NP { run _: <person> 1 }
forbid (S (NP NP ...) _)
gold (S (NP Ann) runs)
gold from \"trees.ptb\"
parse \"Ann runs\"
";
const NOUNS: &str = "NP -> 'Ann'\nNP -> NP NP\nthesaurus { <person>: Ann }\n";
const OTHER: &str = "Title -> NP\n%include \"nouns.kkr\"\n";

fn project() -> Editor {
    let files = [
        ("main.kkr", MAIN),
        ("nouns.kkr", NOUNS),
        ("other.kkr", OTHER),
        ("alone.kkr", "NP -> 'x'\n"),
        ("trees.ptb", "(S (NP-SBJ Ann) runs)\n"),
    ];
    let mut editor = Editor::with_files(&files);
    editor.open("main.kkr");
    editor
}

/// Each location as `file:line:text`.
fn places(editor: &Editor, locations: &Value) -> Vec<String> {
    let place = |location: &Value| {
        let (name, range) = (editor.name(&location["uri"]), &location["range"]);
        format!(
            "{name}:{}:{}",
            range["start"]["line"],
            editor.covered(&name, range)
        )
    };
    locations.as_array().unwrap().iter().map(place).collect()
}

#[test]
fn definitions_are_found_from_every_kind_of_place() {
    let mut editor = project();
    let mut definitions = |marked| {
        let locations = editor.ask_at("definition", "main.kkr", marked, json!({}));
        places(&editor, &locations)
    };
    for marked in ["-> N‸P", "attach ‸NP", "(NP NP‸ ...", "(‸NP Ann)"] {
        assert_eq!(
            definitions(marked),
            ["nouns.kkr:0:NP", "nouns.kkr:1:NP"],
            "{marked}"
        );
    }
    assert_eq!(definitions("<per‸son>"), ["nouns.kkr:2:<person>"]);
    assert_eq!(definitions("\"A‸nn runs"), ["nouns.kkr:0:'Ann'"]);
    assert_eq!(definitions("\"no‸uns"), ["nouns.kkr:0:"]);
}

#[test]
fn references_reach_every_grammar_that_shares_the_name() {
    let mut editor = project();
    let uses = editor.ask_at(
        "references",
        "main.kkr",
        "-> ‸NP",
        json!({"context": {"includeDeclaration": false}}),
    );
    let mut uses = places(&editor, &uses);
    uses.sort();
    let expected = [
        "main.kkr:2",
        "main.kkr:2",
        "main.kkr:3",
        "main.kkr:4",
        "main.kkr:4",
        "main.kkr:5",
        "nouns.kkr:1",
        "nouns.kkr:1",
        "other.kkr:0",
        "trees.ptb:0",
    ];
    assert_eq!(uses, expected.map(|place| format!("{place}:NP")));
    let all = editor.ask_at(
        "references",
        "main.kkr",
        "-> ‸NP",
        json!({"context": {"includeDeclaration": true}}),
    );
    assert_eq!(all.as_array().unwrap().len(), expected.len() + 2);
}

#[test]
fn highlights_tell_definitions_from_uses() {
    let highlights = project().ask_at("documentHighlight", "main.kkr", "%start ‸S", json!({}));
    let found = highlights
        .as_array()
        .unwrap()
        .iter()
        .map(|found| json!([found["range"]["start"]["line"], found["kind"]]));
    assert_eq!(
        Value::from_iter(found),
        json!([[0, 2], [2, 3], [4, 2], [5, 2]])
    );
}

#[test]
fn a_category_is_renamed_everywhere_and_spelt_for_each_place() {
    let mut editor = project();
    let prepared = editor.ask_at("prepareRename", "main.kkr", "-> N‸P", json!({}));
    assert_eq!(editor.covered("main.kkr", &prepared["range"]), "NP");
    let edit = editor.ask_at(
        "rename",
        "main.kkr",
        "-> N‸P",
        json!({"newName": "名詞,句"}),
    );
    assert_eq!(edit["changes"].as_object().unwrap().len(), 4);
    editor.apply(&edit);

    let expected = [
        "S -> `名詞,句` 'runs' | `名詞,句`:agent ^'NP'  # NP",
        "attach `名詞,句` {",
        "(S (`名詞,句` `名詞,句` ...) _)",
        "(S (名詞,句 Ann)",
    ];
    assert_mentions(&editor.text("main.kkr"), &expected);
    assert_eq!(editor.text("trees.ptb"), "(S (名詞,句-SBJ Ann) runs)\n");
    assert_mentions(&editor.text("other.kkr"), &["Title -> `名詞,句`"]);
    let labels: Vec<_> = editor
        .hints("trees.ptb")
        .into_iter()
        .map(|(_, label)| label)
        .collect();
    assert_eq!(labels, ["rank 1"]);
}

#[test]
fn a_category_is_renamed_apart_from_the_marks_of_a_gold_label() {
    let text = "S -> N[C=a]:f `N:f`\nN -> 'x'\n`N:f` -> 'y'\nforbid (_ N:f N:f)\ngold (S (N[C=a]:f x) (N:f y))\n";
    let mut editor = Editor::with_grammar(text);
    let edit = editor.ask_at("rename", "g.kkr", "(S (‸N[", json!({"newName": "M"}));
    editor.apply(&edit);
    assert_mentions(
        &editor.text("g.kkr"),
        &["(_ M:f M:f)", "(S (M[C=a]:f x) (N:f y))"],
    );
}

#[test]
fn a_concept_is_renamed_with_or_without_its_brackets() {
    for typed in ["human", "<human>"] {
        let mut editor = project();
        let edit = editor.ask_at("rename", "main.kkr", "<‸person>", json!({"newName": typed}));
        editor.apply(&edit);
        assert_eq!(editor.text("main.kkr"), MAIN.replace("person", "human"));
        assert_eq!(editor.text("nouns.kkr"), NOUNS.replace("person", "human"));
    }
}

#[test]
fn a_rename_that_would_do_harm_is_refused_with_its_reason() {
    let mut editor = project();
    assert_eq!(
        editor.ask_at("prepareRename", "main.kkr", "'ru‸ns'", json!({})),
        Value::Null
    );
    for (marked, name, reason) in [
        ("-> ‸NP", "S", "already defined"),
        ("-> ‸NP", "Title", "other.kkr"),
        ("-> ‸NP", " ", "empty"),
        ("'ru‸ns'", "x", "Only a category"),
    ] {
        let id = editor.start_request(
            "textDocument/rename",
            merged(editor.place("main.kkr", marked), json!({"newName": name})),
        );
        assert_mentions(
            editor.reply(id)["error"]["message"].as_str().unwrap(),
            &[reason],
        );
    }
}

#[test]
fn paths_are_links() {
    let mut editor = project();
    let links = editor.ask("documentLink", "main.kkr", json!({}));
    let links = links.as_array().unwrap().iter().map(|link| {
        [
            editor.covered("main.kkr", &link["range"]),
            editor.name(&link["target"]),
        ]
    });
    assert_eq!(
        links.collect::<Vec<_>>(),
        [
            ["\"nouns.kkr\"", "nouns.kkr"],
            ["\"trees.ptb\"", "trees.ptb"]
        ]
    );
}

fn names(symbols: &Value) -> Vec<&str> {
    symbols
        .as_array()
        .unwrap()
        .iter()
        .map(|symbol| symbol["name"].as_str().unwrap())
        .collect()
}

#[test]
fn the_outline_nests_where_the_editor_can_show_that() {
    let capabilities =
        json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let mut editor = Editor::spawn(&[]).initialize(json!({"capabilities": capabilities}));
    editor.open_text("g.kkr", MIKAN);
    let outline = editor.ask("documentSymbol", "g.kkr", json!({}));
    assert_eq!(
        names(&outline)[..8],
        [
            "VP",
            "PP",
            "V",
            "N",
            "P",
            "thesaurus",
            "attach PP",
            "ミカン を 食べた"
        ]
    );
    assert_eq!(
        names(&outline[5]["children"]),
        ["<物>", "<食べ物>", "<果物>", "<道具>"]
    );

    let flat = Editor::with_grammar(NOUNS).ask("documentSymbol", "g.kkr", json!({}));
    assert_eq!(names(&flat), ["NP", "thesaurus", "<person>"]);
    assert_eq!(flat[2]["containerName"], "thesaurus");
}

#[test]
fn workspace_symbols_come_from_files_that_are_not_open_too() {
    let mut editor = project();
    editor.replace("main.kkr", "parse", "Untitled -> 'u'\nparse");
    assert_eq!(
        names(&editor.request("workspace/symbol", json!({"query": "titl"}))),
        ["Title", "Untitled"]
    );
    let found = editor.request("workspace/symbol", json!({"query": "np"}));
    let files = found.as_array().unwrap()[..2]
        .iter()
        .map(|symbol| editor.name(&symbol["location"]["uri"]));
    assert_eq!(files.collect::<Vec<_>>(), ["nouns.kkr", "alone.kkr"]);
}

#[test]
fn blocks_trees_runs_of_rules_and_comments_fold() {
    let text = "# a\n# b\nS -> A\nS -> B\n  | C\nA -> 'a'\nfuzzy {\n  a b: c 1\n}\ngold (S\n  (A\n    a))\n";
    let folds = Editor::with_grammar(text).ask("foldingRange", "g.kkr", json!({}));
    let folds = folds
        .as_array()
        .unwrap()
        .iter()
        .map(|fold| json!([fold["startLine"], fold["endLine"], fold["kind"]]));
    assert_eq!(
        Value::from_iter(folds),
        json!([
            [0, 1, "comment"],
            [2, 4, null],
            [6, 8, null],
            [9, 11, null],
            [10, 11, null]
        ])
    );
}

#[test]
fn semantic_tokens_give_each_name_its_role() {
    let mut editor =
        Editor::with_grammar("gold -> '😀'=顔 N:目的 [1] # 注\r\nforbid x (gold _)\r\n");
    let data = editor.ask("semanticTokens/full", "g.kkr", json!({}))["data"].take();
    let data: Vec<u64> = serde_json::from_value(data).unwrap();
    let legend = &editor.capabilities["semanticTokensProvider"]["legend"];
    let (mut line, mut column) = (0, 0);
    let tokens = data.chunks(5).map(|token| {
        (line, column) = if token[0] == 0 {
            (line, column + token[1])
        } else {
            (line + token[0], token[1])
        };
        let range = range((line, column), (line, column + token[2]));
        let role = legend["tokenTypes"][token[3] as usize].as_str().unwrap();
        let declared = "!".repeat(token[4] as usize);
        format!("{}:{role}{declared}", editor.covered("g.kkr", &range))
    });
    let expected = "gold:type! ->:operator '😀':string 顔:enumMember N:type 目的:property \
                    [1]:number # 注:comment forbid:keyword x:function! gold:type _:operator";
    assert_eq!(tokens.collect::<Vec<_>>().join(" "), expected);
}

#[test]
fn formatting_gives_what_fmt_gives_in_small_edits() {
    for line_end in ["\n", "\r\n"] {
        let text = format!("{MIKAN}\n\n\n\n文->名詞   '😀'  \n長い名前 -> 'a'|'b' # 注")
            .replace('\n', line_end);
        let mut editor = Editor::with_grammar(&text);
        let options = json!({"options": {"tabSize": 8, "insertSpaces": false}});
        let edits = editor.ask("formatting", "g.kkr", options.clone());
        assert!(
            edits[0]["range"]["start"]["line"].as_u64() > Some(line_of(MIKAN, "%smooth kernel"))
        );
        editor.apply_text_edits("g.kkr", &edits);
        editor.folder.run(&["fmt", "g.kkr"]).expect_status(0);
        assert_eq!(editor.text("g.kkr"), editor.folder.read("g.kkr"));
        assert_eq!(editor.ask("formatting", "g.kkr", options), json!([]));
    }
}
