//! Features and their values in the editor.

use serde_json::{Value, json};

use crate::client::{Editor, merged};

const RULES: &str = r"%include 'words.kkr'
S[SEM=<?v(?n)>] -> NP[CASE=nom, AGR=?a, SEM=?n] VP[AGR=?a, SEM=?v]
VP[AGR=?a, SEM=?v] -> V[AGR=?a, TAKES=?c, SEM=?v] NP[CASE=?c]
VP[+GAP]/NP -> V[MOOD=acc]
forbid (VP V NP[CASE=acc, +PRO])
parse 'she sees Kim' [SEM=<see(she)>]
";
const WORDS: &str = r"NP[CASE=nom, AGR=[NUM=sg], SEM=<she>] -> 'she'
NP[CASE=acc, -PRO] -> 'Kim'
V[AGR=[NUM=sg, PER=3], TAKES='acc', SEM=<\x.see(x)>] -> 'sees'
V[TAKES=dat] -> 'helps'
";

fn project() -> Editor {
    let mut editor = Editor::with_files(&[("g.fcfg", RULES), ("words.kkr", WORDS)]);
    editor.open("g.fcfg");
    editor
}

fn renamed(marked: &str, name: &str) -> [String; 2] {
    let mut editor = project();
    let edit = editor.ask_at("rename", "g.fcfg", marked, json!({"newName": name}));
    editor.apply(&edit);
    ["g.fcfg", "words.kkr"].map(|file| editor.text(file))
}

#[test]
fn completion_knows_the_place_within_features() {
    let mut editor = project();
    for (line, expected) in [
        (
            "X -> NP[‸",
            &["AGR=", "CASE=", "+PRO", "-PRO", "SEM=", "+GAP"][..],
        ),
        ("NP[CASE=nom, ‸] -> 'x'", &["AGR=", "CASE="]),
        ("X -> V[AGR=[‸", &["NUM=", "PER=", "AGR="]),
        ("X -> NP[+‸]", &["PRO", "GAP"]),
        ("X -> NP[CASE=‸]", &["acc", "dat", "nom"]),
        ("X -> NP[CASE=~‸]", &["acc", "dat", "nom"]),
        ("X -> NP[+PRO, CASE=nom|d‸", &["dat"]),
        ("X -> NP[AGR=[NUM=s‸", &["sg"]),
        ("X[A=?one] -> NP[SEM=<f(?‸)>] V[B=?two]", &["?one", "?two"]),
        ("X -> VP/‸", &["NP", "V", "S", "VP"]),
        ("forbid (S NP[CASE=‸", &["acc", "dat", "nom"]),
        ("X -> NP[SEM=<f(a, ‸", &[]),
        ("X -> NP [‸", &[]),
    ] {
        editor.open_text("g.fcfg", &format!("{RULES}{}\n", line.replace('‸', "")));
        let list = editor.ask_at("completion", "g.fcfg", &format!("{RULES}{line}"), json!({}));
        let items = list["items"].as_array().into_iter().flatten();
        let texts: Vec<&str> = items
            .map(|item| item["textEdit"]["newText"].as_str().unwrap())
            .collect();
        assert_eq!(
            texts[..texts.len().min(expected.len().max(1))],
            *expected,
            "{line}"
        );
    }
}

#[test]
fn a_feature_a_constant_and_a_gap_are_renamed_in_all_files() {
    for (marked, old, new) in [
        ("NP[CA‸SE=nom", "CASE", "格"),
        ("<s‸ee(she)", "see(", "watch("),
        ("]/N‸P", "NP", "DP"),
    ] {
        let texts = renamed(marked, new.trim_end_matches('('));
        assert_eq!(
            texts,
            [RULES, WORDS].map(|text| text.replace(old, new)),
            "{marked}"
        );
    }
}

#[test]
fn a_value_is_renamed_in_the_features_that_share_it_and_a_variable_in_its_rule() {
    let [rules, words] = renamed("CASE=a‸cc", "not nom");
    assert_eq!(rules, RULES.replace("CASE=acc", "CASE='not nom'"));
    assert_eq!(
        words,
        WORDS.replace("'acc'", "acc").replace("acc", "'not nom'")
    );
    assert_eq!(
        renamed("nom, AGR=?‸a", "agr")[0],
        RULES.replacen("?a", "?agr", 2)
    );
}

