//! Symbols and folding.

use kakari_analysis::ide::{self, Symbol};
use tower_lsp_server::ls_types::*;

use super::{Answer, Target};
use crate::lsp::workspace::{Document, Grammars};

/// Editors ask again as the query grows.
const MOST_WORKSPACE_SYMBOLS: usize = 1000;

pub(crate) fn document_symbols(target: &Target, (): &()) -> Answer<DocumentSymbolResponse> {
    let (document, symbols) = (target.document(), ide::symbols(target.syntax()));
    let abilities = target.snapshot.editor.abilities;
    let has_struct = abilities.struct_in_documents;
    Ok(Some(if abilities.nested_symbols {
        DocumentSymbolResponse::Nested(
            symbols
                .iter()
                .map(|symbol| nested(document, symbol, has_struct))
                .collect(),
        )
    } else {
        DocumentSymbolResponse::Flat(
            flattened(&symbols)
                .map(|(symbol, parent)| flat(document, symbol, parent, has_struct))
                .collect(),
        )
    }))
}

/// The categories, concepts, tables and forbidden trees that match, the closest first.
pub(crate) fn workspace_symbols(
    grammars: &Grammars,
    query: &str,
    has_struct: bool,
) -> WorkspaceSymbolResponse {
    use ide::SymbolKind::{Category, Concept, Forbidden, Table};

    let mut found = Vec::new();
    grammars.visit_files(|document, syntax| {
        let symbols = ide::symbols(syntax);
        let wanted = flattened(&symbols).filter(|(symbol, _)| {
            matches!(symbol.kind, Category | Concept | Forbidden | Table)
                && ide::matches_query(&symbol.name, query)
        });
        found.extend(wanted.map(|(symbol, parent)| flat(document, symbol, parent, has_struct)));
    });
    let query = query.to_lowercase();
    found.sort_by_cached_key(|symbol| {
        let name = symbol.name.to_lowercase();
        (
            name != query,
            !name.starts_with(&query),
            !name.contains(&query),
        )
    });
    found.truncate(MOST_WORKSPACE_SYMBOLS);
    WorkspaceSymbolResponse::Flat(found)
}

pub(crate) fn folds(target: &Target, (): &()) -> Answer<Vec<FoldingRange>> {
    let folds = ide::folds(target.syntax()).into_iter().map(|fold| {
        let range = target.document().range(fold.span);
        FoldingRange {
            start_line: range.start.line,
            end_line: range.end.line,
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..FoldingRange::default()
        }
    });
    Ok(Some(folds.collect()))
}

/// Each symbol with the one that it is inside.
fn flattened(symbols: &[Symbol]) -> impl Iterator<Item = (&Symbol, Option<&Symbol>)> {
    symbols.iter().flat_map(|symbol| {
        let children = symbol
            .children
            .iter()
            .map(move |child| (child, Some(symbol)));
        std::iter::once((symbol, None)).chain(children)
    })
}

#[expect(deprecated, reason = "the struct cannot be built without the field")]
fn nested(document: &Document, symbol: &Symbol, has_struct: bool) -> DocumentSymbol {
    let children = symbol
        .children
        .iter()
        .map(|child| nested(document, child, has_struct));
    DocumentSymbol {
        name: symbol.name.clone(),
        detail: Some(symbol.detail.clone()),
        kind: kind(symbol, has_struct),
        range: document.range(symbol.span),
        selection_range: document.range(symbol.name_span),
        children: (children.len() > 0).then(|| children.collect()),
        tags: None,
        deprecated: None,
    }
}

#[expect(deprecated, reason = "the struct cannot be built without the field")]
fn flat(
    document: &Document,
    symbol: &Symbol,
    parent: Option<&Symbol>,
    has_struct: bool,
) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.clone(),
        kind: kind(symbol, has_struct),
        location: document.location(symbol.span),
        container_name: parent.map(|parent| parent.name.clone()),
        tags: None,
        deprecated: None,
    }
}

fn kind(symbol: &Symbol, has_struct: bool) -> SymbolKind {
    match symbol.kind {
        ide::SymbolKind::Category => SymbolKind::CLASS,
        ide::SymbolKind::Table if has_struct => SymbolKind::STRUCT,
        ide::SymbolKind::Table => SymbolKind::ARRAY,
        ide::SymbolKind::Row => SymbolKind::FIELD,
        ide::SymbolKind::Concept => SymbolKind::NAMESPACE,
        ide::SymbolKind::Forbidden => SymbolKind::FUNCTION,
        ide::SymbolKind::Example => SymbolKind::STRING,
        ide::SymbolKind::File => SymbolKind::FILE,
    }
}
