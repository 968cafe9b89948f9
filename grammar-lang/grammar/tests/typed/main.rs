//! Typed sentences, from the text of a grammar to the answer.

mod all_cuts;
mod spaced;
mod unspaced;

use kakari_grammar::engine::Parser;
use kakari_grammar::{Answer, LoadedGrammar, Question, brackets};

fn grammar(text: &str) -> LoadedGrammar {
    let grammar = LoadedGrammar::of_text(text);
    assert_eq!(grammar.faults(), []);
    grammar
}

fn ask(grammar: &LoadedGrammar, text: &str, adjust: impl FnOnce(&mut Question)) -> Answer {
    let mut question = Question::default();
    adjust(&mut question);
    let sentence = grammar.sentence(text, None).unwrap();
    grammar.answer(sentence, &question, &mut Parser::default())
}

fn count(grammar: &LoadedGrammar, text: &str) -> u64 {
    let answer = ask(grammar, text, |question| question.count = true);
    answer.count.unwrap().to_u64().unwrap()
}

/// The best tree, or the message.
fn best(grammar: &LoadedGrammar, text: &str) -> String {
    let answer = grammar.parse(text);
    answer.best().map_or_else(
        |failure| failure.to_string(),
        |reading| brackets(&reading.tree),
    )
}

/// Each sentence is given with `|` between its words and `_` for a space within one. A space
/// between words is typed, and a `|` is not.
#[track_caller]
fn assert_cuts(grammar: &LoadedGrammar, sentences: &[&str]) {
    for marked in sentences {
        let typed = marked.replace('|', "").replace('_', " ");
        let expected: Vec<String> = marked
            .split([' ', '|'])
            .map(|word| word.replace('_', " "))
            .collect();
        let answer = grammar.parse(&typed);
        assert_eq!(answer.words(), expected, "{typed}");
        let characters: Vec<char> = typed.chars().collect();
        let placed = answer
            .spans
            .iter()
            .map(|span| String::from_iter(&characters[span.clone()]));
        assert_eq!(placed.collect::<Vec<_>>(), expected, "{typed}");
        assert!(answer.best().is_ok(), "{typed}");
    }
}

#[test]
fn a_file_is_opened_or_its_first_fault_is_named() {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/examples");
    let english = LoadedGrammar::open(format!("{examples}/english.kkr")).unwrap();
    assert_eq!(
        english.parse("The owl didn't sleep.").words(),
        ["The", "owl", "did", "n't", "sleep", "."]
    );
    let error = LoadedGrammar::open(format!("{examples}/english/questions.ptb")).unwrap_err();
    assert!(error.place.contains("questions.ptb:"), "{error}");
    let error = LoadedGrammar::open("absent.kkr").unwrap_err();
    assert_eq!(error.to_string(), "absent.kkr: there is no such file");
}

#[test]
fn mistakes_in_the_directive_and_the_table_are_faults() {
    for (text, message) in [
        ("%input txt", "there is no input `txt`"),
        (
            "%input tags text words",
            "`words` is a second kind of words",
        ),
        (
            "boundaries {\n  letters -1: a 2\n}",
            "a row of boundaries starts with",
        ),
        ("boundaries {\n  text x: a 2\n}", "expected a whole number"),
        (
            "boundaries {\n  text 3: ab 2\n}",
            "a clue is 1 to 3 characters within 4",
        ),
        ("boundaries {\n  text 0: a 0\n}", "a factor is more than 0"),
        ("boundaries {\n  _ 0: a 2\n}", "the row for every gap"),
    ] {
        let grammar = LoadedGrammar::of_text(text);
        let [fault] = grammar.faults() else {
            panic!("{text}: {:?}", grammar.faults())
        };
        assert!(fault.message.starts_with(message), "{}", fault.message);
    }
}

#[test]
fn any_text_gets_an_answer_whose_words_are_all_of_it() {
    use rand::prelude::*;
    let rules = "S -> W S | W\nW -> 'a' | 'a a' | \"'s\" | \"l'\" | '.' | '-' | '猫' | 'が' | 'ア' | 'กา' | '\"'";
    let grammars = [" | '<unk>'", ""].map(|class| grammar(&format!("%input text\n{rules}{class}")));
    let pieces = [
        "a", "A", "s", "l", "'", "’", ".", ",", "-", "@", "://", "1", " ", " ", "\u{3000}", "\t",
        "猫", "犬", "が", "ん", "ア", "ﾞ", "ก", "า", "\u{301}", "\u{200d}", "\u{200b}", "😀", "İ",
        "ß", "…", "(", ")", "\0", "“",
    ];
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for _ in 0..3000 {
        let length = random.random_range(0..10);
        let typed: String = (0..length)
            .map(|_| *pieces.choose(&mut random).unwrap())
            .collect();
        let characters: Vec<char> = typed.chars().collect();
        for (grammar, can_guess) in grammars.iter().zip([true, false]) {
            let answer = grammar.parse(&typed);
            let is_in_word = |at: usize| answer.spans.iter().any(|span| span.contains(&at));
            let is_space =
                |at: usize| characters[at].is_whitespace() || characters[at] == '\u{200b}';
            assert!(
                (0..characters.len()).all(|at| is_in_word(at) || is_space(at)),
                "{typed:?}"
            );
            assert!(
                answer.spans.is_sorted_by_key(|span| span.start),
                "{typed:?}"
            );
            assert!(
                !can_guess || answer.tokens.is_empty() || answer.best().is_ok(),
                "{typed:?}"
            );
            assert!(
                !matches!(answer.failure, Some(kakari_grammar::Failure::Unfinished(_))),
                "{typed:?}"
            );
        }
    }
}
