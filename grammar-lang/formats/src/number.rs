//! Numbers as people read them.

use std::f64::consts::LN_10;
use std::fmt::Display;

use kakari_engine::Count;

const DIGITS: usize = 6;

/// For readings that would take long to count.
#[doc(hidden)]
pub const MANY_READINGS: &str = "over a million readings";

/// A number with at most six significant digits: `0.0428571`, `1`, `2.5e-7`.
pub fn decimal(value: f64) -> String {
    let scientific = format!("{value:.*e}", DIGITS - 1);
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return value.to_string();
    };
    match (exponent.parse(), scientific.parse::<f64>()) {
        (Ok(-5..=14), Ok(rounded)) => rounded.to_string(),
        _ => format!(
            "{}e{exponent}",
            mantissa.trim_end_matches('0').trim_end_matches('.')
        ),
    }
}

/// The probability whose natural logarithm is `log`, however small: `0.00225`, `3.1e-412`. A
/// product of factors may be large too: `6.7e12`.
pub fn probability(log: f64) -> String {
    if !log.is_finite() || (f64::MIN_POSITIVE..1e6).contains(&log.exp()) {
        return decimal(log.exp());
    }
    let exponent = (log / LN_10).floor();
    match decimal((log - exponent * LN_10).exp()).as_str() {
        "10" => format!("1e{}", exponent + 1.0),
        mantissa => format!("{mantissa}e{exponent}"),
    }
}

/// The ratio whose natural logarithm is `log`, in two digits or as many as tell it from 1: `1.5`,
/// `0.031`, `1.004`, `2.3e9`.
pub fn ratio(log: f64) -> String {
    let decimals = ((-log.abs().log10()).ceil() as usize).clamp(1, DIGITS);
    let rounded = format!("{:.decimals$e}", log.exp()).parse::<f64>();
    match rounded {
        Ok(rounded) if (1e-3..1e6).contains(&rounded) => rounded.to_string(),
        Ok(rounded) if rounded.is_normal() => format!("{rounded:e}"),
        _ => probability(log),
    }
}

/// Whether [`probability`] writes it with an exponent. People then need a ratio to compare it by.
pub fn has_exponent(log: f64) -> bool {
    log.is_finite() && probability(log).contains('e')
}

/// A number with its noun: `1 word`, `2 words`.
pub fn counted(count: impl Display, noun: &str) -> String {
    match count.to_string().as_str() {
        "1" => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

/// A count of readings in words: `no reading`, `1 reading`, `infinitely many readings`.
pub fn readings(count: &Count) -> String {
    match count {
        Count::Infinite => "infinitely many readings".into(),
        _ if count.is_zero() => "no reading".into(),
        _ => counted(count, "reading"),
    }
}
