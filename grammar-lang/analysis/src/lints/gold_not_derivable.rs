use kakari_engine::{Features, Grammar, Node, Pattern, PatternPart, Reading};
use kakari_grammar::Roles;
use kakari_syntax::StatementKind;

use super::fitting::Fitting;
use super::patterns::PatternTree;
use super::{Manual, wording};
use crate::examples::{Marks, label_parts};
use crate::fixes::{NewRule, add_rules};
use crate::functions::Functions;
use crate::near::did_you_mean;
use crate::{Analysis, Example, Finding, Fix, Gold, GoldStatus, Lint, Outcome, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "The rules do not make a gold tree.",
    explanation: "\
Each phrase of a gold tree, with its children, must be a rule, and the root must be the start
category. The finding names the rules that are missing. Either the tree has a slip, or the grammar
needs them: the editor offers to add them. If the rules are there but their features clash, it
names the clash. If a label states a function or features that they do not give, it says what they give.

For a corpus of dependencies, it means that no reading attaches the words as the corpus does.",
    example: Some([
        "S -> N V\nN -> 'birds'\nV -> 'sing'\ngold (S (N birds) (V fly))\n",
        "S -> N V\nN -> 'birds'\nV -> 'sing' | 'fly'\ngold (S (N birds) (V fly))\n",
    ]),
};

pub(super) fn check(
    analysis: &Analysis,
    example: &Example,
    outcome: &Outcome,
    with_fix: bool,
) -> Option<Finding> {
    let (grammar, damage) = (analysis.grammar(), &analysis.damage);
    match outcome.gold.as_ref()? {
        GoldStatus::Underivable(nodes) => {
            let gold = example.gold()?;
            if !gold.marks.is_empty()
                && let Ok(plain) = grammar.derive_tokens(&gold.tree, &example.tokens)
            {
                return wrong_marks(analysis, example, gold, nodes, plain)
                    .filter(|_| !damage.lacks_rules(grammar));
            }
            let Some(near) = grammar.near_derivation(&gold.tree, &example.tokens) else {
                return missing_rules(analysis, example, gold, nodes, with_fix);
            };
            let message = format!(
                "the features of this gold tree clash: {}",
                analysis.describe_clashes(&near)
            );
            let finding = Finding::new(
                Lint::GoldNotDerivable,
                example.node_place(gold.nodes_of(grammar, &near.reading)[near.clashes[0].child]),
                message,
            );
            (!damage.lacks_rules(grammar)).then(|| wording::with_clashes(analysis, finding, &near))
        }
        GoldStatus::WrongRoot if !damage.lacks_start() => {
            let root = example.gold()?.tree.root().label();
            let start = grammar.category_name(grammar.start()?);
            let message =
                format!("the root of this gold tree is `{root}`, but a sentence is `{start}`");
            let hint = format!("put the tree under `{start}`, or write `%start {root}`");
            Some(Finding::new(Lint::GoldNotDerivable, example.place, message).with_hint(hint))
        }
        GoldStatus::Attached {
            reading: None,
            is_exhaustive: true,
        } if outcome.best.is_some() && !damage.lacks_rules(grammar) => {
            let message = "no reading has the dependencies of this sentence";
            let hint =
                "check which child the rules make the head; crossing dependencies have no tree";
            Some(Finding::new(Lint::GoldNotDerivable, example.place, message).with_hint(hint))
        }
        _ => None,
    }
}

/// The rules make the tree, as `plain`, but not with what these `nodes` state.
fn wrong_marks(
    analysis: &Analysis,
    example: &Example,
    gold: &Gold,
    nodes: &[usize],
    plain: Reading,
) -> Option<Finding> {
    let (grammar, mut lenient) = (analysis.grammar(), gold.clone());
    lenient
        .marks
        .functions
        .retain(|(at, _)| !nodes.contains(at));
    lenient.marks.features.retain(|(at, _)| !nodes.contains(at));
    let nearest = lenient.derive(grammar, &example.tokens).unwrap_or(plain);
    let own_nodes = match gold.names_hidden(grammar) {
        true => (0..nearest.rules.len()).collect(),
        false => grammar.shown(&nearest.tree).nodes,
    };
    let given = Roles::of(grammar, &nearest, &own_nodes);
    let finding = |node: usize, stated: String, instead: String| {
        let label = gold.tree.node(node).label();
        let message =
            format!("this `{label}` cannot have {stated} here: the rules give it {instead}");
        Finding::new(Lint::GoldNotDerivable, example.node_place(node), message)
            .with_hint("correct the label, or add a rule that gives it this")
    };
    let Marks {
        functions,
        features,
    } = &gold.marks;
    let is_other =
        |(node, stated): &&(usize, String)| given.functions[*node].as_ref() != Some(stated);
    if let Some((node, stated)) = functions.iter().find(is_other) {
        let known = Functions::of(grammar);
        let near = known.nearest(stated).filter(|_| !known.has(stated));
        let instead = given.functions[*node].as_ref();
        let instead = instead.map_or("none".to_owned(), |function| format!("`{function}`"));
        let Place { file, span } = example.place;
        let syntax = analysis.file(file).syntax();
        let StatementKind::Gold(brackets) = &syntax.statement_at(span.start())?.kind else {
            return None;
        };
        let written = label_parts(grammar, syntax, brackets.nodes()[*node].label).function?;
        let finding = finding(
            *node,
            format!("the function `{stated}`"),
            instead + &did_you_mean(near),
        );
        return Some(
            finding.with_fixes(near.map(|near| analysis.respelling([(file, written)], near))),
        );
    }
    let is_other = |(node, stated): &&(usize, Features)| !stated.subsumes(&given.features[*node]);
    let (node, stated) = features.iter().find(is_other).or(features.first())?;
    let own = given.features[*node].0.iter();
    let named = Features(
        own.filter(|(name, _)| stated.get(name).is_some())
            .cloned()
            .collect(),
    );
    let instead = match (named.is_empty(), &given.features[*node]) {
        (false, _) => format!("`{named}`"),
        (true, all) if all.is_empty() => "no features".to_owned(),
        (true, all) => format!("only `{all}`"),
    };
    Some(finding(*node, format!("`{stated}`"), instead))
}

