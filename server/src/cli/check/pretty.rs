//! `--format pretty`: each finding with the lines that it is about.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{Debug, Display};
use std::io;
use std::ops::{Range, RangeInclusive};

use ariadne::{Cache, Color, Config, Fmt, Label, LabelAttach, ReportKind, Source};
use kakari_analysis::{Analysis, FileId, Finding, Lint, Place, Severity, SourceFile};
use kakari_formats::escape;

use super::report::{Report, file_name};
use crate::cli::terminal;

/// Past this many findings of one lint, the rest are only counted.
const MOST_OF_A_LINT: usize = 50;
const MOST_RELATED: usize = 12;
/// A longer place is marked only this far.
const MOST_LINES: usize = 8;
/// A finding on a longer line is written without it.
const LONGEST_LINE_BYTES: usize = 2000;

pub(super) struct Pretty {
    text: String,
    counts: BTreeMap<Lint, usize>,
    has_colour: bool,
}

/// The name of each file, and its text with only the lines that findings show. Handing ariadne
/// all of a large file would cost more than checking it.
struct Excerpts(BTreeMap<FileId, (String, Source)>);

impl Pretty {
    pub(super) fn new() -> Self {
        Self {
            text: String::new(),
            counts: BTreeMap::new(),
            has_colour: terminal::use_colour(&io::stdout()),
        }
    }

    pub(super) fn add(&mut self, analysis: &Analysis, findings: &[Finding]) {
        let is_shown = |finding: &&Finding| {
            let count = self.counts.entry(finding.lint).or_default();
            *count += 1;
            *count <= MOST_OF_A_LINT
        };
        let shown: Vec<&Finding> = findings.iter().filter(is_shown).collect();
        let places = shown
            .iter()
            .flat_map(|finding| marks(finding))
            .map(|(place, ..)| place);
        let mut excerpts = Excerpts::new(analysis, places);
        for finding in shown {
            let plain = || {
                let report = Report::new(analysis, finding);
                let details = report.details().take(MOST_RELATED);
                details.fold(report.short(), |text, line| text + "\n  " + &line)
            };
            let drawn = self
                .draw(analysis, finding, &mut excerpts)
                .unwrap_or_else(plain);
            self.text
                .extend(drawn.lines().flat_map(|line| [line.trim_end(), "\n"]));
            self.text.push('\n');
        }
    }

    pub(super) fn finish(mut self) -> String {
        for (lint, count) in self
            .counts
            .into_iter()
            .filter(|&(_, count)| count > MOST_OF_A_LINT)
        {
            let more = count - MOST_OF_A_LINT;
            self.text +=
                &format!("… and {more} more of `{lint}`; `--format short` lists them all\n");
        }
        self.text
    }

    fn draw(
        &self,
        analysis: &Analysis,
        finding: &Finding,
        excerpts: &mut Excerpts,
    ) -> Option<String> {
        let config = Config::new()
            .with_color(self.has_colour)
            .with_label_attach(LabelAttach::Start);
        let own_span = excerpts.characters(analysis, finding.place)?;
        let mut report = ariadne::Report::build(ReportKind::Advice, own_span).with_config(config);
        let mut marks: Vec<_> = marks(finding).collect();
        marks.sort_by_key(|(place, ..)| (place.file != finding.place.file, *place));
        for (place, message, colour) in marks {
            let label = Label::new(excerpts.characters(analysis, place)?);
            report.add_label(
                label
                    .with_message(escape::terminal(message))
                    .with_color(colour),
            );
        }
        if finding.related.len() > MOST_RELATED {
            let more = finding.related.len() - MOST_RELATED;
            report.add_note(format!(
                "{more} more places take part; `--format json` lists them all"
            ));
        }
        let mut bytes = Vec::new();
        report.finish().write(excerpts, &mut bytes).ok()?;

        // The heading is our own: ariadne colours a custom one even when colours are off.
        let colour = self.has_colour.then(|| colour(finding.severity));
        let heading = format!("{}[{}]", finding.severity, finding.lint).fg(colour);
        let (_, drawing) = str::from_utf8(&bytes).ok()?.split_once('\n')?;
        Some(format!(
            "{heading}: {}\n{drawing}",
            escape::terminal(&finding.message)
        ))
    }
}

fn marks(finding: &Finding) -> impl Iterator<Item = (Place, &str, Color)> {
    let hint = finding.hint.as_deref().unwrap_or("here");
    let related = finding.related.iter().take(MOST_RELATED);
    let related = related.map(|related| (related.place, &*related.message, Color::Cyan));
    std::iter::once((finding.place, hint, colour(finding.severity))).chain(related)
}

fn colour(severity: Severity) -> Color {
    match severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
        Severity::Info => Color::Blue,
    }
}

impl Excerpts {
    fn new(analysis: &Analysis, places: impl Iterator<Item = Place>) -> Self {
        let mut wanted = BTreeMap::<FileId, BTreeSet<usize>>::new();
        for place in places {
            let lines = marked_lines(analysis.file(place.file), place);
            wanted.entry(place.file).or_default().extend(lines);
        }
        let excerpt = |(id, lines): (FileId, BTreeSet<usize>)| {
            let file = analysis.file(id);
            let mut text = String::new();
            for line in 1..=lines.last().copied().unwrap_or(0) {
                let shown = lines
                    .contains(&line)
                    .then(|| showable(file, line))
                    .flatten();
                text.extend(shown.unwrap_or("").chars().map(harmless).chain(['\n']));
            }
            (
                id,
                (
                    escape::terminal(&file_name(file)).into_owned(),
                    Source::from(text),
                ),
            )
        };
        Self(wanted.into_iter().map(excerpt).collect())
    }

    /// A place as ariadne counts it, unless one of its lines is too long to show.
    fn characters(&self, analysis: &Analysis, place: Place) -> Option<(FileId, Range<usize>)> {
        let (file, (_, source)) = (analysis.file(place.file), self.0.get(&place.file)?);
        let lines = marked_lines(file, place);
        lines
            .clone()
            .try_for_each(|line| showable(file, line).map(drop))?;
        let (start, end) = (
            file.position(place.span.start()),
            file.position(place.span.end()),
        );
        let from = source.line(start.line - 1)?.offset() + start.column - 1;
        let last = source.line(lines.end() - 1)?;
        let column = if end.line == *lines.end() {
            end.column
        } else {
            last.len()
        };
        Some((place.file, from..(last.offset() + column - 1).max(from + 1)))
    }
}

fn marked_lines(file: &SourceFile, place: Place) -> RangeInclusive<usize> {
    let first = file.position(place.span.start()).line;
    first
        ..=file
            .position(place.span.end())
            .line
            .min(first + MOST_LINES - 1)
}

fn showable(file: &SourceFile, line: usize) -> Option<&str> {
    let span = file
        .line(line)
        .filter(|span| span.len() <= LONGEST_LINE_BYTES)?;
    Some(&file.text()[span.range()])
}

/// One character for one, so that columns stay.
fn harmless(character: char) -> char {
    let mut buffer = [0; 4];
    let text = &*character.encode_utf8(&mut buffer);
    if character == '\t' || escape::terminal(text) == text {
        character
    } else {
        '\u{fffd}'
    }
}

impl Cache<FileId> for Excerpts {
    type Storage = String;

    fn fetch(&mut self, file: &FileId) -> Result<&Source, impl Debug> {
        self.0
            .get(file)
            .map(|(_, source)| source)
            .ok_or("no line of it is shown")
    }

    fn display<'a>(&self, file: &'a FileId) -> Option<impl Display + 'a> {
        self.0.get(file).map(|(name, _)| name.clone())
    }
}
