//! Names each of a sentence's readings by how it differs from the others.

use kakari_engine::{Features, Reading};
use kakari_grammar::{LoadedGrammar, MarkedTree, written_features};
use rustc_hash::FxHashSet;

/// Up to so many contested attachments are all named; past it, only enough to tell readings apart.
const FEW_ATTACHMENTS: usize = 3;
const SHORT_SENTENCE: usize = 12;
/// A longer phrase is shown by its ends.
const MOST_WORDS: usize = 5;

/// Something that one reading may say and another not.
#[derive(PartialEq, Eq, Hash)]
enum Claim<'a> {
    Attachment {
        word: usize,
        head: Option<usize>,
    },
    Phrase {
        category: &'a str,
        start: usize,
        end: usize,
    },
    Sense {
        word: usize,
        lemma: &'a str,
    },
    Function {
        word: usize,
        function: &'a str,
    },
    Features {
        category: &'a str,
        features: &'a Features,
        start: usize,
        end: usize,
    },
}

/// A label for each reading, such as `with a telescope → saw`. It names attachments, and other
/// things only where those are the same. It is empty if the reading says nothing of its own.
pub(crate) fn labels(grammar: &LoadedGrammar, readings: &[Reading]) -> Vec<String> {
    let has_one_cut = readings
        .iter()
        .all(|reading| reading.tree.words().eq(readings[0].tree.words()));
    let marked = grammar.marked_trees(readings, false);
    let claims: Vec<Vec<Claim<'_>>> = (readings.iter().zip(&marked))
        .map(|(reading, marked)| claims(grammar, reading, marked))
        .collect();
    let sets: Vec<FxHashSet<_>> = claims.iter().map(FxHashSet::from_iter).collect();
    let is_long = |reading: &Reading| reading.dependencies.len() > SHORT_SENTENCE;
    if has_one_cut && readings.first().is_some_and(is_long) {
        return departures(readings, &claims, &sets);
    }
    let mut labels = Vec::new();
    for (reading, own) in readings.iter().zip(&claims) {
        let mut contested: Vec<_> = own.iter().collect();
        let is_rival = |&(other, _): &(&Reading, _)| {
            has_one_cut || other.tree.words().eq(reading.tree.words())
        };
        let sets: Vec<_> = readings
            .iter()
            .zip(&sets)
            .filter(is_rival)
            .map(|(_, set)| set)
            .collect();
        contested.retain(|claim| sets.iter().any(|other| !other.contains(claim)));
        let moving: Vec<usize> = (contested.iter())
            .filter_map(|claim| match claim {
                Claim::Attachment { word, .. } => Some(*word),
                _ => None,
            })
            .collect();
        let mut confusable: Vec<_> = sets.iter().collect();
        let mut named = Vec::from_iter((!has_one_cut).then(|| own_words(reading, readings)));
        for claim in contested {
            let before = confusable.len();
            confusable.retain(|other| other.contains(&claim));
            let is_one_of_few =
                matches!(claim, Claim::Attachment { .. }) && moving.len() <= FEW_ATTACHMENTS;
            if is_one_of_few || confusable.len() < before {
                named.push(describe(claim, reading, &moving));
            }
        }
        labels.push(named.join(", "));
    }
    labels
}

