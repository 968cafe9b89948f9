use kakari_analysis::Severity;

use crate::check;

#[test]
fn a_comment_allows_a_lint_on_its_line_or_in_the_next_statement() {
    check(
        "
S -> A | B
# kakari: allow(undefined-category, probability-sum) until the lexicon is done
# and a second comment
A -> Nope [0.1]
   | Never [0.1]
B -> First
     ^^^^^ undefined-category
   | Second  # kakari: allow(undefined-category)
   # kakari: allow(undefined-category)
   | Third
   | Fourth
     ^^^^^^ undefined-category
C -> 'c'  # kakari: allow(undefined-category)
^ unreachable-category
gold (S
  (A x))  # kakari: allow(gold-not-derivable)
",
    );
}

#[test]
fn a_comment_that_heads_a_file_holds_for_all_of_it_and_what_it_includes() {
    check(
        "# kakari: allow(undefined-category)\n\nS -> A\nA -> B\n%include \"b.kkr\"\n--- b.kkr\nA -> C\n",
    );
    check("# kakari: allow(undefined-category)\n%start S\nS -> A\nA -> B\n");
    check("# kakari: allow(undefined-category)\nS -> A | Z\nA -> B\n     ^ undefined-category\n");
    check("S -> 'a'\ngold from \"t\"  # kakari: allow(gold-not-derivable)\n--- t\n(S b)\n");
}

#[test]
fn kakari_toml_sets_levels() {
    let found = check(
        "
S -> Nope | S
            ^ unary-cycle
--- kakari.toml
[lints]
undefined-category = \"allow\"
unary-cycle = \"error\"
",
    );
    assert_eq!(found[0].severity, Severity::Error);
}

#[test]
fn a_setting_without_effect_is_a_finding() {
    check(
        "
S -> 'a' # kakari: allow(unary-cylce)
         ^ bad-setting: did you mean `unary-cycle`?
# kakari: allow unary-cycle
^ bad-setting
# kakari: a tool that we like
--- kakari.toml
[lints]
syntax-error = \"allow\"
^^^^^^^^^^^^ bad-setting: always an error
gold-tied = \"never\"
            ^^^^^^^ bad-setting: no level `never`
",
    );
    check("S -> 'a'\n--- kakari.toml\n[lint]\n ^^^^ bad-setting: unknown field `lint`\n");
}

#[test]
fn a_mistyped_order_is_a_finding() {
    for order in ["ignore(unary-cycle)", "alow(unary-cycle)", "allow()"] {
        check(&format!("S -> 'a'\n# kakari: {order}\n^ bad-setting\n"));
    }
    check("# kakari: a grammar (of sorts)\nS -> S | 'a'  # kakari：allow(unary-cycle)\n");
}

#[test]
fn kakari_toml_may_be_typed_as_a_grammar_may() {
    for settings in [
        "[lints]\nunary-cycle = “allow”",
        "[lints]\nunary-cycle = 'allow’ # it’s meant\n",
        "[lints]\runary-cycle\u{a0}=\u{3000}\"allow\"\r",
    ] {
        check(&format!("S -> S | 'a'\n--- kakari.toml\n{settings}"));
    }
    check(
        "S -> 'a'\n--- kakari.toml\n[lints]\ngold-tied\u{3000}= “never”\n            ^ bad-setting\n",
    );
}
