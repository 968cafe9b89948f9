//! A treebank grammar with heads and functions, and the prepositions that each head takes.

mod attachments;
mod context;
pub(crate) mod heads;
mod lexicon;
mod marked;

use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::{Child, Grammar, GrammarBuilder, Ranking, Rule, Symbol, WordKind};
use kakari_formats::Sentence;

use self::attachments::Attachments;
use self::context::{LocalTree, Part};
use self::lexicon::Lexicon;
use self::marked::{Mark, MarkedTree, ROOT};
use super::{Context, Learned, Settings, add_normalised, usable, weighted};
use crate::Progress;
use crate::prefer::{self, Fold, templates};
use crate::writer::GrammarText;

/// A rule without its functions: the category, the children and the place of the head.
type Shape = (String, Vec<Part>, usize);

#[derive(Default)]
struct Counts<'a> {
    /// Each way of marking a rule would be a reading of its own, so only the commonest is kept.
    rules: BTreeMap<Shape, BTreeMap<Vec<Mark<'a>>, u32>>,
    lexicon: Lexicon,
}

pub(super) fn learn(treebank: &[Sentence], settings: Settings, progress: &dyn Progress) -> Learned {
    let (trees, skipped) = usable(treebank, MarkedTree::new);
    let Some(first) = trees.first() else {
        return Learned {
            text: None,
            skipped,
            accuracy: None,
        };
    };
    let mut context = settings.context;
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
    let (mut counts, mut attachments) = (Counts::default(), Attachments::default());
    progress.begin("Counting", trees.len());
    for marked in &trees {
        counts.add_rules(marked, context, start);
        if settings.prepositions > 0 && !settings.prefer {
            attachments.add(marked, context, &lemmas);
        }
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
    if context.refined {
        text.comment(
            "A further ^ gives a verb form, a kind of phrase or, for IN, the grandparent.",
        );
    }
    if context.siblings.is_some() {
        text.comment(
            "NP<NN/left/DT> is the rest of an NP with the head NN, after a DT on its left.",
        );
    }
    text.start(start);
    text.directive("%input text");
    text.directive("%rank probability");
    text.directive("%confidence pruned within=0.001");
    if !attachments.is_empty() {
        text.directive("%smooth backoff");
    }
    text.blank_line();
    text.rules(&counts.grammar(start, &lemmas));
    attachments.write(settings.prepositions, &mut text);
    let tables = settings
        .prefer
        .then(|| learn_tables(&trees, context, start, settings, progress));
    tables.iter().for_each(|tables| tables.write(&mut text));
    Learned {
        text: Some(text.finish()),
        skipped,
        accuracy: tables.and_then(|tables| tables.accuracy),
    }
}

/// A treebank grammar is too sure of its own trees, so each fold is parsed by the grammar of the
/// others.
fn learn_tables(
    trees: &[MarkedTree<'_>],
    context: Context,
    start: &str,
    settings: Settings,
    progress: &dyn Progress,
) -> prefer::Tables {
    let gold: Vec<Sentence> = trees
        .iter()
        .map(|marked| Sentence::from_tree(marked.tree.clone()))
        .collect();
    let folds = Fold::all(&Vec::from_iter(&gold), |is_in_fold| {
        let mut counts = Counts::default();
        for (_, marked) in trees
            .iter()
            .enumerate()
            .filter(|&(number, _)| !is_in_fold(number))
        {
            counts.add_rules(marked, context, start);
        }
        let grammar = counts.grammar(start, &BTreeMap::new());
        let mut input = grammar.input().clone();
        (input.is_text, input.words) = (true, Some(WordKind::Words));
        grammar.with_input(input).with_ranking(Ranking::Probability)
    });
    prefer::train(
        &folds,
        &templates::phrases(),
        &settings.of_tables(),
        progress,
    )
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
