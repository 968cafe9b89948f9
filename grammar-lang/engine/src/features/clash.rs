//! Why features leave a sentence no reading: the tree in which the fewest of them clash.

use std::cmp::Reverse;
use std::rc::Rc;
use std::sync::Arc;

use super::replay::{Failure, replay};
use super::{Features, Sequence, Steps, Value};
use crate::forest::{Context, Forest};
use crate::queries::nbest::NBest;
use crate::{Grammar, Reading, RuleId, Stopped};

/// How many clashes are forgiven in each try. A try costs much more than the one before it.
const FORGIVEN: [usize; 5] = [1, 2, 3, 6, 24];
/// How many of the best trees are compared for the clearest account.
const MOST_COMPARED: usize = 30;
/// How often the trees are searched for a clash in a longer phrase.
const MOST_SEARCHES: usize = 4;
/// The bytes that one try may take.
const MOST_BYTES: usize = 192 << 20;

/// A tree that would be a reading but for its features.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NearReading {
    /// The tree with its rules.
    pub reading: Reading,
    /// One or more, from left to right.
    pub clashes: Vec<Clash>,
}

/// Two values of one feature that a rule cannot unify.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clash {
    /// The rule where they meet. `None` if the start category rejects the root.
    pub rule: Option<RuleId>,
    /// The node of that rule's child that does not fit, or the root.
    pub child: usize,
    /// What the rule wants there: its own value, or one that it has from another child.
    pub wanted: ClashSide,
    /// What the child has.
    pub found: ClashSide,
}

/// One of the values of a [`Clash`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClashSide {
    /// The features that lead to the value where it comes from.
    pub path: Vec<Arc<str>>,
    /// `None` for a slash that is not there.
    pub value: Option<Value>,
    /// The node whose rule gives the value. `None` if it is that of the clash itself.
    pub node: Option<usize>,
}

