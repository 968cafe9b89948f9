//! The lemmas of a quadruple, and the part of WordNet above them.

use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::{Key, unknown_word_classes};
use kakari_formats::wordnet::{PartOfSpeech, WordNet};
use kakari_formats::{Attachment, Sentence};

/// Other lemmas are in lower case, so none is taken for these.
pub(super) const UNKNOWN: &str = "UNKNOWN";
const NUMBER: &str = "NUMBER";
const NAME: &str = "NAME";

/// The classes of unknown words, and the lemma of a noun of each shape.
pub(super) const CLASSES: [(&str, &str); 4] = [
    ("<unk:number>", NUMBER),
    ("<unk:capital>", NAME),
    ("<unk:upper>", NAME),
    ("<unk>", UNKNOWN),
];

/// The concept above the nouns that WordNet lacks, and the one that is above all others.
const TOP: &str = "entity.n.01";

pub(super) struct Quadruple<'a> {
    /// The verb, its object, the preposition and its object, as they are written.
    pub(super) forms: [&'a str; 4],
    /// The lemmas of the verb and its object.
    pub(super) heads: [String; 2],
    pub(super) function: String,
    pub(super) filler: String,
    pub(super) site: Attachment,
}

impl<'a> Quadruple<'a> {
    pub(super) fn new(sentence: &'a Sentence, wordnet: &WordNet) -> Option<Self> {
        let forms: [&str; 4] = sentence.words().collect::<Vec<_>>().try_into().ok()?;
        let noun = |form| lemma(form, PartOfSpeech::Noun, wordnet);
        Some(Self {
            heads: [lemma(forms[0], PartOfSpeech::Verb, wordnet), noun(forms[1])],
            function: forms[2].to_lowercase(),
            filler: noun(forms[3]),
            site: sentence.attachment?,
            forms,
        })
    }
}

/// All numbers are one noun, and so are all names.
pub(super) fn lemma(form: &str, part: PartOfSpeech, wordnet: &WordNet) -> String {
    let shapes = unknown_word_classes(form);
    match CLASSES
        .iter()
        .find(|(class, _)| shapes.iter().any(|shape| shape == class))
    {
        Some(&(_, lemma)) if part == PartOfSpeech::Noun && lemma != UNKNOWN => lemma.to_owned(),
        _ => wordnet
            .lemma(form, part)
            .unwrap_or_else(|| form.to_lowercase()),
    }
}

/// The concepts and the words directly below each concept.
pub(super) struct Hierarchy(BTreeMap<String, [BTreeSet<String>; 2]>);

impl Hierarchy {
    /// As in the paper a word stands for its concept, here its first sense, so the parents of a
    /// noun are that sense's hypernyms.
    pub(super) fn new(quadruples: &[Quadruple<'_>], wordnet: &WordNet) -> Self {
        let nouns = quadruples
            .iter()
            .flat_map(|it| [&it.heads[1][..], &it.filler]);
        let nouns: BTreeSet<_> = nouns.chain(CLASSES.map(|(_, lemma)| lemma)).collect();
        let mut below = BTreeMap::<String, [BTreeSet<String>; 2]>::new();
        let mut pending = Vec::new();
        for noun in nouns {
            let senses = wordnet.senses(
                if noun == NUMBER { "number" } else { noun },
                PartOfSpeech::Noun,
            );
            let parents = senses
                .first()
                .map_or(&[][..], |&sense| wordnet.hypernyms(sense));
            let names = parents.iter().map(|&parent| wordnet.name(parent));
            for name in names.chain(parents.is_empty().then(|| TOP.to_owned())) {
                below.entry(name).or_default()[1].insert(noun.to_owned());
            }
            pending.extend(parents);
        }
        let mut finished = BTreeSet::new();
        while let Some(concept) = pending.pop() {
            if finished.insert(concept) {
                for &parent in wordnet.hypernyms(concept) {
                    below.entry(wordnet.name(parent)).or_default()[0].insert(wordnet.name(concept));
                    pending.push(parent);
                }
            }
        }
        Self(below)
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = (&str, Vec<Key<'_>>)> {
        self.0.iter().map(|(concept, [concepts, words])| {
            let concepts = concepts.iter().map(|name| Key::Concept(name));
            (
                &concept[..],
                concepts
                    .chain(words.iter().map(|name| Key::Word(name)))
                    .collect(),
            )
        })
    }
}