/// The phrase, unless its own rule is there and the rules make some children only in other places.
fn at_fault<'t>(analysis: &Analysis, phrase: Node<'t>) -> Vec<Node<'t>> {
    let grammar = analysis.grammar();
    let fits_with = |opened: Option<Node<'_>>| {
        let is_open = |node: Node<'_>| {
            let is_below = |top: Node<'_>| {
                (top.index()..top.index() + top.descendants().len()).contains(&node.index())
            };
            node.index() == phrase.index() || opened.is_some_and(is_below)
        };
        pattern_of(grammar, phrase, is_open).is_some_and(|pattern| {
            let tree = PatternTree::new(&pattern);
            Fitting::new(analysis).first_misfit(&tree, true).is_none()
        })
    };
    let has_rule = fits_with(None);
    let children = phrase
        .children()
        .filter(|child| has_rule && !child.is_word());
    let misplaced = Vec::from_iter(children.filter(|&child| !fits_with(Some(child))));
    if misplaced.is_empty() {
        vec![phrase]
    } else {
        misplaced
    }
}

/// The pattern of a phrase, down to the nodes that are not open.
fn pattern_of(
    grammar: &Grammar,
    top: Node<'_>,
    is_open: impl Fn(Node<'_>) -> bool,
) -> Option<Pattern> {
    let (mut parts, mut to_do) = (Vec::new(), vec![Some(top)]);
    while let Some(next) = to_do.pop() {
        parts.push(match next {
            None => PatternPart::Close,
            Some(word) if word.is_word() => grammar
                .find_word(word.label())
                .map_or(PatternPart::Any, PatternPart::Word),
            Some(node) if !is_open(node) => {
                PatternPart::Category(grammar.find_category(node.label())?)
            }
            Some(node) => {
                to_do.push(None);
                to_do.extend(Vec::from_iter(node.children()).into_iter().rev().map(Some));
                PatternPart::Open(grammar.find_category(node.label())?)
            }
        });
    }
    Pattern::new(parts)
}

fn missing_rules(
    analysis: &Analysis,
    example: &Example,
    gold: &Gold,
    nodes: &[usize],
    with_fix: bool,
) -> Option<Finding> {
    let mut phrases: Vec<Node> = nodes.iter().map(|&node| gold.tree.node(node)).collect();
    let grammar = analysis.grammar();
    let is_shown = grammar.hides_categories() && !gold.names_hidden(grammar);
    if is_shown {
        phrases = phrases
            .into_iter()
            .flat_map(|it| at_fault(analysis, it))
            .collect();
    }
    phrases.retain(|phrase| !analysis.damage.may_define(phrase.label()));
    phrases.sort_by_key(|phrase| phrase.index());
    phrases.dedup_by_key(|phrase| phrase.index());
    let (first, others) = phrases.split_first()?;
    let has_features = |phrase: &&Node| {
        let label = phrase.label();
        label.contains('[') && grammar.has_features() && grammar.find_category(label).is_none()
    };
    if let Some(phrase) = phrases.iter().find(has_features) {
        let (message, hint) = match gold.from {
            Some(_) => (
                "the categories of a treebank are bare, but this one has features",
                "remove them",
            ),
            None => (
                "the features of this label cannot be read",
                "write them as in a rule, on one line: `(NP[CASE=acc, NUM=sg]:object …)`",
            ),
        };
        let finding = Finding::new(
            Lint::GoldNotDerivable,
            example.node_place(phrase.index()),
            message,
        );
        return Some(finding.with_hint(hint));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let rules = phrases.iter().map(|&phrase| NewRule::of_phrase(phrase));
    let rules: Vec<NewRule> = rules.filter(|rule| seen.insert(rule.clone())).collect();

    let noun = if rules.len() == 1 { "rule" } else { "rules" };
    let named = format!("the {noun} {}", wording::list(&rules));
    // Hidden categories may have the rule under another parent.
    let here = if is_shown { " in this place" } else { "" };
    let message = format!("this gold tree needs {named}, which the grammar lacks{here}");
    let is_quoted = |word: &str| word.len() > 2 && word.starts_with('\'') && word.ends_with('\'');
    let hint = match first.words().find(|word| is_quoted(word)) {
        Some(word) => format!("the words of a gold tree have no quotes, but {word} has"),
        None => format!("add the {noun}, or correct the tree"),
    };
    let related = others.iter().map(|&phrase| {
        let message = format!("this needs `{}`", NewRule::of_phrase(phrase));
        (example.node_place(phrase.index()), message)
    });
    let fix = with_fix.then(|| {
        let rules = match is_shown {
            true => NewRule::behind_labels(grammar, &phrases, &example.tokens),
            false => rules,
        };
        Fix::offer(format!("Add {named}"), add_rules(analysis, &rules))
    });
    let finding = Finding::new(
        Lint::GoldNotDerivable,
        example.node_place(first.index()),
        message,
    );
    Some(
        finding
            .with_hint(hint)
            .with_related(related)
            .with_fixes(fix),
    )
}
