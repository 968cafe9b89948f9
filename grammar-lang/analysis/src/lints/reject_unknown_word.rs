use std::collections::BTreeSet;

use kakari_engine::{Budget, Candidate, Grammar, Lattice, Parser, Symbol, Token};

use super::Manual;
use crate::{Analysis, Example, ExampleKind, Finding, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "A sentence after `reject` has no reading only because a word is unknown.",
    explanation: "\
With some word of the grammar in its place the sentence would have a reading, so the test says nothing
about the rules. Mostly the word is misspelt, or was never added. If the test is that a form such as
*goed* does not exist, write `parse \"he goed\" readings 0`. Under `%capitals exact`, a
listed word with wrong capitals is not reported.",
    example: Some([
        "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'dogs'\nN[NUM=sg] -> 'Rex'\nV[NUM=pl] -> 'bark'\nV[NUM=sg] -> 'barks'\nreject \"dogs brks\"\n",
        "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'dogs'\nN[NUM=sg] -> 'Rex'\nV[NUM=pl] -> 'bark'\nV[NUM=sg] -> 'barks'\nreject \"dogs barks\"\n",
    ]),
};

pub(super) fn check(
    analysis: &Analysis,
    example: &Example,
    outcome: &Outcome,
    parser: &mut Parser,
    budget: &Budget,
) -> Option<Finding> {
    let is_reject = matches!(example.kind, ExampleKind::Reject);
    if !is_reject || outcome.best.is_some() || outcome.stopped.is_some() {
        return None;
    }
    let (grammar, tokens) = (analysis.grammar(), &example.tokens);
    let unknown = grammar.unknown_words(tokens);
    let is_excused = |&at: &usize| {
        let form = &tokens[at].form;
        let is_miscased = || grammar.words_starting(form).any(|end| end == form.len());
        analysis.damage.may_mention(form) || grammar.input().has_exact_capitals && is_miscased()
    };
    if unknown.is_empty() || unknown.iter().any(is_excused) {
        return None;
    }
    let lattice = with_any_words(grammar, tokens, &unknown);
    let chart = parser.parse_lattice(grammar, &lattice, budget).ok()?;
    if !chart.has_reading().ok()? {
        return None;
    }
    let cause = analysis.no_reading(&example.words(), parser, budget);
    let message = format!("this sentence is rejected only for the {cause}");
    let finding = Finding::new(Lint::RejectUnknownWord, example.place, message);
    Some(finding.with_hint("mend the spelling or list the word, so that the rules are tested"))
}

/// The sentence in which each unknown word may be of any category that has words, or be any word
/// that a longer rule names.
fn with_any_words(grammar: &Grammar, tokens: &[Token], unknown: &[usize]) -> Lattice {
    let (mut tags, mut named) = (BTreeSet::new(), BTreeSet::new());
    for (_, rule) in grammar.rules() {
        for child in &rule.children {
            let Symbol::Word(word) = child.symbol else {
                continue;
            };
            match grammar.label(rule.category) {
                Some(label) if rule.children.len() == 1 => {
                    tags.insert(grammar.category_name(label))
                }
                _ => named.insert(grammar.word_name(word)),
            };
        }
    }
    let mut candidates = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let mut add = |token| candidates.push(Candidate::new(token, at..at + 1));
        if unknown.contains(&at) {
            tags.iter()
                .for_each(|&tag| add(token.clone().with_tag(tag)));
            named.iter().for_each(|&word| add(Token::new(word)));
        } else {
            add(token.clone());
        }
    }
    Lattice::new(candidates)
}
