//! Tells when the input's own tags are what keeps a sentence from a reading.

use kakari_engine::{Budget, Parser};
use kakari_formats::Sentence;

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
        if tagged.iter().all(|token| token.tag.is_none()) {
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
            let is_bound = tag != chosen && !self.takes_any_category(tag);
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

    /// A tag that the grammar has no name for binds nothing.
    fn takes_any_category(&self, tag: &str) -> bool {
        let grammar = self.compiled();
        let is_named = |category| self.shown_label(grammar.category_name(category)) == Some(tag);
        grammar.find_word(tag).is_none() && !grammar.categories().any(is_named)
    }
}
