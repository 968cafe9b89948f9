//! Keeps the derivations that show as one given tree.
//!
//! An item's state is the run of some phrase's children that it covers. A hidden step and an
//! unfinished phrase hand their run on, and a shown phrase must have all the children of its node.

use std::ops::Range;

use crate::forest::split::{Split, Stage, Tails, split};
use crate::forest::{Context, Edge, Forest, ItemId, Via};
use crate::grammar::functions::{Functions, Marks, Named, Naming, UNNAMED};
use crate::grammar::names::Names;
use crate::grammar::network::{Kind, NodeId};
use crate::util::groups::Groups;
use crate::{CategoryId, Features, GoldTree, Grammar, Stopped};

/// A tree, laid out for finding its derivations.
pub(crate) struct GivenTree<'a> {
    grammar: &'a Grammar,
    pub(crate) gold: &'a GoldTree,
    is_shown: bool,
    /// The start category, if the root shows as that: no other with its label may then take its place.
    root: Option<CategoryId>,
    /// By node. A word has none, nor has a label that the grammar lacks.
    labels: Vec<Option<CategoryId>>,
    pub(crate) children: Groups<u32>,
    /// By node, the run that it is among its sisters.
    places: Vec<Run>,
    /// By position, the word's node.
    words: Vec<u32>,
}

/// Some of the children of one phrase of the tree, by their places among them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Run {
    pub(crate) phrase: u32,
    pub(crate) from: u32,
    pub(crate) to: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    run: Run,
    functions: Functions,
    /// The function that the tree states for the head child, which is checked once that is attached.
    due: Named,
}

struct Keeping<'a> {
    context: Context<'a>,
    plain: &'a Forest,
    tree: &'a GivenTree<'a>,
    naming: Naming,
    /// By node of the tree.
    functions: Vec<Named>,
    features: Vec<Option<&'a Features>>,
}

impl Run {
    /// The place of the tree's root.
    const ROOT: Self = Self {
        phrase: u32::MAX,
        from: 0,
        to: 1,
    };

    pub(crate) fn joined(self, next: Self) -> Option<Self> {
        (self.phrase == next.phrase && self.to == next.from).then_some(Self {
            to: next.to,
            ..self
        })
    }
}

impl<'a> GivenTree<'a> {
    pub(crate) fn new(grammar: &'a Grammar, gold: &'a GoldTree) -> Self {
        let nodes = || gold.tree().nodes();
        let (mut places, mut children) = (vec![Run::ROOT; nodes().len()], Vec::new());
        for node in nodes() {
            for (from, child) in (0..).zip(node.children()) {
                let (phrase, to) = (node.index() as u32, from + 1);
                places[child.index()] = Run { phrase, from, to };
                children.push((phrase, child.index() as u32));
            }
        }
        let label = |node: crate::Node<'_>| match node.is_word() {
            true => None,
            false => grammar.find_category(node.label()),
        };
        Self {
            grammar,
            gold,
            is_shown: gold.is_shown(grammar),
            root: (grammar.start().filter(|_| gold.is_shown(grammar)))
                .filter(|&start| grammar.label(start).or(Some(start)) == label(gold.tree().root())),
            labels: nodes().map(label).collect(),
            children: Groups::new(places.len(), children),
            places,
            words: Vec::from_iter(
                nodes()
                    .filter(|it| it.is_word())
                    .map(|it| it.index() as u32),
            ),
        }
    }

    /// Whether its derivations may have steps that it does not show.
    pub(crate) fn hides_steps(&self) -> bool {
        self.is_shown && self.grammar.labels.has_steps
    }

    /// What a category stands as in this tree.
    pub(crate) fn label(&self, category: CategoryId) -> Option<CategoryId> {
        match self.is_shown {
            true => self.grammar.label(category),
            false => Some(category),
        }
    }

    /// The categories that a phrase of the tree may have.
    pub(crate) fn categories_of(&self, phrase: u32) -> &[CategoryId] {
        match &self.labels[phrase as usize] {
            Some(label) if self.is_shown => self.grammar.categories_labelled(*label),
            label => label.as_slice(),
        }
    }

    /// Whether a category over this run is the run's whole phrase. The root is shown even if it is a step.
    pub(crate) fn completes(&self, run: Run, category: CategoryId) -> bool {
        let shown = self.label(category);
        (run.from, run.to as usize) == (0, self.children[run.phrase].len())
            && self.labels[run.phrase as usize] == shown.or((run.phrase == 0).then_some(category))
            && self.labels[run.phrase as usize].is_some()
            && (run.phrase > 0 || self.root.is_none_or(|root| root == category))
    }

    /// The positions of a run's words.
    pub(crate) fn span(&self, run: Run) -> Range<usize> {
        let tree = self.gold.tree();
        let before = |place: u32| match self.children[run.phrase].get(place as usize) {
            Some(&child) => tree.node(child as usize).span().start,
            None => tree.node(run.phrase as usize).span().end,
        };
        before(run.from)..before(run.to)
    }

    /// The runs without a child that lie at a position.
    fn empty_runs(&self, position: usize) -> impl Iterator<Item = Run> {
        let phrases = self.gold.tree().nodes().filter(|node| !node.is_word());
        let runs = phrases.flat_map(|node| {
            let phrase = node.index() as u32;
            (0..=self.children[phrase].len() as u32).map(move |from| Run {
                phrase,
                from,
                to: from,
            })
        });
        runs.filter(move |&run| self.span(run).start == position)
    }
}

