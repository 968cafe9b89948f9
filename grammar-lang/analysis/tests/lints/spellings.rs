//! Grammars as textbooks and other programs write them.

use crate::{check, fixed};

#[test]
fn a_lexicon_above_the_rules_gets_a_start() {
    let source = "
N -> 'owls'
S -> N V
^ unreachable-category: did you mean `%start S`?
V -> 'hunt'
Spare -> 'x'
^ unreachable-category: start category `N`
parse \"owls hunt\"
^ no-reading: add `%start S`
";
    check(source);
    assert!(fixed(source, "Add `%start S`").starts_with("%start S\n\nN ->"));
    check("%start N\nN -> 'owls'\nS -> N N\n^ unreachable-category: from the start\n");
}

#[test]
fn epsilon_becomes_an_empty_alternative() {
    let source = "S -> 'a' B\nB -> 'b' | ε\n           ^ undefined-category: empty alternative\n";
    check(source);
    let mended = fixed(source, "Change to an empty alternative");
    assert_eq!(mended, "S -> 'a' B\nB -> 'b' |\n");
}

#[test]
fn a_slip_or_a_missing_lexicon_is_no_other_spelling() {
    check("S -> N V\nN --> 'owls'\n^ syntax-error: found `-->`\nV -> 'hunt'\n");
    check("S -> DT NN\n     ^^ undefined-category: `DT`\n        ^^ undefined-category: `NN`\n");
    check(
        "%include \"rules.kkr\"\ndet -> 'the'\nnoun -> 'owl'\n--- rules.kkr\nS -> NP verb\n\
         \x20       ^^^^ undefined-category: `verb`\nNP -> det noun\n",
    );
}

#[test]
fn an_included_file_in_another_spelling_gets_the_one_finding() {
    check(
        "S -> N 'hunt'\n%include \"n.gr\"\n--- n.gr\n3 N owls\n^ syntax-error: `.gr`\n1 N mice\n",
    );
}

#[test]
fn a_pattern_may_forbid_the_guessing_of_a_listed_word() {
    let rules = "S -> N | Mass\nN -> 'dog' | '<unk>'\nMass -> '<unk>'\nforbid (Mass 'dog')\n";
    check(&format!("%input text\n{rules}"));
    check(&format!("{rules}       ^ unmatchable-forbidden\n"));
}
