//! Says which features clash, and which rule a search was stopped by.

use kakari_engine::{Clash, ClashSide, Features, NearReading, Node, RuleId, Stopped, Value};
use kakari_formats::draw;
use kakari_syntax::{Statement, StatementKind};

use crate::LoadedGrammar;

/// How many clashes a message spells out, and how many columns of a value.
const MOST_DESCRIBED: usize = 3;
const LONGEST_VALUE: usize = 80;

impl LoadedGrammar {
    /// The clashes of a tree as a clause: which feature, the two values, the words that they come
    /// from, and the rule where they meet.
    pub fn describe_clashes(&self, near: &NearReading) -> String {
        let mut clauses: Vec<String> = Vec::new();
        for clause in near
            .clashes
            .iter()
            .map(|clash| self.describe_clash(near, clash))
        {
            clauses.extend((!clauses.contains(&clause)).then_some(clause));
        }
        let more = clauses.split_off(clauses.len().min(MOST_DESCRIBED)).len();
        clauses.extend((more > 0).then(|| format!("and {more} more")));
        clauses.join("; ")
    }

    /// One value of a clash as messages have it: `NUM=pl`, or `has no gap`.
    pub fn describe_clash_side(&self, side: &ClashSide) -> String {
        predicate(side, "", "has").trim_start().to_owned()
    }

    /// Why a search was stopped, as a clause that names the rule if one is at fault.
    pub fn describe_stop(&self, stopped: Stopped) -> String {
        match stopped {
            Stopped::Grows(rule) => format!(
                "the features that {} makes grow without end",
                self.rule_at_line(rule)
            ),
            Stopped::NeverReduces(rule) => format!(
                "{} makes a formula that never stops reducing, or grows too large",
                self.rule_at_line(rule)
            ),
            _ => stopped.to_string(),
        }
    }

    fn describe_clash(&self, near: &NearReading, clash: &Clash) -> String {
        let tree = &near.reading.tree;
        let child = tree.node(clash.child);
        let told = |side: &ClashSide| {
            let node = side.node.map_or(child, |node| tree.node(node));
            (
                node.span().start,
                format!(
                    "{} {}",
                    subject(node, self.phrase_label(node)),
                    predicate(side, "is", "has")
                ),
            )
        };
        let (found, needed) = (told(&clash.found), predicate(&clash.wanted, "be", "have"));
        match clash.rule.map(|rule| self.rule_at_line(rule)) {
            None => {
                let is_start = |(_, statement): (_, &Statement)| {
                    matches!(statement.kind, StatementKind::Start(_))
                };
                let reason = match clash.wanted.value.is_none() || self.statements().any(is_start) {
                    true => "",
                    false => ", since there is no `%start` and the first rule's left side is",
                };
                format!("{}, but a sentence must {needed}{reason}", found.1)
            }
            Some(rule) if clash.wanted.node.is_none() => {
                format!(
                    "{}, but {rule} needs its `{}` to {needed}",
                    found.1,
                    self.phrase_label(child)
                )
            }
            Some(rule) => {
                let mut sides = [told(&clash.wanted), found];
                sides.sort_by_key(|side| side.0);
                format!(
                    "{} and {}, and {rule} needs them equal",
                    sides[0].1, sides[1].1
                )
            }
        }
    }

    /// The shown label of a node or, for a hidden step, of the phrase that it is in.
    pub(crate) fn phrase_label<'t>(&self, node: Node<'t>) -> &'t str {
        let mut upward = std::iter::successors(Some(node), |node| node.parent());
        let shown = upward.find_map(|node| self.shown_label(node.label()));
        shown.unwrap_or(node.label())
    }

    /// `` `S -> NP VP` on line 3``
    fn rule_at_line(&self, rule: RuleId) -> String {
        let (text, place) = (self.bare_rule_text(rule), self.rule_source(rule).place());
        match place.file == self.root() {
            true => format!(
                "`{text}` on line {}",
                self.file(place.file).position(place.span.start()).line
            ),
            false => format!("`{text}` at {}", self.describe(place)),
        }
    }
}

fn subject(node: Node<'_>, label: &str) -> String {
    let words = node.words().collect::<Vec<_>>().join(" ");
    match node.children().next() {
        _ if words.is_empty() => format!("the empty `{label}`"),
        Some(word) if word.is_word() && node.span().len() == 1 => format!("`{words}`"),
        _ => format!("the `{label}` `{words}`"),
    }
}

/// `is NUM=pl`, `is +WH` or `has the gap /NP`, with these forms of the two verbs.
fn predicate(side: &ClashSide, be: &str, have: &str) -> String {
    let names = side
        .path
        .iter()
        .map(|name| &**name)
        .filter(|&name| name != Features::CATEGORY);
    let names: Vec<&str> = names
        .map(|name| if name == Features::SLASH { "gap" } else { name })
        .collect();
    let is_gap = side
        .path
        .first()
        .is_some_and(|name| **name == *Features::SLASH)
        && names.len() == 1;
    let path = names.join(".");
    match &side.value {
        None => format!("{have} no {path}"),
        Some(Value::Structure(gap))
            if is_gap && matches!(gap.get(Features::CATEGORY), Some(Value::Variable(_))) =>
        {
            format!("{have} a gap")
        }
        Some(value) if is_gap => format!("{have} the gap /{}", shown(value).trim_end_matches("[]")),
        Some(value) => format!("{be} {}", stated(&names, value)),
    }
}

/// `NUM=pl`, or `AGR=[+SG]` for a longer path.
fn stated(path: &[&str], value: &Value) -> String {
    match (path, value) {
        ([], _) => shown(value),
        ([name], Value::Boolean(sign)) => format!("{}{name}", if *sign { '+' } else { '-' }),
        ([name], _) => format!("{name}={}", shown(value)),
        ([name, rest @ ..], _) => format!("{name}=[{}]", stated(rest, value)),
    }
}

fn shown(value: &Value) -> String {
    draw::clipped(&value.to_string(), LONGEST_VALUE).into_owned()
}
