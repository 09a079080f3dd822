//! Floats read as the decimals that they were written as, and counted in units of their last place.
//!
//! No two decimals of 15 significant digits have the same nearest float. So a float that is the nearest to such a
//! decimal names it beyond doubt, and one multiplication finds it. A whole float of any size stands for itself.

use std::io::Write;

use crate::base::value::Number;

const MOST_PLACES: u8 = 9;
const POWERS: [i64; MOST_PLACES as usize + 1] =
    [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];
/// Counts of units below this have at most 15 digits.
const DISTINCT: f64 = 1e15;

/// A number of decimal places. A unit is 1 in the last of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scale {
    places: u8,
}

impl Scale {
    pub fn places(self) -> u8 {
        self.places
    }

    /// How many units make 1.
    #[inline]
    pub fn one(self) -> i64 {
        POWERS[usize::from(self.places)]
    }

    /// The scale with the fewest places, and no fewer than these, at which the number is whole.
    #[inline]
    pub fn widened_for(self, number: Number) -> Option<Self> {
        match number {
            Number::Float(number) if self.short_units(number).is_none() => {
                Self::of(number).map(|(own, _)| Self { places: self.places.max(own.places) })
            }
            _ => Some(self),
        }
    }

    /// The number in units. It must be whole at this scale, and fit.
    #[inline]
    pub fn units(self, number: Number) -> i64 {
        let short = if let Number::Float(number) = number { self.nearest_units(number) } else { None };
        short.unwrap_or_else(|| {
            let [below, above] = self.bracket(number);
            debug_assert!(below == above && i64::try_from(below).is_ok());
            below as i64
        })
    }

    /// The number in units, rounded down and up. A float counts as the shortest decimal that reads back as it.
    pub fn bracket(self, number: Number) -> [i128; 2] {
        let (digits, places) = match number {
            Number::Int(number) => (number.into(), 0),
            Number::Float(number) => match Self::of(number) {
                Some((own, digits)) => (digits, own.places.into()),
                None => shortest_decimal(number),
            },
        };
        match places.checked_sub(self.places.into()) {
            None => [digits.saturating_mul(10_i128.pow(u32::from(self.places) - places)); 2],
            Some(excess) => {
                let divisor = 10_i128.saturating_pow(excess);
                [digits.div_euclid(divisor), digits.div_euclid(divisor) + i128::from(digits % divisor != 0)]
            }
        }
    }

    /// The float nearest to so many units.
    pub fn nearest_float(self, units: i64) -> f64 {
        if units.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS {
            return units as f64 / self.one() as f64;
        }
        // The count itself would round as a float, so divide in integers. The last bit tells a remainder from a tie.
        let (dividend, divisor) = (u128::from(units.unsigned_abs()) << 64, self.one() as u128);
        let quotient = (dividend / divisor) | u128::from(dividend % divisor != 0);
        (quotient as f64 / (1_u128 << 64) as f64).copysign(units as f64)
    }

    /// The count of at most 15 digits to which the float is nearest, if there is one.
    #[inline]
    fn short_units(self, number: f64) -> Option<i64> {
        self.nearest_units(number).filter(|&units| units as f64 / self.one() as f64 == number)
    }

    /// The count nearest to the float, if it has at most 15 digits.
    #[inline]
    fn nearest_units(self, number: f64) -> Option<i64> {
        let scaled = number * self.one() as f64;
        // This rounds without a call to the maths library.
        (scaled.abs() < DISTINCT).then_some((scaled + 0.5_f64.copysign(scaled)) as i64)
    }

    /// The fewest places of the float's decimal, and its digits. An infinity counts as the end of the range.
    fn of(number: f64) -> Option<(Self, i128)> {
        if number.trunc() == number {
            return Some((Self::default(), number as i128));
        }
        let mut scales = (1..=MOST_PLACES).map(|places| Self { places });
        scales.find_map(|scale| Some((scale, scale.short_units(number)?.into())))
    }
}

