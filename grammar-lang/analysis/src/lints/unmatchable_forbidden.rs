use kakari_engine::{CategoryId, Grammar, PatternId, PatternPart, RuleId, Symbol};
use kakari_syntax::spell;
use rustc_hash::FxHashMap;

use super::patterns::{PatternTree, fits_children, symbol};
use super::{Manual, undefined_category};
use crate::near::{SpellChecker, did_you_mean};
use crate::{Analysis, Finding, Fix, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A forbidden tree can match no tree that the rules make.",
    explanation: "\
Some phrase of the pattern, with its children, fits no rule, so the pattern forbids nothing. The
rules may have changed under it. `(A x y)` asks for exactly those children: write `...` where there
may be others. A bare name is a category, so a word needs its quotes.",
    example: Some([
        "NP -> NP 'and' NP | 'tea'\nforbid (NP (NP NP NP) 'and' NP)\n",
        "NP -> NP 'and' NP | 'tea'\nforbid (NP (NP NP ... NP) 'and' NP)\n",
    ]),
};

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    let grammar = analysis.grammar();
    // A file of patterns alone is made to be included.
    if grammar.rules().len() == 0 {
        return Vec::new();
    }
    let checker = std::cell::LazyCell::new(|| undefined_category::defined_categories(grammar));
    // Learned patterns are many, but are made of few distinct phrases.
    let mut is_rule = FxHashMap::<Vec<PatternPart>, bool>::default();
    let mut phrase = Vec::new();
    let mut findings = Vec::new();
    for (id, pattern) in grammar.forbidden() {
        let tree = PatternTree::new(pattern);
        for (node, part) in tree.parts().enumerate() {
            let PatternPart::Open(category) = part else {
                continue;
            };
            phrase.clear();
            phrase.push(part);
            phrase.extend(tree.children(node).map(|child| tree.part(child)));
            let known = is_rule.get(&phrase).copied();
            let fits = known.unwrap_or_else(|| fits_a_rule(analysis, category, &phrase[1..]));
            if known.is_none() {
                is_rule.insert(phrase.clone(), fits);
            }
            if !fits {
                findings.push(finding(analysis, id, &tree, node, &checker));
                break;
            }
        }
    }
    findings
}

fn fits_a_rule(analysis: &Analysis, category: CategoryId, wanted: &[PatternPart]) -> bool {
    let grammar = analysis.grammar();
    // In typed text, a listed word may be guessed in another category.
    let stands_in = |wanted, child| {
        matches!((wanted, child), (Symbol::Word(_), Symbol::Word(class))
            if grammar.input().is_text && grammar.word_name(class).starts_with("<unk"))
    };
    let fits = |&rule: &RuleId| {
        fits_children(
            wanted,
            &grammar.rule(rule).children,
            |&part| part == PatternPart::Gap,
            |&part, child| {
                symbol(part).is_none_or(|it| it == child.symbol || stands_in(it, child.symbol))
            },
        )
    };
    grammar.rules_of(category).iter().any(fits)
        || analysis.damage.may_define(grammar.category_name(category))
}

fn finding(
    analysis: &Analysis,
    pattern: PatternId,
    tree: &PatternTree,
    phrase: usize,
    checker: &SpellChecker,
) -> Finding {
    let grammar = analysis.grammar();
    let source = analysis.pattern_source(pattern);
    let nodes = source.forbid.pattern.nodes();
    let undefined = std::iter::once(phrase)
        .chain(tree.children(phrase))
        .find_map(|node| {
            let (PatternPart::Open(category) | PatternPart::Category(category)) = tree.part(node)
            else {
                return None;
            };
            let is_undefined = grammar.rules_of(category).is_empty();
            is_undefined.then(|| (node, grammar.category_name(category)))
        });
    let near = undefined.and_then(|(_, name)| checker.nearest(name));
    let (node, reason, hint) = match undefined {
        Some((node, name)) => (
            node,
            format!("no rule defines `{name}`{}", did_you_mean(near)),
            format!(
                "correct the name, or write {} if it is a word",
                spell::word(name)
            ),
        ),
        None => {
            let spelled = |node| spelling(grammar, tree.part(node));
            let children: String = tree
                .children(phrase)
                .map(|at| format!(" {}", spelled(at)))
                .collect();
            (
                phrase,
                format!("no rule has the form `{} ->{children}`", spelled(phrase)),
                "a phrase lists all its children; `...` stands for any run of them".to_owned(),
            )
        }
    };
    let title = analysis.pattern_title(pattern);
    let message = format!("forbidden tree `{title}` can never match: {reason}");
    let removal = Fix::offer(
        "Remove the forbidden tree",
        vec![analysis.remove_statement(source.place())],
    );
    Finding::new(
        Lint::UnmatchableForbidden,
        Place::new(source.file, nodes[node].span),
        message,
    )
    .with_hint(hint)
    .with_fixes(near.map(|near| analysis.respelling([(source.file, nodes[node].label)], near)))
    .with_fixes([removal])
}

fn spelling(grammar: &Grammar, part: PatternPart) -> String {
    match part {
        PatternPart::Open(category) | PatternPart::Category(category) => {
            spell::pattern_category(grammar.category_name(category)).into_owned()
        }
        PatternPart::Word(word) => spell::word(grammar.word_name(word)).into_owned(),
        PatternPart::Gap => "...".to_owned(),
        PatternPart::Any | PatternPart::Close => "_".to_owned(),
    }
}
