//! `kakari/preview`, the readings of the example under the cursor, and `kakari/draw`, which draws one
//! of them again with phrases folded.

use kakari_analysis::preview::{self, Decision, Doubt, Request, ShownReading, Spot, Subject};
use kakari_engine::Tree;
use kakari_formats::{Link, svg};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc;
use tower_lsp_server::ls_types::TextDocumentPositionParams;

use super::{Answer, Target};

#[derive(Deserialize)]
pub(crate) struct Params {
    #[serde(flatten)]
    pub(crate) place: TextDocumentPositionParams,
    readings: Option<usize>,
    columns: Option<usize>,
    quick: Option<bool>,
    decisions: Option<Vec<Decision>>,
    drawn: Option<usize>,
    features: Option<bool>,
}

#[derive(Deserialize)]
pub(crate) struct DrawParams {
    figure: Figure,
    /// Without them, as many nodes are folded as it takes to fit the size, in pixels.
    folded: Option<Vec<usize>>,
    width: Option<usize>,
    height: Option<usize>,
}

/// What a drawing is made from. The editor hands it back, so that folding needs no parsing.
#[derive(Deserialize, Serialize)]
struct Figure {
    /// In preorder, each label with the number of a phrase's children.
    nodes: Vec<(String, Option<usize>)>,
    links: Vec<Arc>,
}

/// A word's head, function and confidence, and whether its head is open.
type Arc = (Option<usize>, Option<String>, Option<f64>, bool);

pub(crate) fn preview(target: &Target, params: &Params) -> Answer<Value> {
    let mut request = Request::default();
    request.options.readings = params.readings.unwrap_or(request.options.readings);
    request.options.columns = params.columns.unwrap_or(request.options.columns);
    request.is_quick = params.quick.unwrap_or_default();
    request.decisions = params.decisions.clone().unwrap_or_default();
    request.drawn = params.drawn.unwrap_or_default();
    request.shows_features = params.features.unwrap_or_default();
    let (analysis, offset) = (target.analysis(), target.offset(params.place.position));
    let Some(preview) = preview::answer(analysis, target.file, offset, &request, &target.budget)?
    else {
        return Ok(None);
    };
    let links = preview.links.iter().map(|link| {
        let location = target.grammar.location(link.location);
        json!({"line": link.line, "start": link.start, "end": link.end, "location": location, "features": link.features})
    });
    let decided = (preview.decided.iter())
        .map(|it| json!({"index": it.index, "label": it.label, "accepted": it.accepted}));
    let mut result = json!({
        "kind": preview.kind.as_str(),
        "location": target.grammar.location(preview.location),
        "words": preview.words,
        "sentence": preview.sentence,
        "complete": preview.is_complete,
        "count": preview.count,
        "headline": preview.headline,
        "decision": preview.decision,
        "note": preview.note,
        "titles": preview.titles,
        "errorBound": preview.error_bound,
        "pruning": preview.pruning,
        "text": preview.text,
    });
    // `json!` would copy each of these.
    result["readings"] = preview
        .readings
        .iter()
        .map(|shown| reading(target, shown))
        .collect();
    result["near"] = preview.near.map(|near| reading(target, &near)).into();
    result["decided"] = decided.collect();
    result["doubts"] = preview.doubts.iter().map(doubt).collect();
    result["links"] = links.collect();
    result["spots"] = preview.spots.iter().map(spot).collect();
    Ok(Some(result))
}

pub(crate) fn draw(params: DrawParams) -> jsonrpc::Result<Value> {
    let tree = Tree::from_preorder(&params.figure.nodes)
        .ok_or_else(|| jsonrpc::Error::invalid_params("the figure's nodes are not one tree"))?;
    let links = params.figure.links.into_iter();
    let links = Vec::from_iter(links.map(|(head, function, confidence, open)| Link {
        head,
        function,
        confidence,
        open,
        lemma: None,
    }));
    let size = [params.width, params.height]
        .map(|it| it.unwrap_or(usize::MAX))
        .into();
    let folded = (params.folded).unwrap_or_else(|| svg::folds_to_fit(&tree, &links, size));
    Ok(json!({"svg": svg::folded_reading(&tree, &links, &folded), "folded": folded}))
}

fn reading(target: &Target, reading: &ShownReading) -> Value {
    let nodes = reading.nodes.iter().zip(reading.tree.nodes());
    let nodes = nodes.map(|(node, drawn)| {
        json!({
            "label": node.label,
            "rule": node.rule,
            "location": node.location.map(|place| target.grammar.location(place)),
            "features": node.features,
            "claim": node.claim,
            "foldable": svg::can_fold(drawn),
            "clashes": node.clashes,
        })
    });
    let keep = reading.keep.as_ref().map(std::slice::from_ref);
    let mut result = json!({
        "rank": reading.rank,
        "gold": reading.gold,
        "tied": reading.tied,
        "label": reading.label,
        "fuzzy": reading.fuzzy,
        "semantic": reading.semantic,
        "syntactic": reading.syntactic,
        "cells": reading.cells,
        "decidedBy": reading.decided_by,
        "brackets": reading.brackets,
        "logicalForm": reading.logical_form,
        "svg": reading.svg,
        "figure": Figure::of(reading),
        "keep": keep.map(|edits| target.grammar.workspace_edit(edits)),
    });
    result["nodes"] = nodes.collect();
    result
}

fn doubt(doubt: &Doubt) -> Value {
    let choices = doubt.choices.iter().map(|choice| {
        json!({
            "claim": choice.claim,
            "label": choice.label,
            "head": choice.head,
            "confidence": choice.confidence,
            "percent": choice.percent(),
            "inBest": choice.is_in_best,
        })
    });
    json!({
        "dependent": doubt.dependent,
        "words": doubt.words,
        "serious": doubt.is_serious(),
        "choices": Value::from_iter(choices),
    })
}

fn spot(spot: &Spot) -> Value {
    let mut result = json!({"line": spot.line, "start": spot.bytes.start, "end": spot.bytes.end});
    match &spot.subject {
        Subject::Choice(claim) => {
            (result["claim"], result["offered"]) = (json!(claim), json!(true))
        }
        Subject::Drawn(claim) => result["claim"] = json!(claim),
        Subject::Decision(index) => result["decision"] = json!(index),
        Subject::Reading(index) => result["reading"] = json!(index),
        _ => {}
    }
    result
}

impl Figure {
    fn of(reading: &ShownReading) -> Self {
        let links = reading.links.iter();
        Self {
            nodes: reading.drawn.root().to_preorder(),
            links: Vec::from_iter(
                links.map(|it| (it.head, it.function.clone(), it.confidence, it.open)),
            ),
        }
    }
}
