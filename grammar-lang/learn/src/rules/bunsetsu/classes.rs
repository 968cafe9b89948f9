//! The classes of bunsetsu that a corpus is large enough to tell apart.

use std::collections::BTreeSet;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use kakari_grammar::bunsetsu::{COMMA, Class, Description, Ending};

/// How often something must occur to be told apart, in square roots of the number of bunsetsu.
/// With these the number of rules grows about as the corpus does.
const OWN_ENDING: f64 = 0.25;
const OWN_CLASS: f64 = 0.12;
const OWN_DEPENDENTS: f64 = 0.45;
const OWN_LEMMA: f64 = 0.7;

/// The kinds of dependent that a head remembers having taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Group {
    Topic,
    Comma,
    Adnominal,
    Plain,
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
