//! `--format junit`: a suite for each file and a case for each finding.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use kakari_analysis::Severity;
use kakari_formats::escape::xml;

use super::Report;

/// A file without findings is one case that passes. So is a finding below the level `failing`.
/// `failed` says why some files could not be checked, and each is a case with an error.
pub(super) fn suites(
    reports: &[Report],
    checked: &[String],
    failed: &[String],
    failing: Severity,
) -> Result<String, fmt::Error> {
    let mut by_file: BTreeMap<&str, Vec<&Report>> = checked
        .iter()
        .map(|file| (file.as_str(), Vec::new()))
        .collect();
    for report in reports {
        by_file
            .entry(&report.location.file)
            .or_default()
            .push(report);
    }
    let mut suites = String::new();
    let (mut all_cases, mut all_failures) = (0, 0);
    for (file, reports) in by_file {
        let (file, cases) = (xml(file), reports.len().max(1));
        let failures = reports
            .iter()
            .filter(|report| report.severity >= failing)
            .count();
        (all_cases, all_failures) = (all_cases + cases, all_failures + failures);
        writeln!(
            suites,
            r#"  <testsuite name="{file}" tests="{cases}" failures="{failures}" errors="0">"#
        )?;
        if reports.is_empty() {
            writeln!(
                suites,
                r#"    <testcase name="check" classname="{file}" file="{file}"/>"#
            )?;
        }
        for report in reports {
            write_case(&mut suites, report, report.severity >= failing)?;
        }
        writeln!(suites, "  </testsuite>")?;
    }
    let errors = failed.len();
    if errors > 0 {
        all_cases += errors;
        write_errors(&mut suites, failed)?;
    }
    Ok(format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="kakari check" tests="{all_cases}" failures="{all_failures}" errors="{errors}">
{suites}</testsuites>
"#
    ))
}

fn write_errors(text: &mut String, failed: &[String]) -> fmt::Result {
    let count = failed.len();
    writeln!(
        text,
        r#"  <testsuite name="not checked" tests="{count}" failures="0" errors="{count}">"#
    )?;
    for why in failed.iter().map(|why| xml(why)) {
        writeln!(
            text,
            r#"    <testcase name="{why}" classname="not checked"><error message="{why}"/></testcase>"#
        )?;
    }
    writeln!(text, "  </testsuite>")
}

fn write_case(text: &mut String, report: &Report, fails: bool) -> fmt::Result {
    let (code, at) = (report.code, &report.location);
    let (file, line, column) = (xml(&at.file), at.line, at.column);
    let lines = std::iter::once(report.short()).chain(report.details());
    let body = Vec::from_iter(lines.map(|line| xml(&line).into_owned())).join("\n");
    writeln!(
        text,
        r#"    <testcase name="{code} at {line}:{column}" classname="{file}" file="{file}" line="{line}">"#
    )?;
    if fails {
        let message = xml(&report.message);
        writeln!(
            text,
            r#"      <failure type="{code}" message="{message}">{body}</failure>"#
        )?;
    } else {
        writeln!(text, "      <system-out>{body}</system-out>")?;
    }
    writeln!(text, "    </testcase>")
}
