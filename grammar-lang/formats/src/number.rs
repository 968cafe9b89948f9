//! Numbers as people read them.

use std::f64::consts::LN_10;
use std::fmt::Display;

use kakari_engine::Count;

const DIGITS: usize = 6;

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

/// The probability whose natural logarithm is `log`, however small: `0.00225`, `3.1e-412`.
pub fn probability(log: f64) -> String {
    if !log.is_finite() || log.exp().is_normal() {
        return decimal(log.exp());
    }
    let exponent = (log / LN_10).floor();
    match decimal((log - exponent * LN_10).exp()).as_str() {
        "10" => format!("1e{}", exponent + 1.0),
        mantissa => format!("{mantissa}e{exponent}"),
    }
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
