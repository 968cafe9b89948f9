//! What the user has chosen in the editor.

use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The editor's `kakari` settings.
#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Settings {
    pub(crate) cfg: CfgFiles,
    pub(crate) inlay_hints: InlayHints,
    pub(crate) code_lens: bool,
}

/// Which `.cfg` files are grammars.
#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(rename_all = "camelCase")]
pub(crate) enum CfgFiles {
    Detect,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(rename_all = "camelCase")]
pub(crate) struct InlayHints {
    pub(crate) readings: bool,
    pub(crate) gold_ranks: bool,
    pub(crate) probabilities: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            cfg: CfgFiles::Detect,
            inlay_hints: InlayHints::default(),
            code_lens: true,
        }
    }
}

impl Default for InlayHints {
    fn default() -> Self {
        Self {
            readings: true,
            gold_ranks: true,
            probabilities: true,
        }
    }
}

impl Settings {
    /// These with what `value` sets. It has the settings themselves or has them under `kakari`.
    /// `None` if it has neither, as when an editor sends `{}` or another server's section.
    pub(crate) fn with(self, value: &Value) -> Result<Option<Self>, serde_json::Error> {
        let mut all = serde_json::to_value(self)?;
        let own = match (value.get("kakari"), value) {
            (Some(Value::Null), _) | (None, Value::Null) => return Ok(None),
            (None, Value::Object(keys)) if keys.keys().all(|key| all.get(key).is_none()) => {
                return Ok(None);
            }
            (section, _) => section.unwrap_or(value),
        };
        overlay(&mut all, own);
        Self::deserialize(all).map(Some)
    }
}

fn overlay(base: &mut Value, changes: &Value) {
    match (base, changes) {
        (Value::Object(base), Value::Object(changes)) => {
            for (key, change) in changes {
                base.get_mut(key)
                    .into_iter()
                    .for_each(|old| overlay(old, change));
            }
        }
        (_, Value::Null) => {}
        (base, _) => base.clone_from(changes),
    }
}
