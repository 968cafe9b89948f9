//! Definitions, references, highlights and links.

use std::collections::BTreeSet;

use kakari_analysis::ide;
use tower_lsp_server::ls_types::*;

use super::{Answer, Target};

pub(crate) fn definition(target: &Target, &position: &Position) -> Answer<GotoDefinitionResponse> {
    let offset = target.offset(position);
    // A file that several grammars include may have a definition in each.
    let found = target
        .grammars
        .containing(&target.document().path)
        .flat_map(|(grammar, file)| {
            ide::definitions(&grammar.analysis, file, offset)
                .into_iter()
                .map(|place| grammar.location(place))
        });
    let locations = distinct(found.collect());
    Ok((!locations.is_empty()).then(|| locations.into()))
}

pub(crate) fn references(
    target: &Target,
    &(position, context): &(Position, ReferenceContext),
) -> Answer<Vec<Location>> {
    let Some((name, _)) = ide::name_at(target.analysis(), target.file, target.offset(position))
    else {
        return Ok(None);
    };
    let mut locations = Vec::new();
    target.grammars.visit_sharing(&target.grammar, |grammar| {
        let found = ide::occurrences(&grammar.analysis, &name);
        let wanted = found
            .iter()
            .filter(|found| context.include_declaration || !found.is_definition);
        locations.extend(wanted.map(|found| grammar.location(found.place)));
        found.iter().map(|found| found.place.file).collect()
    });
    Ok(Some(distinct(locations)))
}

pub(crate) fn highlights(target: &Target, &position: &Position) -> Answer<Vec<DocumentHighlight>> {
    let name = ide::name_at(target.analysis(), target.file, target.offset(position));
    Ok(name.map(|(name, _)| {
        let found = ide::occurrences_in(target.analysis(), target.file, &name).into_iter();
        let highlights = found.map(|found| DocumentHighlight {
            range: target.document().range(found.place.span),
            kind: Some(if found.is_definition {
                DocumentHighlightKind::WRITE
            } else {
                DocumentHighlightKind::READ
            }),
        });
        highlights.collect()
    }))
}

pub(crate) fn links(target: &Target, (): &()) -> Answer<Vec<DocumentLink>> {
    let links = ide::links(target.analysis(), target.file)
        .into_iter()
        .map(|(span, file)| DocumentLink {
            range: target.document().range(span),
            target: Some(target.grammar.document(file).uri.clone()),
            tooltip: None,
            data: None,
        });
    Ok(Some(links.collect()))
}

fn distinct(mut locations: Vec<Location>) -> Vec<Location> {
    let mut seen = BTreeSet::new();
    locations.retain(|location| seen.insert((location.uri.clone(), location.range.start)));
    locations
}
