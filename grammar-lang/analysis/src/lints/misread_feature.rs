use std::sync::Arc;

use kakari_engine::{Features, Value};
use kakari_grammar::{read_features, written_features};
use kakari_syntax::{SyntaxTree, Token, TokenKind};
use rustc_hash::FxHashSet;

use super::Manual;
use crate::ide::features_tokens;
use crate::{Analysis, Edit, Finding, Fix, Lint, Place, feature_uses};

pub(super) const MANUAL: Manual = Manual {
    summary: "A feature is written with `!=` or as a path, which only makes another name.",
    explanation: "\
As in NLTK, a feature's name may hold almost any sign. So `CASE!=gen` gives a feature `CASE!` the
value `gen`, and `AGR.NUM=sg` is about a feature `AGR.NUM` that has nothing to do with `AGR`. Neither
rules anything out. Write `CASE=~gen` and `AGR=[NUM=sg]`. A name with a dot is reported only if its
first part is a feature too.",
    example: Some([
        "S -> N[CASE=acc]\nN[CASE!=gen] -> 'Mann'\n",
        "S -> N[CASE=acc]\nN[CASE=~gen] -> 'Mann'\n",
    ]),
};

/// The names of a grammar's features.
struct Names<'a>(FxHashSet<&'a str>);

pub(super) fn check(analysis: &Analysis) -> Vec<Finding> {
    if !analysis.grammar().has_features() {
        return Vec::new();
    }
    let names = std::cell::LazyCell::new(|| Names::of(analysis));
    let mut findings = Vec::new();
    for (file, statement) in analysis.statements() {
        let syntax = analysis.file(file).syntax();
        if !may_have_one(syntax.source(statement.span)) {
            continue;
        }
        for token in features_tokens(analysis.grammar(), syntax, statement.span) {
            let mut mentions = syntax.mentions(token);
            mentions.retain(|it| it.token.kind == TokenKind::Feature && names.is_misread(&it.text));
            let text = mentions
                .first()
                .and_then(|_| names.rewritten(syntax, token));
            let fix = text.map(|text| {
                let title = format!("Write `{text}`");
                Fix::offer(title, vec![Edit::new(Place::new(file, token.span), text)])
            });
            findings.extend(mentions.iter().map(|mention| {
                let (name, place) = (&mention.text, Place::new(file, mention.token.span));
                let (meaning, hint) = match name.strip_suffix('!') {
                    Some(meant) => (
                        "`!=` does not mean \"not equal\"".to_owned(),
                        format!("`{meant}=~value` is any value but that one"),
                    ),
                    None => (
                        format!(
                            "it is no path into `{}`",
                            name.split('.').next().unwrap_or_default()
                        ),
                        "nest the brackets, as in `AGR=[NUM=sg]`".to_owned(),
                    ),
                };
                let message = format!("`{name}` is read as a feature of its own: {meaning}");
                Finding::new(Lint::MisreadFeature, place, message)
                    .with_hint(hint)
                    .with_fixes(fix.clone())
            }));
        }
    }
    findings
}

/// Spares most statements from being cut into tokens again.
fn may_have_one(statement: &str) -> bool {
    let is_path = |(at, _): (usize, _)| statement[at + 1..].starts_with(char::is_alphabetic);
    statement.contains('[')
        && (statement.contains('!') || statement.match_indices('.').any(is_path))
}

impl<'a> Names<'a> {
    fn of(analysis: &'a Analysis) -> Self {
        let mut names = FxHashSet::default();
        feature_uses::for_each(analysis.grammar(), |own| _ = names.insert(own.name));
        Self(names)
    }

    fn is_misread(&self, name: &str) -> bool {
        name.len() > 1 && name.ends_with('!') || self.path(name).is_some()
    }

    fn path<'n>(&self, name: &'n str) -> Option<(&'n str, &'n str)> {
        let (first, rest) = name.split_once('.')?;
        (self.0.contains(first) && !rest.split('.').any(str::is_empty)).then_some((first, rest))
    }

    /// `None` if the notation cannot say it, as with `CASE!=?c`.
    fn rewritten(&self, syntax: &SyntaxTree, token: Token) -> Option<String> {
        let text = written_features(&self.meant(&read_features(syntax, token))?);
        let is_sound = SyntaxTree::parse(format!("A{text} ->")).errors().is_empty();
        let has_brackets = syntax.source(token.span).starts_with('[');
        let bare = text.strip_prefix("[]").filter(|_| !has_brackets);
        is_sound.then(|| bare.unwrap_or(&text).to_owned())
    }

    fn meant(&self, features: &Features) -> Option<Features> {
        let mut meant = Vec::new();
        for (name, value) in features.0.iter() {
            let (mut name, mut value) = (&**name, self.meant_value(value)?);
            if let Some(negated) = name.strip_suffix('!').filter(|it| !it.is_empty()) {
                (name, value) = (negated, negation(value)?);
            }
            if let Some((first, rest)) = self.path(name) {
                let nest =
                    |value, name: &str| Value::Structure(Features([(name.into(), value)].into()));
                (name, value) = (first, rest.rsplit('.').fold(value, nest));
            }
            add(&mut meant, name.into(), value)?;
        }
        Some(Features(meant.into()))
    }

    fn meant_value(&self, value: &Value) -> Option<Value> {
        Some(match value {
            Value::Structure(inner) => Value::Structure(self.meant(inner)?),
            Value::Tagged(tag, inner) => Value::Tagged(*tag, self.meant_value(inner)?.into()),
            Value::Sequence(kind, members) => {
                let members = members.iter().map(|member| self.meant_value(member));
                Value::Sequence(*kind, members.collect::<Option<_>>()?)
            }
            _ => value.clone(),
        })
    }
}

fn negation(value: Value) -> Option<Value> {
    match value {
        Value::NoneOf(atoms) => Some(Value::OneOf(atoms)),
        _ => (!value.atoms().is_empty()).then(|| Value::NoneOf(value.atoms().to_vec())),
    }
}

/// Merges a feature with an earlier one of its name, if both are structures or both are atoms.
fn add(features: &mut Vec<(Arc<str>, Value)>, name: Arc<str>, value: Value) -> Option<()> {
    let Some((_, earlier)) = features.iter_mut().find(|(own, _)| *own == name) else {
        features.push((name, value));
        return Some(());
    };
    *earlier = match (&*earlier, &value) {
        (Value::Structure(known), Value::Structure(more)) => {
            let mut all = known.0.to_vec();
            (more.0.iter().cloned()).try_for_each(|(name, value)| add(&mut all, name, value))?;
            Value::Structure(Features(all.into()))
        }
        _ => earlier.intersection(&value)?,
    };
    Some(())
}
