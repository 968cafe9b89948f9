//! Features as JSON.

use kakari_engine::{Features, Sequence, Value};
use serde_json::Value as Json;

/// Readers of JSON give up at 128 levels or so. What lies deeper is a string in NLTK's notation.
const DEEPEST: usize = 100;
/// How often a shared structure is written out again, in all.
const MOST_COPIES: usize = 1000;

struct Writer<'a> {
    whole: &'a Features,
    /// The structures that are being written, which a cycle leads back to.
    open: Vec<&'a Value>,
    copies: usize,
}

/// A formula is a string without its `<` and `>`. A shared structure stands at each of its places,
/// except within itself.
pub fn features_to_json(features: &Features) -> Json {
    let mut writer = Writer {
        whole: features,
        open: Vec::new(),
        copies: 0,
    };
    writer.object(features)
}

impl<'a> Writer<'a> {
    fn object(&mut self, features: &'a Features) -> Json {
        let pairs = features
            .0
            .iter()
            .map(|(name, value)| (name.to_string(), self.value(value)));
        Json::Object(pairs.collect())
    }

    fn value(&mut self, written: &'a Value) -> Json {
        let is_copy = matches!(written, Value::Reference(_));
        self.copies += usize::from(is_copy);
        if self.open.len() == DEEPEST || is_copy && self.copies > MOST_COPIES {
            return written.to_string().into();
        }
        let value = self.whole.resolve(written);
        if self.open.iter().any(|open| std::ptr::eq(*open, value)) {
            return written.to_string().into();
        }
        self.open.push(value);
        let json = match value {
            Value::Text(text) => (**text).into(),
            Value::Integer(number) => (*number).into(),
            Value::Boolean(sign) => (*sign).into(),
            Value::None => Json::Null,
            Value::Structure(inner) => self.object(inner),
            Value::Sequence(Sequence::List | Sequence::Tuple | Sequence::Set, members) => {
                members.iter().map(|member| self.value(member)).collect()
            }
            Value::Formula(formula) => formula.to_string().into(),
            _ => value.to_string().into(),
        };
        self.open.pop();
        json
    }
}
