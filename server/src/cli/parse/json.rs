//! An answer as one line of JSON. Positions count from 1, and log 0 is `null`.

use kakari_analysis::Analysis;
use kakari_analysis::explanation::Explanation;
use kakari_engine::{Reading, Verdict};
use kakari_formats::{Link, penn};
use serde::Serialize;

use super::Args;
use super::answer::{Answer, Failure, Shares};
use crate::cli::output;

#[derive(Serialize)]
struct Line<'a> {
    tokens: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<Option<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    log_prob: Option<Option<f64>>,
    readings: Vec<JsonReading>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dependencies: Option<Vec<Dependency<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error_bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    explanation: Option<Option<JsonExplanation>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut_short: bool,
}

/// serde_json writes an infinite number as `null`.
#[derive(Serialize)]
struct JsonReading {
    tree: String,
    fuzzy: f64,
    semantic_log_prob: f64,
    syntactic_log_prob: f64,
    tied: bool,
}

#[derive(Serialize)]
struct Dependency<'a> {
    dependent: usize,
    head: Option<usize>,
    function: Option<&'a str>,
    confidence: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<(f64, f64)>,
}

#[derive(Serialize)]
struct JsonExplanation {
    decided_by: &'static str,
    summary: String,
    differences: Vec<Difference>,
    text: String,
}

#[derive(Serialize)]
struct Difference {
    dependent: usize,
    heads: [usize; 2],
}

pub(super) fn write(answer: &Answer, args: &Args, analysis: &Analysis) -> String {
    let shares = answer.shares.as_ref();
    let explained = |explanation| explanation_of(explanation, analysis);
    let line = Line {
        tokens: answer.words(),
        count: args
            .count
            .then(|| answer.count.as_ref().map(ToString::to_string)),
        log_prob: args
            .wants_confidence()
            .then(|| shares.map(|shares| shares.log_probability)),
        readings: answer.readings.iter().map(reading_of).collect(),
        dependencies: args
            .wants_confidence()
            .then(|| shares.map_or(Vec::new(), dependencies_of)),
        error_bound: shares
            .and_then(Shares::estimate)
            .map(|estimate| estimate.error_bound()),
        explanation: args
            .explain
            .then(|| answer.explanation.as_ref().map(explained)),
        error: answer.failure.as_ref().map(Failure::message),
        cut_short: matches!(answer.failure, Some(Failure::Unfinished(_))),
    };
    output::json_line(&line)
}

fn reading_of(reading: &Reading) -> JsonReading {
    JsonReading {
        tree: penn::write(&reading.tree),
        fuzzy: reading.scores.fuzzy,
        semantic_log_prob: reading.scores.semantic,
        syntactic_log_prob: reading.scores.syntactic,
        tied: reading.tied,
    }
}

fn dependencies_of<'a>(shares: &'a Shares) -> Vec<Dependency<'a>> {
    let dependency = |(word, link): (usize, &'a Link)| Dependency {
        dependent: word + 1,
        head: (!link.open).then(|| number(link.head)),
        function: link.function.as_deref(),
        confidence: link.confidence,
        bounds: shares
            .estimate()
            .map(|estimate| estimate.bounds(word, link.head)),
    };
    shares.links.iter().enumerate().map(dependency).collect()
}

fn explanation_of(explanation: &Explanation, analysis: &Analysis) -> JsonExplanation {
    let differences = explanation.attachments.iter().map(|difference| Difference {
        dependent: difference.dependent + 1,
        heads: difference.heads.map(number),
    });
    JsonExplanation {
        decided_by: match explanation.verdict {
            Verdict::Fuzzy => "fuzzy",
            Verdict::Semantic => "semantic",
            Verdict::Syntactic => "syntactic",
            Verdict::Product => "probability",
            Verdict::WeightedSum => "weighted",
            Verdict::Tie => "tie",
        },
        summary: explanation.summary(),
        differences: differences.collect(),
        text: explanation.to_text(analysis),
    }
}

fn number(head: Option<usize>) -> usize {
    head.map_or(0, |head| head + 1)
}
