//! The classes of bunsetsu that a corpus is large enough to tell apart.

use std::collections::BTreeSet;
use std::fmt;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::description::{COMMA, Description, NOUN, OTHER};

/// How often something must occur to be told apart, in square roots of the number of bunsetsu.
/// With these the number of rules grows about as the corpus does.
const OWN_ENDING: f64 = 0.25;
const OWN_CLASS: f64 = 0.12;
const OWN_DEPENDENTS: f64 = 0.45;
const OWN_LEMMA: f64 = 0.7;

const SENTENCE_END: &str = "文末";

/// What a bunsetsu is, which decides what may depend on it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Content {
    pub(super) kind: &'static str,
    /// A sort of noun, a frequent lemma, or nothing.
    detail: String,
}

/// How a bunsetsu ends, which decides what it may depend on.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Ending {
    /// Its last particle, else its inflection, else its kind.
    pub(super) function: String,
    /// The particle before that, a frequent lemma, or the kind of a predicate.
    detail: String,
    pub(super) bracket: &'static str,
    pub(super) punctuation: &'static str,
}

/// The kinds of dependent that a head remembers having taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Group {
    Topic,
    Comma,
    Adnominal,
    Plain,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Class {
    pub(super) content: Content,
    pub(super) ending: Ending,
}

/// A class with what the corpus says of it.
pub(super) struct Member {
    pub(super) class: Class,
    /// The class whose choice of dependents it shares: itself, unless it is rare.
    pub(super) as_head: Class,
    pub(super) group: Group,
}

pub(super) struct Classes {
    pub(super) members: Vec<Member>,
    numbers: FxHashMap<Class, usize>,
}

impl Classes {
    pub(super) fn choose<'a>(corpus: impl Iterator<Item = &'a Description> + Clone) -> Self {
        let scale = (corpus.clone().count() as f64).sqrt();
        let endings = frequent(
            corpus.clone().flat_map(Description::endings),
            OWN_ENDING * scale,
        );
        let lemmas = frequent(
            corpus.clone().flat_map(Description::lemma_content),
            OWN_LEMMA * scale,
        );
        let finest = corpus.clone().map(|description| {
            let mut contents = description.contents();
            if description
                .lemma_content()
                .is_some_and(|content| !lemmas(&content))
            {
                contents.remove(0);
            }
            let mut own = description.endings();
            let ending = own.swap_remove(own.iter().position(&endings).unwrap_or(own.len() - 1));
            let class = |content| Class {
                content,
                ending: ending.clone(),
            };
            contents.into_iter().map(class).collect::<Vec<_>>()
        });
        let finest: Vec<_> = finest.collect();
        let is_common = frequent(finest.iter().flatten().cloned(), OWN_CLASS * scale);
        let chosen = finest.iter().filter_map(|classes| {
            classes
                .iter()
                .find(|class| is_common(class))
                .or(classes.last())
                .cloned()
        });
        let chosen: BTreeSet<_> = chosen
            .chain([true, false].map(Class::last_resort))
            .collect();

        let mut classes = Self {
            members: Vec::new(),
            numbers: chosen.iter().cloned().zip(0..).collect(),
        };
        let mut counts = vec![0.0; chosen.len()];
        let mut adnominal = FxHashMap::<&Ending, i64>::default();
        let chosen: Vec<_> = chosen.iter().collect();
        for description in corpus {
            let number = classes.number_of(description);
            counts[number] += 1.0;
            *adnominal.entry(&chosen[number].ending).or_default() +=
                if description.is_adnominal() { 1 } else { -1 };
        }
        let member = |(&class, count): (&&Class, f64)| Member {
            class: class.clone(),
            as_head: if count >= OWN_DEPENDENTS * scale {
                class.clone()
            } else {
                class.coarse()
            },
            group: match &class.ending {
                ending if ending.function == "は" => Group::Topic,
                ending if ending.punctuation == COMMA => Group::Comma,
                ending if adnominal.get(ending) > Some(&0) => Group::Adnominal,
                _ => Group::Plain,
            },
        };
        classes.members = chosen.iter().zip(counts).map(member).collect();
        classes
    }

    /// The place in `members` of the most specific class of a bunsetsu.
    pub(super) fn number_of(&self, description: &Description) -> usize {
        let number = description
            .classes()
            .find_map(|class| self.numbers.get(&class));
        *number.expect("the classes of last resort are always chosen")
    }
}

