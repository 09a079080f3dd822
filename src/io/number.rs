//! Numbers from text. Integers stay exact, and what cannot be held exactly is refused.

use posp::{Number, Numbers};

use super::{Result, TryPush, quoted, refuse};

/// Up to here, a float holds every integer.
const EXACT_FLOATS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// Whether the text is one or more decimal digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[inline]
pub fn parse(text: &str) -> Result<Number> {
    text.parse().map(Number::Int).or_else(|_| parse_float(text))
}

fn parse_float(text: &str) -> Result<Number> {
    if is_digits(text.strip_prefix(['-', '+']).unwrap_or(text)) {
        refuse!("the integer {} does not fit in 64 bits", quoted(text));
    }
    match text.parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(Number::Float(number)),
        Ok(_) => refuse!("{} is not a finite number", quoted(text)),
        Err(_) => refuse!("{} is not a number", quoted(text)),
    }
}

/// The same number, as an integer if it is a whole one that no rounding can have touched.
pub fn simplest(number: Number) -> Number {
    match number {
        Number::Float(float) if float.fract() == 0.0 && float.abs() < EXACT_FLOATS => Number::Int(float as i64),
        other => other,
    }
}

/// Reads an id or a count.
#[inline]
pub fn parse_natural(text: &str) -> Result<u64> {
    text.parse().or_else(|_| match simplest(parse(text)?) {
        Number::Int(whole) if whole >= 0 => Ok(whole as u64),
        Number::Int(whole) => refuse!("{whole} is out of range: it cannot be negative"),
        Number::Float(_) => refuse!("{} is not an integer", quoted(text)),
    })
}

pub fn empty_column() -> Numbers {
    Numbers::Int(Vec::new())
}

/// Adds to a column, which turns to floats with its first float.
#[inline]
pub fn push(column: &mut Numbers, number: Number) -> Result<()> {
    match (&mut *column, number) {
        (Numbers::Int(integers), Number::Int(integer)) => integers.try_push(integer),
        (Numbers::Float(floats), Number::Float(float)) => floats.try_push(float),
        (Numbers::Float(floats), Number::Int(integer)) => floats.try_push(exact_float(integer)?),
        (Numbers::Int(integers), Number::Float(float)) => {
            let mut floats = Vec::new();
            integers.iter().try_for_each(|&integer| floats.try_push(exact_float(integer)?))?;
            floats.try_push(float)?;
            *column = Numbers::Float(floats);
            Ok(())
        }
    }
}

fn exact_float(integer: i64) -> Result<f64> {
    let float = integer as f64;
    if float as i128 != i128::from(integer) {
        refuse!("the integer {integer} shares a column with decimals, and no float holds it exactly");
    }
    Ok(float)
}
