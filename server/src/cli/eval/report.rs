//! An evaluation as a table, as JSON and as a plot.

use kakari_formats::draw;
use kakari_formats::svg::{self, Chart, Curve};
use kakari_learn::eval::Evaluation;
use serde_json::{Map, Value, json};

use super::MEASURES;

/// The table shows the coverage-accuracy curve in this many steps.
const TABLE_STEPS: u8 = 20;

/// The names, as `--sums` takes them, of the sums that apply but were not taken.
pub(super) fn left_out(evaluation: &Evaluation) -> Vec<&'static str> {
    let left_out = MEASURES
        .iter()
        .filter(|(_, measure, _)| evaluation.left_out.contains(measure));
    left_out.map(|&(.., name)| name).collect()
}

pub(super) fn json(evaluation: &Evaluation, skipped: usize) -> Value {
    let Evaluation {
        brackets,
        attachments,
        perplexity,
        ..
    } = *evaluation;
    let list = |items: Vec<Value>| (!items.is_empty()).then_some(Value::Array(items));
    let curve = evaluation.coverage_accuracy.iter().map(|point| {
        json!({"threshold": point.threshold, "coverage": point.coverage, "accuracy": point.accuracy})
    });
    let bins = evaluation.calibration.iter().map(|bin| {
        json!({"from": bin.from, "to": bin.to, "count": bin.count, "confidence": bin.confidence, "accuracy": bin.accuracy})
    });
    let readings = |mean: f64| {
        if mean.is_finite() {
            json!(mean)
        } else {
            json!("infinite")
        }
    };
    let fields = [
        ("sentences", Some(json!(evaluation.sentences))),
        ("parsed", Some(json!(evaluation.parsed))),
        ("coverage", Some(json!(coverage(evaluation)))),
        ("skipped", Some(json!(skipped))),
        ("stopped", Some(json!(evaluation.stopped.len()))),
        ("mean_readings", evaluation.mean_readings.map(readings)),
        ("gold_kept", evaluation.gold_kept.map(Value::from)),
        ("exact", evaluation.exact.map(Value::from)),
        (
            "bracket_precision",
            brackets.map(|it| json!(it.precision())),
        ),
        ("bracket_recall", brackets.map(|it| json!(it.recall()))),
        ("bracket_f1", brackets.map(|it| json!(it.f1()))),
        ("attachments", attachments.map(|it| json!(it.total))),
        ("accuracy", attachments.map(|it| json!(it.accuracy()))),
        (
            "undecided",
            attachments.map(|it| json!(it.undecided_share())),
        ),
        ("uas", attachments.and_then(|it| it.uas()).map(Value::from)),
        ("perplexity", perplexity.map(|it| json!(it.value()))),
        (
            "without_probability",
            perplexity.map(|it| json!(it.without_probability)),
        ),
        (
            "left_out",
            list(left_out(evaluation).into_iter().map(Value::from).collect()),
        ),
        ("coverage_accuracy", list(curve.collect())),
        ("calibration", list(bins.collect())),
    ];
    let present = fields
        .into_iter()
        .filter_map(|(name, value)| Some((name.to_owned(), value?)));
    Value::Object(present.collect::<Map<_, _>>())
}

pub(super) fn table(evaluation: &Evaluation, skipped: usize) -> String {
    let mut text = draw::table(&figures(evaluation, skipped));
    if evaluation.coverage_accuracy.is_empty() {
        return text;
    }
    let mut points = Vec::from_iter((1..=TABLE_STEPS).filter_map(|step| {
        let least = f64::from(step) / f64::from(TABLE_STEPS) - 1e-9;
        evaluation
            .coverage_accuracy
            .iter()
            .find(|point| point.coverage >= least)
    }));
    points.dedup();
    text += "\ncoverage  accuracy  threshold\n";
    for point in points {
        let (coverage, accuracy) = (percent(point.coverage), percent(point.accuracy));
        text += &format!("{coverage:>8}{accuracy:>10}{:11.4}\n", point.threshold);
    }
    text += "\nconfidence  attachments     mean  accuracy\n";
    for bin in &evaluation.calibration {
        let (mean, accuracy) = (percent(bin.confidence), percent(bin.accuracy));
        text += &format!(
            "{:.1} to {:.1}{:13}{mean:>9}{accuracy:>10}\n",
            bin.from, bin.to, bin.count
        );
    }
    text
}

pub(super) fn plot(evaluation: &Evaluation) -> String {
    let chart = |title: &str, x_label: &str, points, diagonal| Chart {
        title: title.to_owned(),
        x_label: x_label.to_owned(),
        y_label: "accuracy".to_owned(),
        curves: vec![Curve {
            name: "accuracy".to_owned(),
            points,
        }],
        diagonal,
    };
    let by_coverage = evaluation
        .coverage_accuracy
        .iter()
        .map(|it| (it.coverage, it.accuracy));
    let by_confidence = evaluation
        .calibration
        .iter()
        .map(|it| (it.confidence, it.accuracy));
    svg::plot(&[
        chart(
            "Coverage and accuracy",
            "coverage",
            by_coverage.collect(),
            false,
        ),
        chart(
            "Probability and accuracy",
            "confidence",
            by_confidence.collect(),
            true,
        ),
    ])
}

/// A row for each figure that applies: its name, its value and a remark.
fn figures(evaluation: &Evaluation, skipped: usize) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    let mut add =
        |name: &str, value: String, remark: String| rows.push(vec![name.to_owned(), value, remark]);
    let remark = |count: usize, what: &str| {
        if count > 0 {
            format!("{what}: {count}")
        } else {
            String::new()
        }
    };
    add(
        "sentences",
        evaluation.sentences.to_string(),
        remark(skipped, "records skipped"),
    );
    add(
        "parsed",
        evaluation.parsed.to_string(),
        percent(coverage(evaluation)),
    );
    if !evaluation.stopped.is_empty() {
        add(
            "cut short",
            evaluation.stopped.len().to_string(),
            String::new(),
        );
    }
    if let Some(mean) = evaluation.mean_readings {
        let mean = match mean {
            f64::INFINITY => "infinite".to_owned(),
            1e6.. => format!("{mean:.2e}"),
            _ => format!("{mean:.2}"),
        };
        add("readings a sentence", mean, String::new());
    }
    for (name, share) in [
        ("gold kept", evaluation.gold_kept),
        ("exact match", evaluation.exact),
    ] {
        share
            .into_iter()
            .for_each(|share| add(name, percent(share), String::new()));
    }
    if let Some(it) = evaluation.brackets {
        let parts = format!(
            "precision {}, recall {}",
            percent(it.precision()),
            percent(it.recall())
        );
        add("bracket F1", percent(it.f1()), parts);
    }
    if let Some(it) = evaluation.attachments {
        add(
            "attachments right",
            percent(it.accuracy()),
            format!("{} of {}", it.right, it.total),
        );
        add("  wrong", percent(it.wrong_share()), String::new());
        add("  undecided", percent(it.undecided_share()), String::new());
        if let Some(share) = it.uas() {
            add("UAS", percent(share), "roots included".into());
        }
    }
    if let Some(it) = evaluation.perplexity {
        let value = it
            .value()
            .map_or("none".to_owned(), |value| format!("{value:.2}"));
        add(
            "perplexity",
            value,
            remark(
                it.without_probability,
                "sentences left out for having no probability",
            ),
        );
    }
    rows
}

fn coverage(evaluation: &Evaluation) -> f64 {
    evaluation.parsed as f64 / evaluation.sentences.max(1) as f64
}

pub(super) fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}
