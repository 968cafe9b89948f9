//! Hovers on an alternative and on a category.

use kakari_engine::{CategoryId, Grammar, RuleId};
use kakari_formats::escape::{markdown_block, markdown_code};
use kakari_formats::number::{counted, decimal};
use kakari_syntax::spell;

use super::{Section, features, first_few};
use crate::Analysis;
use crate::graph::{categories_behind, child_categories, rules_behind};
use crate::ide::gold_use::GoldUse;
use crate::ide::wording::percent;

pub(super) fn alternative(analysis: &Analysis, id: RuleId) -> Section {
    let grammar = analysis.grammar();
    let rule = grammar.rule(id);
    let siblings = grammar.rules_of(rule.category);
    let category = markdown_code(&spell::category(grammar.category_name(rule.category)));
    let is_implied = analysis.rule_source(id).alternative.probability.is_none();

    let mut probability = format!("Probability **{}**", decimal(rule.probability));
    if is_implied {
        probability += " (implied: an even share of what the written ones leave)";
    }
    let total = total_probability(grammar, rule.category);
    let mut section = vec![markdown_block(&analysis.rule_text(id)), probability];
    if total > 0.0 {
        let alternatives = counted(siblings.len(), "alternative");
        section.push(format!(
            "{} of {category}, which has {alternatives}.",
            percent(rule.probability / total)
        ));
    }

    let gold_use = GoldUse::of(analysis);
    let (own, all) = (
        gold_use.nodes(&[id]).count(),
        gold_use.nodes(siblings).count(),
    );
    section.push(match (gold_use.gold_trees, gold_use.trees(&[id])) {
        (0, _) => "The grammar has no gold trees.".to_owned(),
        (trees, 0) => format!("Used in 0 of {}.", counted(trees, "gold tree")),
        (trees, using) => format!(
            "Used in {using} of {}, for {own} of {} ({}).",
            counted(trees, "gold tree"),
            counted(all, &format!("{category} node")),
            percent(own as f64 / all as f64)
        ),
    });
    section
}

pub(super) fn category(analysis: &Analysis, name: &str) -> Option<Section> {
    let grammar = analysis.grammar();
    let category = grammar.find_category(name)?;
    let start = if grammar.start() == Some(category) {
        "Start category"
    } else {
        "Category"
    };
    let title = format!("{start} {}", markdown_code(&spell::category(name)));
    let behind = categories_behind(grammar, category);
    let users =
        (grammar.rules()).filter(|(_, rule)| child_categories(rule).any(|it| behind.contains(&it)));
    let used = format!("Used by {}", counted(users.count(), "alternative"));

    let mut rules = Vec::from_iter(rules_behind(grammar, category));
    if rules.is_empty() {
        return Some(vec![format!("{title} has no rule."), used + "."]);
    }
    let probability = |rule: RuleId| grammar.rule(rule).probability;
    rules.sort_by(|&a, &b| probability(b).total_cmp(&probability(a)));
    let lines = rules.iter().map(|&rule| {
        format!(
            "{} [{}]",
            analysis.rule_text(rule),
            decimal(probability(rule))
        )
    });
    let gold_use = GoldUse::of(analysis);
    let in_gold = match gold_use.gold_trees {
        0 => String::new(),
        trees => format!(
            " and in {} of {}",
            gold_use.trees(&rules),
            counted(trees, "gold tree")
        ),
    };
    let alternatives = counted(rules.len(), "alternative");
    let headline = match behind.iter().filter(|&&it| it != category).count() {
        0 => format!(
            "{title} has {alternatives}, with a total probability of {}.",
            decimal(total_probability(grammar, category))
        ),
        hidden => format!(
            "{title} has {alternatives}, in {} that the parser tells apart.",
            counted(hidden, "context")
        ),
    };
    Some(vec![
        headline,
        markdown_block(&first_few(lines).collect::<Vec<_>>().join("\n")),
        features::of_category(grammar, category),
        format!("{used}{in_gold}."),
    ])
}

fn total_probability(grammar: &Grammar, category: CategoryId) -> f64 {
    grammar
        .rules_of(category)
        .iter()
        .map(|&rule| grammar.rule(rule).probability)
        .sum()
}
