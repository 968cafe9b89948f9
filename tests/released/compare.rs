//! What may differ between the release's answer and today's.

use serde_json::{Map, Value, json};

/// What record.py writes in place of prose and pictures.
const ANY_WORDING: &str = "…";
/// And in place of a position in a picture.
const ANY_NUMBER: &str = "#";

/// Each place where `now` lacks or changes something of `released`. Added fields are no difference.
pub(crate) fn differences(place: &str, released: &Value, now: &Value) -> Vec<String> {
    let same = match (released, now) {
        (Value::Object(released), Value::Object(now)) => {
            let of_field = |(name, field): (&String, _)| match now.get(name) {
                Some(now) => differences(&format!("{place}.{name}"), field, now),
                None => vec![format!("{place}.{name} is gone")],
            };
            return released.iter().flat_map(of_field).collect();
        }
        (Value::Array(released), Value::Array(now)) if released.len() == now.len() => {
            let of_item =
                |(at, item): (usize, _)| differences(&format!("{place}[{at}]"), item, &now[at]);
            return released.iter().enumerate().flat_map(of_item).collect();
        }
        (Value::Number(released), Value::Number(now)) if released.is_f64() => {
            let (released, now) = (released.as_f64().unwrap(), now.as_f64().unwrap());
            (released - now).abs() <= 1e-6 * released.abs() + 1e-15
        }
        (Value::String(released), Value::String(_)) if released == ANY_WORDING => true,
        (Value::String(released), Value::Number(_)) => released == ANY_NUMBER,
        // A message may gain a hint.
        (Value::Null, Value::String(_)) if place.ends_with(".hint") => true,
        _ => released == now,
    };
    Vec::from_iter((!same).then(|| format!("{place} was {released}, and is {now}")))
}

/// CoNLL-U or KNP without its comments. CoNLL-U's MISC is an object, so it may gain fields.
pub(crate) fn rows(text: &str) -> Value {
    let row = |line: &str| {
        let Some((columns, misc)) = line.rsplit_once('\t') else {
            return json!(line);
        };
        let fields = misc.split('|').filter_map(|field| field.split_once('='));
        let misc = Map::from_iter(fields.map(|(name, value)| (name.to_owned(), json!(value))));
        json!([columns, misc])
    };
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    lines.map(row).collect()
}

#[test]
fn only_additions_rounding_and_wording_pass() {
    let released = json!({"count": 2, "p": 1e-9, "message": "…", "tree": ["S"], "error": null});
    let passes = |change: Value| {
        let now = crate::client::merged(released.clone(), change);
        differences("", &released, &now).is_empty()
    };
    assert!(passes(
        json!({"spans": [], "p": 1.0000001e-9, "message": "new"})
    ));
    for change in [
        json!({"count": 3}),
        json!({"count": 2.0}),
        json!({"p": 1.1e-9}),
        json!({"message": null}),
        json!({"tree": ["S", "S"]}),
        json!({"tree": ["T"]}),
    ] {
        assert!(!passes(change.clone()), "{change}");
    }
    assert_eq!(
        differences("", &json!({"a": null}), &json!({})),
        [".a is gone"]
    );
}
