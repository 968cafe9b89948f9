use super::check;

#[test]
fn a_head_that_can_be_empty_is_reported() {
    check(
        "
S -> NP:subject ^V Mid
Mid -> NP:object ^Mid |
       ^^^^^^^^^^^^^^ empty-head: `Mid`, the head of
NP -> Det N
      ^^^^^ empty-head: `Det`, the head of
Det -> Article
Article -> 'das' |
N -> 'Kind'
V -> 'gibt'
",
    );
}

#[test]
fn so_is_one_among_optional_children() {
    check(
        "
S -> {'a', ^E, 'b'*} | 'c'? ^'d' E
     ^^^^^^^^^^^^^^^ empty-head: `E`, the head of
E -> 'e' |
",
    );
}

#[test]
fn a_gap_is_no_empty_head() {
    check(
        "
%slash feature
S -> NP S/NP | NP V
S/NP -> ^V NP/NP
NP/NP ->
NP -> 'who'
V -> 'saw'
",
    );
}
