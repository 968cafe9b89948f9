//! The rules of the attachment grammar, and its words.

use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::{Child, Grammar, GrammarBuilder, Rule, Symbol};
use kakari_formats::Attachment;
use kakari_formats::wordnet::{PartOfSpeech, WordNet};

use super::SITES;
use super::words::{CLASSES, Quadruple, UNKNOWN, lemma};
use crate::rules::{add_normalised, weighted};

pub(super) const START: &str = "VP";
/// The category of each word of a quadruple.
const TAGS: [&str; 4] = ["V", "N", "P", "N"];
/// The count of a word in a category that it was not seen in.
const UNSEEN_COUNT: f64 = 0.5;

/// Verbs and nouns have a table each, so that an unseen head backs off to its own kind.
pub(super) fn phrase_category(site: Attachment) -> &'static str {
    match site {
        Attachment::Verb => "PP^VP",
        Attachment::Noun => "PP^NP",
    }
}

/// The paper's q and r, the probabilities of its rules 23 and 24, with one added to each count.
pub(super) fn relative_frequencies(quadruples: &[Quadruple<'_>]) -> [f64; 2] {
    let taken = |site| quadruples.iter().filter(|it| it.site == site).count() as f64 + 1.0;
    let ([verb, noun], all) = (SITES.map(taken), quadruples.len() as f64);
    [verb / (verb + all), noun / (noun + 2.0 * all)]
}

pub(super) fn grammar(
    quadruples: &[Quadruple<'_>],
    wordnet: &WordNet,
    [q, r]: [f64; 2],
) -> Grammar {
    let mut builder = GrammarBuilder::default();
    let names = [
        START,
        "NP",
        phrase_category(SITES[0]),
        phrase_category(SITES[1]),
        "V",
        "N",
        "P",
    ];
    let [vp, np, on_verb, on_noun, v, n, p] = names.map(|name| builder.category(name));
    builder.start(vp);
    let child = |category| Child::new(Symbol::Category(category));
    let object = Child {
        function: Some("object".into()),
        ..child(np)
    };
    let phrase = |category| Rule {
        function_child: Some(0),
        ..weighted(category, vec![child(p), child(np)], 1, 1.0)
    };
    let mut rules = vec![
        Rule::new(vp, vec![child(v), object], 1.0 - q),
        Rule::new(vp, vec![child(vp), child(on_verb)], q),
        Rule::new(np, vec![child(n)], 1.0 - r),
        Rule::new(np, vec![child(np), child(on_noun)], r),
        phrase(on_verb),
        phrase(on_noun),
    ];
    for ((tag, form), (lemma, count)) in words(quadruples, wordnet) {
        let word = Child {
            lemma: (lemma != form).then(|| lemma.into()),
            ..Child::new(Symbol::Word(builder.word(form)))
        };
        rules.push(Rule::new(builder.category(tag), vec![word], count));
    }
    add_normalised(&mut builder, rules);
    builder.build()
}

/// The lemma and the count of each form in each category.
fn words<'a>(
    quadruples: &[Quadruple<'a>],
    wordnet: &WordNet,
) -> BTreeMap<(&'static str, &'a str), (String, f64)> {
    let mut words = BTreeMap::new();
    for it in quadruples {
        let lemmas = [&it.heads[0], &it.heads[1], &it.function, &it.filler];
        for (key, lemma) in TAGS.into_iter().zip(it.forms).zip(lemmas) {
            words.entry(key).or_insert_with(|| (lemma.clone(), 0.0)).1 += 1.0;
        }
    }
    let known: BTreeSet<_> = words
        .iter()
        .map(|(&(tag, _), (lemma, _))| (tag, lemma.clone()))
        .collect();
    let forms: Vec<_> = words.keys().map(|&(_, form)| form).collect();
    for (tag, part) in [("V", PartOfSpeech::Verb), ("N", PartOfSpeech::Noun)] {
        for &form in forms
            .iter()
            .filter(|form| wordnet.lemma(form, part).is_some())
        {
            words.entry((tag, form)).or_insert_with(|| {
                let lemma = known.get(&(tag, lemma(form, part, wordnet)));
                (
                    lemma.map_or(UNKNOWN, |(_, lemma)| lemma).to_owned(),
                    UNSEEN_COUNT,
                )
            });
        }
    }
    for tag in ["V", "N", "P"] {
        let rare = words
            .iter()
            .filter(|&(&(own, _), &(_, count))| own == tag && count == 1.0);
        let count = rare.count().max(1) as f64 / CLASSES.len() as f64;
        for (class, as_noun) in CLASSES {
            let lemma = if tag == "N" { as_noun } else { UNKNOWN };
            words.insert((tag, class), (lemma.to_owned(), count));
        }
    }
    words
}
