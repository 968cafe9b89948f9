//! `--format sarif`: the Static Analysis Results Interchange Format, version 2.1.0.

use std::cmp::Reverse;
use std::path::{MAIN_SEPARATOR, Path};

use kakari_analysis::{Lint, Severity};
use serde_json::{Value, json};

use super::report::{Location, Report};
use crate::cli::terminal;

/// GitHub refuses a run with more.
const MOST_RESULTS: usize = 25_000;

/// `failed` says why some files could not be checked.
pub(super) fn log(reports: &[Report], failed: &[String]) -> Value {
    let notification = |why: &String| json!({ "level": "error", "message": message(why) });
    let mut notifications = Vec::from_iter(failed.iter().map(notification));
    if reports.len() > MOST_RESULTS {
        let cut = format!(
            "only the gravest {MOST_RESULTS} of {} findings are listed, since GitHub takes no more",
            reports.len()
        );
        terminal::warn(&cut);
        notifications.push(json!({ "level": "warning", "message": message(&cut) }));
    }
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "kakari",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": Vec::from_iter(Lint::ALL.iter().copied().map(rule)),
            } },
            "invocations": [{
                "executionSuccessful": failed.is_empty(),
                "toolExecutionNotifications": notifications,
            }],
            "columnKind": "unicodeCodePoints",
            "results": Vec::from_iter(gravest(reports).map(result)),
        }],
    })
}

/// They keep their order.
fn gravest(reports: &[Report]) -> impl Iterator<Item = &Report> {
    let mut kept = Vec::from_iter(0..reports.len());
    kept.sort_by_key(|&number| Reverse(reports[number].severity));
    kept.truncate(MOST_RESULTS);
    kept.sort_unstable();
    kept.into_iter().map(|number| &reports[number])
}

fn rule(lint: Lint) -> Value {
    let manual = lint.manual();
    json!({
        "id": lint.code(),
        "shortDescription": message(manual.summary),
        "fullDescription": message(manual.summary),
        "help": message(manual.explanation),
        "defaultConfiguration": { "level": level(lint.severity()) },
    })
}

fn result(report: &Report) -> Value {
    let related = report.related.iter().enumerate().map(|(id, related)| {
        json!({
            "id": id,
            "physicalLocation": location(&related.location),
            "message": message(&related.message),
        })
    });
    let hint = report.hint.as_ref().map(|hint| format!("\n{hint}"));
    json!({
        "ruleId": report.code.code(),
        "ruleIndex": Lint::ALL.iter().position(|&lint| lint == report.code),
        "level": level(report.severity),
        "message": message(&(report.message.clone() + &hint.unwrap_or_default())),
        "locations": [{ "physicalLocation": location(&report.location) }],
        "relatedLocations": Vec::from_iter(related),
    })
}

/// SARIF reads `{0}` as a placeholder (§3.11.5) and `[text](target)` as a link (§3.11.6).
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "\\](") })
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "note",
    }
}

fn location(at: &Location) -> Value {
    json!({
        "artifactLocation": { "uri": uri(&at.file) },
        "region": {
            "startLine": at.line,
            "startColumn": at.column,
            "endLine": at.end_line,
            "endColumn": at.end_column,
        },
    })
}

fn uri(path: &str) -> String {
    let encoded = |byte: u8| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let reference: String = path
        .replace(MAIN_SEPARATOR, "/")
        .bytes()
        .map(encoded)
        .collect();
    if Path::new(path).is_absolute() {
        format!("file:///{}", reference.trim_start_matches('/'))
    } else {
        reference
    }
}
