use super::check;

#[test]
fn an_example_that_needs_the_second_try_says_so() {
    let found = check(
        r#"
%input text
S -> N V
N -> 'birds' | '<unk>'
V -> 'sing' | 'fish' | '<unk>'
parse "owls sing"
parse "fish sing"
^ second-try: reads `fish` more freely
gold (S (N fish) (V sing))
^ second-try: reads `fish` more freely
reject "sing sing"
^ accepted-reject
"#,
    );
    assert!(found[2].hint.as_ref().unwrap().contains("%guess unlisted"));
}

#[test]
fn a_reject_is_reported_if_an_unknown_word_is_its_only_reason() {
    check(
        r#"
S -> N[NUM=?n] V[NUM=?n] | 'please' V[NUM=pl] 'now'
N[NUM=pl] -> 'dogs'
N[NUM=sg] -> 'Rex'
V[NUM=pl] -> 'bark'
V[NUM=sg] -> 'barks'
reject "dogs barks"
reject "dogs brks"
^ reject-unknown-word: only for the unknown word `brks`
reject "dgos brks"
^ reject-unknown-word: `dgos` and `brks`
reject "plese bark now"
^ reject-unknown-word: did you mean `please`?
reject "plese barks now"
reject "brks dogs"
parse "dogs barked" readings 0
"#,
    );
}

#[test]
fn wrong_capitals_are_a_reason_where_they_must_be_exact() {
    check(
        r#"
%input text
%capitals exact
S -> 'der' N
N -> 'Hund'
reject "der hund"
reject "der Hnud"
^ reject-unknown-word
"#,
    );
}
