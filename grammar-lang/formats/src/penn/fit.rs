//! Brings a treebank's tree to the labels that its user needs.

use kakari_engine::{Grammar, Node, TreeBuilder};

use super::{ROOT, Step, category, walk};
use crate::{Morpheme, Sentence};

impl Sentence {
    /// Renames each phrase of its tree: with [`category`], that strips the function tags.
    pub fn relabel(&mut self, rename: impl Fn(&str) -> &str) {
        self.rebuild(
            None,
            |node| Some(rename(node.label()).to_owned()),
            |_| false,
        );
    }

    /// Respells its tree as a grammar would: labels lose the function tags that the grammar does
    /// not know, `ROOT` and `TOP` give way to its start category, and `(NNP New York)` becomes
    /// one word if the grammar has that word.
    pub fn fit_to(&mut self, grammar: &Grammar) {
        let Some(root) = self.tree.as_ref().map(|tree| tree.root()) else {
            return;
        };
        let knows = |label: &str| grammar.find_category(label).is_some();
        let is_wrapper = |label: &str| label == ROOT || label == "TOP";
        let start = grammar.start().map(|start| grammar.category_name(start));
        let wrapper = start.filter(|start| is_wrapper(start) && !is_wrapper(root.label()));
        let has_one_phrase = root.children().map(Node::is_word).eq([false]);
        let label = |node: Node<'_>| {
            let label = node.label();
            if node.index() == 0 && is_wrapper(label) && !knows(label) {
                let is_renamed = start.is_some_and(is_wrapper) || !has_one_phrase;
                return is_renamed.then(|| start.unwrap_or(label).to_owned());
            }
            let shorter = label
                .rmatch_indices(['-', '='])
                .map(|(end, _)| &label[..end]);
            let known = [label]
                .into_iter()
                .chain(shorter)
                .find(|label| knows(label));
            Some(known.unwrap_or(category(label)).to_owned())
        };
        self.rebuild(wrapper, label, |word| grammar.find_word(word).is_some());
    }

    /// Builds the tree again under `wrapper`, leaving out the phrases that get no label.
    fn rebuild(
        &mut self,
        wrapper: Option<&str>,
        label: impl Fn(Node<'_>) -> Option<String>,
        is_one_word: impl Fn(&str) -> bool,
    ) {
        let Some(tree) = &self.tree else { return };
        let span = |index: usize| self.node_spans.get(index).cloned().unwrap_or_default();
        let mut builder = TreeBuilder::default();
        let mut spans = Vec::new();
        if let Some(wrapper) = wrapper {
            builder.open(wrapper);
            spans.push(span(0));
        }
        let mut is_kept = Vec::new();
        let mut joined_until = 0;
        // For each new word, the old one that it is, unless it was joined from several.
        let mut old_words = Vec::new();
        for step in walk(tree.root()) {
            match step {
                Step::Enter(word) if word.is_word() => {
                    if word.index() >= joined_until {
                        builder.word(word.label());
                        old_words.push(Some(word.span().start));
                        spans.push(span(word.index()));
                    }
                }
                Step::Enter(phrase) => {
                    let label = label(phrase);
                    is_kept.push(label.is_some());
                    let Some(label) = label else { continue };
                    builder.open(&label);
                    spans.push(span(phrase.index()));
                    if phrase.span().len() > 1 && phrase.children().all(Node::is_word) {
                        let joined = phrase.words().collect::<Vec<_>>().join(" ");
                        if is_one_word(&joined) {
                            joined_until = phrase.index() + phrase.descendants().len();
                            builder.word(&joined);
                            old_words.push(None);
                            spans.push(span(phrase.index() + 1).start..span(joined_until - 1).end);
                        }
                    }
                }
                Step::Leave(_) => {
                    if is_kept.pop() == Some(true) {
                        builder.close();
                    }
                }
            }
        }
        if let Some(tree) = builder.finish() {
            let mut old = std::mem::take(&mut self.morphemes);
            self.set_tree(tree, spans);
            for (new, place) in self.morphemes.iter_mut().zip(old_words) {
                if let Some(old) = place.and_then(|place| old.get_mut(place)) {
                    *new = Morpheme {
                        form: std::mem::take(&mut new.form),
                        tag: new.tag.take(),
                        ..std::mem::take(old)
                    };
                }
            }
        }
    }
}
