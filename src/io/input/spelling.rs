//! Numbers as spreadsheets spell them: with a decimal comma, grouped digits or a currency sign.

use posp::Number;

use crate::io::{Result, number, quoted, refuse};

const CURRENCIES: [char; 5] = ['$', '€', '£', '¥', '₹'];
/// Group separators that are never a decimal mark.
const GAPS: [char; 6] = [' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'];

#[derive(Clone, Copy, PartialEq)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    pub fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }

    /// The mark, and the separator of thousands that goes with it.
    fn signs(self) -> (char, char) {
        if self == Self::Point { ('.', ',') } else { (',', '.') }
    }
}

/// What one cell says about its column.
#[derive(PartialEq)]
pub enum Reading {
    Word,
    /// A number under either mark, and the same one.
    Plain,
    /// A number under this mark alone.
    Only(DecimalMark),
    /// A different number under each mark, as `1,234` is.
    Ambiguous,
}

/// Rewrites cells in plain form. It keeps its buffer, so that no cell costs an allocation.
#[derive(Default)]
pub struct Speller(String);

impl Speller {
    pub fn classify(&mut self, cell: &str) -> Reading {
        if number::is_digits(cell) {
            return Reading::Plain;
        }
        let mut reads = |mark| self.plain(cell, mark).is_some_and(|plain| plain.parse::<f64>().is_ok());
        match (reads(DecimalMark::Point), reads(DecimalMark::Comma)) {
            (false, false) => Reading::Word,
            (true, false) => Reading::Only(DecimalMark::Point),
            (false, true) => Reading::Only(DecimalMark::Comma),
            (true, true) if cell.contains(['.', ',']) => Reading::Ambiguous,
            (true, true) => Reading::Plain,
        }
    }

    /// A spreadsheet knows no integer type, so `12`, `12.0` and `1.2E+01` all give the integer.
    pub fn parse(&mut self, cell: &str, mark: DecimalMark) -> Result<Number> {
        if cell.is_empty() {
            refuse!("the cell is empty, and a number is missing");
        }
        if let Ok(integer) = cell.parse() {
            return Ok(Number::Int(integer));
        }
        if let Some(plain) = self.plain(cell, mark).filter(|plain| plain.parse::<f64>().is_ok()) {
            let whole = plain.split_once('.').filter(|(_, fraction)| fraction.bytes().all(|digit| digit == b'0'));
            let exact = whole.and_then(|(whole, _)| whole.parse().ok()).map(Number::Int);
            return exact.map_or_else(|| number::parse(plain).map(number::simplest), Ok);
        }
        match self.classify(cell) {
            Reading::Word => refuse!("{} is not a number", quoted(cell)),
            _ => {
                refuse!("{} is not a number where the decimal mark is \"{}\" (--decimal)", quoted(cell), mark.signs().0)
            }
        }
    }

    /// The cell with a decimal point and without ornament, unless its digits are grouped wrongly.
    fn plain(&mut self, cell: &str, mark: DecimalMark) -> Option<&str> {
        let (decimal, thousands) = mark.signs();
        let ornament = |letter: char| CURRENCIES.contains(&letter) || letter.is_whitespace();
        let signed = cell.trim_matches(ornament);
        let unsigned = signed.strip_prefix(['-', '−']);
        let body = unsigned.map_or(signed, |body| body.trim_start_matches(ornament));
        let (whole, fraction) = body.split_once(decimal).map_or((body, None), |(whole, rest)| (whole, Some(rest)));

        let groups = whole.split(|letter| letter == thousands || GAPS.contains(&letter));
        let fits = |(index, group): (usize, &str)| {
            number::is_digits(group)
                && if index == 0 { group.len() <= 3 && !group.starts_with('0') } else { group.len() == 3 }
        };
        if groups.clone().nth(1).is_some() && !groups.clone().enumerate().all(fits) {
            return None;
        }
        self.0.clear();
        self.0.extend(unsigned.map(|_| "-").into_iter().chain(groups));
        self.0.extend(fraction.into_iter().flat_map(|fraction| [".", fraction]));
        Some(&self.0)
    }
}
