//! Values worked out by hand.

use kakari_engine::Key::{Any, Concept, Word};
use kakari_engine::{Smoothing, TableKind, Tables, TablesBuilder};

use crate::{assert_close, phrase};

const KERNEL: Smoothing = Smoothing::Kernel {
    keep: 0.9,
    decay: 2.0,
};

fn meals(smoothing: Smoothing) -> Tables {
    let mut builder = TablesBuilder::default();
    for (concept, children) in [
        ("物", [Concept("食べ物"), Concept("道具")]),
        ("食べ物", [Concept("果物"), Word("パン")]),
        ("果物", [Word("リンゴ"), Word("ミカン")]),
        ("道具", [Word("箸"), Word("フォーク")]),
    ] {
        children
            .into_iter()
            .for_each(|child| builder.thesaurus_link(concept, child));
    }
    let attach = TableKind::Attach(phrase());
    builder.entry(attach, Word("食べる"), Some("を"), Word("リンゴ"), 3.0);
    builder.entry(attach, Word("食べる"), Some("で"), Word("箸"), 1.0);
    builder.smoothing(smoothing);
    builder.build()
}

fn eats(tables: &Tables, function: &str, filler: &str) -> f64 {
    tables
        .judge(Some(phrase()), "食べる", function, filler)
        .semantic
}

#[test]
fn an_unseen_filler_borrows_from_its_neighbours() {
    let tables = meals(KERNEL);
    assert_close(eats(&tables, "を", "ミカン"), 0.3 / 7.0, "ミカン");
    assert_close(eats(&tables, "を", "リンゴ"), 0.675, "リンゴ");
    assert_close(eats(&tables, "で", "フォーク"), 1.0 / 60.0, "フォーク");
    assert_eq!(eats(&tables, "を", "石"), 0.0);
    assert_eq!(eats(&meals(Smoothing::None), "を", "ミカン"), 0.0);
}

#[test]
fn interpolation_spreads_evenly_over_each_class() {
    let tables = meals(Smoothing::Interpolate([0.4, 0.3, 0.2, 0.1]));
    let expected = 0.75 * (0.3 / 2.0 + 0.2 / 2.0 + 0.1 / 5.0);
    assert_close(eats(&tables, "を", "ミカン"), expected, "a sister");
    let expected = 0.25 * (0.2 / 3.0 + 0.1 / 5.0);
    assert_close(eats(&tables, "で", "パン"), expected, "a cousin");
}

#[test]
fn an_entry_tells_what_it_keeps_and_lends() {
    let tables = meals(KERNEL);
    let (apple, _) = tables.entries().next().unwrap();
    let estimate = tables.estimate(apple, 2).unwrap();
    assert_eq!(
        (estimate.count, estimate.total, estimate.maximum_likelihood),
        (3.0, 4.0, 0.75)
    );
    assert_close(estimate.smoothed, 0.675, "kept");
    let (names, loans): (Vec<_>, Vec<_>) = estimate.borrowers.into_iter().unzip();
    assert_eq!(names, ["ミカン", "パン"]);
    assert_close(loans[1], 0.15 / 7.0, "lent");

    let evidence = tables.explain(Some(phrase()), "食べる", "を", "ミカン");
    assert_eq!(
        (evidence[0].entry, evidence[0].lenders[0].entry),
        (None, apple)
    );
}

#[test]
fn only_the_first_of_two_like_entries_counts_unless_they_are_counts() {
    let mut builder = TablesBuilder::default();
    let mut twice =
        |kind| [0.25, 0.75].map(|value| builder.entry(kind, Word("a"), Some("f"), Any, value));
    let (degrees, counts) = (twice(TableKind::Fuzzy), twice(TableKind::Attach(phrase())));
    let tables = builder.build();
    assert_eq!(
        degrees.map(|id| tables.overridden_by(id)),
        [None, Some(degrees[0])]
    );
    assert_eq!(counts.map(|id| tables.overridden_by(id)), [None, None]);
    assert_eq!(tables.estimate(counts[1], 0).unwrap().count, 1.0);
}

#[test]
fn a_very_deep_thesaurus_needs_no_deep_stack() {
    let mut builder = TablesBuilder::default();
    let depth = 100_000;
    for level in 0..depth {
        builder.thesaurus_link(
            &level.to_string(),
            Concept(&((level + 1) % depth).to_string()),
        );
    }
    builder.thesaurus_link("0", Word("near"));
    builder.thesaurus_link("50000", Word("far"));
    builder.entry(
        TableKind::Attach(phrase()),
        Word("食べる"),
        Some("を"),
        Word("near"),
        1.0,
    );
    builder.smoothing(KERNEL);
    let tables = builder.build();
    assert_eq!(tables.thesaurus().cycles()[0].len(), depth);
    assert_eq!(
        tables.thesaurus().distance(Word("near"), Word("far")),
        Some(50_002)
    );
    assert_close(
        eats(&tables, "を", "near") + eats(&tables, "を", "far"),
        1.0,
        "no mass is lost",
    );
}

#[test]
fn parameters_are_checked_by_name_and_range() {
    assert_eq!(Smoothing::new("kernel", &[]), Ok(KERNEL));
    let reordered = Smoothing::new("kernel", &[(Some("decay"), 3.0), (Some("keep"), 0.5)]);
    assert_eq!(reordered.unwrap().to_string(), "kernel keep=0.5 decay=3");
    let fault = |name, parameters: &[_]| {
        let error = Smoothing::new(name, parameters).unwrap_err();
        (error.parameter(), error.is_out_of_range())
    };
    assert_eq!(fault("kernal", &[]), (None, false));
    assert_eq!(
        fault("kernel", &[(None, 0.9), (Some("keep"), 0.9)]),
        (Some(1), false)
    );
    assert_eq!(fault("kernel", &[(Some("keep"), 1.5)]), (Some(0), true));
    assert_eq!(
        fault("backoff", &[(None, 0.9), (None, 1.0)]),
        (Some(1), true)
    );
    assert_eq!(fault("interpolate", &[(None, 0.5); 2]), (None, false));
    assert_eq!(fault("interpolate", &[(None, 0.5); 4]), (None, true));
}
