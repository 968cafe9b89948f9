//! Probabilities with an exponent of their own, so that no product underflows.

use std::iter::Sum;
use std::ops::Mul;

const MANTISSA_BITS: u32 = 52;
const BIAS: i64 = 1023;

/// `mantissa` × 2^`exponent`, never negative. Cheaper to add than a logarithm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    mantissa: f64,
    pub(crate) exponent: i64,
}

impl Wide {
    /// Its exponent loses every comparison, and a few of them can be added.
    pub(crate) const ZERO: Self = Self {
        mantissa: 0.0,
        exponent: i64::MIN / 8,
    };
    pub(crate) const ONE: Self = Self {
        mantissa: 1.0,
        exponent: 0,
    };

    #[inline]
    pub(crate) fn new(value: f64, exponent: i64) -> Self {
        if value <= 0.0 {
            return Self::ZERO;
        }
        if value < f64::MIN_POSITIVE {
            return Self::new(value * power_of_two(64), exponent - 64);
        }
        let own = (value.to_bits() >> MANTISSA_BITS) as i64 - BIAS;
        Self {
            mantissa: value * power_of_two(-own),
            exponent: exponent + own,
        }
    }

    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// The value in units of 2^`exponent`.
    #[inline]
    pub(crate) fn in_units_of(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    /// 0 for 0: where there is nothing to share, every share is 0.
    pub(crate) fn recip(self) -> Self {
        if self.is_zero() {
            return self;
        }
        Self {
            mantissa: self.mantissa.recip(),
            exponent: -self.exponent,
        }
    }

    pub(crate) fn ln(self) -> f64 {
        self.mantissa.ln() + self.exponent as f64 * std::f64::consts::LN_2
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self {
            mantissa: self.mantissa * other.mantissa,
            exponent: self.exponent + other.exponent,
        }
    }
}

impl Sum for Wide {
    #[inline]
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let sum = terms.fold(Self::ZERO, |sum, term| {
            let exponent = sum.exponent.max(term.exponent);
            let mantissa = sum.in_units_of(exponent) + term.in_units_of(exponent);
            Self { mantissa, exponent }
        });
        Self::new(sum.mantissa, sum.exponent)
    }
}

/// 0 below the range of `f64`.
#[inline]
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-BIAS, BIAS) + BIAS) as u64) << MANTISSA_BITS)
}
