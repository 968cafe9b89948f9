//! A grammar of Japanese dependencies: a few rules that allow every forward dependency structure,
//! and `prefer` tables that choose among them.

mod boundaries;

use std::collections::BTreeMap;

use kakari_engine::{Child, Grammar, GrammarBuilder, Ranking, Symbol, WordKind};
use kakari_formats::{Morpheme, Sentence};
use kakari_grammar::bunsetsu::{ANY_BUNSETSU, Description};

use super::{Learned, Settings, Unusable, add_normalised, projective_spans, usable, weighted};
use crate::Progress;
use crate::prefer::{self, Fold, templates};
use crate::writer::GrammarText;

/// Training takes cubic time in this, and no real sentence comes near it.
const MOST_BUNSETSU: usize = 200;
/// So many of the commonest functions get a word of their own, which keeps the rules to a screenful.
const MOST_FUNCTIONS: usize = 24;

/// So many tables overlap that each needs only small steps.
const RATE: f32 = 0.06;

const START: &str = "文";
const PHRASE: &str = "句";

const LEGEND: &str = "\
A 句 is a bunsetsu with its dependents. A word such as '<を>' is any bunsetsu with that particle or
inflection at its end, and '<文節>' is any other. The rules give every structure the same probability,
so the tables decide.";

pub(super) fn learn(treebank: &[Sentence], settings: Settings, progress: &dyn Progress) -> Learned {
    let (sentences, skipped) = usable(treebank, |sentence| {
        checked_heads(sentence).map(|_| sentence)
    });
    let mut learned = Learned {
        text: None,
        skipped,
        accuracy: None,
    };
    if sentences.is_empty() {
        return learned;
    }
    let grammar = grammar(&sentences);
    let typed: Vec<Sentence> = sentences
        .iter()
        .map(|sentence| as_typed(sentence))
        .collect();
    let mut folds = Fold::all(&sentences, |_| grammar.clone());
    for (fold, typed) in folds
        .iter_mut()
        .zip(Fold::all(&Vec::from_iter(&typed), |_| grammar.clone()))
    {
        fold.variants = typed.sentences;
    }
    let tables = prefer::train(
        &folds,
        &templates::bunsetsu(),
        &prefer::Settings {
            rate: Some(RATE),
            ..settings.of_tables()
        },
        progress,
    );

    let mut text = GrammarText::default();
    text.comment(&format!(
        "Bunsetsu dependencies, learned from {} sentences.",
        sentences.len()
    ));
    text.comment(LEGEND);
    text.start(START);
    text.directive("%input text bunsetsu");
    text.directive("%rank probability");
    text.blank_line();
    text.rules(&grammar);
    text.comment("In typed text a part of speech is guessed from the spelling, and ends in `?`.");
    tables.write(&mut text);
    boundaries::learn(treebank, progress, &mut text);
    (learned.text, learned.accuracy) = (Some(text.finish()), tables.accuracy);
    learned
}

fn grammar(sentences: &[&Sentence]) -> Grammar {
    let mut counts = BTreeMap::<String, f64>::new();
    for description in sentences
        .iter()
        .flat_map(|sentence| Description::all_of(sentence))
    {
        *counts.entry(description.function().to_owned()).or_default() += 1.0;
    }
    let all: f64 = counts.values().sum();
    let mut functions: Vec<_> = counts
        .into_iter()
        .filter(|(name, _)| name.chars().all(char::is_alphanumeric))
        .collect();
    functions.sort_by(|(_, one), (_, other)| other.total_cmp(one));
    functions.truncate(MOST_FUNCTIONS);

    let mut builder = GrammarBuilder::default();
    let [start, phrase] = [START, PHRASE].map(|name| builder.category(name));
    let child = Child::new(Symbol::Category(phrase));
    let mut rules = vec![
        weighted(start, vec![child.clone()], 0, 1.0),
        weighted(
            phrase,
            vec![child.clone(), child],
            1,
            all - sentences.len() as f64 + 1.0,
        ),
    ];
    let others = 1.0 + all - functions.iter().map(|(_, count)| count).sum::<f64>();
    let named = functions
        .iter()
        .map(|(name, count)| (format!("<{name}>"), Some(name), *count));
    for (word, function, count) in named.chain([(ANY_BUNSETSU.to_owned(), None, others)]) {
        let mut child = Child::new(Symbol::Word(builder.word(&word)));
        child.function = function.map(|name| name.as_str().into());
        rules.push(weighted(phrase, vec![child], 0, count));
    }
    add_normalised(&mut builder, rules);
    builder.ranking(Ranking::Probability);
    let grammar = builder.build();
    let mut input = grammar.input().clone();
    input.words = Some(WordKind::Bunsetsu);
    grammar.with_input(input)
}

/// The sentence without its analysis into words, so that the tables learn to read typed text too.
fn as_typed(sentence: &Sentence) -> Sentence {
    let mut typed = Sentence::default();
    typed.bunsetsu.clone_from(&sentence.bunsetsu);
    for (position, bunsetsu) in typed.bunsetsu.iter_mut().enumerate() {
        let words = std::mem::replace(&mut bunsetsu.morphemes, position..position + 1);
        typed.morphemes.push(Morpheme::new(&sentence.text(words)));
    }
    typed
}

fn checked_heads(sentence: &Sentence) -> Result<Vec<Option<usize>>, Unusable> {
    let heads: Vec<_> = sentence
        .bunsetsu
        .iter()
        .map(|bunsetsu| bunsetsu.head)
        .collect();
    let is_backward =
        |(place, head): (usize, &Option<usize>)| head.is_some_and(|head| head <= place);
    if heads.is_empty() {
        Err(Unusable::NoStructure)
    } else if heads.len() > MOST_BUNSETSU {
        Err(Unusable::TooLong(MOST_BUNSETSU))
    } else if heads.iter().enumerate().any(is_backward) {
        Err(Unusable::Backward)
    } else if heads.iter().filter(|head| head.is_none()).count() != 1 {
        Err(Unusable::SeveralRoots)
    } else {
        projective_spans(&heads).map(|_| heads)
    }
}
