//! `kakari diff`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use kakari_analysis::diff::{Change, ChangeKind, Comparison, Parsed};
use kakari_engine::Stopped;
use kakari_formats::{escape, number, penn};
use serde_json::{Value, json};

use super::batch::{self, Supply};
use super::input::{self, Skipped};
use super::sentences::SentenceOptions;
use super::{Common, Outcome, grammar, output, terminal};

/// A comment on a pull request holds 65,536 characters.
const MARKDOWN_BYTES: usize = 60_000;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The grammar before the change
    old: PathBuf,
    /// The grammar after it
    new: PathBuf,
    /// Also compare them on these sentences; a corpus's trees or heads count as gold
    #[arg(long, short, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    reading: SentenceOptions,
    /// How to print the changes
    #[arg(long, short, default_value = "text")]
    format: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Output {
    /// For the terminal
    Text,
    /// For a comment on a pull request
    Markdown,
    /// One object
    Json,
}

#[derive(Default)]
struct Report {
    sentences: usize,
    changes: Vec<Change>,
}

pub(crate) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    let old = grammar::load(&args.old, common.encoding)?;
    let new = grammar::load(&args.new, common.encoding)?;
    let open = |path: &Path| args.reading.open(path, new.grammar(), common);
    let stream = args.input.as_deref().map(open).transpose()?;
    let (comparison, budget) = (Comparison::new(&old, &new), common.budget());
    let progress = terminal::progress("Sentences compared:", None);
    let mut report = Report::default();
    let mut add = |change: Option<Change>| {
        progress.inc(1);
        report.sentences += 1;
        report.changes.extend(change);
    };
    batch::in_order(
        comparison.examples().into_iter(),
        Supply::Ready,
        |case, parser| comparison.change(&case, parser, &budget),
        |changes| {
            changes.into_iter().for_each(&mut add);
            Ok(())
        },
    )?;
    if let (Some(path), Some(mut stream)) = (&args.input, stream) {
        let (file, tags) = (input::name(path), args.reading.tags(stream.reader.format()));
        let mut skipped = Skipped::new(path);
        batch::in_order(
            &mut stream.reader,
            stream.supply,
            |record, parser| {
                record.map(|sentence| {
                    let case =
                        comparison.case(format!("{file}:{}", sentence.line), &sentence, tags);
                    comparison.change(&case, parser, &budget)
                })
            },
            |results| {
                for result in results {
                    result.map_or_else(|bad| skipped.report(bad.line, bad.message), &mut add);
                }
                Ok(())
            },
        )?;
        stream.finish()?;
        skipped.finish();
    }
    drop(progress);
    report.changes.sort_by_key(|change| change.kinds[0]);
    output::print(match args.format {
        Output::Text => report.to_text(),
        Output::Markdown => report.to_markdown(),
        Output::Json => format!("{}\n", report.to_json()),
    })?;
    Ok(Outcome::findings_if(report.regressions() > 0))
}

impl Report {
    fn regressions(&self) -> usize {
        self.changes
            .iter()
            .filter(|change| change.is_regression())
            .count()
    }

    fn counts(&self) -> BTreeMap<ChangeKind, usize> {
        let mut counts = BTreeMap::new();
        for &kind in self.changes.iter().flat_map(|change| &change.kinds) {
            *counts.entry(kind).or_default() += 1;
        }
        counts
    }

    fn headline(&self) -> String {
        let sentences = number::counted(self.sentences, "sentence");
        match (self.changes.len(), self.regressions()) {
            _ if self.sentences == 0 => {
                "Nothing to compare: add examples to the grammar, or give --input".into()
            }
            (0, _) => format!("No change in {sentences}"),
            (changed, 0) => format!("{changed} of {sentences} changed, with no regression"),
            (changed, regressions) => {
                format!(
                    "{changed} of {sentences} changed, with {}",
                    number::counted(regressions, "regression")
                )
            }
        }
    }

    fn to_text(&self) -> String {
        let mut text = String::new();
        for change in &self.changes {
            let heading = format!("{}: {}", change.place, title(change));
            text += &format!(
                "{}\n  {}\n",
                escape::terminal(&heading),
                escape::terminal(&change.sentence)
            );
            text.extend(versions(change).map(|line| format!("  {line}\n")));
            text.push('\n');
        }
        let counts = self
            .counts()
            .into_iter()
            .map(|(kind, count)| format!("{count:>7} {}\n", kind.name()));
        format!("{text}{}.\n{}", self.headline(), counts.collect::<String>())
    }

    fn to_markdown(&self) -> String {
        let mut text = format!("### {}\n", self.headline());
        if !self.changes.is_empty() {
            text += "\n| Change | Sentences |\n|---|--:|\n";
        }
        for (kind, count) in self.counts() {
            let stress = if kind.is_regression() { "**" } else { "" };
            text += &format!("| {stress}{}{stress} | {count} |\n", kind.name());
        }
        for (shown, change) in self.changes.iter().enumerate() {
            let section = format!(
                "\n**{}** at {}: {}\n\n{}",
                title(change),
                escape::markdown(&change.place),
                escape::markdown(&change.sentence),
                escape::markdown_block(&versions(change).join("\n"))
            );
            if text.len() + section.len() > MARKDOWN_BYTES {
                let left = self.changes.len() - shown;
                return format!(
                    "{text}\n{left} more are left out; `--format text` lists them all.\n"
                );
            }
            text += &section;
        }
        text
    }

    fn to_json(&self) -> Value {
        let version = |parsed: &Result<Parsed, Stopped>| match parsed {
            Ok(parsed) => {
                json!({"count": parsed.count.to_string(), "tree": parsed.best.as_ref().map(penn::write)})
            }
            Err(stopped) => json!({"count": null, "tree": null, "error": stopped.to_string()}),
        };
        let changes = self.changes.iter().map(|change| {
            json!({
                "place": change.place,
                "sentence": change.sentence,
                "changes": change.kinds.iter().map(|kind| kind.name()).collect::<Vec<_>>(),
                "regression": change.is_regression(),
                "old": version(&change.old),
                "new": version(&change.new),
            })
        });
        json!({"sentences": self.sentences, "regressions": self.regressions(), "changes": changes.collect::<Value>()})
    }
}

fn title(change: &Change) -> String {
    let names: Vec<&str> = change.kinds.iter().map(|kind| kind.name()).collect();
    names.join(", ")
}

/// A line for each version, with its best tree unless both have the same.
fn versions(change: &Change) -> [String; 2] {
    let is_same = matches!((&change.old, &change.new), (Ok(old), Ok(new)) if old.best == new.best);
    [("old", &change.old), ("new", &change.new)].map(|(name, parsed)| match parsed {
        Ok(Parsed {
            count,
            best: Some(best),
            ..
        }) if !is_same => {
            format!("{name}: {}  {}", number::readings(count), penn::write(best))
        }
        Ok(parsed) => format!("{name}: {}", number::readings(&parsed.count)),
        Err(stopped) => format!("{name}: {stopped}"),
    })
}
