//! The levels of lints: from `kakari.toml`, and from `# kakari: allow(lint)` comments.

use std::collections::BTreeMap;

use kakari_grammar::LoadedGrammar;
use kakari_syntax::{Span, StatementKind, SyntaxTree};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use toml::Spanned;

use crate::lints::bad_setting;
use crate::{Analysis, FileId, Finding, Lint, Place, Severity};

pub(crate) struct Settings<'a> {
    analysis: &'a Analysis,
    /// `None` turns a lint off.
    levels: FxHashMap<Lint, Option<Severity>>,
    /// Sorted, and merged where they overlap.
    allowed: FxHashMap<(FileId, Lint), Vec<Span>>,
    pub(crate) problems: Vec<Finding>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SettingsFile {
    #[serde(default)]
    lints: BTreeMap<Spanned<String>, Spanned<String>>,
    #[serde(default)]
    trees: TreeSettings,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct TreeSettings {
    keep_context: bool,
}

/// Whether `kakari.toml` asks for trees in the grammar's own labels.
pub(crate) fn keeps_context(loaded: &LoadedGrammar) -> bool {
    let text = loaded
        .settings_file()
        .map(|file| as_plain_toml(loaded.file(file).text()));
    let settings = text.and_then(|text| toml::from_str::<SettingsFile>(&text).ok());
    settings.is_some_and(|settings| settings.trees.keep_context)
}

impl<'a> Settings<'a> {
    pub(crate) fn of(analysis: &'a Analysis) -> Self {
        let mut settings = Self {
            analysis,
            levels: FxHashMap::default(),
            allowed: FxHashMap::default(),
            problems: Vec::new(),
        };
        if let Some(file) = analysis.settings_file() {
            settings.read_levels(file);
        }
        for (file, source) in analysis.files() {
            let mut next = Span::default();
            for &comment in source.syntax().comments() {
                settings.read_comment(file, comment, &mut next);
            }
        }
        for spans in settings.allowed.values_mut() {
            spans.sort_unstable();
            spans.dedup_by(|later, earlier| {
                let overlaps = later.start() <= earlier.end();
                *earlier = if overlaps {
                    earlier.to(*later)
                } else {
                    *earlier
                };
                overlaps
            });
        }
        settings
    }

    /// Whether a finding there would be shown. What allows a lint at an `%include` or a
    /// `gold from` allows it in the file that they name.
    pub(crate) fn shows(&self, lint: Lint, place: Place) -> bool {
        let is_allowed = |Place { file, span }| {
            let spans = self
                .allowed
                .get(&(file, lint))
                .map_or(&[][..], Vec::as_slice);
            let next = spans.partition_point(|allowed| allowed.end() < span.start());
            spans
                .get(next)
                .is_some_and(|allowed| allowed.touches(span.start()))
        };
        let naming = |place: &Place| self.analysis.file(place.file).named_by();
        !self.turns_off(lint) && !std::iter::successors(Some(place), naming).any(is_allowed)
    }

    pub(crate) fn turns_off(&self, lint: Lint) -> bool {
        self.levels.get(&lint) == Some(&None)
    }

    /// The findings that are shown, at their levels and in the order of the text.
    pub(crate) fn apply(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        findings.retain(|finding| self.shows(finding.lint, finding.place));
        for finding in &mut findings {
            if let Some(&Some(severity)) = self.levels.get(&finding.lint) {
                finding.severity = severity;
            }
        }
        findings.sort_by_key(|finding| (finding.place, finding.lint));
        findings
    }

    fn read_levels(&mut self, file: FileId) {
        let text = self.analysis.file(file).text();
        // A plain quote stands for one byte of a curly one.
        let place = |span: std::ops::Range<usize>| {
            let (start, end) = (
                text.floor_char_boundary(span.start),
                text.ceil_char_boundary(span.end),
            );
            Place::new(file, Span::new(start, end))
        };
        let lints = match toml::from_str::<SettingsFile>(&as_plain_toml(text)) {
            Ok(settings) => settings.lints,
            Err(error) => {
                let place = place(error.span().unwrap_or_default());
                return self
                    .problems
                    .push(bad_setting::malformed(place, error.message()));
            }
        };
        for (code, level) in lints {
            let Some(lint) = self.lint(place(code.span()), code.get_ref()) else {
                continue;
            };
            let severity = match level.get_ref().as_str() {
                "allow" | "off" => None,
                "info" => Some(Severity::Info),
                "warning" | "warn" => Some(Severity::Warning),
                "error" | "deny" => Some(Severity::Error),
                other => {
                    self.problems
                        .push(bad_setting::unknown_level(place(level.span()), other));
                    continue;
                }
            };
            self.levels.insert(lint, severity);
        }
    }

    /// A run of comments shares its `next` line, which is looked for once.
    fn read_comment(&mut self, file: FileId, comment: Span, next: &mut Span) {
        let syntax = self.analysis.file(file).syntax();
        let text = syntax.source(comment);
        let order = text
            .trim_start_matches('#')
            .trim_start()
            .strip_prefix("kakari")
            .and_then(|rest| rest.strip_prefix([':', '：']));
        let Some(order) = order.map(str::trim_start) else {
            return;
        };
        let place = Place::new(file, comment);
        let codes = match order
            .split_once('(')
            .map(|(verb, rest)| (verb.trim_end(), rest.split_once(')')))
        {
            Some(("allow", Some((codes, _reason)))) if codes.contains(char::is_alphanumeric) => {
                codes
            }
            // A comment about Kakari, such as a title, gives no order.
            call if !order.starts_with("allow")
                && call.is_none_or(|(verb, _)| verb.contains(' ')) =>
            {
                return;
            }
            _ => return self.problems.push(bad_setting::unknown_comment(place)),
        };
        if next.start() <= comment.start() {
            *next = line_after(syntax, comment);
        }
        let scope = scope(syntax, comment, *next);
        for code in codes
            .split(',')
            .map(str::trim)
            .filter(|code| !code.is_empty())
        {
            if let Some(lint) = self.lint(place, code) {
                self.allowed.entry((file, lint)).or_default().push(scope);
            }
        }
    }

    fn lint(&mut self, place: Place, code: &str) -> Option<Lint> {
        let lint = bad_setting::adjustable_lint(place, code);
        lint.map_err(|problem| self.problems.push(*problem)).ok()
    }
}

/// With plain quotes, spaces and line ends, as a grammar may have others. No offset changes.
fn as_plain_toml(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut is_quoted = false;
    for (offset, character) in text.char_indices() {
        let padding = |kept: usize| " ".repeat(character.len_utf8() - kept);
        match character {
            '"' | '\'' | '“' | '”' | '„' | '‘' | '’' | '‚' => {
                plain += &if is_quoted {
                    format!("\"{}", padding(1))
                } else {
                    format!("{}\"", padding(1))
                };
                is_quoted = !is_quoted;
            }
            '\r' if text[offset..].starts_with("\r\n") => plain.push('\r'),
            '\r' | '\n' => {
                plain.push('\n');
                is_quoted = false;
            }
            _ if character.is_whitespace() => plain += &padding(0),
            _ => plain.push(character),
        }
    }
    plain
}

/// The first line after a comment that is no comment itself.
fn line_after(syntax: &SyntaxTree, comment: Span) -> Span {
    let mut line = syntax.whole_lines(comment);
    loop {
        line = syntax.whole_lines(Span::empty(line.end()));
        if !syntax.source(line).trim_start().starts_with('#') || line.end() == syntax.text().len() {
            return line;
        }
    }
}

/// Where the findings start that a comment allows. `next` is the [`line_after`] it.
fn scope(syntax: &SyntaxTree, comment: Span, next: Span) -> Span {
    let statements = syntax.statements();
    let line_at = |offset| {
        let line = syntax.whole_lines(Span::empty(offset));
        let length = syntax.source(line).trim_end_matches(['\n', '\r']).len();
        Span::new(line.start(), line.start() + length)
    };
    let following = statements.partition_point(|at| at.span.end() < comment.start());
    let line = if !syntax.starts_line(comment.start()) {
        line_at(comment.start())
    } else if let Some(statement) = statements.get(following) {
        let is_heading = syntax.source(next).trim().is_empty()
            || syntax.source(statement.span).starts_with('%')
                && !matches!(statement.kind, StatementKind::Include(_));
        if following == 0 && comment.end() <= statement.span.start() && is_heading {
            return Span::new(0, syntax.text().len());
        }
        line_at(next.start().max(statement.span.start()))
    } else {
        return comment;
    };
    // In a rule or a table, a later line is a unit of its own: an alternative or a row.
    let statement = statements.get(statements.partition_point(|at| at.span.end() < line.start()));
    let whole = statement.filter(|statement| match statement.kind {
        StatementKind::Rule(_)
        | StatementKind::Paradigm(_)
        | StatementKind::Table(_)
        | StatementKind::Boundaries(_)
        | StatementKind::Prefer(_)
        | StatementKind::Thesaurus(_) => line.touches(statement.span.start()),
        _ => statement.span.start() <= line.end(),
    });
    whole.map_or(line, |statement| statement.span.to(line))
}
