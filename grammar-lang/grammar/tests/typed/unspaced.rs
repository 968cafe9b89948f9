//! Japanese, Chinese and Thai.

use crate::{ask, assert_cuts, best, count, grammar};

const JAPANESE: &str = "%input text
    S -> PP S | V | V '。'
    PP -> N P
    N -> '猫' | '東京' | '京都' | '東' | '都' | 'パン' | N N [0.01] | '<unk>' [0.01]
    P -> 'が' | 'を' | 'に' | 'か' | 'ん'
    V -> '行く' | '食べる'";

#[test]
fn unlisted_words_are_guessed_between_listed_ones() {
    assert_cuts(
        &grammar(JAPANESE),
        &[
            "猫|が|牧場|に|行く|。",
            "パンダ|が|パン|を|食べる",
            "猫|が|Paris|に|行く",
            "猫 が りんご を 食べる",
            "猫|が|みかん|を|食べる",
            "猫|が|3,000|を|食べる",
        ],
    );
}

#[test]
fn a_sentence_of_listed_words_has_no_guesses() {
    let grammar = grammar(JAPANESE);
    assert_eq!(count(&grammar, "猫が行く"), 1);
    assert_eq!(count(&grammar, "東京都に行く"), 2);
    assert_eq!(count(&grammar, "東京 都に行く"), 1);
}

#[test]
fn chinese_and_thai_are_cut_by_the_same_means() {
    let chinese = grammar("%input text\nS -> N V N '。'\nN -> '我' | '猫' | '<unk>'\nV -> '喜欢'");
    assert_cuts(
        &chinese,
        &["我|喜欢|猫|。", "我|喜欢|熊猫|。", "张三|喜欢|我|。"],
    );
    let thai = grammar("%input text\nS -> N V N\nN -> 'แมว' | 'ปลา' | '<unk>'\nV -> 'กิน'");
    assert_cuts(&thai, &["แมว|กิน|ปลา", "แมว|กิน|ข้าว"]);
}

#[test]
fn an_unknown_stretch_is_named_rather_than_the_sentence() {
    let grammar = grammar("%input text\nS -> N 'が' V\nN -> '猫'\nV -> '鳴く'");
    assert_eq!(
        best(&grammar, "子犬が鳴く"),
        "no reading: unknown word `子犬` (word 1)"
    );
    assert!(best(&grammar, "猫猫が鳴く").contains("[N 猫] [S 猫 が 鳴く]"));
}

#[test]
fn a_table_or_a_forbidden_tree_chooses_the_cut() {
    let rules = "%input text\nS -> N:first ^N\nN -> '東京' [0.4] | '都' [0.4] | '東' | '京都'\n";
    assert_cuts(&grammar(rules), &["東京|都"]);
    assert_cuts(&grammar(&format!("{rules}forbid (N '都')")), &["東|京都"]);
    let judged = grammar(&format!("{rules}fuzzy {{\n  京都 first: 東 1\n}}"));
    assert_cuts(&judged, &["東|京都"]);
    let answer = ask(&judged, "東京都", |question| question.explain = true);
    let text = answer.explanation.unwrap().to_text(&judged);
    assert!(
        text.contains("東 京都") && text.contains("東京 都"),
        "{text}"
    );
}
