use kakari_engine::{Budget, Stopped};

use crate::{check, fixed, load};

const RULES: &str = "S -> NP V\nNP -> NP NP | 'birds' | 'fish'\nV -> 'sing' [0.5] | 'fish' [0.5]\n";

#[test]
fn an_underivable_gold_tree_names_the_missing_rules() {
    check(&format!(
        "
{RULES}gold (S (NP birds) (V fly))
                   ^^^^^^^ gold-not-derivable: the rule `V -> 'fly'`
gold (S (Adv often) (NP birds) (V sing))
     ^ gold-not-derivable: the rules `S -> Adv NP V` and `Adv -> 'often'`
gold (NP birds)
^ gold-not-derivable: root of this gold tree is `NP`
"
    ));
    assert_eq!(
        fixed(
            "S -> 'a' [0.5] | 'b' [0.5] # c\r\ngold (S it's)",
            "Add the rule `S -> \"it's\"`"
        ),
        "S -> 'a' [0.333333] | 'b' [0.333333] # c\r\nS -> \"it's\" [0.333333]\r\ngold (S it's)"
    );
}

#[test]
fn penn_spellings_of_brackets_meet_both_habits() {
    check(
        "S -> '(' '-RRB-' 'a b'\ngold (S -LRB- -RRB- a-U+0020-b)\ngold (S \\\"(\" -RRB- \\\"a b\")\n",
    );
}

#[test]
fn an_outranked_gold_tree_shows_the_winner_and_the_score() {
    let rules = "S -> ^'eat' A:a [0.8] | ^'eat' B:b [0.2]\nA -> 'x'\nB -> 'x'\n";
    check(&format!(
        "{rules}gold (S eat (B x))\n^ gold-outranked: outranked by (S eat (A x)). The syntactic score decides: 0.8 against 0.2\n"
    ));
    check(&format!(
        "{rules}fuzzy {{ eat a: x 0.5 }}\ngold (S eat (A x))\n^ gold-outranked: The fuzzy score decides: 1 against 0.5\n"
    ));
    check(&format!(
        "{RULES}gold (S (NP (NP fish) (NP (NP fish) (NP fish))) (V fish))\n^ gold-tied: (S (NP (NP (NP fish)\n"
    ));
}

#[test]
fn no_reading_names_its_cause() {
    check(&format!(
        r#"
{RULES}forbid left (NP (NP NP NP) NP)
forbid unrelated (S (NP 'fish') (V 'sing'))
forbid right (NP NP (NP NP NP))
parse "brids sing"
^ no-reading: unknown word `brids` (word 1); did you mean `birds`?
parse "cats purr"
^ no-reading: unknown words `cats` and `purr`
parse "birds birds birds sing"
^ no-reading: forbidden tree `right` removes the last one, after `left`
parse "fish sing" readings 1
^ no-reading: forbidden tree `unrelated` removes every reading
parse "sing birds sing"
^ no-reading: the largest phrases are [V sing] [S birds sing]
parse ""
^ no-reading: it has no words
parse "sing" readings 0
"#
    ));
    check("parse \"a\"\n^ no-reading: the grammar has no rules\n");
}

#[test]
fn an_unknown_word_is_offered_to_the_categories_that_fit() {
    let found = check(&format!("{RULES}parse \"birds fly\"\n^ no-reading\n"));
    let titles: Vec<_> = found[0].fixes.iter().map(|fix| &fix.title).collect();
    assert_eq!(titles, ["Add the rule `V -> 'fly'`"]);
}

#[test]
fn counts_and_rejections() {
    check(&format!(
        r#"
{RULES}parse "fish fish fish fish" readings 2
parse "fish fish fish fish" readings 123456789012345678901234567890
^ wrong-reading-count: has 2 readings, not 123456789012345678901234567890
parse "fish fish" readings 0
^ wrong-reading-count: has 1 reading, not 0
reject "fish fish"
^ accepted-reject: (S (NP fish) (V fish))
reject "fish"
reject "unknown words"
^ reject-unknown-word
"#
    ));
    check("S -> S | 'a'\n     ^ unary-cycle\nparse \"a\" readings infinite\n");
}

#[test]
fn a_search_that_is_cut_short_does_not_pass() {
    let long = "a ".repeat(1001);
    check(&format!(
        "S -> 'a'\nreject \"{long}\"\n^ search-cut-short: the limit is 1000\n"
    ));

    let analysis = load(&format!("S -> S S | 'a'\nparse \"{}\"", "a ".repeat(100)));
    let budget = Budget::default().with_bytes(1000);
    let checked = analysis.check_examples(&budget).unwrap();
    assert_eq!(checked.findings[0].lint.code(), "search-cut-short");
    budget.cancel();
    assert_eq!(
        analysis.check_examples(&budget).err(),
        Some(Stopped::Cancelled)
    );
}

#[test]
fn findings_of_a_treebank_point_into_it() {
    let found = check(&format!(
        "
{RULES}gold from \"data/trees.ptb\"
--- data/trees.ptb
( (S (NP-SBJ birds) (V sing)) )
(S (NP birds)
   (V fly))
   ^^^^^^^ gold-not-derivable: `V -> 'fly'`
(S (NP birds) (V sing)
^ syntax-error
(S (NP fish) (V fish))
"
    ));
    assert_eq!(found[0].related[0].message, "the treebank is named here");
}

#[test]
fn a_corpus_of_dependencies_is_gold_too() {
    let sentence = |heads: [u8; 3]| -> String {
        let word = |(number, head)| format!("{number}\tfish\t_\t_\t_\t_\t{head}\tdep\t_\t_\n");
        (1..).zip(heads).map(word).collect()
    };
    let marked = |heads, mark| sentence(heads).replacen('\n', &format!("\n^ {mark}\n"), 1);
    check(&format!(
        "%head right\nS -> S W [0.6] | W W W [0.05] | W\nW -> 'fish'\ngold from \"a.conllu\"\n--- a.conllu\n{}\n{}\n{}",
        sentence([2, 3, 0]),
        marked([3, 3, 0], "gold-outranked: attaches `fish` to `fish`"),
        marked(
            [0, 1, 2],
            "gold-not-derivable: no reading has the dependencies"
        ),
    ));
}
