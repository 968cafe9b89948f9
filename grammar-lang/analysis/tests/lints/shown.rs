//! Gold trees and patterns in the shown labels, and with functions and features.

use kakari_analysis::ide;
use kakari_engine::Budget;

use crate::{check, fixed, load};

const LEARNED: &str = "\
S -> NP^S:subject ^VP^S
NP^S -> DT ^NP<N/left/DT> [0.5] | N [0.5]
NP^VP -> DT ^N [0.5] | N [0.3] | ^NP^VP PP^NP [0.2]
NP<N/left/DT> -> JJ ^NP<N/left/DT> [0.5] | JJ ^N [0.5]
VP^S -> ^V NP^VP:object [0.5] | ^VP<V/right/PP> PP^VP [0.5]
VP<V/right/PP> -> ^V NP^VP:object
PP^VP -> @P ^N
PP^NP -> @P ^N
DT -> 'the'
JJ -> 'old'
N -> 'owls' | 'mice'
V -> 'see'
P -> 'with'
";
const GERMAN: &str = "\
S -> N[CASE=nom]:subject ^V N[CASE=acc]:object [0.7] | N[CASE=acc]:object ^V N[CASE=nom]:subject [0.3]
N -> 'Anna' | 'Peter'
N[CASE=acc] -> 'ihn'
V -> 'sieht'
";

#[test]
fn a_pattern_is_held_against_the_shown_trees() {
    check(&format!(
        "{LEARNED}forbid (NP DT JJ JJ JJ N)
forbid (VP V NP:object PP:with)
forbid (_ ... _:subject ... (VP _ (NP N)))
forbid (NP^S DT NP<N/left/DT>)
^ disabled-rule
forbid (NP JJ N)
       ^ unmatchable-forbidden: no rule has the form `NP -> JJ N`
forbid (S (NP DT N) VP)
       ^ unmatchable-forbidden: `S -> NP VP`
forbid (VP V NPP)
             ^^^ unmatchable-forbidden: did you mean `NP`?
forbid (_ ... _:objcet)
                ^^^^^^ unmatchable-forbidden: no rule gives the function `objcet`; did you mean `object`?
forbid (VP V:object NP)
       ^ unmatchable-forbidden: `VP -> V:object NP`
"
    ));
}

#[test]
fn any_phrase_and_functions_count_in_redundancy() {
    check(&format!(
        "{LEARNED}forbid general (_ ... _:object PP)
forbid (VP V NP:object PP)
^ redundant-forbidden: `general`
forbid (NP NP PP)
"
    ));
}

#[test]
fn a_shown_gold_tree_is_ranked_and_blocked() {
    let on_noun = "gold (S (NP (N owls)) (VP (V see) (NP (NP (N mice)) (PP (P with) (N owls)))))";
    check(&format!(
        "{LEARNED}gold (S (NP:subject (DT the) (JJ old) (JJ old) (N owls)) (VP (V see) (NP (N mice))))
{on_noun}
^ gold-outranked: by (S (NP (N owls)) (VP (V see) (NP (N mice)) (PP (P with) (N owls))))
"
    ));
    let found = check(&format!(
        "{LEARNED}forbid (NP NP PP:with)\n^ forbidden-blocks-gold\n{on_noun}\n"
    ));
    assert_eq!(
        found[0].related[0].message,
        "it matches this `NP`: mice with owls"
    );
}

#[test]
fn a_missing_rule_is_added_to_the_hidden_category_of_its_place() {
    let gold = "gold (S (NP (DT the) (N owls)) (VP (V see) (NP (N mice))))\n";
    check(&format!(
        "{LEARNED}{gold}        ^ gold-not-derivable: `NP -> DT N`, which the grammar lacks in this place\n"
    ));
    let text = fixed(&format!("{LEARNED}{gold}"), "Add the rule `NP -> DT N`");
    assert!(text.contains("\nNP^S -> DT N ["), "{text}");
}