impl Description {
    /// The classes that it belongs to, most specific first. The ending counts before the content.
    pub(super) fn classes(&self) -> impl Iterator<Item = Class> {
        let contents = self.contents();
        let with_ending = move |ending: Ending| {
            let contents = contents.clone().into_iter();
            contents.map(move |content| Class {
                content,
                ending: ending.clone(),
            })
        };
        self.endings()
            .into_iter()
            .flat_map(with_ending)
            .chain([Class::last_resort(self.is_last)])
    }

    fn lemma_content(&self) -> Option<Content> {
        is_name(&self.lemma).then(|| Content {
            kind: self.kind,
            detail: format!("語{}", self.lemma),
        })
    }

    fn contents(&self) -> Vec<Content> {
        let content = |detail: &str| Content {
            kind: self.kind,
            detail: detail.to_owned(),
        };
        let mut contents = Vec::from_iter(self.lemma_content());
        contents.extend([content(self.sort), content("")]);
        contents.dedup();
        contents
    }

    fn endings(&self) -> Vec<Ending> {
        let predicate = if self.kind == NOUN { "" } else { self.kind };
        let mut forms: Vec<(&str, &str)> = match &self.particles[..] {
            _ if self.is_last => vec![(SENTENCE_END, "")],
            [] if self.inflection.is_empty() => vec![
                (self.kind, &self.lemma),
                (self.kind, self.sort),
                (self.kind, ""),
            ],
            [] => vec![
                (self.inflection, &self.lemma),
                (self.inflection, predicate),
                (self.kind, ""),
            ],
            [last] if self.kind != NOUN => {
                vec![(last, &self.lemma), (last, predicate), ("助詞", "")]
            }
            [.., last] => {
                let first = if self.particles.len() > 1 {
                    &self.particles[0]
                } else {
                    predicate
                };
                vec![(last, first), (last, predicate), ("助詞", "")]
            }
        };
        forms.retain(|(function, detail)| is_name(function) && is_name(detail));
        forms.dedup();
        let mut endings = Vec::new();
        for (place, &(function, detail)) in forms.iter().enumerate() {
            let ending = |bracket| Ending {
                function: function.to_owned(),
                detail: detail.to_owned(),
                bracket,
                punctuation: self.punctuation,
            };
            endings.push(ending(self.bracket));
            // A bracket says more than a lemma does, but less than a particle.
            if !self.bracket.is_empty() && (place > 0 || forms.len() < 3) {
                endings.push(ending(""));
            }
        }
        endings
    }
}

impl Class {
    /// The class of a bunsetsu that has no other.
    pub(super) fn last_resort(is_last: bool) -> Self {
        Self {
            content: Content {
                kind: OTHER,
                detail: String::new(),
            },
            ending: Ending {
                function: if is_last { SENTENCE_END } else { OTHER }.to_owned(),
                detail: String::new(),
                bracket: "",
                punctuation: "",
            },
        }
    }

    /// The grammar's word for it.
    pub(super) fn word(&self) -> String {
        format!("<{self}>")
    }

    /// Whether its bunsetsu end their sentences, and so depend on nothing.
    pub(super) fn is_last(&self) -> bool {
        self.ending.function == SENTENCE_END
    }

    fn coarse(&self) -> Self {
        let mut coarse = Self::last_resort(self.is_last());
        coarse.content.kind = self.content.kind;
        coarse.ending.punctuation = self.ending.punctuation;
        coarse
    }
}

impl fmt::Display for Content {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        join(formatter, &[self.kind, &self.detail])
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        join(
            formatter,
            &[&self.detail, &self.function, self.bracket, self.punctuation],
        )
    }
}

impl fmt::Display for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.content, self.ending)
    }
}

fn join(formatter: &mut fmt::Formatter<'_>, parts: &[&str]) -> fmt::Result {
    let parts: Vec<_> = parts
        .iter()
        .copied()
        .filter(|part| !part.is_empty())
        .collect();
    formatter.write_str(&parts.join("-"))
}

/// Whether it can be part of a class's name without being taken for a separator.
fn is_name(text: &str) -> bool {
    text.chars().all(char::is_alphanumeric)
}

/// A test of whether something occurs at least `least` times, and more than once, among `items`.
fn frequent<T: Eq + Hash>(items: impl Iterator<Item = T>, least: f64) -> impl Fn(&T) -> bool {
    let mut counts = FxHashMap::<T, f64>::default();
    items.for_each(|item| *counts.entry(item).or_default() += 1.0);
    move |item| {
        counts
            .get(item)
            .is_some_and(|&count| count >= least.max(2.0))
    }
}
