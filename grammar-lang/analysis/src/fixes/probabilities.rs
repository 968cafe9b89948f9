//! Fixes that set a category's probabilities.

use kakari_engine::{CategoryId, RuleId};
use kakari_syntax::{Span, spell};
use rustc_hash::FxHashMap;

use crate::{Analysis, Edit, Fix, Place};

impl Analysis {
    /// Scaling a category's probabilities to a sum of 1, and taking them from the gold trees,
    /// where these would change something.
    pub fn probability_fixes(&self, category: CategoryId) -> Vec<Fix> {
        let fixes = [self.normalising(category), self.reestimating(category)];
        fixes.into_iter().flatten().collect()
    }

    pub(crate) fn normalising(&self, category: CategoryId) -> Option<Fix> {
        let grammar = self.grammar();
        let rules = grammar.rules_of(category);
        let sum: f64 = rules
            .iter()
            .map(|&rule| grammar.rule(rule).probability)
            .sum();
        // Six digits are written, so a smaller difference cannot be mended.
        if rules.is_empty() || (sum - 1.0).abs() < 1e-5 {
            return None;
        }
        let (_, implied) = written_sum(self, category);
        let scaled = |&rule: &RuleId| {
            self.rule_source(rule).alternative.probability?;
            let share = grammar.rule(rule).probability / sum;
            let even_share = 1.0 / rules.len() as f64;
            set_probability(self, rule, if sum > 0.0 { share } else { even_share })
        };
        let title = format!(
            "Normalise the probabilities of `{}`",
            grammar.category_name(category)
        );
        let fix = Fix::offer(title, rules.iter().filter_map(scaled).collect());
        // Scaling leaves nothing for an alternative that has no probability of its own.
        Some(fix.automatic_if(implied == 0 && sum > 0.0))
    }

    /// Relative frequencies. If the gold trees leave a rule unused, every count is raised by a
    /// half (Jeffreys' prior), so that no rule falls to 0.
    fn reestimating(&self, category: CategoryId) -> Option<Fix> {
        let grammar = self.grammar();
        let mut uses = FxHashMap::<RuleId, f64>::default();
        for reading in self.gold_derivations().iter().flatten() {
            let rules = reading.rules.iter().flatten();
            for &rule in rules.filter(|&&rule| grammar.rule(rule).category == category) {
                *uses.entry(rule).or_default() += 1.0;
            }
        }
        let rules = grammar.rules_of(category);
        if uses.is_empty() || rules.len() == 1 && grammar.rule(rules[0]).probability == 1.0 {
            return None;
        }
        let prior = if uses.len() < rules.len() { 0.5 } else { 0.0 };
        let total = uses.values().sum::<f64>() + prior * rules.len() as f64;
        let estimate = |&rule: &RuleId| {
            set_probability(
                self,
                rule,
                (uses.get(&rule).unwrap_or(&0.0) + prior) / total,
            )
        };
        let edits: Vec<Edit> = rules.iter().filter_map(estimate).collect();
        let name = grammar.category_name(category);
        let title = format!("Re-estimate the probabilities of `{name}` from the gold trees");
        (!edits.is_empty()).then(|| Fix::offer(title, edits))
    }
}

/// The sum of a category's written probabilities, and how many of its rules have none.
pub(crate) fn written_sum(analysis: &Analysis, category: CategoryId) -> (f64, usize) {
    let rules = analysis.grammar().rules_of(category).iter();
    rules.fold((0.0, 0), |(sum, implied), &rule| {
        match analysis.rule_source(rule).alternative.probability {
            Some(written) => (sum + written.value, implied),
            None => (sum, implied + 1),
        }
    })
}

/// The edit that writes this probability, unless it is already written.
pub(crate) fn set_probability(analysis: &Analysis, rule: RuleId, value: f64) -> Option<Edit> {
    let source = analysis.rule_source(rule);
    let text = probability_text(value);
    let (span, text) = match source.alternative.probability {
        Some(written) if probability_text(written.value) == text => return None,
        Some(written) => (written.span, text),
        None => (
            Span::empty(source.alternative.span.end()),
            format!(" {text}"),
        ),
    };
    Some(Edit::new(Place::new(source.file, span), text))
}

/// Without an exponent, which NLTK would not read.
pub(super) fn probability_text(value: f64) -> String {
    format!("[{}]", spell::rounded(value).parse().unwrap_or(value))
}