/// In a long sentence readings have much in common, so each is named by what the first lacks.
fn departures(
    readings: &[Reading],
    claims: &[Vec<Claim<'_>>],
    sets: &[FxHashSet<&Claim<'_>>],
) -> Vec<String> {
    let heads = Vec::from_iter(readings.iter().map(Reading::heads));
    let moves = |&word: &usize| heads.iter().any(|own| own[word] != heads[0][word]);
    let moving = Vec::from_iter((0..heads[0].len()).filter(moves));
    let label = |index: usize| {
        let mut confusable =
            Vec::from_iter((0..index).filter(|&other| heads[other] == heads[index]));
        let is_named = |claim: &&Claim<'_>| {
            let before = confusable.len();
            confusable.retain(|&other| sets[other].contains(claim));
            let is_moved = matches!(claim, Claim::Attachment { .. }) && !sets[0].contains(claim);
            is_moved || confusable.len() < before
        };
        let named = claims[index].iter().filter(is_named);
        let named = Vec::from_iter(named.map(|claim| describe(claim, &readings[index], &moving)));
        // It may only lack a phrase.
        let lacking = confusable.first().and_then(|&other| {
            let claim = claims[other]
                .iter()
                .find(|claim| !sets[index].contains(claim))?;
            Some(format!("no {}", describe(claim, &readings[other], &moving)))
        });
        Vec::from_iter(named.into_iter().chain(lacking)).join(", ")
    };
    (0..readings.len()).map(label).collect()
}

/// The stretch of a reading's words that not all cuts have, as `東京|都`.
fn own_words(reading: &Reading, readings: &[Reading]) -> String {
    let is_shared = |candidate| {
        readings
            .iter()
            .all(|other| other.candidates().any(|it| it == candidate))
    };
    let words: Vec<_> = reading
        .tree
        .words()
        .zip(reading.candidates().map(is_shared))
        .collect();
    let runs = words
        .split(|&(_, is_shared)| is_shared)
        .filter(|run| !run.is_empty());
    let runs = runs.map(|run| Vec::from_iter(run.iter().map(|&(word, _)| word)).join("|"));
    runs.collect::<Vec<_>>().join(" … ")
}

/// The most telling first.
fn claims<'a>(
    grammar: &LoadedGrammar,
    reading: &'a Reading,
    marked: &'a MarkedTree,
) -> Vec<Claim<'a>> {
    let words = || reading.dependencies.iter().enumerate();
    let attachments = words().map(|(word, dependency)| Claim::Attachment {
        word,
        head: dependency.head,
    });
    let phrases = reading.tree.nodes().filter(|node| !node.is_word());
    let phrases = phrases.filter_map(|node| {
        Some(Claim::Phrase {
            category: grammar.shown_label(node.label())?,
            start: node.span().start,
            end: node.span().end,
        })
    });
    let senses = words().map(|(word, dependency)| Claim::Sense {
        word,
        lemma: &dependency.lemma,
    });
    let functions = words().filter_map(|(word, dependency)| {
        let function = dependency.function.as_deref()?;
        Some(Claim::Function { word, function })
    });
    let structure = attachments.chain(phrases);
    let nodes = marked.shown.tree.nodes().zip(&marked.roles.features).rev();
    let nodes = nodes.filter(|(_, features)| !features.is_empty());
    let features = nodes.map(|(node, features)| Claim::Features {
        category: node.label(),
        features,
        start: node.span().start,
        end: node.span().end,
    });
    structure
        .chain(senses)
        .chain(functions)
        .chain(features)
        .collect()
}

/// `moving` are the words whose heads differ among the readings.
fn describe(claim: &Claim<'_>, reading: &Reading, moving: &[usize]) -> String {
    let words: Vec<&str> = reading.tree.words().collect();
    let name = |position| word_name(&words, Some(position));
    match *claim {
        Claim::Attachment { word, head } => {
            let moves = |at| moving.contains(&at);
            let phrase = (0..words.len()).filter(|&at| goes_along(reading, at, word, moves));
            let phrase = Vec::from_iter(phrase.map(|position| words[position]));
            format!("{} → {}", abridge(&phrase), word_name(&words, head))
        }
        Claim::Phrase {
            category,
            start,
            end,
        } if start == end => format!("({category})"),
        Claim::Phrase {
            category,
            start,
            end,
        } => format!("({category} {})", abridge(&words[start..end])),
        Claim::Features {
            category,
            features,
            start,
            end,
        } => {
            let text = format!(
                "{category}{} {}",
                written_features(features),
                abridge(&words[start..end])
            );
            format!("({})", text.trim_end())
        }
        Claim::Sense { word, lemma } => format!("{} = {lemma}", name(word)),
        Claim::Function { word, function } => format!("{} as {function}", name(word)),
    }
}

/// With its position, if the sentence has it twice. `None` is the root.
pub(super) fn word_name(words: &[&str], position: Option<usize>) -> String {
    let Some(position) = position else {
        return "root".to_owned();
    };
    let word = words[position];
    match words.iter().filter(|&&other| other == word).count() {
        1 => word.to_owned(),
        _ => format!("{word} (word {})", position + 1),
    }
}

/// Whether the word at `position` goes wherever `word` goes: no word between them `moves` by itself.
pub(super) fn goes_along(
    reading: &Reading,
    position: usize,
    word: usize,
    moves: impl Fn(usize) -> bool,
) -> bool {
    let up = |&at: &usize| reading.dependencies[at].head;
    let mut chain = std::iter::successors(Some(position), up).take(reading.dependencies.len());
    chain.find(|&at| moves(at)) == Some(word)
}

pub(super) fn abridge(words: &[&str]) -> String {
    match words {
        [first, second, .., last_but_one, last] if words.len() > MOST_WORDS => {
            format!("{first} {second} … {last_but_one} {last}")
        }
        _ => words.join(" "),
    }
}
