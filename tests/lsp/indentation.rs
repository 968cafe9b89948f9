//! Indenting as the user types.

use serde_json::json;

use crate::client::Editor;

#[test]
fn a_line_is_indented_for_what_it_continues() {
    let mut editor = Editor::with_files(&[]);
    for (typed, before, after) in [
        ("\n", "gold (S (NP a)\n‸)", "gold (S (NP a)\n        )"),
        (
            "\n",
            "gold (文 (NP (N 猫)\n‸",
            "gold (文 (NP (N 猫)\n             ",
        ),
        ("\n", "gold (S\n‸", "gold (S\n       "),
        (
            "\n",
            "gold (S (NP a)\n        (VP b))\n        ‸",
            "gold (S (NP a)\n        (VP b))\n",
        ),
        (
            "\n",
            "gold (S (A a)\n    (B b))\n    \n    ‸parse \"a\"",
            "gold (S (A a)\n    (B b))\n\nparse \"a\"",
        ),
        ("\n", "attach PP {\n‸", "attach PP {\n  "),
        (
            "\n",
            "attach PP {\n  a b: c 1,\n‸\n}",
            "attach PP {\n  a b: c 1,\n    \n}",
        ),
        ("\n", "fuzzy { a b: c 1 }\r\n  ‸", "fuzzy { a b: c 1 }\r\n"),
        ("\n", "S -> A\n   | B\n   ‸", "S -> A\n   | B\n"),
        ("\n", "    S -> A\n‸", "    S -> A\n    "),
        ("|", "Noun -> A\n|‸", "Noun -> A\n      |"),
        (
            "(",
            "forbid (S A\n                  (‸",
            "forbid (S A\n          (",
        ),
        ("(", "forbid (S A\n (B (‸", "forbid (S A\n (B ("),
        (":", "thesaurus {\n    <a>:‸", "thesaurus {\n  <a>:"),
        (":", "S -> A\n  B -> C:‸", "S -> A\n  B -> C:"),
        (
            "}",
            "thesaurus {\n  <a>: b\n  }‸",
            "thesaurus {\n  <a>: b\n}",
        ),
        (":", "thesaurus {\n\t<a>:‸", "thesaurus {\n\t<a>:"),
    ] {
        editor.open_text("g.kkr", &before.replace('‸', ""));
        let more = json!({"ch": typed, "options": {"tabSize": 2, "insertSpaces": true}});
        let edits = editor.ask_at("onTypeFormatting", "g.kkr", before, more);
        editor.apply_text_edits("g.kkr", &edits);
        assert_eq!(editor.text("g.kkr"), after, "{before:?}");
    }
}
