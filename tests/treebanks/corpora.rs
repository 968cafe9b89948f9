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
        ("none", 0.25..0.35),
        ("kernel", 0.69..1.0),
        ("backoff", 0.835..1.0),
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
    assert!(figure(&figures, "accuracy") >= 0.87, "{figures}");
    assert!(
        accuracy_at(&figures, 0.75) >= 0.96 && accuracy_at(&figures, 0.5) >= 0.99,
        "{figures}"
    );
    let from_text = scratch.evaluate(&data("wikipedia-ja/dev.knp"), &["--text"]);
    assert!(figure(&from_text, "bunsetsu_f1") >= 0.965, "{from_text}");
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
        plain > 0.65 && with_context >= plain + 0.03,
        "{plain} and {with_context}"
    );
}
