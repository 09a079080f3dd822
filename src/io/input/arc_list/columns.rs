//! Decides which columns are criteria, and which decimal mark each has.

use super::header::Sheet;
use crate::io::input::Settings;
use crate::io::input::spelling::{DecimalMark, Reading, Speller};
use crate::io::{Located, Problem, Result, quoted, refuse, suggestion};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Sum,
    Bottleneck,
    Set,
}

impl Kind {
    const ALL: [Self; 3] = [Self::Sum, Self::Bottleneck, Self::Set];

    pub fn name(self) -> &'static str {
        match self {
            Self::Sum => "sum",
            Self::Bottleneck => "bottleneck",
            Self::Set => "set",
        }
    }
}

pub struct Choice {
    pub column: usize,
    pub kind: Kind,
    pub mark: DecimalMark,
    /// Whether the column was taken unasked, although some of its cells are no numbers.
    pub is_in_doubt: bool,
}

/// What a column's cells have shown.
#[derive(Clone, Default)]
struct Evidence {
    has_number: bool,
    has_other: bool,
    /// The mark of the first cell that allows only one.
    mark: Option<DecimalMark>,
    /// The line and text of the first cell that needs to be told the mark.
    ambiguous: Option<(usize, String)>,
}

pub fn choose(sheet: &Sheet, settings: &Settings) -> Result<Vec<Choice>> {
    let asked = settings.criteria.iter().map(|word| find(sheet, word).at("--criteria")).collect::<Result<Vec<_>>>()?;
    let evidence = survey(sheet)?;
    let taken = match asked.is_empty() {
        // One number is enough: a column must not vanish because of a slip in its other cells.
        true => sheet
            .other_columns()
            .filter(|&column| evidence[column].has_number)
            .map(|column| (column, Kind::Sum))
            .collect(),
        false => asked,
    };
    Problem::check_criterion_count(taken.len())?;

    let mut marks =
        taken.iter().filter(|(_, kind)| *kind != Kind::Set).filter_map(|&(column, _)| evidence[column].mark);
    let shared_mark = marks.next().filter(|&first| marks.all(|mark| mark == first));
    let choice = |(column, kind): (usize, Kind)| {
        let seen = &evidence[column];
        let mark = match (settings.decimal.or(seen.mark).or(shared_mark), &seen.ambiguous) {
            (Some(mark), _) => mark,
            (None, Some((line, cell))) if kind != Kind::Set => refuse!(
                "line {line}: {}: {cell} is ambiguous: it has either decimals or thousands; \
                 name the decimal mark with --decimal point or --decimal comma",
                sheet.place(column)
            ),
            (None, _) => DecimalMark::Point,
        };
        Ok(Choice { column, kind, mark, is_in_doubt: settings.criteria.is_empty() && seen.has_other })
    };
    taken.iter().copied().map(choice).collect()
}

fn survey(sheet: &Sheet) -> Result<Vec<Evidence>> {
    let (mut evidence, mut speller) = (vec![Evidence::default(); sheet.titles.len()], Speller::default());
    sheet.each_row(|line, cells| {
        for column in sheet.other_columns() {
            let (cell, seen) = (&cells[column], &mut evidence[column]);
            let reading = speller.classify(cell);
            seen.has_number |= reading != Reading::Word;
            seen.has_other |= reading == Reading::Word;
            match reading {
                Reading::Only(mark) => seen.mark = seen.mark.or(Some(mark)),
                // A point groups thousands only where commas are decimal, and such files are split by semicolons.
                Reading::Ambiguous if seen.ambiguous.is_none() && (cell.contains(',') || sheet.delimiter() == b';') => {
                    seen.ambiguous = Some((line, quoted(cell)));
                }
                _ => {}
            }
        }
        Ok(())
    })?;
    Ok(evidence)
}

/// Reads `NAME` or `NAME:KIND`.
fn find(sheet: &Sheet, word: &str) -> Result<(usize, Kind)> {
    let columns_called = |name: &str| -> Vec<usize> {
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
        sheet.other_columns().filter(|&column| sheet.titles[column].to_lowercase() == name).collect()
    };
    let (name, kind) = word.rsplit_once(':').filter(|_| columns_called(word).is_empty()).unwrap_or((word, "sum"));
    let Some(kind) = Kind::ALL.into_iter().find(|known| known.name().eq_ignore_ascii_case(kind.trim())) else {
        refuse!("a column cannot be of kind {}; {}", quoted(kind), suggestion(kind, Kind::ALL.map(Kind::name)));
    };
    let titles = sheet.other_columns().map(|column| sheet.titles[column].as_str());
    match columns_called(name)[..] {
        [column] => Ok((column, kind)),
        [] => refuse!("no column is called {}; {}", quoted(name), suggestion(name, titles)),
        _ => refuse!("two columns are called {}", quoted(name)),
    }
}
