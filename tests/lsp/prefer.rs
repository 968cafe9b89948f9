//! `prefer` tables in the editor.

use serde_json::json;

use crate::assert_mentions;
use crate::client::Editor;

const GRAMMAR: &str = "\
%rank probability
VP -> ^'saw'=see NP:object | ^VP PP
NP -> 'maps' | 'Kyoto' | ^NP PP
PP -> @'of' ^NP
prefer dependent.function head.lemma distance {
  of see 3: 0.1
}
prefer phrase.category word.first {
  NP maps: 2
}
parse \"saw maps of Kyoto\"
";

#[test]
fn a_row_is_put_into_words_and_named_where_it_decides() {
    let mut editor = Editor::with_grammar(GRAMMAR);
    assert_mentions(
        &editor.hover("g.kkr", "3: 0.‸1"),
        &[
            "10 times less likely",
            "has the function `of`",
            "the head has the lemma `see`",
            "3 words away",
        ],
    );
    let preview = editor.request("kakari/preview", editor.place("g.kkr", "‸parse"));
    let decision = preview["decision"].as_str().unwrap();
    assert_mentions(
        decision,
        &["of see 3: 0.1 (g.kkr:6) for Kyoto → saw in reading 2; NP maps: 2 (g.kkr:9)"],
    );
}

#[test]
fn columns_and_their_values_are_completed() {
    let mut editor = Editor::with_grammar(GRAMMAR);
    for (marked, offered, withheld) in [
        ("head.lemma ‸dist", "direction", "phrase.length"),
        ("  ‸of see", "object", "see"),
        ("of ‸see", "see", "object"),
        ("see ‸3", "6-10", "see"),
        ("  ‸NP maps", "PP", "maps"),
    ] {
        let found = editor.ask_at("completion", "g.kkr", marked, json!({}));
        let has = |label| {
            found["items"]
                .as_array()
                .unwrap()
                .iter()
                .any(|item| item["label"] == label)
        };
        assert!(has(offered) && !has(withheld), "{marked}: {found}");
    }
}

#[test]
fn renaming_a_category_reaches_the_rows() {
    let mut editor = Editor::with_grammar(GRAMMAR);
    let edit = editor.ask_at("rename", "g.kkr", "‸NP ->", json!({"newName": "Noun"}));
    editor.apply(&edit);
    assert_eq!(editor.text("g.kkr"), GRAMMAR.replace("NP", "Noun"));
}
