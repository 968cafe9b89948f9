//! `--format pretty`: each finding with the lines that it is about.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::io;
use std::ops::Range;

use ariadne::{Cache, Color, Config, Label, ReportKind, Source};
use kakari_analysis::{Analysis, FileId, Finding, Lint, Place, Severity};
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

/// The few lines that one finding shows. Handing ariadne a whole file would cost more than
/// checking it.
#[derive(Default)]
struct Excerpts(Vec<Excerpt>);

struct Excerpt {
    file: FileId,
    name: String,
    lines: Range<usize>,
    source: Source,
}

impl Pretty {
    pub(super) fn new() -> Self {
        Self {
            text: String::new(),
            counts: BTreeMap::new(),
            has_colour: terminal::use_colour(&io::stdout()),
        }
    }

    pub(super) fn add(&mut self, analysis: &Analysis, finding: &Finding, report: &Report) {
        let count = self.counts.entry(finding.lint).or_default();
        *count += 1;
        if *count <= MOST_OF_A_LINT {
            let plain = || {
                let details = report.details().take(MOST_RELATED);
                details.fold(report.short(), |text, line| text + "\n  " + &line)
            };
            let drawn = draw(analysis, finding, self.has_colour).unwrap_or_else(plain);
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
}

fn draw(analysis: &Analysis, finding: &Finding, has_colour: bool) -> Option<String> {
    let colour = match finding.severity {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
        Severity::Info => Color::Blue,
    };
    let hint = finding.hint.as_deref().unwrap_or("here");
    let related = finding.related.iter().take(MOST_RELATED);
    let related = related.map(|related| (related.place, &*related.message, Color::Cyan));
    let marks: Vec<_> = std::iter::once((finding.place, hint, colour))
        .chain(related)
        .collect();

    let mut excerpts = Excerpts::default();
    let mut spans = Vec::new();
    for &(place, ..) in &marks {
        spans.push(excerpts.span_of(analysis, place)?);
    }
    let heading = format!("{}[{}]", finding.severity, finding.lint);
    let kind = ReportKind::Custom(&heading, if has_colour { colour } else { Color::Primary });
    let mut report = ariadne::Report::build(kind, spans[0].clone())
        .with_config(Config::new().with_color(has_colour))
        .with_message(escape::terminal(&finding.message));
    for (span, (_, message, colour)) in spans.into_iter().zip(marks) {
        let order = span.0 as i32;
        let label = Label::new(span).with_message(escape::terminal(message));
        report.add_label(label.with_color(colour).with_order(order));
    }
    if finding.related.len() > MOST_RELATED {
        let more = finding.related.len() - MOST_RELATED;
        report.add_note(format!(
            "{more} more places take part; `--format json` lists them all"
        ));
    }
    let mut bytes = Vec::new();
    report.finish().write(excerpts, &mut bytes).ok()?;
    String::from_utf8(bytes).ok()
}

impl Excerpts {
    /// The number of an excerpt that shows a place, and the place's characters in it.
    fn span_of(&mut self, analysis: &Analysis, place: Place) -> Option<(usize, Range<usize>)> {
        let file = analysis.file(place.file);
        let (start, end) = (
            file.position(place.span.start()),
            file.position(place.span.end()),
        );
        let last_line = end.line.min(start.line + MOST_LINES - 1);
        let lines = start.line..last_line + 1;
        let shows = |excerpt: &Excerpt| {
            excerpt.file == place.file
                && excerpt.lines.start <= lines.start
                && lines.end <= excerpt.lines.end
        };
        let index = self.0.iter().position(shows).unwrap_or(self.0.len());
        if index == self.0.len() {
            let mut text = String::new();
            for line in lines.clone() {
                let span = file
                    .line(line)
                    .filter(|span| span.len() <= LONGEST_LINE_BYTES)?;
                text.extend(
                    file.text()[span.range()]
                        .chars()
                        .map(harmless)
                        .chain(['\n']),
                );
            }
            self.0.push(Excerpt {
                file: place.file,
                name: escape::terminal(&file_name(file)).into_owned(),
                source: Source::from(text).with_display_line_offset(lines.start - 1),
                lines,
            });
        }
        let excerpt = &self.0[index];
        let line = |line: usize| excerpt.source.line(line - excerpt.lines.start);
        let from = line(start.line)?.offset() + start.column - 1;
        let last = line(last_line)?;
        let column = if end.line == last_line {
            end.column
        } else {
            last.len()
        };
        Some((index, from..(last.offset() + column - 1).max(from + 1)))
    }
}

/// One character for one, so that columns stay.
fn harmless(character: char) -> char {
    let mut buffer = [0; 4];
    let text = character.encode_utf8(&mut buffer);
    if character == '\t' || escape::terminal(text) == *text {
        character
    } else {
        '\u{fffd}'
    }
}

impl Cache<usize> for Excerpts {
    type Storage = String;

    fn fetch(&mut self, index: &usize) -> Result<&Source, impl Debug> {
        self.0
            .get(*index)
            .map(|excerpt| &excerpt.source)
            .ok_or("no such excerpt")
    }

    fn display<'a>(&self, index: &'a usize) -> Option<impl Display + 'a> {
        self.0.get(*index).map(|excerpt| excerpt.name.clone())
    }
}
