//! Fixes that set a category's probabilities.

use kakari_engine::{CategoryId, RuleId};
use kakari_syntax::{Span, spell};

use crate::{Analysis, Edit, Fix, Place, RuleSource};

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
        let even_share = 1.0 / alternatives(self, rules).count() as f64;
        let scaled = |own: &[RuleId]| {
            self.rule_source(own[0]).alternative.probability?;
            let share = own.iter().map(|&rule| grammar.rule(rule).probability / sum);
            set_probability(
                self,
                own[0],
                if sum > 0.0 { share.sum() } else { even_share },
            )
        };
        let title = format!(
            "Normalise the probabilities of `{}`",
            grammar.category_name(category)
        );
        let fix = Fix::offer(
            title,
            alternatives(self, rules).filter_map(scaled).collect(),
        );
        // Scaling leaves nothing for an alternative that has no probability of its own.
        Some(fix.automatic_if(implied == 0 && sum > 0.0))
    }

    /// Relative frequencies. If the gold trees leave a rule unused, every count is raised by a
    /// half (Jeffreys' prior), so that no rule falls to 0.
    fn reestimating(&self, category: CategoryId) -> Option<Fix> {
        let grammar = self.grammar();
        let mut uses = vec![0.0; grammar.rules().count()];
        for reading in self.gold_derivations().iter().flatten() {
            let rules = reading.rules.iter().flatten();
            rules.for_each(|rule| uses[rule.index()] += 1.0);
        }
        let rules = grammar.rules_of(category);
        let own = || rules.iter().map(|rule| uses[rule.index()]);
        let sum: f64 = own().sum();
        if sum == 0.0 || rules.len() == 1 && grammar.rule(rules[0]).probability == 1.0 {
            return None;
        }
        let prior = if own().any(|it| it == 0.0) { 0.5 } else { 0.0 };
        let total = sum + prior * rules.len() as f64;
        let mut estimates = Vec::from_iter(uses.iter().map(|uses| (uses + prior) / total));
        self.pool_forms(rules, &mut estimates, &uses, prior);
        let estimate = |rule: RuleId| Some(estimates[rule.index()]);
        let edits = set_probabilities(self, rules, estimate);
        let name = grammar.category_name(category);
        let title = format!("Re-estimate the probabilities of `{name}` from the gold trees");
        (!edits.is_empty()).then(|| Fix::offer(title, edits))
    }

    /// Corrects the estimates of one category's `rules` for the uses that its entries have in other
    /// categories, since one number serves all the forms of an entry. The slices go by rule.
    ///
    /// The entries together keep their part of the category, or get that of one more use if they
    /// have less. They divide it by the uses of all their forms.
    #[doc(hidden)]
    pub fn pool_forms(&self, rules: &[RuleId], estimates: &mut [f64], uses: &[f64], prior: f64) {
        let sum = |of: &[f64], rules: &[RuleId]| rules.iter().map(|it| of[it.index()]).sum::<f64>();
        let mut elsewhere = 0.0;
        let entries = Vec::from_iter(alternatives(self, rules).filter_map(|own| {
            let source = self.rule_source(own[0]);
            source.form.filter(|form| form.is_in_first_category)?;
            let mut others = self.rules_in(source.file, source.alternative.span);
            others.retain(|&rule| {
                let other = self.rule_source(rule);
                std::ptr::eq(other.alternative, source.alternative) && !has_own_probability(other)
            });
            elsewhere += sum(uses, &others);
            Some((
                own,
                sum(uses, own) + sum(uses, &others) + prior * own.len() as f64,
            ))
        }));
        if elsewhere == 0.0 {
            return;
        }
        let old: f64 = entries.iter().map(|(own, _)| sum(estimates, own)).sum();
        let (total, mut part) = (sum(uses, rules), old);
        if total > 0.0 && old < 1.0 / (total + 1.0) {
            part = 1.0 / (total + 1.0);
            for rule in rules {
                estimates[rule.index()] *= (1.0 - part) / (1.0 - old);
            }
        }
        let pooled: f64 = entries.iter().map(|(_, uses)| uses).sum();
        for (own, uses) in entries {
            for rule in own {
                estimates[rule.index()] = part * uses / pooled / own.len() as f64;
            }
        }
    }
}

/// These rules, by the alternative that makes them. An entry makes several.
pub(crate) fn alternatives<'a>(
    analysis: &'a Analysis,
    rules: &'a [RuleId],
) -> impl Iterator<Item = &'a [RuleId]> {
    let alternative = |rule| analysis.rule_source(rule).alternative;
    rules.chunk_by(move |&one, &other| std::ptr::eq(alternative(one), alternative(other)))
}

/// The sum of a category's written probabilities, and how many of its alternatives have none.
pub(crate) fn written_sum(analysis: &Analysis, category: CategoryId) -> (f64, usize) {
    let all = alternatives(analysis, analysis.grammar().rules_of(category));
    all.fold((0.0, 0), |(sum, implied), own| {
        let source = analysis.rule_source(own[0]);
        match source
            .alternative
            .probability
            .filter(|_| has_own_probability(source))
        {
            Some(written) => (sum + written.value, implied),
            None => (sum, implied + 1),
        }
    })
}

/// An entry's number is that of its paradigm's first category.
fn has_own_probability(source: RuleSource<'_>) -> bool {
    source.form.is_none_or(|form| form.is_in_first_category)
}

/// The edits that give one category's rules these probabilities. An entry gets the sum of its forms'.
pub(crate) fn set_probabilities(
    analysis: &Analysis,
    rules: &[RuleId],
    value: impl Fn(RuleId) -> Option<f64>,
) -> Vec<Edit> {
    let edit = |own: &[RuleId]| {
        let sum: Option<f64> = own.iter().map(|&rule| value(rule)).sum();
        set_probability(analysis, own[0], sum?)
    };
    alternatives(analysis, rules).filter_map(edit).collect()
}

/// The edit that gives a rule's alternative this probability, unless it is already written.
pub(crate) fn set_probability(analysis: &Analysis, rule: RuleId, value: f64) -> Option<Edit> {
    let source = Some(analysis.rule_source(rule)).filter(|&it| has_own_probability(it))?;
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
