//! Tells when the input's own tags keep a sentence from a reading, and when they are ignored.

use kakari_engine::{Budget, Parser, WordKind};
use kakari_formats::Sentence;
use rustc_hash::FxHashSet;

use crate::{LoadedGrammar, Tags, Words};

/// How many of the tags that stand in the way are named.
const TAGS_NAMED: usize = 3;

impl LoadedGrammar {
    /// A clause that names the tags which the best reading without them disagrees with.
    pub(super) fn binding_tags(
        &self,
        sentence: &Sentence,
        words: &Words,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Option<String> {
        let tagged = words.plainest();
        if sentence.morphemes.is_empty() || tagged.iter().all(|token| token.tag.is_none()) {
            return None;
        }
        let free = self.tokenizer().words(sentence, Tags::Hidden);
        if free.plainest() == tagged {
            return None;
        }
        let chart = free.chart(self.compiled(), parser, budget).ok()?;
        let tree = self.shown(&chart.best().ok()??.tree).tree;
        let leaves = tree.nodes().filter(|node| node.is_word());
        let disputes = tagged.iter().zip(leaves).filter_map(|(token, word)| {
            let (tag, chosen) = (token.tag.as_deref()?, word.parent()?.label());
            let is_bound = tag != chosen && self.compiled().has_tag(tag);
            is_bound.then(|| format!("`{}` is tagged {tag} and not {chosen}", token.form))
        });
        let named = Vec::from_iter(disputes.take(TAGS_NAMED)).join(", ");
        let which = if named.is_empty() {
            named
        } else {
            format!(" ({named})")
        };
        Some(format!(
            "the input's tags bind the parser{which}, and with `--tags ignore` there is a reading"
        ))
    }

    /// Each of the tags that the parser is given but the grammar has no name for.
    pub(super) fn unknown_tags(&self, sentence: &Sentence, words: &Words) -> Vec<String> {
        // The tags of other kinds of words are Kakari's own.
        if !matches!(
            self.tokenizer().word_kind(),
            WordKind::Words | WordKind::Tags
        ) {
            return Vec::new();
        }
        let tags = words.plainest().iter().filter_map(|it| it.tag.as_deref());
        let (known, mut unknown): (Vec<_>, Vec<_>) =
            tags.partition(|tag| self.compiled().has_tag(tag));
        // A corpus has tags whether or not they are meant for this grammar.
        let is_of_corpus = sentence.heads.is_some()
            || !sentence.bunsetsu.is_empty()
            || sentence.morphemes.iter().any(|it| it.annotation.is_some());
        let mut seen = FxHashSet::default();
        unknown.retain(|&tag| !(is_of_corpus && known.is_empty()) && seen.insert(tag));
        unknown.into_iter().map(str::to_owned).collect()
    }
}
