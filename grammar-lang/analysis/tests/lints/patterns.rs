use crate::{check, fixed_automatically};

const RULES: &str = "NP -> NP 'and' NP | Adj NP | 'tea'\nAdj -> 'hot'\n";

#[test]
fn a_pattern_must_fit_the_rules_at_every_phrase() {
    check(&format!(
        "
{RULES}forbid (NP ... 'and' (NP Adj _) ...)
forbid short (NP (NP NP NP) 'and' _)
                 ^^^^^^^^^^ unmatchable-forbidden: no rule has the form `NP -> NP NP`
forbid (NP Ajd ...)
           ^^^ unmatchable-forbidden: did you mean `Adj`?
forbid (Adj 'cold')
       ^ unmatchable-forbidden: `(Adj 'cold')` can never match
"
    ));
}

#[test]
fn a_pattern_is_redundant_beside_a_more_general_one_or_a_part_of_it() {
    check(&format!(
        "
{RULES}forbid specific (NP (Adj 'hot') (NP Adj NP))
^ redundant-forbidden: `specific` removes nothing that `general` does not
forbid general (NP _ (NP Adj ...))
forbid around (NP (NP Adj (NP Adj (NP 'tea'))) 'and' NP)
^ redundant-forbidden: `around` removes nothing that `general` does not
forbid again (NP _ (NP Adj ...))
^ redundant-forbidden: `again`
"
    ));
    check(&format!(
        "{RULES}forbid (NP _ NP)\n^ disabled-rule\nforbid (NP ... 'and' ... (NP 'tea'))\n"
    ));
    check(&format!(
        "{RULES}forbid (NP _ NP)\n^ redundant-forbidden\nforbid (NP ... NP)\n^ disabled-rule\n"
    ));
}

#[test]
fn only_a_nameless_copy_is_removed_without_asking() {
    let kept = format!("{RULES}forbid (NP Adj NP)\nforbid named (NP Adj NP)\n");
    assert_eq!(
        fixed_automatically(&format!("{kept}forbid (NP Adj NP)\n")),
        kept
    );
}

#[test]
fn a_blocked_gold_tree_is_reported_on_the_pattern_alone() {
    let found = check(&format!(
        "
{RULES}forbid hot (NP Adj NP)
^^^^^^^^^^^^^^^^^^^^^^ forbidden-blocks-gold: `hot` blocks 2 gold trees
gold (NP (Adj hot) (NP (Adj hot) (NP tea)))
gold (NP (Adj hot) (NP milk))
"
    ));
    let related: Vec<_> = found[0].related.iter().map(|at| &at.message).collect();
    assert_eq!(
        related,
        [
            "it matches this `NP`: hot hot tea",
            "it matches this `NP`: hot tea",
            "it matches this `NP`: hot milk"
        ]
    );
}

#[test]
fn a_pattern_that_matches_a_rule_in_all_its_places_disables_it() {
    check(&format!(
        "
{RULES}forbid (NP (Adj 'hot') _)
^^^^^^^^^^^^^^^^^^^^^^^^^ disabled-rule: disables the rule `NP -> Adj NP`
"
    ));
    check(&format!(
        "
{RULES}Adj -> 'iced'
forbid (NP (Adj 'hot') _)
^ disabled-rule: disables the rule `Adj -> 'hot'`
"
    ));
    check(&format!(
        "{RULES}Adj -> 'iced'\nNP -> NP 'is' Adj\nforbid (NP (Adj 'hot') _)\n"
    ));
    check(&format!("{RULES}forbid (NP Adj (NP 'tea'))\n"));
}