#[test]
fn a_gold_tree_states_functions_and_features() {
    check(&format!(
        "{GERMAN}gold (S (N[CASE=acc]:object ihn) (V sieht) (N:subject Anna))
gold (S (N:object Anna) (V sieht) (N Peter))
^ gold-outranked: the same tree with other functions, (S (N:subject Anna) (V sieht) (N Peter))
gold (S (N:subject ihn) (V sieht) (N Anna))
        ^ gold-not-derivable: cannot have the function `subject` here: the rules give it `object`
gold (S (N:subjetc Anna) (V sieht) (N ihn))
        ^ gold-not-derivable: did you mean `subject`?
gold (S (N ihn) (V sieht) (N[CASE=acc] Anna))
                          ^ gold-not-derivable: the rules give it `[CASE=nom]`
gold (S (N[CASE= ihn) (V sieht) (N Anna))
        ^ gold-not-derivable: the features of this label cannot be read
"
    ));
}

#[test]
fn a_label_that_is_a_category_has_no_marks() {
    check(
        "S -> `:` `A:B` `X[1]` `Y[F=a]`:f\n`:` -> ':'\n`A:B` -> 'a'\n`X[1]` -> 'x'\n`Y[F=a]` -> 'y'
gold (S (: :) (A:B a) (X[1] x) (Y[F=a]:f y))\n",
    );
}

#[test]
fn a_new_rule_is_one_rare_rule_with_the_children_of_its_place() {
    let source =
        format!("{LEARNED}gold (S (NP (N owls)) (VP (V see) (NP (N mice)) (NP (N owls))))\n");
    let text = fixed(&source, "Add the rule `VP -> V NP NP`");
    assert_eq!(text.replace("VP^S -> V NP^VP NP^VP [0.001]\n", ""), source);
}

#[test]
fn a_word_that_its_tag_lacks_in_one_place_is_blamed() {
    check(
        "S -> ^V^S PP^S\nPP^S -> ^P^PP V^S | ^V^S Q^PP\nQ^PP -> P^Q
V^S -> 'go'\nP^PP -> 'of'\nP^Q -> '<unk>'
gold (S (V go) (PP (P OFF) (V go)))
                   ^ gold-not-derivable: needs the rule `P -> 'OFF'`
",
    );
}

#[test]
fn a_hidden_category_among_drawn_labels_is_named() {
    let found = check(&format!(
        "{LEARNED}gold (S (NP^S (N owls)) (VP (V see) (NP (N mice))))
        ^ gold-not-derivable: `NP^S` is hidden, so this is read as the parser's own tree
forbid (S NP^S VP)
          ^^^^ unmatchable-forbidden: `NP^S` is hidden
"
    ));
    assert!(
        found
            .iter()
            .all(|it| it.hint.as_ref().unwrap().starts_with("write `NP`"))
    );
}

#[test]
fn a_slip_in_a_gold_label_is_no_missing_rule() {
    check(&format!(
        "{GERMAN}gold (S (N:subject[A=b] Anna) (V sieht) (N ihn))
        ^ gold-not-derivable: the function of this label cannot be read
gold (S (N: Anna) (V sieht) (N ihn))
        ^ gold-not-derivable: the function of this label cannot be read
gold (S (_ Anna) (V sieht) (N ihn))
        ^ gold-not-derivable: only in a pattern
"
    ));
}

#[test]
fn a_table_takes_no_drawn_label() {
    check(&format!(
        "{LEARNED}attach PP {{\n       ^^ undefined-category: own categories, such as `PP^\n}}\n"
    ));
}

#[test]
fn the_hover_tells_a_gold_tree_from_a_winner_with_its_tree() {
    let analysis = load(&format!(
        "{GERMAN}gold (S (N:object Anna) (V sieht) (N Peter))\n"
    ));
    let hover = ide::hover(
        &analysis,
        analysis.root(),
        GERMAN.len() + 1,
        &Budget::default(),
    );
    let hover = format!("{hover:?}");
    assert!(
        hover.contains("other functions, (S (N:subject Anna)"),
        "{hover}"
    );
}
