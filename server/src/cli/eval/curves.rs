//! Coverage-accuracy and probability-accuracy curves as tables, as JSON and as a plot.

use kakari_formats::draw;
use kakari_formats::svg::{self, Chart, Curve};
use kakari_learn::eval::Curves;
use serde_json::{Value, json};

use super::report::percent;

/// A full table shows the coverage-accuracy curve in this many steps.
const TABLE_STEPS: u8 = 20;
/// Where curves are compared, as in the partial-parsing paper's §3.4.
const COVERAGES: [f64; 3] = [1.0, 0.75, 0.5];
/// So many of the commonest functions get a row, and so many a curve.
const FUNCTIONS_LISTED: usize = 20;
const FUNCTIONS_PLOTTED: usize = 6;
/// Where curves share a plot, a tenth of confidence with fewer attachments is only noise.
const LEAST_PLOTTED: usize = 10;

/// The points of the one curve, and the bins of the other.
pub(super) fn json(curves: &Curves) -> [Vec<Value>; 2] {
    let points = curves.coverage_accuracy.iter().map(|point| {
        json!({"threshold": point.threshold, "coverage": point.coverage, "accuracy": point.accuracy})
    });
    let bins = curves.calibration.iter().map(|bin| {
        json!({"from": bin.from, "to": bin.to, "count": bin.count, "confidence": bin.confidence, "accuracy": bin.accuracy})
    });
    [points.collect(), bins.collect()]
}

pub(super) fn in_full(curves: &Curves) -> String {
    let at = |step| curves.at(f64::from(step) / f64::from(TABLE_STEPS));
    let mut points = Vec::from_iter((1..=TABLE_STEPS).filter_map(at));
    points.dedup();
    let mut text = "\ncoverage  accuracy  threshold\n".to_owned();
    for point in points {
        let (coverage, accuracy) = (percent(point.coverage), percent(point.accuracy));
        text += &format!("{coverage:>8}{accuracy:>10}{:11.4}\n", point.threshold);
    }
    text += "\nconfidence  attachments     mean  accuracy\n";
    for bin in &curves.calibration {
        let (mean, accuracy) = (percent(bin.confidence), percent(bin.accuracy));
        text += &format!(
            "{:.1} to {:.1}{:13}{mean:>9}{accuracy:>10}\n",
            bin.from, bin.to, bin.count
        );
    }
    text
}

pub(super) fn by_function(all: &[Curves]) -> String {
    let listed = all.iter().take(FUNCTIONS_LISTED).map(named);
    let rows = listed.map(|curves| (curves.attachments, curves));
    side_by_side(["function", "attachments"], rows)
}

/// The functions that a plot has room for.
pub(super) fn commonest(all: &[Curves]) -> Vec<Curves> {
    all.iter().take(FUNCTIONS_PLOTTED).map(named).collect()
}

fn named(function: &Curves) -> Curves {
    let mut function = function.clone();
    if function.name.is_empty() {
        function.name = "(none)".to_owned();
    }
    function
}

/// A row for each curve: its name, a number, and its accuracy at a few coverages.
pub(crate) fn side_by_side(
    headings: [&str; 2],
    rows: impl Iterator<Item = (usize, Curves)>,
) -> String {
    let coverages = COVERAGES.map(|coverage| format!("at {:.0}%", 100.0 * coverage));
    let heading = headings.map(String::from).into_iter().chain(coverages);
    let rows = rows.map(|(number, curves)| {
        let accuracy = |coverage| curves.at(coverage).map(|point| percent(point.accuracy));
        let accuracies = COVERAGES.map(|coverage| accuracy(coverage).unwrap_or_default());
        let labels = [curves.name, number.to_string()];
        labels.into_iter().chain(accuracies).collect()
    });
    draw::table(&Vec::from_iter([heading.collect()].into_iter().chain(rows)))
}

pub(crate) fn plot(all: &[Curves]) -> String {
    let chart = |title: &str, x_label: &str, diagonal, points: &dyn Fn(&Curves) -> _| Chart {
        title: title.to_owned(),
        x_label: x_label.to_owned(),
        y_label: "accuracy".to_owned(),
        curves: (all.iter())
            .map(|curves| Curve {
                name: curves.name.clone(),
                points: points(curves),
            })
            .collect(),
        diagonal,
    };
    let least = if all.len() > 1 { LEAST_PLOTTED } else { 0 };
    svg::plot(&[
        chart("Coverage and accuracy", "coverage", false, &|curves| {
            let points = curves.coverage_accuracy.iter();
            points.map(|it| (it.coverage, it.accuracy)).collect()
        }),
        chart("Probability and accuracy", "confidence", true, &|curves| {
            let bins = curves.calibration.iter().filter(|it| it.count >= least);
            bins.map(|it| (it.confidence, it.accuracy)).collect()
        }),
    ])
}
