//! An alternative with `?`, `*`, `+`, groups and braces against all its expansions, written out.

mod expression;

use std::collections::BTreeSet;

use expression::{Expression, LONGEST, Run};
use kakari_grammar::engine::Parser;
use kakari_grammar::{LoadedGrammar, Question};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

const REST: &str = "
A -> 'a' [0.6] | 'b' [0.3] | 'a' ^'b' [0.1]
B -> 'b' [0.7] | 'h' [0.3]
H -> 'h' [0.8] | 'a' [0.2]
%rank probability
cooccur {
  h x: a 0.7, b 0.2, h 0.1
  a x: a 0.1, b 0.5, h 0.4
}
forbid (S ... B ... B B ...)
";

/// After each child, all that may come next is as likely, and so is the end.
fn probability(run: &Run, all: &BTreeSet<Run>) -> f64 {
    let choices = |known| {
        let alike = all.iter().filter(|it| it.starts_with(&run[..known]));
        BTreeSet::from_iter(alike.map(|it| it.get(known))).len() as f64
    };
    (0..=run.len()).map(|known| 1.0 / choices(known)).product()
}

fn grammar(alternatives: &str) -> LoadedGrammar {
    let grammar = LoadedGrammar::of_text(&format!("S -> {alternatives}{REST}"));
    assert_eq!(grammar.faults(), [], "{alternatives}");
    grammar
}

/// The count, the readings' scores in their order, their trees, and each dependency's confidence.
fn outcome(grammar: &LoadedGrammar, text: &str) -> (Value, Vec<(String, f64)>) {
    let mut question = Question::default();
    (question.readings, question.count, question.confidence) = (100_000, true, true);
    let sentence = grammar.sentence(text, None).unwrap();
    let answer = grammar.answer(sentence, &question, &mut Parser::default());
    let json: Value = serde_json::from_str(&answer.to_json(grammar, false)).unwrap();
    let list = |key| json[key].as_array().cloned().unwrap_or_default();
    let number = |value: &Value| value.as_f64().unwrap();
    let score = |it: &Value| number(&it["semantic_log_prob"]) + number(&it["syntactic_log_prob"]);
    let mut figures =
        Vec::from_iter((list("readings").iter()).map(|it| (it["tree"].to_string(), score(it))));
    let ranked = Vec::from_iter(figures.iter().map(|it| ("rank".to_owned(), it.1)));
    // The dependencies are the best reading's, and a tie leaves open which that is.
    let mut dependencies = list("dependencies");
    dependencies.retain(|_| {
        ranked
            .get(1)
            .is_none_or(|second| ranked[0].1 - second.1 > 1e-9)
    });
    figures.extend(dependencies.iter().map(|it| {
        let name = format!("{} {} {}", it["dependent"], it["head"], it["function"]);
        (name, number(&it["confidence"]))
    }));
    figures.sort_by(|one, other| one.partial_cmp(other).unwrap());
    (json["count"].clone(), [figures, ranked].concat())
}

#[test]
fn counts_readings_and_confidences_are_those_of_the_expansions() {
    let mut ambiguous = 0;
    for seed in 0..150 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let expression = Expression::with_head(random);
        let runs = expression.runs();
        let short = runs.iter().filter(|run| run.len() <= LONGEST);
        let written = short.map(|run| format!("{} [{}]", run.join(" "), probability(run, &runs)));
        let written = Vec::from_iter(written).join(" | ");
        if written.is_empty() {
            continue;
        }
        let (regular, expanded) = (grammar(&expression.text()), grammar(&written));
        for _ in 0..12 {
            let words = (0..random.random_range(1..=LONGEST))
                .map(|_| ["a", "b", "h"][random.random_range(0..3)]);
            let text = Vec::from_iter(words).join(" ");
            let ((count, found), (true_count, truth)) =
                (outcome(&regular, &text), outcome(&expanded, &text));
            let case = format!(
                "`{}` on `{text}`: {found:?}, not {truth:?}",
                expression.text()
            );
            assert_eq!((&count, found.len()), (&true_count, truth.len()), "{case}");
            for (found, truth) in found.iter().zip(&truth) {
                assert!(
                    found.0 == truth.0 && (found.1 - truth.1).abs() < 1e-9,
                    "{case}"
                );
            }
            ambiguous += usize::from(count != "0" && count != "1");
        }
    }
    assert!(ambiguous > 100, "only {ambiguous} sentences were ambiguous");
}
