//! Hovers on a feature, and the features of a category.

use std::collections::{BTreeMap, BTreeSet};

use kakari_engine::{CategoryId, Features, Grammar, Value};
use kakari_formats::escape::markdown_code;
use kakari_formats::number::counted;

use super::{Section, in_a_row};
use crate::feature_uses;

/// A line for each feature of a category, with the values that it is written with.
pub(super) fn of_category(grammar: &Grammar, category: CategoryId) -> String {
    let mut features = BTreeMap::<String, BTreeSet<String>>::new();
    feature_uses::for_each(grammar, |own| {
        let name = match (own.within, own.name) {
            _ if own.category != category || own.depth > 1 => return,
            (Some(Features::SLASH), Features::CATEGORY) | (None, Features::SLASH) => "/".to_owned(),
            (Some(outer), Features::CATEGORY) => outer.to_owned(),
            (None, name) => name.to_owned(),
            (Some(outer), name) if own.is_named() => format!("{outer}.{name}"),
            _ => return,
        };
        features
            .entry(name.replace(Features::SLASH, "/"))
            .or_default()
            .extend(shown(own.value));
    });
    let line = |(name, values): (String, BTreeSet<String>)| match values.is_empty() {
        true => format!("- {}\n", markdown_code(&name)),
        false => format!(
            "- {}: {}\n",
            markdown_code(&name),
            in_a_row(values.into_iter())
        ),
    };
    match features.is_empty() {
        true => String::new(),
        false => format!(
            "Features:\n\n{}",
            features.into_iter().map(line).collect::<String>()
        ),
    }
}

pub(super) fn feature(grammar: &Grammar, name: &str) -> Option<Section> {
    let (mut categories, mut values, mut rules) =
        (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
    feature_uses::for_each(grammar, |own| {
        if own.name == name {
            categories.insert(grammar.category_name(own.category));
            values.extend(shown(own.value));
            rules.insert(own.rule);
        }
    });
    let categories = in_a_row(categories.into_iter().map(markdown_code));
    let title = format!(
        "Feature {} of {categories}, in {}.",
        markdown_code(name),
        counted(rules.len(), "alternative")
    );
    let values = (!values.is_empty()).then(|| format!("Values: {}", in_a_row(values.into_iter())));
    (!rules.is_empty()).then(|| vec![title, values.unwrap_or_default()])
}

fn shown(value: &Value) -> Vec<String> {
    let atom = |atom: &Value| match atom {
        Value::Boolean(sign) => markdown_code(if *sign { "+" } else { "-" }),
        _ => markdown_code(&atom.to_string()),
    };
    match value {
        Value::Formula(_) => vec!["a logical form".to_owned()],
        Value::Sequence(..) => vec!["several values".to_owned()],
        _ => value.atoms().iter().map(atom).collect(),
    }
}
