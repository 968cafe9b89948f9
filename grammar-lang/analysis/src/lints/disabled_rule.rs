use kakari_engine::{Budget, CategoryId, Grammar, Pattern, PatternId, PatternPart, RuleId, Symbol};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::Manual;
use super::patterns::{PatternTree, admits, fits_children};
use crate::graph::{category, child_categories, reachable};
use crate::settings::Settings;
use crate::{Analysis, Finding, Fix, Lint};

pub(super) const MANUAL: Manual = Manual {
    summary: "A forbidden tree removes every reading that uses some rule.",
    explanation: "\
The pattern matches the rule wherever it stands and whatever is below it, so the grammar has lost a
whole construction. If only some of its uses are wrong, name their words or their context. If all
are, remove the rule too, and its probability goes to the others.

Patterns are looked at one at a time, and those with features or functions are left out.",
    example: Some([
        "NP -> Adj NP | 'tea'\nAdj -> 'hot' | 'iced'\nforbid (NP Adj NP)\n",
        "NP -> Adj NP | 'tea'\nAdj -> 'hot' | 'iced'\nforbid (NP (Adj 'hot') (NP (Adj 'iced') NP))\n",
    ]),
};

/// Deeper patterns are not reported, which bounds the recursion.
const MOST_PARTS: usize = 200;
/// How many rules a finding points at.
const MOST_RELATED: usize = 10;

/// A pattern that has one of the `earlier` findings gets no second one.
pub(super) fn check(
    analysis: &Analysis,
    settings: &Settings,
    earlier: &[Finding],
    budget: &Budget,
) -> Vec<Finding> {
    let grammar = analysis.grammar();
    if grammar.forbidden().len() == 0 || analysis.damage.lacks_rules(grammar) {
        return Vec::new();
    }
    let uses = Uses::of(grammar);
    let reported = FxHashSet::from_iter(earlier.iter().map(|finding| finding.place));
    let check = |(id, pattern)| {
        let place = analysis.pattern_source(id).place();
        if budget.is_cancelled()
            || reported.contains(&place)
            || !settings.shows(Lint::DisabledRule, place)
        {
            return None;
        }
        let rules = uses.disabled_by(pattern);
        (!rules.is_empty()).then(|| finding(analysis, id, &rules))
    };
    let patterns = Vec::from_iter(grammar.forbidden());
    patterns.into_par_iter().filter_map(check).collect()
}

fn finding(analysis: &Analysis, pattern: PatternId, rules: &[RuleId]) -> Finding {
    let place = analysis.pattern_source(pattern).place();
    let title = analysis.pattern_title(pattern);
    let message = format!(
        "forbidden tree `{title}` disables {}",
        named(analysis, rules)
    );
    let related = rules.iter().take(MOST_RELATED);
    let related = related.map(|&rule| {
        (
            analysis.rule_source(rule).place(),
            "no reading can use this",
        )
    });
    let removal = Fix::offer(
        "Remove the forbidden tree",
        vec![analysis.remove_statement(place)],
    );
    Finding::new(Lint::DisabledRule, place, message)
        .with_hint("narrow the pattern, or remove the rule")
        .with_related(related)
        .with_fixes([removal])
}

/// ``the rule `VP -> ^VP PP` and 2 more``. There must be one.
pub(crate) fn named(analysis: &Analysis, rules: &[RuleId]) -> String {
    let first = format!("the rule `{}`", analysis.rule_text(rules[0]));
    match rules.len() - 1 {
        0 => first,
        more => format!("{first} and {more} more"),
    }
}

/// Where each category can stand in a sentence.
pub(crate) struct Uses<'a> {
    grammar: &'a Grammar,
    /// By category: each rule that the start leads to and that has it, with the child's number.
    places: Vec<Vec<(RuleId, usize)>>,
}

