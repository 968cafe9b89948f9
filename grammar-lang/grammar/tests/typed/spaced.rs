//! Text with spaces between its words.

use crate::{assert_cuts, best, count, grammar};

/// Accepts any words, and guesses as few as it can.
fn listing(words: &str) -> kakari_grammar::LoadedGrammar {
    grammar(&format!(
        "%input text\nS -> W S | W\nW -> '<unk>' [1e-6] | {words}"
    ))
}

#[test]
fn signs_and_clitics_come_off_because_the_grammar_has_them() {
    let words = r#"'do' | "n't" | "'s" | "'ve" | "l'" | '.' | ',' | '"' | '$' | '%' | '/' | 'and' | 'or' | '...'"#;
    assert_cuts(
        &listing(words),
        &[
            "“|Do|n’t|,|” Zork|'s owl said|.",
            "should|n't|'ve L'|eau",
            "(|$|5|) or 10|%|... and|/|or",
            "C++ O'Neil AT&T #owls",
        ],
    );
    assert_cuts(&listing("'do'"), &["don't and/or 10% stop|!"]);
}

#[test]
fn numbers_abbreviations_and_addresses_stay_whole() {
    assert_cuts(
        &listing("'.' | ',' | ':' | '/' | '-' | '?' | '(' | ')' | 'left' | 'etc.'"),
        &[
            "9:30|, 1,000.50|, -5|, .5|, 3/4 or 2026-12-20|.",
            "1990|-|1995 555-0100",
            "Dr. Li and J. Doe left|. They left the U.S. etc.",
            "(|https://example.org/a(b)?c=1-2|)|, www.a-b.org/c or first-name@example.org|.",
        ],
    );
}

#[test]
fn a_piece_that_is_a_word_stays_whole() {
    let grammar = listing(r#""can't" | 'ca' | "n't" | 'no.' | 'no' | '.'"#);
    assert_eq!(count(&grammar, "can't no."), 1);
    assert_cuts(&grammar, &["can't no."]);
}

#[test]
fn hyphens_follow_the_grammars_words() {
    let grammar = listing("'-' | 'e-mail' | 'well' | 'known'");
    assert_cuts(&grammar, &["well|-|known e-book"]);
    assert_cuts(&listing("'well' | 'known'"), &["well-known"]);
    // Someone has cut this line already.
    assert_cuts(&grammar, &["Hee-Chan [...] ."]);
}

#[test]
fn a_word_with_a_space_competes_with_its_parts() {
    let grammar =
        grammar("%input text\nS -> N '.' | A N '.'\nN -> 'New York' | 'York'\nA -> 'New'");
    assert_eq!(count(&grammar, "New \t York."), 2);
    assert_cuts(&listing("'in front of' | ','"), &["In_front_of|, in front"]);
}

#[test]
fn the_grammars_spelling_is_found_and_the_typed_one_is_shown() {
    let grammar = grammar(
        "%input text\nS -> Name V '.' | Aux Name V '?' | '``' S \"''\"\nName -> 'Will' | 'I'\nAux -> 'will'\nV -> 'go'",
    );
    assert_eq!(
        best(&grammar, "Will Will go？"),
        "(S (Aux Will) (Name Will) (V go) ？)"
    );
    assert_eq!(best(&grammar, "i GO."), "(S (Name i) (V GO) .)");
    assert_eq!(count(&grammar, "\"Will go.”"), 1);
}

#[test]
fn tables_and_forbidden_trees_see_the_grammars_word() {
    let rules = "%input text\nS -> N:subject ^V\nN -> 'owls' | 'mice'\nV -> 'hunt'\n";
    let judged = grammar(&format!("{rules}fuzzy {{\n  hunt subject: owls 0.7\n}}"));
    assert_eq!(judged.parse("Owls hunt").best().unwrap().scores.fuzzy, 0.7);
    let forbidding = grammar(&format!("{rules}forbid meek (N 'mice')"));
    assert!(best(&forbidding, "Mice hunt").contains("forbidden tree `meek` removes every reading"));
}

#[test]
fn a_listed_word_is_guessed_elsewhere_only_if_need_be() {
    let grammar = grammar(
        "%input text
        S -> D N V
        D -> 'the'
        N -> 'owl' | '<unk>'
        V -> 'building'=build | 'fly' | 'flew'=fly | '<unk>' | '<unk:lower:ing>'
        N -> '<unk:lower:ing>'",
    );
    assert_eq!(count(&grammar, "the owl fly"), 1);
    assert_eq!(grammar.parse("The building fly").guessed, [1]);
    assert_eq!(grammar.parse("the fly owl").guessed, [1, 2]);
    assert_eq!(count(&grammar, "the the fly"), 0);
    assert_eq!(count(&grammar, "the flew fly"), 0);
}

#[test]
fn an_abbreviation_may_end_the_sentence() {
    let grammar = grammar("%input text\nS -> 'in' N '.'\nN -> 'U.S.'");
    assert_eq!(best(&grammar, "In U.S."), "(S In (N U.S.) .)");
}

#[test]
fn without_the_directive_the_message_says_what_is_in_the_way() {
    let grammar = grammar("S -> D N | D N '.' | '猫' 'が'\nD -> 'el'\nN -> 'gato'");
    for (typed, cause) in [
        ("El gato", "case is"),
        ("el gato.", "punctuation is"),
        ("猫が", "spacing is"),
        ("El gato.", "case and punctuation are"),
    ] {
        let message = best(&grammar, typed);
        assert!(
            message.contains(cause) && message.ends_with("add `%input text` to the grammar"),
            "{message}"
        );
    }
    assert!(best(&grammar, "El perro.").ends_with("lacks only `perro`"));
    assert!(!best(&grammar, "el perro").contains("%input"));
}

#[test]
fn guesses_are_named() {
    let grammar = grammar("S -> 'the' N\nN -> 'rules' | '<unk>'\nP -> ','");
    assert!(
        best(&grammar, "zork the blip")
            .ends_with("`zork` and `blip` are not listed, and were guessed")
    );
    let [warning] = &grammar.parse("the rules,").misreadings[..] else {
        panic!()
    };
    assert!(
        warning.starts_with("`rules,` ends in punctuation"),
        "{warning}"
    );
    assert_eq!(grammar.parse("the U.S.").misreadings, [""; 0]);
}
