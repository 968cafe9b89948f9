use crate::{check, fixed};

#[test]
fn a_misspelt_feature_or_value() {
    check(
        "
S -> N[NUM=?n] V[NUM=?n, FORM=finite] | V[FORM=finite]
N[NUM=pl] -> 'owls'
V[num=pl, FORM=finite] -> 'hunt' | 'sleep'
  ^^^ misspelt-feature: did you mean `NUM`?
V[NUM=pl, FORM=finte] -> 'hoot'
^ unusable-rule: no rule takes a `V` with these features
               ^^^^^ misspelt-feature: the value `finte` of `FORM`
",
    );
}

#[test]
fn names_that_are_near_on_purpose_pass() {
    check(
        "
S -> V[ARG1=a, CASE=nom, SUB=trans] | V[ARG1=a, CASE=nom, SUB=trans, WH=a] | V[SUB=np_pp, WH=a]
V[ARG2=a, CASE=nom, SUB=np_pp, PH=a] -> 'a'
V[SUB=trans] -> 'b'
S -> W
W[SUB=intrans, CASE=com] -> 'c'
W[SUB=np_np] -> 'd'
",
    );
}

#[test]
fn a_lone_variable_is_reported_where_it_cannot_mean_any_value() {
    check(
        "
S[SEM=<?v(?subj)>] -> N[NUM=?n, SEM=?s] V[NUM=?m, SEM=?v]
          ^^^^^ lone-variable: `?subj` stands only once in its rule
                                              ^^ lone-variable: did you mean `?n`?
S -> N[NUM=?_a] V[NUM=?_b] N[SEM=?s]
N[NUM=?n, SEM=<@x>] -> 'sheep'
V[SEM=<graze>] -> 'graze'
",
    );
}

#[test]
fn a_rule_that_can_never_apply() {
    check(
        "
%slash feature
S -> V[+AUX] | V[F=[G=a]] 'x' | V/N
     ^^^^^^^ unusable-rule: no rule makes a `V`
                                ^^^ unusable-rule: no rule makes a `V`
V[-AUX, F=[G=?g]] -> 'a'
V[-AUX, F=b] -> 'b' | 'c'
^^^^^^^^^^^^ unusable-rule: no rule takes a `V`
",
    );
}

#[test]
fn a_mistake_in_features_is_one_finding() {
    check(
        "
S -> N[NUM=pl] V[NUM=pl]
N[NUM=pl PER=3] -> 'owls'
         ^^^ syntax-error: expected `,` or `]`
N[NUM=sg] -> 'owl'
V[NUM=pl] -> 'hunt'
parse 'owls hunt'
",
    );
}

#[test]
fn rules_that_differ_in_features_are_no_copies_and_no_cycle() {
    check(
        "
S[BAR=2] -> S[BAR=1]
S[BAR=1, N=?n] -> S[BAR=0, N=?n] | S[N=?n, BAR=0]
                                   ^ duplicate-rule: `S[BAR=1, N=?n] -> S[N=?n, BAR=0]`
S[BAR=0, N=sg] -> 'sheep'
S[BAR=0, N=pl] -> 'sheep'
forbid (S S[N=sg])
forbid (S S[N=pl, BAR=1])
",
    );
}

#[test]
fn examples_name_the_clash() {
    let found = check(
        "
S -> N[NUM=?n] V[NUM=?n]
N[NUM=pl] -> 'owls'
V[NUM=sg] -> 'hunts'
parse 'owls hunts'
^ no-reading: `owls` is NUM=pl and `hunts` is NUM=sg, and `S -> N V` on line 1 needs them equal
gold (S (N owls) (V hunts))
                 ^^^^^^^^^ gold-not-derivable: the features of this gold tree clash: `owls` is NUM=pl
reject 'owls hunts'
",
    );
    assert!(found.iter().all(|finding| finding.related.len() == 3));
}

