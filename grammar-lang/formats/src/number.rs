//! Numbers as people read them.

use std::f64::consts::LN_10;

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
