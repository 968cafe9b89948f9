//! Decides a treebank's dialect from the leaves of its first trees.

use kakari_engine::{Grammar, Symbol};

use super::between::Comments;
use super::dialect::{
    Dialect, Habit, is_empty_element, is_evident_trace, is_punctuation, split_lemma, start_alike,
};
use super::{ROOT, pieces};
use crate::encoding::Lines;

/// How much of a treebank is looked at.
const SAMPLE_BYTES: usize = 256 << 10;

/// A pair of brackets with no other inside it.
struct Leaf<'a> {
    texts: Vec<&'a str>,
    /// `None` at the top, and empty if the parent has no label.
    parent: Option<&'a str>,
    is_under_root: bool,
    is_first: bool,
    is_last: bool,
    /// Whether it is joined to text, as in `owl(s)`, or padded, as in Kakari's empty `(gap )`.
    is_spelt_oddly: bool,
}

impl Dialect {
    /// Waits for one tree, and looks at as many more as have arrived. What a grammar has a use for
    /// as it stands is no evidence.
    pub(crate) fn of_lines(lines: &mut Lines<'_>, grammar: Option<&Grammar>) -> Self {
        let sample = sample(lines);
        let leaves = leaves(&sample);
        let is_word = |text: &str| grammar.is_some_and(|it| it.find_word(text).is_some());
        let may_be_empty = |label: &str| {
            grammar.is_some_and(|grammar| {
                let rules = grammar.find_category(label).map(|it| grammar.rules_of(it));
                let has_no_word = |&rule| {
                    let mut children = grammar.rule(rule).children.iter();
                    children.all(|child| matches!(child.symbol, Symbol::Category(_)))
                };
                rules.is_some_and(|rules| rules.iter().any(has_no_word))
            })
        };
        let lone = Vec::from_iter(leaves.iter().filter(|leaf| {
            matches!(leaf.texts[..], [text] if !leaf.is_spelt_oddly && !may_be_empty(text))
                && leaf.parent.is_some()
        }));
        let is_bracketed = has_bracketed_words(&leaves, &lone);
        let is_corpus_search = leaves.iter().any(Leaf::is_note)
            || !is_bracketed
                && !sample.contains("-NONE-")
                && leaves.iter().any(|leaf| {
                    matches!(leaf.texts[..], [_, word] if is_evident_trace(word) && !is_word(word))
                });
        let words = Vec::from_iter(leaves.iter().filter(|leaf| leaf.has_word()));
        Self::with(|habit| match habit {
            Habit::CorpusSearch => is_corpus_search,
            Habit::BracketedWords => is_bracketed,
            _ if is_bracketed => false,
            Habit::WordLemma => has_joined_lemmas(&words, is_corpus_search, is_word),
            Habit::TagWordLemma => has_spaced_lemmas(&words),
            Habit::BarePunctuation => {
                (lone.iter()).any(|leaf| !leaf.is_only_child() && is_punctuation(leaf.texts[0]))
            }
        })
    }
}

impl Leaf<'_> {
    fn is_only_child(&self) -> bool {
        self.is_first && self.is_last
    }

    /// Whether it is what CorpusSearch sets beside a sentence.
    fn is_note(&self) -> bool {
        let is_beside = self.is_under_root && matches!(self.parent, Some("" | ROOT | "TOP"));
        match self.texts[..] {
            ["ID", _] => is_beside && self.is_last && !self.is_first,
            ["CODE", code] => is_beside && code.starts_with(['<', '{']),
            _ => matches!(self.parent, Some("METADATA" | "VERSION")) && self.is_first,
        }
    }

    fn has_word(&self) -> bool {
        match self.texts[..] {
            [] | [_] | ["ID" | "CODE", ..] => false,
            [tag, word, ..] => !is_empty_element(word, tag) && !self.is_note(),
        }
    }
}

/// `(NN (owls))`: nearly every leaf is alone under a tag, and most have one text.
fn has_bracketed_words(leaves: &[Leaf<'_>], lone: &[&Leaf<'_>]) -> bool {
    let fits = |leaf: &&Leaf<'_>| {
        leaf.is_only_child() || matches!(leaf.texts[..], [text] if is_empty_element(text, "S"))
    };
    let is_no_label = |c: char| c.is_alphabetic() && !c.is_uppercase();
    lone.len() >= 2
        && 2 * lone.len() >= leaves.len()
        && 10 * leaves.iter().filter(fits).count() >= 9 * leaves.len()
        && lone.iter().any(|it| it.texts[0].starts_with(is_no_label))
}

