//! A treebank grammar with heads and functions, and the prepositions that each head takes.

pub(crate) mod context;
pub(crate) mod heads;
mod lexicon;
mod marked;

use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::{Child, Grammar, GrammarBuilder, Key, Node, Rule, Symbol};
use kakari_formats::Sentence;

use self::context::{LocalTree, Part};
use self::lexicon::Lexicon;
use self::marked::{Mark, MarkedTree, PREPOSITIONAL, ROOT};
use super::{Context, Learned, add_normalised, usable, weighted};
use crate::Progress;
use crate::writer::{GrammarText, Row, TableKind};

/// A rule without its functions: the category, the children and the place of the head.
type Shape = (String, Vec<Part>, usize);

#[derive(Default)]
struct Counts<'a> {
    /// Each way of marking a rule would be a reading of its own, so only the commonest is kept.
    rules: BTreeMap<Shape, BTreeMap<Vec<Mark<'a>>, u32>>,
    lexicon: Lexicon,
    /// By the dependent's category, then by head and function.
    attachments: BTreeMap<String, BTreeMap<(&'a str, &'a str), f64>>,
}

pub(super) fn learn(
    treebank: &[Sentence],
    mut context: Context,
    progress: &dyn Progress,
) -> Learned {
    let (trees, skipped) = usable(treebank, MarkedTree::new);
    let Some(first) = trees.first() else {
        return Learned {
            text: None,
            skipped,
        };
    };
    if first.sentence.tree.is_none() {
        // Phrases made from dependencies are so flat that few of them occur twice.
        context.siblings.get_or_insert(1);
    }
    let first_root = first.tree.root().label();
    let has_one_root = trees
        .iter()
        .all(|marked| marked.tree.root().label() == first_root);
    let start = if has_one_root { first_root } else { ROOT };

    let lemmas = lemmas(&trees);
    let mut counts = Counts::default();
    progress.begin("Counting", trees.len());
    for marked in &trees {
        counts.add_rules(marked, context, start);
        counts.add_attachments(marked, context, &lemmas);
        progress.advance(1);
    }

    let mut text = GrammarText::default();
    text.comment(&format!(
        "A treebank grammar, learned from {} sentences.",
        trees.len()
    ));
    text.comment("A word such as '<unk:lower:ing>' stands in for the unknown words of that shape.");
    if context.parent {
        text.comment("NP^S is an NP whose parent is an S.");
    }
    if context.siblings.is_some() {
        text.comment(
            "NP<NN/left/DT> is the rest of an NP with the head NN, after a DT on its left.",
        );
    }
    text.start(start);
    text.directive("%rank probability");
    if !counts.attachments.is_empty() {
        text.directive("%smooth backoff");
    }
    text.blank_line();
    text.rules(&counts.grammar(start, &lemmas));
    for (category, counts) in &counts.attachments {
        // The rules already give the filler its probability. To count it here as well would charge
        // for it twice, and readings would win by having fewer prepositional phrases.
        let rows = counts.iter().map(|(&(head, function), &count)| Row {
            head: Key::Word(head),
            function: Some(function),
            fillers: vec![(Key::Any, count)],
        });
        text.table(TableKind::Attach(category), rows);
        text.blank_line();
    }
    Learned {
        text: Some(text.finish()),
        skipped,
    }
}

/// For each form, the treebank's first lemma, or else the form in lower case if that occurs too.
fn lemmas<'a>(trees: &[MarkedTree<'a>]) -> BTreeMap<&'a str, &'a str> {
    let words = || trees.iter().flat_map(|marked| &marked.sentence.morphemes);
    let forms: BTreeSet<_> = words().map(|word| word.form.as_str()).collect();
    let mut lemmas = BTreeMap::new();
    for word in words() {
        lemmas.entry(word.form.as_str()).or_insert_with(|| {
            let lower = || forms.get(word.form.to_lowercase().as_str()).copied();
            word.lemma.as_deref().or_else(lower).unwrap_or(&word.form)
        });
    }
    lemmas
}

