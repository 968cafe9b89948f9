use std::collections::BTreeSet;
use std::sync::Arc;

use kakari_engine::{Features, Value};
use kakari_grammar::read_features;
use kakari_syntax::{Span, SyntaxTree, Token, TokenKind};
use rustc_hash::FxHashMap;

use super::{Manual, wording};
use crate::{Analysis, Edit, FileId, Finding, Fix, Lint, Place};

pub(super) const MANUAL: Manual = Manual {
    summary: "A rule hands a gap up without the features that other rules give it and ask of it.",
    explanation: "\
As in NLTK, `?x` after a slash stands for the gap's category alone, and `/NP` on both sides of a rule
is two gaps that only share a name. So a case that a verb gives its gap is gone before the filler is
compared with it, and any filler will do. Name the feature on both sides. It is reported only if a
rule below gives the gap that feature and a rule above asks for it.",
    example: Some([
        "%slash feature\nS -> NP[CASE=?c] VP/NP[CASE=?c]\nVP/?x -> V/?x\nV/NP[CASE=acc] -> 'sehe'\nNP[CASE=dat] -> 'ihm'\n",
        "%slash feature\nS -> NP[CASE=?c] VP/NP[CASE=?c]\nVP/?x[CASE=?case] -> V/?x[CASE=?case]\nV/NP[CASE=acc] -> 'sehe'\nNP[CASE=dat] -> 'ihm'\n",
    ]),
};

/// A category with a slash, where a rule names it.
struct Slashed {
    category: String,
    token: Token,
    /// What follows the slash.
    gap: Features,
}

/// What has a slash on the two sides of one arrow.
struct Sides {
    place: Place,
    left: Option<Slashed>,
    children: Vec<Slashed>,
}

/// By category, the category of a gap in it, unless that is a variable, and a feature of the gap.
type GapFeatures<'a> = FxHashMap<&'a str, BTreeSet<(Option<&'a Value>, &'a str)>>;

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    if !analysis.grammar().has_features() {
        return Vec::new();
    }
    let mut rules = Vec::new();
    for (file, statement) in analysis.statements() {
        let syntax = analysis.file(file).syntax();
        if syntax.source(statement.span).contains('/') {
            add_sides(syntax, Place::new(file, statement.span), &mut rules);
        }
    }
    let handings = || rules.iter().flat_map(Sides::handings);
    let given = spread(
        rules
            .iter()
            .flat_map(|rule| rule.own_features(rule.left.as_slice())),
        handings().map(|(left, child)| (child, left)),
    );
    let asked = spread(
        rules
            .iter()
            .flat_map(|rule| rule.own_features(&rule.children)),
        handings(),
    );
    let finding = |rule: &Sides| {
        let mut lost = BTreeSet::new();
        for (left, child) in rule.handings() {
            let [given, asked] = [(&given, child), (&asked, left)]
                .map(|(all, own)| all.get(&*own.category).into_iter().flatten());
            let is_lost = |&&(gap, name): &&(Option<&Value>, &str)| {
                may_be_same(gap, left.gap_category())
                    && left.gap.get(name).or(child.gap.get(name)).is_none()
                    && asked
                        .clone()
                        .any(|&(other, own)| own == name && may_be_same(gap, other))
            };
            lost.extend(given.filter(is_lost).map(|&(_, name)| name));
        }
        let (left, names) = (
            rule.left.as_ref().filter(|_| !lost.is_empty())?,
            wording::list(&lost),
        );
        let message = format!("this rule hands its gap up without the gap's {names}");
        let place = Place::new(rule.place.file, left.token.span);
        let finding = Finding::new(Lint::GapLosesFeatures, place, message);
        let hint = "after the slash on both sides, give each feature the same variable";
        Some(
            finding
                .with_hint(hint)
                .with_fixes(fix(analysis, rule, &lost)),
        )
    };
    rules.iter().filter_map(finding).collect()
}

/// It goes by the text, since a finding is about a rule as it is written.
fn add_sides(syntax: &SyntaxTree, statement: Place, rules: &mut Vec<Sides>) {
    let mut tokens = syntax.tokens_in(statement.span);
    tokens
        .retain(|it| statement.span.touches(it.span.start()) && it.kind != TokenKind::Continuation);
    let slashed = |at: usize| {
        let (name, token) = (tokens[at.checked_sub(1)?], tokens[at]);
        let features = (token.kind == TokenKind::Features).then(|| read_features(syntax, token))?;
        let Value::Structure(gap) = features.get(Features::SLASH)? else {
            return None;
        };
        let (category, gap) = (syntax.value(name).into_owned(), gap.clone());
        Some(Slashed {
            category,
            token,
            gap,
        })
    };
    let is_arrow = |at: usize| tokens.get(at).is_some_and(|it| it.kind == TokenKind::Arrow);
    let known = rules.len();
    for at in 0..tokens.len() {
        if is_arrow(at + 1) {
            rules.push(Sides {
                place: statement,
                left: slashed(at),
                children: Vec::new(),
            });
        } else if let Some(rule) = rules[known..].last_mut() {
            rule.children.extend(slashed(at));
        }
    }
}

