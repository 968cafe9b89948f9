//! A finding with its file names, lines and columns. It is also the shape of `--format json`.

use std::fmt::Display;

use kakari_engine::{Budget, Stopped};
use kakari_formats::escape;
use kakari_grammar::Progress;
use serde::{Serialize, Serializer};

use crate::{Analysis, Finding, Lint, Place, Severity, SourceFile};

#[derive(Serialize)]
pub struct Report {
    #[serde(serialize_with = "as_text")]
    pub code: Lint,
    #[serde(serialize_with = "as_text")]
    pub severity: Severity,
    pub message: String,
    #[serde(flatten)]
    pub location: Location,
    pub related: Vec<RelatedPlace>,
    pub hint: Option<String>,
    /// Whether `--fix` mends it.
    pub fixable: bool,
}

#[derive(Serialize)]
pub struct RelatedPlace {
    #[serde(flatten)]
    pub location: Location,
    pub message: String,
}

/// Lines and columns count from 1. The end is the place after the last character.
#[derive(Serialize)]
pub struct Location {
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
}

/// Those of the grammar and of its examples, in the order of the text.
pub fn findings(
    analysis: &Analysis,
    budget: &Budget,
    progress: &dyn Progress,
) -> Result<Vec<Finding>, Stopped> {
    let mut findings = analysis.grammar_findings();
    findings.extend(analysis.example_findings(budget, progress)?);
    findings.sort_by_key(|finding| (finding.place, finding.lint));
    Ok(findings)
}

impl Report {
    pub fn new(analysis: &Analysis, finding: &Finding) -> Self {
        let related = finding.related.iter().map(|related| RelatedPlace {
            location: Location::new(analysis, related.place),
            message: related.message.clone(),
        });
        Self {
            code: finding.lint,
            severity: finding.severity,
            message: finding.message.clone(),
            location: Location::new(analysis, finding.place),
            related: related.collect(),
            hint: finding.hint.clone(),
            fixable: finding.fixes.iter().any(|fix| !fix.needs_choice),
        }
    }

    /// One line, which is safe for a terminal.
    pub fn short(&self) -> String {
        let Self {
            location,
            severity,
            code,
            message,
            ..
        } = self;
        escape::terminal(&format!("{location}: {severity}[{code}]: {message}")).into_owned()
    }

    /// The hint and the related places, one a line and each safe for a terminal.
    pub fn details(&self) -> impl Iterator<Item = String> {
        let related = self
            .related
            .iter()
            .map(|at| format!("{}: {}", at.location, at.message));
        let hint = self.hint.iter().map(|hint| format!("hint: {hint}"));
        hint.chain(related)
            .map(|line| escape::terminal(&line).into_owned())
    }
}

impl Location {
    fn new(analysis: &Analysis, place: Place) -> Self {
        let file = analysis.file(place.file);
        let (start, end) = (
            file.position(place.span.start()),
            file.position(place.span.end()),
        );
        Self {
            file: file_name(file),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

impl Display for Location {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// The path as the user gave it. `kakari.toml` is found, not given, so it is shown from here.
pub fn file_name(file: &SourceFile) -> String {
    let is_given = file.is_grammar() || file.is_treebank();
    let here = (!is_given)
        .then(|| std::fs::canonicalize(".").ok())
        .flatten();
    let relative = here.and_then(|here| file.path().strip_prefix(here).ok());
    relative.unwrap_or(file.path()).display().to_string()
}

fn as_text<S: Serializer>(value: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}
