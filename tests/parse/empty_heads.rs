//! What the words beside an empty head depend on.

use serde_json::{Value, json};

use super::parse;

const MIDDLE_FIELD: &str = "S -> NP:subject ^V Mid
Mid -> NP:object ^Mid |
NP -> 'er' | 'ihr' | 'es'
V -> 'gibt'";

#[test]
fn they_depend_on_the_nearest_head_word_above() {
    let arguments = ["er gibt ihr es", "--confidence", "--format", "json"];
    let answer = parse(MIDDLE_FIELD, &arguments).json_lines().remove(0);
    let words = answer["dependencies"].as_array().unwrap().iter();
    assert_eq!(
        Value::from_iter(words.map(|it| json!([it["head"], it["function"], it["confidence"]]))),
        json!([
            [2, "subject", 1.0],
            [0, null, 1.0],
            [2, "object", 1.0],
            [2, "object", 1.0]
        ])
    );
    parse(MIDDLE_FIELD, &["er gibt ihr es", "--accept", "4^2"]).expect_status(0);
    parse(MIDDLE_FIELD, &["er gibt ihr es", "--reject", "4^2"]).expect_status(1);
    parse(MIDDLE_FIELD, &["er gibt ihr es", "--accept", "4^0"]).expect_status(1);
}