impl<'a> Uses<'a> {
    pub(crate) fn of(grammar: &'a Grammar) -> Self {
        let is_reached = reachable(grammar, grammar.start());
        let mut places = vec![Vec::new(); is_reached.len()];
        for (id, rule) in grammar
            .rules()
            .filter(|(_, rule)| is_reached[rule.category.index()])
        {
            for (number, child) in rule.children.iter().enumerate() {
                if let Some(child) = category(child) {
                    places[child.index()].push((id, number));
                }
            }
        }
        Self { grammar, places }
    }

    /// The rules that some phrase of the pattern matches in every tree that has them. Of those
    /// that are lost together, it gives the uppermost.
    pub(crate) fn disabled_by(&self, pattern: &Pattern) -> Vec<RuleId> {
        let grammar = self.grammar;
        let has_conditions = !pattern.features().is_empty() || !pattern.functions().is_empty();
        let PatternPart::Open(label) = pattern.parts()[0] else {
            return Vec::new();
        };
        if has_conditions || pattern.parts().len() > MOST_PARTS {
            return Vec::new();
        }
        let mut roots = match grammar.is_any(label) {
            true => grammar.categories().collect(),
            false => vec![label],
        };
        roots
            .retain(|&root| !self.places[root.index()].is_empty() || grammar.start() == Some(root));
        let matcher = Matcher {
            uses: self,
            tree: PatternTree::new(pattern),
            is_shown: !pattern.names_hidden(grammar),
        };
        let disabled = roots
            .into_iter()
            .flat_map(|root| matcher.disabled_at(0, root));
        disabled.collect()
    }
}

struct Matcher<'a> {
    uses: &'a Uses<'a>,
    tree: PatternTree<'a>,
    /// Whether the pattern is in shown labels. A rule with a hidden category is then left out,
    /// since nobody wrote it as a construction.
    is_shown: bool,
}

impl Matcher<'_> {
    /// Every phrase of `category` stands where the pattern has `phrase`.
    fn disabled_at(&self, phrase: usize, category: CategoryId) -> Vec<RuleId> {
        let (grammar, tree) = (self.uses.grammar, &self.tree);
        let rules = grammar.rules_of(category).iter().copied();
        let disabled = Vec::from_iter(rules.filter(|&rule| self.fits(phrase, rule, None)));
        if !disabled.is_empty() {
            return disabled;
        }
        let below = tree.children(phrase).filter_map(|child| {
            let PatternPart::Open(below) = tree.part(child) else {
                return None;
            };
            let places = self.uses.places.get(below.index())?;
            let is_here = |&(rule, number): &(RuleId, usize)| {
                grammar.rule(rule).category == category
                    && self.fits(phrase, rule, Some((child, number)))
            };
            let is_only_here =
                grammar.start() != Some(below) && !places.is_empty() && places.iter().all(is_here);
            is_only_here.then(|| self.disabled_at(child, below))
        });
        below.flatten().collect()
    }

    /// Whether a phrase of the pattern matches all that a rule makes. `given` is one of its
    /// children that is taken to match the rule's child of that number, and no other.
    fn fits(&self, phrase: usize, rule: RuleId, given: Option<(usize, usize)>) -> bool {
        let (grammar, rule) = (self.uses.grammar, self.uses.grammar.rule(rule));
        let mut categories = child_categories(rule).chain([rule.category]);
        if self.is_shown && categories.any(|category| grammar.is_hidden(category)) {
            return false;
        }
        let wanted = Vec::from_iter(self.tree.children(phrase));
        let children = Vec::from_iter(rule.children.iter().enumerate());
        fits_children(
            &wanted,
            &children,
            |&node| self.tree.part(node) == PatternPart::Gap,
            |&node, &(number, child)| match given {
                Some((own, place)) if own == node => place == number,
                _ => self.always_matches(node, child.symbol),
            },
        )
    }

    fn always_matches(&self, node: usize, child: Symbol) -> bool {
        let grammar = self.uses.grammar;
        match (self.tree.part(node), child) {
            (part, _) if !admits(grammar, part, Some(child)) => false,
            (PatternPart::Open(_), Symbol::Category(category)) => {
                let rules = grammar.rules_of(category);
                !rules.is_empty() && rules.iter().all(|&rule| self.fits(node, rule, None))
            }
            _ => true,
        }
    }
}
