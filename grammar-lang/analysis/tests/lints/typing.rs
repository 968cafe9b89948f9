//! Fixes for the slips of someone who is typing a young grammar.

use crate::{findings, fixed, load};

const RULES: &str = "S -> Det N V\nN -> 'owl' | 'mouse'\nV -> 'sleeps'\n";

fn titles(source: &str) -> Vec<String> {
    let fixes = findings(&load(source))
        .into_iter()
        .flat_map(|finding| finding.fixes);
    fixes.map(|fix| fix.title).collect()
}

#[test]
fn an_undefined_category_gets_a_rule_or_a_word_of_a_sentence() {
    assert_eq!(
        fixed(RULES, "Add the rule `Det -> 'det'`, to fill in"),
        format!("{RULES}Det -> 'det'\n")
    );
    let sentence = "parse \"the owl sleeps\"\n";
    let mended = fixed(&format!("{RULES}{sentence}"), "Add the rule `Det -> 'the'`");
    assert_eq!(mended, format!("{RULES}Det -> 'the'\n{sentence}"));
}

#[test]
fn full_width_signs_are_replaced_throughout_their_statement_but_not_in_words() {
    for (typed, title, mended) in [
        (
            "N -> '猫' ｜ '｜'｜'犬'\n",
            "Change `｜` to `|`",
            "N -> '猫' | '｜'|'犬'\n",
        ),
        (
            "N -> '猫'\n  ｜ '犬'\n",
            "Change `｜` to `|`",
            "N -> '猫'\n  | '犬'\n",
        ),
        (
            "N －＞ '猫'\n",
            "Change `－` to `-`, `＞` to `>`",
            "N -> '猫'\n",
        ),
        (
            "N -> ＾N '猫' ［0.5］ | '犬'\n",
            "Change `＾` to `^`, `［` to `[`, `］` to `]`",
            "N -> ^N '猫' [0.5] | '犬'\n",
        ),
        (
            "N -> \u{200b}'猫'\n",
            "Change the invisible U+200B to nothing",
            "N -> '猫'\n",
        ),
    ] {
        let above = "S -> N '。'\n";
        assert_eq!(
            fixed(&format!("{above}{typed}"), title),
            format!("{above}{mended}")
        );
    }
}

#[test]
fn several_unknown_words_are_added_or_corrected_together() {
    let with = |sentence: &str| format!("{RULES}Det -> 'the'\nparse \"{sentence}\"\n");
    assert_eq!(
        titles(&with("the cat purrs")),
        ["Add the rules `N -> 'cat'`, `V -> 'purrs'`"]
    );
    let mended = fixed(
        &with("a cat purrs"),
        "Add the rules `Det -> 'a'`, `N -> 'cat'`, `V -> 'purrs'`",
    );
    assert_eq!(findings(&load(&mended)), []);
    let title = "Change `mousse` to `mouse`, `sleps` to `sleeps`";
    assert_eq!(
        fixed(&with("the mousse sleps"), title),
        with("the mouse sleeps")
    );
    assert_eq!(titles(&with("cat purrs")), [""; 0]);
}
