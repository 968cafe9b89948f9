//! `kakari learn fuzzy`

use std::path::PathBuf;

use anyhow::ensure;
use kakari_formats::csv;
use kakari_learn::fuzzy::{self, Settings};

use super::Output;
use crate::cli::{Common, Outcome, input, terminal};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A sheet with a head, a function and a filler in each row, and ratings or likelihood ratios
    #[arg(value_name = "RATINGS.csv")]
    sheet: PathBuf,
    #[command(flatten)]
    output: Output,
    /// The ratings that mean degree 0 and degree 1 [default: 1:5]
    #[arg(long, value_name = "WORST:BEST", value_parser = scale, allow_hyphen_values = true)]
    scale: Option<(f64, f64)>,
    /// Read the numbers as likelihood ratios, whatever the header calls them
    #[arg(long, conflicts_with = "scale")]
    ratios: bool,
}

pub(super) fn run(args: &Args, common: &Common) -> anyhow::Result<Outcome> {
    args.output.ensure_spares(&args.sheet)?;
    let sheet = input::read_text(&args.sheet, common.encoding)?.text;
    let mut settings = Settings::default();
    settings.scale = args.scale;
    settings.are_ratios = args.ratios;
    let learned = fuzzy::learn(&sheet, &settings);

    let name = input::name(&args.sheet);
    if let Some(line) = learned.guessed_header {
        terminal::note(format_args!("{name}:{line}: taken as the header"));
    }
    let mut skipped = input::Skipped::new(&args.sheet);
    for (line, why) in &learned.skipped {
        skipped.report(*line, why);
    }
    skipped.finish();
    ensure!(
        !learned.degrees.is_empty(),
        "{name} has no row with a head, a function, a filler and a rating or likelihood ratio"
    );
    let source = match learned.scale {
        Some((worst, best)) => format!("ratings from {worst} (worst) to {best} (best)"),
        None => "likelihood ratios".to_owned(),
    };
    let columns = Vec::from_iter(learned.columns.iter().map(usize::to_string));
    let plural = if columns.len() == 1 { "" } else { "s" };
    terminal::note(format_args!(
        "numbers read from column{plural} {}\ndegrees from {source}: {}",
        columns.join(", "),
        learned.degrees.len()
    ));
    args.output.write(learned.text().as_bytes())?;
    Ok(Outcome::Clean)
}

fn scale(text: &str) -> Result<(f64, f64), &'static str> {
    let ends = text.split_once(':');
    let ends = ends.and_then(|(worst, best)| csv::number(worst).zip(csv::number(best)));
    ends.filter(|(worst, best)| worst != best)
        .ok_or("expected two different numbers, such as 1:7")
}