impl Slashed {
    /// `None` for a variable.
    fn gap_category(&self) -> Option<&Value> {
        (self.gap.get(Features::CATEGORY)).filter(|it| !matches!(it, Value::Variable(_)))
    }
}

impl Sides {
    /// The features that one side gives its gaps, or asks of them, and does not just hand on.
    fn own_features<'a>(
        &'a self,
        side: &'a [Slashed],
    ) -> impl Iterator<Item = (&'a Slashed, &'a str)> {
        let all = side
            .iter()
            .flat_map(|own| own.gap.0.iter().map(move |feature| (own, feature)));
        let is_own = |(_, (name, value)): &(_, &(Arc<str>, Value))| {
            let is_handed_on = matches!(value, Value::Variable(_))
                && self.handings().any(|(left, child)| {
                    [left, child]
                        .iter()
                        .all(|it| it.gap.get(name) == Some(value))
                });
            !is_handed_on && ![Features::CATEGORY, Features::SLASH].contains(&&**name)
        };
        all.filter(is_own).map(|(own, (name, _))| (own, &**name))
    }

    /// The left side with each child whose gap it takes over.
    fn handings(&self) -> impl Iterator<Item = (&Slashed, &Slashed)> {
        let pairs = self
            .children
            .iter()
            .filter_map(|child| Some((self.left.as_ref()?, child)));
        pairs.filter(|(left, child)| {
            left.gap.get(Features::CATEGORY) == child.gap.get(Features::CATEGORY)
        })
    }
}

fn may_be_same(one: Option<&Value>, other: Option<&Value>) -> bool {
    one.zip(other).is_none_or(|(one, other)| one == other)
}

/// The features that `sources` name, and where they would get if no rule dropped them.
fn spread<'a>(
    sources: impl Iterator<Item = (&'a Slashed, &'a str)>,
    links: impl Iterator<Item = (&'a Slashed, &'a Slashed)>,
) -> GapFeatures<'a> {
    let mut next = FxHashMap::<&str, Vec<&Slashed>>::default();
    links.for_each(|(from, to)| next.entry(&from.category).or_default().push(to));
    let mut reached = GapFeatures::default();
    let mut to_do =
        Vec::from_iter(sources.map(|(own, name)| (&*own.category, (own.gap_category(), name))));
    while let Some((category, feature)) = to_do.pop() {
        if reached.entry(category).or_default().insert(feature) {
            let onward = next.get(category).into_iter().flatten();
            let onward = onward.filter(|to| may_be_same(to.gap_category(), feature.0));
            to_do.extend(onward.map(|to| (&*to.category, feature)));
        }
    }
    reached
}

/// `None` for a gap that has a gap, whose features do not end its token.
fn fix(analysis: &Analysis, rule: &Sides, lost: &BTreeSet<&str>) -> Option<Fix> {
    let (file, syntax) = (rule.place.file, analysis.file(rule.place.file).syntax());
    let mut taken = syntax.source(rule.place.span).to_owned();
    let features = Vec::from_iter(lost.iter().map(|&name| {
        let stem = name
            .to_lowercase()
            .replace(|sign: char| !sign.is_alphanumeric(), "_");
        let mut variable = format!("?{stem}");
        while taken.contains(&variable) {
            variable.push('2');
        }
        taken += &variable;
        (name, format!("{name}={variable}"))
    }));
    let children = rule.handings().map(|(_, child)| child);
    let mut edits = Vec::new();
    for own in rule.left.iter().chain(children) {
        if own.gap.get(Features::SLASH).is_some() {
            return None;
        }
        let lacking = features
            .iter()
            .filter(|(name, _)| own.gap.get(name).is_none());
        let added = Vec::from_iter(lacking.map(|(_, text)| &text[..])).join(", ");
        edits.extend((!added.is_empty()).then(|| adding(syntax, file, own.token.span, &added)));
    }
    let title = format!("Hand the gap's {} up too", wording::list(lost));
    Some(Fix::offer(title, edits))
}

fn adding(syntax: &SyntaxTree, file: FileId, token: Span, features: &str) -> Edit {
    let (offset, text) = match syntax.source(token).strip_suffix(']') {
        None => (token.end(), format!("[{features}]")),
        Some(open) if open.trim_end().ends_with(['[', ',']) => {
            (token.end() - 1, features.to_owned())
        }
        Some(_) => (token.end() - 1, format!(", {features}")),
    };
    Edit::new(Place::new(file, Span::empty(offset)), text)
}
