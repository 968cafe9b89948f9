//! What the user has chosen in the editor, and what the editor can do.

use serde::Deserialize;
use serde_json::Value;
use tower_lsp_server::ls_types::{ClientCapabilities, MarkupKind, PositionEncodingKind};

use super::workspace::Encoding;

/// The editor's `kakari` settings.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Settings {
    pub(crate) cfg: CfgFiles,
    pub(crate) inlay_hints: InlayHints,
    pub(crate) code_lens: bool,
}

/// Which `.cfg` files are grammars.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "camelCase")]
pub(crate) enum CfgFiles {
    Detect,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(default, rename_all = "camelCase")]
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
    /// The settings themselves or an object with them under `kakari`. `None` if there are none.
    pub(crate) fn read(value: &Value) -> Result<Option<Self>, serde_json::Error> {
        Deserialize::deserialize(value.get("kakari").unwrap_or(value))
    }
}

/// The optional parts of the protocol that the editor has and the server uses.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Abilities {
    pub(crate) encoding: Encoding,
    pub(crate) markdown: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) watch_files: bool,
    pub(crate) refresh_inlay_hints: bool,
    pub(crate) refresh_code_lenses: bool,
    pub(crate) show_references: bool,
}

/// The editor's own command that a click on a code lens runs.
pub(crate) const SHOW_REFERENCES: &str = "kakari.showReferences";

impl Abilities {
    pub(crate) fn of(editor: &ClientCapabilities) -> Self {
        let (text, workspace) = (editor.text_document.as_ref(), editor.workspace.as_ref());
        let encodings = || editor.general.as_ref()?.position_encodings.as_ref();
        let formats = || text?.hover.as_ref()?.content_format.as_ref();
        let nested = || {
            text?
                .document_symbol
                .as_ref()?
                .hierarchical_document_symbol_support
        };
        let watch = || workspace?.did_change_watched_files?.dynamic_registration;
        let hints = || workspace?.inlay_hint.as_ref()?.refresh_support;
        let lenses = || workspace?.code_lens.as_ref()?.refresh_support;
        let commands = || editor.experimental.as_ref()?.get("commands")?.as_array();
        let has_utf8 = encodings().is_some_and(|all| all.contains(&PositionEncodingKind::UTF8));
        Self {
            encoding: if has_utf8 {
                Encoding::Utf8
            } else {
                Encoding::Utf16
            },
            markdown: formats().is_none_or(|all| all.contains(&MarkupKind::Markdown)),
            nested_symbols: nested() == Some(true),
            watch_files: watch() == Some(true),
            refresh_inlay_hints: hints() == Some(true),
            refresh_code_lenses: lenses() == Some(true),
            show_references: commands()
                .is_some_and(|all| all.iter().any(|id| id == SHOW_REFERENCES)),
        }
    }
}
