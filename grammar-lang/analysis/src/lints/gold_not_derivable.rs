use kakari_engine::Node;

use super::{Manual, wording};
use crate::fixes::{NewRule, add_rules};
use crate::{Analysis, Example, Finding, Fix, Gold, GoldStatus, Lint, Outcome};

pub(super) const MANUAL: Manual = Manual {
    summary: "The rules do not make a gold tree.",
    explanation: "\
Each phrase of a gold tree, with its children, must be a rule, and the root must be the start
category. The finding names the rules that are missing. Either the tree has a slip, or the grammar
needs them: the editor offers to add them. If the rules are there but their features clash, it
names the clash.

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
            let Some(near) = grammar.near_derivation(&gold.tree, &example.tokens) else {
                return missing_rules(analysis, example, gold, nodes, with_fix);
            };
            let message = format!(
                "the features of this gold tree clash: {}",
                analysis.describe_clashes(&near)
            );
            let finding = Finding::new(
                Lint::GoldNotDerivable,
                example.node_place(near.clashes[0].child),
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

fn missing_rules(
    analysis: &Analysis,
    example: &Example,
    gold: &Gold,
    nodes: &[usize],
    with_fix: bool,
) -> Option<Finding> {
    let mut phrases: Vec<Node> = nodes.iter().map(|&node| gold.tree.node(node)).collect();
    phrases.retain(|phrase| !analysis.damage.may_define(phrase.label()));
    phrases.sort_by_key(|phrase| phrase.index());
    let (first, others) = phrases.split_first()?;
    let has_features =
        |phrase: &&Node| phrase.label().contains('[') && analysis.grammar().has_features();
    if let Some(phrase) = phrases.iter().find(has_features) {
        let message = "the categories of a gold tree are bare, but this one has features";
        let finding = Finding::new(
            Lint::GoldNotDerivable,
            example.node_place(phrase.index()),
            message,
        );
        return Some(
            finding.with_hint("remove them; `parse \"…\" [NUM=pl]` states those of a sentence"),
        );
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let rules = phrases.iter().map(|&phrase| NewRule::of_phrase(phrase));
    let rules: Vec<NewRule> = rules.filter(|rule| seen.insert(rule.clone())).collect();

    let noun = if rules.len() == 1 { "rule" } else { "rules" };
    let named = format!("the {noun} {}", wording::list(&rules));
    let message = format!("this gold tree needs {named}, which the grammar lacks");
    let is_quoted = |word: &str| word.len() > 2 && word.starts_with('\'') && word.ends_with('\'');
    let hint = match first.words().find(|word| is_quoted(word)) {
        Some(word) => format!("the words of a gold tree have no quotes, but {word} has"),
        None => format!("add the {noun}, or correct the tree"),
    };
    let related = others.iter().map(|&phrase| {
        let message = format!("this needs `{}`", NewRule::of_phrase(phrase));
        (example.node_place(phrase.index()), message)
    });
    let fix = with_fix.then(|| Fix::offer(format!("Add {named}"), add_rules(analysis, &rules)));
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
