//! The figures of docs/results.md, on the public corpora.

use serde_json::Value;

use crate::figure;
use crate::support::{Scratch, data};

const WORDNET: &str = "/usr/share/wordnet";

fn accuracy_at(figures: &Value, coverage: f64) -> f64 {
    let mut curve = figures["coverage_accuracy"].as_array().unwrap().iter();
    figure(
        curve
            .find(|point| figure(point, "coverage") >= coverage)
            .unwrap(),
        "accuracy",
    )
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn prepositional_attachment() {
    assert!(
        std::path::Path::new(WORDNET).is_dir(),
        "this needs the package wordnet-base"
    );
    let scratch = Scratch::new();
    for (estimator, range) in [
        ("none", 0.293..0.311),
        ("kernel", 0.728..1.0),
        ("backoff", 0.843..1.0),
    ] {
        scratch.learn(&[
            "attach",
            &data("ppattach/training"),
            "--thesaurus",
            WORDNET,
            "--smooth",
            estimator,
        ]);
        let figures = scratch.evaluate(&data("ppattach/devset"), &["--sums", "none"]);
        assert!(
            range.contains(&figure(&figures, "accuracy")),
            "{estimator}: {figures}"
        );
    }
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn bunsetsu_dependencies() {
    let scratch = Scratch::new();
    scratch.learn(&["rules", &data("wikipedia-ja/train.knp")]);
    let figures = scratch.evaluate(&data("wikipedia-ja/dev.knp"), &[]);
    assert_eq!(figures["attachments"], 1850);
    assert!(figure(&figures, "accuracy") >= 0.915, "{figures}");
    assert!(
        accuracy_at(&figures, 0.75) >= 0.985 && accuracy_at(&figures, 0.5) >= 0.99,
        "{figures}"
    );
    let from_text = scratch.evaluate(&data("wikipedia-ja/dev.knp"), &["--text"]);
    assert!(figure(&from_text, "bunsetsu_f1") >= 0.965, "{from_text}");
    assert!(figure(&from_text, "dependency_f1") >= 0.865, "{from_text}");
    for tenth in figures["calibration"].as_array().unwrap() {
        let error = || (figure(tenth, "confidence") - figure(tenth, "accuracy")).abs();
        assert!(figure(tenth, "count") < 100.0 || error() <= 0.05, "{tenth}");
    }
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn english_trees_with_prefer_tables() {
    let scratch = Scratch::new();
    scratch.learn(&["rules", &data("gum/train.ptb"), "--prefer"]);
    let figures = scratch.evaluate(&data("gum/dev.ptb"), &["--sums", "none"]);
    assert!(figure(&figures, "bracket_f1") >= 0.786, "{figures}");
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn context_gains_three_points_of_f1() {
    let scratch = Scratch::new();
    let [plain, with_context] = [&[][..], &["--context"]].map(|options| {
        scratch.learn(&[&["rules", &data("gum/train.ptb")], options].concat());
        figure(
            &scratch.evaluate(&data("gum/dev.ptb"), &["--gold-tags", "--sums", "none"]),
            "bracket_f1",
        )
    });
    assert!(
        plain >= 0.674 && with_context >= 0.749 && with_context >= plain + 0.03,
        "{plain} and {with_context}"
    );
}
