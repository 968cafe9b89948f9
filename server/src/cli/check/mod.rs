//! `kakari check`

mod fix;
mod github;
mod junit;
mod parts;
mod passed_over;
mod pretty;
mod roots;
mod sarif;

use std::path::PathBuf;

use clap::ValueEnum;
use kakari_analysis::report::{self, Report, findings};
use kakari_analysis::{Disk, Finding, Severity};
use kakari_formats::number::counted;
use rustc_hash::FxHashSet;

use super::grammar_files::{self, Failures};
use super::learn::Bars;
use super::{Common, Outcome, grammar, output, terminal, trial};
use pretty::Pretty;
use roots::Root;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Grammar files, or folders of them [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to write the findings
    #[arg(long, short, value_enum, default_value_t)]
    format: Format,
    /// The lowest level of finding that makes the exit status 1
    #[arg(long, value_enum, default_value_t, value_name = "LEVEL")]
    fail_on: FailOn,
    /// First make the fixes that need no choice
    #[arg(long)]
    fix: bool,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    /// With the lines of the grammar, for people
    #[default]
    Pretty,
    /// One line for each finding
    Short,
    /// One array
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// JUnit XML, for test dashboards
    Junit,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum FailOn {
    Error,
    #[default]
    Warning,
}

pub(crate) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    let disk = Disk {
        encoding: common.encoding,
    };
    let mut failures = Failures::default();
    let files = grammar_files::find(&args.paths, disk, &mut failures);
    passed_over::report(&args.paths, &files, disk);
    let mut roots = parts::in_context(roots::among(files, disk), &args.paths, disk);
    if roots.len() > 1 {
        roots.retain(|root| {
            failures
                .note(ensure_fits(root, args.format, common))
                .is_some()
        });
    }
    if args.fix {
        fix::all(&roots, common, &mut failures);
    }
    let budget = common.budget();
    let mut pretty = (args.format == Format::Pretty).then(Pretty::new);
    let (mut reports, mut checked) = (Vec::new(), Vec::new());
    let mut seen = FxHashSet::default();
    for root in &roots {
        let Some(analysis) = failures.note(grammar::analyse(&root.path, common.encoding)) else {
            continue;
        };
        let mut findings = findings(&analysis, &budget, &Bars::default())?;
        // Two grammars may include the same file, or follow the same settings.
        findings.retain_mut(|finding| {
            let file = analysis.file(finding.place.file).identity();
            if !root.covers(file) {
                return false;
            }
            if root.shared.contains(file) {
                let context = format!("this was found in checking {}", root.path.display());
                let parts = Vec::from_iter(finding.hint.take().into_iter().chain([context]));
                finding.hint = Some(parts.join("; "));
            }
            let Finding {
                place,
                lint,
                message,
                ..
            } = finding;
            seen.insert((file.to_owned(), place.span, *lint, message.clone()))
        });
        if let Some(pretty) = &mut pretty {
            pretty.add(&analysis, &findings);
        }
        reports.extend(
            findings
                .iter()
                .map(|finding| Report::new(&analysis, finding)),
        );
        let grammars = analysis.files().filter(|(_, file)| file.is_grammar());
        let grammars = grammars.filter(|(_, file)| root.covers(file.identity()));
        checked.extend(grammars.map(|(_, file)| report::file_name(file)));
    }
    checked.sort_unstable();
    checked.dedup();

    let failing = match args.fail_on {
        FailOn::Error => Severity::Error,
        FailOn::Warning => Severity::Warning,
    };
    let failed = failures.messages();
    let printed = output::print_findings(match args.format {
        Format::Pretty => pretty.map(Pretty::finish).unwrap_or_default(),
        Format::Short => reports.iter().map(|report| report.short() + "\n").collect(),
        Format::Json => output::indented_json(&reports),
        Format::Github => github::annotations(&reports, failed),
        Format::Sarif => output::indented_json(&sarif::log(&reports, failed)),
        Format::Junit => junit::suites(&reports, &checked, failed, failing)?,
    });
    if printed.is_ok() && args.format == Format::Pretty && !checked.is_empty() {
        terminal::note(summary(&reports, checked.len()));
    }
    failures.finish()?;
    printed?;
    Ok(Outcome::findings_if(
        reports.iter().any(|report| report.severity >= failing),
    ))
}

fn ensure_fits(root: &Root, format: Format, common: &Common) -> anyhow::Result<()> {
    let format = format.to_possible_value().expect("no format is hidden");
    let command = ["check", "--format", format.get_name()];
    trial::ensure_fits(&command, &root.path, root.text_bytes, common)
}

/// `2 warnings, 1 note in 1 file`
fn summary(reports: &[Report], files: usize) -> String {
    let levels = [
        (Severity::Error, "error"),
        (Severity::Warning, "warning"),
        (Severity::Info, "note"),
    ];
    let of_level = |(level, noun)| {
        let count = reports
            .iter()
            .filter(|report| report.severity == level)
            .count();
        (count > 0).then(|| counted(count, noun))
    };
    let counts: Vec<String> = levels.into_iter().filter_map(of_level).collect();
    let found = if counts.is_empty() {
        "no findings".to_owned()
    } else {
        counts.join(", ")
    };
    let fixable = match reports.iter().filter(|report| report.fixable).count() {
        0 => String::new(),
        fixable => format!("; `--fix` mends {fixable}"),
    };
    format!("{found} in {}{fixable}", counted(files, "file"))
}