#[test]
fn a_value_is_renamed_within_sets() {
    let mut editor = project();
    let text = format!("{RULES}X -> NP[CASE=~dat|acc]\n");
    editor.open_text("g.fcfg", &text);
    let edit = editor.ask_at("rename", "g.fcfg", "~dat|a‸cc", json!({"newName": "obj"}));
    editor.apply(&edit);
    assert_eq!(
        editor.text("g.fcfg"),
        text.replace("=acc, +", "=obj, +").replace("|acc", "|obj")
    );
}

#[test]
fn a_rename_that_would_merge_or_break_features_is_refused() {
    let mut editor = project();
    for (marked, name, reason) in [
        ("NP[CA‸SE=nom", "AGR", "would become one"),
        ("CASE=n‸om", "dat", "would become one"),
        ("nom, AGR=?‸a", "?v", "would become one"),
        ("NP[CA‸SE=nom", "a b", "cannot be written"),
        ("<s‸ee(she)", "all", "cannot be written"),
        ("-> N‸P[CASE=nom", "N,P", "cannot be written"),
    ] {
        let request = merged(editor.place("g.fcfg", marked), json!({"newName": name}));
        let id = editor.start_request("textDocument/rename", request);
        let reply = editor.reply(id);
        assert!(
            reply["error"]["message"]
                .as_str()
                .is_some_and(|text| text.contains(reason)),
            "{name}: {reply}"
        );
    }
}

#[test]
fn references_and_definitions() {
    let mut editor = project();
    let count = |found: Value| found.as_array().unwrap().len();
    let context = json!({"context": {"includeDeclaration": true}});
    assert_eq!(
        count(editor.ask_at("references", "g.fcfg", "+P‸RO", context)),
        2
    );
    assert_eq!(
        count(editor.ask_at("definition", "g.fcfg", "TAK‸ES", json!({}))),
        2
    );
    assert_eq!(
        count(editor.ask_at("definition", "g.fcfg", "-> N‸P[", json!({}))),
        2
    );
}

#[test]
fn hovers_list_features_and_values() {
    let mut editor = project();
    let category = editor.hover("g.fcfg", "-> N‸P[");
    for line in [
        "- `AGR.NUM`: `sg`",
        "- `CASE`: `acc`, `nom`",
        "- `PRO`: `-`",
        "- `SEM`: a logical form",
    ] {
        assert!(category.contains(line), "{category}");
    }
    let feature = editor.hover("g.fcfg", "TAK‸ES");
    assert!(
        feature.contains("Feature `TAKES` of `V`, in 3 alternatives.\n\nValues: `acc`, `dat`"),
        "{feature}"
    );
}

#[test]
fn the_preview_has_the_logical_form_and_each_nodes_matrix() {
    let mut editor = project();
    let preview = editor.request("kakari/preview", editor.place("g.fcfg", "pa‸rse"));
    let reading = &preview["readings"][0];
    assert_eq!(reading["logicalForm"], "see(she)");
    let matrix = "⎡ AGR   [ NUM  sg ] ⎤\n⎢ CASE  nom         ⎥\n⎣ SEM   she         ⎦\n";
    assert_eq!(reading["nodes"][1]["features"], matrix);
    assert!(
        preview["text"]
            .as_str()
            .unwrap()
            .contains("[ SEM  see(she) ]")
    );
}

#[test]
fn the_preview_draws_all_features_on_request() {
    let mut editor = project();
    for features in [false, true] {
        let preview = editor.place("g.fcfg", "parse 'sh‸e");
        let preview = editor.request(
            "kakari/preview",
            merged(preview, json!({"features": features})),
        );
        for drawing in [&preview["text"], &preview["readings"][0]["svg"]] {
            assert_eq!(
                drawing.as_str().unwrap().contains("NP[AGR="),
                features,
                "{drawing}"
            );
        }
    }
}