/// Keeps the derivations that have the tree and its functions, or gives `None`. A phrase is dropped
/// for a stated feature only if it has another value for it: a missing value may still come from above.
pub(crate) fn keep_tree(
    plain: &Forest,
    context: Context<'_>,
    tree: &GivenTree<'_>,
) -> Result<Option<Forest>, Stopped> {
    let (mut names, nodes) = (Names::default(), tree.places.len());
    let (mut functions, mut features) = (vec![UNNAMED; nodes], vec![None; nodes]);
    for (node, function) in tree.gold.functions() {
        functions[*node] = names.intern(function);
    }
    for (node, stated) in tree.gold.features() {
        features[*node] = Some(stated);
    }
    let mut stage = Keeping {
        naming: Naming::new(&names, context.network, &context.sentence.lemmas),
        context,
        plain,
        tree,
        functions,
        features,
    };
    split(plain, &mut stage, context.budget)
}

impl Stage for Keeping<'_> {
    type State = State;

    fn combine(
        &mut self,
        into: &mut Split<'_, State>,
        item: ItemId,
        edge: Edge,
        tails: Tails<State>,
    ) {
        let Context {
            network, sentence, ..
        } = self.context;
        let [left, right] = tails.map(|tail| tail.map(|tail| tail.state));
        let (own, mut made) = (self.plain.item(item), Vec::new());
        match (edge.via(), network.kind(own.node)) {
            (Via::Leaf(leaf), kind) => {
                let leaf = &sentence.leaves[leaf as usize];
                let node = self.tree.words[leaf.start as usize];
                let word = self.finished(node, self.naming.word(leaf.lemma));
                made.extend(match kind {
                    Kind::Word(_) => Some(word),
                    _ => with_child(None, word, self.naming.marks(true, leaf.function)),
                });
            }
            (_, Kind::Dependent(role)) => made.extend(right.map(|filler| State {
                functions: (filler.functions).as_dependent(self.naming.marks(false, role.function)),
                ..filler
            })),
            (Via::Arc(arc), _) => match network.arcs[arc as usize].right.zip(right) {
                Some((step, child)) => made.extend(with_child(left, child, self.naming.step(step))),
                None if left.is_some() => made.extend(left),
                None => made.extend(
                    self.tree
                        .empty_runs(own.start.into())
                        .map(State::of_nothing),
                ),
            },
            _ => unreachable!("a tree is kept before the tables are applied"),
        }
        made.retain(|children| self.suits_children(edge, children.run));
        for children in made {
            if let Some(state) = self.closed(item, own.node, children) {
                into.add(item, state, edge, tails);
            }
        }
    }

    fn may_end(&mut self, top: ItemId, state: State) -> bool {
        let category = CategoryId(self.plain.item(top).node);
        match self.tree.label(category) {
            Some(_) => state.run == Run::ROOT,
            None => state.run.phrase == 0 && self.whole_phrase(top, category, state).is_some(),
        }
    }
}

impl Keeping<'_> {
    /// The state of an item that has all its children.
    fn closed(&self, item: ItemId, node: NodeId, children: State) -> Option<State> {
        match self.context.network.kind(node) {
            Kind::Category(category) if self.tree.label(category).is_some() => {
                self.whole_phrase(item, category, children)
            }
            _ => Some(children),
        }
    }

    /// Whether what an edge's rule asks of its children agrees with their stated features. Among
    /// hidden steps it is not known which child is which.
    fn suits_children(&self, edge: Edge, run: Run) -> bool {
        let rule = edge.rule(self.context).filter(|_| !self.tree.hides_steps());
        rule.is_none_or(|rule| {
            let asked = self.context.grammar.rule_features(rule).iter().skip(1);
            self.tree.children[run.phrase]
                .iter()
                .zip(asked)
                .all(|(&child, asked)| {
                    self.features[child as usize].is_none_or(|stated| !stated.contradicts(asked))
                })
        })
    }

    fn whole_phrase(&self, item: ItemId, category: CategoryId, children: State) -> Option<State> {
        let node = Some(children.run.phrase).filter(|&it| it != Run::ROOT.phrase)?;
        let features = self.features[node as usize].zip(self.plain.features.get(&item));
        let fits = self.tree.completes(children.run, category)
            && is_met(children.due, children.functions.of_head)
            && features.is_none_or(|(stated, found)| !stated.contradicts(found));
        fits.then(|| self.finished(node, children.functions.closed()))
    }

    fn finished(&self, node: u32, functions: Functions) -> State {
        State {
            run: self.tree.places[node as usize],
            due: self.functions[node as usize],
            functions,
        }
    }
}

impl State {
    fn of_nothing(run: Run) -> Self {
        Self {
            run,
            functions: Functions::NONE,
            due: UNNAMED,
        }
    }
}

fn with_child(earlier: Option<State>, child: State, marks: Marks) -> Option<State> {
    let start = Run {
        to: child.run.from,
        ..child.run
    };
    let earlier = earlier.unwrap_or(State::of_nothing(start));
    let fits = marks.is_head || is_met(child.due, child.functions.in_place(marks));
    Some(State {
        run: earlier.run.joined(child.run).filter(|_| fits)?,
        functions: earlier.functions.with_child(child.functions, marks),
        due: if marks.is_head {
            child.due
        } else {
            earlier.due
        },
    })
}

fn is_met(stated: Named, found: Named) -> bool {
    stated == UNNAMED || stated == found
}