#[test]
fn an_example_states_features_of_some_reading() {
    let source = r"
S[SEM=<all x.f(x)>, A=[B=1, C={a, b}]] -> 'a' [0.6]
S[SEM=<g>] -> 'a' [0.4]
parse 'a' readings 2 [SEM=<(\P.all y.P(y))(f)>, A=[C={b, a}]]
parse 'a' [SEM=<g>]
parse 'a' [SEM=<all x.g(x)>]
          ^^^^^^^^^^^^^^^^^^ wrong-features: the best has `[SEM=<all x.f(x)>]`
parse 'a' [+Q]
          ^^^^ wrong-features: the best has no `Q`
";
    check(source);
    assert!(
        fixed(source, "State the features of the best reading")
            .contains("parse 'a' [SEM=<all x.f(x)>]\n")
    );
}

#[test]
fn the_features_of_a_gold_tree_must_be_those_of_its_rules() {
    check(
        "
S[NUM=pl] -> 'owls'
gold (S[NUM=pl] owls)
gold (S[NUM=sg] owls)
     ^ gold-not-derivable: the rules give it `[NUM=pl]`
",
    );
}
#[test]
fn a_misspelt_member_of_a_set() {
    check(
        "
S -> N[CASE=dative] | N[CASE=~dative|genitive]
N[CASE=genitive|datve|other] -> 'a'
                ^^^^^ misspelt-feature: did you mean `dative`?
N -> 'b'
",
    );
}

#[test]
fn not_equal_and_paths_only_make_other_names() {
    let source = "
S -> N[CASE=gen] | N[CASE=dat] | V[AGR.NUM=sg, +FIN, AGR.PER=3] | V[NO.SUCH=a] | N[CASE!=?c]
                                   ^^^^^^^ misread-feature: no path into `AGR`
                                                     ^^^^^^^ misread-feature
                                                                                   ^^^^^ misread-feature
N[CASE!=gen] -> 'Mann'
  ^^^^^ misread-feature: does not mean
V[AGR=[NUM=sg]] -> 'schläft'
N -> 'Frau'
";
    let titles = check(source)
        .into_iter()
        .map(|it| Some(it.fixes.first()?.title.clone()));
    let nested = Some("Write `[AGR=[NUM=sg, PER=3], +FIN]`".to_owned());
    let negated = Some("Write `[CASE=~gen]`".to_owned());
    assert_eq!(
        Vec::from_iter(titles),
        [nested.clone(), nested, None, negated]
    );
}

#[test]
fn a_gap_that_is_handed_up_without_its_features() {
    let source = "
%slash feature
S -> NP[CASE=?c] S/NP[CASE=?c] | 'wo' S/PP
S/NP -> 'ich' VP/NP[]
 ^^^ gap-loses-features: without the gap's `CASE`
S/PP -> 'ich' VP/PP
VP/?x -> V/?x | 'nicht' V/?x
  ^^^ gap-loses-features
V/NP[CASE=acc, NUM=sg] -> 'sehe'
V/PP -> 'wohne'
NP[CASE=acc] -> 'ihn'
";
    let findings = check(source);
    let added =
        |at: usize| Vec::from_iter(findings[at].fixes[0].edits.iter().map(|it| &it.text[..]));
    assert_eq!(added(0), ["[CASE=?case]", "CASE=?case"]);
    assert_eq!(added(1), ["[CASE=?case]"; 3]);
}

#[test]
fn a_gold_tree_ties_with_itself_only_over_functions_and_features() {
    check(
        "
S -> N:subject ^V N:object | N:object ^V N:subject | A | B | C
N -> 'Anna'
V -> 'sieht'
A[NUM=sg] -> 'sheep'
A[NUM=pl] -> 'sheep'
B -> 'bank'=shore | 'bank'=lender
C[NUM=?n] -> 'any'
C[PER=?p] -> 'any'
gold (S (N Anna) (V sieht) (N Anna))
^ gold-tied: the same tree with other functions
gold (S (A sheep))
^ gold-tied: the same tree with other features
gold (S (B bank))
gold (S (C any))
",
    );
}
