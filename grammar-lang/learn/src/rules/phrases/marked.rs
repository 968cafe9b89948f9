//! A gold tree with its heads and functions, made from brackets or from word dependencies.

use kakari_engine::{Node, Tree, TreeBuilder};
use kakari_formats::{Sentence, penn};

use super::heads;
use crate::rules::{Unusable, projective_spans};

/// The category of the phrases whose attachments are counted.
pub(super) const PREPOSITIONAL: &str = "PP";
pub(super) const ROOT: &str = "ROOT";

pub(super) struct MarkedTree<'a> {
    pub(super) sentence: &'a Sentence,
    /// Its labels have no function tags.
    pub(super) tree: Tree,
    /// By node.
    pub(super) marks: Vec<Mark<'a>>,
}

/// What a node is to its parent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Mark<'a> {
    #[default]
    Dependent,
    /// A dependent with a function given by position.
    Named(&'a str),
    Head,
    FunctionChild,
}

impl<'a> MarkedTree<'a> {
    pub(super) fn new(sentence: &'a Sentence) -> Result<Self, Unusable> {
        match (&sentence.tree, &sentence.heads) {
            (Some(tree), _) => Self::of_brackets(sentence, tree),
            (None, Some(heads)) => Self::of_dependencies(sentence, heads),
            (None, None) => Err(Unusable::NoStructure),
        }
    }

    /// The place of the head among the children of a phrase.
    pub(super) fn head_of(&self, phrase: Node<'_>) -> usize {
        let is_head = |child: Node<'_>| self.marks[child.index()] == Mark::Head;
        phrase.children().position(is_head).unwrap_or(0)
    }

    fn of_brackets(sentence: &'a Sentence, tagged: &'a Tree) -> Result<Self, Unusable> {
        let mut stripped = Sentence::from_tree(tagged.clone());
        stripped.relabel(penn::category);
        let tree = stripped.tree.ok_or(Unusable::NoStructure)?;
        let mut marks = vec![Mark::Dependent; tree.nodes().len()];
        for phrase in tree.nodes().filter(|node| node.children().next().is_some()) {
            let labels: Vec<_> = phrase.children().map(Node::label).collect();
            let head = heads::head_child(phrase.label(), &labels);
            let marker = heads::function_child(phrase.label(), &labels, head);
            for (place, child) in phrase.children().enumerate() {
                let tags: Vec<_> =
                    penn::function_tags(tagged.node(child.index()).label()).collect();
                let function = heads::function(phrase.label(), &labels, head, place, &tags);
                marks[child.index()] = match function {
                    _ if place == head => Mark::Head,
                    _ if Some(place) == marker => Mark::FunctionChild,
                    Some(name) if !child.is_word() => Mark::Named(name),
                    _ => Mark::Dependent,
                };
            }
        }
        Ok(Self {
            sentence,
            tree,
            marks,
        })
    }

    /// A word with dependents becomes one flat phrase, named after its tag: `NOUNP`. With an
    /// adposition among them it is a `PP`.
    fn of_dependencies(sentence: &'a Sentence, heads: &[Option<usize>]) -> Result<Self, Unusable> {
        let spans = projective_spans(heads)?;
        let word = |position: usize| &sentence.morphemes[position];
        let tag = |position| {
            word(position)
                .tag
                .as_deref()
                .or(word(position).fine_tag.as_deref())
                .unwrap_or("X")
        };
        let mut markers = vec![None; heads.len()];
        let mut starting = vec![Vec::new(); heads.len()];
        let mut ending = vec![0; heads.len()];
        for (position, span) in spans.iter().enumerate() {
            if let (Some(head), Some("case")) =
                (heads[position], word(position).relation.as_deref())
            {
                markers[head].get_or_insert(position);
            }
            if span.len() > 1 {
                starting[span.start].push(position);
                ending[span.end - 1] += 1;
            }
        }
        // CoNLL-X allows several roots. The one with the most words heads the sentence.
        let roots = (0..heads.len()).rev().filter(|&it| heads[it].is_none());
        let main_root = roots.max_by_key(|&root| spans[root].len());
        let mark = |position: usize| match heads[position] {
            None if Some(position) == main_root => Mark::Head,
            Some(head) if markers[head] == Some(position) => Mark::FunctionChild,
            _ if markers[position].is_some() => Mark::Dependent,
            _ => word(position)
                .relation
                .as_deref()
                .map_or(Mark::Dependent, Mark::Named),
        };

        let (mut builder, mut marks) = (TreeBuilder::default(), vec![Mark::Head]);
        builder.open(ROOT);
        for (position, phrases) in starting.iter_mut().enumerate() {
            phrases.sort_by_key(|&head| std::cmp::Reverse(spans[head].len()));
            for &head in &*phrases {
                match markers[head] {
                    Some(_) => builder.open(PREPOSITIONAL),
                    None => builder.open(&format!("{}P", tag(head))),
                }
                marks.push(mark(head));
            }
            builder.open(tag(position));
            builder.word(&word(position).form);
            let own = if spans[position].len() > 1 {
                Mark::Head
            } else {
                mark(position)
            };
            marks.extend([own, Mark::Head]);
            (0..=ending[position]).for_each(|_| builder.close());
        }
        let tree = builder.finish().ok_or(Unusable::NoStructure)?;
        Ok(Self {
            sentence,
            tree,
            marks,
        })
    }
}
