//! The phrases that hovers, hints, lenses and the preview share.

use kakari_engine::{Count, Scores};
use kakari_formats::number::{counted, decimal, has_exponent, probability};

use crate::examples::READINGS_SEARCHED;
use crate::{GoldStatus, Outcome};

/// Counts with more digits than this are rounded.
const MOST_DIGITS: usize = 15;

/// The number, unless it is too long to take in.
pub(super) fn amount(count: &Count) -> String {
    match count.to_string() {
        _ if *count == Count::Infinite => "infinitely many".to_owned(),
        digits if digits.len() > MOST_DIGITS => {
            format!(
                "about {}.{}e{}",
                &digits[..1],
                &digits[1..3],
                digits.len() - 1
            )
        }
        digits => digits,
    }
}

/// For a [quick count](kakari_engine::Chart::quick_count).
pub(crate) fn quickly_counted(count: Option<&Count>) -> String {
    count.map_or(kakari_formats::number::MANY_READINGS.to_owned(), readings)
}

pub(crate) fn readings(count: &Count) -> String {
    if count.is_zero() {
        "no reading".to_owned()
    } else {
        counted(amount(count), "reading")
    }
}

/// A share from 0 to 1. Only all is 100%, and only none is 0%.
pub(crate) fn percent(share: f64) -> String {
    const ROUNDING_ERROR: f64 = 1e-9;
    match share * 100.0 {
        percent if percent > 0.0 && percent < 0.05 => "under 0.1%".to_owned(),
        percent if (99.95..100.0 - ROUNDING_ERROR).contains(&percent) => "over 99.9%".to_owned(),
        percent => format!("{}%", (percent * 10.0).round() / 10.0),
    }
}

/// A bound above 0, rounded up to two digits.
pub(crate) fn bound(bound: f64) -> String {
    let unit = 10f64.powf(bound.log10().floor() - 1.0);
    decimal((bound / unit - 1e-9).ceil() * unit)
}

/// `None` if they are too small to mean anything to a reader.
pub(super) fn scores(scores: &Scores) -> Option<String> {
    (!has_tiny_scores(scores)).then(|| {
        format!(
            "fuzzy {} · semantic {} · syntactic {}",
            decimal(scores.fuzzy),
            probability(scores.semantic),
            probability(scores.syntactic)
        )
    })
}

/// Whether it is a long sentence's reading, whose scores only their ratios can tell apart.
pub(crate) fn has_tiny_scores(scores: &Scores) -> bool {
    has_exponent(scores.semantic) || has_exponent(scores.syntactic)
}

/// Where a gold tree stands among the readings of its words.
pub(crate) fn standing(outcome: &Outcome) -> String {
    let of_all = outcome
        .count
        .as_ref()
        .map(|count| format!(" of {}", amount(count)))
        .unwrap_or_default();
    match (&outcome.gold, outcome.stopped) {
        (
            Some(GoldStatus::Ranked {
                rank: Some(rank), ..
            }),
            _,
        ) => {
            format!(
                "rank {}{of_all}{}",
                rank.place,
                if rank.tied { ", tied" } else { "" }
            )
        }
        (Some(GoldStatus::Blocked(_)), _) => "no rank: a forbidden tree blocks it".to_owned(),
        (Some(GoldStatus::Underivable(_)), _) => "no rank: the rules do not derive it".to_owned(),
        (Some(GoldStatus::WrongRoot), _) => {
            "no rank: its root is not the start category".to_owned()
        }
        (_, Some(stopped)) => format!("not ranked: {stopped}"),
        _ => format!("not among the best {READINGS_SEARCHED}{of_all}"),
    }
}
