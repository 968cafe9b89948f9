//! `kakari/preview`: the readings of the example under the cursor.

use kakari_analysis::preview::{self, Options, ShownReading};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp_server::ls_types::TextDocumentPositionParams;

use super::{Answer, Target};

#[derive(Deserialize)]
pub(crate) struct Params {
    #[serde(flatten)]
    pub(crate) place: TextDocumentPositionParams,
    readings: Option<usize>,
    columns: Option<usize>,
}

pub(crate) fn preview(target: &Target, params: &Params) -> Answer<Value> {
    let defaults = Options::default();
    let options = Options {
        readings: params.readings.unwrap_or(defaults.readings),
        columns: params.columns.unwrap_or(defaults.columns),
    };
    let offset = target.offset(params.place.position);
    let Some(preview) = preview::at(
        target.analysis(),
        target.file,
        offset,
        &options,
        &target.budget,
    )?
    else {
        return Ok(None);
    };
    let links = preview.links.iter().map(|link| {
        let location = target.grammar.location(link.location);
        json!({"line": link.line, "start": link.start, "end": link.end, "location": location, "features": link.features})
    });
    Ok(Some(json!({
        "kind": preview.kind.as_str(),
        "location": target.grammar.location(preview.location),
        "words": preview.words,
        "count": preview.count,
        "headline": preview.headline,
        "decision": preview.decision,
        "note": preview.note,
        "readings": Value::from_iter(preview.readings.iter().map(|shown| reading(target, shown))),
        "text": preview.text,
        "links": Value::from_iter(links),
    })))
}

fn reading(target: &Target, reading: &ShownReading) -> Value {
    let nodes = reading.nodes.iter().map(|node| {
        let location = node.location.map(|place| target.grammar.location(place));
        json!({"label": node.label, "rule": node.rule, "location": location, "features": node.features})
    });
    json!({
        "rank": reading.rank,
        "gold": reading.gold,
        "tied": reading.tied,
        "label": reading.label,
        "fuzzy": reading.fuzzy,
        "semantic": reading.semantic,
        "syntactic": reading.syntactic,
        "decidedBy": reading.decided_by,
        "brackets": reading.brackets,
        "logicalForm": reading.logical_form,
        "svg": reading.svg,
        "nodes": Value::from_iter(nodes),
    })
}