/// `forest_of` gives the trees that some steps allow. `None` if it has readings as it is, or if no
/// tree is found within the limits.
pub(crate) fn nearest(
    context: Context<'_>,
    forest_of: impl Fn(Context<'_>, &mut Steps) -> Result<Option<Rc<Forest>>, Stopped>,
) -> Result<Option<NearReading>, Stopped> {
    let budget = &context
        .budget
        .with_bytes(context.budget.bytes().min(MOST_BYTES));
    let context = Context { budget, ..context };
    let search = || {
        for forgiven in FORGIVEN {
            let steps = &mut Steps::new(context.grammar, forgiven);
            if let Some(near) = clearest(context, steps, &forest_of)? {
                return Ok(Some(near));
            }
        }
        Ok(None)
    };
    match search() {
        Err(Stopped::Cancelled) => Err(Stopped::Cancelled),
        outcome => Ok(outcome
            .ok()
            .flatten()
            .filter(|near| !near.clashes.is_empty())),
    }
}

/// The clearest of the best trees. Where there are more, a clearer one may be among the rest, so the
/// search is made again with the phrase that clashes, and all as short, bound to hold.
fn clearest(
    context: Context<'_>,
    steps: &mut Steps,
    forest_of: &impl Fn(Context<'_>, &mut Steps) -> Result<Option<Rc<Forest>>, Stopped>,
) -> Result<Option<NearReading>, Stopped> {
    let (grammar, mut clearest) = (context.grammar, None::<NearReading>);
    for _ in 0..MOST_SEARCHES {
        let trees = match forest_of(context, steps).and_then(|it| best_trees(it, context)) {
            Err(stopped) if stopped != Stopped::Cancelled && clearest.is_some() => break,
            trees => trees?,
        };
        let are_all = trees.len() < MOST_COMPARED;
        clearest = (clearest.into_iter().chain(trees)).min_by_key(|near| near.obscurity(grammar));
        let shortest = clearest
            .as_ref()
            .and_then(|near| near.lengths(grammar).first().copied());
        match shortest {
            Some(length) if !are_all && length >= steps.shortest_forgiven => {
                steps.shortest_forgiven = length + 1;
            }
            _ => break,
        }
    }
    Ok(clearest)
}

fn best_trees(
    forest: Option<Rc<Forest>>,
    context: Context<'_>,
) -> Result<Vec<NearReading>, Stopped> {
    let Some(forest) = forest else {
        return Ok(Vec::new());
    };
    let (mut search, mut trees) = (NBest::new(forest, context)?, Vec::new());
    while trees.len() < MOST_COMPARED
        && let Some(found) = search.take()?
    {
        trees.push(NearReading::new(
            context.grammar,
            Reading::new(&found, context),
        )?);
    }
    Ok(trees)
}

impl NearReading {
    fn new(grammar: &Grammar, reading: Reading) -> Result<Self, Stopped> {
        let (features, mut failures) = replay(grammar, &reading)?;
        failures.sort_by_key(|failure| reading.tree.node(failure.child.1).span().end);
        let tracer = Tracer {
            grammar,
            reading: &reading,
            features: &features,
        };
        let clashes = failures
            .into_iter()
            .map(|failure| tracer.clash(failure))
            .collect();
        Ok(Self { reading, clashes })
    }

    /// A gap that nobody meant says least. Then smaller phrases should hold: in *mit den Hund* the
    /// article and the noun can agree, so the preposition is blamed. Then two words that disagree
    /// say more than a word that does not suit one rule of many.
    fn obscurity(&self, grammar: &Grammar) -> impl Ord + use<> {
        let tree = &self.reading.tree;
        let sides = || {
            self.clashes
                .iter()
                .flat_map(|clash| [&clash.wanted, &clash.found])
        };
        let is_word = |side: &&ClashSide| {
            side.node
                .is_some_and(|node| tree.node(node).span().len() == 1)
        };
        let gaps = tree.nodes().filter(|node| node.span().is_empty()).count();
        let slashes = sides().filter(|side| side.value.is_none()).count();
        let phrases = sides().filter(|side| !is_word(side)).count();
        (
            self.clashes.len(),
            slashes,
            Reverse(self.lengths(grammar)),
            phrases,
            gaps,
        )
    }

    /// For each clash of two values, the words of the shown phrase that it is in, the shortest
    /// first. A missing gap is left out: that is clearest where the gap would have been.
    fn lengths(&self, grammar: &Grammar) -> Vec<usize> {
        let tree = &self.reading.tree;
        let has_values = |it: &&Clash| it.wanted.value.is_some() && it.found.value.is_some();
        let mut lengths = Vec::from_iter(self.clashes.iter().filter(has_values).map(|clash| {
            let mut above =
                std::iter::successors(tree.node(clash.child).parent(), |it| it.parent());
            let phrase = above.find(|&node| grammar.label_of_node(node).is_some());
            phrase.unwrap_or(tree.root()).span().len()
        }));
        lengths.sort_unstable();
        lengths
    }
}

/// Follows a value down the tree, through the variables that handed it up.
struct Tracer<'a> {
    grammar: &'a Grammar,
    reading: &'a Reading,
    features: &'a [Features],
}

/// A node, and a path in its features.
type Source = (usize, Vec<Arc<str>>);

impl Tracer<'_> {
    fn clash(&self, failure: Failure) -> Clash {
        let Failure {
            parent,
            child: (number, child),
            path,
            values: [wanted, found],
        } = failure;
        let sister =
            parent.and_then(|(parent, _)| self.below(parent, 1 + number, &path, wanted.as_ref()));
        let side = |source: Option<Source>, value: Option<Value>| {
            let below = |(node, path): &Source| self.below(*node, 0, path, value.as_ref());
            let origin = std::iter::successors(source, below).last();
            let node = origin.as_ref().map(|origin| origin.0);
            let (at, path) = origin.unwrap_or_else(|| (child, path.clone()));
            ClashSide {
                node,
                path: self.written_path(at, &path).unwrap_or(path),
                value,
            }
        };
        Clash {
            rule: parent.map(|(_, rule)| rule),
            child,
            wanted: side(sister, wanted),
            found: side(Some((child, path.clone())), found),
        }
    }

    /// A generated step carries a variable in a feature of the variable's name. This is the path
    /// by which the nearest written category has it, if `node` is such a step.
    fn written_path(&self, node: usize, path: &[Arc<str>]) -> Option<Vec<Arc<str>>> {
        let (grammar, rules) = (self.grammar, &self.reading.rules);
        let is_step = |node: usize| {
            rules[node].is_some_and(|rule| grammar.is_generated(grammar.rule(rule).category))
        };
        let (variable, rest) = path.split_first().filter(|_| is_step(node))?;
        let within = |features| Some([&paths_to(variable, features).pop()?[..], rest].concat());
        let (mut top, mut searched) = (self.reading.tree.node(node), None);
        loop {
            let mut to_do = vec![top];
            while let Some(next) = to_do.pop() {
                let written = grammar.rule_features(rules[next.index()]?);
                for (child, wanted) in next.children().zip(written.iter().skip(1)) {
                    if is_step(child.index()) {
                        to_do.extend((searched != Some(child.index())).then_some(child));
                    } else if let Some(path) = within(wanted) {
                        return Some(path);
                    }
                }
            }
            if !is_step(top.index()) {
                return within(grammar.rule_features(rules[top.index()]?).first()?);
            }
            (searched, top) = (Some(top.index()), top.parent()?);
        }
    }

    /// The child from which a node's rule has the value at `path` of its category number `place`.
    fn below(
        &self,
        node: usize,
        place: usize,
        path: &[Arc<str>],
        value: Option<&Value>,
    ) -> Option<Source> {
        let written = self.grammar.rule_features(self.reading.rules[node]?);
        let own = written.get(place)?;
        // `VP/?x` has its slash from below too, though the variable is only the slash's category.
        let (variable, rest, is_slash) =
            (1..=path.len()).find_map(|length| match own.at(&path[..length])? {
                Value::Variable(name) => Some((name, &path[length..], false)),
                Value::Structure(inner) if length == path.len() => {
                    match inner.get(Features::CATEGORY)? {
                        Value::Variable(name) => Some((name, &path[length..], true)),
                        _ => None,
                    }
                }
                _ => None,
            })?;
        let children = self.reading.tree.node(node).children().zip(&written[1..]);
        let earlier = children.take(if place == 0 { usize::MAX } else { place });
        let sources = earlier.flat_map(|(child, wanted)| {
            paths_to(variable, wanted).into_iter().map(move |mut path| {
                path.truncate(path.len() - usize::from(is_slash && path.len() > 1));
                path.extend_from_slice(rest);
                (child.index(), path)
            })
        });
        // Where several have it, a word that can have no other value decides it. Else the last mostly
        // does: a noun, not its article.
        sources
            .filter(
                |(child, path)| match (self.features[*child].at(path), value) {
                    (Some(Value::Structure(_)), Some(Value::Structure(_))) => true,
                    (own, _) => own.is_some() && own == value,
                },
            )
            .max_by_key(|(child, path)| !self.has_other_entry(*child, path))
    }

    /// Whether a node is one word, which its category also lists with another value.
    fn has_other_entry(&self, node: usize, path: &[Arc<str>]) -> bool {
        let grammar = self.grammar;
        let value = |rule| grammar.rule_features(rule).first()?.at(path);
        self.reading.rules[node].is_some_and(|own| {
            let rule = grammar.rule(own);
            let words = rule.only_word().into_iter();
            let mut entries = words.flat_map(|word| grammar.network().lexicon.entries(word));
            entries.any(|entry| entry.node == rule.category.0 && value(entry.rule) != value(own))
        })
    }
}

fn paths_to(variable: &str, features: &Features) -> Vec<Vec<Arc<str>>> {
    let mut paths = Vec::new();
    let roots = features
        .0
        .iter()
        .map(|(name, value)| (vec![name.clone()], value));
    let mut to_do: Vec<(Vec<Arc<str>>, &Value)> = roots.collect();
    while let Some((path, value)) = to_do.pop() {
        let longer = |name: Arc<str>| [&path[..], &[name]].concat();
        match value {
            Value::Variable(name) if **name == *variable => paths.push(path),
            Value::Tagged(_, inner) => to_do.push((path, inner)),
            Value::Structure(inner) => to_do.extend(
                inner
                    .0
                    .iter()
                    .map(|(name, part)| (longer(name.clone()), part)),
            ),
            Value::Sequence(Sequence::List, members) => {
                to_do.extend(
                    members
                        .iter()
                        .enumerate()
                        .map(|(index, part)| (longer(index.to_string().into()), part)),
                );
            }
            _ => {}
        }
    }
    paths
}
