//! `--format github`: the workflow commands that annotate a pull request.

use kakari_analysis::Severity;
use kakari_formats::escape;

use super::Report;

/// `failed` says why some files could not be checked.
pub(super) fn annotations(reports: &[Report], failed: &[String]) -> String {
    let failure = |why: &String| format!("::error::{}\n", data(&escape::terminal(why)));
    let failures = failed.iter().map(failure);
    failures.chain(reports.iter().map(annotation)).collect()
}

fn annotation(report: &Report) -> String {
    let command = match report.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "notice",
    };
    let at = &report.location;
    let mut properties = format!("file={},line={}", property(&at.file), at.line);
    // GitHub takes columns only within one line.
    if at.line == at.end_line {
        properties += &format!(",col={},endColumn={}", at.column, at.end_column);
    }
    let first_line = escape::terminal(&report.message).into_owned();
    let message = report
        .details()
        .fold(first_line, |text, line| text + "\n" + &line);
    format!(
        "::{command} {properties},endLine={},title={}::{}\n",
        at.end_line,
        report.code,
        data(&message)
    )
}

fn data(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn property(text: &str) -> String {
    escape::terminal(&data(text))
        .replace(':', "%3A")
        .replace(',', "%2C")
}
