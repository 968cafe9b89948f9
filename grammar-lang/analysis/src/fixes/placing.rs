//! Which hidden categories lack a rule for a drawn gold tree.
//!
//! This is the Viterbi derivation of the tree, where any category may also use a new rule at a high
//! cost. So the new rules are few, and go to the likeliest categories in their places.

use std::collections::BTreeMap;

use kakari_engine::{CategoryId, Grammar, Node, Rule, Symbol, Token, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::NewRule;
use crate::graph::{child_categories, with_steps};

/// Costs are negative log probabilities. This one outweighs those of all the rules in a tree.
const NEW_RULE: f64 = 10_000.0;
/// A rule that the label has in other places is the last to be blamed.
const RULE_FROM_ELSEWHERE: f64 = 2.5 * NEW_RULE;
/// For a new rule's child that its category has nowhere else, and again if its label has not.
const STRANGE_CHILD: f64 = 100.0;
const RAREST_RULE: f64 = 30.0;
/// The search is cubic in a phrase's children.
const MOST_CHILDREN: usize = 64;
/// How often a word is tried under another category of its tag.
const MOST_RETRIES: usize = 3;

/// `None` for a word, and for a label that the grammar lacks.
type Choice = Option<CategoryId>;

/// The cheapest way to make a phrase, or a run of its children.
#[derive(Clone, Default)]
struct Way {
    cost: f64,
    children: Vec<Choice>,
    is_new: bool,
}

type Ways = BTreeMap<Choice, Way>;

/// The phrases that need a rule, each with that rule. The parser has refused the `underivable` ones
/// under every category. `None` if no rule is found lacking.
pub(crate) fn placed_rules<'t>(
    grammar: &Grammar,
    tree: &'t Tree,
    tokens: &[Token],
    underivable: &[usize],
) -> Option<Vec<(Node<'t>, NewRule)>> {
    if tree.nodes().any(|it| it.children().count() > MOST_CHILDREN) {
        return None;
    }
    // Only the parser knows how a word may be guessed, so tags are trusted until it refuses them.
    let mut refused = vec![Vec::<Choice>::new(); tree.nodes().len()];
    loop {
        let mut ways = vec![Ways::new(); tree.nodes().len()];
        for node in tree.nodes().rev().filter(|node| !node.is_word()) {
            let refused = &refused[node.index()];
            let is_underivable = underivable.contains(&node.index());
            ways[node.index()] = match is_tag(node) {
                true => tag_ways(grammar, node, |choice| {
                    is_underivable || refused.len() > MOST_RETRIES || refused.contains(&choice)
                }),
                false => phrase_ways(grammar, node, &ways, is_underivable),
            };
        }
        let mut chosen = vec![None; ways.len()];
        let cheapest = ways[0].iter().min_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
        chosen[0] = (grammar.start())
            .filter(|&start| ways[0].contains_key(&Some(start)))
            .or(*cheapest?.0);
        let mut lacking = Vec::new();
        for node in tree.nodes().filter(|node| !node.is_word()) {
            let way = ways[node.index()].get(&chosen[node.index()])?;
            for (child, &choice) in node.children().zip(&way.children) {
                chosen[child.index()] = choice;
            }
            lacking.extend(way.is_new.then_some(node));
        }
        let name_of = |node: Node<'_>| {
            let name = chosen[node.index()].map(|it| grammar.category_name(it));
            name.unwrap_or(node.label()).to_owned()
        };
        let mut newly_refused = refused_tags(grammar, tree, tokens, name_of)?;
        newly_refused.retain(|&tag| lacking.iter().all(|node| node.index() != tag));
        if newly_refused.is_empty() {
            let placed = |&node: &Node<'t>| (node, NewRule::with_names(node, name_of));
            return (!lacking.is_empty()).then(|| lacking.iter().map(placed).collect());
        }
        for tag in newly_refused {
            refused[tag].push(chosen[tag]);
        }
    }
}

fn is_tag(node: Node<'_>) -> bool {
    !node.is_word() && node.children().all(Node::is_word)
}

