//! Features as an attribute-value matrix in plain text.

use kakari_engine::{Features, Value};
use kakari_formats::{display_width, escape};

/// Below this a structure is written on one line.
const DEEPEST: usize = 8;

/// A line for each feature, with brackets around each structure. No features give no text.
pub fn feature_matrix(features: &Features) -> String {
    let lines = (!features.is_empty()).then(|| lines(features, 0));
    lines
        .into_iter()
        .flatten()
        .map(|line| line + "\n")
        .collect()
}

fn lines(features: &Features, depth: usize) -> Vec<String> {
    let label = |name: &str| match name {
        Features::CATEGORY => "category".to_owned(),
        Features::SLASH => "/".to_owned(),
        _ => escape::terminal(name).into_owned(),
    };
    let widest = features
        .0
        .iter()
        .map(|(name, _)| display_width(&label(name)))
        .max();
    let mut rows = Vec::new();
    for (name, value) in features.0.iter() {
        let (tag, value) = match value {
            Value::Tagged(tag, inner) => (format!("({tag}) "), &**inner),
            _ => (String::new(), value),
        };
        let mut start = padded(label(name), widest.unwrap_or(0) + 2) + &tag;
        for line in value_lines(value, depth) {
            let indent = " ".repeat(display_width(&start));
            rows.push(std::mem::replace(&mut start, indent) + &line);
        }
    }
    let (width, last) = (
        rows.iter().map(|row| display_width(row)).max(),
        rows.len().saturating_sub(1),
    );
    let bracketed = rows.into_iter().enumerate().map(|(index, row)| {
        let (left, right) = match (index == 0, index == last) {
            (true, true) => ('[', ']'),
            (true, false) => ('⎡', '⎤'),
            (false, false) => ('⎢', '⎥'),
            (false, true) => ('⎣', '⎦'),
        };
        format!("{left} {} {right}", padded(row, width.unwrap_or(0)))
    });
    bracketed.collect()
}

fn value_lines(value: &Value, depth: usize) -> Vec<String> {
    let text = match value {
        Value::Structure(inner) if !inner.is_empty() && depth < DEEPEST => {
            return lines(inner, depth + 1);
        }
        Value::Boolean(true) => "+".to_owned(),
        Value::Boolean(false) => "-".to_owned(),
        Value::Formula(formula) => formula.to_string(),
        _ => value.to_string(),
    };
    vec![escape::terminal(&text).into_owned()]
}

fn padded(text: String, width: usize) -> String {
    let room = width.saturating_sub(display_width(&text));
    text + &" ".repeat(room)
}