/// `(N owls-owl)`. A corpus that is not yet lemmatised may have no more than `(. .-.)`.
fn has_joined_lemmas(
    words: &[&Leaf<'_>],
    is_corpus_search: bool,
    is_word: impl Fn(&str) -> bool,
) -> bool {
    let texts = words.iter().map(|leaf| leaf.texts[1]);
    let pairs = Vec::from_iter(texts.filter(|text| !is_word(text)).filter_map(split_lemma));
    let is_doubled_sign =
        |&(form, lemma): &(&str, &str)| form == lemma && [".", ","].contains(&form);
    is_corpus_search && pairs.iter().any(is_doubled_sign) || are_lemmatised(&pairs, words.len())
}

/// `(nc owls owl)`, unlike `(NP the owl)`.
fn has_spaced_lemmas(words: &[&Leaf<'_>]) -> bool {
    let pairs = words.iter().filter_map(|leaf| match leaf.texts[..] {
        [_, form, lemma] => Some((form, lemma)),
        _ => None,
    });
    are_lemmatised(&Vec::from_iter(pairs), words.len())
}

/// Whether most of so many words come with what looks like their lemma.
fn are_lemmatised(pairs: &[(&str, &str)], words: usize) -> bool {
    let alike = pairs
        .iter()
        .filter(|(form, lemma)| start_alike(form, lemma));
    let is_stem =
        |(form, lemma): &(&str, &str)| form.to_lowercase().starts_with(&lemma.to_lowercase());
    pairs.len() >= 2
        && 4 * pairs.len() >= 3 * words
        && 2 * alike.count() > pairs.len()
        && pairs.iter().any(is_stem)
}

fn sample(lines: &mut Lines<'_>) -> String {
    let (mut sample, mut comments) = (String::new(), Comments::default());
    let (mut depth, mut has_tree, mut seen) = (0, false, 0);
    for skip in 0.. {
        if seen > SAMPLE_BYTES || has_tree && !lines.has_ready(skip) {
            break;
        }
        let Some(line) = lines.peek(skip) else { break };
        seen += line.text.len() + 1;
        if !comments.include(&line.text) && !line.is_blank() {
            depth += pieces::surplus_of_open(&line.text);
            has_tree |= depth <= 0 || !sample.is_empty() && line.text.starts_with('(');
            sample.extend([&line.text, "\n"]);
        }
    }
    sample
}

/// Every bracket counts as one here, since how words hold brackets depends on the dialect.
fn leaves(sample: &str) -> Vec<Leaf<'_>> {
    let mut leaves = Vec::new();
    let mut labels: Vec<&str> = Vec::new();
    let brackets = Vec::from_iter(sample.match_indices(['(', ')']));
    let text_after = |index: usize| {
        let end = brackets.get(index + 1).map_or(sample.len(), |&(at, _)| at);
        &sample[brackets[index].0 + 1..end]
    };
    let is = |index: usize, sign: &str| brackets.get(index).is_some_and(|it| it.1 == sign);
    for (index, &(at, bracket)) in brackets.iter().enumerate() {
        if bracket == ")" {
            labels.pop();
            continue;
        }
        let inside = text_after(index);
        let texts = Vec::from_iter(inside.split_whitespace());
        let label = texts.first().copied().unwrap_or_default();
        if is(index + 1, ")") {
            let is_first = is(index.wrapping_sub(1), "(")
                && text_after(index - 1).split_whitespace().nth(1).is_none();
            let is_joined = !sample[..at].ends_with(|c: char| c.is_whitespace() || c == ')');
            leaves.push(Leaf {
                texts,
                parent: labels.last().copied(),
                is_under_root: labels.len() == 1,
                is_first,
                is_last: is(index + 2, ")") && text_after(index + 1).trim().is_empty(),
                is_spelt_oddly: is_joined && !is_first || inside.ends_with(' '),
            });
        }
        labels.push(label);
    }
    leaves
}