/// The tags that do not make their words under these names, in the whole sentence.
fn refused_tags(
    grammar: &Grammar,
    tree: &Tree,
    tokens: &[Token],
    name_of: impl Fn(Node<'_>) -> String,
) -> Option<Vec<usize>> {
    let mut nodes = tree.root().to_preorder();
    for node in tree.nodes().filter(|node| !node.is_word()) {
        nodes[node.index()].0 = name_of(node);
    }
    let derived = grammar.derive_tokens(&Tree::from_preorder(&nodes)?, tokens);
    let mut refused = derived.err().map(|it| it.nodes).unwrap_or_default();
    refused.retain(|&node| is_tag(tree.node(node)));
    Some(refused)
}

/// The categories with a node's label, without those that have no rules unless all are so.
fn choices(grammar: &Grammar, node: Node<'_>) -> Vec<Choice> {
    let label = grammar.find_category(node.label());
    let all = label.map_or(&[][..], |label| grammar.categories_labelled(label));
    let defined = all.iter().filter(|&&it| !grammar.rules_of(it).is_empty());
    let mut choices = Vec::from_iter(defined.copied().map(Some));
    choices.extend(choices.is_empty().then_some(label));
    choices
}

fn rules_of(grammar: &Grammar, choice: Choice) -> impl Iterator<Item = &Rule> {
    let rules = choice.into_iter().flat_map(|it| grammar.rules_of(it));
    rules.map(|&rule| grammar.rule(rule))
}

fn cost_of(rule: &Rule) -> f64 {
    (-rule.probability.ln()).clamp(0.0, RAREST_RULE)
}

fn tag_ways(grammar: &Grammar, tag: Node<'_>, is_refused: impl Fn(Choice) -> bool) -> Ways {
    let word = tag.words().next().and_then(|it| grammar.find_word(it));
    let lists_it =
        |rule: &&Rule| rule.children.first().map(|it| it.symbol) == word.map(Symbol::Word);
    let way = |choice| {
        let (is_new, listed) = (is_refused(choice), rules_of(grammar, choice).find(lists_it));
        let cost = match is_new {
            true => NEW_RULE,
            false => listed.map_or(RAREST_RULE, cost_of),
        };
        let children = Vec::new();
        (
            choice,
            Way {
                cost,
                children,
                is_new,
            },
        )
    };
    choices(grammar, tag).into_iter().map(way).collect()
}

fn phrase_ways(grammar: &Grammar, phrase: Node<'_>, ways: &[Ways], is_underivable: bool) -> Ways {
    let own = choices(grammar, phrase);
    let members = with_steps(grammar, &Vec::from_iter(own.iter().flatten().copied()));
    let rules = Vec::from_iter(members.iter().flat_map(|&it| rules_of(grammar, Some(it))));
    let mut found = by_rules(grammar, phrase, &rules, ways, is_underivable);
    let cost = if found.is_empty() {
        NEW_RULE
    } else {
        RULE_FROM_ELSEWHERE
    };
    let under_label = FxHashSet::from_iter(rules.iter().flat_map(|rule| child_categories(rule)));
    for choice in own {
        found.entry(choice).or_insert_with(|| {
            let under_own =
                FxHashSet::from_iter(rules_of(grammar, choice).flat_map(child_categories));
            let priced = |(&child, way): (&Choice, &Way)| {
                let lacks = |under: &&FxHashSet<_>| child.is_none_or(|it| !under.contains(&it));
                let strangeness = [&under_own, &under_label].into_iter().filter(lacks).count();
                // Of strange children, the category with the most rules is the most ordinary.
                let rarity = 1.0 / (1 + child.map_or(0, |it| grammar.rules_of(it).len())) as f64;
                (
                    child,
                    way.cost + STRANGE_CHILD * strangeness as f64 * (1.0 + rarity),
                )
            };
            let cheapest = |child: Node<'_>| {
                let all = ways[child.index()].iter().map(priced);
                all.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
            };
            let (children, costs): (_, Vec<f64>) = phrase.children().map(cheapest).unzip();
            Way {
                cost: cost + costs.iter().sum::<f64>(),
                children,
                is_new: true,
            }
        });
    }
    found
}

/// The ways in which `rules`, those of the phrase's categories and their steps, make its children.
fn by_rules(
    grammar: &Grammar,
    phrase: Node<'_>,
    rules: &[&Rule],
    ways: &[Ways],
    is_underivable: bool,
) -> Ways {
    let children = Vec::from_iter(phrase.children());
    let is_step = |category| grammar.label(category).is_none();
    let as_child = |symbol, child: &Node<'_>| match symbol {
        Symbol::Category(it) => Some((Some(it), ways[child.index()].get(&Some(it))?.cost)),
        Symbol::Word(_) if !child.is_word() => None,
        Symbol::Word(it) if grammar.word_name(it) == child.label() => Some((None, 0.0)),
        // The parser may have matched it in another spelling, or as an unknown word.
        Symbol::Word(_) => (!is_underivable).then_some((None, RAREST_RULE)),
    };
    let may_fit = |rule: &&&Rule| {
        rule.children.iter().all(|own| match own.symbol {
            Symbol::Category(it) if is_step(it) => true,
            symbol => children
                .iter()
                .any(|child| as_child(symbol, child).is_some()),
        })
    };
    let rules = Vec::from_iter(rules.iter().filter(may_fit));
    // By a category and the place of its first child, and then by how many children it takes.
    let mut runs = FxHashMap::<(CategoryId, usize), BTreeMap<usize, Way>>::default();
    let mut has_improved = true;
    while std::mem::take(&mut has_improved) {
        for rule in &rules {
            let last_start = if is_step(rule.category) {
                children.len()
            } else {
                0
            };
            for start in 0..=last_start {
                let cost = cost_of(rule);
                let mut begun = BTreeMap::from([(
                    0,
                    Way {
                        cost,
                        ..Way::default()
                    },
                )]);
                for own in &rule.children {
                    for (length, way) in std::mem::take(&mut begun) {
                        let mut extend = |more: &[Choice], cost: f64| {
                            let children = [&way.children, more].concat();
                            improve(
                                &mut begun,
                                Way {
                                    cost: way.cost + cost,
                                    children,
                                    ..way
                                },
                            );
                        };
                        let next = start + length;
                        if let Symbol::Category(step) = own.symbol
                            && is_step(step)
                        {
                            for run in runs
                                .get(&(step, next))
                                .into_iter()
                                .flat_map(BTreeMap::values)
                            {
                                extend(&run.children, run.cost);
                            }
                        } else if let Some((choice, cost)) =
                            children.get(next).and_then(|it| as_child(own.symbol, it))
                        {
                            extend(&[choice], cost);
                        }
                    }
                }
                for way in begun.into_values() {
                    has_improved |= improve(runs.entry((rule.category, start)).or_default(), way);
                }
            }
        }
    }
    let whole = runs.into_iter().filter(|((it, _), _)| !is_step(*it));
    let whole =
        whole.filter_map(|((it, _), mut runs)| Some((Some(it), runs.remove(&children.len())?)));
    whole.collect()
}

/// Keeps the way if it is the cheapest with that many children, and says whether it is.
fn improve(by_length: &mut BTreeMap<usize, Way>, way: Way) -> bool {
    let length = way.children.len();
    let is_cheapest = by_length.get(&length).is_none_or(|old| way.cost < old.cost);
    by_length.extend(is_cheapest.then_some((length, way)));
    is_cheapest
}
