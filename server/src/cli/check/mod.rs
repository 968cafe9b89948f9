//! `kakari check`

mod fix;
mod github;
mod junit;
mod pretty;
mod report;
mod roots;
mod sarif;

use std::path::PathBuf;

use clap::ValueEnum;
use kakari_analysis::{Analysis, Disk, Finding, Severity};
use kakari_engine::Budget;
use kakari_formats::number::counted;
use rustc_hash::FxHashSet;

pub(crate) use report::Report;

use super::grammar_files::{self, Failures};
use super::learn::Bars;
use super::{Common, Outcome, grammar, output, terminal};
use pretty::Pretty;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Grammar files, or folders of them [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to write the findings
    #[arg(long, value_enum, default_value_t)]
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
    let budget = common.budget();
    let mut pretty = (args.format == Format::Pretty).then(Pretty::new);
    let (mut reports, mut checked) = (Vec::new(), Vec::new());
    let mut seen = FxHashSet::default();
    for root in roots::among(files, disk) {
        let Some(mut analysis) = failures.note(grammar::analyse(&root, common.encoding)) else {
            continue;
        };
        if args.fix {
            let fixed = failures.note(fix::files(&analysis, &root, common, &budget));
            analysis = fixed.flatten().unwrap_or(analysis);
        }
        let mut findings = findings(&analysis, &budget)?;
        // Two grammars may include the same file.
        findings.retain(|finding| {
            let file = analysis.file(finding.place.file).identity().to_owned();
            seen.insert((
                file,
                finding.place.span,
                finding.lint,
                finding.message.clone(),
            ))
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
        checked.extend(grammars.map(|(_, file)| report::file_name(file)));
    }
    checked.sort_unstable();
    checked.dedup();

    let failing = match args.fail_on {
        FailOn::Error => Severity::Error,
        FailOn::Warning => Severity::Warning,
    };
    let printed = output::print(match args.format {
        Format::Pretty => pretty.map(Pretty::finish).unwrap_or_default(),
        Format::Short => reports.iter().map(|report| report.short() + "\n").collect(),
        Format::Json => serde_json::to_string_pretty(&reports)? + "\n",
        Format::Github => reports.iter().map(github::annotation).collect(),
        Format::Sarif => serde_json::to_string_pretty(&sarif::log(&reports))? + "\n",
        Format::Junit => junit::suites(&reports, &checked, failing)?,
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

fn findings(analysis: &Analysis, budget: &Budget) -> anyhow::Result<Vec<Finding>> {
    let mut findings = analysis.grammar_findings();
    findings.extend(analysis.example_findings(budget, &Bars::default())?);
    findings.sort_by_key(|finding| (finding.place, finding.lint));
    Ok(findings)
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
