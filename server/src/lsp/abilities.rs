//! What the editor says that it can do.
//!
//! An editor that describes a feature gets only what it lists there. One that says nothing of a
//! feature and asks for it all the same, as a script may, gets the whole of it.

use tower_lsp_server::ls_types::{
    ClientCapabilities, MarkupKind, PositionEncodingKind, SymbolKind, SymbolKindCapability,
};

use super::workspace::Encoding;

/// The editor's own command that a click on a code lens runs.
pub(crate) const SHOW_REFERENCES: &str = "kakari.showReferences";

/// The optional parts of the protocol that the editor has and the server uses.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Abilities {
    pub(crate) encoding: Encoding,
    pub(crate) markdown: bool,
    pub(crate) nested_symbols: bool,
    /// Whether it knows the one kind of symbol in use that the protocol's first version lacked.
    pub(crate) struct_in_documents: bool,
    pub(crate) struct_in_workspace: bool,
    pub(crate) action_literals: bool,
    pub(crate) preferred_actions: bool,
    pub(crate) apply_edit: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) prepare_rename: bool,
    pub(crate) related_places: bool,
    pub(crate) watch_files: bool,
    pub(crate) refresh_inlay_hints: bool,
    pub(crate) refresh_code_lenses: bool,
    pub(crate) show_references: bool,
}

impl Abilities {
    pub(crate) fn of(editor: &ClientCapabilities) -> Self {
        let text = editor.text_document.clone().unwrap_or_default();
        let workspace = editor.workspace.clone().unwrap_or_default();
        let encodings = || editor.general.as_ref()?.position_encodings.as_ref();
        let commands = || editor.experimental.as_ref()?.get("commands")?.as_array();
        let has_utf8 = encodings().is_some_and(|all| all.contains(&PositionEncodingKind::UTF8));
        let (symbols, actions) = (text.document_symbol.as_ref(), text.code_action.as_ref());
        Self {
            encoding: if has_utf8 {
                Encoding::Utf8
            } else {
                Encoding::Utf16
            },
            // The formats are in the order of its preference.
            markdown: text.hover.is_none_or(|hover| {
                hover.content_format.unwrap_or_default().first() == Some(&MarkupKind::Markdown)
            }),
            nested_symbols: symbols.and_then(|it| it.hierarchical_document_symbol_support)
                == Some(true),
            struct_in_documents: symbols.is_none_or(|it| has_struct(it.symbol_kind.as_ref())),
            struct_in_workspace: workspace
                .symbol
                .is_none_or(|it| has_struct(it.symbol_kind.as_ref())),
            action_literals: actions.is_none_or(|it| it.code_action_literal_support.is_some()),
            preferred_actions: actions.is_none_or(|it| it.is_preferred_support == Some(true)),
            apply_edit: workspace.apply_edit == Some(true),
            versioned_edits: workspace.workspace_edit.and_then(|it| it.document_changes)
                == Some(true),
            prepare_rename: text
                .rename
                .is_none_or(|it| it.prepare_support == Some(true)),
            related_places: text
                .publish_diagnostics
                .is_none_or(|it| it.related_information == Some(true)),
            watch_files: workspace
                .did_change_watched_files
                .and_then(|it| it.dynamic_registration)
                == Some(true),
            refresh_inlay_hints: workspace.inlay_hint.and_then(|it| it.refresh_support)
                == Some(true),
            refresh_code_lenses: workspace.code_lens.and_then(|it| it.refresh_support)
                == Some(true),
            show_references: commands()
                .is_some_and(|all| all.iter().any(|id| id == SHOW_REFERENCES)),
        }
    }
}

fn has_struct(kinds: Option<&SymbolKindCapability>) -> bool {
    let listed = kinds.and_then(|kinds| kinds.value_set.as_ref());
    listed.is_some_and(|listed| listed.contains(&SymbolKind::STRUCT))
}