impl<'a> Counts<'a> {
    fn add_rules(&mut self, marked: &MarkedTree<'a>, context: Context, start: &str) {
        let root = marked.tree.root().label();
        if root != start {
            let children = vec![(Part::Category(root.to_owned()), Mark::Head)];
            self.add_rule(LocalTree {
                category: start.to_owned(),
                children,
            });
        }
        for phrase in marked.tree.nodes().filter(|node| !node.is_word()) {
            for local in context.local_trees(marked, phrase) {
                self.add_rule(local);
            }
        }
    }

    fn add_rule(&mut self, LocalTree { category, children }: LocalTree<'a>) {
        if let [(Part::Word(word), _)] = &children[..] {
            return self.lexicon.add(word, category);
        }
        let (parts, marks): (Vec<_>, Vec<_>) = children.into_iter().unzip();
        let head = marks
            .iter()
            .position(|&mark| mark == Mark::Head)
            .unwrap_or(0);
        *self
            .rules
            .entry((category, parts, head))
            .or_default()
            .entry(marks)
            .or_default() += 1;
    }

    fn add_attachments(
        &mut self,
        marked: &MarkedTree<'a>,
        context: Context,
        lemmas: &BTreeMap<&str, &'a str>,
    ) {
        let mark = |node: Node<'_>| marked.marks[node.index()];
        let mut head_words = vec![None; marked.marks.len()];
        let mut functions = vec![None; marked.marks.len()];
        for node in marked.tree.nodes().rev() {
            let child = |wanted| {
                node.children()
                    .find(|&child| mark(child) == wanted)
                    .map(Node::index)
            };
            let Some(head) = child(Mark::Head) else {
                head_words[node.index()] =
                    lemmas.get(node.label()).copied().filter(|_| node.is_word());
                continue;
            };
            head_words[node.index()] = head_words[head];
            functions[node.index()] =
                child(Mark::FunctionChild).map_or(functions[head], |it| head_words[it]);
            let is_counted = |child: &Node<'_>| {
                child.label() == PREPOSITIONAL && mark(*child) == Mark::Dependent
            };
            for dependent in node.children().filter(is_counted) {
                if let Some(key) = head_words[head].zip(functions[dependent.index()]) {
                    let table = self
                        .attachments
                        .entry(context.category(dependent))
                        .or_default();
                    *table.entry(key).or_default() += 1.0;
                }
            }
        }
    }

    fn grammar(&self, start: &str, lemmas: &BTreeMap<&str, &str>) -> Grammar {
        let mut builder = GrammarBuilder::default();
        let start = builder.category(start);
        builder.start(start);
        // The file follows the order of the ids: phrases by name, then the words.
        self.rules
            .keys()
            .for_each(|(category, ..)| _ = builder.category(category));
        let word = |builder: &mut GrammarBuilder, form: &str| Child {
            lemma: lemmas
                .get(form)
                .filter(|&&lemma| lemma != form)
                .map(|&lemma| lemma.into()),
            ..Child::new(Symbol::Word(builder.word(form)))
        };
        let mut rules = Vec::new();
        for ((category, parts, head), markings) in &self.rules {
            let commonest = markings.iter().max_by_key(|&(_, count)| count);
            let marks = commonest.map_or(&[][..], |(marks, _)| marks);
            let children = parts.iter().zip(marks).map(|(part, mark)| {
                let mut child = match part {
                    Part::Category(name) => Child::new(Symbol::Category(builder.category(name))),
                    Part::Word(form) => word(&mut builder, form),
                };
                if let Mark::Named(function) = *mark {
                    child.function = Some(function.into());
                }
                child
            });
            let (children, count) = (children.collect(), markings.values().sum::<u32>());
            rules.push(Rule {
                function_child: marks.iter().position(|&mark| mark == Mark::FunctionChild),
                ..weighted(
                    builder.category(category),
                    children,
                    *head,
                    f64::from(count),
                )
            });
        }
        for (form, category, count) in self.lexicon.entries() {
            let children = vec![word(&mut builder, &form)];
            rules.push(Rule::new(builder.category(category), children, count));
        }
        add_normalised(&mut builder, rules);
        builder.build()
    }
}
