//! The number `centre + attitude * half_width`, by which intervals are compared.

use crate::base::decimal::Scale;

#[derive(Clone, Copy)]
pub(super) enum Attitude {
    Float(f64),
    /// A decimal that no float equals, as a numerator and a denominator. Centres and half widths must be whole.
    Fraction(i64, i64),
}

impl Attitude {
    /// The attitude as the short decimal that it was written as, if there is one.
    pub fn decimal(attitude: f64) -> Self {
        let Some(scale) = Scale::default().widened_for(attitude.into()) else { return Self::Float(attitude) };
        let (numerator, denominator) = (scale.units(attitude.into()), scale.one());
        let is_float = attitude.mul_add(denominator as f64, -numerator as f64) == 0.0;
        if is_float { Self::Float(attitude) } else { Self::Fraction(numerator, denominator) }
    }

    /// It rounds only after the sum, so it has the sign of the exact reading, and never reverses the order of two.
    #[inline]
    pub fn reading(self, centre: f64, half_width: f64) -> f64 {
        match self {
            Self::Float(attitude) => attitude.mul_add(half_width, centre),
            Self::Fraction(numerator, denominator) => {
                let times = |whole: f64, factor: i64| i128::from(whole as i64) * i128::from(factor);
                (times(centre, denominator) + times(half_width, numerator)) as f64 / denominator as f64
            }
        }
    }

    /// The exact reading of a whole centre and half width, rounded down and up.
    pub fn whole_reading(self, centre: f64, half_width: f64) -> [i64; 2] {
        let shares = match self {
            Self::Float(attitude) => {
                let near = (attitude * half_width).round();
                let rest = attitude.mul_add(half_width, -near);
                [rest.floor(), rest.ceil()].map(|rest| near as i64 + rest as i64)
            }
            Self::Fraction(numerator, denominator) => {
                let (product, denominator) = (half_width as i128 * i128::from(numerator), i128::from(denominator));
                [product, product + denominator - 1].map(|product| product.div_euclid(denominator) as i64)
            }
        };
        shares.map(|share| centre as i64 + share)
    }
}
