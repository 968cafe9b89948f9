//! Prints a sentence's ten best readings as JSON, with their number and confidences.
//!
//! ```sh
//! cargo run --example ask docs/examples/telescope.kkr text "I saw a girl with a telescope" accept 7^2
//! ```

use std::error::Error;

use kakari_grammar::engine::Parser;
use kakari_grammar::{Decision, LoadedGrammar, Question};

const USAGE: &str = "usage: ask GRAMMAR FORMAT SENTENCE [accept CLAIM | reject CLAIM]…";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [path, format, sentence, decisions @ ..] = &arguments[..] else {
        return Err(USAGE.into());
    };
    let mut question = Question::in_format(format.parse()?);
    (question.readings, question.count, question.confidence) = (10, true, true);
    for decision in decisions.chunks(2) {
        question.decisions.push(match decision {
            [verb, claim] if verb == "accept" => Decision::accept(claim)?,
            [verb, claim] if verb == "reject" => Decision::reject(claim)?,
            _ => return Err(USAGE.into()),
        });
    }
    let grammar = LoadedGrammar::open(path)?;
    let answer = grammar.ask(sentence, &question, &mut Parser::default());
    println!("{}", answer.to_json(&grammar, true));
    Ok(())
}
