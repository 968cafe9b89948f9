use kakari_engine::{Grammar, Reading, Token};
use kakari_grammar::wording::{second_try, second_try_words};

use super::Manual;
use crate::{Analysis, Example, ExampleKind, Finding, GoldStatus, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "An example has a reading only on the second try.",
    explanation: "\
Typed text that has no reading is tried once more, with listed words guessed in other categories, wider
classes for unknown words, other capitals and more ways to cut it. An example that passes only then says
little about the rules. List the words that the finding names as the sentence uses them.
`%guess unlisted` and `%capitals exact` keep the second try from overruling the lexicon.",
    example: Some([
        "%input text\n\nS -> N V\nN -> 'birds' | '<unk>'\nV -> 'sing' | 'fish' | '<unk>'\nparse \"fish sing\"\n",
        "%input text\n\nS -> N V\nN -> 'birds' | 'fish' | '<unk>'\nV -> 'sing' | 'fish' | '<unk>'\nparse \"fish sing\"\n",
    ]),
};

pub(super) fn check(analysis: &Analysis, example: &Example, outcome: &Outcome) -> Option<Finding> {
    let grammar = analysis.grammar();
    let reading = match &outcome.gold {
        Some(GoldStatus::Ranked { reading, .. }) => reading,
        _ if matches!(example.kind, ExampleKind::Reject) => return None,
        _ => outcome.best.as_ref()?,
    };
    let message = second_try(&second_try_words(reading))?;
    let finding = Finding::new(Lint::SecondTry, example.place, message)
        .with_hint("list each word in the category and with the capitals that it has here");
    (!analysis.damage.lacks_rules(grammar)).then_some(finding)
}

/// The directive that would rule out a reading of the second try, as a hint.
pub(super) fn remedy(grammar: &Grammar, reading: &Reading) -> Option<String> {
    let tokens = Vec::from_iter(reading.tree.words().map(Token::new));
    let (input, unlisted) = (grammar.input(), grammar.guessed_words(&tokens));
    let guessed = Vec::from_iter(reading.guessed_words());
    reading.second_try_words().find_map(|at| {
        let word = &tokens[at].form;
        match guessed.contains(&at) {
            true if !unlisted.contains(&at) && !input.guesses_only_unlisted => Some(format!(
                "the second try guessed `{word}` into another category: `%guess unlisted` stops that"
            )),
            true if unlisted.contains(&at) => Some(format!(
                "the second try gave the unlisted `{word}` a wider class: list the word"
            )),
            false if word.contains(char::is_alphabetic) && !word.ends_with('.') && !input.has_exact_capitals => Some(format!(
                "the second try read `{word}` with other capitals: `%capitals exact` stops that"
            )),
            _ => None,
        }
    })
}
