//! Fixes that add and remove rules.

use std::collections::BTreeMap;

use kakari_engine::{Features, Node, RuleId};
use kakari_syntax::{Span, StatementKind, spell};

use super::probabilities::{alternatives, probability_text, set_probabilities, written_sum};
use crate::lints::probability_sum::is_one;
use crate::{Analysis, Edit, Place};

/// In a larger category one more share is within rounding, and not worth a change to every line.
const MOST_RULES_RESCALED: usize = 200;
/// The most that a rule added to a learned grammar gets.
const SMALL_SHARE: f64 = 0.001;

/// A rule that the grammar lacks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NewRule {
    pub(crate) category: String,
    /// What stands before the arrow, if that is not just the category.
    left: Option<String>,
    /// Each child after a space, spelled as in a rule.
    children: String,
}

impl NewRule {
    pub(crate) fn of_phrase(phrase: Node<'_>) -> Self {
        Self::with_names(phrase, |node| node.label().to_owned())
    }

    pub(super) fn with_names<'t>(phrase: Node<'t>, name_of: impl Fn(Node<'t>) -> String) -> Self {
        let spelled = |child: Node<'t>| match child.is_word() {
            true => format!(" {}", spell::word(child.label())),
            false => format!(" {}", spell::category(&name_of(child))),
        };
        Self {
            category: name_of(phrase),
            left: None,
            children: phrase.children().map(spelled).collect(),
        }
    }

    /// `left` is a paradigm with any features, and `category` that of its first rule.
    pub(super) fn of_entry(category: &str, left: &str, words: &[&str]) -> Self {
        Self {
            category: category.to_owned(),
            left: Some(left.to_owned()),
            children: words
                .iter()
                .flat_map(|word| [" ".into(), spell::word(word)])
                .collect(),
        }
    }

    pub(crate) fn of_word(category: &str, features: &Features, word: &str) -> Self {
        Self {
            left: (!features.is_empty())
                .then(|| format!("{}{features}", spell::category(category))),
            category: category.to_owned(),
            children: format!(" {}", spell::word(word)),
        }
    }
}

impl std::fmt::Display for NewRule {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let category = spell::category(&self.category);
        let left = self.left.as_deref().unwrap_or(&category);
        write!(formatter, "{left} ->{}", self.children)
    }
}

/// Adds each rule after the last of its category. Where that category's probabilities are all
/// written, a new rule gets an even share and the others make room. In a learned grammar it is
/// as rare as the rarest, so that other sentences keep their readings.
pub(crate) fn add_rules(analysis: &Analysis, rules: &[NewRule]) -> Vec<Edit> {
    let grammar = analysis.grammar();
    let mut by_category = BTreeMap::<&str, Vec<&NewRule>>::new();
    for rule in rules {
        by_category.entry(&rule.category).or_default().push(rule);
    }
    let mut edits = Vec::new();
    let mut lines = BTreeMap::<Place, Vec<String>>::new();
    for (name, new) in by_category {
        let category = grammar.find_category(name);
        let old = category.map_or(&[][..], |category| grammar.rules_of(category));
        let mut probability = String::new();
        if let Some((sum, 0)) = category.map(|category| written_sum(analysis, category))
            && sum > 0.99
        {
            let count = alternatives(analysis, old).count();
            let is_learned = grammar.hides_written_categories();
            let mut share = 1.0 / (count + new.len()) as f64;
            if is_learned {
                let known = old.iter().map(|&rule| grammar.rule(rule).probability);
                share = known
                    .filter(|&it| it > 0.0)
                    .fold(share.min(SMALL_SHARE), f64::min);
            }
            let scale = (1.0 - share * new.len() as f64) / sum;
            let scaled = |rule| Some(grammar.rule(rule).probability * scale);
            if !is_learned && count <= MOST_RULES_RESCALED
                || !is_one(sum + share * new.len() as f64)
            {
                edits.extend(set_probabilities(analysis, old, scaled));
            }
            probability = format!(" {}", probability_text(share));
        }
        let above = match old.last().map(|&last| analysis.rule_source(last)) {
            Some(last) => last.statement_place(),
            None => end_of_rules(analysis),
        };
        let new = new.iter().map(|rule| format!("{rule}{probability}"));
        lines.entry(above).or_default().extend(new);
    }
    let insert =
        |(above, lines): (Place, Vec<String>)| analysis.insert_after(above, &lines.join("\n"));
    edits.extend(lines.into_iter().map(insert));
    edits
}

/// The root's last rule, or else its last statement.
fn end_of_rules(analysis: &Analysis) -> Place {
    let statements = analysis.file(analysis.root()).syntax().statements();
    let last_rule = statements
        .iter()
        .rfind(|at| matches!(at.kind, StatementKind::Rule(_)));
    let last = last_rule.or(statements.last());
    Place::new(
        analysis.root(),
        last.map_or(Span::default(), |last| last.span),
    )
}

/// Removes an alternative with its bar, or its statement if it is alone there. `None` if that
/// would take a comment or a broken alternative along.
pub(crate) fn remove_rule(analysis: &Analysis, rule: RuleId) -> Option<Edit> {
    let source = analysis.rule_source(rule);
    let syntax = analysis.file(source.file).syntax();
    let (own, all) = (source.alternative.span, &source.rule.alternatives);
    let index = all.partition_point(|alternative| alternative.span < own);
    let span = match (index.checked_sub(1), all.get(index + 1)) {
        _ if source.rule.is_damaged => return None,
        (None, None) => {
            return Some(analysis.remove_statement(source.statement_place()));
        }
        (None, Some(next)) => Span::new(own.start(), next.span.start()),
        (Some(previous), _) => Span::new(all[previous].span.end(), own.end()),
    };
    let comments = syntax.comments();
    let next_comment = comments.get(comments.partition_point(|at| at.start() < span.start()));
    if next_comment.is_none_or(|comment| !span.covers(*comment)) {
        return Some(Edit::new(Place::new(source.file, span), ""));
    }
    let lines = syntax.whole_lines(own);
    let before = syntax.source(Span::new(lines.start(), own.start()));
    let after = syntax.source(Span::new(own.end(), lines.end())).trim();
    let has_own_line = before.trim() == "|" && (after.is_empty() || after.starts_with('#'));
    let with_bar = Span::new(lines.start() + before.find('|')?, own.end());
    has_own_line.then(|| analysis.remove_statement(Place::new(source.file, with_bar)))
}
