//! The nouns and verbs of WordNet, from its database files.

use std::io;

use rustc_hash::FxHashMap;

use crate::BadRecord;
use crate::encoding::Lines;

/// Morphy's rules of detachment: an ending, and what the base form has in its place.
const NOUN_ENDINGS: &[(&str, &str)] = &[
    ("s", ""),
    ("ses", "s"),
    ("xes", "x"),
    ("zes", "z"),
    ("ches", "ch"),
    ("shes", "sh"),
    ("men", "man"),
    ("ies", "y"),
];
const VERB_ENDINGS: &[(&str, &str)] = &[
    ("s", ""),
    ("ies", "y"),
    ("es", "e"),
    ("es", ""),
    ("ed", "e"),
    ("ed", ""),
    ("ing", "e"),
    ("ing", ""),
];

/// Words, their senses, and the hypernyms of those.
#[derive(Debug, Default)]
pub struct WordNet {
    nouns: Part,
    verbs: Part,
    skipped: Vec<(&'static str, BadRecord)>,
}

/// The parts of speech that have hypernyms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum PartOfSpeech {
    /// A noun.
    Noun,
    /// A verb.
    Verb,
}

/// A set of synonyms: one sense of each of its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SynsetId {
    part: PartOfSpeech,
    offset: u32,
}

