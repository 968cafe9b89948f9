//! A gold tree: how it is read, and how its nodes answer to those of a reading.

use kakari_engine::{
    Budget, Features, GoldTree, Grammar, Node, PatternMatch, Reading, Token, Tree, TreeBuilder,
};
use kakari_formats::penn;
use kakari_grammar::read_features;
use kakari_syntax::{self as syntax, Brackets, GoldLabel, Span, SyntaxTree, TokenKind};

use crate::Place;
use crate::graph::is_only_label;

/// A gold tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gold {
    /// The tree, without the functions and features that its labels state.
    pub tree: Tree,
    /// The text of each node, by its number, in the example's file.
    pub nodes: Vec<Span>,
    /// The `gold from` statement, for a tree of a treebank.
    pub from: Option<Place>,
    pub(crate) marks: Marks,
}

/// What the labels of a gold tree state besides their categories, by node.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    pub(crate) functions: Vec<(usize, String)>,
    pub(crate) features: Vec<(usize, Features)>,
}

impl Marks {
    pub(crate) fn is_empty(&self) -> bool {
        self.functions.is_empty() && self.features.is_empty()
    }

    pub(crate) fn on(&self, tree: &Tree) -> GoldTree {
        GoldTree::new(tree.clone())
            .with_functions(self.functions.clone())
            .with_features(self.features.clone())
    }
}

impl Gold {
    /// The tree with its functions and features.
    pub(crate) fn stated(&self) -> GoldTree {
        self.marks.on(&self.tree)
    }

    /// Whether it stands for this reading.
    pub(crate) fn describes(&self, grammar: &Grammar, reading: &Reading) -> bool {
        self.tree.words().eq(reading.tree.words()) && self.stated().describes(grammar, reading)
    }

    /// The best derivation that it stands for, and one that is not forbidden if there is any.
    pub(crate) fn derive(
        &self,
        grammar: &Grammar,
        tokens: &[Token],
        budget: &Budget,
    ) -> Option<Reading> {
        let derived = grammar.derive_gold(&self.stated(), tokens, budget);
        derived.ok()?.ok()
    }

    /// Its first hidden category, if it also has labels that only a shown tree can have.
    pub(crate) fn stray_hidden(&self, grammar: &Grammar) -> Option<Node<'_>> {
        let phrases = || self.tree.nodes().filter(|node| !node.is_word());
        let hidden = phrases().find(|it| grammar.label_of_name(it.label()) != Some(it.label()))?;
        let mut categories = phrases().filter_map(|node| grammar.find_category(node.label()));
        categories
            .any(|it| is_only_label(grammar, it))
            .then_some(hidden)
    }

    /// For each node of its derivation, its own node. A hidden step has that of its phrase.
    pub(crate) fn nodes_of(&self, grammar: &Grammar, derivation: &Reading) -> Vec<usize> {
        let own = &derivation.tree;
        if own.nodes().len() == self.tree.nodes().len() {
            return (0..own.nodes().len()).collect();
        }
        let mut shown = grammar.shown(own).nodes.into_iter().enumerate().peekable();
        let mut nodes = Vec::new();
        for node in own.nodes() {
            nodes.push(match shown.next_if(|&(_, own)| own == node.index()) {
                Some((number, _)) => number,
                None => node.parent().map_or(0, |parent| nodes[parent.index()]),
            });
        }
        nodes
    }

    /// Where the grammar's forbidden trees match it, by its own nodes.
    pub(crate) fn forbidden_matches(
        &self,
        grammar: &Grammar,
        derivation: Option<&Reading>,
    ) -> Vec<PatternMatch> {
        let Some(derivation) = derivation else {
            return match self.stray_hidden(grammar) {
                Some(_) => Vec::new(),
                None => grammar.forbidden_matches(&self.tree),
            };
        };
        let mut matches = grammar.forbidden_matches_in(derivation);
        if !matches.is_empty() {
            let nodes = self.nodes_of(grammar, derivation);
            (matches.iter_mut()).for_each(|found| found.node = nodes[found.node]);
            matches.dedup();
        }
        matches
    }
}

/// The parts of a label in a gold tree. One that is a category's name has no others.
pub(crate) fn label_parts(
    grammar: &Grammar,
    syntax: &SyntaxTree,
    label: syntax::Token,
) -> GoldLabel {
    syntax.gold_label(label, |name| {
        grammar
            .find_category(&category_name(syntax, name))
            .is_some()
    })
}

/// Bare words are read as a treebank's are, so that `-LRB-` is `(`.
pub(super) fn read(
    grammar: &Grammar,
    syntax: &SyntaxTree,
    brackets: &Brackets,
) -> Option<(Tree, Marks)> {
    let (mut builder, mut marks, mut node) = (TreeBuilder::default(), Marks::default(), 0);
    for &token in brackets.tokens() {
        match token.kind {
            TokenKind::Category => {
                let label = label_parts(grammar, syntax, token);
                builder.open(&category_name(syntax, label.category));
                let function = label.function.map(|name| syntax.value(name).into_owned());
                let features = label.features.map(|own| read_features(syntax, own));
                marks.functions.extend(function.map(|it| (node, it)));
                marks.features.extend(features.map(|it| (node, it)));
            }
            TokenKind::Word if token.is_quoted() => builder.word(&syntax.value(token)),
            TokenKind::Word => builder.word(&penn::unescape_word(&syntax.value(token))),
            TokenKind::Close => builder.close(),
            _ => {}
        }
        node += usize::from(token.kind.is_name());
    }
    Some((builder.finish()?, marks))
}

fn category_name(syntax: &SyntaxTree, name: syntax::Token) -> String {
    match name.is_quoted() {
        true => syntax.value(name).into_owned(),
        false => penn::unescape_label(&syntax.value(name)).to_string(),
    }
}
