//! Code actions, applied as an editor with no special support applies them.

use serde_json::{Value, json};

use crate::client::{Editor, range};
use crate::{CONFLICT, TELESCOPE, assert_mentions};

/// Applies the first action at the mark whose title has these words, and gives it.
#[track_caller]
fn apply(editor: &mut Editor, marked: &str, words: &str) -> Value {
    let actions = editor.actions("g.kkr", marked);
    let has_words = |action: &&Value| {
        action["title"]
            .as_str()
            .unwrap()
            .to_lowercase()
            .contains(words)
    };
    let action = actions
        .iter()
        .find(has_words)
        .unwrap_or_else(|| panic!("no {words:?} in {actions:#?}"));
    editor.apply(&action["edit"]);
    action.clone()
}

/// Adds an example that fails, so that the findings which are waited for are the final ones.
#[track_caller]
fn expect_clean(editor: &mut Editor) {
    let end = editor.text("g.kkr").len();
    editor.edit("g.kkr", end..end, "\nparse \"unheard-of\"\n");
    editor.expect_findings("g.kkr", &["no-reading"]);
}

#[test]
fn a_pattern_that_blocks_a_gold_tree_is_narrowed_or_removed() {
    for words in ["narrow", "remove"] {
        let mut editor = Editor::with_grammar(CONFLICT);
        let findings = editor.expect_findings("g.kkr", &["forbidden-blocks-gold"]);
        let action = apply(&mut editor, "forbid participle-‸on-object", words);
        assert_eq!(
            (&action["kind"], &action["diagnostics"]),
            (&json!("quickfix"), &json!(findings))
        );
        expect_clean(&mut editor);
    }
}

#[test]
fn the_reading_that_outranks_a_gold_tree_is_forbidden() {
    let mut editor = Editor::with_grammar(
        &TELESCOPE
            .replace("%start S", "%rank probability")
            .replace(" readings 2", ""),
    );
    editor.expect_findings("g.kkr", &["gold-outranked"]);
    apply(&mut editor, "‸gold (S", "forbid");
    expect_clean(&mut editor);
}

#[test]
fn a_reading_is_kept_as_gold() {
    let mut editor = Editor::with_grammar(&TELESCOPE[..TELESCOPE.find("gold (S").unwrap()]);
    let action = apply(&mut editor, "parse \"I ‸saw", "gold");
    assert_eq!(action["kind"], "refactor.rewrite");
    assert_mentions(&editor.hover("g.kkr", "‸gold (S"), &["rank 1 of 2"]);
    expect_clean(&mut editor);
}

#[test]
fn a_missing_rule_or_word_is_added_in_the_file_where_it_belongs() {
    for example in ["gold (S (N Bo))", "parse \"Bo\""] {
        let text = format!("S -> N\r\n%include \"words.kkr\"\r\n{example}\r\n");
        let mut editor = Editor::with_files(&[("g.kkr", &text), ("words.kkr", "N -> '杏'\r\n")]);
        editor.open("g.kkr");
        apply(&mut editor, "‸Bo", "add");
        assert_mentions(&editor.text("words.kkr"), &["'Bo'"]);
        expect_clean(&mut editor);
    }
}

#[test]
fn probabilities_are_normalised_or_estimated_from_the_gold_trees() {
    let text = "S -> A A [0.6] | A [0.6]\nA -> 'a'\n\
                gold (S (A a))\ngold (S (A a))\ngold (S (A a))\ngold (S (A a) (A a))\n";
    for (words, expected) in [
        ("normalise", "A A [0.5] | A [0.5]"),
        ("estimate", "A A [0.25] | A [0.75]"),
    ] {
        let mut editor = Editor::with_grammar(text);
        let offered = editor.actions("g.kkr", "| A‸ [");
        assert_eq!(offered.len(), 2, "{offered:#?}");
        apply(&mut editor, "| A‸ [", words);
        assert_mentions(&editor.text("g.kkr"), &[expected]);
        expect_clean(&mut editor);
    }
}

#[test]
fn fix_all_does_what_check_fix_does_and_only_when_asked() {
    let mut editor =
        Editor::with_grammar("S -> A | B\nA -> 'a' | 'a'\nB -> 'b' [0.2] | 'c' [0.2]\n");
    assert_eq!(editor.actions("g.kkr", "‸S"), [] as [Value; 0]);
    let context = json!({"diagnostics": [], "only": ["source.fixAll"]});
    let params = json!({"range": range((0, 0), (0, 0)), "context": context});
    let actions = editor.ask("codeAction", "g.kkr", params);
    editor.apply(&actions[0]["edit"]);
    editor.folder.run(&["check", "--fix", "g.kkr"]);
    assert_eq!(editor.text("g.kkr"), editor.folder.read("g.kkr"));
}

#[test]
fn a_grammar_in_another_spelling_is_converted_by_its_one_fix() {
    let mut editor = Editor::with_files(&[("g.cfg", "S --> N hunt\r\nN --> owls # birds\r\n")]);
    editor.open("g.cfg");
    editor.expect_findings("g.cfg", &["syntax-error"]);
    let actions = editor.actions("g.cfg", "‸S -->");
    assert_eq!(actions[0]["title"], "Convert to Kakari's spelling");
    editor.apply(&actions[0]["edit"]);
    let converted = "%start S\r\n\r\nS -> N 'hunt'\r\nN -> 'owls'  # birds\r\n";
    assert_eq!(editor.text("g.cfg"), converted);
    editor.expect_findings("g.cfg", &[]);
}