/// The digits and the places of the shortest decimal that reads back as this float, which is not whole.
fn shortest_decimal(number: f64) -> (i128, u32) {
    // The longest is like "2.2250738585072014e-308", so it always fits.
    let mut text = [0; 32];
    _ = write!(&mut text[..], "{:e}", number.abs());
    let (mantissa, exponent) = text.split_at(text.iter().position(|&byte| byte == b'e').unwrap_or(0));
    let read = |text: &[u8]| {
        let digits = text.iter().filter(|byte| byte.is_ascii_digit());
        digits.fold((0, 0), |(value, count), digit| (10 * value + i64::from(digit - b'0'), count + 1))
    };
    let ((digits, count), (size, _)) = (read(mantissa), read(exponent));
    let places: i64 = count - 1 + if exponent.contains(&b'-') { size } else { -size };
    (if number < 0.0 { -digits } else { digits }.into(), places.max(0) as u32)
}

/// One number less another, without rounding where both are integers or short decimals.
pub(crate) fn difference(a: Number, b: Number) -> Number {
    if let (Number::Int(a), Number::Int(b)) = (a, b) {
        return a.saturating_sub(b).into();
    }
    let is_small = |scale: &Scale| (a.to_f64().abs() + b.to_f64().abs()) * (scale.one() as f64) < DISTINCT;
    let scale = Scale::default().widened_for(a).and_then(|scale| scale.widened_for(b)).filter(is_small);
    scale.map_or(a.to_f64() - b.to_f64(), |scale| scale.nearest_float(scale.units(a) - scale.units(b))).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn places(numbers: &[f64]) -> Option<u8> {
        numbers.iter().try_fold(Scale::default(), |scale, &number| scale.widened_for(number.into())).map(Scale::places)
    }

    #[test]
    fn the_fewest_places_are_found() {
        assert_eq!(places(&[]), Some(0));
        assert_eq!(places(&[3.0, -0.0, 1e300]), Some(0));
        assert_eq!(places(&[1.10, -2.25, 7.0]), Some(2));
        assert_eq!(places(&[0.125, 0.5]), Some(3));
        assert_eq!(places(&[1e-9, 123_456_789.5]), Some(9));
        for long in [1e-10, 1.0 / 3.0, 0.1 + 0.2, 1e7 + 1.0 / 3.0, 2_f64.powi(40) + 2_f64.powi(-10), 5e-324] {
            assert_eq!(places(&[0.5, long]), None, "{long}");
        }
    }

    #[test]
    fn a_limit_counts_as_its_decimal() {
        let bracket = |places, limit: f64| Scale { places }.bracket(limit.into());
        assert_eq!([bracket(2, 3.3), bracket(2, 3.305), bracket(2, -3.305)], [[330, 330], [330, 331], [-331, -330]]);
        assert_eq!([bracket(2, 3.3_f64.next_down()), bracket(2, 3.3_f64.next_up())], [[329, 330], [330, 331]]);
        assert_eq!([bracket(9, 5e-324), bracket(9, -f64::MIN_POSITIVE)], [[0, 1], [-1, 0]]);
        assert_eq!(bracket(9, 123_456_789.123_456_7), [123_456_789_123_456_700; 2]);
        assert_eq!([bracket(9, 1e300), bracket(9, f64::NEG_INFINITY)], [[i128::MAX; 2], [i128::MIN; 2]]);
    }

    #[test]
    fn units_and_floats_convert_as_their_text_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let (scale, units) = (Scale { places: random.u8(..=MOST_PLACES) }, random.i64(..) >> random.u32(..60));
            let float: f64 = format!("{units}e-{}", scale.places).parse().unwrap();
            assert_eq!(scale.nearest_float(units), float, "{units} at {scale:?}");
            if units.unsigned_abs() < DISTINCT as u64 {
                assert_eq!((scale.widened_for(float.into()), scale.units(float.into())), (Some(scale), units));
            }
        }
    }
}