/// Why there is no WordNet to read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// One of its files cannot be read.
    #[error("cannot read WordNet's `{0}`: {1}")]
    Unreadable(&'static str, io::Error),
    /// One of its files is something else.
    #[error("`{0}` has no line of a WordNet database")]
    Empty(&'static str),
}

#[derive(Debug, Default)]
struct Part {
    synsets: FxHashMap<u32, Synset>,
    senses: FxHashMap<String, Vec<SynsetId>>,
    irregular: FxHashMap<String, Vec<String>>,
}

#[derive(Debug)]
struct Synset {
    first_word: String,
    hypernyms: Vec<SynsetId>,
}

impl WordNet {
    /// Reads the database, asking `file` for the text of `data.noun`, `index.noun`, `noun.exc`
    /// and the same for verbs. The lists of exceptions may be missing.
    pub fn read(mut file: impl FnMut(&str) -> io::Result<String>) -> Result<Self, Error> {
        let mut wordnet = Self::default();
        let mut read = |name, add: &mut dyn FnMut(&[&str]) -> Option<()>| {
            let is_optional = str::ends_with(name, ".exc");
            let text = match file(name) {
                Err(error) if is_optional && error.kind() == io::ErrorKind::NotFound => {
                    String::new()
                }
                text => text.map_err(|error| Error::Unreadable(name, error))?,
            };
            let mut has_entry = false;
            // The lines of the licence start with a space.
            let lines = Lines::of_text(&text);
            for line in
                lines.filter(|line| !line.is_blank() && !line.text.starts_with(char::is_whitespace))
            {
                let before_gloss = line.text.split('|').next().unwrap_or("");
                if add(&before_gloss.split_whitespace().collect::<Vec<_>>()).is_some() {
                    has_entry = true;
                } else {
                    let bad = BadRecord::on(&line, "this is not a line of WordNet's database");
                    wordnet.skipped.push((name, bad));
                }
            }
            if has_entry || is_optional {
                Ok(())
            } else {
                Err(Error::Empty(name))
            }
        };
        for (part, into, [data, index, exceptions]) in [
            (
                PartOfSpeech::Noun,
                &mut wordnet.nouns,
                ["data.noun", "index.noun", "noun.exc"],
            ),
            (
                PartOfSpeech::Verb,
                &mut wordnet.verbs,
                ["data.verb", "index.verb", "verb.exc"],
            ),
        ] {
            read(data, &mut |fields| into.add_synset(part, fields))?;
            read(index, &mut |fields| into.add_senses(part, fields))?;
            read(exceptions, &mut |fields| into.add_irregular(fields))?;
        }
        Ok(wordnet)
    }

    /// The base form under which WordNet has a word, in lower case.
    ///
    /// A form that is also an entry, like `years`, `saw` or `rose`, counts as inflected if its
    /// base form has more senses or is listed as its irregular base.
    pub fn lemma(&self, word: &str, part: PartOfSpeech) -> Option<String> {
        let word = word.to_lowercase().replace(' ', "_");
        let senses = |lemma: &str| self.senses(lemma, part).len();
        let mut irregular = self.part(part).irregular.get(&word).into_iter().flatten();
        if let Some(base) = irregular.find(|base| senses(base) > 0) {
            return Some(base.clone());
        }
        let endings = match part {
            PartOfSpeech::Noun if word.ends_with("ss") || word.len() <= 2 => &[],
            PartOfSpeech::Noun => NOUN_ENDINGS,
            PartOfSpeech::Verb => VERB_ENDINGS,
        };
        let detach =
            |(ending, base): &(&str, &str)| Some(word.strip_suffix(ending)?.to_owned() + base);
        let own_senses = senses(&word);
        let base = endings
            .iter()
            .filter_map(detach)
            .find(|base| senses(base) > own_senses);
        base.or((own_senses > 0).then_some(word))
    }

    /// The senses of a base form, the commonest first.
    pub fn senses(&self, lemma: &str, part: PartOfSpeech) -> &[SynsetId] {
        self.part(part).senses.get(lemma).map_or(&[], Vec::as_slice)
    }

    /// What a synset is a kind or an instance of.
    pub fn hypernyms(&self, id: SynsetId) -> &[SynsetId] {
        self.synset(id).map_or(&[], |synset| &synset.hypernyms)
    }

    /// A name that no other synset has, in the usual form: `dog.n.01`.
    pub fn name(&self, id: SynsetId) -> String {
        let letter = match id.part {
            PartOfSpeech::Noun => 'n',
            PartOfSpeech::Verb => 'v',
        };
        let word = self
            .synset(id)
            .map_or("synset", |synset| &synset.first_word);
        match self
            .senses(word, id.part)
            .iter()
            .position(|&sense| sense == id)
        {
            Some(index) => format!("{word}.{letter}.{:02}", index + 1),
            None => format!("{word}.{letter}.{:08}", id.offset),
        }
    }

    /// The lines that could not be read, each with the name of its file.
    pub fn skipped(&self) -> &[(&'static str, BadRecord)] {
        &self.skipped
    }

    fn part(&self, part: PartOfSpeech) -> &Part {
        match part {
            PartOfSpeech::Noun => &self.nouns,
            PartOfSpeech::Verb => &self.verbs,
        }
    }

    fn synset(&self, id: SynsetId) -> Option<&Synset> {
        self.part(id.part).synsets.get(&id.offset)
    }
}

impl Part {
    /// Offset, file, type, a count of words in hexadecimal, two fields for each, a count of
    /// pointers, and four fields for each.
    fn add_synset(&mut self, part: PartOfSpeech, fields: &[&str]) -> Option<()> {
        let words = usize::from(u16::from_str_radix(fields.get(3)?, 16).ok()?);
        let (count, rest) = fields.get(4 + 2 * words..)?.split_first()?;
        let pointers = rest
            .get(..4 * usize::from(count.parse::<u16>().ok()?))?
            .chunks(4);
        let hypernyms = pointers.filter(|pointer| matches!(pointer[0], "@" | "@i"));
        let synset = Synset {
            first_word: fields[4].to_lowercase(),
            hypernyms: hypernyms
                .map(|pointer| id(part, pointer[1]))
                .collect::<Option<_>>()?,
        };
        self.synsets.insert(fields[0].parse().ok()?, synset);
        Some(())
    }

    /// Lemma, part of speech, a count of senses, other fields, and last the senses' offsets.
    fn add_senses(&mut self, part: PartOfSpeech, fields: &[&str]) -> Option<()> {
        let rest = fields.get(3..)?;
        let offsets = &rest[rest.len().checked_sub(fields[2].parse().ok()?)?..];
        let senses = offsets
            .iter()
            .map(|offset| id(part, offset))
            .collect::<Option<_>>()?;
        self.senses.insert(fields[0].to_owned(), senses);
        Some(())
    }

    /// An inflected form and its base forms.
    fn add_irregular(&mut self, fields: &[&str]) -> Option<()> {
        let (form, bases) = fields
            .split_first()
            .filter(|(_, bases)| !bases.is_empty())?;
        let known = self.irregular.entry((*form).to_owned()).or_default();
        known.extend(bases.iter().map(|&base| base.to_owned()));
        Some(())
    }
}

fn id(part: PartOfSpeech, offset: &str) -> Option<SynsetId> {
    let offset = offset.parse().ok()?;
    Some(SynsetId { part, offset })
}
