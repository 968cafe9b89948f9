//! The classes of bunsetsu that are the words of a grammar learned by version 0.1.0.

use std::fmt;

use super::description::{Description, NOUN, OTHER};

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

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Class {
    pub(super) content: Content,
    pub(super) ending: Ending,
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

    pub(super) fn lemma_content(&self) -> Option<Content> {
        is_name(&self.lemma).then(|| Content {
            kind: self.kind,
            detail: format!("語{}", self.lemma),
        })
    }

    pub(super) fn contents(&self) -> Vec<Content> {
        let content = |detail: &str| Content {
            kind: self.kind,
            detail: detail.to_owned(),
        };
        let mut contents = Vec::from_iter(self.lemma_content());
        contents.extend([content(self.sort), content("")]);
        contents.dedup();
        contents
    }

    pub(super) fn endings(&self) -> Vec<Ending> {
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
