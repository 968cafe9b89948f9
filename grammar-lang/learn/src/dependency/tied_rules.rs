//! A tied model as rules, one for each of its parameters.

use super::tied::{Shares, Tied};

pub(super) const LEGEND: &str = "\
X1, X2 and so on are phrases. Fn is a phrase that ends in one function word. The others hold what is
shared: Wn is a content word of one part of speech, En a phrase that ends in a function word of one,
and Bn the phrase before such a word. D is a dependent.";

/// A category with its alternatives, the most probable first.
pub(super) type Alternatives = (String, Vec<(String, f64)>);

/// `names` are the categories, and `words` are spelled as rules spell them.
pub(super) fn rules(tied: &Tied, names: &[String], words: &[String]) -> Vec<Alternatives> {
    let (function_words, content_words) = words.split_at(tied.made.uses.len());
    let endings = Vec::from_iter((1..=function_words.len()).map(|number| format!("F{number}")));
    let mut phrases = Vec::from_iter(names.iter().map(|name| (name.clone(), Vec::new())));
    let mut shared = choices_of(&tied.content, content_words, "W", &mut phrases);
    shared.extend(choices_of(&tied.made, &endings, "E", &mut phrases));

    let before = |group: usize| format!("B{}", group + 1);
    for (word, (ending, spelled)) in endings.into_iter().zip(function_words).enumerate() {
        let first = first_children(&tied.followed, word, names, before);
        let rules = first.map(|(child, share)| (format!("{child} @{spelled}"), share));
        shared.push((ending, rules.collect()));
    }
    shared.extend(typical_phrases(&tied.followed, names, before));

    let dependent = |_| "D".to_owned();
    for (head, (name, rules)) in phrases.iter_mut().enumerate() {
        let uses = tied.dependents.uses[head];
        let first = first_children(&tied.dependents, head, names, dependent);
        rules.extend(first.map(|(child, share)| (format!("{child} ^{name}"), uses * share)));
    }
    shared.extend(typical_phrases(&tied.dependents, names, dependent));

    phrases.extend(shared);
    for (_, rules) in &mut phrases {
        let total: f64 = rules.iter().map(|(_, weight)| weight).sum();
        rules.iter_mut().for_each(|(_, weight)| *weight /= total);
        rules.sort_by(|one, other| other.1.total_cmp(&one.1));
    }
    phrases
}

/// Lets each phrase be one of `items`, directly or through a category for the item's group. Gives
/// those categories.
fn choices_of(
    shares: &Shares,
    items: &[String],
    prefix: &str,
    phrases: &mut [Alternatives],
) -> Vec<Alternatives> {
    let groups = (1..=shares.typical.len()).map(|number| (format!("{prefix}{number}"), Vec::new()));
    let mut groups: Vec<Alternatives> = groups.collect();
    for (word, item) in items.iter().enumerate() {
        let uses = shares.uses[word];
        for ((_, rules), own) in phrases.iter_mut().zip(&shares.own[word]) {
            rules.extend((*own > 0.0).then(|| (item.clone(), uses * own)));
        }
        let rest = uses * shares.rest[word];
        (groups[shares.groups[word]].1).push((item.clone(), rest.max(f64::MIN_POSITIVE)));
    }
    for ((group, members), typical) in groups.iter().zip(&shares.typical) {
        let uses: f64 = members.iter().map(|(_, uses)| uses).sum();
        for ((_, rules), share) in phrases.iter_mut().zip(typical) {
            rules.push((group.clone(), uses * share));
        }
    }
    groups
}

/// The categories that a word has of its own, and last the one that stands for its group's.
fn first_children(
    shares: &Shares,
    word: usize,
    names: &[String],
    name_of_group: impl Fn(usize) -> String,
) -> impl Iterator<Item = (String, f64)> {
    let own = names
        .iter()
        .zip(&shares.own[word])
        .filter(|(_, own)| **own > 0.0);
    let rest = (name_of_group(shares.groups[word]), shares.rest[word]);
    own.map(|(name, own)| (name.clone(), *own)).chain([rest])
}

fn typical_phrases(
    shares: &Shares,
    names: &[String],
    name_of_group: impl Fn(usize) -> String,
) -> impl Iterator<Item = Alternatives> {
    shares
        .typical
        .iter()
        .enumerate()
        .map(move |(group, typical)| {
            let rules = names.iter().cloned().zip(typical.iter().copied());
            (name_of_group(group), rules.collect())
        })
}
